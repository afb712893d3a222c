import type { Json } from "../../model/json";
import type { ts } from "../../project/compiler";
import type { Evaluator } from "./evaluator";
import { type Unknown, type Value, isComposite, keysOf, unknownFrom } from "./value";

const DEEPEST = 40;

/**
 * What `JSON.stringify` would write for a value. Each part that isn't known is left out and added to `gaps`, and so is
 * a list that holds one, since its other items would pass for all of them.
 */
export function jsonOf(evaluator: Evaluator, given: Value, at: ts.Node, gaps: Unknown[], depth = 0): Json | undefined {
  const value = evaluator.concrete(given);
  if (typeof value === "number") return Number.isFinite(value) ? value : null;
  if (typeof value === "bigint") return Number(value);
  if (!isComposite(value)) return value;
  if (value.kind === "date") return new Date(value.time).toISOString();
  if (value.kind === "function" || value.kind === "class") return undefined;
  if (value.kind === "regexp" || (value.kind === "list" && value.isSet)) return {};
  if (value.kind === "list" && !value.partial && depth < DEEPEST) {
    const known = gaps.length;
    const items = value.items.map((item) => jsonOf(evaluator, item, at, gaps, depth + 1) ?? null);
    return gaps.length > known ? undefined : items;
  }
  if (value.kind !== "object" || value.partial || depth >= DEEPEST) gaps.push(unknownFrom(value, at));
  if (value.kind !== "object" || depth >= DEEPEST) return undefined;
  return Object.fromEntries(
    keysOf(value).flatMap((key) => {
      const property = value.properties.get(key)!;
      const json = jsonOf(evaluator, property.get(), property.node ?? at, gaps, depth + 1);
      return json === undefined ? [] : [[key, json]];
    }),
  );
}
