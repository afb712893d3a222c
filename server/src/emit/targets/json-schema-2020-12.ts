import { REF_PREFIX } from "../../model/publication";
import { defineDialect } from "../dialect";
import { openApiWriter } from "../operations/openapi";
import { OPENAPI_3_2 } from "../operations/versions";
import { DRAFT_2020_12, schemaDocument } from "../schema/document";
import { asSchema, omit } from "../schema/keywords";
import { modernTranslator } from "../translate/modern";

export const jsonSchema2020 = defineDialect({
  target: "json-schema-2020-12",
  openapi: false,
  refPrefix: REF_PREFIX,
  can: { tuples: true, keyTypes: true, unions: true },
  lostKeywords: () => [],
  translator: () => modernTranslator({ finish: (schema) => omit(schema, "discriminator") }),
  operations: openApiWriter(OPENAPI_3_2).operations,
  document: ({ schemas, subject = {} }) => schemaDocument(DRAFT_2020_12, asSchema(subject), "$defs", schemas),
});
