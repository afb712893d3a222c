import { describe, expect, test } from "vitest";
import { assemble } from "../../server/src/emit/assemble";
import { dialectOf } from "../../server/src/emit/dialects";
import { TARGETS, type Target } from "../../server/src/model/target";
import { documentOf, judgeOf, faultsOf, nothing, number, publication, record, ref, schemasIn, string } from "./support";

const SUBSETS: Target[] = ["openapi-3.0", "swagger-2.0"];
const SWAGGER: Target[] = ["swagger-2.0"];
const BEFORE_2020: Target[] = [...SUBSETS, "json-schema-draft-07"];

const tuple = (...prefixItems: object[]) => ({
  type: "array",
  prefixItems,
  items: false,
  minItems: prefixItems.length,
});
const SHARED = {
  User: record({ id: string }),
  Cat: record({ kind: { type: "string", const: "cat" }, name: string, lives: number }),
  Dog: record({ kind: { type: "string", const: "dog" }, name: string }),
  Pair: tuple(string, number),
  Swapped: tuple(number, string),
};
const pet = {
  oneOf: [ref("Cat"), ref("Dog")],
  discriminator: { propertyName: "kind", mapping: { cat: "#/$defs/Cat", dog: "#/$defs/Dog" } },
};

/** `lost` values are invalid, but accepted by the targets in `widens`. */
const CASES: Record<
  string,
  { schema: object; valid: unknown[]; invalid: unknown[]; lost?: unknown[]; widens?: Target[] }
> = {
  "a nullable string": { schema: { type: ["string", "null"] }, valid: ["a", null], invalid: [1] },
  "a nullable reference": { schema: { anyOf: [ref("User"), nothing] }, valid: [{ id: "a" }, null], invalid: [{}, 1] },
  "a nullable enum": { schema: { type: ["string", "null"], enum: ["a", null] }, valid: ["a", null], invalid: ["b"] },
  "a nullable constant": {
    schema: { anyOf: [{ ...string, const: "a" }, nothing] },
    valid: ["a", null],
    invalid: ["b"],
  },
  "null alone": { schema: nothing, valid: [null], invalid: [{}, "", 0] },
  "an enum of mixed types": { schema: { enum: ["a", 1, null] }, valid: ["a", 1, null], invalid: ["1", 2] },
  "a falsy constant": { schema: { const: false }, valid: [false], invalid: [true, 0, null] },
  "siblings of a reference": {
    schema: { ...ref("User"), description: "Who", maxProperties: 1 },
    valid: [{ id: "a" }],
    invalid: [{}, { id: "a", more: 1 }],
  },
  "exclusive bounds": {
    schema: { ...number, exclusiveMinimum: 0, exclusiveMaximum: 1 },
    valid: [0.5],
    invalid: [0, 1],
  },
  "two bounds on each side": {
    schema: { ...number, minimum: 1, exclusiveMinimum: 0, maximum: 3, exclusiveMaximum: 3 },
    valid: [1, 2],
    invalid: [0.5, 3],
  },
  "a tuple of one type": { schema: tuple(number, number), valid: [[1, 2]], invalid: [[1], [1, 2, 3], [1, "a"]] },
  "a tuple of mixed types": {
    schema: ref("Pair"),
    valid: [["a", 1]],
    invalid: [["a"], ["a", 1, 1]],
    lost: [[1, "a"]],
    widens: SUBSETS,
  },
  "a tuple with a rest": {
    schema: { ...tuple(string), items: number },
    valid: [["a"], ["a", 1, 2]],
    invalid: [[]],
    lost: [["a", "b"]],
    widens: SUBSETS,
  },
  "an array of anything": { schema: { type: "array" }, valid: [[], [1, null]], invalid: [{}] },
  "an array of nothing": { schema: { type: "array", items: false }, valid: [[]], invalid: [[1]] },
  "a list of types": {
    schema: { type: ["string", "array", "null"], minLength: 2, items: number },
    valid: ["ab", [1], null],
    invalid: [],
    lost: ["a", ["a"], 1],
    widens: SWAGGER,
  },
  "boolean subschemas": {
    schema: { type: "object", properties: { any: true, none: false, never: { not: {} } }, required: [] },
    valid: [{}, { any: null }],
    invalid: [{ none: "" }, { none: null }, { never: "a" }],
  },
  "fields named like keywords": {
    schema: record({ const: string, $ref: string, type: number, discriminator: string, examples: nothing }),
    valid: [{ const: "", $ref: "", type: 1, discriminator: "", examples: null }],
    invalid: [{ const: "", $ref: "", type: 1, discriminator: 1, examples: null }],
  },
  "typed keys": {
    schema: { type: "object", propertyNames: { pattern: "^u" }, additionalProperties: number },
    valid: [{ u1: 1 }],
    invalid: [{ u1: "a" }],
    lost: [{ x: 1 }],
    widens: SUBSETS,
  },
  "key patterns in a closed object": {
    schema: { ...record({ id: string }), patternProperties: { "^x-": number }, additionalProperties: false },
    valid: [{ id: "a", "x-a": 1 }],
    invalid: [{ id: "a", "x-a": "b" }],
    lost: [{ id: "a", other: 1 }],
    widens: SUBSETS,
  },
  "a discriminated union": {
    schema: pet,
    valid: [
      { kind: "cat", name: "Tom", lives: 9 },
      { kind: "dog", name: "Rex" },
    ],
    invalid: [{ kind: "cow", name: "Io" }, { kind: "dog" }, null],
    lost: [{ kind: "cat", name: "Tom" }],
    widens: SWAGGER,
  },
  "oneOf members that widening makes overlap": {
    schema: { oneOf: [ref("Pair"), ref("Swapped")] },
    valid: [
      ["a", 1],
      [1, "a"],
    ],
    invalid: [[1]],
    lost: [[1, 1]],
    widens: SUBSETS,
  },
  "not, over something widened": {
    schema: { not: ref("Pair") },
    valid: [[1, "a"]],
    invalid: [],
    lost: [["a", 1]],
    widens: SUBSETS,
  },
  "if, over something widened": {
    schema: { if: { properties: { a: true }, unevaluatedProperties: false }, then: { required: ["a"] } },
    valid: [{ a: 1 }, { b: 1 }],
    invalid: [],
    lost: [{}],
    widens: BEFORE_2020,
  },
  "a waived contains": {
    schema: { type: "array", contains: string, minContains: 0, maxContains: 1 },
    valid: [[1], ["a"]],
    invalid: [1],
    lost: [["a", "b"]],
    widens: BEFORE_2020,
  },
  dependencies: {
    schema: { type: "object", dependentRequired: { a: ["b"] }, dependentSchemas: { a: ref("User") } },
    valid: [{}, { a: 1, b: 1, id: "" }],
    invalid: [[]],
    lost: [
      { a: 1, id: "" },
      { a: 1, b: 1 },
    ],
    widens: SUBSETS,
  },
};

