// Traces an inferred type through the values that decide it, to a name that nothing declares.
import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { isErrorType } from "../../project/internals";
import { descend, isJavaScript } from "../../project/syntax";
import type { Context } from "../context";
import { isLibraryNode } from "./declarations";

const MOST_PARTS = 2000;
const SETTLED = ts.TypeFlags.StringLike | ts.TypeFlags.NumberLike | ts.TypeFlags.BooleanLike;

/** Why the checker has no type for something. */
export interface Trace {
  /** A name that nothing declares. */
  missing?: ts.Identifier;
  /** An expression on the way has an error. */
  failed: boolean;
}

function returnedBy(body: ts.Node | undefined): ts.Node[] {
  if (!body || !ts.isBlock(body)) return body ? [body] : [];
  const returned: ts.Node[] = [];
  descend(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !ts.isFunctionLike(node);
  });
  return returned;
}

/** Only a generic function's result can depend on its arguments. */
function decidingArguments(cx: Context, call: ts.CallExpression | ts.NewExpression): readonly ts.Node[] {
  if (call.typeArguments) return call.typeArguments;
  const declaration = cx.checker.getResolvedSignature(call)?.declaration;
  const owner = declaration && ts.isConstructorDeclaration(declaration) ? declaration.parent : declaration;
  if (!owner?.typeParameters) return [];
  return (call.arguments ?? []).filter((_, index) => {
    const type = (declaration!.parameters[index] as ts.ParameterDeclaration | undefined)?.type;
    return !type || !ts.isToken(type);
  });
}

function ownDeclarations(symbol: ts.Symbol | undefined): ts.Node[] {
  return (symbol?.declarations ?? []).filter(
    (each) => !isLibraryNode(each) && !ts.isSourceFile(each) && !ts.isModuleDeclaration(each),
  );
}

function partsOfMember(cx: Context, owner: ts.Node, name: ts.Node): ts.Node[] {
  const member = cx.checker.getSymbolAtLocation(name);
  if (member && member.flags & ts.SymbolFlags.Alias) return [name];
  const own = ownDeclarations(member);
  return own.length > 0 && !(member!.flags & ts.SymbolFlags.Transient) ? own : [...own, owner];
}

/** `Parameters<typeof f>` is the one common use of a function that doesn't rest on what it returns. */
function parametersBehind(cx: Context, { typeArguments }: ts.TypeReferenceNode): readonly ts.Node[] {
  const subject = typeArguments?.[0];
  const signature = subject && cx.checker.getTypeFromTypeNode(subject).getCallSignatures().at(-1);
  return signature?.declaration?.parameters ?? (subject ? [subject] : []);
}

/** What the type of `node` is made from. The members of an object aren't among it: each has a type of its own. */
function partsOf(cx: Context, node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isPropertyAccessExpression(node)) return partsOfMember(cx, node.expression, node.name);
  if (ts.isQualifiedName(node)) return partsOfMember(cx, node.left, node.right);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return [node.expression, ...decidingArguments(cx, node)];
  if (ts.isFunctionLike(node)) return node.type ? [node.type] : returnedBy((node as ts.FunctionLikeDeclaration).body);
  if (ts.isBindingElement(node)) return [node.parent.parent];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isAssertionExpression(node)) return [ts.isConstTypeReference(node.type) ? node.expression : node.type];
  if (ts.isSatisfiesExpression(node)) return [node.expression];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isObjectLiteralExpression(node)) return node.properties.filter(ts.isSpreadAssignment);
  if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node))
    return node.heritageClauses?.filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword) ?? [];
  if (ts.isTypeReferenceNode(node) && node.typeName.getText() === "Parameters") return parametersBehind(cx, node);
  if (ts.isImportTypeNode(node)) return node.typeArguments ?? [];
  if (ts.isTypeLiteralNode(node) || ts.isTypeParameterDeclaration(node) || ts.isTypePredicateNode(node)) return [];
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isMetaProperty(node)) return [];
  const { name, type, initializer } = node as Partial<ts.VariableDeclaration>;
  if (name) return [type ?? initializer];
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

/** `undefined` if nothing declares the name. */
function declarationsFor(cx: Context, name: ts.Identifier): ts.Node[] | undefined {
  const { checker } = cx;
  const symbol = ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
  const isImported = !!symbol && !!(symbol.flags & ts.SymbolFlags.Alias);
  const target = isImported ? checker.getAliasedSymbol(symbol) : symbol;
  if (target?.declarations?.length) return ownDeclarations(target);
  const needsNone = isOneOf(name.text, "undefined", "arguments", "globalThis", "this") || isJavaScript(name);
  return needsNone && !isImported ? [] : undefined;
}

/** The checker takes what it can't find for `any`, and infers on as if nothing were wrong. */
export function traceMissing(cx: Context, start: ts.Node): Trace {
  cx.transitive = true;
  const parts = new Set([start]);
  let failed = false;
  for (const node of parts) {
    const isValue = ts.isCallExpression(node) || ts.isPropertyAccessExpression(node) || ts.isBinaryExpression(node);
    const type = isValue ? cx.checker.getTypeAtLocation(node) : undefined;
    if (type && type.flags & SETTLED && !ts.findAncestor(node, ts.isEnumMember)) continue;
    failed ||= !!type && isErrorType(type);
    const next = ts.isIdentifier(node) ? declarationsFor(cx, node) : partsOf(cx, node);
    if (!next) return { missing: node as ts.Identifier, failed };
    for (const part of next) if (part && parts.size < MOST_PARTS) parts.add(part);
  }
  return { failed };
}
