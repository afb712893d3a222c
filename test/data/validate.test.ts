import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkValue, createValidator, spell } from "../../server/src/data/validate";
import { object, ref } from "./schemas";

const text = { type: "string" };
const number = { type: "number" };

function errors(schema, value) {
  return createValidator(schema)(value)
    .kept.map(spell)
    .map(({ path, message }) => `${path}: ${message}`);
}

test.each([
  [{ type: ["string", "null"] }, 5, "$: expected a string or null, found 5"],
  [{ ...text, enum: ["a", "b"] }, 5, '$: expected "a" or "b", found 5'],
  [{ ...text, format: "uuid" }, "x", '$: expected a UUID, found "x"'],
  [{ ...text, format: "byte" }, "!\nAAAA", '$: expected base64 text, found "!\\nAAAA"'],
  [{ ...text, pattern: "^[\\w-.]+$" }, "a b", '$: expected a string that matches ^[\\w-.]+$, found "a b"'],
  [{ ...text, minLength: 2 }, "😀", "$: expected at least 2 characters, found 1"],
  [{ ...number, format: "uint8" }, 256, "$: expected an integer from 0 to 255, found 256"],
  [{ type: "integer", format: "int8", minimum: -128, maximum: 127 }, 128, "$: expected at most 127, found 128"],
  [{ ...number, multipleOf: 0.01 }, 0.015, "$: expected a multiple of 0.01, found 0.015"],
  [{ prefixItems: [text], items: false, minItems: 1, maxItems: 1 }, ["a", 1], "$: expected exactly 1 item, found 2"],
  [{ prefixItems: [text], items: false }, ["a", 1], "$: expected at most 1 item, found 2"],
  [{ uniqueItems: true }, [{ valueOf: 1 }, 2, { valueOf: 1 }], "$[2]: expected unique items, found a repeat of item 0"],
  [{ contains: { const: 1 } }, [2, 3], '$: expected at least 1 item matching {"const":1}'],
  [object({ "": text }), {}, '$: missing field "" (a string)'],
  [object({ toString: number }), {}, '$: missing field "toString" (a number)'],
  [object({ ["__proto__"]: number }), JSON.parse('{"__proto__": "x"}'), '$.__proto__: expected a number, found "x"'],
  [object({ "a/b~": object({ 0: text }) }), { "a/b~": { 0: 1 } }, '$["a/b~"]["0"]: expected a string, found 1'],
  [
    { ...object({}, { name: text }), additionalProperties: false },
    { Nme: "" },
    '$.Nme: unknown field "Nme"; did you mean "name"?',
  ],
  [{ propertyNames: { format: "uuid" } }, { x: 1 }, '$.x: invalid key: expected a UUID, found "x"'],
  [object({}, { gone: false }), { gone: 1 }, "$.gone: expected no value, found 1"],
  [{ if: number, then: { minimum: 1 } }, 0, "$: expected at least 1, found 0"],
  [{ oneOf: [number, { minimum: 0 }] }, 1, "$: matches several alternatives, where it must match exactly one"],
  [
    { allOf: [object({ a: text }), object({ b: text })], unevaluatedProperties: false },
    { a: "", b: "", c: "" },
    '$.c: unknown field "c"',
  ],
])("%j refuses %j", (schema, value, error) => expect(errors(schema, value)).toEqual([error]));

test.each([
  [{ ...number, multipleOf: 0.01 }, 19.99],
  [{ ...text, format: "password" }, ""],
  [{ ...text, format: "binary" }, "\0"],
  [{ ...text, format: "constructor" }, "an unknown format allows all"],
  [{ ...text, format: "url" }, "http://localhost:3000"],
  [{ ...number, format: "uint64" }, 2 ** 63],
  [{ ...object({ ["__proto__"]: number }), additionalProperties: false }, JSON.parse('{"__proto__": 1}')],
])("%j accepts %j", (schema, value) => expect(errors(schema, value)).toEqual([]));

