// Finds the undeclared names behind a computed type.
import { isOneOf } from "../../model/collections";
import { causeText } from "../../model/missing";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { isErrorType } from "../../project/internals";
import { isJavaScript } from "../../project/syntax";
import { isLibraryNode } from "../compiler/declarations";
import { brokenImportBehind } from "../compiler/missing-imports";
import { traceMissing } from "../compiler/missing-values";
import { intersected, membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { isMethod } from "./members";
import { isReference, symbolAt, unresolved } from "./resolve";
import { type Part, Survey, isMember, mentionIn, partsWithin } from "./survey";
import { NO_ENV, type Syntax, type Unresolved, type WrittenType, syntax } from "./written-type";

function faultAt(cx: Context, node: ts.Node, message: string): Unresolved {
  return { kind: "unresolved", fault: { kind: "fault", code: "unresolved-type", message, span: cx.spanOf(node) } };
}

export function cantWorkOut(cx: Context, node: ts.Node): Unresolved {
  const text = abbreviate(node.getText());
  return faultAt(cx, node, `The compiler can't work out the type of \`${text}\`. Mend the TypeScript error behind it.`);
}

/** A missing value is reported on the type that rests on it, since it may lie deep in the body of a function. */
export function restingOn(cx: Context, node: ts.Node, name: ts.Identifier): Unresolved {
  const { fault } = unresolved(cx, name);
  const use = ts.findAncestor(name.parent, (each) => !ts.isQualifiedName(each))!;
  if (isReference(use)) return { kind: "unresolved", fault };
  const cause = fault.missing ? `: ${causeText(fault.missing)}` : "";
  const subject =
    node === name ? "Can't find" : `\`${abbreviate(node.getText())}\` rests on a value that can't be found,`;
  const message = `${subject} \`${name.text}\`${cause}.`;
  return { kind: "unresolved", fault: { ...fault, message, span: cx.spanOf(node), unknownName: undefined } };
}

/** The missing name that the type of `node` is inferred from, if there is one. */
export function missingBehind(cx: Context, node: ts.Node, at = node): Unresolved | undefined {
  const { missing } = traceMissing(cx, node);
  return missing && restingOn(cx, at, missing);
}

/** Whether `owner[key]` is a mistake, which the checker passes over as `unknown` inside a generic. */
export function lacksKey(
  cx: Context,
  owner: ts.Type,
  key: ts.Type,
): key is ts.StringLiteralType | ts.NumberLiteralType {
  if (!key.isStringLiteral() && !key.isNumberLiteral()) return false;
  const { checker } = cx;
  const isObject = (type: ts.Type): boolean => intersected(type).every(({ flags }) => flags & ts.TypeFlags.Object);
  const lacks = (type: ts.Type): boolean =>
    !checker.getPropertyOfType(type, String(key.value)) && checker.getIndexInfosOfType(type).length === 0;
  const members = membersOf(cx, owner);
  return members.every(isObject) && members.some(lacks) && lacks(owner);
}

/** Points at the key where the user wrote it, which for `Pick` is far from where it is looked up. */
export function missingKey(cx: Context, access: Syntax, owner: ts.Type, key: ts.Type): Unresolved {
  const name = String((key as ts.StringLiteralType).value);
  const survey = new Survey(cx, access);
  let place: ts.Node | undefined;
  for (let node; (node = survey.next());) {
    if (isLibraryNode(node)) continue;
    const isKey = ts.isLiteralExpression(node) && node.text === name;
    if (isKey || !place) place = node;
    if (isKey) break;
  }
  const message = `\`${abbreviate(cx.checker.typeToString(owner))}\` has no field ${JSON.stringify(name)}.`;
  return faultAt(cx, place ?? access.node, message);
}

/** A key such as `[KEYS.id]`, which the checker drops if it can't tell its value. */
export function missingInKey(cx: Context, { expression }: ts.ComputedPropertyName): Unresolved | undefined {
  cx.transitive = true;
  if (isLibraryNode(expression) || !isErrorType(cx.checker.getTypeAtLocation(expression))) return undefined;
  return missingBehind(cx, expression) ?? cantWorkOut(cx, expression);
}

/** An enum's member whose value can't be found would pass for any number. */
export function missingInValue(cx: Context, member: ts.EnumMember): Unresolved | undefined {
  const { initializer } = member;
  if (!initializer || cx.checker.getConstantValue(member) !== undefined) return undefined;
  const { missing, failed } = traceMissing(cx, initializer);
  return missing ? restingOn(cx, initializer, missing) : failed ? cantWorkOut(cx, initializer) : undefined;
}

/** A class may extend any expression, such as a mixin's call. */
function missingInBase(cx: Context, { expression }: ts.ExpressionWithTypeArguments): Unresolved | undefined {
  const symbol = symbolAt(cx, expression);
  if (symbol ? symbol.flags & ts.SymbolFlags.Class : ts.isIdentifier(expression)) return undefined;
  const isError = isErrorType(cx.checker.getTypeAtLocation(expression));
  return missingBehind(cx, expression) ?? (isError ? cantWorkOut(cx, expression) : undefined);
}

/** The types of members and of values aren't surveyed, and some syntax takes one out. */
function missingInResult(cx: Context, node: ts.Node): Unresolved | undefined {
  const takesOut = ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node);
  if (!takesOut && !(ts.isTypeReferenceNode(node) && node.typeArguments)) return undefined;
  const type = cx.checker.getTypeFromTypeNode(node);
  if (!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))) return undefined;
  const { missing, failed } = traceMissing(cx, node);
  const name = missing ?? (takesOut && isErrorType(type) ? brokenImportBehind(cx, node) : undefined);
  if (name) return restingOn(cx, node, name);
  if (!isErrorType(type)) return undefined;
  if (!ts.isIndexedAccessTypeNode(node)) return failed || takesOut ? cantWorkOut(cx, node) : undefined;
  const owner = cx.checker.getTypeFromTypeNode(node.objectType);
  const key = membersOf(cx, cx.checker.getTypeFromTypeNode(node.indexType)).find((each) => lacksKey(cx, owner, each));
  return key && missingKey(cx, syntax(node.indexType, NO_ENV), owner, key);
}

