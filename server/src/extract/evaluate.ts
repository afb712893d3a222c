import { isJavaScript, ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import { distribute, followConditional } from "./conditional";
import type { Context } from "./context";
import { annotationOf, declarationsOf, parametersOf } from "./declarations";
import { typeDocOf } from "./docs";
import { fit, intersect, membersOf } from "./fit";
import { identityOfSymbol } from "./identities";
import { objectFlagsOf } from "./internals";
import { elementHint, indexHints, mappedParameter, propertySource } from "./layers";
import { isHelper } from "./nature";
import { argumentFor, resolve, symbolAt, typeOf } from "./resolve";
import { type Checked, NO_ENV, type Source, type Syntax, checked, named, syntax, unionOf } from "./source";
import { inWrittenOrder, missingIn } from "./survey";

/** The declaration that the checker says a type came from. Its arguments come without their own aliases. */
function nameOf(cx: Context, source: Checked): Source {
  const { type } = source;
  const isDeclared = objectFlagsOf((type as ts.TypeReference).target ?? type) & ts.ObjectFlags.ClassOrInterface;
  const symbol = type.aliasSymbol ?? (isDeclared ? type.symbol : undefined);
  if (source.bare || !symbol || !identityOfSymbol(cx, symbol) || isHelper(cx, symbol)) return source;
  const written = source.from?.kind === "syntax" ? source.from.node : undefined;
  if (
    written &&
    declarationsOf(symbol).some(
      (declaration) => ts.findAncestor(written.parent, (node) => !ts.isParenthesizedTypeNode(node)) === declaration,
    )
  )
    return source;
  const isReference = objectFlagsOf(type) & ts.ObjectFlags.Reference;
  const args = type.aliasSymbol
    ? type.aliasTypeArguments
    : isReference
      ? cx.checker.getTypeArguments(type as ts.TypeReference)
      : [];
  const own = args?.slice(0, parametersOf(symbol).length) ?? [];
  return named(
    symbol,
    own.map((argument) => checked(argument, source.from)),
    source,
  );
}

function access(cx: Context, source: Syntax, { objectType, indexType }: ts.IndexedAccessTypeNode): Source {
  const owner = syntax(objectType, source.env);
  const ownerType = typeOf(cx, owner);
  const keys = inWrittenOrder(cx, membersOf(cx, typeOf(cx, syntax(indexType, source.env))), source);
  const hints = keys.flatMap((key): Source[] => {
    const property =
      (key.isStringLiteral() || key.isNumberLiteral()) && cx.checker.getPropertyOfType(ownerType, String(key.value));
    if (property) return [propertySource(cx, owner, property)];
    const element = key.flags & ts.TypeFlags.NumberLike ? elementHint(cx, owner) : undefined;
    if (element) return [element];
    const entries = indexHints(cx, owner).filter((entry) => cx.checker.isTypeAssignableTo(key, typeOf(cx, entry.key)));
    return entries.length === 1 ? [entries[0]!.value] : [];
  });
  return fit(cx, typeOf(cx, source), unionOf(hints), source);
}

/** Its schema doesn't come from its members, so mapping them changes nothing: `Readonly<Date>` is still a date. */
function isOpaque(cx: Context, start: Source): boolean {
  const source = evaluate(cx, start);
  if (source.kind === "tagged") return isOpaque(cx, source.source);
  if (source.kind !== "named") return false;
  const identity = identityOfSymbol(cx, source.symbol);
  const { shape, notes } = typeDocOf(cx, source.symbol);
  if (shape.encoding || notes.asType) return true;
  return (
    (builtinOf(cx, source.symbol) ?? "array") !== "array" ||
    (!!identity && !!cx.scope.overrides.find(identity)) ||
    !!typeOf(cx, source).getProperty("toJSON")
  );
}

function mapped(cx: Context, source: Syntax, node: ts.MappedTypeNode): Source {
  const whole = (instance: Syntax): Checked => ({
    ...checked(typeOf(cx, instance), instance),
    bare: true,
    mapped: { ...instance, node },
  });
  const parameter = mappedParameter(cx, node);
  if (!parameter || !source.env.types.has(parameter)) return whole(source);
  // A type that maps the keys of a parameter maps each member of a union, and leaves primitives as they are.
  const result = distribute(cx, source, parameter, (instance, member) =>
    typeOf(cx, instance) === typeOf(cx, member) || (!node.nameType && isOpaque(cx, member)) ? member : whole(instance),
  );
  return result ?? { ...checked(typeOf(cx, source), source), bare: true };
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

function compute(cx: Context, source: Syntax): Source {
  const { node, env } = source;
  const missing = missingIn(cx, source);
  if (missing) return missing;
  if (ts.isMappedTypeNode(node)) return mapped(cx, source, node);
  if (ts.isIndexedAccessTypeNode(node)) return access(cx, source, node);
  if (ts.isConditionalTypeNode(node)) return followConditional(cx, source, node);
  const type = typeOf(cx, source);
  if (ts.isIntersectionTypeNode(node))
    return intersect(
      cx,
      type,
      node.types.map((part) => syntax(part, env)),
      source,
    );
  if (isJavaScript(node) && (ts.isJSDocNullableType(node) || ts.isJSDocOptionalType(node)))
    return fit(cx, type, syntax(node.type, env), source);
  const value = ts.isTypeQueryNode(node)
    ? symbolAt(cx, node.exprName, ts.SymbolFlags.Value)?.valueDeclaration
    : undefined;
  const annotation = value && annotationOf(value);
  return annotation ? fit(cx, type, syntax(annotation, NO_ENV), source) : checked(type, source);
}

/** Resolves, and computes what has to be. Syntax that is left can be read as it stands. */
export function evaluate(cx: Context, start: Source): Source {
  if (start.value) return start.value;
  // Every use of a type parameter shares what has been worked out for its argument.
  const argument = argumentFor(cx, start);
  if (argument) return (start.value = evaluate(cx, argument));
  let source = resolve(cx, start);
  if (source.kind === "checked") source = nameOf(cx, source);
  else if (source.kind === "syntax" && !isPlain(source.node))
    source = source.value ??= evaluate(cx, compute(cx, source));
  return (start.value = source);
}
