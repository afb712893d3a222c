export const TARGETS = [
  "openapi-3.1",
  "openapi-3.0",
  "swagger-2.0",
  "json-schema-2020-12",
  "json-schema-draft-07",
] as const;

/** A dialect that a document can be written in. */
export type Target = (typeof TARGETS)[number];

export type OutputFormat = "json" | "yaml";
