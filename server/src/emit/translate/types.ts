import { type Json, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { conjoin, restate } from "../schema/combine";
import { acceptsOnlyNull, listOf, omit, pick, replace, words } from "../schema/keywords";
import { typeOf } from "../schema/values";

const NUMERIC = words("minimum maximum exclusiveMinimum exclusiveMaximum multipleOf");
const KEYWORDS_OF_TYPE = new Map<Json, ReadonlySet<string>>([
  ["string", words("minLength maxLength pattern")],
  ["number", NUMERIC],
  ["integer", NUMERIC],
  ["array", words("items prefixItems minItems maxItems uniqueItems")],
  ["object", words("properties required additionalProperties patternProperties minProperties maxProperties")],
]);
/** Beside one of these, adding `null` to the type doesn't yet let it in. */
const APPLIED_TO_NULL = ["$ref", "allOf", "anyOf", "oneOf", "not", "if"];

export function typesBesideNull(schema: Schema): Json[] {
  return listOf(schema.type).filter((type) => type !== "null");
}

/** Says `const` as `enum`, and gives an enum the type of its values if they have only one besides `null`. */
export function withTypedEnum(source: Schema): Schema {
  const schema = source.const === undefined ? source : restate(source, "const", "enum", [source.const]);
  if (!Array.isArray(schema.enum)) return schema;

  const declared = listOf(schema.type);
  const typeFor = (value: Json): string => {
    const type = typeOf(value);
    return type === "integer" && (declared.includes("number") || !declared.includes(type)) ? "number" : type;
  };
  const values = schema.enum.filter((value) => declared.length === 0 || declared.includes(typeFor(value)));
  const allowed = values.length === schema.enum.length ? schema : { ...omit(schema, "x-enum-varnames"), enum: values };
  const type = [...new Set(values.map(typeFor))];
  if (typesBesideNull({ type }).length > 1) return omit(allowed, "type");
  return "type" in allowed ? { ...allowed, type } : { type, ...allowed };
}

/** Says a list of types as a union, each member with the keywords that concern it. */
export function withSingleType(schema: Schema): Schema {
  if (!Array.isArray(schema.type) || typesBesideNull(schema).length < 2) return schema;
  const concerns = (type: Json, keyword: string): boolean => KEYWORDS_OF_TYPE.get(type)?.has(keyword) ?? false;
  const types = schema.type;
  const members = types.map((type) => ({ type, ...pick(schema, (keyword) => concerns(type, keyword)) }));
  const rest = pick(schema, (keyword) => !types.some((type) => concerns(type, keyword)));
  return restate(rest, "type", "anyOf", members);
}

/** Moves a union's `null` into the type of another member, if one can take it. A last member replaces the union. */
export function withNullInType(schema: Schema): Schema {
  if (!Array.isArray(schema.anyOf) || !schema.anyOf.some(acceptsOnlyNull)) return schema;
  const members = schema.anyOf.filter((member) => !acceptsOnlyNull(member));
  const host = members.find(canTakeNull);
  if (!host) return schema;
  const nullable = withNull(host);
  if (members.length === 1) return conjoin(nullable, omit(schema, "anyOf"));
  return { ...schema, anyOf: members.map((member) => (member === host ? nullable : member)) };
}

function canTakeNull(member: Json): member is Schema {
  if (!isJsonObject(member) || !("type" in member) || ("const" in member && "enum" in member)) return false;
  return !APPLIED_TO_NULL.some((keyword) => keyword in member);
}

function withNull(member: Schema): Schema {
  const plus = (list: Json | undefined, value: Json): Json[] => [...new Set([...listOf(list), value])];
  const schema: Schema = { ...member, type: plus(member.type, "null") };
  if (schema.const !== undefined) return replace(schema, "const", { enum: plus([schema.const], null) });
  return "enum" in schema ? { ...schema, enum: plus(schema.enum, null) } : schema;
}
