import { describe, expect, test } from "vitest";
import { checkedExample } from "../../server/src/data/example";
import { createValidator } from "../../server/src/data/validate";
import { library, ref, TestProject } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";

const NOW = "2024-01-02T03:04:05Z";

type Case = [what: string, source: string, valid: unknown[], invalid: unknown[]];

const CASES: Case[] = [
  [
    "merged and extended interfaces",
    "interface A { a: 1 } interface Root extends A { b: 2 } interface Root { c: 3 }",
    [{ a: 1, b: 2, c: 3, d: 4 }],
    [
      { a: 1, b: 2 },
      { b: 2, c: 3 },
    ],
  ],
  [
    "an interface that extends a part of its subtype",
    'interface Part extends Pick<Root, "x"> { p: 1 } interface Root extends Part { x: 2; y: 3 }',
    [{ p: 1, x: 2, y: 3 }],
    [{ p: 1, y: 3 }],
  ],
  [
    "a class's public fields alone",
    "class Root { a = 1; static s = 1; private p = 1; protected q = 1; #r = 1; get g() { return 1; } m() {} constructor(public b?: string, c?: number) {} }",
    [{ a: 2 }, { a: 2, c: "", p: "" }],
    [{}, { a: 1, b: 1 }],
  ],
  ["an error's own fields", "class Root extends Error { code = 1 }", [{ code: 1 }], [{}]],
  [
    "`this`",
    "interface Linked { next?: this } interface Root extends Linked { n: 1 }",
    [{ n: 1, next: { n: 1 } }],
    [{ n: 1, next: {} }],
  ],
  ["enums with computed members", 'const N = 4; enum Root { A = 1 << 1, B, C = N, D = "d" }', [2, 3, 4, "d"], [0, "A"]],
  ["one member of an enum", 'enum E { A = "a", B = "b" } type Root = Exclude<E, E.B>', ["a"], ["b"]],
  [
    "optional and undefined fields",
    "interface Root { a?: 1; b: 1 | undefined; c: Maybe; d?: never } type Maybe = 1 | undefined",
    [{}, { a: 1, b: 1, c: 1 }],
    [{ a: null }, { c: null }, { d: 1 }],
  ],
  ["undefined in an array, as null", "type Root = (1 | undefined)[]", [[1, null]], [[2]]],
  ["all-optional objects", "interface Root { a?: 1 }", [{}, { z: 1 }], [[], "", null]],
  [
    "{}, object and unknown",
    "interface Root { a?: {}; b?: object; c?: unknown }",
    [{ a: 1, b: [], c: null }],
    [{ a: null }, { b: 1 }],
  ],
  ["a tuple with a rest element", "type Root = [string, ...number[]]", [["a"], ["a", 1, 2]], [[], ["a", "b"]]],
  [
    "spread tuples",
    "type Pair = [1, 2]; type Root = readonly [0, ...Pair, 3?]",
    [
      [0, 1, 2],
      [0, 1, 2, 3],
    ],
    [
      [0, 1],
      [0, 1, 2, 3, 3],
    ],
  ],
  [
    "a mapped tuple",
    "type Boxed<T> = { [K in keyof T]: { v: T[K] } }; type Root = Boxed<[1, 2]>",
    [[{ v: 1 }, { v: 2 }]],
    [[{ v: 2 }, { v: 1 }], { 0: { v: 1 } }],
  ],
  [
    "an alias that a template absorbs",
    "/** @minLength 2 */ type S = string; type Root = S & Lowercase<string>",
    ["ab"],
    ["a", "AB"],
  ],
  ["a list with a first item", "type Root = string[] & { 0: string }", [["a"]], [[], [1]]],
  ["an interface that extends an array", "interface Root extends Array<Root | 1> {}", [[1, [1, []]]], [{}, [2]]],
  [
    "an index signature beside fields",
    "interface Root { n: 1; [key: string]: number }",
    [{ n: 1, m: 2 }],
    [{ n: 1, m: "" }, { m: 2 }],
  ],
  [
    "template keys beside fields",
    "interface Root { n: 1; [key: `x-${string}`]: string }",
    [{ n: 1, "x-a": "", y: 2 }],
    [{ n: 1, "x-a": 1 }],
  ],
  [
    "two kinds of key",
    "interface Root { [key: number]: 1; [key: `x${string}`]: 2 }",
    [{ 1: 1, xa: 2 }],
    [{ 1: 2 }, { y: 1 }],
  ],
  ["number keys", "type Root = Record<number, 1>", [{ 0: 1, "-1.5": 1 }], [{ a: 1 }, { "01": 1 }, [1]]],
  [
    "a field under another part's index signature",
    "type Root = { a: string | number } & Record<string, string>",
    [{ a: "" }],
    [{ a: 1 }],
  ],
  ["an impossible intersection", 'type Root = ({ k: "a" } & { k: "b" }) | null', [null], [{}, { k: "a" }]],
  ["key remapping", "type Root = { [K in 'a' | 'b' as `on${Uppercase<K>}`]?: K }", [{ onA: "a" }], [{ onB: "a" }]],
  [
    "typeof and as const",
    'const c = { on: ["a", "b"] } as const; type Root = (typeof c)["on"][number]',
    ["a", "b"],
    ["on"],
  ],
  [
    "brands",
    'declare const b: unique symbol; type Root = [number & { [b]: 1 }, string & { __brand: "s" }]',
    [[1, ""]],
    [
      [{}, ""],
      [1, {}],
    ],
  ],
  [
    "defaults of generics",
    "interface G<A = string, B = A[]> { a: A; b: B } type Root = [G, G<1>]",
    [
      [
        { a: "", b: [""] },
        { a: 1, b: [1] },
      ],
    ],
    [
      [
        { a: 1, b: [] },
        { a: 1, b: [] },
      ],
    ],
  ],
  [
    "mutual recursion",
    "interface Root { b?: B } interface B { root: Root; n: 1 }",
    [{ b: { n: 1, root: {} } }],
    [{ b: { n: 1, root: { b: {} } } }],
  ],
  [
    "recursion through a utility",
    "interface Root { n: 1; patch?: Partial<Root> }",
    [{ n: 1, patch: { patch: {} } }],
    [{ n: 1, patch: { patch: { n: 2 } } }],
  ],
  [
    "a recursive mapped type",
    "type Deep<T> = { [K in keyof T]?: Deep<T[K]> }; interface N { n: 1; next: N } type Root = { d: Deep<{ n: N }> }",
    [{ d: { n: { next: { next: {} } } } }],
    [{ d: { n: { next: { next: { n: 2 } } } } }],
  ],
  [
    "a local recursive type",
    "function f() { interface L { next?: L; n: 1 } return null! as L; } type Root = ReturnType<typeof f>[]",
    [[{ n: 1, next: { n: 1 } }]],
    [[{ n: 1, next: {} }]],
  ],
  [
    "toJSON",
    "class Money { cents = 1; toJSON() { return { amount: String(this.cents) }; } } interface Root { m: Money; at: Date }",
    [{ m: { amount: "1" }, at: NOW }],
    [
      { m: { cents: 1 }, at: NOW },
      { m: { amount: "1" }, at: "today" },
    ],
  ],
  [
    "a mapped type over values that aren't their members",
    "type Deep<T> = { [K in keyof T]?: Deep<T[K]> }; class M { c = 1; toJSON() { return ''; } } type Root = Deep<{ at: Date; all: Map<string, 1>; m: M }>",
    [{ at: NOW, all: { a: 1 }, m: "" }],
    [{ at: {} }, { all: { size: 2 } }, { m: { c: 1 } }],
  ],
  ["a subclass of Date", "class Day extends Date {} type Root = Day", [NOW], [{}]],
  [
    "fields named like Object's",
    'interface Root { toString: 1; constructor?: 2; "": 3 }',
    [{ toString: 1, "": 3 }],
    [{ "": 3 }, { toString: 1 }],
  ],
  [
    "Map and Set",
    "type Root = [Map<string, 1>, Map<{ x: 1 }, 2>, Set<number>, Map<'a', 1>]",
    [[{ a: 1 }, [[{ x: 1 }, 2]], [1, 2], {}]],
    [
      [{}, {}, [], {}],
      [{}, [], [1, 1], {}],
      [{}, [], [], { b: 1 }],
    ],
  ],
  [
    "members that only seem to exclude each other",
    'type Root = { k: "a"; x?: 1 } | { k: "a" | "b"; y?: 1 }',
    [{ k: "a" }],
    [{ k: "c" }],
  ],
];

