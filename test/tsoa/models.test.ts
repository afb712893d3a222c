import { expect, test } from "vitest";
import { COMPILER_OPTIONS } from "../support/workspace";
import { IMPORTS, expectSame, returning, tsoaApp, unordered } from "./real";

const LEAF = `
  /** A leaf. */
  export interface Leaf {
    /** Its id. @format uuid */
    id: string;
    /** How big.
     * @isInt
     * @minimum 1 too small */
    size?: number;
    note: string | null;
  }
  export enum Colour { Red = "red", Blue = "blue" }
  export interface Page<T> { items: T[]; first?: T }`;

function holding(fields: string, declarations = "") {
  return returning("Root", `${LEAF}\n${declarations}\nexport interface Root {\n${fields}\n}`);
}

const WRITTEN = holding(
  `a: string; b?: number; c: boolean | undefined; d: any; e: unknown; f: object; g: Date; h: Buffer; i: String;
  j: "x"; k: 1 | 2 | "z" | null; l: "p" | "q" | null; m: null; n: true | false; o: Leaf | null; p: Leaf | Colour | null;
  q: Leaf & { more: 1; other?: "2" | "1" }; r: readonly number[]; s: Array<Leaf | string>; t: ("a" | "b") | "c";
  u: { [key: string]: Leaf }; v: Colour.Red; w: Mixed; x: Counted; y: Promise<string>; z: Space.Inner.Deep;
  "odd-name": 1; 7: 2; [Colour.Blue]: 3; method(): void; error: Error; open: Open; twice: Twice; self?: Root;`,
  `enum Mixed { A = 1, B = "b" }
  /** Counts. @deprecated */
  enum Counted { A, B, C = 1 << 3 }
  namespace Space.Inner { export interface Deep { a: 1 } }
  interface Open { [key: string]: number; n: number }
  /** One. */ interface Twice { a: 1 }
  /** Two. */ interface Twice { b: 2 }`,
);

test.each([
  {},
  { noImplicitAdditionalProperties: "throw-on-extras", defaultNumberType: "integer", spec: { xEnumVarnames: true } },
])("types as they are written, with %j", (settings) => void expectSame(tsoaApp(WRITTEN, settings)));

test("tags and descriptions", () => {
  expectSame(
    tsoaApp(
      holding(
        `/**
     * Two lines,
     *   one indented, with {@link Leaf}, {@link Leaf.id the id}, {@link Nowhere} and {@link https://example.com | a site}.
     * @example "text"
     * @pattern \`^a+$\` only a
     * @minLength 1
     * @title A whole title
     * @extension {"x-kind": [1]}
     * @deprecated
     */
    a: string;
    /** @default 'it\\'s "so"' // really */
    b: string;
    /** @isLong
     * @uniqueItems
     * @maxItems 3
     * @example not JSON */
    c: number[];
    /** @isFloat */
    d: (number | null)[];
    /** @isDate
     * @minDate 2020-01-01 */
    e: Date;
    /** Beside a reference.
     * @minimum 3
     * @default {} */
    f: Leaf;
    /** @ignore */
    g: [1, 2];
    /** First. @maximum 1 */
    /** Second. @maximum 2 */
    h: number;
    i: Id; j: Zero; k: Child; l: { /** Inside. @ignore */ n: number };`,
        `/** An id.
      * @format uuid
      * @maxLength 36
      * @example "1"
      * @default "0" */
    type Id = string;
    /** @isInt
      * @default 0 */
    type Zero = number;
    /** @example {"id": "a"} */
    interface Child extends Leaf { id: "x";
      /** @inheritDoc more */
      size: 1 }`,
      ),
    ),
  );
});

test("classes and bases", () => {
  expectSame(
    tsoaApp(
      holding(
        `a: Account; b: Money; c: Wide; d: Leaves; e: Sub<Colour>; f: Flat; g: Stamp;`,
        `const LIMIT = 5;
    interface Named {
      /** Its name. */
      name: string; hidden: Colour }
    @Deprecated() class Account implements Named {
      name!: string; private secret = 1; protected shy = 2; static count = 0; limit = LIMIT; list = [1, -2]; made = String(1);
      @Example("x") @Extension("x-a", { b: null }) @Deprecated() tagged?: string;
      some?: Partial<Leaf>; since = new Date("2020-01-02T03:04:05Z");
      get computed() { return 1; }
      /** @param shown Is shown. */
      constructor(public shown: string, readonly fixed = 3, private readonly no: string, plain: string) {}
    }
    class Money { cents = 0; toJSON(): string { return ""; } }
    class Stamp { toJSON() { return { at: 1 }; } }
    interface Wide extends Omit<Leaf, "id">, Named { own: 1 }
    interface Leaves extends Page<Leaf> {}
    interface Sub<T> extends Page<T> { last: T }
    type Both = Leaf & Named;
    interface Flat extends Both { own: 1 }`,
      ),
    ),
    unordered,
  );
});

