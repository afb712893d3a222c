import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { roleOf } from "../../model/tags";

export function words(text: string): ReadonlySet<string> {
  return new Set(text.split(/\s+/));
}

/** Whether a keyword only describes, so that it has no say in which values are valid. */
export function isAnnotation(keyword: string): boolean {
  return roleOf(keyword) !== "constraint";
}

export function pick(schema: Schema, keep: (keyword: string) => boolean): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => keep(keyword)));
}

/** Returns the schema itself if it has none of the keywords. */
export function omit(schema: Schema, ...keywords: string[]): Schema {
  if (!keywords.some((keyword) => keyword in schema)) return schema;
  return pick(schema, (keyword) => !keywords.includes(keyword));
}

/** Puts other keywords where one stood, to keep the order in which a schema reads. They win over the schema's own. */
export function replace(schema: Schema, keyword: string, replacement: Schema): Schema {
  const entries = Object.entries(schema).flatMap((entry) => {
    if (entry[0] === keyword) return Object.entries(replacement);
    return Object.hasOwn(replacement, entry[0]) ? [] : [entry];
  });
  return Object.fromEntries(entries);
}

/** An object of the fields that have a value. */
export function present(fields: Record<string, Json | undefined>): JsonObject {
  return Object.fromEntries(Object.entries(fields).filter((field): field is [string, Json] => field[1] !== undefined));
}

export function listOf(value: Json | undefined): Json[] {
  return value === undefined ? [] : Array.isArray(value) ? value : [value];
}

/** The object form of a boolean schema. */
export function asSchema(schema: Json): Schema {
  return isJsonObject(schema) ? schema : schema === false ? { not: {} } : {};
}

export function acceptsAll(schema: Json | undefined): boolean {
  return schema === true || (isJsonObject(schema) && Object.keys(schema).every(isAnnotation));
}

export function acceptsNone(schema: Json | undefined): boolean {
  if (!isJsonObject(schema)) return schema === false;
  return acceptsAll(schema.not) || (Array.isArray(schema.enum) && schema.enum.length === 0);
}

export function acceptsOnlyNull(schema: Json): boolean {
  return isJsonObject(schema) && schema.type === "null" && acceptsAll(omit(schema, "type"));
}

/** For the schema in `propertyNames`. */
export function acceptsAnyKey(keys: Json): boolean {
  return acceptsAll(isJsonObject(keys) && keys.type === "string" ? omit(keys, "type") : keys);
}
