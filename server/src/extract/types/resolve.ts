// Follows names, parentheses and type parameters, and asks the checker for a written type's type.
import { remember } from "../../model/collections";
import { WHOLE_FILE } from "../../model/component";
import { causeText } from "../../model/missing";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { type Substitution, instantiate, symbolOf } from "../../project/internals";
import { importedAs } from "../../project/outline";
import { descend, isJavaScript } from "../../project/syntax";
import { aliasAt, isBodilessModule } from "../../project/unreadable-modules";
import { bodyOf, declarationsOf, isPlatformNode, lacksArguments, parametersOf } from "../compiler/declarations";
import { lastSpecifierOf, missingAt } from "../compiler/missing-imports";
import type { Context } from "../context";
import {
  type Env,
  NO_ENV,
  type Named,
  type Syntax,
  type Unresolved,
  type WrittenType,
  bind,
  checked,
  named,
  syntax,
} from "./written-type";

type Reference = ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.ImportTypeNode;

export function isReference(node: ts.Node): node is Reference {
  return (
    ts.isTypeReferenceNode(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    (ts.isImportTypeNode(node) && !node.isTypeOf)
  );
}

/** Whether it is a generic that is given a value's type, as in `z.infer<typeof user>`. */
export function mayBeInferred(node: ts.Node): boolean {
  if (ts.isParenthesizedTypeNode(node)) return mayBeInferred(node.type);
  return ts.isTypeReferenceNode(node) && node.typeArguments?.[0]?.kind === ts.SyntaxKind.TypeQuery;
}

export function nameIn(reference: Reference): ts.Node {
  if (ts.isImportTypeNode(reference)) return reference.qualifier ?? reference;
  return ts.isTypeReferenceNode(reference) ? reference.typeName : reference.expression;
}

function leftmost(name: ts.Node): ts.Node {
  if (ts.isQualifiedName(name)) return leftmost(name.left);
  return ts.isPropertyAccessExpression(name) ? leftmost(name.expression) : name;
}

/** What an import or a re-export leads to, if anything. */
export function targetOf(
  cx: Context,
  start: ts.Symbol | undefined,
  meaning = ts.SymbolFlags.Type,
): ts.Symbol | undefined {
  let symbol = start;
  // A name can be imported as a type and declared as a value, which makes the checker stop at it.
  for (
    let steps = 0;
    symbol && symbol.flags & ts.SymbolFlags.Alias && !(symbol.flags & meaning) && steps < 20;
    steps++
  ) {
    symbol = cx.checker.getAliasedSymbol(symbol);
  }
  if (symbol && meaning === ts.SymbolFlags.Type && isBodilessModule(symbol)) return undefined;
  return symbol?.declarations?.length ? cx.checker.getMergedSymbol(symbol) : undefined;
}

export function symbolAt(cx: Context, name: ts.Node, meaning?: ts.SymbolFlags): ts.Symbol | undefined {
  const first = leftmost(name);
  if (ts.isIdentifier(first)) cx.readIdentifier(first);
  let symbol = cx.symbols.get(name);
  if (!symbol) cx.symbols.set(name, (symbol = targetOf(cx, cx.checker.getSymbolAtLocation(name), meaning)));
  return symbol;
}

/** The module that a name was meant to come from. */
function moduleOf(cx: Context, name: ts.Node): ts.Node | undefined {
  const imported = ts.findAncestor(name, (node) => node !== name && !ts.isQualifiedName(node));
  if (imported && ts.isImportTypeNode(imported)) return (imported.argument as ts.LiteralTypeNode).literal;
  return lastSpecifierOf(cx, aliasAt(cx.checker, leftmost(name)));
}

export function unresolved(cx: Context, name: ts.Node): Unresolved {
  const text = abbreviate(name.getText());
  const module = text ? moduleOf(cx, name) : undefined;
  let message = text ? `Can't find the type \`${text}\`` : "A type is missing here";
  const missing = module && ts.isStringLiteralLike(module) ? missingAt(cx, leftmost(name), module) : undefined;
  if (missing) message += `: ${causeText(missing)}`;
  const unknownName = text && !module && ts.isIdentifier(name) ? true : undefined;
  const fault = {
    kind: "fault",
    code: "unresolved-type",
    message: `${message}.`,
    span: cx.spanOf(name),
    unknownName,
    missing,
  } as const;
  return { kind: "unresolved", fault };
}

const NAMED = ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Enum;

function referenced(cx: Context, written: Syntax, node: Reference): WrittenType {
  const name = nameIn(node);
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument) && ts.isStringLiteral(node.argument.literal)) {
    cx.readName(node, importedAs(node.argument.literal.text, WHOLE_FILE));
  }
  const symbol = symbolAt(cx, name);
  if (symbol && symbol.flags & ts.SymbolFlags.TypeParameter)
    return written.env.types.get(symbol) ?? unbound(cx, symbol);
  // JSDoc gives names such as `Object` and `array` meanings of its own, and a class may extend any expression.
  const isSpecial =
    isJavaScript(node) &&
    /^(object|array|function|string|number|boolean|void|null|undefined|promise)$/i.test(name.getText());
  if (isSpecial && !(name.getText() === "Array" && node.typeArguments)) return written;
  if (!symbol) return ts.isIdentifier(leftmost(name)) ? unresolved(cx, name) : written;
  if (!(symbol.flags & NAMED) || declarationsOf(symbol).length === 0) return written;
  const args = node.typeArguments?.map((argument) => syntax(argument, written.env)) ?? [];
  const parameters = parametersOf(symbol);
  const isShort = lacksArguments(symbol, args.length) && !isJavaScript(node);
  // Platform types are declared in pieces, and only one of them may have the defaults.
  if ((isShort || args.length > parameters.length) && !declarationsOf(symbol).some(isPlatformNode)) {
    const message = `\`${abbreviate(node.getText())}\` has the wrong number of type arguments.`;
    return { kind: "unresolved", fault: { kind: "fault", code: "unresolved-type", message, span: cx.spanOf(node) } };
  }
  return named(symbol, args, written);
}

