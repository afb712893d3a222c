import { defineDialect } from "../dialect";
import { openApiOperation } from "../operations/openapi";
import { repoint } from "../schema/references";
import { modernTranslator } from "../translate/modern";

const refPrefix = "#/components/schemas/";

export const openApi31 = defineDialect({
  target: "openapi-3.1",
  openapi: true,
  refPrefix,
  can: { tuples: true, keyTypes: true, unions: true },
  lostKeywords: () => [],
  translator: () => modernTranslator({ finish: (schema) => repoint(schema, refPrefix) }),
  operation: openApiOperation,
  document: ({ info, paths, schemas }) => ({ openapi: "3.1.0", info, paths, components: { schemas } }),
});
