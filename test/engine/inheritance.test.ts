import { expect, test } from "vitest";
import { judgeOf } from "../emit/support";
import { ref, TestProject } from "../support/project";
import { Random } from "../support/random";

const REFERENCE = { inheritance: "reference" };
const ANIMAL = "export interface Animal { kind: string; name?: string; friend?: Animal }\n";
const rootOf = (source: string) => new TestProject(ANIMAL + source, REFERENCE).schemas().Root;
const own = (properties: object, required = Object.keys(properties)) => ({ type: "object", properties, required });

test.each([
  ["export interface Root extends Animal { lives: number }", own({ lives: { type: "number" } })],
  ["export type Root = Animal & { lives: number };", own({ lives: { type: "number" } })],
  ['export interface Root extends Animal { kind: "cat" }', own({ kind: { type: "string", const: "cat" } })],
  ["export interface Root extends Animal { name: string }", own({ name: { type: "string" } })],
  ["export interface Root extends Animal { friend: Root }", own({ friend: ref("Root") })],
  [
    "/** @inline */\ninterface Pet extends Animal { a: null }\nexport interface Root extends Pet {}",
    own({ a: { type: "null" } }),
  ],
])("%s refers to its base", (source, rest) => {
  expect(rootOf(source)).toEqual({ allOf: [ref("Animal"), rest] });
});

test("classes, generics and several bases", () => {
  expect(rootOf("class Base { a = 1 }\nexport class Root extends Base {}")).toEqual({ allOf: [ref("Base")] });
  expect(rootOf("interface Box<T> { v: T }\nexport interface Root extends Animal, Box<Animal> {}")).toEqual({
    allOf: [ref("Animal"), ref("Box_Animal")],
  });
});

test.each([
  "/** @closed */\ninterface Base { a: 1 }\nexport interface Root extends Base { b: 1 }",
  "/** @closed */\nexport interface Root extends Animal { b: 1 }",
  "/** @readOnly */\ninterface Base { a: 1 }\nexport interface Root extends Base { b: 1 }",
  "/** @maxProperties 1 */\ninterface Base { a: 1 }\nexport interface Root extends Base { b: 1 }",
  "interface Base {\n/** @minLength 2 */\na: string }\nexport interface Root extends Base { a: string }",
  "interface Base {\n/** @readOnly */\na: string }\nexport interface Root extends Base { a: string }",
  "/** @fieldLabels case=constant */\nexport interface Root extends Animal { b: 1 }",
  '/** @additionalProperties {"type": "number"} */\nexport interface Root extends Animal { b: 1 }',
  'export interface Root extends Omit<Animal, "kind"> { b: 1 }',
  "interface Base extends Root { a: 1 }\nexport interface Root extends Base { b: 1 }",
])("%j is written out", (source) => {
  expect(rootOf(source)).toHaveProperty("properties");
});

test("a base that can't serve isn't published, nor are the bases of parameters", () => {
  const source = `/** @closed */\ninterface Shut { a: 1 }\nclass Model { save() {} }\ninterface Paging { page: number }
export interface A extends Shut { b: 1 }\nexport class B extends Model { b = 1 }
/** @operation GET /a */\nexport interface Op { query: Paging & { q: string } }`;
  expect(new TestProject(source, { ...REFERENCE, roots: ["A", "B"] }).names()).toEqual(["A", "B"]);
});

test("a subtype follows an edit to its base", () => {
  const project = new TestProject(`${ANIMAL}export interface Root extends Animal { b: 1 }`, REFERENCE);
  expect(project.describe("interface |Root")?.schema).toEqual(project.schemas().Root);
  project.edit("main.ts", "export interface Animal", "/** @maxProperties 3 */\nexport interface Animal");
  expect(project.schemas().Root).toHaveProperty("properties.kind");
});

