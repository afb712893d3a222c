// Outside a body, Swagger 2.0 has no schemas: a value holds a primitive type's keywords itself, and no reference.
import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import type { Body, Header, Parameter, Schema } from "../../model/publication";
import type { OperationContext, SchemaLookup } from "../dialect";
import { inlineSchema } from "../inline";
import { unite } from "../schema/combine";
import { acceptsOnlyNull, asSchema, listOf, pick, present, words } from "../schema/keywords";
import { partsOf } from "../schema/references";

const PARAMETER_TYPES = words("string number integer boolean array");
const PARAMETER_CONSTRAINTS = words(`format minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength
  maxLength pattern minItems maxItems uniqueItems x-enum-varnames`);

const DELIMITERS = new Map([
  ["spaceDelimited", "ssv"],
  ["pipeDelimited", "pipes"],
]);

export function extensionsOf({ extra = {} }: { extra?: JsonObject }): JsonObject {
  return pick(extra, (key) => key.startsWith("x-"));
}

function spelt(schema: Schema, { translate, lookup }: OperationContext): Schema {
  return flatten(translate(inlineSchema(schema, lookup, true)));
}

/** A query or a form repeats the name, as in `?id=1&id=2`, which is OpenAPI 3's default. Elsewhere both default to commas. */
function collectionFormatOf(place: string, { style, explode }: JsonObject = {}): string | undefined {
  if (place !== "query" && place !== "formData") return undefined;
  return (explode ?? (style ?? "form") === "form") ? "multi" : (DELIMITERS.get(style as string) ?? "csv");
}

export function plainParameter(
  parameter: Header & { in: Parameter["in"] | "formData" },
  context: OperationContext,
): JsonObject {
  const schema = spelt(parameter.schema, context);
  return present({
    name: parameter.name,
    in: parameter.in,
    description: parameter.description ?? schema.description,
    required: parameter.required || parameter.in === "path" || undefined,
    ...(parameter.in === "formData" && schema.format === "binary" ? { type: "file" } : primitive(schema)),
    collectionFormat: schema.type === "array" ? collectionFormatOf(parameter.in, parameter.extra) : undefined,
    "x-example": parameter.extra?.example ?? schema.example,
    "x-deprecated": parameter.deprecated || undefined,
    ...extensionsOf(parameter),
  });
}

export function plainHeader(header: Header, context: OperationContext): JsonObject {
  const schema = spelt(header.schema, context);
  return present({
    description: header.description ?? schema.description,
    ...primitive(schema),
    "x-deprecated": header.deprecated || undefined,
    ...extensionsOf(header),
  });
}

interface FormField {
  schema: Json;
  required: boolean;
}

/** Of a union, the fields of all members. One is required if each member requires it. */
function formFields(schemas: readonly Json[], lookup: SchemaLookup, seen = new Set<Json>()): Map<string, FormField> {
  const members = schemas
    .filter((schema) => !acceptsOnlyNull(schema) && !seen.has(schema))
    .map((schema) => {
      const parts = partsOf(schema, lookup);
      const required = parts.required();
      const fields = new Map(
        parts.unions().flatMap((union) => [...formFields(union, lookup, new Set([...seen, schema]))]),
      );
      for (const name of parts.declared())
        fields.set(name, { schema: parts.declarations(name)[0]!, required: required.has(name) });
      return fields;
    });
  const names = new Set(members.flatMap((fields) => [...fields.keys()]));
  return new Map(
    Array.from(names, (name) => {
      const found = members.flatMap((fields) => fields.get(name) ?? []);
      const required = found.length === members.length && found.every((field) => field.required);
      return [name, { schema: unite(found.map(({ schema }) => schema)), required }];
    }),
  );
}

/** A form has no schema either, but a parameter for each of its fields. */
export function formParameters({ required, content }: Body, context: OperationContext): JsonObject[] {
  const fields = formFields(
    content.map(({ schema }) => schema),
    context.lookup,
  );
  return Array.from(fields, ([name, field]) => {
    const schema = asSchema(field.schema);
    const deprecated = schema.deprecated === true;
    return plainParameter({ name, in: "formData", required: required && field.required, deprecated, schema }, context);
  });
}

/** Where parts have the same keyword the outermost wins, which can only widen. */
function flatten(translated: Json): Schema {
  const schema = asSchema(translated);
  return [...listOf(schema.allOf).map(flatten), schema].reduce((inner, outer) => {
    const merged = { ...inner, ...outer };
    // A flag belongs to the bound beside it.
    if ("minimum" in outer && !("exclusiveMinimum" in outer)) delete merged.exclusiveMinimum;
    if ("maximum" in outer && !("exclusiveMaximum" in outer)) delete merged.exclusiveMaximum;
    if ("enum" in outer && !("x-enum-varnames" in outer)) delete merged["x-enum-varnames"];
    return merged;
  });
}

/** A value of mixed types travels as text anyway, and `null` doesn't travel at all. */
function primitive(schema: Schema): JsonObject {
  const type = typeof schema.type === "string" && PARAMETER_TYPES.has(schema.type) ? schema.type : "string";
  const sent = (value: Json): Json => (type === "string" && typeof value !== "string" ? JSON.stringify(value) : value);
  const values = [...new Set(listOf(schema.enum).flatMap((value) => (value === null ? [] : [sent(value)])))];
  return present({
    type,
    items: type === "array" ? primitive(flatten(isJsonObject(schema.items) ? schema.items : {})) : undefined,
    enum: values.length > 0 ? values : undefined,
    ...pick(schema, (keyword) => PARAMETER_CONSTRAINTS.has(keyword)),
    default: schema.default === undefined || schema.default === null ? undefined : sent(schema.default),
  });
}
