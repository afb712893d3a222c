import { Ajv2020 } from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkedExample } from "../../server/src/data/example";
import { exampleOf } from "../../server/src/emit/example/example";
import { FORMATS } from "../../server/src/model/tags";
import { object, ref } from "./schemas";

const text = { type: "string" };
const UUID = /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-a[0-9a-f]{3}-[0-9a-f]{12}$/;

/** Judges with a stock Ajv, which shares no code with the product's validator. */
function errorsOf(schema, value) {
  const ajv = addFormats(new Ajv2020({ strict: false, logger: false, validateSchema: false, multipleOfPrecision: 6 }));
  ajv.validate(schema, value);
  return ajv.errors;
}

function valueOf(schema) {
  const example: any = checkedExample(schema);
  expect(example.problem).toBeUndefined();
  expect(errorsOf(schema, example.value)).toBeNull();
  return example.value;
}

describe("an example meets", () => {
  test.each(FORMATS)("the format %s", (format) => {
    const type = /int|float|double/.test(format) && format !== "json-pointer" ? "number" : "string";
    expect(new Set(valueOf({ type: "array", items: { type, format }, minItems: 3, uniqueItems: true })).size).toBe(3);
  });

  test.each([
    [{ type: "integer", minimum: 18, maximum: 30 }, 18],
    [{ type: "integer", exclusiveMaximum: -5 }, -6],
    [{ type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 }, 0.5],
    [{ type: "number", minimum: 0.25, maximum: 0.35, multipleOf: 0.1 }, 0.3],
    [{ type: "integer", multipleOf: 0.3 }, 3],
    [{ type: "integer", minimum: 1000, multipleOf: 7 }, 1001],
    [{ type: "string", maxLength: 0 }, ""],
    [{ type: "string", minLength: 6 }, "textxx"],
    [{ enum: [null, "a", "b"] }, "a"],
    [{ type: "string", enum: ["a", "bcd"], minLength: 2 }, "bcd"],
    [{ type: "array", prefixItems: [{ const: 1 }, text], items: false }, [1, "text"]],
    [{ type: "array", items: { type: "integer" }, contains: { minimum: 9 } }, [9]],
    [{ type: "boolean", not: { const: true } }, false],
    [{ oneOf: [{ type: "integer" }, { type: "integer", minimum: 0 }, text] }, "text"],
    [{ ...object({ a: { type: "integer" } }), if: { required: ["a"] }, then: object({ a: { const: 7 } }) }, { a: 7 }],
  ])("%j", (schema, expected) => expect(valueOf(schema)).toEqual(expected));

  test.each([
    { pattern: "^[A-Z]{2}-\\d{4}$" },
    { pattern: "^[a-z0-9]+(?:-[a-z0-9]+)*$", minLength: 40 },
    { pattern: "^usr_.*$", maxLength: 5 },
    { pattern: "^(?=.*[A-Z])(?=.*\\d)(?=.*[^\\w]).{12,}$" },
    { pattern: "^\\p{Lu}\\p{Script=Greek}+$" },
    { pattern: "^(?<area>\\d{3})-(a|b)\\2\\k<area>$" },
    { pattern: "^(?!admin$)[^\\s@]+@[^\\s@]+$" },
    { pattern: "@corp\\.com$", format: "email" },
    { pattern: "^https://cdn\\.", format: "uri" },
    { pattern: "^2030-", format: "date" },
    { allOf: [{ pattern: "^a" }, { pattern: "z$" }] },
    { format: "email", maxLength: 8 },
    { format: "uri", minLength: 60 },
  ])("%j", (constraints) => expect(valueOf({ ...text, ...constraints })).toBeTypeOf("string"));
});

test("a map's keys have its key type", () => {
  const $defs = { UserId: { ...text, format: "uuid" } };
  const map = valueOf({ type: "object", propertyNames: ref("UserId"), additionalProperties: text, $defs });
  expect(Object.keys(map)).toEqual([expect.stringMatching(UUID), expect.stringMatching(UUID)]);
});

test("number keys look like ordinary numbers", () => {
  const propertyNames = { pattern: "^-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?$" };
  expect(Object.keys(valueOf({ type: "object", propertyNames, additionalProperties: text }))).toEqual(["1", "2"]);
});

test("a field's name hints at its value", () => {
  const User = object({ name: text, contactEmail: text, created_at: text, age: { type: "integer" }, mood: text });
  expect(valueOf({ ...ref("User"), $defs: { User } })).toEqual({
    name: "Ada Lovelace",
    contactEmail: "ada@example.com",
    created_at: "2024-01-15T09:30:00Z",
    age: 36,
    mood: "mood",
  });
});

test("the author's examples and defaults win, unless they are invalid", () => {
  const schema = object({
    a: { ...text, examples: [1, "given"], default: "other" },
    b: { type: "integer", default: 5 },
    c: { ...object({ n: { type: "integer" } }), examples: [{ n: "wrong" }] },
  });
  expect(valueOf(schema)).toEqual({ a: "given", b: 5, c: { n: 1 } });
});

test("odd keys are own properties", () => {
  const schema = object(JSON.parse('{"__proto__": {"const": 1}, "": {"const": 2}, "toString": {"const": 3}}'));
  expect(JSON.stringify(checkedExample(schema))).toBe('{"value":{"__proto__":1,"":2,"toString":3}}');
});

