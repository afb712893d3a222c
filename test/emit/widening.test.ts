import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble } from "../../server/src/emit/assemble";
import { dialectOf } from "../../server/src/emit/dialects";
import { someWithin } from "../../server/src/emit/schema/subschemas";
import { TARGETS } from "../../server/src/model/target";
import { documentOf, judgeOf, faultsOf, nothing, publication, ref } from "./support";

const RUNS = { seed: 20, numRuns: Number(process.env.RUNS ?? 150) };
const TYPES = ["string", "number", "integer", "boolean", "object", "array", "null"];

// Few scalars and keys, so that schemas and values often meet.
const SCALARS = [null, true, 0, 1, 1.5, 2, "", "a", "ab"];
const VALUES = [
  ...SCALARS,
  [],
  {},
  ...SCALARS.flatMap((x) => [
    [x],
    [x, "a"],
    [1, x],
    [x, x, x],
    [[x]],
    { a: x },
    { b: x },
    { a: "a", b: x },
    { a: { a: x } },
  ]),
];

function schemasUsing(names: string[]) {
  const scalar = fc.constantFrom(...SCALARS);
  const bound = fc.integer({ min: 0, max: 2 });
  const keys = fc.subarray(["a", "b"]);
  const some = (fields: object, requiredKeys: string[] = []) =>
    fc.record(fields as any, { requiredKeys, noNullPrototype: true });
  const leaf = fc.oneof(
    fc.constant(nothing),
    some({ type: fc.constantFrom(...TYPES) }),
    some({ type: fc.subarray(TYPES, { minLength: 1, maxLength: 3 }), minLength: bound }, ["type"]),
    some({ const: scalar }),
    some({ type: fc.subarray(TYPES, { minLength: 1 }), enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }, [
      "enum",
    ]),
    some({ minimum: bound, exclusiveMinimum: bound, maximum: bound, exclusiveMaximum: bound }),
    ...names.map((name) => fc.constant(ref(name))),
  );
  const around = (inner: fc.Arbitrary<object>) => {
    const sub = fc.oneof({ arbitrary: inner, weight: 9 }, { arbitrary: fc.boolean(), weight: 1 });
    const list = fc.array(sub, { minLength: 1, maxLength: 3 });
    const typed = (type: string) => fc.constantFrom<unknown>(type, type, [type, "null"], [type, "string"]);
    const part = fc.oneof(
      leaf,
      some({ type: typed("array"), prefixItems: list, items: sub, minItems: bound, maxItems: bound }),
      some({ type: typed("object"), properties: some({ a: sub, b: sub }), required: keys, additionalProperties: sub }),
      some({ type: typed("object"), patternProperties: some({ "^a": sub }), additionalProperties: sub }),
      some({ anyOf: list }, ["anyOf"]),
      sub.map((member) => ({ anyOf: [member, nothing] })),
      some({ oneOf: list }, ["oneOf"]),
      some({ allOf: list }, ["allOf"]),
      some({ not: sub }, ["not"]),
      fc.oneof(
        some({ if: sub, then: sub, else: sub }, ["if", "then"]),
        some({ propertyNames: fc.constant({ const: "a" }), dependentRequired: some({ a: keys }) }),
        some({ properties: some({ a: sub }), unevaluatedProperties: fc.constant(false) }),
      ),
    );
    return fc.array(part, { minLength: 1, maxLength: 2 }).map((parts) => Object.assign({}, ...parts));
  };
  return fc.oneof(around(leaf), around(fc.oneof(leaf, around(leaf))));
}

const components = fc.record({ Root: schemasUsing(["A", "B"]), A: schemasUsing(["B"]), B: schemasUsing([]) });

function acceptedBy(schemas: object) {
  const accepts = judgeOf({ $defs: schemas }, "json-schema-2020-12");
  try {
    return VALUES.filter(accepts);
  } catch {
    // Ajv's tracking of evaluated properties throws on a few schemas, which then have no judge.
    throw new fc.PreconditionFailure();
  }
}

test.each(TARGETS)(
  "%s accepts all that the canonical schema does, and more only where it loses a keyword",
  (target) => {
    const loses = (schema: any) => someWithin(schema, (each) => dialectOf(target).lostKeywords(each).length > 0);
    return fc.assert(
      fc.asyncProperty(components, async (schemas) => {
        const document = documentOf(target, schemas);
        expect(await faultsOf(document)).toEqual([]);
        const accepts = judgeOf(document, target);
        const valid = acceptedBy(schemas);
        expect(valid.filter((value) => !accepts(value))).toEqual([]);
        // `x-nullable` overrules the keywords beside it, so Swagger may let in a `null` that they reject.
        const candidates = VALUES.filter(
          (value) => target !== "swagger-2.0" || !JSON.stringify(value).includes("null"),
        );
        const extra = candidates.filter((value) => accepts(value) && !valid.includes(value));
        if (!Object.values(schemas).some(loses)) expect(extra).toEqual([]);
      }),
      RUNS,
    );
  },
);

test("inlining changes no verdict", () => {
  fc.assert(
    fc.property(components, (schemas) => {
      const { $defs } = assemble(publication(schemas), { target: "json-schema-2020-12", inline: true });
      expect(JSON.stringify($defs)).not.toContain("$ref");
      expect(acceptedBy($defs as object)).toEqual(acceptedBy(schemas));
    }),
    RUNS,
  );
});
