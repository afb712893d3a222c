import { type Json, isJsonObject } from "../../model/json";
import type { JsonType } from "../../model/node";
import type { Schema } from "../../model/publication";
import type { SchemaLookup } from "../dialect";
import { distinct } from "../schema/combine";
import { acceptsOnlyNull, listOf, present } from "../schema/keywords";
import type { Parts } from "../schema/parts";
import { partsOf } from "../schema/references";
import { someWithin } from "../schema/subschemas";
import { canonicalJson, typeOf } from "../schema/values";
import { typesBesideNull } from "./types";

/** A union with more members than this, nested ones included, is taken to have nothing in common. */
const MAX_MEMBERS = 2000;
const TYPES: readonly JsonType[] = ["string", "number", "integer", "boolean", "object", "array"];
const SHARED_IF_EQUAL = ["format", "pattern", "minLength", "maxLength", "minimum", "maximum", "minItems", "maxItems"];

/** Whether a schema's top level offers a choice other than that between a value and `null`. */
export function choiceKeywords(schema: Schema): string[] {
  const unions = ["anyOf", "oneOf"].filter(
    (keyword) => listOf(schema[keyword]).filter((member) => !acceptsOnlyNull(member)).length > 1,
  );
  const mixed = typesBesideNull(schema).length > 1 && !("enum" in schema) && !("const" in schema);
  return mixed ? ["type", ...unions] : unions;
}

/**
 * A schema that accepts all that the members do, and has no choice in it but `null`: their type, their values, and the
 * fields that they all have. It looks one level into fields and items, which is also what ends it on recursive types.
 */
export function commonSupertype(members: readonly Json[], lookup: SchemaLookup, nested = false): Schema {
  const [only, ...others] = distinct(members);
  if (only && others.length === 0 && !someWithin(only, (each) => choiceKeywords(each).length > 0)) return only;

  const all = alternatives(members, lookup);
  if (!all) return {};
  const nonNull = all.filter((parts) => typesOf(parts).length > 0);
  const shared = sharedBy(nonNull, nested ? undefined : (inner) => commonSupertype(inner, lookup, true));
  const nullable = all.some((parts) => parts.allows("null") && (parts.literals()?.includes(null) ?? true));
  return nullable ? { anyOf: [shared, { type: "null" }] } : shared;
}

/** The members, with those that are unions themselves unfolded. */
function alternatives(members: readonly Json[], lookup: SchemaLookup): Parts[] | undefined {
  const found: Parts[] = [];
  const pending = new Set(members);
  for (const member of pending) {
    if (pending.size > MAX_MEMBERS) return undefined;
    const parts = partsOf(member, lookup);
    if (parts.never) continue;
    const [union] = parts.all("type").length > 0 ? [] : parts.unions();
    if (union) for (const inner of union) pending.add(inner);
    else found.push(parts);
  }
  return found;
}

/** Other than `null`. */
function typesOf(parts: Parts): JsonType[] {
  const ofValues = parts.literals()?.map(typeOf);
  const types = TYPES.filter((type) => parts.allows(type) && (ofValues?.includes(type) ?? true));
  return types.map((type) => (type === "integer" && parts.allows("number") ? "number" : type));
}

function sharedBy(members: readonly Parts[], descend?: (schemas: Json[]) => Schema): Schema {
  const types = new Set(members.flatMap(typesOf));
  if (types.has("number")) types.delete("integer");
  const type = types.size === 1 ? [...types][0] : undefined;

  const literals = ofEach(members, (parts) => parts.literals());
  if (literals) {
    const values = new Map(literals.flat().map((value) => [canonicalJson(value), value]));
    return present({ type, enum: [...values.values()].filter((value) => value !== null) });
  }
  if (!type) return {};

  const schema: Schema = { type };
  for (const keyword of SHARED_IF_EQUAL) {
    const values = ofEach(members, (parts) => parts.all(keyword)[0]);
    if (values && new Set(values).size === 1) schema[keyword] = values[0]!;
  }
  if (descend && type === "object") return { ...schema, ...sharedFields(members, descend) };
  const items = ofEach(members, (parts) => (parts.all("prefixItems").length > 0 ? undefined : parts.all("items")[0]));
  return descend && type === "array" && items ? { ...schema, items: descend(items) } : schema;
}

function sharedFields(members: readonly Parts[], descend: (schemas: Json[]) => Schema): Schema {
  const fields = [...members[0]!.declared()].flatMap((key): [string, Schema][] => {
    const schemas = ofEach(members, (parts) => parts.declarations(key)[0]);
    return schemas ? [[key, descend(schemas)]] : [];
  });
  const required = members.map((parts) => parts.required());
  const values = ofEach(members, mapValueOf);
  return present({
    properties: fields.length > 0 ? Object.fromEntries(fields) : undefined,
    required: [...required[0]!].filter((key) => required.every((keys) => keys.has(key))),
    additionalProperties: values && descend(values),
    // Any member's example is one of the union, and keeps docs from making up keys.
    examples: values && members[0]!.lists("examples")[0],
  });
}

/** The schema of every value, if the member is a map with no fields. */
function mapValueOf(parts: Parts): Json | undefined {
  if (parts.declared().size > 0 || parts.all("patternProperties").length > 0) return undefined;
  return parts.all("additionalProperties").find(isJsonObject);
}

/** Something of each member, provided that each has it. */
function ofEach<T>(members: readonly Parts[], get: (parts: Parts) => T | undefined): T[] | undefined {
  const values = members.map(get).filter((value) => value !== undefined);
  return values.length === members.length ? values : undefined;
}
