// The schema that the generator writes for a field from its options.
import { isOneOf } from "../../../model/collections";
import { type JsonObject, isJsonObject } from "../../../model/json";
import {
  type Constructor,
  type NestType,
  type Options,
  asPropertyOptions,
  enumSchemaOf,
  isConstructor,
  objectIn,
  only,
  textType,
  withThunkOpened,
  without,
} from "./options";
import type { Nest } from "./settings";
import type { Site } from "./site";

export interface PublishedProperty {
  name: string;
  required: boolean;
  schema: JsonObject;
}

const COMBINATORS = ["oneOf", "anyOf", "allOf"];
const ARRAY_KEYWORDS = ["items", "prefixItems", "minItems", "maxItems", "uniqueItems", "contains"];
/** Options that direct the generator, and aren't written. */
const DIRECTIONS = ["name", "isArray", "selfRequired", "enumName", "enumSchema", "link"];
const FORMATTED = { date: { type: "string", format: "date-time" }, bigint: { type: "integer", format: "int64" } };

/** The options that go to the items of an array. */
export function itemKeywords({ has }: Nest): string[] {
  const common = ["format", "maximum", "maxLength", "minimum", "minLength", "pattern"];
  return has.explicitOptions ? [...common, "exclusiveMaximum", "exclusiveMinimum", "multipleOf"] : common;
}

export function scalarSchema(name: Constructor): JsonObject {
  return name === "date" || name === "bigint" ? FORMATTED[name] : { type: name };
}

function arrayOf(nest: Nest, json: JsonObject, items: JsonObject): JsonObject {
  const moved = itemKeywords(nest);
  const own = nest.has.keptItems && isJsonObject(json.items) ? json.items : items;
  return { ...without(json, "enum", ...moved), type: "array", items: { ...own, ...only(json, ...moved) } };
}

function namedEnum(site: Site, options: Options, json: JsonObject, type: string): JsonObject {
  const { has } = site.nest;
  const { isArray, enumName, enumSchema } = options.json;
  const values = isArray ? objectIn(json.items) : { type, enum: json.enum! };
  const described = has.describedEnums ? only(json, "description", "x-enumNames") : {};
  const schema = {
    type: values.type ?? "string",
    ...without(objectIn(enumSchema), ...(has.describedEnums ? ["description"] : [])),
    enum: values.enum!,
    ...described,
  };
  const ref = site.referToEnum(enumName as string, schema, options);
  const rest = without(json, "enum", ...(has.describedEnums ? ["x-enumNames"] : []));
  return isArray ? { ...rest, type: "array", items: ref } : { ...rest, allOf: [ref] };
}

function reference(nest: Nest, json: JsonObject, ref: JsonObject): JsonObject {
  if (Object.keys(json).length === 0) return ref;
  const others = nest.has.parameterAnnotations && Array.isArray(json.allOf) ? json.allOf : [];
  return { ...json, ...(json.nullable && nest.has.mergedOptions ? { type: "object" } : {}), allOf: [...others, ref] };
}

function literal(site: Site, fields: readonly [string, Options][]): JsonObject {
  const properties = fields.map(([name, options]) => {
    const own = Array.isArray(options.json.enum) ? asPropertyOptions(site.nest, options) : options;
    // In older releases, an inner literal or nested list forgets that it is required.
    const isKept = site.nest.has.explicitOptions || !isOneOf(withThunkOpened(own).type?.kind, "fields", "list");
    return { name, required: !!options.json.required && isKept, schema: schemaFor(site, withThunkOpened(own)) };
  });
  return {
    type: "object",
    properties: Object.fromEntries(properties.map(({ name, schema }) => [name, schema])),
    required: properties.filter(({ required }) => required).map(({ name }) => name),
  };
}

