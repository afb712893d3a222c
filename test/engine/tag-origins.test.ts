// A tag or an alias binds the values that came from it, and no others.
import { describe, expect, test } from "vitest";
import { TestProject, validatorOf } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";

const PRELUDE = `
/** @pattern ^a */ type A = string;
/** @pattern ^b */ type B = string;
interface Box<T> { v: T }
interface Tree<T> { v: T; kids?: Tree<T>[] }
interface Tagged { k: 1;\n/** @pattern ^a */ v: string }
interface Plain { k: 2; v: string }
type Both = Readonly<Box<A> | Plain>;
declare function pass<T>(value: T): T;
`;

function rootOf(type: string, more = "", config?: object) {
  return new TestProject(`${PRELUDE}${more}\nexport type Root = ${type};`, config);
}

test.each([
  ['(Tagged | Plain)["v"]', "abz"],
  ['(Tagged | Box<B>)["v"]', "ab"],
  ['(Box<A> | Box<string>)["v"]', "abz"],
  ['Omit<Tagged | Box<B>, "k">["v"]', "ab"],
  ['(Tagged | Record<string, B>)["v"]', "ab"],
  ["(A[] | B[])[number]", "ab"],
  ['Exclude<Both, Plain>["v"]', "a"],
  ["NonNullable<A | B | null>", "ab"],
  ['Exclude<A | "z" | null, null>', "az"],
  ["Exclude<Exclude<A | null, null>, null>", "a"],
  ["(string | number | null) & (A | number | boolean)", "a"],
  ["{ x: A; y: B } extends { x: infer V; y: infer V } ? V : never", "ab"],
  ["(() => string) extends () => infer R ? R : A", "abz"],
  ["Map<A, B> extends ReadonlyMap<string, infer V> ? V : never", "b"],
  ["[A, B] extends [string, ...infer Rest] ? Rest[0] : never", "b"],
  ['ReturnType<typeof pass<Omit<Tagged | Plain, "k">>>["v"]', "abz"],
  ['ReturnType<() => Partial<Tagged>>["v"]', "a"],
  ['ReturnType<() => { [K in keyof Tagged]: Plain[K] }>["v"]', "abz"],
])("%s takes the strings that start with one of %s", (type, letters) => {
  rootOf(type).judges(
    [...letters],
    [..."abz"].filter((letter) => !letters.includes(letter)),
  );
});

test("a conditional type doesn't split what the compiler takes for one type", () => {
  rootOf("Lists<A | B | null>", "type Lists<T> = T extends unknown ? T[] : never;").judges([["a", "b"]], [["z"]]);
});

test("two instantiations that differ only in their tags keep their own", () => {
  const tree = (text: string) => ({ v: [text], kids: [{ v: [text] }] });
  rootOf("[Tree<A[]>, Tree<string[]>]").judges([[tree("a"), tree("z")]], [[tree("z"), tree("z")]]);
});

test("a field of a union has only what all its members say of it", () => {
  const members = `interface X {\n/** Mail. @readOnly @deprecated */ a: 1;\n/** @hidden */ b: 1 }
    interface Y {\n/** Phone. @deprecated */ a: 2; b: 2 }`;
  const { properties } = rootOf('Omit<X | Y, "c">', members).schemas().Root;
  expect(properties).toEqual({ a: { type: "number", enum: [1, 2], deprecated: true }, b: expect.anything() });
});

describe("an encoding", () => {
  const SHAPES = 'interface Dot { kind: "bigDot"; atX: 1 } interface Bar { kind: "longBar" }\n';

  test.each<[string, string, unknown, unknown]>([
    ["@tagValues case=snake", "S & { n?: 1 }", { kind: "long_bar" }, { kind: "longBar" }],
    ["@tagValues case=snake", 'Omit<S, "atX">', { kind: "long_bar" }, { kind: "longBar" }],
    ["@tagValues case=snake", 'S["kind"]', "long_bar", "longBar"],
    ["@fieldLabels case=snake", "S & { n?: 1 }", { kind: "bigDot", at_x: 1 }, { kind: "bigDot", atX: 1 }],
    ["@sumEncoding single-field", "S & { n: 1 }", { longBar: { n: 1 } }, { kind: "longBar", n: 1 }],
    ["@sumEncoding single-field", "Extract<S, Bar>", { longBar: {} }, { kind: "longBar" }],
    ["@sumEncoding two-element", "Readonly<S>", ["longBar", {}], { kind: "longBar" }],
  ])("%s holds in %s", (tag, type, valid, invalid) => {
    rootOf(type, `${SHAPES}/** ${tag} */ type S = Dot | Bar;`).judges([valid], [invalid]);
  });

  test("that opens a type holds under a mapped type", () => {
    const open = "/** @closed false */ interface Open { a?: 1 }";
    rootOf("Required<Open>", open, { closed: true }).judges([{ a: 1, z: 1 }], [{}]);
  });

  test.each(["Partial<Record<Tier, 1>>", "{ [K in Tier]?: 1 }", 'Partial<Omit<Record<Tier, 1>, "x">>'])(
    "that hides an enum's member hides the key in %s",
    (type) => {
      const tier = 'enum Tier { Open = "open",\n/** @hidden */ Inner = "inner" }';
      rootOf(type, tier, { closed: true }).judges([{ open: 1 }], [{ inner: 1 }]);
    },
  );
});

