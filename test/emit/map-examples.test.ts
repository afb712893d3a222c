import { describe, expect, test } from "vitest";
import { assemble } from "../../server/src/emit/assemble";
import { TARGETS } from "../../server/src/model/target";
import { documentOf, judgeOf, number, publication, record, ref, schemasIn, string } from "./support";

const map = (values: unknown, keys?: object) => ({
  type: "object",
  additionalProperties: values,
  ...(keys && { propertyNames: keys }),
});
const UserId = { ...string, format: "uuid" };
const exampleIn = (schema: any) => schema.example ?? schema.examples?.[0];

describe.each(TARGETS)("%s", (target) => {
  test.each([
    ["a format", map(number, ref("UserId")), /^[\da-f]{8}-/],
    ["a pattern", map(number, { pattern: "^sku_[0-9]+$" }), /^sku_\d+$/],
    ["key patterns", { ...map(false), patternProperties: { "^x-": string } }, /^x-/],
    ["a format, and null", { ...map(number, UserId), type: ["object", "null"] }, /^[\da-f]{8}-/],
    ["a format, and itself as values", map(ref("Root"), UserId), /^[\da-f]{8}-/],
  ])("a map whose keys have %s shows such keys", (_, Root, key) => {
    const document = documentOf(target, { Root, UserId });
    const example = exampleIn(schemasIn(document).Root);
    expect(Object.keys(example)[0]).toMatch(key);
    expect(judgeOf(document, target)(example)).toBe(true);
  });
});

test("a plain map has an example only in a document that is browsed", () => {
  const schemas = { Root: record({ scores: map(number) }) };
  const example = (document: any) => exampleIn(schemasIn(document).Root.properties.scores);
  const operations = [{ method: "get", path: "/", id: "get", tags: [], parameters: [], responses: [] }];
  expect(example(documentOf("openapi-3.0", schemas))).toBeUndefined();
  expect(Object.values(example(documentOf("openapi-3.0", schemas, { operations })))).toContainEqual(expect.any(Number));
  expect(example(assemble(publication(schemas), { target: "openapi-3.0", browsable: true }))).toBeDefined();
});

test("what Swagger makes of a union of maps has an example too", () => {
  const { Root } = schemasIn(
    documentOf("swagger-2.0", { Root: { anyOf: [map(number, UserId), map(string, UserId)] } }),
  );
  expect(Root.additionalProperties).toEqual({});
  expect(Object.keys(Root.example)).toHaveLength(2);
});

test("the user's own example stays alone", () => {
  const Root = { ...map(number, UserId), examples: [{}] };
  expect(schemasIn(documentOf("openapi-3.1", { Root })).Root).toEqual(Root);
});

test("a large value is shown once, with its required fields", () => {
  const optional = Object.fromEntries(Array.from({ length: 100 }, (_, i) => [`field${i}`, string]));
  const Large = { type: "object", properties: { id: { const: 1 }, ...optional }, required: ["id"] };
  const { Root } = schemasIn(documentOf("openapi-3.1", { Root: map(ref("Large"), UserId), Large }));
  expect(Object.values(exampleIn(Root))).toEqual([{ id: 1 }]);
});
