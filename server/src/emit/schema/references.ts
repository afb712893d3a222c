import { type Json, isJsonObject } from "../../model/json";
import { REF_PREFIX, type Schema } from "../../model/publication";
import type { SchemaLookup } from "../dialect";
import { present } from "./keywords";
import { Parts } from "./parts";
import { mapSubschemas, mapValues, walk } from "./subschemas";

/** The component that a canonical reference leads to, or into. */
export function componentOf(reference: Json | undefined): string | undefined {
  if (typeof reference !== "string" || !reference.startsWith(REF_PREFIX)) return undefined;
  const end = reference.indexOf("/", REF_PREFIX.length);
  return reference.slice(REF_PREFIX.length, end < 0 ? undefined : end);
}

/** The component that a canonical reference stands for as a whole. */
export function wholeComponentOf(reference: Json | undefined): string | undefined {
  const name = componentOf(reference);
  return name !== undefined && reference === REF_PREFIX + name ? name : undefined;
}

export function componentsUsedBy(schema: Json | undefined): string[] {
  const names: string[] = [];
  walk(schema ?? true, ({ $ref }) => {
    const name = componentOf($ref);
    if (name !== undefined) names.push(name);
  });
  return names;
}

/** All the schemas that apply to a value of this one. */
export function partsOf(schema: Json, lookup: SchemaLookup): Parts {
  return new Parts([schema], (reference) => {
    const name = wholeComponentOf(reference);
    return name === undefined ? undefined : lookup(name);
  });
}

/** The parts of each schema, and of each member of the unions in them. */
export function withAlternatives(schemas: readonly Json[], lookup: SchemaLookup): Parts[] {
  const found: Parts[] = [];
  const pending = new Set(schemas);
  for (const schema of pending) {
    const parts = partsOf(schema, lookup);
    found.push(parts);
    for (const member of parts.unions().flat()) pending.add(member);
  }
  return found;
}

/** Points a schema's own `$ref` and discriminator mapping at the place where a dialect keeps components. */
export function repoint(schema: Schema, prefix: string): Schema {
  if (prefix === REF_PREFIX) return schema;
  const moved = (reference: Json): Json =>
    typeof reference === "string" && reference.startsWith(REF_PREFIX)
      ? prefix + reference.slice(REF_PREFIX.length)
      : reference;
  const { $ref, discriminator } = schema;
  const result = $ref === undefined ? schema : { ...schema, $ref: moved($ref) };
  if (!isJsonObject(discriminator) || !isJsonObject(discriminator.mapping)) return result;
  const { mapping, defaultMapping } = discriminator;
  const targets = present({
    mapping: mapValues(mapping, moved),
    defaultMapping: defaultMapping && moved(defaultMapping),
  });
  return { ...result, discriminator: { ...discriminator, ...targets } };
}

export function repointWithin(schema: Json, prefix: string): Json {
  if (!isJsonObject(schema)) return schema;
  return mapSubschemas(repoint(schema, prefix), (subschema) => repointWithin(subschema, prefix));
}
