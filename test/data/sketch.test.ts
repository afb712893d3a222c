import fc from "fast-check";
import { expect, test } from "vitest";
import { sketch } from "../../server/src/data/sketch";
import { createValidator } from "../../server/src/data/validate";

const USERS = [
  { id: 1, email: "ada@example.com", tags: [], home: { city: "London" } },
  { id: "b", email: "alan@example.com", tags: ["x", 2], home: null, "first name": "Alan" },
];

function schemaOf(samples, strict = false) {
  return JSON.parse(sketch(samples, { as: "schema", strict }));
}

test("samples merge into optional fields and unions", () => {
  expect(schemaOf(USERS)).toEqual({
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: {
      id: { type: ["number", "string"] },
      email: { type: "string", format: "email" },
      tags: { type: "array", items: { type: ["string", "number"] } },
      home: { type: ["object", "null"], properties: { city: { type: "string" } }, required: ["city"] },
      "first name": { type: "string" },
    },
    required: ["id", "email", "tags", "home"],
    examples: [USERS[0]],
  });
  expect(sketch(USERS, { as: "typescript", name: "api user" })).toBe(`/** @example ${JSON.stringify(USERS[0])} */
export interface ApiUser {
  id: number | string;
  /** @format email */
  email: string;
  tags: (string | number)[];
  home: {
    city: string;
  } | null;
  "first name"?: string;
}
`);
});

test("objects whose tag decides their fields become a union", () => {
  const events = [
    { type: "click", x: 1 },
    { type: "key", code: "A" },
  ];
  expect(sketch(events, { as: "typescript" })).toContain(`export type Sample =
  | {
      type: "click";
      x: number;
    }
  | {
      type: "key";
      code: string;
    };
`);
});

test("the strict form has literal types and closed objects", () => {
  expect(sketch([{ a: [1, "x"], b: {} }], { as: "typescript", strict: true })).toBe(`/** @closed */
export interface Sample {
  a: [1, "x"];
  b: Record<string, never>;
}
`);
});

test("no text of a sample can end the comment or start a tag", () => {
  const sample = { "*/": "a */ b @hidden `c` \u2028" };
  const [, example] = /^\/\*\* @example (.*?) \*\/\n/.exec(sketch([sample], { as: "typescript" }))!;
  expect(example).not.toMatch(/\*\/|@|`/);
  expect(JSON.parse(example)).toEqual(sample);
});

test.each([
  ["class", "Class"],
  ["2024 report", "Sample2024Report"],
  ["Größe", "Größe"],
  ["", "Sample"],
])("the name %j becomes %s", (name, expected) => {
  expect(sketch([1], { as: "typescript", name })).toContain(`export type ${expected} = number;`);
});

test("a sketch accepts its samples, and a strict one nothing else", () => {
  const json = fc.jsonValue({ maxDepth: 3 }).map((value) => JSON.parse(JSON.stringify(value)));
  const property = fc.property(fc.array(json, { minLength: 1, maxLength: 4 }), json, (samples, other) => {
    const [loose, strict] = [false, true].map((it) => createValidator(schemaOf(samples, it)));
    expect(samples.flatMap((sample) => [...loose(sample).kept, ...strict(sample).kept])).toEqual([]);
    const isSample = createValidator({ enum: samples })(other).kept.length === 0;
    expect(strict(other).kept.length === 0).toBe(isSample);
  });
  fc.assert(property, { seed: 7, numRuns: Number(process.env.RUNS ?? 100) });
});