test("a recursive type shows one level of itself", () => {
  const Tree = object({ children: { type: "array", items: ref("Tree") } }, { parent: ref("Tree") });
  const leaf = { children: [] };
  expect(valueOf({ ...ref("Tree"), $defs: { Tree } })).toEqual({ children: [leaf], parent: leaf });
});

test("a union finds the member that ends the recursion", () => {
  const operators = Array.from({ length: 30 }, (_, op) => object({ op: { const: op }, l: ref("E"), r: ref("E") }));
  const $defs = { E: { anyOf: [...operators, object({ n: { const: 0 } })] } };
  expect(valueOf({ ...ref("E"), $defs })).toEqual({ op: 0, l: { n: 0 }, r: { n: 0 } });
});

test("the minimal form has one entry and no optional field", () => {
  const map = { type: "object", additionalProperties: ref("Item") };
  const example = exampleOf(map, () => object({ a: text }, { b: text }), { minimal: true });
  expect(example).toEqual({ value: { key: { a: "a" } } });
});

test.each([
  [object({ a: false }), "$.a allows no value"],
  [
    object({ n: { type: "integer", minimum: 5, maximum: 4 } }),
    "$.n has no value that could be found for type integer, minimum 5, maximum 4",
  ],
  [{ ...ref("Loop"), $defs: { Loop: object({ next: ref("Loop") }) } }, "$.next.next must contain itself, without end"],
  [{ type: "array", items: { type: "boolean" }, minItems: 3, uniqueItems: true }, "$[2] has too few different values"],
  [{ type: "array", minItems: 1e9 }, "the type needs more than 10000 items"],
  [{ ...text, pattern: "^(a+)+b(?<!b)$", minLength: 60 }, "the type has no value that could be found for"],
])("says why there is none: %#", (schema, problem) => {
  expect(checkedExample(schema)).toEqual({ problem: expect.stringContaining(problem) });
});

test("a chain of thousands of types ends with a reason", () => {
  const links = Array.from({ length: 5000 }, (_, n) => [`T${n}`, object({ next: ref(`T${n + 1}`) })]);
  const example = checkedExample({ ...ref("T0"), $defs: { ...Object.fromEntries(links), T5000: text } });
  expect(example).toEqual({ problem: expect.stringContaining("levels deep") });
});

/** Schemas that have a value by construction. */
const satisfiable = fc.letrec<Record<string, any>>((tie) => {
  const small = fc.nat(4);
  const key = fc.constantFrom("id", "name", "email", "createdAt", "price", "a b", "é", "0");
  const keyType = fc.constantFrom({}, { format: "uuid" }, { pattern: "^k[0-9]{2}$" }, { enum: ["p", "q", "r", "s"] });
  const patterns = ["^[a-f]+$", "^\\d+(\\.\\d+)?$", "^[A-Z]\\w*$", "x", "^(ab|c)*$", "^[^a-z0-9]+$"];
  const number = fc
    .tuple(fc.integer({ min: -500, max: 500 }), fc.constantFrom(1, 3, 0.5, 0.1, 0.01), small, fc.boolean())
    .map(([count, step, slack, open]) => ({
      type: "number",
      multipleOf: step,
      [open ? "exclusiveMinimum" : "minimum"]: (count - slack - 0.5) * step,
      maximum: (count + 0.5) * step,
    }));
  const string = fc
    .tuple(fc.constantFrom(...patterns), fc.integer({ min: 1, max: 30 }), small)
    .map(([pattern, minLength, slack]) => ({ ...text, pattern, minLength, maxLength: minLength + slack }));
  const distinct = fc.constantFrom(
    text,
    { type: "integer", maximum: 0 },
    object({ a: { type: "boolean" }, b: { type: "boolean" } }),
  );
  return {
    schema: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        number,
        string,
        fc.constantFrom({}, { type: ["null", "boolean"] }, { enum: [1, "a"] }, { ...text, format: "date" }),
      ),
      fc.tuple(tie("schema"), small).map(([items, minItems]) => ({ type: "array", items, minItems })),
      fc.tuple(distinct, small).map(([items, minItems]) => ({ type: "array", items, minItems, uniqueItems: true })),
      fc
        .array(tie("schema"), { minLength: 1, maxLength: 3 })
        .map((prefixItems) => ({ type: "array", prefixItems, minItems: prefixItems.length, items: false })),
      fc
        .array(tie("schema"), { minLength: 1, maxLength: 3 })
        .map((members) => ({ anyOf: [object({ self: ref("Root") }), ...members] })),
      fc.tuple(keyType, tie("schema"), small).map(([propertyNames, additionalProperties, minProperties]) => ({
        type: "object",
        propertyNames,
        additionalProperties,
        minProperties,
      })),
      fc
        .dictionary(key, tie("schema"), { maxKeys: 4, noNullPrototype: true })
        .map((fields) => ({ ...object(fields, { again: ref("Root") }), additionalProperties: false })),
    ),
  };
}).schema;

test("every satisfiable schema gets a valid example, and always the same", () => {
  const property = fc.property(satisfiable, (Root) => {
    const schema = { ...ref("Root"), $defs: { Root } };
    expect(checkedExample(schema)).toEqual({ value: valueOf(schema) });
    const unaided: any = exampleOf(ref("Root"), () => Root, { minimal: true });
    expect(errorsOf(schema, unaided.value)).toBeNull();
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 150) });
});
