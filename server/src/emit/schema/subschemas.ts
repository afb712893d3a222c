import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { words } from "./keywords";

/** These hold a schema, or a list of schemas. */
const DIRECT = words(`items prefixItems additionalItems contains unevaluatedItems additionalProperties propertyNames
  unevaluatedProperties allOf anyOf oneOf not if then else contentSchema`);
/** These hold schemas under names of the user's choosing, which may look like keywords. */
const NAMED = words("properties patternProperties dependentSchemas $defs definitions");

type Change = (subschema: Json, keyword: string) => Json;

function holdsSubschemas(schema: Schema): boolean {
  for (const keyword in schema) if (typeof schema[keyword] !== "string") return true;
  return false;
}

/** Replaces a schema's direct subschemas. Only what changes is copied. */
export function mapSubschemas(schema: Schema, change: Change): Schema {
  if (!holdsSubschemas(schema)) return schema;
  return mapValues(schema, (value, keyword) => {
    if (NAMED.has(keyword)) return isJsonObject(value) ? mapValues(value, (each) => change(each, keyword)) : value;
    if (!DIRECT.has(keyword)) return value;
    if (!Array.isArray(value)) return change(value, keyword);
    const changed = value.map((each) => change(each, keyword));
    return changed.every((each, index) => each === value[index]) ? value : changed;
  });
}

/** Visits a schema and all the schemas written within it. References are not followed. */
export function walk(schema: Json, visit: (schema: Schema) => void): void {
  if (!isJsonObject(schema)) return;
  visit(schema);
  mapSubschemas(schema, (subschema) => {
    walk(subschema, visit);
    return subschema;
  });
}

/** Whether a schema, or one written within it, passes a test. */
export function someWithin(schema: Json, test: (schema: Schema) => boolean): boolean {
  let found = false;
  walk(schema, (each) => (found ||= test(each)));
  return found;
}

/** Returns the object itself if no value changes. */
export function mapValues(object: JsonObject, change: (value: Json, key: string) => Json): JsonObject {
  let result = object;
  for (const key of Object.keys(object)) {
    const value = change(object[key]!, key);
    if (value === object[key]) continue;
    // The copy owns every key already, so this assignment is safe for `__proto__` too.
    if (result === object) result = { ...object };
    result[key] = value;
  }
  return result;
}
