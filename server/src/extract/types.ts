import type { ts } from "../project/compiler";

/** The members of an intersection, or else the type itself. */
export function intersected(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}
