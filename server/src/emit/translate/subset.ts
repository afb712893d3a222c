// Translates to OpenAPI 3.0 and Swagger 2.0, which have only a subset of JSON Schema.
import { isOneOf } from "../../model/collections";
import { type Json, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import type { Translate } from "../dialect";
import { distinct, isolateReference, unite } from "../schema/combine";
import {
  acceptsAnyKey,
  acceptsNone,
  asSchema,
  isAnnotation,
  listOf,
  omit,
  pick,
  replace,
  words,
} from "../schema/keywords";
import { repoint, repointWithin } from "../schema/references";
import { mapSubschemas, mapValues } from "../schema/subschemas";
import { withAllItemsStated } from "./array-items";
import { typesBesideNull, withNullInType, withSingleType, withTypedEnum } from "./types";

/** How OpenAPI 3.0 and Swagger 2.0 differ. Each has its own subset of JSON Schema draft 4, with extensions. */
export interface SubsetRules {
  refPrefix: string;
  /** Those that it has beyond `COMMON`. */
  keywords: ReadonlySet<string>;
  /** The keyword that lets `null` in beside a type. */
  nullable: string;
  /** Beside that keyword, an enum still has to list `null`. */
  listsNull: boolean;
  onlyNull: Schema;
  never: Schema;
  /** Rewrites a canonical schema's top level. It is applied again to its own result until it returns its argument. */
  prepare: (schema: Schema) => Schema;
}

const COMMON = words(`$ref type format title description default example enum multipleOf minimum maximum
  exclusiveMinimum exclusiveMaximum minLength maxLength pattern items minItems maxItems uniqueItems properties required
  additionalProperties minProperties maxProperties allOf readOnly xml externalDocs`);

/** The OpenAPI extension registry has an `x-jsonschema-` form of each. */
const REGISTERED = words(`propertyNames patternProperties contains minContains maxContains if then else
  dependentSchemas unevaluatedProperties contentEncoding contentMediaType contentSchema $anchor`);

const UNENFORCED = words(`propertyNames patternProperties contains minContains maxContains if then else
  dependentRequired dependentSchemas dependencies unevaluatedProperties unevaluatedItems $dynamicRef`);

/** What neither of the two can enforce. */
export function lostInSubset(schema: Schema): string[] {
  return Object.keys(schema).filter((keyword) => {
    if (keyword === "prefixItems") return distinct(tupleMembers(schema)).length > 1;
    if (keyword === "propertyNames") return !acceptsAnyKey(schema[keyword]!);
    return UNENFORCED.has(keyword);
  });
}

export function subsetTranslator(rules: SubsetRules): Translate {
  const translate = (source: Json): Schema => {
    let schema = asSchema(source);
    for (let before; before !== schema; schema = rules.prepare(withNullInType(schema))) {
      schema = withSingleType(withTypedEnum(schema));
      if (acceptsNone(schema)) return finish({ ...rules.never, ...pick(schema, isAnnotation) });
      before = schema;
    }
    schema = withItems(withoutPatterns(withoutTuple(withPlainType(schema, rules))));
    schema = withExclusiveFlag(withExclusiveFlag(schema, LOWER), UPPER);
    if (Array.isArray(schema.required) && schema.required.length === 0) schema = omit(schema, "required");
    return mapSubschemas(finish(schema), (subschema, keyword) =>
      keyword === "additionalProperties" && typeof subschema === "boolean" ? subschema : translate(subschema),
    );
  };
  const finish = (schema: Schema): Schema =>
    isolateReference(repoint(withExtensions(withExample(schema), rules), rules.refPrefix));
  return translate;
}

function withPlainType(schema: Schema, { nullable, listsNull, onlyNull }: SubsetRules): Schema {
  if (schema.type !== "null" && !Array.isArray(schema.type)) return schema;
  const [type] = typesBesideNull(schema);
  if (type === undefined) return replace(schema, "type", onlyNull);
  if (!listOf(schema.type).includes("null")) return replace(schema, "type", { type });
  return replace(listsNull ? schema : withoutNullInEnum(schema), "type", { type, [nullable]: true });
}

function withoutNullInEnum(schema: Schema): Schema {
  const at = listOf(schema.enum).indexOf(null);
  if (at < 0) return schema;
  const isByValue = (keyword: string): boolean => isOneOf(keyword, "enum", "x-enum-varnames", "x-enum-descriptions");
  return mapValues(schema, (value, keyword) => (isByValue(keyword) ? listOf(value).toSpliced(at, 1) : value));
}

/** The schemas of all the positions that a tuple can have. */
function tupleMembers({ prefixItems, items = true, maxItems }: Schema): Json[] {
  const fixed = listOf(prefixItems);
  if (typeof maxItems === "number" && maxItems <= fixed.length) return fixed.slice(0, maxItems);
  return acceptsNone(items) ? fixed : [...fixed, items];
}

function withoutTuple(schema: Schema): Schema {
  if (!Array.isArray(schema.prefixItems)) return schema;
  const array = replace(schema, "prefixItems", { items: unite(tupleMembers(schema)) });
  if (!acceptsNone(schema.items)) return array;
  const bound = typeof schema.maxItems === "number" ? schema.maxItems : Infinity;
  return { ...array, maxItems: Math.min(bound, schema.prefixItems.length) };
}

/** Without `patternProperties`, the keys that it matched fall to `additionalProperties`, which must take them. */
function withoutPatterns(schema: Schema): Schema {
  const { patternProperties, additionalProperties } = schema;
  if (!isJsonObject(patternProperties) || additionalProperties === undefined) return schema;
  return { ...schema, additionalProperties: unite([...Object.values(patternProperties), additionalProperties]) };
}

function withItems(schema: Schema): Schema {
  if (acceptsNone(schema.items)) return { ...schema, items: {}, maxItems: 0 };
  return schema.type === "array" && schema.items === undefined ? { ...schema, items: {} } : schema;
}

const LOWER = { inclusive: "minimum", exclusive: "exclusiveMinimum", sign: 1 };
const UPPER = { inclusive: "maximum", exclusive: "exclusiveMaximum", sign: -1 };

/** There is room for one bound on each side, so the tighter one stays. */
function withExclusiveFlag(schema: Schema, { inclusive, exclusive, sign }: typeof LOWER): Schema {
  const open = schema[exclusive];
  if (typeof open !== "number") return schema;
  const closed = schema[inclusive];
  if (typeof closed === "number" && sign * closed > sign * open) return omit(schema, exclusive);
  return replace(schema, exclusive, { [inclusive]: open, [exclusive]: true });
}

function withExample(schema: Schema): Schema {
  if (schema.examples === undefined) return schema;
  const [example] = listOf(schema.examples);
  return replace(schema, "examples", example === undefined || "example" in schema ? {} : { example });
}

/** Any other keyword would make the document invalid. As an extension it keeps its 2020-12 form and meaning. */
function withExtensions(schema: Schema, { keywords, refPrefix }: SubsetRules): Schema {
  const isForeign = (keyword: string): boolean =>
    !COMMON.has(keyword) && !keywords.has(keyword) && !keyword.startsWith("x-");
  if (!Object.keys(schema).some(isForeign)) return schema;
  const foreign = asSchema(repointWithin(withAllItemsStated(pick(schema, isForeign)), refPrefix));
  return Object.fromEntries(
    Object.entries(schema).map(([keyword, value]) =>
      isForeign(keyword)
        ? [(REGISTERED.has(keyword) ? "x-jsonschema-" : "x-") + keyword, foreign[keyword]!]
        : [keyword, value],
    ),
  );
}
