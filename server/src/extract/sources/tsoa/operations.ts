// Writes a method as tsoa's OpenAPI 3.0 does.
import { isOneOf } from "../../../model/collections";
import type { Method } from "./methods";
import type { Example, Parameter } from "./parameters";
import type { Response } from "./responses";
import { isNeeded, schemaOf } from "./schemas";
import type { Settings } from "./settings";
import { type Draft, type DraftObject, type Property, type Shape, membersOf } from "./shape";

const JSON_TYPE = "application/json";

function labelled(examples: readonly Example[]): DraftObject {
  let count = 0;
  return Object.fromEntries(examples.map(({ label, value }) => [label ?? `Example ${++count}`, { value }]));
}

function illustrated(examples: readonly Example[] | undefined): DraftObject {
  return examples && examples.length > 1 ? { examples: labelled(examples) } : { example: examples?.[0]?.value };
}

/** Of a union, only an enum's values are left. Beside a reference, nothing is. */
function parameterObject(settings: Settings, parameter: Parameter): DraftObject {
  const { name, description, shape, limits } = parameter;
  const schema = schemaOf(settings, shape);
  const heading = {
    description,
    in: parameter.in,
    name,
    required: isNeeded(parameter),
    deprecated: parameter.deprecated || undefined,
  };
  if (schema.$ref) return { ...heading, schema };
  const type = shape.kind === "scalar" && shape.scalar === "any" ? "string" : schema.type;
  return {
    ...heading,
    schema: {
      default: parameter.default,
      format: schema.format,
      type,
      items: schema.items,
      enum: schema.enum,
      ...limits,
    },
    ...illustrated(parameter.examples),
  };
}

/** Those in the path, the query and the headers, with the fields of `@Queries()` last. */
export function plainParameters({ parameters }: Method): Parameter[] {
  const spread = parameters
    .filter((each) => each.in === "queries")
    .flatMap(({ shape, declaration }) =>
      (membersOf(shape)?.properties ?? []).map((field): Parameter => ({
        ...field,
        in: "query",
        declaration,
        examples: [{ value: field.example }],
      })),
    );
  return [...parameters.filter((each) => isOneOf(each.in, "path", "query", "header")), ...spread];
}

function bodySchema(
  settings: Settings,
  { usualId }: Method,
  { shape, limits, description }: Omit<Property, "name">,
): DraftObject {
  const schema = schemaOf(settings, shape, settings.titles ? `${usualId}RequestBody` : undefined);
  return { ...schema, ...limits, ...(description && { description }) };
}

function formBody(settings: Settings, method: Method, fields: readonly Parameter[]): DraftObject {
  const required = fields.filter(isNeeded).map(({ name }) => name);
  const properties = Object.fromEntries(
    fields.map((field) => [
      field.name,
      { ...bodySchema(settings, method, field), deprecated: field.deprecated || undefined },
    ]),
  );
  const schema = { type: "object", properties, required: required.length > 0 ? required : undefined };
  return { required: required.length > 0, content: { "multipart/form-data": { schema } } };
}

function requestBody(settings: Settings, method: Method): DraftObject | undefined {
  const placed = (place: Parameter["in"]): Parameter[] => method.parameters.filter((each) => each.in === place);
  // As a field of the body, a parameter has the list of its examples for an example.
  const properties = placed("body field").map((field) => ({
    ...field,
    example: field.examples?.map(({ value }) => value),
  }));
  const body: Omit<Parameter, "name" | "in" | "declaration"> | undefined =
    properties.length > 0 ? { shape: { kind: "object", properties }, optional: false } : placed("body")[0];
  if (!body) return placed("form").length > 0 ? formBody(settings, method, placed("form")) : undefined;
  const content = { schema: bodySchema(settings, method, body), ...illustrated(body.examples) };
  return {
    description: body.description,
    required: !body.optional,
    content: { [(method.consumes as string) || JSON_TYPE]: content },
  };
}

/** A named type becomes one header with the type's name. */
function headersObject(settings: Settings, headers: Shape): DraftObject {
  if (headers.kind === "reference")
    return { [headers.name]: { schema: schemaOf(settings, headers), description: headers.definition()?.description } };
  return Object.fromEntries(
    (membersOf(headers)?.properties ?? []).map((each) => [
      each.name,
      { schema: schemaOf(settings, each.shape), description: each.description, required: isNeeded(each) },
    ]),
  );
}

function responseObject(settings: Settings, method: Method, response: Response): DraftObject {
  const { description, shape, examples, headers, mediaTypes = method.produces ?? [JSON_TYPE] } = response;
  const body: Draft = shape && {
    schema: schemaOf(settings, shape, settings.titles ? `${method.usualId}Response` : undefined),
    examples: examples && labelled(examples),
  };
  return {
    description,
    content: body && Object.fromEntries(mediaTypes.map((mediaType) => [mediaType as string, body])),
    headers: headers && headersObject(settings, headers),
  };
}

export function operationObject(settings: Settings, method: Method): DraftObject {
  return {
    operationId: method.id,
    responses: Object.fromEntries(
      method.responses.map((each) => [each.status, responseObject(settings, method, each)]),
    ),
    ...method.heading,
    parameters: plainParameters(method).map((each) => parameterObject(settings, each)),
    requestBody: requestBody(settings, method),
    ...method.extensions,
  };
}
