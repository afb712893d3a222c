import { type PathSegment, childOf } from "../emit/schema/values";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import type { Judge } from "./judge";

/** The schemas that apply to the value itself, with the branches that it takes. */
function applicable(judge: Judge, schema: Schema, value: Json): Set<Schema> {
  const found = new Set([schema]);
  for (const { $ref, allOf, anyOf, oneOf, if: test, then, else: otherwise, dependentSchemas } of found) {
    const branches = [anyOf ?? [], oneOf ?? []].flat().filter((member) => judge.accepts(member, value));
    const conditional = test === undefined ? [] : judge.accepts(test, value) ? [test, then] : [otherwise];
    const dependent = isJsonObject(value) ? Object.keys(value).map((key) => childOf(dependentSchemas, key)) : [];
    const all = [$ref && judge.target($ref), ...[allOf].flat(), ...branches, ...conditional, ...dependent];
    for (const next of all.filter(isJsonObject)) found.add(next);
  }
  return found;
}

/** The keys or indexes that are left to a schema's `unevaluatedProperties` or `unevaluatedItems`. */
export function unevaluated(judge: Judge, schema: Schema, value: JsonObject | Json[]): PathSegment[] {
  const schemas = [...applicable(judge, schema, value)];
  if (Array.isArray(value)) {
    const covers = (other: Schema, index: number): boolean =>
      (childOf(other.prefixItems, index) ?? other.items) !== undefined ||
      (other !== schema && other.unevaluatedItems !== undefined) ||
      judge.accepts(other.contains ?? false, value[index]!);
    return [...value.keys()].filter((index) => !schemas.some((other) => covers(other, index)));
  }
  const covers = (other: Schema, key: string): boolean =>
    (childOf(other.properties, key) ?? other.additionalProperties) !== undefined ||
    (other !== schema && other.unevaluatedProperties !== undefined) ||
    Object.keys(other.patternProperties ?? {}).some((pattern) => judge.matches(pattern, key));
  return Object.keys(value).filter((key) => !schemas.some((other) => covers(other, key)));
}
