import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { excerptOf } from "../../server/src/lsp/text/excerpt";

const fields = (count: number, schema: object) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`field${index}`, schema]));

const USER = {
  type: "object",
  properties: { id: { $ref: "#/components/schemas/UserId" }, email: { type: "string", format: "email" } },
  required: ["id", "email"],
};

describe("a schema in a hover", () => {
  test("keeps what is short on one line", () => {
    expect(excerptOf(USER, "json", 30)).toEqual({
      omitted: [],
      text: `{
  "type": "object",
  "properties": {
    "id": { "$ref": "#/components/schemas/UserId" },
    "email": { "type": "string", "format": "email" }
  },
  "required": ["id", "email"]
}`,
    });
    expect(excerptOf(USER, "yaml", 30).text).toBe(`type: object
properties:
  id: { $ref: "#/components/schemas/UserId" }
  email: { type: string, format: email }
required: [ id, email ]`);
  });

  test("gives up descriptions before fields, but not a field or a value called description", () => {
    const described = { type: "string", description: "Words enough to push this schema onto several lines." };
    const properties = { ...fields(5, described), description: { default: { description: "kept" } } };
    const { text, omitted } = excerptOf({ properties }, "json", 12);
    expect(JSON.parse(text).properties).toEqual({
      ...fields(5, { type: "string" }),
      description: { default: { description: "kept" } },
    });
    expect(omitted).toEqual(["descriptions"]);
  });

  test("gives up nested fields before its own", () => {
    const nested = { type: "object", properties: fields(40, { type: "string" }) };
    const { properties } = JSON.parse(excerptOf({ properties: { nested, last: { type: "null" } } }, "json", 20).text);
    expect(properties.last).toEqual({ type: "null" });
    expect(properties.nested.properties).toEqual({ ...fields(8, { type: "string" }), "…": "32 more" });
  });

  test("counts the fields that it leaves out, and keeps the keywords after them", () => {
    const schema = { type: "object", properties: fields(100, { type: "string" }), additionalProperties: false };
    expect(JSON.parse(excerptOf(schema, "json", 10).text)).toEqual({
      ...schema,
      properties: { ...fields(3, { type: "string" }), "…": "97 more" },
    });
  });

  test("shortens prose, and never a pattern", () => {
    const pattern = `^${"[a-z] ".repeat(40)}$`;
    const shown = JSON.parse(excerptOf({ pattern, description: "word ".repeat(100) }, "json", 30).text);
    expect(shown).toEqual({ pattern, description: `${"word ".repeat(19)}word…` });
  });

  test.each(["json", "yaml"] as const)("is well-formed %s that fits, and whole unless it says so", (format) => {
    const values = fc.jsonValue({ stringUnit: "binary" }).map((value) => JSON.parse(JSON.stringify(value)));
    fc.assert(
      fc.property(values, fc.integer({ min: 1, max: 40 }), (value, maxLines) => {
        const { text, omitted } = excerptOf(value, format, maxLines);
        const shown = format === "json" ? JSON.parse(text) : parse(text);
        expect(text.split("\n").length).toBeLessThanOrEqual(maxLines);
        if (omitted.length === 0) expect(shown).toEqual(value);
        else expect(shown).not.toEqual(value);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
