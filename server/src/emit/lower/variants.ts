// Finds the field that tells a union's members apart.
import { type Literal, type Node, type ObjectNode, isRequired } from "../../model/node";
import { type Labelled, labelsOf } from "./labels";
import { type ModelAccess, leavesOf, literalsOf } from "./leaves";

/** The field that tells a union's members apart, and its values in each of them. */
export interface Variants {
  label: string;
  values: Literal["value"][][];
  /** The index of the one member whose values may lack the field. */
  byDefault?: number;
}

/** The fields of each object that a member may be. */
export function objectsIn(model: ModelAccess, member: Node): Labelled[][] | undefined {
  const objects: Labelled[][] = [];
  for (const { node } of leavesOf(model, member)) {
    const labelling = node.kind === "object" && !node.encoding && labelsOf(model, node);
    if (!labelling || labelling.positional) return undefined;
    objects.push(labelling.fields);
  }
  return objects;
}

function valuesUnder(
  model: ModelAccess,
  members: readonly Labelled[][][],
  label: string,
): Variants["values"] | undefined {
  const seen = new Set<Literal["value"]>();
  const values: Variants["values"] = [];
  for (const objects of members) {
    const own = new Set<Literal["value"]>();
    for (const fields of objects) {
      const field = fields.find((each) => each.label === label)?.field;
      const literals = field && isRequired(field) && literalsOf(model, field.node);
      if (!literals || literals.some((value) => seen.has(value))) return undefined;
      for (const value of literals) own.add(value);
    }
    for (const value of own) seen.add(value);
    values.push([...own]);
  }
  return values;
}

/** `undefined` unless no value can belong to two of the members. `wanted` is a field's name or label. */
export function variantsOf(model: ModelAccess, members: readonly Node[], wanted?: string): Variants | undefined {
  const all: Labelled[][][] = [];
  for (const member of members) {
    const objects = objectsIn(model, member);
    if (!objects) return undefined;
    all.push(objects);
  }
  const candidates = (all.flat()[0] ?? []).filter(
    ({ field, label }) => wanted === undefined || field.name === wanted || label === wanted,
  );
  let fallback: Variants | undefined;
  for (const { label } of candidates) {
    const values = valuesUnder(model, all, label);
    // OpenAPI's discriminator takes strings alone.
    if (values?.flat().every((value) => typeof value === "string")) return { label, values };
    fallback ??= values && { label, values };
  }
  return fallback;
}

export function withoutLabel(model: ModelAccess, object: ObjectNode, label: string): ObjectNode {
  const tag = labelsOf(model, object).fields.find((each) => each.label === label)?.field;
  return { ...object, fields: object.fields.filter((field) => field !== tag) };
}
