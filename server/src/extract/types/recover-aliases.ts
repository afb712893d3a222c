// Puts the aliases and tags that the checker forgets back on the types that it computes.
import { MultiMap, remember } from "../../model/collections";
import { ts } from "../../project/compiler";
import { isErrorType, mappedFrom, objectFlagsOf, writtenMembers } from "../../project/internals";
import { isAlias } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { aboutTheValue, withoutSamples } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { intersect } from "./intersection";
import { expand, typeOf } from "./resolve";
import { inWrittenOrder } from "./source-order";
import { shortestUnionOf } from "./spellings";
import { HINT_DEPTH, type WrittenType, checked, syntax, tagged, unionOf } from "./written-type";

function isUndefined(cx: Context, written: WrittenType): boolean {
  return (typeOf(cx, written).flags & ts.TypeFlags.Undefined) !== 0;
}

export function checkedMembers(cx: Context, union: ts.UnionType, from: WrittenType | undefined): WrittenType[] {
  return inWrittenOrder(cx, writtenMembers(union), from).map((member) => checked(member, from));
}

/** Opens a union by one level. */
export function alternatives(cx: Context, start: WrittenType, depth = 0): readonly WrittenType[] | undefined {
  const written = evaluate(cx, start);
  return (written.alternatives ??= open(cx, written, depth));
}

/** Under an alias, the checker makes the members of a mapped union anew. These take the types that it made. */
function asMembersOf(cx: Context, union: ts.Type, members: readonly WrittenType[]): WrittenType[] {
  let copies: Map<ts.Type | undefined, ts.Type> | undefined;
  const retype = (member: WrittenType): WrittenType => {
    if (member.kind === "tagged") return tagged(retype(member.written), member.annotations);
    if (member.kind === "union") return unionOf(member.members.map(retype));
    if (member.kind !== "checked" || !member.mapped) return member;
    copies ??= new Map(membersOf(cx, union).map((type) => [mappedFrom(type), type]));
    const origin = mappedFrom(member.type);
    const copy = origin && copies.get(origin);
    const isSame = copy && copy.symbol === member.type.symbol;
    return isSame ? { ...checked(copy, member.from), bare: true, mapped: member.mapped } : member;
  };
  return members.map(retype);
}

function open(cx: Context, written: WrittenType, depth: number): readonly WrittenType[] | undefined {
  if (written.kind === "union") return written.members;
  if (written.kind === "syntax" && ts.isUnionTypeNode(written.node))
    return written.node.types.map((member) => syntax(member, written.env));
  if (written.kind === "tagged") {
    const members = alternatives(cx, written.written, depth + 1) ?? [];
    const defined = members.filter((member) => !isUndefined(cx, member));
    if (defined.length < members.length)
      return [tagged(unionOf(defined), written.annotations), checked(cx.checker.getUndefinedType())];
    if (members.length > 0)
      return members.map((member) =>
        typeOf(cx, member).flags & ts.TypeFlags.Null ? member : tagged(member, withoutSamples(written.annotations)),
      );
  }
  if (written.kind === "named" && isAlias(written.symbol) && depth < HINT_DEPTH) {
    const body = tagged(expand(cx, written), aboutTheValue(typeAnnotationsOf(cx, written.symbol)));
    const members = alternatives(cx, body, depth + 1);
    const type = typeOf(cx, written);
    return members && type !== typeOf(cx, body) ? asMembersOf(cx, type, members) : members;
  }
  const type = typeOf(cx, written);
  if (written.kind === "all" && type.isUnion()) {
    const sides = written.members.map((side) => spellingsByMember(cx, side));
    return [...sides[0]!.keys()].map((member) =>
      intersect(
        cx,
        member,
        sides.flatMap((side) => side.get(member) ?? []),
      ),
    );
  }
  return type.isUnion() ? checkedMembers(cx, type, written.kind === "checked" ? written.from : written) : undefined;
}

const WIDE = ts.TypeFlags.String | ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping;

/** The one of `types` that stands for `type`. In a union, the checker lets `string` take in every string literal. */
function memberFor(cx: Context, type: ts.Type, types: ReadonlySet<ts.Type>): ts.Type | undefined {
  if (types.has(type)) return type;
  const { checker } = cx;
  if (type.flags & ts.TypeFlags.NumberLike && types.has(checker.getNumberType())) return checker.getNumberType();
  if (!(type.flags & ts.TypeFlags.StringLike)) return undefined;
  const wide = remember(wideMembers, types, () => [...types].filter(({ flags }) => flags & WIDE));
  return wide.find((each) => checker.isTypeAssignableTo(type, each));
}

