import type { Json } from "../../model/json";
import type { Schema } from "../../model/publication";
import { acceptsAll, acceptsNone, asSchema, isAnnotation, listOf, omit, pick, replace, words } from "./keywords";
import { canonicalJson, isSameJson } from "./values";

/** Keywords whose meaning depends on their neighbours, or that change a neighbour's. */
const ENTANGLED = words(`properties patternProperties additionalProperties unevaluatedProperties prefixItems items
  unevaluatedItems contains minContains maxContains if then else`);

/** A schema that demands both. Where both describe the value, `outer` wins. */
export function conjoin(inner: Schema, outer: Schema): Schema {
  const demands = Object.keys(outer).filter((keyword) => !isAnnotation(keyword));
  const entangled = Object.keys(inner).some((keyword) => ENTANGLED.has(keyword));
  const apart =
    demands.some((keyword) => Object.hasOwn(inner, keyword) || (entangled && ENTANGLED.has(keyword))) ||
    (demands.length > 0 && [inner, outer].some(looksAtUnevaluated));
  return apart ? alsoDemanding(outer, inner) : { ...inner, ...outer };
}

function looksAtUnevaluated(schema: Schema): boolean {
  return "unevaluatedProperties" in schema || "unevaluatedItems" in schema;
}

function alsoDemanding(schema: Schema, part: Schema): Schema {
  return { ...schema, allOf: [part, ...listOf(schema.allOf)] };
}

/** Turns one keyword into another, which the schema may have already. */
export function restate(schema: Schema, from: string, to: string, value: Json): Schema {
  return to in schema ? alsoDemanding(omit(schema, from), { [to]: value }) : replace(schema, from, { [to]: value });
}

/** For dialects that ignore whatever stands beside a `$ref`. */
export function isolateReference(schema: Schema): Schema {
  if (schema.$ref === undefined || Object.keys(schema).length === 1) return schema;
  return replace(schema, "$ref", { allOf: [{ $ref: schema.$ref }, ...listOf(schema.allOf)] });
}

/** One of each set of schemas that differ only in how they describe their values; it keeps what they all say. */
export function distinct(schemas: readonly Json[]): Schema[] {
  const found = new Map<string, Schema>();
  for (const schema of schemas.map(asSchema)) {
    const key = canonicalJson(pick(schema, (keyword) => !isAnnotation(keyword)));
    const earlier = found.get(key) ?? schema;
    const agrees = (keyword: string): boolean => keyword in schema && isSameJson(earlier[keyword]!, schema[keyword]!);
    found.set(key, earlier === schema ? schema : pick(earlier, agrees));
  }
  return [...found.values()];
}

/** A schema that accepts what any of them does. */
export function unite(schemas: readonly Json[]): Json {
  if (schemas.some(acceptsAll)) return true;
  const members = distinct(schemas.filter((schema) => !acceptsNone(schema)));
  return members.length > 1 ? { anyOf: members } : (members[0] ?? false);
}
