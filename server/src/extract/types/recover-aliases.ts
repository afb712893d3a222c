// Puts the aliases and tags that the checker forgets back on the types that it computes.
import { MultiMap, isOneOf, uniqueBy } from "../../model/collections";
import { ts } from "../../project/compiler";
import { writtenMembers } from "../../project/internals";
import { isAlias } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { aboutTheValue, withoutSamples } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { expand, resolve, typeOf } from "./resolve";
import { inWrittenOrder } from "./source-order";
import { type Checked, HINT_DEPTH, type WrittenType, checked, syntax, tagged, unionOf } from "./written-type";

function isUndefined(cx: Context, written: WrittenType): boolean {
  return (typeOf(cx, written).flags & ts.TypeFlags.Undefined) !== 0;
}

export function checkedMembers(cx: Context, union: ts.UnionType, from: WrittenType | undefined): WrittenType[] {
  return inWrittenOrder(cx, writtenMembers(union), from).map((member) => checked(member, from));
}

/** Opens a union by one level. */
export function alternatives(cx: Context, start: WrittenType, depth = 0): readonly WrittenType[] | undefined {
  const written = evaluate(cx, start);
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
    return alternatives(
      cx,
      tagged(expand(cx, written), aboutTheValue(typeAnnotationsOf(cx, written.symbol))),
      depth + 1,
    );
  }
  const type = typeOf(cx, written);
  return type.isUnion() ? checkedMembers(cx, type, written.kind === "checked" ? written.from : written) : undefined;
}

/** The largest parts of `hints` that lie within `types`, and the types that none of them accounts for. */
function cover(
  cx: Context,
  types: readonly ts.Type[],
  hints: readonly WrittenType[],
): { found: WrittenType[]; rest: ts.Type[] } {
  const wanted = new Set(types);
  const rest = new Set(types);
  const found: WrittenType[] = [];
  const visit = (hint: WrittenType, depth: number): void => {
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

/** Exactly `type`, with the aliases and tags of those parts of `hint` that the checker agrees with. */
export function recoverAliases(
  cx: Context,
  type: ts.Type,
  hint: WrittenType | undefined,
  from?: WrittenType,
): WrittenType {
  const { found, rest } = cover(cx, membersOf(cx, type), hint ? [hint] : []);
  if (found.length === 0) return checked(type, from);
  return unionOf([...found, ...inWrittenOrder(cx, rest, from).map((member) => checked(member, from))]);
}

/** The parts of intersections and the members of unions among `writtenTypes`, by their type. */
function leavesOf(cx: Context, writtenTypes: readonly WrittenType[]): MultiMap<ts.Type, WrittenType> {
  const leaves = new MultiMap<ts.Type, WrittenType>();
  const visit = (written: WrittenType, depth: number): void => {
    const type = typeOf(cx, written);
    if (depth < HINT_DEPTH && type.isUnion())
      for (const member of alternatives(cx, written) ?? []) visit(member, depth + 1);
    else leaves.add(membersOf(cx, type)[0] ?? type, written);
  };
  for (const written of writtenTypes) visit(written, 0);
  return leaves;
}

/** Whether it has a name or tags, which the checker's type lacks. */
function hasNameOrTags(cx: Context, written: WrittenType): boolean {
  return isOneOf(evaluate(cx, written).kind, "named", "tagged", "all");
}

/** Joins several ways of writing one type, leaving out those with no name or tag to add. */
function distinct(cx: Context, writtenTypes: readonly WrittenType[]): WrittenType {
  const telling = writtenTypes.filter((written) => hasNameOrTags(cx, written));
  const members = uniqueBy(telling, (written) => {
    const resolved = resolve(cx, written);
    return resolved.kind === "named" && resolved.args.length === 0 ? resolved.symbol : written;
  });
  return members.length > 1 ? { kind: "all", members } : (members[0] ?? writtenTypes[0]!);
}

/** `type` is what the checker made of the intersection of `parts`. This gives it their aliases and tags back. */
export function intersect(cx: Context, type: ts.Type, parts: readonly WrittenType[], from?: WrittenType): WrittenType {
  const types = membersOf(cx, type);
  const isSame = (part: WrittenType): boolean => {
    const own = new Set(membersOf(cx, typeOf(cx, part)));
    return own.size === types.length && types.every((member) => own.has(member));
  };
  const same = parts.filter(isSame);
  // A template absorbs `string`, and with it an alias of `string` whose tags still hold.
  const absorbed =
    type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)
      ? parts.filter((part) => typeOf(cx, part).flags & ts.TypeFlags.String && hasNameOrTags(cx, part))
      : [];
  if (same.length > 0)
    return absorbed.length > 0 ? { kind: "all", members: [distinct(cx, same), ...absorbed] } : distinct(cx, same);
  const leaves = leavesOf(cx, parts);
  const compound = [...leaves.keys()].filter((leaf) => leaf.isIntersection());
  const order = new Map([...leaves.keys()].map((leaf, index) => [leaf, index]));
  const build = (member: ts.Type): { written: WrittenType; ranks: number[] } => {
    if (leaves.get(member).size > 0)
      return { written: distinct(cx, [...leaves.get(member)]), ranks: [order.get(member)!] };
    if (!member.isIntersection()) return { written: checked(member, from), ranks: [order.size] };
    const own = new Set(member.types);
    const within = [
      ...member.types.filter((part) => order.has(part)),
      ...compound.filter((leaf) => leaf.types.every((part) => own.has(part))),
    ].sort((a, b) => order.get(a)! - order.get(b)!);
    const written: Checked = {
      ...checked(member, from),
      bare: true,
      parts: within.flatMap((part) => [...leaves.get(part)]),
    };
    return { written, ranks: within.map((part) => order.get(part)!) };
  };
  // As in `NonNullable<T>`, the result may be a part of one side, whose aliases can stay whole.
  const narrowed = parts
    .map((part) => cover(cx, types, [part]))
    .find(({ found, rest }) => found.length > 0 && rest.length === 0);
  if (narrowed && types.length > 1) return unionOf(narrowed.found);
  const members = types
    .map(build)
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? -1)).find(Boolean) ?? 0);
  return unionOf(members.map(({ written }) => written));
}
