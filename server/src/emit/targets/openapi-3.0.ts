import { defineDialect } from "../dialect";
import { openApiWriter } from "../operations/openapi";
import { OPENAPI_3_0 } from "../operations/versions";
import { words } from "../schema/keywords";
import { lostInSubset, subsetTranslator } from "../translate/subset";
import { guardAgainstNarrowing } from "../translate/widening";

const refPrefix = "#/components/schemas/";
const keywords = words("anyOf oneOf not nullable discriminator writeOnly deprecated");

export const openApi30 = defineDialect({
  target: "openapi-3.0",
  openapi: true,
  refPrefix,
  can: { tuples: false, keyTypes: false, unions: true },
  lostKeywords: lostInSubset,
  translator: (lookup) =>
    subsetTranslator({
      refPrefix,
      keywords,
      nullable: "nullable",
      listsNull: true,
      // Since 3.0.3, `nullable` only adds to a `type` beside it. So `null` needs some type, which the enum then empties.
      // With `object`, some client generators merge it with the other members, and lose the `null`.
      onlyNull: { type: "string", nullable: true, enum: [null] },
      never: { not: {} },
      prepare: guardAgainstNarrowing(lookup, lostInSubset),
    }),
  ...openApiWriter(OPENAPI_3_0),
});
