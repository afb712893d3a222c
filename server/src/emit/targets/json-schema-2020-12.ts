import { REF_PREFIX } from "../../model/publication";
import { defineDialect } from "../dialect";
import { openApiOperation } from "../operations/openapi";
import { asSchema, omit } from "../schema/keywords";
import { modernTranslator, schemaDocument } from "../translate/modern";

export const jsonSchema2020 = defineDialect({
  target: "json-schema-2020-12",
  title: "JSON Schema 2020-12",
  openapi: false,
  refPrefix: REF_PREFIX,
  can: { tuples: true, keyTypes: true, unions: true },
  lostKeywords: () => [],
  translator: () => modernTranslator({ finish: (schema) => omit(schema, "discriminator") }),
  operation: openApiOperation,
  document: ({ schemas, subject = {} }) =>
    schemaDocument("https://json-schema.org/draft/2020-12/schema", asSchema(subject), "$defs", schemas),
});
