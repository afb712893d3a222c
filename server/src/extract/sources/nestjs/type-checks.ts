// Compares the schema that NestJS publishes for a field or a parameter with what its type says.
import { isOneOf } from "../../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import { VERBATIM_REF_PREFIX } from "../../../model/node";
import { abbreviate, listOf } from "../../../model/text";
import { isLibraryNode, typeNodeOf } from "../../compiler/declarations";
import { type DeclaredType, innermost } from "./declared-type";
import { objectIn, without } from "./options";
import type { Site } from "./site";

export interface Betrayal {
  code: "decorator-mismatch" | "type-erased" | "map-key-lost";
  /** Follows the field's name, and says what clients get. */
  text: string;
}

const JSON_TYPES = ["string", "number", "integer", "boolean", "object", "array", "null"];

/** What was published, under all levels of arrays, with a named enum opened. */
function publishedItems(site: Site, schema: JsonObject, depth = 0): { items: JsonObject; depth: number } {
  if (schema.type === "array") return publishedItems(site, objectIn(schema.items), depth + 1);
  const [first, ...others] = [schema.allOf ?? []].flat();
  const items = others.length === 0 && isJsonObject(first) ? { ...without(schema, "allOf"), ...first } : schema;
  const named = typeof items.$ref === "string" && site.enums.get(items.$ref);
  return { items: named || items, depth };
}

function nounOf({ items, depth }: ReturnType<typeof publishedItems>): string {
  const word =
    typeof items.$ref === "string"
      ? `\`${items.$ref.slice(VERBATIM_REF_PREFIX.length)}\``
      : typeof items.type === "string"
        ? items.type
        : "value";
  if (typeof items.type === "string" && !JSON_TYPES.includes(items.type) && !("$ref" in items))
    return `\`type: "${items.type}"\`, which OpenAPI doesn't have`;
  if (depth > 0) return `an array of ${"arrays of ".repeat(depth - 1)}${word.startsWith("`") ? word : `${word}s`}`;
  return word.startsWith("`") ? `one ${word}` : `${/^[aeiou]/.test(word) ? "an" : "a"} ${word}`;
}

function jsonTypesFor(type: DeclaredType): string[] | undefined {
  switch (type.kind) {
    case "string":
    case "date":
      return ["string"];
    case "number":
      return ["number", "integer"];
    case "bigint":
      return ["string", "number", "integer"];
    case "boolean":
      return ["boolean"];
    case "enum":
    case "literals":
      return type.values.flatMap((value) => (typeof value === "string" ? ["string"] : ["number", "integer"]));
    default:
      return undefined;
  }
}

function enumBetrayal(values: readonly Json[], published: Json | undefined, mayBeFewer: boolean): string | undefined {
  if (!Array.isArray(published))
    return values.length > 1
      ? "is published without the values of its enum, so clients can't tell which are valid"
      : undefined;
  const texts = (some: Json[]): string => abbreviate(listOf(some.map((value) => `\`${JSON.stringify(value)}\``)), 100);
  const missing = mayBeFewer ? [] : values.filter((value) => !published.includes(value));
  const extra = published.filter((value) => value !== null && !values.includes(value));
  if (missing.length > 0)
    return `is published without ${texts(missing)}, which its type allows, so clients refuse that`;
  return extra.length > 0 ? `is published with ${texts(extra)}, which its type doesn't allow` : undefined;
}

export interface Intent {
  /** The user has said what the type is, so a bare object is what they asked for. */
  isTyped: boolean;
  /** A transformer stands between the JSON and the field, so the two may differ in kind. */
  isTransformed: boolean;
  /** A validator allows fewer values than the type. */
  isNarrowed: boolean;
}

/** How the schema's kind of value differs from the type's, apart from `null` and absence. */
export function kindBetrayal(site: Site, type: DeclaredType, schema: JsonObject, intent: Intent): Betrayal | undefined {
  const declared = innermost(type);
  const published = publishedItems(site, schema);
  const { items } = published;
  const { kind } = declared.items;
  const typeText = `\`${abbreviate(typeNodeOf(site.declaration)?.getText() ?? site.nest.cx.checker.typeToString(type.type), 50)}\``;
  const mismatch: Betrayal = {
    code: "decorator-mismatch",
    text: `is published as ${nounOf(published)}, but its type is ${typeText}`,
  };
  const isDescribed = ["oneOf", "anyOf", "allOf", "properties", "additionalProperties", "format"].some(
    (keyword) => keyword in items,
  );
  if (
    isOneOf(kind, "unresolved", "nothing") ||
    (intent.isTransformed && intent.isTyped) ||
    "oneOf" in schema ||
    "anyOf" in schema
  )
    return undefined;
  if (declared.items.kind === "record") {
    const { value, isMap } = declared.items;
    const hasValues =
      value.kind === "any"
        ? !isMap || intent.isTyped
        : isJsonObject(items.additionalProperties) || "properties" in items;
    if (hasValues || (intent.isTyped && ("additionalProperties" in items || "$ref" in items))) return undefined;
    return {
      code: "map-key-lost",
      text: `is published as ${isMap ? "an empty component `Map`" : nounOf(published)}, so clients get neither the keys nor the values of ${typeText}`,
    };
  }
  const isGeneric = declared.items.kind === "class" && declared.items.hasArguments && "$ref" in items;
  if (isOneOf(kind, "object", "union", "parameter", "tuple") || isGeneric) {
    if (intent.isTyped || isDescribed || ("$ref" in items && !isGeneric) || "enum" in items) return undefined;
    const cause =
      isGeneric || kind === "parameter"
        ? "a generic's argument"
        : kind === "object"
          ? "an interface or a type alias"
          : `a ${kind}`;
    return {
      code: "type-erased",
      text: `is published as ${nounOf(published)}, since NestJS can't see ${cause}. Clients learn ${isGeneric ? "only part" : "nothing"} of ${typeText}`,
    };
  }
  if (isOneOf(kind, "any", "other"))
    return kind === "any" && declared.depth > 0 && !intent.isTyped && items.type === "string" ? mismatch : undefined;
  if (declared.depth !== published.depth) return mismatch;
  if (declared.items.kind === "class") {
    const isOwn = !isLibraryNode(declared.items.declaration) && !declared.items.type.getProperty("toJSON");
    return isOwn && !("$ref" in items) && !isDescribed && !intent.isTyped ? mismatch : undefined;
  }
  const isFile = items.format === "binary";
  if (
    typeof items.type === "string" &&
    !isFile &&
    !jsonTypesFor(declared.items)?.includes(items.type) &&
    !(intent.isTransformed && items.type !== "object")
  )
    return mismatch;
  const text =
    "values" in declared.items &&
    !("oneOf" in items) &&
    enumBetrayal(declared.items.values, items.enum, intent.isNarrowed);
  return text ? { code: "decorator-mismatch", text } : undefined;
}

export function acceptsNull(schema: JsonObject): boolean {
  const members = [schema.oneOf ?? [], schema.anyOf ?? []].flat().filter(isJsonObject);
  return schema.nullable === true || [schema.type].flat().includes("null") || members.some(acceptsNull);
}