function missingInOwn(cx: Context, node: ts.Node): Unresolved | undefined {
  if (isLibraryNode(node)) return undefined;
  if (ts.isEnumMember(node)) return missingInValue(cx, node);
  if (isMember(node))
    return node.name && ts.isComputedPropertyName(node.name) && !isMethod(node)
      ? missingInKey(cx, node.name)
      : undefined;
  const isBase = ts.isExpressionWithTypeArguments(node) && ts.isClassLike(node.parent.parent);
  return isBase ? missingInBase(cx, node) : missingInResult(cx, node);
}

function undeclaredName(cx: Context, node: ts.Node): ts.Node | undefined {
  const mention = mentionIn(cx, node);
  if (!mention || mention.symbol || isJavaScript(node)) return undefined;
  const { name, isValue } = mention;
  const canTell =
    (ts.isEntityName(name) || ts.isPropertyAccessExpression(name)) &&
    !isOneOf(name.getText().split(".")[0], "const", "undefined", "this", "globalThis");
  // A property of a value may have no declaration, and a library's helper may not need all that it mentions.
  const mayLack =
    (isValue && !ts.isIdentifier(name)) || (isLibraryNode(node) && !!ts.findAncestor(node, ts.isConditionalTypeNode));
  return canTell && !mayLack ? name : undefined;
}

/** The checker takes a name that it can't find for `any`, and computes on as if nothing were wrong. */
export function missingIn(cx: Context, written: WrittenType): Unresolved | undefined {
  cx.transitive = true;
  const isSound = (part: Part): boolean => ("pos" in part ? cx.sound.has(part) : !!part.sound);
  if (partsWithin(cx, written).every(isSound)) return undefined;
  const survey = new Survey(cx, written, isSound);
  for (let node; (node = survey.next());) {
    const name = undeclaredName(cx, node);
    const missing = name ? unresolved(cx, name) : missingInOwn(cx, node);
    if (missing) return missing;
  }
  for (const part of survey.seen) {
    if ("pos" in part) cx.sound.add(part);
    else part.sound = true;
  }
  return undefined;
}
