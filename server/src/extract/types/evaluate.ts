// Works out a computed type, such as a mapped or an indexed one, as far as its syntax can be followed.
import { ts } from "../../project/compiler";
import { mappedFrom, objectFlagsOf } from "../../project/internals";
import { isJavaScript } from "../../project/syntax";
import { builtinOf } from "../compiler/builtins";
import { declarationsOf, parametersOf, typeNodeOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { withMappedTags, withSumTags } from "./carried-tags";
import { distribute, followConditional } from "./conditional";
import { identityOfSymbol, isOverridden } from "./identities";
import { intersect } from "./intersection";
import { isHelper } from "./json-traits";
import { mappedParameter } from "./member-origins";
import { valueAt } from "./member-types";
import { lacksKey, missingIn, missingKey } from "./missing-names";
import { declaredType, outOfContext } from "./property-sources";
import { recoverAliases } from "./recover-aliases";
import { argumentFor, resolve, symbolAt, typeOf } from "./resolve";
import { inWrittenOrder } from "./source-order";
import { type Checked, type Syntax, type WrittenType, checked, named, syntax, unionOf } from "./written-type";

/** The declaration that the checker says a type came from. Its arguments come without their own aliases. */
function nameOf(cx: Context, written: Checked): WrittenType {
  const { type } = written;
  const isDeclared = objectFlagsOf((type as ts.TypeReference).target ?? type) & ts.ObjectFlags.ClassOrInterface;
  const symbol = type.aliasSymbol ?? (isDeclared ? type.symbol : undefined);
  if (written.bare || !symbol || !identityOfSymbol(cx, symbol) || isHelper(cx, symbol)) return written;
  // An alias that is being read has its own name to the checker, which would only lead back to it.
  const from = written.from?.kind === "syntax" ? written.from.node : undefined;
  const owner = from && ts.findAncestor(from.parent, (node) => !ts.isParenthesizedTypeNode(node));
  if (declarationsOf(symbol).some((declaration) => declaration === owner)) return written;
  const isReference = objectFlagsOf(type) & ts.ObjectFlags.Reference;
  const args = type.aliasSymbol
    ? type.aliasTypeArguments
    : isReference
      ? cx.checker.getTypeArguments(type as ts.TypeReference)
      : [];
  const own = args?.slice(0, parametersOf(symbol).length) ?? [];
  return named(
    symbol,
    own.map((argument) => checked(argument, written.from)),
    written,
  );
}

function access(cx: Context, written: Syntax, { objectType, indexType }: ts.IndexedAccessTypeNode): WrittenType {
  const owner = syntax(objectType, written.env);
  const type = typeOf(cx, written);
  const keys = inWrittenOrder(cx, membersOf(cx, typeOf(cx, syntax(indexType, written.env))), written);
  const hints = keys.map((key) => valueAt(cx, owner, key));
  if (hints.every((hint) => hint !== undefined)) return recoverAliases(cx, type, unionOf(hints), written);
  const absent = keys.find((key, index) => !hints[index] && lacksKey(cx, typeOf(cx, owner), key));
  return absent ? missingKey(cx, written, typeOf(cx, owner), absent) : checked(type, written);
}

/** Such as `string & Brand`, whose methods a mapped type would take for fields. */
function isBranded(cx: Context, type: ts.Type): boolean {
  const isValue = ({ flags, symbol }: ts.Type): boolean =>
    flags & ts.TypeFlags.Object
      ? !!(symbol as ts.Symbol | undefined) && (builtinOf(cx, symbol) ?? "array") !== "array"
      : !(flags & ts.TypeFlags.NonPrimitive);
  return type.isIntersection() && type.types.some(isValue);
}

/** Its schema doesn't come from its members, so mapping them changes nothing: `Readonly<Date>` is still a date. */
function isOpaque(cx: Context, start: WrittenType): boolean {
  const written = evaluate(cx, start);
  if (isBranded(cx, typeOf(cx, written))) return true;
  if (written.kind === "tagged") return !!written.annotations.notes.asType || isOpaque(cx, written.written);
  if (written.kind !== "named") return false;
  const { encodingTags, notes } = typeAnnotationsOf(cx, written.symbol);
  if (encodingTags.encoding || notes.asType) return true;
  return (
    (builtinOf(cx, written.symbol) ?? "array") !== "array" ||
    isOverridden(cx, written.symbol) ||
    !!typeOf(cx, written).getProperty("toJSON")
  );
}

function mapped(cx: Context, written: Syntax, node: ts.MappedTypeNode): WrittenType {
  const whole = (instance: Syntax, type = typeOf(cx, instance)): Checked => ({
    ...checked(type, instance),
    bare: true,
    mapped: { ...instance, node },
  });
  const parameter = mappedParameter(cx, node);
  if (!parameter || !written.env.types.has(parameter)) return whole(written);
  // The checker makes the members of a mapped union anew, and other types are built from those.
  const members = typeOf(cx, written.env.types.get(parameter)!).isUnion() ? membersOf(cx, typeOf(cx, written)) : [];
  const results = new Map(members.map((type) => [mappedFrom(type), type]));
  // A type that maps the keys of a parameter maps each member of a union, and leaves primitives as they are.
  const result = distribute(cx, written, parameter, (instance, member) =>
    typeOf(cx, instance) === typeOf(cx, member) || (!node.nameType && isOpaque(cx, member))
      ? member
      : withMappedTags(cx, node, member, whole(instance, results.get(typeOf(cx, member)))),
  );
  return result ?? { ...checked(typeOf(cx, written), written), bare: true };
}

function isPlain(node: ts.TypeNode): boolean {
  switch (node.kind) {
    case ts.SyntaxKind.UnionType:
    case ts.SyntaxKind.ArrayType:
    case ts.SyntaxKind.TupleType:
    case ts.SyntaxKind.TypeLiteral:
    case ts.SyntaxKind.LiteralType:
    case ts.SyntaxKind.FunctionType:
    case ts.SyntaxKind.ConstructorType:
      return true;
    case ts.SyntaxKind.TypeOperator:
      return (node as ts.TypeOperatorNode).operator === ts.SyntaxKind.ReadonlyKeyword;
    default:
      return node.kind >= ts.SyntaxKind.FirstKeyword && node.kind <= ts.SyntaxKind.LastKeyword;
  }
}

function compute(cx: Context, written: Syntax): WrittenType {
  const { node, env } = written;
  const missing = missingIn(cx, written);
  if (missing) return missing;
  if (ts.isMappedTypeNode(node)) return mapped(cx, written, node);
  if (ts.isIndexedAccessTypeNode(node)) return access(cx, written, node);
  if (ts.isConditionalTypeNode(node)) return followConditional(cx, written, node);
  const type = typeOf(cx, written);
  if (ts.isIntersectionTypeNode(node)) {
    const parts = node.types.map((part) => syntax(part, env));
    const result = intersect(cx, type, parts, written);
    return parts.some((part) => typeOf(cx, part).isUnion()) ? withSumTags(cx, parts, result) : result;
  }
  if (isJavaScript(node) && (ts.isJSDocNullableType(node) || ts.isJSDocOptionalType(node)))
    return recoverAliases(cx, type, syntax(node.type, env), written);
  const value = ts.isTypeQueryNode(node) ? symbolAt(cx, node.exprName, ts.SymbolFlags.Value) : undefined;
  const isProperty = value && value.flags & ts.SymbolFlags.Property;
  const hint = isProperty
    ? declaredType(cx, value)
    : outOfContext(cx, value?.valueDeclaration && typeNodeOf(value.valueDeclaration));
  return hint && hint.kind !== "checked" ? recoverAliases(cx, type, hint, written) : checked(type, written);
}

/** Resolves, and computes what has to be. Syntax that is left can be read as it stands. */
export function evaluate(cx: Context, start: WrittenType): WrittenType {
  if (start.value) return start.value;
  // Every use of a type parameter shares what has been worked out for its argument.
  const argument = argumentFor(cx, start);
  if (argument) return (start.value = evaluate(cx, argument));
  let written = resolve(cx, start);
  if (written.kind === "checked") written = nameOf(cx, written);
  else if (written.kind === "syntax" && !isPlain(written.node))
    written = written.value ??= evaluate(cx, compute(cx, written));
  return (start.value = written);
}
