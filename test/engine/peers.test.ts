// What the other generators read from a comment.
import { expect, test } from "vitest";
import { TestProject } from "../support/project";

const BASE = `/** A draft. */\ninterface Base {\n/** The title. @minLength 2 @default "none" */\ntitle?: string }\n`;
const INHERITED = { description: "The title.", type: "string" };

test.each<[string, object]>([
  ["interface Root extends Base { title: string }", INHERITED],
  ["interface Mid extends Base { title?: string } interface Root extends Mid { title: string }", INHERITED],
  ['interface Root extends Omit<Base, "x"> { title: string }', INHERITED],
  ['class Root implements Base { title = "" }', INHERITED],
  ["class Root implements Base { constructor(public title: string) {} }", INHERITED],
  ["interface Mid extends Base { title: string } type Root = Required<Mid>", INHERITED],
  ["interface Root extends Base {\n/** Own. */ title: string }", { description: "Own.", type: "string" }],
  [
    "interface Root extends Base {\n/** @inheritDoc */ title: string }",
    { ...INHERITED, minLength: 2, default: "none" },
  ],
  [
    'interface Root extends Base {\n/** {@inheritDoc} More. */ title: "ab" }',
    { description: "The title.\n\nMore.", type: "string", const: "ab", minLength: 2 },
  ],
  [
    "interface Root {\n/** {@inheritDoc Base.title} @minLength 3 */ title: string }",
    { ...INHERITED, minLength: 3, default: "none" },
  ],
  ["interface Root {\n/** @inheritdoc Root.title */ title: string }", { type: "string" }],
])("%s", (source, schema) => {
  const project = new TestProject(`${BASE}${source}\nexport type { Root };`, { roots: ["Root"] });
  expect(project.schemas().Root.properties.title).toEqual(schema);
});

test("a type inherits a description where it asks to, and follows an edit to it", () => {
  const project = new TestProject({
    "base.ts": BASE.replace("interface", "export interface"),
    "main.ts": `import type { Base } from "./base";
      /** @inheritDoc */ export interface A extends Base { title: string }
      export interface B extends Base {}
      /** {@inheritDoc Base} */ export type C = 1;`,
  });
  const descriptions = () => ["A", "B", "C"].map((name) => project.schemas()[name].description);
  expect(descriptions()).toEqual(["A draft.", undefined, "A draft."]);
  project.edit("base.ts", "A draft.", "A sketch.");
  project.edit("base.ts", "The title.", "The name.");
  expect(descriptions()).toEqual(["A sketch.", undefined, "A sketch."]);
  expect(project.schemas().A.properties.title.description).toBe("The name.");
});

function fieldSchema(comment: string, type: string, target = "json-schema-draft-07") {
  const project = new TestProject(`enum E { A = "a" }\nexport interface Root {\n/** ${comment} */\nf: ${type} }`, {
    target,
  });
  expect(project.reports()).toEqual([]);
  return project.schemas().Root.properties.f;
}

test.each([
  ["@default Times New Roman", "string", "Times New Roman"],
  ["@default out-${name}.csv", "string | null", "out-${name}.csv"],
  ["@defaultValue `auto`", 'number | "auto"', "auto"],
  ["@defaultValue `E.A`", "E", "a"],
  ["@default `LIMIT`", "number", undefined],
  ["@default twice the width", "number", undefined],
  ["@default the working folder", "string", undefined],
  ["@default process.cwd()", "string", undefined],
  ["@default right now", "Date", undefined],
])("%s on %s", (comment, type, value) => {
  expect(fieldSchema(comment, type).default).toBe(value);
});

test("remarks follow the description, and the keywords of JSON editors are extensions in OpenAPI", () => {
  const comment = "Plain.\n@remarks See {@link E}.\n@markdownDescription **Rich**\n@deprecationMessage Use `g`.";
  const common = { description: "Plain.\n\nSee E.", type: "string" };
  expect(fieldSchema(comment, "string")).toEqual({
    ...common,
    markdownDescription: "**Rich**",
    deprecationMessage: "Use `g`.",
  });
  for (const target of ["openapi-3.0", "openapi-3.1", "openapi-3.2"]) {
    expect(fieldSchema(comment, "string", target)).toEqual({
      ...common,
      "x-markdownDescription": "**Rich**",
      "x-deprecationMessage": "Use `g`.",
    });
  }
});

test.each(["Spot", "Readonly<Spot>"])("the members of a tuple have their tags in %s", (type) => {
  const spot = "type Spot = [\n/** North. @maximum 90 */ lat: number,\n/** @minimum 0 */ ...more: number[]];";
  const project = new TestProject(`${spot}\nexport type Root = ${type};`);
  project.judges([[90, 0]], [[91], [1, -1]]);
  expect(JSON.stringify(project.schemas())).toContain("North.");
});

test("an open union keeps its literals, and is no loss where there are no unions", () => {
  const literals = { type: "string", enum: ["a", "b"] };
  expect(fieldSchema("", '"a" | "b" | (string & {})')).toEqual({ anyOf: [literals, { type: "string" }] });
  expect(fieldSchema("", "1 | (number & {})").anyOf).toContainEqual({ type: "number", const: 1 });
  expect(fieldSchema("", '"a" | "b" | (string & {})', "swagger-2.0")).toMatchObject({ type: "string" });
});