const NAMES = ["a", "b", "cD"];
const FIELD_TYPES = ["string", '"x"', '"x" | "y"', "number", "1", "string | null", "string[]", '"x"[]', "unknown"];
const FIELD_TAGS = [
  "@minLength 2",
  "@nullable",
  "@hidden",
  "@fieldLabel b",
  '@enum ["y"]',
  "@asType number",
  "@closed",
];
const TYPE_TAGS = [
  ...["@closed", "@nullable", "@inline", "@maxProperties 2", "@fieldLabels case=snake", "@tagValues case=constant"],
  ...['@additionalProperties {"type": "string"}', '@required ["z"]', "@unwrap"],
];
const SCALARS = ["x", "x", "y", "X", "long", 1, 2, null, [], ["x"], ["y"]];

/** Many of its types don't compile, as when a subtype widens a field. Their schemas have to agree all the same. */
function hierarchy(random: Random, prefix: string, size: number) {
  const tag = (tags: string[]) => (random.chance(0.15) ? `\n/** ${random.pick(tags)} */\n` : "");
  return Array.from({ length: size }, (_, index) => {
    const earlier = () => `${prefix}${random.below(index)}`;
    const type = () => (random.chance(0.2) ? `${prefix}${random.below(size)}` : random.pick(FIELD_TYPES));
    const fields = NAMES.filter(() => random.chance(0.35)).map(
      (name) => `${tag(FIELD_TAGS)}${name}${random.chance(0.6) ? "?" : ""}: ${type()};`,
    );
    const body = `{ ${fields.join(" ")} ${random.chance(0.05) ? "[key: string]: unknown" : ""} }`;
    const bases = index < 4 ? [] : [...new Set(random.several(1, 2, earlier))];
    const declaration = random.chance(0.3)
      ? `type ${prefix}${index} = ${[...bases, body].join(" & ")};`
      : `interface ${prefix}${index} ${bases.length > 0 ? `extends ${bases.join(", ")}` : ""} ${body}`;
    return `${tag(TYPE_TAGS)}export ${declaration}`;
  }).join("\n");
}

function valueOf(random: Random, depth = 0): unknown {
  if (depth > 0 ? depth > 2 || random.chance(0.8) : random.chance(0.05)) return random.pick(SCALARS);
  const keys = [...NAMES, "c_d", "z"].filter(() => random.chance(0.4));
  return Object.fromEntries(keys.map((key) => [key, valueOf(random, depth + 1)]));
}

const SEEDS = Array.from({ length: import.meta.env.MODE === "long" ? 30 : 2 }, (_, index) => index + 1);
const HIERARCHIES = 12;

test.each(SEEDS)("referring to bases changes no verdict: seed %i", (seed) => {
  const random = new Random(seed * 7919);
  const source = random.several(HIERARCHIES, HIERARCHIES, (index) => hierarchy(random, `T${index}_`, 12)).join("\n");
  const target = seed % 2 ? "openapi-3.1" : "openapi-3.0";
  const rules = { "label-duplicate": "off", "tag-invalid": "off", "unresolved-type": "off", "too-complex": "off" };
  const [flat, referring] = ["flatten", "reference"].map((inheritance) =>
    new TestProject(source, { inheritance, target, rules, roots: ["main.ts"] }).document(),
  );
  const names = Object.keys(flat.components.schemas).filter((name) => referring.components.schemas[name].allOf);
  const verdicts = names.flatMap((name) => {
    const [before, after] = [flat, referring].map((document) => judgeOf(document, target, name));
    return random
      .several(150, 150, () => valueOf(random))
      .map((value) => ({ name, value, before: before(value), after: after(value) }));
  });
  expect(verdicts.filter(({ before, after }) => before !== after).slice(0, 3), source).toEqual([]);
  // The agreement means something only if references and both verdicts are common.
  expect(names.length).toBeGreaterThan(HIERARCHIES);
  expect(verdicts.filter(({ before }) => before).length / verdicts.length).toSatisfy(
    (share: number) => share > 0.1 && share < 0.9,
  );
});
