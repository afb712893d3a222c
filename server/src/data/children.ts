// Which of a container's children a keyword applies to.
import type { PathSegment } from "../emit/schema/values";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import type { Judge } from "./judge";
import { unevaluated } from "./unevaluated";

/** The keywords that apply a schema to any number of children. Ajv would hold an error for each that fails. */
export const CHILD_KEYWORDS = [
  "items",
  "unevaluatedItems",
  "additionalProperties",
  "patternProperties",
  "unevaluatedProperties",
] as const;

export type ChildKeyword = (typeof CHILD_KEYWORDS)[number];

export function isChildKeyword(keyword: string): keyword is ChildKeyword {
  return CHILD_KEYWORDS.some((each) => each === keyword);
}

/** The index or key of each child that the keyword reaches, with the schema that it has to meet. */
export function* childrenUnder(
  judge: Judge,
  keyword: ChildKeyword,
  schema: Schema,
  value: JsonObject | Json[],
): Generator<[PathSegment, Json]> {
  const argument = schema[keyword]!;
  const patterns = isJsonObject(schema.patternProperties) ? Object.entries(schema.patternProperties) : [];
  switch (keyword) {
    case "items": {
      const first = Array.isArray(schema.prefixItems) ? schema.prefixItems.length : 0;
      for (let index = first; index < (value as Json[]).length; index++) yield [index, argument];
      return;
    }
    case "additionalProperties":
      for (const key of Object.keys(value)) {
        const isDeclared = isJsonObject(schema.properties) && Object.hasOwn(schema.properties, key);
        if (!isDeclared && !patterns.some(([pattern]) => judge.matches(pattern, key))) yield [key, argument];
      }
      return;
    case "patternProperties":
      for (const [pattern, subschema] of patterns) {
        for (const key of Object.keys(value)) if (judge.matches(pattern, key)) yield [key, subschema];
      }
      return;
    case "unevaluatedItems":
    case "unevaluatedProperties":
      for (const step of unevaluated(judge, schema, value)) yield [step, argument];
  }
}
