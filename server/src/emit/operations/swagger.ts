import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import type { Operation, Parameter, Schema } from "../../model/publication";
import type { SchemaLookup, Translate } from "../dialect";
import { inlineSchema } from "../inline";
import { unite } from "../schema/combine";
import { asSchema, listOf, pick, present, words } from "../schema/keywords";
import { type DescribedResponse, describedResponses, heading, mediaTypeOf } from "./common";

const PARAMETER_TYPES = words("string number integer boolean array");
const PARAMETER_CONSTRAINTS = words(`format minimum exclusiveMinimum maximum exclusiveMaximum multipleOf minLength
  maxLength pattern minItems maxItems uniqueItems x-enum-varnames`);

/** An Operation Object of Swagger 2.0. It states its own media types, whatever the document that it joins says. */
export function swaggerOperation(operation: Operation, translate: Translate, lookup: SchemaLookup): JsonObject {
  const { body } = operation;
  const parameters = operation.parameters.map((parameter) =>
    plainParameter(parameter, translate(inlineSchema(parameter.schema, lookup, true))),
  );
  if (body) {
    const { description, required, schema } = body;
    parameters.push(
      present({ name: "body", in: "body", description, required: required || undefined, schema: translate(schema) }),
    );
  }
  const responses = withoutRanges(describedResponses(operation));
  const produces = new Set(operation.responses.flatMap(({ schema }) => (schema ? mediaTypeOf(schema, lookup) : [])));
  return present({
    ...heading(operation),
    consumes: body && [mediaTypeOf(body.schema, lookup)],
    produces: produces.size > 0 ? [...produces] : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    responses: Object.fromEntries(
      responses.map(({ status, description, schema }) => [
        status,
        present({ description, schema: schema && translate(schema) }),
      ]),
    ),
  });
}

/** There are no ranges such as `4XX`, so they join `default`. */
function withoutRanges(responses: DescribedResponse[]): DescribedResponse[] {
  if (!responses.some(({ status }) => status.endsWith("XX"))) return responses;
  const isExact = ({ status }: DescribedResponse): boolean => /^\d+$/.test(status);
  const others = responses.filter((response) => !isExact(response));
  const schemas = others.flatMap(({ schema }) => schema ?? []);
  const description = others
    .map(({ status, description }) => (status === "default" ? description : `${status}: ${description}`))
    .join("\n\n");
  const schema = schemas.length > 0 ? asSchema(unite(schemas)) : undefined;
  return [...responses.filter(isExact), { status: "default", description, schema }];
}

/** Outside the body a parameter has no schema: it holds a primitive type's keywords itself, and no reference. */
function plainParameter(parameter: Parameter, translated: Json): JsonObject {
  const schema = flatten(translated);
  return present({
    name: parameter.name,
    in: parameter.in,
    description: parameter.description ?? schema.description,
    required: parameter.required || parameter.in === "path" || undefined,
    ...primitive(schema),
    // As `?id=1&id=2`, which is OpenAPI 3's default. In paths and headers both default to commas.
    collectionFormat: schema.type === "array" && parameter.in === "query" ? "multi" : undefined,
    "x-example": schema.example,
    "x-deprecated": parameter.deprecated || undefined,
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