describe.each(TARGETS)("%s", (target) => {
  const { refPrefix } = dialectOf(target);

  test.each(Object.entries(CASES))("%s", async (_, { schema, valid, invalid, lost = [], widens = [] }) => {
    const document = documentOf(target, { Root: schema, ...SHARED });
    expect(await faultsOf(document)).toEqual([]);
    const accepted = [...valid, ...invalid, ...lost].filter(judgeOf(document, target));
    expect(accepted).toEqual(widens.includes(target) ? [...valid, ...lost] : valid);
  });

  test("keeps __proto__ as the name of a component and of a field", () => {
    const schemas = JSON.parse(`{"__proto__": {"properties": {"__proto__": {"$ref": "#/$defs/__proto__"}}}}`);
    expect(JSON.stringify(schemasIn(documentOf(target, schemas)))).toBe(
      `{"__proto__":{"properties":{"__proto__":{"$ref":"${refPrefix}__proto__"}}}}`,
    );
  });

  test("leaves data that looks like a schema alone", () => {
    const data = { $ref: "#/$defs/User", const: 1, type: ["string", "null"] };
    expect(dialectOf(target).schema({ default: data, "x-data": data })).toEqual({ default: data, "x-data": data });
  });

  test("moves a reference into a component, escapes and all", () => {
    expect(dialectOf(target).schema(ref("User/properties/a~1b%20c"))).toEqual({
      $ref: `${refPrefix}User/properties/a~1b%20c`,
    });
  });

  test("doesn't change its input", () => {
    const schemas = {
      ...SHARED,
      ...Object.fromEntries(Object.values(CASES).map(({ schema }, i) => [`C${i}`, schema])),
    };
    const before = JSON.stringify(schemas);
    assemble(publication(schemas), { target, inline: true, browsable: true });
    expect(JSON.stringify(schemas)).toBe(before);
  });

  test("follows a long chain of references without recursion", () => {
    const chain = Array.from({ length: 20_000 }, (_, i) => [`T${i}`, record({ next: ref(`T${i + 1}`) })]);
    const schemas = { Root: { oneOf: [ref("T0"), string] }, ...Object.fromEntries(chain), T20000: SHARED.Pair };
    const { Root } = schemasIn(documentOf(target, schemas));
    expect(Object.keys(Root)).toEqual([
      { "openapi-3.0": "anyOf", "swagger-2.0": "x-anyOf" }[target as string] ?? "oneOf",
    ]);
  });
});

test.each([
  ["json-schema-2020-12", { $ref: "#/$defs/User", $defs: { User: SHARED.User } }],
  ["json-schema-draft-07", { allOf: [{ $ref: "#/definitions/User" }], definitions: { User: SHARED.User } }],
] as const)("a document of %s applies its subject itself", (target, expected) => {
  const { $schema, ...document } = documentOf(target, { User: SHARED.User }, { subject: ref("User") });
  expect($schema).toContain(target.replace("json-schema-", ""));
  expect(document).toEqual(expected);
});

