// Puts aliases and tags back on an intersection, which the checker multiplies out and simplifies.
import { isOneOf, uniqueBy } from "../../model/collections";
import { ts } from "../../project/compiler";
import { isErrorType, objectFlagsOf } from "../../project/internals";
import { intersected, membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { evaluate } from "./evaluate";
import { cover, spellingsByMember } from "./recover-aliases";
import { resolve, typeOf } from "./resolve";
import { isRestricted, isUnrestricted } from "./spellings";
import { type WrittenType, checked, unionOf } from "./written-type";

/** Whether it has a name or tags, which the checker's type lacks. */
function hasNameOrTags(cx: Context, written: WrittenType): boolean {
  return isOneOf(evaluate(cx, written).kind, "named", "tagged", "all") || isRestricted(cx, written);
}

/** Joins several ways of writing one type, leaving out those with no name or tag to add. */
function distinct(cx: Context, writtenTypes: readonly WrittenType[]): WrittenType {
  if (writtenTypes.length === 1) return writtenTypes[0]!;
  const telling = writtenTypes.filter((written) => hasNameOrTags(cx, written));
  const members = uniqueBy(telling, (written) => {
    const resolved = resolve(cx, written);
    return resolved.kind === "named" && resolved.args.length === 0 ? resolved.symbol : written;
  });
  return members.length > 1 ? { kind: "all", members } : (members[0] ?? writtenTypes[0]!);
}

/** Such as `{}`, which leaves no trace in an intersection. */
function vanishes(type: ts.Type): boolean {
  const isLiteral = objectFlagsOf(type) & ts.ObjectFlags.Anonymous;
  return !!(type.flags & ts.TypeFlags.NonPrimitive) || (!!isLiteral && type.getProperties().length === 0);
}

/** One operand of an intersection, by the members of its union. */
class Operand {
  readonly members: Map<ts.Type, WrittenType>;
  private readonly compound: ts.IntersectionType[];
  private readonly hasVanishing: boolean;

  constructor(
    private readonly cx: Context,
    written: WrittenType,
  ) {
    this.members = spellingsByMember(cx, written);
    const types = [...this.members.keys()];
    this.compound = types.filter((type) => type.isIntersection());
    this.hasVanishing = types.length > 1 && types.some(vanishes);
  }

  /** Its members that went into `result`. Where any of several may have, the tags of none are sure to hold. */
  within(result: ts.Type): { type: ts.Type; written: WrittenType }[] {
    const own = intersected(result);
    const found = [
      ...own.filter((type) => this.members.has(type)),
      ...this.compound.filter(({ types }) => types.every((type) => own.includes(type))),
    ].map((type) => ({ type, written: this.members.get(type)! }));
    const isSure = found.length === 1 && !this.hasVanishing;
    return isSure ? found : found.filter(({ written }) => isUnrestricted(this.cx, written));
  }
}

function multipliedOut(
  cx: Context,
  types: readonly ts.Type[],
  parts: readonly WrittenType[],
  from: WrittenType | undefined,
): WrittenType {
  const operands = parts.map((part) => new Operand(cx, part));
  const all = new Set(operands.flatMap(({ members }) => [...members.keys()]));
  const order = new Map([...all].map((type, index) => [type, index]));
  const build = (member: ts.Type): { written: WrittenType; ranks: number[] } => {
    const within = operands.flatMap((operand) => operand.within(member));
    const same = within.filter(({ type }) => type === member).map(({ written }) => written);
    if (same.length > 0) return { written: distinct(cx, same), ranks: [order.get(member)!] };
    if (!member.isIntersection()) return { written: checked(member, from), ranks: [order.size] };
    within.sort((a, b) => order.get(a.type)! - order.get(b.type)!);
    return {
      written: { ...checked(member, from), bare: true, parts: within.map(({ written }) => written) },
      ranks: [...new Set(within.map(({ type }) => order.get(type)!))],
    };
  };
  const members = types
    .map(build)
    .sort((a, b) => a.ranks.map((rank, index) => rank - (b.ranks[index] ?? -1)).find(Boolean) ?? 0);
  return unionOf(members.map(({ written }) => written));
}

/** The part that lies within all the others. The checker adds each of its members' products, which add no value. */
function leastOf(cx: Context, types: readonly ts.Type[], parts: readonly WrittenType[]): WrittenType | undefined {
  if (!types.some((type) => type.isIntersection())) return undefined;
  const sets = parts.map((part) => new Set(membersOf(cx, typeOf(cx, part))));
  const isWithin = (type: ts.Type, wider: ts.Type): boolean =>
    intersected(wider).every((each) => intersected(type).includes(each));
  return parts.find((_, index) => {
    const own = [...sets[index]!];
    return (
      sets.every((set) => own.every((member) => set.has(member))) &&
      own.every((member) => types.some((type) => isWithin(member, type))) &&
      types.every((type) => type.flags & ts.TypeFlags.Undefined || own.some((member) => isWithin(type, member)))
    );
  });
}

/** `type` is what the checker made of the intersection of `parts`. This gives it their aliases and tags back. */
export function intersect(cx: Context, type: ts.Type, parts: readonly WrittenType[], from?: WrittenType): WrittenType {
  if (isErrorType(type)) return parts.find((part) => isErrorType(typeOf(cx, part))) ?? checked(type, from);
  const types = membersOf(cx, type);
  const isSame = (part: WrittenType): boolean => {
    const own = new Set(membersOf(cx, typeOf(cx, part)));
    return own.size === types.length && types.every((member) => own.has(member));
  };
  const same = parts.filter(isSame);
  const least = same.length === 0 ? leastOf(cx, types, parts) : undefined;
  if (least) {
    const whole = intersect(cx, typeOf(cx, least), parts, from);
    const absent = cx.checker.getUndefinedType();
    return types.includes(absent) ? unionOf([whole, checked(absent)]) : whole;
  }
  // A template absorbs `string`, and with it an alias of `string` whose tags still hold.
  const absorbed =
    type.flags & (ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping)
      ? parts.filter((part) => typeOf(cx, part).flags & ts.TypeFlags.String && hasNameOrTags(cx, part))
      : [];
  // As in `NonNullable<T>`, the result may be a part of one side, whose aliases can stay whole.
  const narrowed = parts
    .filter((part) => !same.includes(part))
    .map((part) => cover(cx, types, part))
    .filter(({ found, rest }) => found.length > 0 && rest.length === 0)
    .map(({ found }) => unionOf(found));
  if (same.length === 0 && (narrowed.length === 0 || types.length === 1)) return multipliedOut(cx, types, parts, from);
  const [first, ...others] = narrowed;
  const further = (same.length > 0 ? narrowed : others).filter((each) => isRestricted(cx, each));
  const whole = distinct(cx, [...(same.length > 0 ? same : [first!]), ...further]);
  return absorbed.length > 0 ? { kind: "all", members: [whole, ...absorbed] } : whole;
}
