import { type TaggedNameRule, applyRule } from "../../model/name-rule";
import type { Field, ObjectNode } from "../../model/node";
import { type ModelAccess, isLeftOut } from "./leaves";

export interface Labelled {
  field: Field;
  /** Its key in JSON. */
  label: string;
  rule?: TaggedNameRule;
  /** The rule leaves nothing of its name, which `label` then keeps. */
  emptied?: true;
}

export interface Labelling {
  /** Those that are in the JSON. */
  fields: Labelled[];
  /** It is written as an array of its fields. */
  positional: boolean;
}

function labelOf({ config }: ModelAccess, object: ObjectNode, field: Field): Labelled {
  if (field.label !== undefined) return { field, label: field.label };
  const rule = field.rule ?? object.rule ?? (field.key ? config.tagValues : config.fieldLabels);
  const label = applyRule(rule, field.name);
  return label === "" && field.name !== "" ? { field, label: field.name, rule, emptied: true } : { field, label, rule };
}

export function labelsOf(model: ModelAccess, object: ObjectNode): Labelling {
  const fields = object.fields.filter(({ node }) => !isLeftOut(node)).map((field) => labelOf(model, object, field));
  const allEmptied = fields.length > 0 && object.indexes.length === 0 && fields.every(({ emptied }) => emptied);
  return { fields, positional: object.encoding ? object.encoding.as === "tuple" : allEmptied };
}
