import { type Field, type Node, type TupleElement, mayBeAbsent } from "../../model/node";
import type { Schema } from "../../model/publication";
import { isSameJson } from "../schema/values";
import type { Labelled } from "./labels";
import type { Lowering } from "./leaves";
import { lower } from "./lower";
import { anyOf, orNull } from "./unions";

/** In an array, `JSON.stringify` writes `null` for what it leaves out of an object. */
export function lowerItem(lowering: Lowering, node: Node): Schema {
  const schema = lower(lowering, node);
  return mayBeAbsent(node) ? orNull(schema) : schema;
}

/** Where a field has no label to leave out, a missing one is written as `null`. */
export function nullIfMissing({ node, optional, span }: Field): Node {
  return optional ? { kind: "union", members: [node, { kind: "null" }], span } : node;
}

/** A missing field keeps its position, as `null`, unless all those after it may be missing too. */
export function positionsOf(fields: readonly Labelled[]): TupleElement[] {
  const lastRequired = fields.findLastIndex(({ field }) => !field.optional);
  return fields.map(({ field }, index) => ({
    node: nullIfMissing(field),
    label: field.name,
    arity: index > lastRequired ? "optional" : "one",
  }));
}

export function lowerTuple(lowering: Lowering, elements: readonly TupleElement[]): Schema {
  const restAt = elements.findIndex(({ arity }) => arity === "rest");
  const fixed = restAt < 0 ? elements : elements.slice(0, restAt);
  const prefixItems = fixed.map(({ node, label }): Schema => ({
    ...(label === undefined ? {} : { title: label }),
    ...lowerItem(lowering, node),
  }));
  const minItems = elements.filter(({ arity }) => arity === "one").length;
  // JSON Schema can't count from the end, so what follows a rest element joins it.
  const items = restAt < 0 ? undefined : anyOf(elements.slice(restAt).map(({ node }) => lowerItem(lowering, node)));
  const isUniform =
    items &&
    prefixItems.every(
      ({ title, ...each }, index) => (title === undefined || title === fixed[index]!.label) && isSameJson(each, items),
    );
  return {
    type: "array",
    ...(prefixItems.length > 0 && !isUniform ? { prefixItems } : {}),
    ...(items ? { items } : {}),
    ...(minItems > 0 ? { minItems } : {}),
    ...(items ? {} : { maxItems: fixed.length }),
  };
}
