// Types whose JSON isn't what the checker's list of properties suggests.
import { expect, test } from "vitest";
import { TestProject } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";

const DEEP = "type Deep<T> = { [K in keyof T]?: Deep<T[K]> };";

test.each<[string, unknown[], unknown[]]>([
  ['class Root { a = 1; key = ""; toJSON() { return { ...this, key: undefined }; } }', [{ a: 1 }], [{ a: 1, key: "" }]],
  ["class Root { a = 1; toJSON() { return { ...this, b: 2 }; } }", [{ a: 1, b: 2 }], [{ a: 1 }, { b: 2 }]],
  ["class Root { at = new Date(); toJSON() { return { ...this, at: 0 }; } }", [{ at: 1 }], [{ at: "" }]],
  [
    "class Root { a = 1; key = 1; toJSON() { const { key, ...rest } = this; return rest; } }",
    [{ a: 1 }],
    [{ a: 1, key: 1 }],
  ],
  [
    "class B { toJSON() { return Object.assign({}, this, { t: 1 }); } } class Root extends B { a = 1 }",
    [{ a: 1, t: 1 }],
    [{ t: 1 }],
  ],
  [
    'interface B { k: string; of: this["k"][] } interface Root extends B { k: "a" }',
    [{ k: "a", of: ["a"] }],
    [{ k: "a", of: ["z"] }],
  ],
  [
    'interface B { k: 1 | 2; p?: Pick<this, "k"> } interface Root extends B { k: 1 }',
    [{ k: 1, p: { k: 1 } }],
    [{ k: 1, p: { k: 2 } }],
  ],
  ["type Root = Readonly<[1, 2?] & { brand: 1 }>", [[1], [1, 2]], [[], [1, 2, 3], { 0: 1 }]],
  ['type Root = Omit<1[] & { brand: 1 }, "brand">', [[], [1]], [[2], {}]],
  [`${DEEP} type Root = Deep<{ all: { a: 1 }[] & { brand: 1 } }>`, [{ all: [{}] }], [{ all: [{ a: 2 }] }, { all: {} }]],
  [`${DEEP} type Root = Deep<{ id: string & { brand: 1 } }>`, [{ id: "" }], [{ id: {} }]],
  [
    "class C { a = 1; get b() { return 1; } } type Root = Readonly<C>",
    [{ a: 1 }, { a: 1, b: 1 }],
    [{}, { a: 1, b: "" }],
  ],
  ["type Root = { a: 1 }[] & { b: 1 }[]", [[{ a: 1, b: 1 }]], [[{ a: 1 }], [{ a: 1, b: 1, c: 1 }]]],
  ["type Root = [{ a: 1 }] & { b: 1 }[]", [[{ a: 1, b: 1 }]], [[], [{ a: 1 }]]],
  [
    "/** @maxItems 1 */ type One = { a: 1 }[]; type Root = One & { b?: 1 }[]",
    [[{ a: 1, b: 1 }]],
    [[{ a: 1 }, { a: 1 }]],
  ],
  ["type Root = { x: { a: 1 } } & Record<string, { b: 1 }>", [{ x: { a: 1, b: 1 } }], [{ x: { a: 1 } }]],
  [
    "interface A { [k: string]: 1 } interface B { [k: string]: unknown } interface Root extends A, B {}",
    [{ a: 1 }],
    [{ a: 2 }],
  ],
  ["interface A { [k: string]: unknown } interface Root extends A { [key: string]: 1 }", [{ a: 1 }], [{ a: 2 }]],
  ["interface P<T> { a: T } interface P<T = 1> { b?: T } type Root = P", [{ a: 1 }], [{ a: 2 }]],
  ["type Root = string | RegExp", ["", {}], [1, null]],
  ['type Root = Pick<DOMRect, "x" | "y">', [{ x: 1, y: 1 }], [{ x: 1 }]],
  ['type Root = Omit<DOMPointReadOnly, "matrixTransform" | "w" | "z">', [{ x: 1, y: 1 }], [{ x: 1 }, 5]],
  ['type Root = Omit<NodeList, "item" | "forEach" | "keys" | "values" | "entries" | number>', [{ length: 1 }], [5, {}]],
])("closed, %s", (source, valid, invalid) => {
  const lib = /DOM|NodeList/.test(source) ? ["es2022", "dom"] : ["es2022"];
  const files = {
    "main.ts": `${source}\nexport {};`,
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib } },
  };
  new TestProject(files, { closed: true }).judges(valid, invalid);
});

test("a map that is declared twice over keeps its value's name", () => {
  const source = `type Value = string | Value[] | Bag;
    export type Bag = { [K in string]: Value } & { [K in string]?: Value | undefined };`;
  expect(new TestProject(source).names()).toEqual(["Bag", "Value"]);
});

const several = (count: number, write: (index: number) => string, joint = "\n") =>
  Array.from({ length: count }, (_, index) => write(index)).join(joint);

test("a map from each tag of a large union to its member isn't too complex", { tags: "slow" }, () => {
  const source = `${several(350, (index) => `interface M${index} { kind: "k${index}" }`)}
    type U = ${several(350, (index) => `M${index}`, " | ")};
    export type Root = { [K in U["kind"]]?: Extract<U, { kind: K }> };`;
  expect(new TestProject(source).schemas().Root.properties.k349).toEqual({ $ref: "#/components/schemas/M349" });
});

test(
  "a generic that remembers its path is refused where the paths multiply, and read where they don't",
  { tags: "slow" },
  () => {
    const projectWith = (links: number) =>
      new TestProject(`${several(20, (at) => `interface M${at} { own${at}: 1; ${several(links, (step) => `to${step}: M${(at + step + 1) % 20};`)} }`)}
      type Cut<T, Seen = never> = T extends Seen ? null : T extends object ? { [K in keyof T]: Cut<T[K], Seen | T> } : T;
      export type Root = Cut<M0>;`);
    expect(projectWith(1).reports()).toEqual([]);
    expect(projectWith(3).analysis.diagnostics()[0]).toMatchObject({
      code: "too-complex",
      message: expect.stringContaining("`Cut` passes itself an ever larger argument"),
    });
  },
);