test.each(CASES)("the schema is right for %s", (_, source, valid, invalid) => {
  new TestProject(`${source}\nexport {};`).judges(valid, invalid);
});

test.each<[string, (hex: string) => unknown]>([
  ["Hex[]", (hex) => [hex]],
  ["ReadonlyArray<Hex | null>", (hex) => [hex]],
  ["[Hex, ...number[]]", (hex) => [hex]],
  ["Record<Hex, 1>", (hex) => ({ [hex]: 1 })],
  ["Partial<Record<Hex, 1>>", (hex) => ({ [hex]: 1 })],
  ["{ [key: Hex]: 1 }", (hex) => ({ [hex]: 1 })],
  ["Map<Hex, 1>", (hex) => ({ [hex]: 1 })],
  ["Box<Hex>", (hex) => ({ v: hex })],
  ["Box<Box<Hex[]>>", (hex) => ({ v: { v: [hex] } })],
  ['Pick<Box<Hex>, "v">', (hex) => ({ v: hex })],
  ["Required<Partial<Box<Hex>>>", (hex) => ({ v: hex })],
  ['Omit<Box<Hex> & { w: 1 }, "w">', (hex) => ({ v: hex })],
  ['Box<Hex>["v"]', (hex) => hex],
  ["NonNullable<Hex | null>", (hex) => hex],
  ["Exclude<Hex | 1, number>", (hex) => hex],
  ["Hex[] extends (infer U)[] ? U : never", (hex) => hex],
  ["Box<Hex> extends { v: infer V } ? V[] : never", (hex) => [hex]],
  ["Hex & { brand: 1 }", (hex) => hex],
  ['Required<Own>["own"]', (hex) => hex],
  ["Partial<Own>", (hex) => ({ own: hex })],
])("an alias's tags survive in %s", (type, valueWith) => {
  for (const hex of ["string", 'string & { kind: "hex" }']) {
    const source = `/** @pattern ^# */ type Hex = ${hex};
      interface Box<T> { v: T }
      interface Own { /** @pattern ^# */ own?: string }
      export type Root = ${type};`;
    new TestProject(source).judges([valueWith("#abc")], [valueWith("red")]);
  }
});

