import { isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { defineDialect } from "../dialect";
import { openApiWriter } from "../operations/openapi";
import { OPENAPI_3_2 } from "../operations/versions";
import { isolateReference, restate } from "../schema/combine";
import { schemaDocument } from "../schema/document";
import { asSchema, omit, present, replace } from "../schema/keywords";
import { repoint } from "../schema/references";
import { modernTranslator } from "../translate/modern";
import { guardAgainstNarrowing } from "../translate/widening";

const refPrefix = "#/definitions/";
const LATER_KEYWORDS = ["unevaluatedProperties", "unevaluatedItems", "minContains", "maxContains", "$dynamicRef"];

export const jsonSchemaDraft07 = defineDialect({
  target: "json-schema-draft-07",
  openapi: false,
  refPrefix,
  can: { tuples: true, keyTypes: true, unions: true },
  lostKeywords,
  translator: (lookup) => modernTranslator({ prepare: guardAgainstNarrowing(lookup, lostKeywords), finish }),
  operations: openApiWriter(OPENAPI_3_2).operations,
  document: ({ schemas, subject = {} }) => {
    const root = asSchema(subject);
    // Beside a `$ref`, even `$schema` and `definitions` are to be ignored.
    const applied = "$ref" in root ? { allOf: [root] } : root;
    return schemaDocument("http://json-schema.org/draft-07/schema#", applied, "definitions", schemas);
  },
});

function lostKeywords(schema: Schema): string[] {
  return LATER_KEYWORDS.filter((keyword) => keyword in schema);
}

function finish(source: Schema): Schema {
  // Left alone, `contains` would demand the one match that `minContains: 0` waives.
  let schema = omit(source.minContains === 0 ? omit(source, "contains") : source, "discriminator", ...LATER_KEYWORDS);
  if (schema.prefixItems !== undefined) {
    schema = replace(schema, "prefixItems", present({ items: schema.prefixItems, additionalItems: schema.items }));
  }
  for (const keyword of ["dependentRequired", "dependentSchemas"]) {
    const dependencies = schema[keyword];
    if (isJsonObject(dependencies)) schema = restate(schema, keyword, "dependencies", dependencies);
  }
  return isolateReference(repoint(schema, refPrefix));
}
