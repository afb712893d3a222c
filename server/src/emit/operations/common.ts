import type { JsonObject } from "../../model/json";
import type { Operation, Response, Schema } from "../../model/publication";
import type { SchemaLookup } from "../dialect";
import { present } from "../schema/keywords";
import { partsOf } from "../schema/references";

/** Node's own table changes between its versions, and a document must not. */
const STATUS_TEXTS = new Map(
  Object.entries({
    "200": "OK",
    "201": "Created",
    "202": "Accepted",
    "204": "No Content",
    "206": "Partial Content",
    "301": "Moved Permanently",
    "302": "Found",
    "303": "See Other",
    "304": "Not Modified",
    "307": "Temporary Redirect",
    "308": "Permanent Redirect",
    "400": "Bad Request",
    "401": "Unauthorized",
    "402": "Payment Required",
    "403": "Forbidden",
    "404": "Not Found",
    "405": "Method Not Allowed",
    "406": "Not Acceptable",
    "408": "Request Timeout",
    "409": "Conflict",
    "410": "Gone",
    "412": "Precondition Failed",
    "413": "Content Too Large",
    "415": "Unsupported Media Type",
    "422": "Unprocessable Content",
    "429": "Too Many Requests",
    "500": "Internal Server Error",
    "501": "Not Implemented",
    "502": "Bad Gateway",
    "503": "Service Unavailable",
    "504": "Gateway Timeout",
    "1XX": "Informational",
    "2XX": "Success",
    "3XX": "Redirection",
    "4XX": "Client error",
    "5XX": "Server error",
  }),
);

export type DescribedResponse = Response & { description: string };

/** Every version demands at least one response, and a description of each. */
export function describedResponses({ responses }: Operation): DescribedResponse[] {
  if (responses.length === 0) return [{ status: "default", description: "Any response" }];
  return responses.map((response) => {
    const { status, description } = response;
    const usual = STATUS_TEXTS.get(status) ?? STATUS_TEXTS.get(`${status[0]}XX`) ?? "Any other response";
    return { ...response, description: description ?? usual };
  });
}

/** The fields of an Operation Object that are the same in every version. */
export function heading({ tags, summary, description, id, deprecated }: Operation): JsonObject {
  return present({
    tags: tags.length > 0 ? tags : undefined,
    summary,
    description,
    operationId: id,
    deprecated: deprecated || undefined,
  });
}

/** A body is JSON, unless it is all one `binary` string. */
export function mediaTypeOf(schema: Schema, lookup: SchemaLookup): string {
  const parts = partsOf(schema, lookup);
  if (!parts.texts("format").includes("binary")) return "application/json";
  return parts.texts("contentMediaType")[0] ?? "application/octet-stream";
}
