// Rewrites a JSON Schema 2020-12 document for validators that refuse what they don't know, as Ajv does by default.
import { type Json, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { isWellKnownFormat } from "../schema/formats";
import { listOf, omit, pick, words } from "../schema/keywords";
import { Matcher } from "../schema/matching";
import { mapSubschemas } from "../schema/subschemas";
import { withExamples } from "./modern";

const STANDARD = words(`$schema $id $ref $anchor $dynamicRef $dynamicAnchor $comment $defs definitions type const enum
  multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength pattern format maxItems minItems
  uniqueItems maxContains minContains maxProperties minProperties required dependentRequired prefixItems items contains
  additionalProperties properties patternProperties dependentSchemas dependencies propertyNames if then else allOf anyOf
  oneOf not unevaluatedItems unevaluatedProperties title description default deprecated readOnly writeOnly examples
  contentEncoding contentMediaType contentSchema`);

/** Each of these does nothing without one of the others. */
const NEEDS = new Map([
  ["if", ["then", "else"]],
  ["then", ["if"]],
  ["else", ["if"]],
  ["minContains", ["contains"]],
  ["maxContains", ["contains"]],
]);

/** Only what has no say in the verdict is left out. */
export function forStrictValidators(document: Schema): Schema {
  const matcher = new Matcher();
  const rewrite = (source: Json): Json => {
    if (!isJsonObject(source)) return source;
    const schema = withExamples(mapSubschemas(source, rewrite));
    const isKept = (keyword: string): boolean =>
      STANDARD.has(keyword) &&
      (NEEDS.get(keyword)?.some((other) => other in schema) ?? true) &&
      (keyword !== "format" || isWellKnownFormat(schema.format as string));
    return withoutOverlap(pick(schema, isKept), matcher);
  };
  return rewrite(document) as Schema;
}

/** Ajv takes a field that a pattern beside it also matches for a mistake. In an `allOf`, both still apply. */
function withoutOverlap(schema: Schema, matcher: Matcher): Schema {
  const { properties, patternProperties } = schema;
  if (!isJsonObject(properties) || !isJsonObject(patternProperties)) return schema;
  const both = pick(properties, (key) =>
    Object.keys(patternProperties).some((pattern) => matcher.matches(pattern, key)),
  );
  if (Object.keys(both).length === 0) return schema;
  return {
    ...schema,
    properties: omit(properties, ...Object.keys(both)),
    allOf: [...listOf(schema.allOf), { properties: both }],
  };
}