/** `json` is what the options add to the schema. */
function schemaOfType(site: Site, options: Options, type: NestType | undefined, json: JsonObject): JsonObject {
  const { nest } = site;
  const { isArray, enumName } = options.json;
  const asWritten = (schema: JsonObject): JsonObject =>
    isArray ? arrayOf(nest, json, schema) : { ...schema, ...json, type: schema.type! };
  switch (type?.kind) {
    case "list": {
      const inner = schemaOfType(site, options, type.items, json);
      return nest.has.nestedLists && inner.type === "array"
        ? { ...inner, items: { type: "array", items: inner.items! } }
        : { type: "array", items: nest.has.nestedLists ? inner : { ...only(options.json, "required"), ...inner } };
    }
    case "thunk":
      return schemaOfType(site, options, type.result, json);
    case "fields":
      return isArray && nest.has.literalLists
        ? { type: "array", items: literal(site, type.fields) }
        : literal(site, type.fields);
    case "values":
      return asWritten(enumSchemaOf(type.values));
    case "text": {
      const isEnum = "enum" in json || (isArray && "enum" in objectIn(json.items));
      if (isEnum)
        return typeof enumName === "string" && enumName
          ? namedEnum(site, options, json, type.name)
          : { ...json, type: type.name };
      return asWritten({ type: type.name });
    }
    case "constructor":
      if (type.name === "object" && Array.isArray(json.enum) && nest.has.typedEnums)
        return schemaOfType(site, options, textType(enumSchemaOf(json.enum).type as string), json);
      if (type.name === "bigint" && !nest.has.itemOptions) return { ...FORMATTED.bigint, ...json, type: "integer" };
      if (type.name !== "array" || isArray) return asWritten(scalarSchema(type.name));
      return COMBINATORS.some((keyword) => keyword in json) ? json : arrayOf(nest, json, { type: "string" });
    case "model": {
      const ref = site.refer(type.value, type.at);
      return isArray ? arrayOf(nest, json, ref ?? {}) : ref ? reference(nest, json, ref) : json;
    }
    case "unread":
      site.unread(type.cause);
      return isArray ? arrayOf(nest, json, {}) : json;
    case undefined:
      if (options.gaps.length === 0) {
        const message = `NestJS can't tell the type of \`${site.declaration.name?.getText()}\`. \`createDocument\` throws here, and blames a circular dependency.`;
        site.report("generator-fails", "error", message);
      }
      return json;
  }
}

function schemaFor(site: Site, options: Options): JsonObject {
  const { json, type } = options;
  return schemaOfType(
    site,
    options,
    type,
    without(json, ...DIRECTIONS, ...(Array.isArray(json.required) ? [] : ["required"])),
  );
}

/** `oneOf` and its kin describe the items of an array, and replace the type of anything else. */
function withCombinator(
  { has }: Nest,
  schema: JsonObject,
  { json, type }: Options,
  explicit: ReadonlySet<string>,
): JsonObject {
  const keyword = COMBINATORS.find((each) => each in schema);
  if (!keyword) return schema;
  const isAboutArray = [schema[keyword]]
    .flat()
    .some((member) => ARRAY_KEYWORDS.some((each) => each in objectIn(member)));
  const isBeside =
    keyword === "allOf" &&
    explicit.has("type") &&
    !(type?.kind === "text" && type.name === "array") &&
    !isConstructor(type, "object");
  const staysOnArray = has.explicitOptions && (explicit.has("items") || isAboutArray || isBeside);
  if ((schema.type === "array" || json.isArray) && !staysOnArray)
    return { ...without(schema, keyword), items: only(schema, keyword) };
  const isDeclared = COMBINATORS.some((each) => each in json);
  if (!has.explicitOptions) {
    const keepsType = has.nullableCombinators ? !isDeclared : has.mergedOptions && !!schema.nullable;
    return keepsType || (has.ownOptions && explicit.has("type")) ? schema : without(schema, "type");
  }
  const implied = ["type", "additionalProperties"].filter(
    (each) => !explicit.has(each) && !(each === "type" && json.isArray),
  );
  return isDeclared ? without(schema, ...implied) : schema;
}

export function propertyOf(site: Site, key: string, given: Options, explicit: ReadonlySet<string>): PublishedProperty {
  const { has } = site.nest;
  const options = withThunkOpened(given);
  const { json, type } = options;
  const schema = withCombinator(site.nest, schemaFor(site, options), options, explicit);
  const isRequired =
    "selfRequired" in json ? json.selfRequired !== false : json.required !== false && !Array.isArray(json.required);
  const isRenamed =
    typeof json.name === "string" &&
    json.name !== "" &&
    type?.kind !== "fields" &&
    (has.nestedLists || type?.kind !== "list");
  return {
    name: isRenamed ? (json.name as string) : key,
    required: isRequired || (type?.kind === "list" && !has.nestedLists),
    schema,
  };
}
