// The Parameter Object, or the parts of the request's body, that the generator writes from a parameter's options.
import { type JsonObject, isJsonObject } from "../../../model/json";
import type { ReadField } from "./fields";
import { type Options, enumSchemaOf, isConstructor, objectIn, only, withArrayFlag, without } from "./options";
import { itemKeywords, propertyOf, scalarSchema } from "./property-schema";
import type { Nest } from "./settings";
import type { Site } from "./site";

const words = (text: string): string[] => text.split(/\s+/);

/** The options that belong in a parameter's schema, and not beside it. */
const SCHEMA_OPTIONS = words(`properties patternProperties additionalProperties minimum maximum maxProperties minItems
  minProperties maxItems minLength maxLength exclusiveMaximum exclusiveMinimum uniqueItems title format pattern nullable
  default example oneOf anyOf type items`);
const NEWER_SCHEMA_OPTIONS = words(
  "multipleOf allOf writeOnly xml not discriminator externalDocs const contentEncoding contentMediaType",
);
const STRUCTURE = words(
  "type items properties patternProperties additionalProperties oneOf anyOf allOf not discriminator",
);

function schemaOptions({ has }: Nest): string[] {
  return has.parameterAnnotations ? [...SCHEMA_OPTIONS, ...NEWER_SCHEMA_OPTIONS] : SCHEMA_OPTIONS;
}

/** OpenAPI 3.0 ignores whatever stands beside a reference. */
export function besideReference(schema: JsonObject, isObject: boolean): JsonObject {
  const { $ref, allOf = [], ...rest } = schema;
  if ($ref === undefined || Object.keys(schema).length === 1) return schema;
  return {
    ...rest,
    ...(isObject && rest.nullable && !rest.type ? { type: "object" } : {}),
    allOf: [allOf, { $ref }].flat(),
  };
}

function withGivenSchema(nest: Nest, json: JsonObject, schema: JsonObject): JsonObject {
  if (!nest.has.parameterAnnotations || json.in === "body") return schema;
  const added = without(only(json, ...schemaOptions(nest)), ...STRUCTURE, ...Object.keys(schema));
  return Object.keys(added).length > 0 ? besideReference({ ...schema, ...added }, false) : schema;
}

function modelSchema(site: Site, json: JsonObject, ref: JsonObject): JsonObject {
  const { nest } = site;
  const own = { ...objectIn(json.schema), ...ref };
  if (!nest.has.keptOptions) return json.isArray ? { type: "array", items: own } : own;
  const added = json.in === "body" ? {} : without(only(json, ...schemaOptions(nest)), "type", "items");
  return json.isArray
    ? { ...added, type: "array", items: besideReference(own, nest.has.parameterAnnotations) }
    : besideReference({ ...added, ...own }, nest.has.parameterAnnotations);
}

function plainSchema(nest: Nest, json: JsonObject, scalar: JsonObject): JsonObject {
  const own = { ...without(scalar, "type"), ...only(json, ...schemaOptions(nest)) };
  if (!json.isArray) return { ...own, ...only(json, "enum"), ...only(scalar, "type") };
  if ("enum" in objectIn(json.items)) return { ...own, type: "array" };
  const moved = nest.has.itemOptions ? itemKeywords(nest) : ["format", "maximum", "minimum", "pattern"];
  const items = isJsonObject(json.items)
    ? nest.has.itemOptions
      ? json.items
      : only(json.items, "type")
    : only(scalar, "type");
  return { ...without(own, ...moved), type: "array", items: { ...items, ...only(own, ...moved) } };
}

function enumReference(site: Site, options: Options, name: string): JsonObject {
  const { json, type } = options;
  const given = objectIn(json.schema);
  const isArray = !!json.isArray || "items" in given;
  const values = [json, given, objectIn(given.items), objectIn(json.items)].find((each) => "enum" in each) ?? {};
  const recorded = site.nest.has.explicitOptions
    ? (values.type ?? (type && "name" in type ? type.name : undefined))
    : values === given
      ? given.type
      : undefined;
  const schema = {
    type: recorded ?? "string",
    ...only(values, "enum"),
    ...objectIn(json.enumSchema),
    ...only(json, "x-enumNames"),
  };
  const ref = site.referToEnum(name, schema, options);
  return isArray ? { type: "array", items: ref } : ref;
}

function schemaOf(site: Site, options: Options): JsonObject | undefined {
  const { nest } = site;
  const { json, type } = options;
  const isBody = json.in === "body";
  if (!isBody && typeof json.enumName === "string" && json.enumName)
    return withGivenSchema(nest, json, enumReference(site, options, json.enumName));
  if (isConstructor(type, "array")) return withGivenSchema(nest, json, { type: "array", items: { type: "string" } });
  const isBareObject = isConstructor(type, "object") && (isBody || !nest.has.explicitOptions);
  if (type?.kind === "model" || isBareObject) {
    const at = type?.kind === "model" ? type.at : site.declaration;
    const ref = site.refer(
      type?.kind === "model" ? type.value : { kind: "library", module: "", path: ["Object"], node: at },
      at,
      true,
    );
    return modelSchema(site, json, ref ?? {});
  }
  if (type?.kind === "unread") site.unread(type.cause);
  if (type?.kind === "values") return withGivenSchema(nest, json, enumSchemaOf(type.values));
  if (type?.kind === "fields" && nest.has.literalLists)
    return withGivenSchema(
      nest,
      json,
      propertyOf(site, "", { ...options, json: only(json, "isArray") }, new Set()).schema,
    );
  if (isJsonObject(json.schema)) return withGivenSchema(nest, json, json.schema);
  if ("content" in json) return undefined;
  const isCombined = isConstructor(type, "object") && ["oneOf", "anyOf", "allOf"].some((keyword) => keyword in json);
  return plainSchema(
    nest,
    json,
    type?.kind === "text"
      ? { type: type.name }
      : type?.kind === "constructor" && !isCombined
        ? scalarSchema(type.name)
        : {},
  );
}

/** A body has `in: "body"` here, and is moved out of the parameters later. */
export function parameterOf(site: Site, given: Options): JsonObject {
  const { nest } = site;
  const options =
    given.type?.kind === "thunk"
      ? withArrayFlag({ ...given, type: given.type.result, json: without(given.json, "isArray") })
      : given;
  const { json } = options;
  let schema = schemaOf(site, options);
  const dropped = [
    "isArray",
    "enum",
    "enumName",
    "enumSchema",
    "x-enumNames",
    "$ref",
    "schema",
    ...(nest.has.parameterAnnotations ? ["selfRequired", "readOnly"] : []),
  ];
  let parameter = without(json, ...dropped, ...schemaOptions(nest));
  if (nest.has.nestedLists && schema && json.in !== "body" && Array.isArray(json.examples)) {
    schema = besideReference({ examples: json.examples, ...schema }, false);
    parameter = without(parameter, "examples");
  }
  return schema ? { ...parameter, schema } : parameter;
}

/** `@ApiQuery({ type: Filter })` with no name stands for each field of the class. */
export function fieldParameterOf(field: ReadField, options: Options): JsonObject {
  const { nest } = field.site;
  const { name, required, schema } = propertyOf(field.site, field.key, options, field.field.explicit);
  const inner = [...schemaOptions(nest), "allOf", "$ref", ...(nest.has.parameterAnnotations ? ["enum"] : [])];
  return { name, required, in: "query", ...without(schema, ...inner, "enum"), schema: only(schema, ...inner) };
}