const MODEL = `
/** @maxItems 1 */ type Few = A[];
interface Part {\n/** @minimum 1 */ size: number }
interface Model {
  /** Whose it is. @pattern ^a */ owner: string;
  /** @pattern ^a @maxItems 2 @uniqueItems */ names: string[];
  /** @maxItems 1 */ parts: Part[];
  /** @nullable */ part: Part;
  counts: Record<string, A>;
  few: Few;
  pair: [A, B];
  either: A | B | null;
  id: A & { brand: "id" };
  self?: Model[];
}
type Loose<T> = { [K in keyof T]?: Loose<T[K]> };
interface LooseList<T> extends Array<Listed<T>> {}
type Listed<T> = T extends (infer E)[] ? (E[] extends T ? LooseList<E> : T) : T extends object ? { [K in keyof T]: Listed<T[K]> } : T;
type Rebuilt<T> = T extends [unknown, unknown] ? T : T extends unknown[] ? Array<Rebuilt<T[number]>> : { [K in keyof T]: Rebuilt<T[K]> };
`;

const library = (name: string, file: string) => [
  new URL(`../../node_modules/${name}/${file}`, import.meta.url).pathname,
];

test("tags survive deep mapped types, those of type-fest and ts-essentials among them", () => {
  const types = [
    "Loose<Model>",
    "Listed<Model>",
    "Rebuilt<Model>",
    "fest.PartialDeep<Model>",
    "fest.PartialDeep<Model, { recurseIntoArrays: true }>",
    "fest.RequiredDeep<Model>",
    "fest.ReadonlyDeep<Model>",
    "fest.WritableDeep<Model>",
    "fest.SimplifyDeep<Model>",
    "fest.Jsonify<Model>",
    "fest.CamelCasedPropertiesDeep<Model>",
    'fest.SetOptional<Model, "owner" | "names">',
    'fest.SetRequired<Model, "self">',
    "fest.Merge<Model, { more?: 1 }>",
    'fest.Except<Model & { more: 1 }, "more">',
    "essentials.DeepPartial<Model>",
    "essentials.DeepRequired<Model>",
    "essentials.DeepReadonly<Model>",
    "essentials.DeepWritable<Model>",
    "essentials.DeepNullable<Model>",
    'essentials.MarkOptional<Model, "owner">',
  ];
  const paths = { fest: library("type-fest", "index.d.ts"), essentials: library("ts-essentials", "dist/index.d.ts") };
  const project = new TestProject({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths } },
    "main.ts": `import type * as fest from "fest"; import type * as essentials from "essentials";
      ${PRELUDE}${MODEL}${types.map((type, index) => `export type T${index} = ${type};`).join("\n")}`,
  });
  const part = { size: 1 };
  const valid = {
    owner: "a",
    names: ["a"],
    parts: [part],
    part,
    counts: { x: "a" },
    few: ["a"],
    pair: ["a", "b"],
    either: "b",
    id: "a",
    self: [],
  };
  const mistakes = [
    { owner: "z" },
    { names: ["z"] },
    { names: ["a", "aa", "aaa"] },
    { names: ["a", "a"] },
    { parts: [part, part] },
    { parts: [{ size: 0 }] },
    { part: { size: 0 } },
    { counts: { x: "z" } },
    { few: ["a", "a"] },
    { few: ["z"] },
    { pair: ["b", "b"] },
    { either: "z" },
    { id: "z" },
    { self: [{ ...valid, owner: "z" }] },
  ];
  const wrong = types.flatMap((type, index) => {
    const { standalone, diagnostics } = project.analysis.schemasOf(`T${index}`);
    const validate = validatorOf(standalone);
    const refused = [{}, { part: null }, { either: "a" }, { self: [valid] }].filter(
      (change) => !validate({ ...valid, ...change }),
    );
    const taken = mistakes.filter((change) => validate({ ...valid, ...change }));
    return [
      ...diagnostics.map(({ message }) => `${type}: ${message}`),
      ...refused.map((change) => `${type} refuses ${Object.keys(change)}`),
      ...taken.map((change) => `${type} takes ${JSON.stringify(change).slice(0, 50)}`),
    ];
  });
  expect(wrong).toEqual([]);
});

test("a map keeps its bounds under a mapped type", () => {
  const small = "/** @maxProperties 1 */ type Small = Record<string, 1>;";
  rootOf("Required<Small>", small).judges([{ a: 1 }], [{ a: 1, b: 1 }]);
});

test.each<[string, unknown]>([
  ["T extends unknown ? T[] : never", [[[]], [[]]]],
  ["T extends (infer E)[] ? E : never", [1, 1]],
])("a list's bounds don't pass to another list, as in %s", (body, value) => {
  rootOf("Other<One>", `/** @maxItems 1 */ type One = 1[][]; type Other<T> = ${body};`).judges([value]);
});
