import { MultiMap, uniqueBy } from "../model/collections";
import { ts } from "../project/compiler";
import type { Context } from "./context";
import { isAlias } from "./declarations";
import { aboutTheValue, typeDocOf, withoutSamples } from "./docs";
import { evaluate } from "./evaluate";
import { writtenMembers } from "./internals";
import { expand, resolve, typeOf } from "./resolve";
import { type Checked, type Source, checked, syntax, tagged, unionOf } from "./source";
import { inWrittenOrder } from "./survey";

/** How far aliases are followed for the sake of a name. Past it the checker's type serves, which is just as right. */
export const HINT_DEPTH = 30;

/** The members of a union, or the type itself, in a form that can be compared by identity. */
export function membersOf(cx: Context, type: ts.Type): ts.Type[] {
  if (type.flags & ts.TypeFlags.Never) return [];
  return (type.isUnion() ? type.types : [type]).map((member) => {
    if (member.flags & ts.TypeFlags.Undefined) return cx.checker.getUndefinedType();
    if (member.flags & ts.TypeFlags.Any) return cx.checker.getAnyType();
    return member.flags & ts.TypeFlags.Freshable ? (member as ts.FreshableType).regularType : member;
  });
}

function isUndefined(cx: Context, source: Source): boolean {
  return (typeOf(cx, source).flags & ts.TypeFlags.Undefined) !== 0;
}

export function checkedMembers(cx: Context, union: ts.UnionType, from: Source | undefined): Source[] {
  return inWrittenOrder(cx, writtenMembers(union), from).map((member) => checked(member, from));
}

/** Opens a union by one level. */
export function alternatives(cx: Context, start: Source, depth = 0): readonly Source[] | undefined {
  const source = evaluate(cx, start);
  if (source.kind === "union") return source.members;
  if (source.kind === "syntax" && ts.isUnionTypeNode(source.node))
    return source.node.types.map((member) => syntax(member, source.env));
  if (source.kind === "tagged") {
    const members = alternatives(cx, source.source, depth + 1) ?? [];
    const defined = members.filter((member) => !isUndefined(cx, member));
    if (defined.length < members.length)
      return [tagged(unionOf(defined), source.doc), checked(cx.checker.getUndefinedType())];
    if (members.length > 0)
      return members.map((member) =>
        typeOf(cx, member).flags & ts.TypeFlags.Null ? member : tagged(member, withoutSamples(source.doc)),
      );
  }
  if (source.kind === "named" && isAlias(source.symbol) && depth < HINT_DEPTH) {
    return alternatives(cx, tagged(expand(cx, source), aboutTheValue(typeDocOf(cx, source.symbol))), depth + 1);
  }
  const type = typeOf(cx, source);
  return type.isUnion() ? checkedMembers(cx, type, source.kind === "checked" ? source.from : source) : undefined;
}

/** The largest parts of `hints` that lie within `types`, and the types that none of them accounts for. */
function cover(cx: Context, types: readonly ts.Type[], hints: readonly Source[]): { found: Source[]; rest: ts.Type[] } {
  const wanted = new Set(types);
  const rest = new Set(types);
  const found: Source[] = [];
  const visit = (hint: Source, depth: number): void => {
    const own = membersOf(cx, typeOf(cx, hint));
    if (!own.some((type) => wanted.has(type))) return;
    if (own.every((type) => wanted.has(type))) {
      found.push(hint);
      for (const type of own) rest.delete(type);
    } else if (depth < HINT_DEPTH) for (const member of alternatives(cx, hint) ?? []) visit(member, depth + 1);
  };
  for (const hint of hints) visit(hint, 0);
  return { found, rest: [...rest] };
}

/** A source for exactly `type`, which takes from `hint` whatever fits. */
export function fit(cx: Context, type: ts.Type, hint: Source | undefined, from?: Source): Source {
  const { found, rest } = cover(cx, membersOf(cx, type), hint ? [hint] : []);
  if (found.length === 0) return checked(type, from);
  return unionOf([...found, ...inWrittenOrder(cx, rest, from).map((member) => checked(member, from))]);
}

/** The parts of intersections and the members of unions among `sources`, by their type. */
function leavesOf(cx: Context, sources: readonly Source[]): MultiMap<ts.Type, Source> {
  const leaves = new MultiMap<ts.Type, Source>();
  const visit = (source: Source, depth: number): void => {
    const type = typeOf(cx, source);
    if (depth < HINT_DEPTH && type.isUnion())
      for (const member of alternatives(cx, source) ?? []) visit(member, depth + 1);
    else leaves.add(membersOf(cx, type)[0] ?? type, source);
  };
  for (const source of sources) visit(source, 0);
  return leaves;
}

/** Whether it may say more than its type does. */
function isTelling(cx: Context, source: Source): boolean {
  return /^(named|tagged|all)$/.test(evaluate(cx, source).kind);
}

/** Those of several sources of one type that can add anything to it. */
function distinct(cx: Context, sources: readonly Source[]): Source {
  const telling = sources.filter((source) => isTelling(cx, source));
  const members = uniqueBy(telling, (source) => {
    const resolved = resolve(cx, source);
    return resolved.kind === "named" && resolved.args.length === 0 ? resolved.symbol : source;
  });
  return members.length > 1 ? { kind: "all", members } : (members[0] ?? sources[0]!);
}

/** A source for `type`, which is what the checker made of the intersection of `parts`. */
export function intersect(cx: Context, type: ts.Type, parts: readonly Source[], from?: Source): Source {
  const types = membersOf(cx, type);
  const isSame = (part: Source): boolean => {
    const own = new Set(membersOf(cx, typeOf(cx, part)));
    return own.size === types.length && types.every((member) => own.has(member));
  };
  const same = parts.filter(isSame);
  // A template absorbs `string`, and with it an alias of `string` whose tags still hold.
  const absorbed =
    type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)
      ? parts.filter((part) => typeOf(cx, part).flags & ts.TypeFlags.String && isTelling(cx, part))
      : [];
  if (same.length > 0)
    return absorbed.length > 0 ? { kind: "all", members: [distinct(cx, same), ...absorbed] } : distinct(cx, same);
  const leaves = leavesOf(cx, parts);
  const compound = [...leaves.keys()].filter((leaf) => leaf.isIntersection());
  const order = new Map([...leaves.keys()].map((leaf, index) => [leaf, index]));
  const build = (member: ts.Type): { source: Source; ranks: number[] } => {
    if (leaves.get(member).size > 0)
      return { source: distinct(cx, [...leaves.get(member)]), ranks: [order.get(member)!] };
    if (!member.isIntersection()) return { source: checked(member, from), ranks: [order.size] };
    const own = new Set(member.types);
    const within = [
      ...member.types.filter((part) => order.has(part)),
      ...compound.filter((leaf) => leaf.types.every((part) => own.has(part))),
    ].sort((a, b) => order.get(a)! - order.get(b)!);
    const source: Checked = {
      ...checked(member, from),
      bare: true,
      parts: within.flatMap((part) => [...leaves.get(part)]),
    };
    return { source, ranks: within.map((part) => order.get(part)!) };
  };
  // As in `NonNullable<T>`, the result may be a part of one side, whose aliases can stay whole.
  const narrowed = parts
    .map((part) => cover(cx, types, [part]))
    .find(({ found, rest }) => found.length > 0 && rest.length === 0);
  if (narrowed && types.length > 1) return unionOf(narrowed.found);
  const members = types
    .map(build)
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? -1)).find(Boolean) ?? 0);
  return unionOf(members.map(({ source }) => source));
}
