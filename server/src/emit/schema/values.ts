// Compares JSON values, and finds the parts of one.
import { type Json, isJsonObject } from "../../model/json";
import type { JsonType } from "../../model/node";
import { compareText } from "../../model/text";

/** A key or an index. */
export type PathSegment = string | number;

export function typeOf(value: Json): JsonType {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : (typeof value as JsonType);
}

/** Never something inherited, such as `toString`. */
export function childOf(value: Json | undefined, step: PathSegment): Json | undefined {
  if (Array.isArray(value)) return value[Number(step)];
  return isJsonObject(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** Text that is equal for equal values, whatever the order of their keys. */
export function canonicalJson(value: Json): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join()}]`;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const keys = Object.keys(value).sort(compareText);
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonicalJson(value[key]!)}`).join()}}`;
}

export function isSameJson(a: Json, b: Json): boolean {
  return a === b || (typeof a === "object" && typeof b === "object" && canonicalJson(a) === canonicalJson(b));
}

export function pointerSteps(pointer: string): string[] {
  const steps = pointer.split("/").slice(1);
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** `$.items[0]["odd key"]` */
export function jsonPath(steps: readonly PathSegment[]): string {
  const spell = (step: PathSegment): string =>
    typeof step === "string" && /^[a-z_]\w*$/i.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
  return `$${steps.map(spell).join("")}`;
}

/** As decimal arithmetic would have it: 19.99 is a multiple of 0.01, although the division isn't whole in binary. */
export function isMultiple(value: number, step: number): boolean {
  if (Number.isInteger(step)) return value % step === 0;
  const quotient = value / step;
  return Math.abs(quotient - Math.round(quotient)) <= Math.abs(quotient) * 2 * Number.EPSILON;
}
