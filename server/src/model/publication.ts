// A document in the form between lowering and the dialects.
import type { JsonObject } from "./json";

/**
 * JSON Schema 2020-12, from which every dialect is derived. A reference is `{"$ref": "#/$defs/Name"}` and may have
 * siblings; a name matches `^[a-zA-Z0-9._-]+$`. OpenAPI's `discriminator` (with a `mapping` to such references) stands
 * beside a `oneOf` of references. Tags and `overrides` can bring in any other keyword, and boolean subschemas.
 */
export type Schema = JsonObject;

export const REF_PREFIX = "#/$defs/";

/** A part of an operation, which may come from a source that says more than the fields here do. */
interface Extensible {
  /** Further fields as OpenAPI 3 spells them, such as `style`, `examples` or `x-…`. They hold no schema. */
  extra?: JsonObject;
}

export interface Header extends Extensible {
  name: string;
  required: boolean;
  description?: string;
  deprecated?: boolean;
  schema: Schema;
}

export interface Parameter extends Header {
  in: "path" | "query" | "header" | "cookie";
}

/** One form that a body may take. */
export interface Content extends Extensible {
  /** By default it is JSON, unless the schema is one `binary` string. */
  mediaType?: string;
  schema: Schema;
}

export interface Body extends Extensible {
  required: boolean;
  description?: string;
  content: Content[];
}

export interface Response extends Extensible {
  /** `200`, `4XX` or `default`. */
  status: string;
  description?: string;
  headers?: Header[];
  /** Empty for a response with no body. */
  content: Content[];
}

/** The schemes that a request has to satisfy together, each with its scopes. */
export type SecurityRequirement = Record<string, string[]>;

/** OpenAPI 3's Security Scheme Objects, by name. */
export type SecuritySchemes = Record<string, JsonObject>;

export interface Operation extends Extensible {
  /** Lower case. */
  method: string;
  /** Includes the document's `pathPrefix`. */
  path: string;
  id?: string;
  summary?: string;
  description?: string;
  deprecated?: boolean;
  tags: string[];
  parameters: Parameter[];
  body?: Body;
  responses: Response[];
  /** Any one of these will do. An empty list opts out of the document's. */
  security?: SecurityRequirement[];
  /** The Operation Object as a framework's generator writes it, which serves for OpenAPI 3.0 as it is. */
  verbatim?: JsonObject;
}

/** Where an API is, and how a client proves who it is. */
export interface Access {
  /** OpenAPI 3's Server Objects. */
  servers?: JsonObject[];
  security?: SecurityRequirement[];
  securitySchemes?: SecuritySchemes;
}

/** All that a document says, before it is put into a dialect. */
export interface Publication extends Access {
  /** By component name, in the order to write them. */
  schemas: ReadonlyMap<string, Schema>;
  /** Those of `schemas` that a framework's generator writes, as it does. */
  verbatim?: ReadonlyMap<string, JsonObject>;
  /** The names of the roots among `schemas`. */
  roots: readonly string[];
  /** With a single `--type`: the schema that a JSON Schema document should itself apply. */
  subject?: Schema;
  operations: readonly Operation[];
  /** OpenAPI's Info Object, with at least a `title` and a `version`. */
  info: JsonObject;
  /** Further top-level fields that all versions of OpenAPI share: `tags`, `externalDocs` and `x-…`. */
  extra?: JsonObject;
}
