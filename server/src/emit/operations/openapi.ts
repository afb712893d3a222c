import type { JsonObject } from "../../model/json";
import type { Operation, Schema } from "../../model/publication";
import type { SchemaLookup, Translate } from "../dialect";
import { present } from "../schema/keywords";
import { describedResponses, heading, mediaTypeOf } from "./common";

/** An Operation Object of OpenAPI 3.0 or 3.1. */
export function openApiOperation(operation: Operation, translate: Translate, lookup: SchemaLookup): JsonObject {
  const content = (schema: Schema): JsonObject => ({ [mediaTypeOf(schema, lookup)]: { schema: translate(schema) } });
  const parameters = operation.parameters.map((parameter) =>
    present({
      name: parameter.name,
      in: parameter.in,
      description: parameter.description,
      required: parameter.required || parameter.in === "path" || undefined,
      deprecated: parameter.deprecated || undefined,
      schema: translate(parameter.schema),
    }),
  );
  const responses = describedResponses(operation).map(({ status, description, schema }): [string, JsonObject] => [
    status,
    present({ description, content: schema && content(schema) }),
  ]);
  const { body } = operation;
  return present({
    ...heading(operation),
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody:
      body &&
      present({ description: body.description, required: body.required || undefined, content: content(body.schema) }),
    responses: Object.fromEntries(responses),
  });
}
