import type { Json, JsonObject } from "../model/json";
import type { Access, Operation, Schema, SecuritySchemes } from "../model/publication";
import { TARGET_TITLES, type Target } from "../model/target";
import type { Version } from "./operations/versions";

/** A component's canonical schema, by its name. */
export type SchemaLookup = (name: string) => Schema | undefined;

/** From a canonical schema to a dialect's. The result may share parts with the input, so neither is to be changed. */
export type Translate = (schema: Json) => Json;

/** What it takes to write an operation. */
export interface OperationContext {
  translate: Translate;
  lookup: SchemaLookup;
  securitySchemes: SecuritySchemes;
}

/** The parts of a document. The paths and the schemas are already in its dialect. */
export interface DocumentParts extends Access {
  info: JsonObject;
  extra?: JsonObject;
  paths: JsonObject;
  schemas: JsonObject;
  subject?: Json;
}

/** What sets one dialect apart from the others. */
export interface DialectRules {
  target: Target;
  openapi: boolean;
  /** Of OpenAPI or Swagger. */
  version?: Version;
  refPrefix: string;
  can: { tuples: boolean; keyTypes: boolean; unions: boolean };
  /** The keywords at a canonical schema's top level that the dialect can't enforce, so that it accepts more. */
  lostKeywords: (schema: Schema) => string[];
  /** A translator remembers what it learns of components, so it serves one state of them. */
  translator: (lookup: SchemaLookup) => Translate;
  /** The Path Item Object of the operations at one path. */
  operations: (operations: readonly Operation[], context: OperationContext) => JsonObject;
  document: (parts: DocumentParts) => JsonObject;
}

/** A dialect never rejects a value that the canonical schema accepts: what it can't say, it widens. */
export interface Dialect extends DialectRules {
  title: string;
  /** Without `lookup` nothing is known of what references lead to, so unions of them are widened further. */
  schema: (schema: Schema, lookup?: SchemaLookup) => Json;
  pathItem: (operation: Operation, lookup: SchemaLookup, securitySchemes?: SecuritySchemes) => Json;
}

export function defineDialect(rules: DialectRules): Dialect {
  return {
    ...rules,
    title: TARGET_TITLES[rules.target],
    schema: (schema, lookup = () => undefined) => rules.translator(lookup)(schema),
    pathItem: (operation, lookup, securitySchemes = {}) =>
      rules.operations([operation], { translate: rules.translator(lookup), lookup, securitySchemes }),
  };
}