describe("components", () => {
  test("are the named types that are reached, and no utility", () => {
    const project = new TestProject({
      ...library("helpers", "export type Loose<T> = { [K in keyof T]?: T[K] };\nexport interface Wrapped<T> { w: T }"),
      "main.ts": `import type { Loose, Wrapped } from "helpers";
        type Id = string; interface User { id: Id } interface Either<A, B> { a: A; b: B } namespace Billing { export interface Invoice { n: 1 } }
        export interface Root { a: Partial<User>; b: Loose<User>; c: Wrapped<User>; d: Either<number, boolean>; e: Either<1, {}>; f: Billing.Invoice }`,
    });
    expect(project.names()).toEqual(["Billing.Invoice", "Either_number_boolean", "Id", "Root", "User", "Wrapped_User"]);
  });

  test("keep an enum's names, the written order, and no description from TypeScript's library", () => {
    const source = `/** A gear. */ export enum Gear { Low = 10, High }
      interface Base { z: 1; a: 1 } export type Root = Required<Base> & { at: Date; all: Array<"y" | "b">; e: Pick<Error, "name"> };`;
    const { Gear, Root } = new TestProject(source).schemas();
    expect(Gear).toEqual({
      description: "A gear.",
      type: "integer",
      enum: [10, 11],
      "x-enum-varnames": ["Low", "High"],
    });
    expect(Object.keys(Root.properties)).toEqual(["z", "a", "at", "all", "e"]);
    expect(Root.properties.all.items.enum).toEqual(["y", "b"]);
    expect(JSON.stringify(Root)).not.toContain("description");
  });

  test("keep the order of a constant's values", () => {
    const source = 'const S = { On: "on", Off: "off" } as const; export type S2 = (typeof S)[keyof typeof S];';
    expect(new TestProject(source).schemas().S2.enum).toEqual(["on", "off"]);
  });

  test("get a discriminator where a literal field tells them apart", () => {
    const source =
      'interface Card { via: "card" } interface Cash { via: "coins" | "notes" } export type Root = Card | Cash; export type Loose = Card | { n: 1 };';
    const { Root, Loose } = new TestProject(source).schemas();
    const mapping = { card: ref("Card").$ref, coins: ref("Cash").$ref, notes: ref("Cash").$ref };
    expect(Root).toEqual({ oneOf: [ref("Card"), ref("Cash")], discriminator: { propertyName: "via", mapping } });
    expect(Object.keys(Loose)).toEqual(["anyOf"]);
  });

  test("include an unnamed type that recurs, under its owner's name", () => {
    const source =
      "interface Tree<T> { v: T; kids: Tree<T>[] } export interface Root { t: Tree<1[]> } export type Whole = Tree<2[]>;";
    const schemas = new TestProject(source).schemas();
    expect(Object.keys(schemas)).toEqual(["Root", "Root_Tree", "Whole"]);
    expect(schemas.Whole.properties.kids.items).toEqual(ref("Whole"));
  });

  test("include a large instantiation that one schema would repeat", () => {
    const fields = Array.from({ length: 200 }, (_, index) => `f${index}: T`).join("; ");
    const { Root } = new TestProject(
      `interface Big<T> { ${fields} } export interface Root { a: Big<1 | 2>; b: Big<1 | 2>; c: Big<3> }`,
    ).schemas();
    expect([Root.properties.a, Root.properties.b, Root.properties.c.type]).toEqual([
      ref("Root_Big"),
      ref("Root_Big"),
      "object",
    ]);
  });
});

