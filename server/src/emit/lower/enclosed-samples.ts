import { type Json, isJsonObject } from "../../model/json";
import type { Node } from "../../model/node";
import { type ModelAccess, jsonTypesOf, leavesOf } from "./leaves";

/** A sample may use a field's name or its label, which mostly differ in case and punctuation alone. */
function isSameKey(a: string, b: string): boolean {
  const plain = (key: string): string => key.toLowerCase().replace(/[-_ ]/g, "");
  return plain(a) === plain(b);
}

/** Whether the value is of the type's kind, and the type has a place for each of its keys. Constraints don't count. */
function resembles(model: ModelAccess, node: Node, value: Json): boolean {
  if (!isJsonObject(value)) {
    const type = value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
    return jsonTypesOf(model, node)?.some((each) => each === type) ?? true;
  }
  return leavesOf(model, node).some(({ node: leaf }) => {
    if (leaf.kind === "map") return Object.values(value).every((inner) => resembles(model, leaf.entry.value, inner));
    if (leaf.kind !== "object" || leaf.empty) return jsonTypesOf(model, leaf)?.includes("object") ?? true;
    return Object.entries(value).every(([key, inner]) => {
      const field = leaf.fields.find(({ name, label }) => isSameKey(label ?? name, key));
      const places = field ? [field.node] : leaf.indexes.map((index) => index.value);
      return places.some((place) => resembles(model, place, inner));
    });
  });
}

/** The values under one of the keys, outermost first. */
function valuesUnder(value: Json, keys: readonly string[]): Json[] {
  if (!isJsonObject(value)) return [];
  const entries = Object.entries(value);
  return [
    ...entries.filter(([key]) => keys.some((wanted) => isSameKey(key, wanted))).map(([, inner]) => inner),
    ...entries.flatMap(([, inner]) => valuesUnder(inner, keys)),
  ];
}

/** A field's sample may show the object around it, as `{ "flags": ["-v"] }` does on `flags`. This is the field's part. */
export function withoutEnclosure(model: ModelAccess, node: Node, value: Json, keys: readonly string[]): Json {
  const candidates = valuesUnder(value, keys);
  if (candidates.length === 0 || resembles(model, node, value)) return value;
  const index = candidates.findIndex((candidate) => resembles(model, node, candidate));
  return index < 0 ? value : candidates[index]!;
}
