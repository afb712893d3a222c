import { ts } from "../../project/compiler";
import type { Checker } from "../../project/internals";
import type { Context } from "../context";

/** The members of an intersection, or else the type itself. */
export function intersected(type: ts.Type): readonly ts.Type[] {
  return type.isIntersection() ? type.types : [type];
}

export function isCallable(type: ts.Type): boolean {
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

export function withoutUndefined(checker: Checker, type: ts.Type): ts.Type {
  const members = type.isUnion() ? type.types : [type];
  return checker.getUnionType(members.filter(({ flags }) => !(flags & ts.TypeFlags.Undefined)));
}

/** The members of a union, or the type itself, in a form that can be compared by identity. */
export function membersOf(cx: Context, type: ts.Type): ts.Type[] {
  if (type.flags & ts.TypeFlags.Never) return [];
  return (type.isUnion() ? type.types : [type]).map((member) => {
    if (member.flags & ts.TypeFlags.Undefined) return cx.checker.getUndefinedType();
    if (member.flags & ts.TypeFlags.Any) return cx.checker.getAnyType();
    return member.flags & ts.TypeFlags.Freshable ? (member as ts.FreshableType).regularType : member;
  });
}