const wideMembers = new WeakMap<ReadonlySet<ts.Type>, ts.Type[]>();

/** Each member of the checker's union, as the union of all the written types that it stands for. */
export function spellingsByMember(cx: Context, whole: WrittenType): Map<ts.Type, WrittenType> {
  const types = new Set(membersOf(cx, typeOf(cx, whole)));
  const spellings = new Map<ts.Type, WrittenType[]>();
  const visit = (written: WrittenType, depth: number): void => {
    const own = membersOf(cx, typeOf(cx, written));
    const parts = own.length > 1 && depth < HINT_DEPTH && alternatives(cx, written);
    if (parts) return parts.forEach((part) => visit(part, depth + 1));
    for (const type of own)
      remember(spellings, memberFor(cx, type, types) ?? type, () => []).push(own.length > 1 ? checked(type) : written);
  };
  visit(whole, 0);
  return new Map(Array.from(spellings, ([type, members]) => [type, shortestUnionOf(cx, members)]));
}

/** As `alternatives`, with those that are one type to the checker kept together: it has no `Email | Uuid` to split. */
export function disjointAlternatives(cx: Context, union: WrittenType): readonly WrittenType[] | undefined {
  const parts = alternatives(cx, union);
  if (!parts) return undefined;
  const types = new Set(membersOf(cx, typeOf(cx, union)));
  const claims = new MultiMap<ts.Type, WrittenType>();
  for (const part of parts)
    for (const type of membersOf(cx, typeOf(cx, part))) claims.add(memberFor(cx, type, types) ?? type, part);
  const shared = [...claims.keys()].filter((type) => claims.get(type).size > 1 && !(type.flags & ts.TypeFlags.Unit));
  const overlapping = new Set(shared.flatMap((type) => [...claims.get(type)]));
  if (overlapping.size === 0) return parts;
  const first = parts.find((part) => overlapping.has(part));
  const regrouped = [...spellingsByMember(cx, unionOf(parts.filter((part) => overlapping.has(part)))).values()];
  return parts.flatMap((part) => (part === first ? regrouped : overlapping.has(part) ? [] : [part]));
}

/** The largest parts of `hint` that lie within `types`, and the types that none of them accounts for. */
export function cover(
  cx: Context,
  types: readonly ts.Type[],
  hint: WrittenType,
): { found: WrittenType[]; rest: ts.Type[] } {
  const wanted = new Set(types);
  const rest = new Set(types);
  const found: WrittenType[] = [];
  const isWanted = (type: ts.Type): boolean => !!memberFor(cx, type, wanted);
  const visit = (part: WrittenType, depth: number): void => {
    const own = membersOf(cx, typeOf(cx, part));
    if (!own.some(isWanted)) return;
    if (own.every(isWanted)) {
      found.push(part);
      for (const type of own) rest.delete(type);
      return;
    }
    const members = depth < HINT_DEPTH ? alternatives(cx, part) : undefined;
    if (members) for (const member of members) visit(member, depth + 1);
    else found.push(...own.filter(isWanted).map((type) => checked(type)));
  };
  visit(hint, 0);
  return { found, rest: [...rest] };
}

/** The checker may make a mapped type over a union anew as it passes it on, as through an `infer`. */
function isCopy({ checker }: Context, a: ts.Type, b: ts.Type): boolean {
  const namesOf = (type: ts.Type): string => JSON.stringify(type.getProperties().map(({ name }) => name));
  return (
    !!(objectFlagsOf(a) & objectFlagsOf(b) & ts.ObjectFlags.Mapped) &&
    a.symbol === b.symbol &&
    a.aliasSymbol === b.aliasSymbol &&
    namesOf(a) === namesOf(b) &&
    checker.isTypeAssignableTo(a, b) &&
    checker.isTypeAssignableTo(b, a)
  );
}

/**
 * Exactly `type`, with the aliases and tags of those parts of `hint` that the checker agrees with. The hint has to hold
 * all that the values may have come from: given `Email` for what is `Email | string`, this would demand an email.
 */
export function recoverAliases(
  cx: Context,
  type: ts.Type,
  hint: WrittenType | undefined,
  from?: WrittenType,
): WrittenType {
  // An `any` that was written must not stand in for one that the checker fell back on.
  if (!hint || (isErrorType(type) && !isErrorType(typeOf(cx, hint)) && hint.kind !== "unresolved"))
    return checked(type, from);
  const { found, rest } = cover(cx, membersOf(cx, type), hint);
  if (found.length === 0) return isCopy(cx, type, typeOf(cx, hint)) ? hint : checked(type, from);
  return unionOf([...found, ...inWrittenOrder(cx, rest, from).map((member) => checked(member, from))]);
}
