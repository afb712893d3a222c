// Explains why a value fits no member of a union.
import { type PathSegment, childOf, isSameJson, typeOf } from "../emit/schema/values";
import { type Json, isJsonObject } from "../model/json";
import type { Explainer, Violation } from "./explain";
import { type Alternative, type Judge, contradicts } from "./judge";
import { alternatives, expectations, found, literal } from "./wording";

/** The members, with each that is no more than a union replaced by its own. */
function leavesOf(judge: Judge, members: readonly Json[]): Alternative[] {
  const shapes = new Set(members.map((member) => judge.shapeOf(member)));
  const leaves: Alternative[] = [];
  for (const shape of shapes) {
    const [union, ...others] = shape.parts.unions();
    const isPlain = union && others.length === 0 && shape.parts.declared().size + shape.parts.required().size === 0;
    if (isPlain) for (const member of union) shapes.add(judge.shapeOf(member));
    else if (!shape.parts.never) leaves.push(shape);
  }
  return leaves;
}

export function expectationsOf(judge: Judge, schema: Json): string[] {
  return leavesOf(judge, [schema]).flatMap(({ parts }) => expectations(parts));
}

function mismatch(expected: readonly string[], value: Json, steps: PathSegment[] = []): Violation[] {
  const what = expected.length > 0 ? alternatives(expected) : "one of the union's alternatives";
  return [{ steps, message: `expected ${what}, found ${found(value)}` }];
}

/** The tags that all the shapes have and that aren't the same in all, the most telling first. */
function discriminatorsOf(shapes: readonly Alternative[]): PathSegment[] {
  const variety = (step: PathSegment): number => new Set(shapes.map(({ tags }) => JSON.stringify(tags.get(step)))).size;
  const shared = [...shapes[0]!.tags.keys()].filter((step) => shapes.every(({ tags }) => tags.has(step)));
  return shared.filter((step) => variety(step) > 1).sort((a, b) => variety(b) - variety(a));
}

/** The faults of the member that the value was most likely meant to be. */
function closest(explainer: Explainer, shapes: readonly Alternative[], value: Json): Violation[] {
  const keys = isJsonObject(value) ? Object.keys(value) : [];
  const ranked = shapes.map((shape) => {
    const declared = shape.parts.declared();
    const known = keys.filter((key) => declared.has(key)).length;
    const faults = explainer.faults(shape.schema, value);
    return {
      shape,
      known,
      faults,
      depth: faults.reduce((least, { steps }) => Math.min(least, steps.length), Infinity),
    };
  });
  const [best] = ranked
    .filter(({ faults }) => faults.length > 0)
    .sort((a, b) => b.known - a.known || b.depth - a.depth || a.faults.length - b.faults.length);
  if (!best) return mismatch([], value);
  if (shapes.length === 1) return best.faults;
  const [name] = best.shape.parts.names();
  const remark = ` (in ${name ? `${name}, ` : ""}the closest of ${shapes.length} alternatives)`;
  return best.faults.map((fault) =>
    fault.inAlternative ? fault : { ...fault, message: fault.message + remark, inAlternative: true },
  );
}

/** Says why no member accepts the value, without listing every member's objections. */
export function explainUnion(explainer: Explainer, members: readonly Json[], value: Json): Violation[] {
  const leaves = leavesOf(explainer.judge, members);
  let shapes = leaves.filter(({ parts }) => parts.allows(typeOf(value)));
  const isScalar = typeof value !== "object" || value === null;
  if (shapes.length === 0 || (isScalar && shapes.some(({ parts }) => parts.literals()))) {
    return mismatch(
      leaves.flatMap(({ parts }) => expectations(parts)),
      value,
    );
  }

  for (const step of discriminatorsOf(shapes)) {
    if (shapes.length === 1) break;
    const tag = childOf(value, step);
    const allowed = shapes.flatMap(({ tags }) => tags.get(step)!);
    if (tag !== undefined) {
      shapes = shapes.filter(({ tags }) => tags.get(step)!.some((other) => isSameJson(tag, other)));
      if (shapes.length === 0) return mismatch(allowed.map(literal), tag, [step]);
    } else if (typeof step === "string" && shapes.every(({ parts }) => parts.required().has(step))) {
      return [explainer.missingField(step, [{ enum: allowed }])];
    }
  }
  const uncontradicted = shapes.filter((shape) => !contradicts(shape, value));
  return closest(explainer, isTagged(uncontradicted, value) ? uncontradicted : shapes, value);
}

/** Whether the value bears out a tag of one of the shapes. */
function isTagged(shapes: readonly Alternative[], value: Json): boolean {
  return shapes.some(({ tags }) => [...tags.keys()].some((step) => childOf(value, step) !== undefined));
}
