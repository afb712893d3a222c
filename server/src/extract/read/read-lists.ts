// Reads the lists that the checker takes for objects: intersections, subtypes and mapped types of arrays and tuples.
import type { Node, TupleElement } from "../../model/node";
import { ts } from "../../project/compiler";
import { intersectionOf } from "../../project/internals";
import { intersected, membersOf, withoutUndefined } from "../compiler/type-predicates";
import type { Context } from "../context";
import { aboutTheList } from "../sources/annotations";
import { tagsOn } from "../types/carried-tags";
import { intersect } from "../types/intersection";
import { valueAt } from "../types/member-types";
import { recoverAliases } from "../types/recover-aliases";
import { typeOf } from "../types/resolve";
import { type WrittenType, checked, unionOf } from "../types/written-type";
import { applyAnnotations } from "./apply-annotations";
import type { Reader } from "./reader";

function positionsOf(cx: Context, type: ts.Type): ts.Symbol[] {
  return cx.checker
    .getPropertiesOfType(type)
    .filter(({ name }) => /^\d+$/.test(name))
    .sort((a, b) => Number(a.name) - Number(b.name));
}

function isOptional({ flags }: ts.Symbol): boolean {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

function lengthOf(cx: Context, type: ts.Type): ts.Type | undefined {
  const length = cx.checker.getPropertyOfType(type, "length");
  return length && withoutUndefined(cx.checker, cx.checker.getTypeOfSymbol(length));
}

/** One list whose items are those of all the `parts` at once. */
function readByIndex(reader: Reader, type: ts.Type, parts: readonly WrittenType[]): Node {
  const { cx } = reader;
  const { checker } = cx;
  const itemAt = (key: ts.Type, optional: boolean): Node => {
    const hints = parts.flatMap((part) => valueAt(cx, part, key) ?? checkedItems(cx, part));
    const all = intersectionOf(
      checker,
      hints.map((hint) => typeOf(cx, hint)),
    );
    const written = hints.length === 1 ? hints[0]! : intersect(cx, all, hints, unionOf(hints));
    return reader.child(optional ? recoverAliases(cx, withoutUndefined(checker, all), written) : written);
  };
  const elements = positionsOf(cx, type).map((position, index): TupleElement => ({
    node: itemAt(checker.getNumberLiteralType(index), isOptional(position)),
    arity: isOptional(position) ? "optional" : "one",
  }));
  const length = lengthOf(cx, type);
  if (length && membersOf(cx, length).every((each) => each.isNumberLiteral()) && elements.length > 0)
    return { kind: "tuple", elements, span: reader.span };
  const items = itemAt(checker.getNumberType(), false);
  return elements.length === 0
    ? { kind: "array", items }
    : { kind: "tuple", elements: [...elements, { node: items, arity: "rest" }], span: reader.span };
}

function checkedItems(cx: Context, list: WrittenType): WrittenType {
  return checked(typeOf(cx, list).getNumberIndexType() ?? cx.checker.getUnknownType(), list);
}

/** A mapped type over a branded list, which maps its methods and its `length` along with its items. */
export function readMappedList(reader: Reader, owner: WrittenType): Node {
  return readByIndex(reader, typeOf(reader.cx, owner), [owner]);
}

/** Objects in the items of each part would reject the other parts' fields once they are closed. */
function needsMerging(cx: Context, parts: readonly WrittenType[]): boolean {
  const holdsObjects = (part: WrittenType): boolean =>
    membersOf(cx, typeOf(cx, checkedItems(cx, part))).some((item) =>
      intersected(item).every(({ flags }) => flags & ts.TypeFlags.Object),
    );
  return parts.every((part) => cx.checker.isArrayLikeType(typeOf(cx, part))) && parts.filter(holdsObjects).length > 1;
}

/** A list that must also have certain positions or a certain length, as in `T[] & { 0: T }`. */
export function readCollection(reader: Reader, type: ts.Type, parts: readonly WrittenType[]): Node {
  const { cx } = reader;
  const members = needsMerging(cx, parts)
    ? [
        parts
          .flatMap((part) => tagsOn(cx, part))
          .map(aboutTheList)
          .reduce(applyAnnotations, readByIndex(reader, type, parts)),
      ]
    : parts.map((part) => reader.member(part));
  const exact = lengthOf(cx, type);
  const least = Number(positionsOf(cx, type).findLast((position) => !isOptional(position))?.name ?? -1) + 1;
  const bounds = exact?.isNumberLiteral()
    ? { minItems: exact.value, maxItems: exact.value }
    : least > 0
      ? { minItems: least }
      : undefined;
  const [first] = members;
  if (bounds && first?.kind === "array") members[0] = { ...first, ...bounds };
  else if (bounds && first?.kind !== "tuple") members.push({ kind: "array", items: { kind: "any" }, ...bounds });
  return members.length === 1 ? members[0]! : { kind: "all", members };
}
