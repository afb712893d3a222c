// A document in the form between lowering and the dialects.
import type { JsonObject } from "./json";

/**
 * JSON Schema 2020-12, from which every dialect is derived. A reference is `{"$ref": "#/$defs/Name"}` and may have
 * siblings; a name matches `^[a-zA-Z0-9._-]+$`. OpenAPI's `discriminator` (with a `mapping` to such references) stands
 * beside a `oneOf` of references. Tags and `overrides` can bring in any other keyword, and boolean subschemas.
 */
export type Schema = JsonObject;

export const REF_PREFIX = "#/$defs/";

export interface Parameter {
  name: string;
  in: "path" | "query" | "header";
  required: boolean;
  description?: string;
  deprecated?: boolean;
  schema: Schema;
}

export interface Response {
  /** `200`, `4XX` or `default`. */
  status: string;
  description?: string;
  /** Absent for a response with no body. */
  schema?: Schema;
}

export interface Operation {
  /** Lower case. */
  method: string;
  /** Includes the document's `pathPrefix`. */
  path: string;
  id: string;
  summary?: string;
  description?: string;
  deprecated?: boolean;
  tags: string[];
  parameters: Parameter[];
  body?: { required: boolean; description?: string; schema: Schema };
  responses: Response[];
}

/** All that a document says, before it is put into a dialect. */
export interface Publication {
  /** By component name, in the order to write them. */
  schemas: ReadonlyMap<string, Schema>;
  /** The names of the roots among `schemas`. */
  roots: readonly string[];
  /** With a single `--type`: the schema that a JSON Schema document should itself apply. */
  subject?: Schema;
  operations: readonly Operation[];
  /** OpenAPI's Info Object, with at least a `title` and a `version`. */
  info: JsonObject;
}
