import { type Json, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { distinct } from "../schema/combine";
import { asSchema, listOf, pick } from "../schema/keywords";
import { mapSubschemas } from "../schema/subschemas";

/**
 * Gives an array the `items` that OpenAPI 3.1 no longer demands, and Spectral's default rules still do. No verdict
 * changes: either any item is allowed already, or `maxItems` leaves none for the keyword to apply to.
 */
export function withStatedItems(schema: Schema): Schema {
  const { type, items, prefixItems, maxItems } = schema;
  if (!listOf(type).includes("array") || items || "unevaluatedItems" in schema) return schema;
  const fixed = listOf(prefixItems);
  const limit = Math.min(items === false ? fixed.length : Infinity, typeof maxItems === "number" ? maxItems : Infinity);
  if (limit > fixed.length) return { ...schema, items: {} };
  return { ...schema, items: fixed.length > 0 ? anyOfPositions(fixed) : {}, maxItems: limit };
}

/** As `withStatedItems`, for a schema and all those within it. */
export function withAllItemsStated(schema: Json): Json {
  return isJsonObject(schema) ? withStatedItems(mapSubschemas(schema, withAllItemsStated)) : schema;
}

/**
 * What a tool that doesn't know `prefixItems` should take the items for. It is always a choice of two or more, since
 * `@hey-api/openapi-ts` takes any other `items` for one more position.
 */
function anyOfPositions(positions: readonly Json[]): Schema {
  // Whole schemas would double at each level of nested tuples.
  const outline = (position: Json): Schema =>
    withStatedItems(pick(asSchema(position), (keyword) => keyword === "$ref" || keyword === "type"));
  const kinds = distinct(positions.map(outline));
  return { anyOf: kinds.length > 1 ? kinds : [...kinds, { not: {} }] };
}
