import { expect, test } from "vitest";
import { TestProject } from "../support/project";

const API = `export interface Pet { name: string }
export interface Unused { id: string }

/**
 * Find a pet
 * @operation GET /pets/{id}
 */
export interface GetPet {
  path: { id: string };
  responses: { 200: Pet };
}

/** @operation POST /pets */
export type AddPet = { body: Pet; responses: { 204: void } };
`;

const BASE = `openapi: 3.0.3
info: { title: Pets, version: "2" }
paths:
  /health: { get: { responses: { "200": { description: Up } } } }
`;

function referenceOf(project: TestProject, snippet?: string) {
  const [{ id }] = project.analysis.outputs();
  const subject = snippet === undefined ? undefined : project.at("main.ts", snippet);
  return project.analysis.reference(id, subject);
}

test.each([{}, { target: "swagger-2.0" }, { base: "base.yaml" }])("is the text that generate writes: %j", (config) => {
  const project = new TestProject({ "main.ts": API, "base.yaml": BASE }, config);
  const { text, errors, note } = referenceOf(project);
  expect([text, errors, note]).toEqual([project.generate({ format: "json" }).text, [], undefined]);
});

test("leads to the declaration of each operation and schema", () => {
  const project = new TestProject({ "main.ts": API, "base.yaml": BASE }, { base: "base.yaml", pathPrefix: "/v1" });
  expect(referenceOf(project).sources.map(({ part, location }) => [part, project.under(location)])).toEqual(
    expect.arrayContaining([
      [{ method: "get", path: "/v1/pets/{id}" }, "GetPet"],
      [{ method: "post", path: "/v1/pets" }, "AddPet"],
      [{ method: "get", path: "/health" }, "get"],
      [{ schema: "Pet" }, "Pet"],
    ]),
  );
});

test.each([
  ["Find a |pet", { method: "get", path: "/pets/{id}" }],
  ["200: |Pet", { method: "get", path: "/pets/{id}" }],
  ["body: Pet;| ", { method: "post", path: "/pets" }],
  ["interface |Pet", { schema: "Pet" }],
  ["|name: string", { schema: "Pet" }],
  ["interface |Unused", undefined],
  ["id: string }\n|\n", undefined],
])("opens at what holds the cursor: %j", (snippet, part) => {
  expect(referenceOf(new TestProject(API, { roots: ["Pet"] }), snippet).focus).toEqual(part);
});

test("shows a document with errors, and lists them", () => {
  const project = new TestProject(
    {
      "main.ts": `${API.replace("name: string", "name: Nmae; owner: Owner; other: import('./other').Pet")}
        /** @schemaName Pet owner */ interface Owner { broken: }
        /** @operation GET pets */ interface Bad { responses: { ok: Pet }; query: string }`,
      "other.ts": "export interface Pet { legs: number }",
    },
    {},
  );
  const { text, errors, sources } = referenceOf(project);
  const { text: generated, diagnostics } = project.generate();
  expect(generated).toBeUndefined();
  expect(errors).toEqual(diagnostics.filter(({ severity }) => severity === "error"));

  const { paths, components } = JSON.parse(text);
  expect(Object.keys(paths)).toEqual(["/pets", "/pets/{id}"]);
  // Each of the namesakes is there, and leads to its own declaration.
  const pets = sources.filter(({ location }) => project.under(location) === "Pet");
  expect(
    pets.map(({ part, location }) => [location.file, "legs" in components.schemas[part.schema].properties]),
  ).toEqual(
    expect.arrayContaining([
      [project.path("main.ts"), false],
      [project.path("other.ts"), true],
    ]),
  );
});

test("leaves out a base file that can't be joined, and says so", () => {
  const project = new TestProject({ "main.ts": API, "base.yaml": `${BASE}  /half: { get: [` }, { base: "base.yaml" });
  const { text, note, errors } = referenceOf(project);
  expect(Object.keys(JSON.parse(text).paths)).toEqual(["/pets", "/pets/{id}"]);
  expect(note).toContain("The base file is left out.");
  expect(errors[0].file).toBe(project.path("base.yaml"));
});

test("shows a JSON Schema document as OpenAPI, and says so", () => {
  const { text, target, note } = referenceOf(new TestProject(API, { target: "json-schema-draft-07" }));
  expect([target, Object.keys(JSON.parse(text).components.schemas)]).toEqual(["openapi-3.1", ["Pet", "Unused"]]);
  expect(note).toContain("JSON Schema draft-07");
});

test("finds a framework's operations as it finds ours", () => {
  const project = new TestProject(
    `import { Controller, Get, Module, Post } from "@nestjs/common";
    import { ApiOkResponse, ApiProperty } from "@nestjs/swagger";
    class Pet { @ApiProperty() name!: string }
    @Controller("pets")
    export class Pets {
      @Get() @ApiOkResponse({ type: Pet }) list() { return []; }
      @Post() add() { return "added"; }
    }
    @Module({ controllers: [Pets] }) export class App {}`,
    { framework: "nestjs" },
  );
  const { text, sources } = referenceOf(project);
  expect(text).toBe(project.generate().text);
  expect(sources.map(({ part, location }) => [part, project.under(location)])).toEqual([
    [{ method: "get", path: "/pets" }, "list"],
    [{ method: "post", path: "/pets" }, "add"],
    [{ schema: "Pet" }, "Pet"],
  ]);
  expect(["@|Get()", 'return |"added"', "class |Pet "].map((at) => referenceOf(project, at).focus)).toEqual(
    sources.map(({ part }) => part),
  );
});
