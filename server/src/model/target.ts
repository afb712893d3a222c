export const TARGET_TITLES = {
  "openapi-3.2": "OpenAPI 3.2",
  "openapi-3.1": "OpenAPI 3.1",
  "openapi-3.0": "OpenAPI 3.0",
  "swagger-2.0": "Swagger 2.0",
  "json-schema-2020-12": "JSON Schema 2020-12",
  "json-schema-draft-07": "JSON Schema draft-07",
} as const;

/** A dialect that a document can be written in. */
export type Target = keyof typeof TARGET_TITLES;

export const TARGETS = Object.keys(TARGET_TITLES) as readonly Target[];

/** What frameworks' generators write. */
export const FRAMEWORK_TARGET: Target = "openapi-3.0";

export type OutputFormat = "json" | "yaml";