describe("a union", () => {
  const $defs = {
    Circle: object({ kind: { const: "circle" }, radius: number }),
    Square: object({ kind: { const: "square" }, side: number }),
    Shape: { oneOf: [ref("Circle"), ref("Square")], discriminator: { propertyName: "kind" } },
    Card: object({ number: text, expiry: text }),
    Bank: object({ iban: text, holder: text }),
  };
  const shape = { ...object({ shape: { anyOf: [ref("Shape"), { type: "null" }] } }), $defs };

  test.each([
    [{ kind: "square", side: "1", radius: "x" }, '$.shape.side: expected a number, found "1"'],
    [{ kind: "oval" }, '$.shape.kind: expected "circle" or "square", found "oval"'],
    [{ side: 1 }, '$.shape: missing field "kind" ("circle" or "square")'],
    [[], "$.shape: expected null or an object, found an array"],
  ])("with a discriminator explains %j by one member", (value, error) => {
    expect(errors(shape, { shape: value })).toEqual([error]);
  });

  test("of pairs is told apart by the first item", () => {
    const pair = (tag, body) => ({ type: "array", prefixItems: [{ const: tag }, body] });
    expect(errors({ anyOf: [pair("a", text), pair("b", number)] }, ["b", ""])).toEqual([
      '$[1]: expected a number, found ""',
    ]);
  });

  test("without a discriminator names the closest member", () => {
    expect(errors({ anyOf: [ref("Card"), ref("Bank")], $defs }, { iban: "x" })).toEqual([
      '$: missing field "holder" (a string) (in Bank, the closest of 2 alternatives)',
    ]);
  });

  test("whose members overlap ends on a deep tree", () => {
    const members = ["a", "b", "c"].map((key) => object({ next: ref("Node") }, { [key]: text }));
    let value: any = 1;
    for (let depth = 0; depth < 60; depth++) value = { next: value };
    expect(errors({ ...ref("Node"), $defs: { Node: { anyOf: members } } }, value)).toHaveLength(1);
  });
});

test("a chain of thousands of types compiles", () => {
  const links = Array.from({ length: 5000 }, (_, n) => [`T${n}`, object({}, { next: ref(`T${n + 1}`) })]);
  const schema = { ...ref("T0"), $defs: { ...Object.fromEntries(links), T5000: text } };
  expect(errors(schema, { next: { next: 1 } })).toEqual(["$.next.next: expected an object, found 1"]);
});

test.each([
  [{ pattern: "^(a+)+$" }, "takes too long"],
  [{ pattern: "^a*a*a*a*a*a*a*a*a*a*a*a*$" }, "takes too long"],
  [{ pattern: "(" }, "the schema is invalid"],
  [{ $ref: "other.json" }, "outside itself"],
  [{ anyOf: [{ $ref: "#" }] }, "nested too deeply"],
])("%j gives a problem instead of a verdict", (schema, problem) => {
  expect(checkValue(schema, `${"a".repeat(80)}!`, 20)).toEqual({ problem: expect.stringContaining(problem) });
});

test("the verdict is that of a stock Ajv, and a refusal has a reason", () => {
  const key = fc.constantFrom("a", "b", "c");
  const scalar = fc.constantFrom<any>(null, true, 0, 1.5, "a", "b");
  const { schema, value } = fc.letrec<Record<string, any>>((tie) => {
    const some = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
    const tagged = fc.record(
      {
        type: fc.constant("object"),
        properties: fc.dictionary(key, fc.record({ const: scalar })),
        required: fc.uniqueArray(key),
      },
      { requiredKeys: ["properties"] },
    );
    return {
      value: fc.oneof(
        { maxDepth: 2 },
        scalar,
        fc.array(tie("value"), { maxLength: 3 }),
        fc.dictionary(key, tie("value"), { noNullPrototype: true }),
      ),
      schema: fc.oneof(
        { maxDepth: 3 },
        fc.oneof(
          scalar.map((it) => ({ const: it })),
          fc.constantFrom<any>({}, text, number, { type: "integer" }, { uniqueItems: true }),
        ),
        fc.record({ anyOf: some }),
        fc.record({ oneOf: some }),
        fc.record({ allOf: some }),
        fc.record({ not: tie("schema") }),
        fc.record(
          { type: fc.constant("array"), prefixItems: some, items: fc.oneof(fc.boolean(), tie("schema")) },
          { requiredKeys: [] },
        ),
        fc.record(
          { contains: tie("schema"), minContains: fc.nat(2), maxContains: fc.integer({ min: 2, max: 3 }) },
          { requiredKeys: ["contains"] },
        ),
        fc.record({ oneOf: fc.array(tagged, { minLength: 2, maxLength: 4 }) }),
        fc.record(
          {
            type: fc.constant("object"),
            properties: fc.dictionary(key, tie("schema")),
            required: fc.uniqueArray(key),
            additionalProperties: fc.oneof(fc.boolean(), tie("schema")),
            patternProperties: fc.dictionary(fc.constantFrom("^a", "[ab]"), tie("schema")),
            propertyNames: fc.record({ enum: fc.uniqueArray(key, { minLength: 1 }) }),
          },
          { requiredKeys: ["properties"] },
        ),
      ),
    };
  });
  const ajv = new Ajv2020({ strict: false, allErrors: true });
  const property = fc.property(schema, fc.array(value, { minLength: 20, maxLength: 20 }), (drawn, values) => {
    const ours = createValidator(drawn);
    const stock = ajv.compile(drawn);
    for (const each of values) expect(ours(each).kept.length === 0, JSON.stringify(each)).toBe(stock(each));
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 150) });
});
