import { defineDialect } from "../dialect";
import { openApiWriter } from "../operations/openapi";
import { OPENAPI_3_1 } from "../operations/versions";
import { repoint } from "../schema/references";
import { withStatedItems } from "../translate/array-items";
import { modernTranslator, withEditorKeywordsAsExtensions } from "../translate/modern";

const refPrefix = "#/components/schemas/";

export const openApi31 = defineDialect({
  target: "openapi-3.1",
  openapi: true,
  refPrefix,
  can: { tuples: true, keyTypes: true, unions: true },
  lostKeywords: () => [],
  translator: () =>
    modernTranslator({
      finish: (schema) => withStatedItems(repoint(withEditorKeywordsAsExtensions(schema), refPrefix)),
    }),
  ...openApiWriter(OPENAPI_3_1),
});
