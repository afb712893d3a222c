// Explains why a value fits no member of a union.
import { type PathSegment, childOf, typeOf } from "../emit/schema/values";
import { type Json, isJsonObject } from "../model/json";
import type { Explainer } from "./explain";
import { type Alternative, contradicts } from "./members";
import { type Violations, countOf, mapViolations, only } from "./violations";
import { found, missingField } from "./wording";

function mismatch(expected: string, value: Json, steps: PathSegment[] = []): Violations {
  return only({ steps, message: `expected ${expected || "one of the union's alternatives"}, found ${found(value)}` });
}

/** The faults of the member that the value was most likely meant to be. */
function closest(explainer: Explainer, shapes: readonly Alternative[], value: Json): Violations {
  if (shapes.length === 1) {
    const faults = explainer.faults(shapes[0]!.schema, value);
    return countOf(faults) > 0 ? faults : mismatch("", value);
  }
  const keys = isJsonObject(value) ? Object.keys(value) : [];
  const ranked = shapes.map((shape) => {
    const declared = shape.parts.declared();
    const faults = explainer.faultsAsAlternative(shape.schema, value);
    return {
      shape,
      known: keys.filter((key) => declared.has(key)).length,
      faults,
      count: countOf(faults),
      depth: faults.kept.reduce((least, { steps }) => Math.min(least, steps.length), Infinity),
    };
  });
  const [best] = ranked
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.known - a.known || b.depth - a.depth || a.count - b.count);
  if (!best) return mismatch("", value);
  const [name] = best.shape.parts.names();
  const remark = ` (in ${name ? `${name}, ` : ""}the closest of ${shapes.length} alternatives)`;
  return mapViolations(best.faults, (fault) =>
    fault.inAlternative ? fault : { ...fault, message: fault.message + remark, inAlternative: true },
  );
}

/** Says why no member accepts the value, without listing every member's objections. */
export function explainUnion(explainer: Explainer, union: readonly Json[], value: Json): Violations {
  const leaves = explainer.judge.leavesOf(union);
  let members = leaves.ofType(typeOf(value));
  const isScalar = typeof value !== "object" || value === null;
  if (members.shapes.length === 0 || (isScalar && members.haveLiterals)) return mismatch(leaves.expected, value);

  // A second tag may tell apart those that share the first.
  for (const tried = new Set<PathSegment>(); ;) {
    const next = members.discriminators.find(({ step, untagged }) => untagged.length === 0 && !tried.has(step));
    if (!next) break;
    const { step, expected, isRequired } = next;
    tried.add(step);
    const tag = childOf(value, step);
    if (tag === undefined) {
      if (isRequired) return only({ steps: [], message: missingField(String(step), expected) });
      continue;
    }
    const selected = next.select(tag);
    if (!selected) return mismatch(expected, tag, [step]);
    members = selected;
  }
  const uncontradicted = members.shapes.filter((shape) => !contradicts(shape, value));
  return closest(explainer, isTagged(uncontradicted, value) ? uncontradicted : members.shapes, value);
}

/** Whether the value bears out a tag of one of the shapes. */
function isTagged(shapes: readonly Alternative[], value: Json): boolean {
  return shapes.some(({ tags }) => [...tags.keys()].some((step) => childOf(value, step) !== undefined));
}
