import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { serialize } from "../../server/src/emit/serialize";

test("JSON is indented and ends its last line", () => {
  expect(serialize({ a: [1, {}] }, "json")).toBe('{\n  "a": [\n    1,\n    {}\n  ]\n}\n');
});

test("YAML reads as people write it, and repeats what is shared", () => {
  const id = { $ref: "#/components/schemas/Id" };
  const value = { description: "A user.\n\n  - first", anyOf: [id, { ...id, enum: [null, []] }], "/a/{id}": id };
  expect(serialize(value, "yaml")).toBe(`description: |-
  A user.

    - first
anyOf:
  - $ref: "#/components/schemas/Id"
  - $ref: "#/components/schemas/Id"
    enum:
      - null
      - []
/a/{id}:
  $ref: "#/components/schemas/Id"
`);
});

const LOOKALIKES = [
  ..."no On y N ~ null 200 0o7 1_000 1e3 e5 12:30 2024-01-02 .inf = << *a &a !a - ? --- a:".split(" "),
  "",
];

test.each(LOOKALIKES)("%j is quoted, as a key and as a value", (text) => {
  expect(serialize({ [text]: text }, "yaml")).toBe(`"${text}": "${text}"\n`);
});

test("exponents and line separators are written so that YAML 1.1 agrees", () => {
  expect(serialize([1e-7, 1e21, "a\u2028b\u0085c\u007f"], "yaml")).toBe(
    '- 1.0e-7\n- 1.0e+21\n- "a\\u2028b\\u0085c\\u007f"\n',
  );
});

test("any value comes back the same from YAML 1.1 and 1.2", () => {
  const piece = fc.constantFrom(
    ...LOOKALIKES,
    ..."a é😀:#\n\n\t\r'\"\\|>,[]{}%@`\u00a0\u2029\ufeff\0",
    "\ud800",
    "k".repeat(1100),
  );
  const text = fc.oneof(fc.string({ unit: piece, maxLength: 5 }), fc.constant("__proto__"));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      text.map((rest) => `a${rest}b`),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.array(tie("value"), { maxLength: 3 }),
      fc.dictionary(text, tie("value"), { maxKeys: 3 }),
    ),
  }));
  fc.assert(
    fc.property(value, fc.constantFrom("1.1", "1.2"), (json: any, version) => {
      expect(JSON.stringify(parse(serialize(json, "yaml"), { version }))).toBe(JSON.stringify(json));
    }),
    { seed: 7, numRuns: 2000 },
  );
});
