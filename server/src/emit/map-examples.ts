import { type Json, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import type { SchemaLookup } from "./dialect";
import { exampleOf } from "./example/example";
import { acceptsAnyKey, listOf, words } from "./schema/keywords";
import { mapSubschemas } from "./schema/subschemas";

/** These hold tests of a value, which docs don't show as one. */
const CONDITIONS = words("not if contains propertyNames");
/** In characters. Up to this length an example has two entries and their optional fields too. */
const MAX_FULL_LENGTH = 500;
/** A document may hold thousands of maps, so one whose values draw on more components than this is shown empty. */
const MAX_LOOKUPS = 60;

/**
 * Returns what gives each map in a schema an example, since docs otherwise make up keys such as `additionalProp1`.
 * Maps whose keys are any strings get one only with `plainMaps`.
 */
export function mapExamples(lookup: SchemaLookup, plainMaps: boolean): (schema: Schema) => Schema {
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

function exampleOfMap(schema: Schema, lookup: SchemaLookup): Json | undefined {
  let lookups = 0;
  const rationed: SchemaLookup = (name) => (++lookups > MAX_LOOKUPS ? undefined : lookup(name));
  const map = { ...schema, type: "object" };
  const minimal = exampleOf(map, rationed, { minimal: true });
  if (!("value" in minimal)) return undefined;
  if (JSON.stringify(minimal.value).length > MAX_FULL_LENGTH / 2) return minimal.value;
  const full = exampleOf(map, rationed);
  const fits = "value" in full && lookups <= MAX_LOOKUPS && JSON.stringify(full.value).length <= MAX_FULL_LENGTH;
  return fits ? full.value : minimal.value;
}