describe("spelling", () => {
  const spell = (target: Target, schema: any, others = {}) =>
    schemasIn(documentOf(target, { Root: schema, ...SHARED, ...others })).Root;

  test("a nullable reference", () => {
    const schema = { description: "Who", anyOf: [ref("User"), nothing] };
    expect(spell("openapi-3.0", schema)).toEqual({
      description: "Who",
      anyOf: [{ $ref: "#/components/schemas/User" }, { type: "string", nullable: true, enum: [null] }],
    });
    expect(spell("swagger-2.0", schema)).toEqual({
      description: "Who",
      allOf: [{ $ref: "#/definitions/User" }],
      "x-nullable": true,
    });
  });

  test("null joins a member that is written in place", () => {
    expect(spell("openapi-3.0", { anyOf: [{ type: "array", items: string }, nothing] })).toEqual({
      type: "array",
      nullable: true,
      items: string,
    });
  });

  test("annotations", () => {
    const schema = { ...string, format: "byte", examples: ["YQ==", "Yg=="], deprecated: true, writeOnly: true };
    const older = { ...string, format: "byte", example: "YQ==" };
    expect(spell("openapi-3.1", schema)).toEqual({ ...schema, contentEncoding: "base64" });
    expect(spell("openapi-3.0", schema)).toEqual({ ...older, deprecated: true, writeOnly: true });
    expect(spell("swagger-2.0", schema)).toEqual({ ...older, "x-deprecated": true, "x-writeOnly": true });
    expect(spell("openapi-3.1", { example: 1 })).toEqual({ examples: [1] });
    expect(spell("openapi-3.1", { format: "binary" }).contentMediaType).toBe("application/octet-stream");
  });

  test("a discriminator stays in OpenAPI 3 alone, even over widened members", () => {
    const Dog = record({ kind: { const: "dog" }, at: ref("Pair") });
    const kept = TARGETS.filter((target) => spell(target, pet, { Dog }).discriminator);
    expect(kept).toEqual(["openapi-3.2", "openapi-3.1", "openapi-3.0"]);
    expect(spell("openapi-3.0", pet, { Dog })).toEqual(
      JSON.parse(JSON.stringify(pet).replaceAll("$defs", "components/schemas")),
    );
  });

  test("keywords that 3.0 lacks become registered extensions", () => {
    const schema = { type: "object", propertyNames: ref("User"), if: { const: 1 }, then: false };
    expect(dialectOf("openapi-3.0").schema(schema)).toEqual({
      type: "object",
      "x-jsonschema-propertyNames": { $ref: "#/components/schemas/User" },
      "x-jsonschema-if": { const: 1 },
      "x-jsonschema-then": false,
    });
  });

  test("a labelled tuple of one type is a plain array", () => {
    const point = tuple({ ...number, title: "x" }, { ...number, title: "y" });
    expect(spell("openapi-3.0", point)).toEqual({ type: "array", items: number, minItems: 2, maxItems: 2 });
  });

  test("Swagger keeps what a union's members share", () => {
    expect(spell("swagger-2.0", pet)).toEqual({
      ...record({ kind: { type: "string", enum: ["cat", "dog"] }, name: string }),
      "x-anyOf": [{ $ref: "#/definitions/Cat" }, { $ref: "#/definitions/Dog" }],
    });
    const enums = { A: { ...string, enum: ["a"] }, B: { anyOf: [{ const: "b" }, nothing] } };
    expect(spell("swagger-2.0", { anyOf: [ref("A"), ref("B")] }, enums)).toMatchObject({
      type: "string",
      enum: ["a", "b"],
      "x-nullable": true,
    });
  });

  test("Swagger ends on a union of recursive members", () => {
    const either = { anyOf: [ref("A"), ref("B")] };
    const others = { A: record({ next: either, a: string }), B: record({ next: either }) };
    expect(spell("swagger-2.0", either, others).properties).toEqual({ next: { type: "object" } });
  });

  test("Swagger doesn't require a read-only field", () => {
    expect(spell("swagger-2.0", record({ id: { ...string, readOnly: true }, name: string })).required).toEqual([
      "name",
    ]);
  });
});

test("lost keywords are those that would have rejected something", () => {
  const schema = {
    title: "",
    contentEncoding: "base64",
    contains: string,
    maxContains: 1,
    propertyNames: string,
    not: number,
  };
  expect(Object.fromEntries(TARGETS.map((target) => [target, dialectOf(target).lostKeywords(schema)]))).toEqual({
    "openapi-3.2": [],
    "openapi-3.1": [],
    "openapi-3.0": ["contains", "maxContains"],
    "swagger-2.0": ["contains", "maxContains", "not"],
    "json-schema-2020-12": [],
    "json-schema-draft-07": ["maxContains"],
  });
});
