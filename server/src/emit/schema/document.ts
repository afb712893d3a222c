import type { JsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";

export const DRAFT_2020_12 = "https://json-schema.org/draft/2020-12/schema";

/** A JSON Schema document that applies `subject`, with the components under the keyword `home`. */
export function schemaDocument($schema: string, subject: Schema, home: string, schemas: JsonObject): Schema {
  // An override may bring keywords of a document with it.
  const root = "$schema" in subject || home in subject ? { allOf: [subject] } : subject;
  const needsHome = Object.keys(schemas).length > 0 || Object.keys(subject).length === 0;
  return { $schema, ...root, ...(needsHome ? { [home]: schemas } : {}) };
}