const COMPUTED = holding(
  `a: Page<Leaf>; b: Page<Page<Colour | null>>; c: Page<string[]>; d: Record<string, number>; e: Record<Colour, Leaf>;
  f: Partial<Leaf>; g: Omit<Leaf, "id">; h: Pick<Leaf, "id" | "note">; i: Required<Leaf>; j: Readonly<Leaf>;
  k: Page<{ a: 1; b?: Leaf; [key: string]: unknown }>; l: Page<{
    /** Documented.
     * @minimum 1 small
     * @isInt */
    n: number }>;
  m: keyof Leaf; n: Leaf["size"]; o: (typeof NAMES)[number]; p: (typeof CODES)[keyof typeof CODES]; q: \`\${Colour}-ish\`;
  r: Exclude<Colour, Colour.Red>; s: Extract<"a" | "b", "a">; t: NonNullable<Leaf["note"]>; u: Keys<Leaf>; v: Fallback;
  w: Tree<Leaf>; x: { [K in "a" | "b"]?: Leaf }; y: Partial<Nested>; z: Api<Leaf[]>; aa: Page<keyof Leaf>; ab: Record<string, never>;
  ac: Loose<Colour>; ad: Page<object>; ae: Page<any>; af: Pick<Nested, "map">;`,
  `const NAMES = ["a", "b"] as const;
  const CODES = { x: 1, y: 2 } as const;
  interface Keys<T> { key: keyof T }
  interface Fallback<T = Leaf> { value: T }
  interface Tree<T> { value: T; children: Tree<T>[] }
  interface Nested { leaf: Leaf | null; list: (string | null)[]; inline: { a?: Date }; map: Record<string, boolean>; maps: Record<string, Leaf>[] }
  type Api<T> = { status: "ok"; results: T };
  interface Loose<T> { patch: Partial<T> }`,
);

test.each([true, false])("generics and computed types, with strict: %s", (strict) => {
  const { components } = expectSame(tsoaApp(COMPUTED, { compilerOptions: { strict } }), unordered);
  expect(Object.keys(components.schemas)).toEqual(
    expect.arrayContaining(["Page_Leaf_", "Pick_Leaf.Exclude_keyofLeaf.id__"]),
  );
});

test("a type has the name that it is imported under", () => {
  const { components } = expectSame(
    tsoaApp({
      "a.ts": "export interface Item { a: 1 }\nexport default interface Main { m: 1 }",
      "b.ts": "export interface Item { b: 2 }",
      "api.ts":
        IMPORTS +
        returning(
          "{ a: A; b: b.Item; main: Main }",
          'import Main, { Item as A } from "./a";\nimport * as b from "./b";',
        ),
    }),
  );
  expect(Object.keys(components.schemas)).toEqual(["A", "Item", "Main"]);
});

test("the fields of an object literal are lost in a mapped type, unless another package's build writes them out", () => {
  const source = 'const sample = { id: "a" };\nexport type Sample = Pick<Shape, "id">;\ntype Shape = typeof sample;';
  const fieldsIn = ({ components }: any) => Object.keys(components.schemas["Pick_Shape.id_"].properties);
  expect(fieldsIn(expectSame(tsoaApp(returning("Sample", source))))).toEqual([]);
  const monorepo = tsoaApp({
    "package.json": { name: "app", workspaces: ["common"], dependencies: { common: "*" } },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["api.ts"] },
    "common/package.json": { name: "common", types: "dist/index.d.ts" },
    "common/tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, rootDir: "src", outDir: "dist" } },
    "common/src/index.ts": source,
    "api.ts": IMPORTS + returning("Sample", 'import { Sample } from "common";'),
  });
  expect(fieldsIn(monorepo.document())).toEqual(["id"]);
});

test("a letter that a component's name can't hold is written as its code", () => {
  const declarations = 'namespace $Enums { export type Role = "admin" }\ninterface Größe { role: $Enums.Role }';
  const { schemas } = expectSame(tsoaApp(returning("Größe", declarations))).components;
  expect(Object.keys(schemas).sort()).toEqual(["Gr_246__223_e", "_36_Enums.Role"]);
});
