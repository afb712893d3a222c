// Finds the part of a tested type that each `infer` in a conditional type's pattern stands for.
import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import { descend } from "../../project/syntax";
import { builtinOf } from "../compiler/builtins";
import { isAlias, parametersOf, plainNameOf, typeNodeOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { wrappersOf } from "./carried-tags";
import { isHelper } from "./json-traits";
import { elementOf, isRest, keyofOperand, memberOriginsOf } from "./member-origins";
import { elementHint, valueAt } from "./member-types";
import { envOf, symbolAt } from "./resolve";
import type { List, Named, WrittenType } from "./written-type";

/** One occurrence of an `infer`. */
export interface Match {
  parameter: ts.Symbol;
  /** Absent where the syntax doesn't tell. */
  written?: WrittenType;
  /** The positions of a tuple that it stands for. */
  slice?: List;
  /** The list whose items it stands for. */
  itemOf?: WrittenType;
}

function unmatched(cx: Context, pattern: ts.Node): Match[] {
  const found: Match[] = [];
  descend(pattern, (node) => {
    if (ts.isInferTypeNode(node)) found.push({ parameter: symbolOf(cx.checker, node.typeParameter) });
  });
  return found;
}

function matchItems(cx: Context, pattern: ts.TypeNode, list: WrittenType): Match[] {
  const matches = matchPattern(cx, pattern, elementHint(cx, list));
  const isWhole = ts.isInferTypeNode(ts.isParenthesizedTypeNode(pattern) ? pattern.type : pattern);
  return isWhole ? matches.map((match) => ({ ...match, itemOf: list })) : matches;
}

function matchTuple(cx: Context, { elements }: ts.TupleTypeNode, subject: WrittenType): Match[] {
  const restAt = elements.findIndex(isRest);
  const list = memberOriginsOf(cx, subject).find((origin) => origin.kind === "list");
  const trailing = elements.length - restAt - 1;
  // What follows the pattern's rest element is counted from the end, which only a tuple of a fixed length has.
  const isCounted = !!list && (trailing === 0 || list.rest.length === 0);
  return elements.flatMap((element, index): Match[] => {
    const pattern = elementOf(element);
    const at = (position: number): Match[] =>
      matchPattern(cx, pattern, valueAt(cx, subject, cx.checker.getNumberLiteralType(position)));
    if (restAt < 0 || index < restAt) return at(index);
    if (!isCounted) return unmatched(cx, element);
    const { length } = list.positions;
    if (index > restAt) return at(length - elements.length + index);
    const slice = { ...list, positions: list.positions.slice(restAt, length - trailing) };
    return unmatched(cx, element).map((match) => (ts.isInferTypeNode(pattern) ? { ...match, slice } : match));
  });
}

/** `Array`, or an alias such as `type List<T> = T[] | readonly T[]`. */
function isListOfArgument(cx: Context, generic: ts.Symbol): boolean {
  const [parameter, other] = parametersOf(generic);
  if (!isAlias(generic) || !parameter || other) return builtinOf(cx, generic) === "array";
  return membersOf(cx, cx.checker.getDeclaredTypeOfSymbol(generic)).every(
    (type) => cx.checker.isArrayType(type) && type.getNumberIndexType()?.symbol === symbolOf(cx.checker, parameter),
  );
}

function matchGeneric(cx: Context, pattern: ts.TypeReferenceNode, subject: WrittenType): Match[] {
  const generic = symbolAt(cx, pattern.typeName);
  const [first] = pattern.typeArguments ?? [];
  if (!generic || !first) return [];
  const builtin = builtinOf(cx, generic);
  if (isListOfArgument(cx, generic)) return matchItems(cx, first, subject);
  if (isHelper(cx, generic) && generic.name === "Readonly") return matchPattern(cx, first, subject);
  const isSame = ({ symbol }: Named): boolean =>
    symbol === generic || (isOneOf(builtin, "map", "set") && builtinOf(cx, symbol) === builtin);
  const actual = wrappersOf(cx, subject).find((each): each is Named => each.kind === "named" && isSame(each));
  const args = actual ? [...envOf(cx, actual).types.values()] : [];
  return pattern.typeArguments!.flatMap((argument, index) => matchPattern(cx, argument, args[index]));
}

export function matchPattern(cx: Context, pattern: ts.TypeNode, subject: WrittenType | undefined): Match[] {
  const unknown = unmatched(cx, pattern);
  if (!subject || unknown.length === 0) return unknown;
  if (ts.isInferTypeNode(pattern)) return [{ ...unknown[0]!, written: subject }];
  if (ts.isParenthesizedTypeNode(pattern) || (ts.isTypeOperatorNode(pattern) && !keyofOperand(pattern)))
    return matchPattern(cx, pattern.type, subject);
  if (ts.isArrayTypeNode(pattern)) return matchItems(cx, pattern.elementType, subject);
  if (ts.isTupleTypeNode(pattern)) return matchTuple(cx, pattern, subject);
  if (ts.isTypeReferenceNode(pattern)) return matchGeneric(cx, pattern, subject);
  if (!ts.isTypeLiteralNode(pattern)) return unknown;
  return pattern.members.flatMap((member) => {
    const [name, typeNode] = [plainNameOf(member), typeNodeOf(member)];
    return name === undefined || !typeNode
      ? unmatched(cx, member)
      : matchPattern(cx, typeNode, valueAt(cx, subject, cx.checker.getStringLiteralType(name)));
  });
}