/** A generic's declaration is shown with each parameter as wide as it may be. */
function unbound(cx: Context, parameter: ts.Symbol): WrittenType {
  cx.transitive = true;
  const constraint = cx.checker.getBaseConstraintOfType(cx.checker.getDeclaredTypeOfSymbol(parameter));
  return checked(constraint ?? cx.checker.getUnknownType());
}

/** What a type parameter was given, if the type is no more than that parameter. */
export function argumentFor(cx: Context, written: WrittenType): WrittenType | undefined {
  if (written.kind !== "syntax" || written.env.types.size === 0 || !ts.isTypeReferenceNode(written.node))
    return undefined;
  const symbol = symbolAt(cx, written.node.typeName);
  return symbol && written.env.types.get(symbol);
}

/** Follows parentheses, type parameters and references, none of which takes any computing. */
export function resolve(cx: Context, start: WrittenType): WrittenType {
  let written = start;
  while (written.kind === "syntax") {
    const { node, env } = written;
    let next: WrittenType = written;
    if (ts.isParenthesizedTypeNode(node) || ts.isJSDocTypeExpression(node) || ts.isJSDocNonNullableType(node))
      next = syntax(node.type, env);
    else if (ts.isThisTypeNode(node)) next = env.self ?? written;
    else if (isReference(node)) next = referenced(cx, written, node);
    if (next === written) break;
    written = next;
  }
  return written;
}

export function envOf(cx: Context, written: Named): Env {
  const { symbol, args } = written;
  return (written.env ??= parametersOf(symbol).reduce((env, parameter, index) => {
    const own = symbolOf(cx.checker, parameter);
    return bind(env, own, args[index] ?? (parameter.default ? syntax(parameter.default, env) : unbound(cx, own)));
  }, NO_ENV));
}

/** The right-hand side of an alias. */
export function expand(cx: Context, alias: Named): WrittenType {
  if (alias.body) return alias.body;
  const body = bodyOf(alias.symbol);
  for (const declaration of declarationsOf(alias.symbol)) cx.readDeclaration(declaration);
  return (alias.body =
    body && body.kind !== ts.SyntaxKind.IntrinsicKeyword
      ? syntax(body, envOf(cx, alias))
      : { ...checked(typeOf(cx, alias), alias), bare: true });
}

const usesThis = new WeakMap<ts.Node, boolean>();

function mentionsThis(root: ts.Node): boolean {
  return remember(usesThis, root, () => {
    let found = false;
    descend(root, (node) => !(found ||= ts.isThisTypeNode(node)));
    return found;
  });
}

/** Types that can hold no type parameter. */
const CLOSED =
  ts.TypeFlags.String |
  ts.TypeFlags.Number |
  ts.TypeFlags.Boolean |
  ts.TypeFlags.Literal |
  ts.TypeFlags.Null |
  ts.TypeFlags.Undefined;

export function substitutionOf(cx: Context, { types, self, owner }: Env, withThis = true): Substitution {
  const sources = [...types.keys()].map((parameter) => cx.checker.getDeclaredTypeOfSymbol(parameter));
  const targets = [...types.values()].map((written) => typeOf(cx, written));
  const thisType = withThis && owner && (cx.checker.getDeclaredTypeOfSymbol(owner) as ts.InterfaceType).thisType;
  return thisType && self
    ? { sources: [...sources, thisType], targets: [...targets, typeOf(cx, self)] }
    : { sources, targets };
}

function instantiateIn(cx: Context, type: ts.Type, env: Env, withThis = false): ts.Type {
  if ((env.types.size === 0 && !withThis) || type.flags & CLOSED) return type;
  const argument = type.flags & ts.TypeFlags.TypeParameter && env.types.get(type.symbol);
  if (argument && type === cx.checker.getDeclaredTypeOfSymbol(type.symbol)) return typeOf(cx, argument);
  const { sources, targets } = substitutionOf(cx, env, withThis);
  return instantiate(cx.checker, type, sources, targets);
}

function compute(cx: Context, written: WrittenType): ts.Type {
  const { checker } = cx;
  switch (written.kind) {
    case "syntax": {
      const { node, env } = written;
      const type = ts.isExpressionWithTypeArguments(node)
        ? checker.getTypeAtLocation(node)
        : checker.getTypeFromTypeNode(node);
      return instantiateIn(cx, type, env, !!env.self && mentionsThis(node));
    }
    case "named":
      if (written.origin) return typeOf(cx, written.origin);
      return instantiateIn(cx, checker.getDeclaredTypeOfSymbol(written.symbol), envOf(cx, written));
    case "union":
      return checker.getUnionType(written.members.map((member) => typeOf(cx, member)));
    case "all":
      return typeOf(cx, written.members[0]!);
    case "tagged":
      return typeOf(cx, written.written);
    default:
      return checker.getAnyType();
  }
}

/** Asks the checker, which may look at anything that the type mentions. */
export function typeOf(cx: Context, written: WrittenType): ts.Type {
  cx.transitive = true;
  return (written.type ??= compute(cx, written));
}