test("a number in a template reads as one, in examples and in errors", () => {
  const { standalone } = new TestProject("export type Root = `${number}px`").analysis.schemasOf("Root");
  expect(checkedExample(standalone)).toEqual({ value: expect.stringMatching(/^\d\dpx$/) });
  expect(createValidator(standalone)("1em").kept[0].message).toContain("^<number>px$");
});

test("null is kept without strictNullChecks", () => {
  const compilerOptions = { ...COMPILER_OPTIONS, strict: false };
  const project = new TestProject({
    "main.ts": "export type Root = Required<{ a: 1 | null; b?: 2 }>",
    "tsconfig.json": { compilerOptions },
  });
  project.judges([{ a: null, b: 2 }], [{ a: 1, b: null }]);
});

test("JSDoc typedefs in JavaScript are types", () => {
  const source = `/** @typedef {"a" | "b"} Kind */
/**
 * A thing.
 * @typedef {Object} Root
 * @property {Kind} kind - Which one.
 * @property {?number} size
 * @property {Array.<string>} [tags]
 * @property {Object<string, boolean>} [flags]
 */
export {};`;
  const project = new TestProject({ "main.js": source, "tsconfig.json": null });
  project.judges(
    [{ kind: "a", size: null, flags: { x: true } }],
    [
      { kind: "c", size: 1 },
      { kind: "a", size: 1, tags: [1] },
      { kind: "a", size: 1, flags: { x: 1 } },
    ],
  );
  expect(project.schemas().Root).toMatchObject({
    description: "A thing.",
    properties: { kind: { ...ref("Kind"), description: "Which one." } },
  });
});

test("z.infer types are what zod's types say", () => {
  const compilerOptions = {
    ...COMPILER_OPTIONS,
    paths: { zod: [new URL("../../node_modules/zod/index.d.cts", import.meta.url).pathname] },
  };
  const source = `import { z } from "zod";
    const Node = z.object({ kind: z.enum(["a", "b"]), at: z.date().nullable(), size: z.number().optional(), get kids() { return z.array(Node); } });
    export type Root = z.infer<typeof Node>;`;
  const project = new TestProject({ "main.ts": source, "tsconfig.json": { compilerOptions } });
  const leaf = { kind: "a", at: null, kids: [] };
  project.judges(
    [{ ...leaf, at: NOW, kids: [leaf] }],
    [
      { ...leaf, kids: [{ ...leaf, kind: "c" }] },
      { ...leaf, size: "" },
    ],
  );
  expect(project.names()).toEqual(["Root"]);
});
