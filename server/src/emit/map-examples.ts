import { isJsonObject, type Json } from "../model/json";
import type { Schema } from "../model/publication";
import type { Lookup } from "./dialect";
import { exampleOf } from "./example/example";
import { acceptsAnyKey, listOf, words } from "./schema/keywords";
import { mapSubschemas } from "./schema/subschemas";

/** These hold tests of a value, which docs don't show as one. */
const CONDITIONS = words("not if contains propertyNames");
/** In characters. A longer example gives way to one with required fields alone. */
const MAX_FULL_LENGTH = 400;

/**
 * Returns what gives each map in a schema an example, since docs otherwise make up keys such as `additionalProp1`.
 * Maps whose keys are any strings get one only with `plainMaps`.
 */
export function mapExamples(lookup: Lookup, plainMaps: boolean): (schema: Schema) => Schema {
  const made = new Map<string, Json | undefined>();
  const illustrate = (source: Schema): Schema => {
    const schema = mapSubschemas(source, (subschema, keyword) =>
      isJsonObject(subschema) && !CONDITIONS.has(keyword) ? illustrate(subschema) : subschema,
    );
    if (!(hasTypedKeys(schema) || (plainMaps && hasFreeKeys(schema))) || !lacksExample(schema)) return schema;
    const key = JSON.stringify(schema);
    if (!made.has(key)) made.set(key, exampleOfMap(schema, lookup));
    const example = made.get(key);
    return example === undefined ? schema : { ...schema, examples: [example] };
  };
  return illustrate;
}

function hasTypedKeys({ propertyNames, patternProperties }: Schema): boolean {
  return patternProperties !== undefined || (propertyNames !== undefined && !acceptsAnyKey(propertyNames));
}

function hasFreeKeys({ additionalProperties }: Schema): boolean {
  return additionalProperties !== undefined && additionalProperties !== false;
}

function lacksExample(schema: Schema): boolean {
  return listOf(schema.type).includes("object") && !("examples" in schema) && !("example" in schema);
}

function exampleOfMap(schema: Schema, lookup: Lookup): Json | undefined {
  const map = { ...schema, type: "object" };
  const full = exampleOf(map, lookup);
  if ("value" in full && JSON.stringify(full.value).length <= MAX_FULL_LENGTH) return full.value;
  const minProperties = Math.max(listOf(schema.required).length + 1, Number(schema.minProperties ?? 0));
  const minimal = exampleOf({ ...map, minProperties }, lookup, { minimal: true });
  return "value" in minimal ? minimal.value : undefined;
}
