// Finds a field that tells a union's members apart although one of them leaves it optional.
import { type Node, isRequired } from "../../model/node";
import type { Labelled } from "./labels";
import { type ModelAccess, leavesOf, valueOf } from "./leaves";
import { type Variants, objectsIn } from "./variants";

/** The strings that a member's objects have under a label, if they have nothing else there. */
function tagsOf(
  model: ModelAccess,
  objects: Labelled[][],
  label: string,
): { values: string[]; optional: boolean } | undefined {
  const fields = objects.map((labelled) => labelled.find((each) => each.label === label)?.field);
  if (!fields.every((field) => field !== undefined)) return undefined;
  const values = fields
    .flatMap((field) => leavesOf(model, field.node))
    .filter(({ node }) => node.kind !== "undefined")
    .map(({ node }) => node.kind === "literal" && valueOf(model, node));
  return values.every((value) => typeof value === "string")
    ? { values: [...new Set(values)], optional: !fields.every(isRequired) }
    : undefined;
}

/** `undefined` unless no value can belong to two of the members. `wanted` is a field's name or label. */
export function variantsWithDefault(
  model: ModelAccess,
  members: readonly Node[],
  wanted?: string,
): Variants | undefined {
  const all = members.map((member) => objectsIn(model, member));
  if (!all.every((objects) => objects !== undefined)) return undefined;
  for (const { field, label } of all.flat()[0] ?? []) {
    if (wanted !== undefined && field.name !== wanted && label !== wanted) continue;
    const tags = all.map((objects) => tagsOf(model, objects, label));
    if (!tags.every((each) => each !== undefined) || tags.filter(({ optional }) => optional).length !== 1) continue;
    const values = tags.map((each) => each.values);
    if (new Set(values.flat()).size === values.flat().length)
      return { label, values, byDefault: tags.findIndex(({ optional }) => optional) };
  }
  return undefined;
}
