import type { JsonObject } from "../../model/json";
import type { Content, Operation, Response } from "../../model/publication";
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
  if (responses.length === 0) return [{ status: "default", description: "Any response", content: [] }];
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

/** A body that doesn't state its media type is JSON, unless it is all one `binary` string. */
export function mediaTypeOf({ mediaType, schema }: Content, lookup: SchemaLookup): string {
  if (mediaType !== undefined) return mediaType;
  const parts = partsOf(schema, lookup);
  if (!parts.texts("format").includes("binary")) return "application/json";
  return parts.texts("contentMediaType")[0] ?? "application/octet-stream";
}

/** `undefined` for an empty list, which is better left out of a document. */
export function unlessEmpty<Item>(items: Item[] | undefined): Item[] | undefined {
  return items?.length ? items : undefined;
}

/** An object with an entry for each item, or `undefined` if there are none. */
export function keyed<Item>(
  items: readonly Item[] | undefined,
  entry: (item: Item) => [string, JsonObject],
): JsonObject | undefined {
  return items?.length ? Object.fromEntries(items.map(entry)) : undefined;
}

/** A Path Item Object. An operation whose method has no field in this version goes under the key `others`. */
export function pathItemOf(
  operations: readonly Operation[],
  { methods, others }: { methods: ReadonlySet<string>; others: string },
  write: (operation: Operation) => JsonObject,
): JsonObject {
  const fixed = operations.filter(({ method }) => methods.has(method));
  const further = operations.filter(({ method }) => !methods.has(method));
  return present({
    ...keyed(fixed, (operation) => [operation.method, write(operation)]),
    [others]: keyed(further, (operation) => [operation.method.toUpperCase(), write(operation)]),
  });
}
