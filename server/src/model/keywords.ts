import { type Json, type JsonObject, isJsonObject } from "./json";
import { JSON_TYPES, KEYWORDS } from "./tags";

const SUBSCHEMAS = new Set(["items", "contains", "propertyNames", "additionalProperties", "if", "then", "else", "not"]);
const SCHEMA_LISTS = new Set(["allOf", "anyOf", "oneOf", "prefixItems"]);
const SCHEMA_MAPS = new Set(["properties", "patternProperties"]);

function patternProblem(pattern: string): string | undefined {
  try {
    // Validators compile patterns in Unicode mode, which rejects more.
    new RegExp(pattern, "u");
    return undefined;
  } catch (error) {
    return `a regular expression (${(error as Error).message.split(": ").at(-1)!.toLowerCase()})`;
  }
}

/** What `keyword` needs, if `value` isn't it. */
function expectation(keyword: string, value: Json): string | undefined {
  const unless = (holds: boolean, expected: string): string | undefined => (holds ? undefined : expected);
  if (SUBSCHEMAS.has(keyword)) return unless(isJsonObject(value) || typeof value === "boolean", "a schema");
  if (SCHEMA_LISTS.has(keyword)) return unless(Array.isArray(value) && value.length > 0, "a list of schemas");
  if (SCHEMA_MAPS.has(keyword)) return unless(isJsonObject(value), "an object of schemas");
  switch (keyword) {
    case "pattern":
      return typeof value === "string" ? patternProblem(value) : "a regular expression";
    case "multipleOf":
      return unless(typeof value === "number" && value > 0, "a number above 0");
    case "enum":
    case "examples":
      return unless(Array.isArray(value) && value.length > 0, "a list of values");
    case "required":
      return unless(Array.isArray(value) && value.every((name) => typeof name === "string"), "a list of labels");
    case "type":
      return unless(
        [value].flat().every((type) => JSON_TYPES.some((known) => known === type)),
        `one of ${JSON_TYPES.join(", ")}`,
      );
  }
  switch (KEYWORDS.get(keyword)?.value) {
    case "number":
      return unless(Number.isFinite(value), "a number");
    case "count":
      return unless(Number.isInteger(value) && (value as number) >= 0, "a whole number of 0 or more");
    case "flag":
      return unless(typeof value === "boolean", "true or false");
    case "word":
    case "line":
    case "text":
      return unless(typeof value === "string" && value !== "", "a text");
    case "pattern":
    case "json":
    case "sample":
    case "list":
    case "own":
    case undefined:
      return undefined;
  }
}

function subschemasOf(keyword: string, value: Json): Json[] {
  if (SUBSCHEMAS.has(keyword)) return [value];
  return SCHEMA_LISTS.has(keyword) || SCHEMA_MAPS.has(keyword) ? Object.values((value ?? {}) as JsonObject) : [];
}

/** Why a user's value for a JSON Schema keyword would make the document invalid. */
export function keywordProblem(keyword: string, value: Json): string | undefined {
  const expected = expectation(keyword, value);
  if (expected) return `\`${keyword}\` needs ${expected}`;
  return subschemasOf(keyword, value).map(schemaProblem).find(Boolean);
}

export function schemaProblem(schema: Json): string | undefined {
  if (typeof schema === "boolean") return undefined;
  if (!isJsonObject(schema)) return `${JSON.stringify(schema)} isn't a schema`;
  return Object.entries(schema)
    .map(([keyword, value]) => keywordProblem(keyword, value))
    .find(Boolean);
}

/** The keywords for the least and the greatest value or size of each JSON type that has any. */
export const BOUNDS = {
  number: ["minimum", "maximum"],
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
  object: ["minProperties", "maxProperties"],
} as const;

/** The type that a keyword bounds, and its place in that type's `BOUNDS`. */
export function boundOf(keyword: string): { type: keyof typeof BOUNDS; end: 0 | 1 } | undefined {
  for (const [type, [lower, upper]] of Object.entries(BOUNDS)) {
    if (keyword === lower || keyword === upper)
      return { type: type as keyof typeof BOUNDS, end: keyword === lower ? 0 : 1 };
  }
  return undefined;
}
