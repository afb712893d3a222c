import type { Extraction } from "../../model/component";
import { type Extent, abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import { isFieldDeclaration, isTypeDeclaration } from "../../project/syntax";
import { declarationsOf, lacksArguments, parametersOf, plainNameOf } from "../compiler/declarations";
import type { Context } from "../context";
import { extractInline } from "../read/component";
import { isInlined } from "../read/read-named";
import { usesParameter } from "../read/read-objects";
import { typeAnnotationsOf } from "../sources/annotate";
import type { AtPosition } from "../sources/source";
import { identityOf, identityOfSymbol, moduleIdentity } from "../types/identities";
import { isUnseen } from "../types/members";
import { isReference, nameIn, resolve, targetOf } from "../types/resolve";
import { NO_ENV, type Named, type WrittenType, checked, named, syntax } from "../types/written-type";

function inline(cx: Context, written: WrittenType, at: ts.Node, name: string): Extraction {
  const identity = moduleIdentity(cx, at.getSourceFile().fileName, [name]);
  return extractInline(cx, { ...identity, id: `${identity.id}?` }, written, at);
}

function typeAt(cx: Context, written: Named, name: ts.Node, reference: ts.Node, extent: Extent): AtPosition {
  const parameters = parametersOf(written.symbol);
  const isOpen = lacksArguments(written.symbol, written.args.length);
  const { root, route, hidden } = typeAnnotationsOf(cx, written.symbol);
  const hasComponent =
    !isOpen && !usesParameter(cx, reference) && (root || route || (!hidden && !isInlined(cx, written)));
  const identity = hasComponent ? identityOf(cx, written) : undefined;
  if (identity) return { kind: "component", identity, extent };
  const text = isOpen
    ? `${name.getText()}<${parameters.map((parameter) => parameter.name.text).join(", ")}>`
    : abbreviate(reference.getText());
  return { kind: "inline", text, extraction: inline(cx, written, reference, written.symbol.name), extent };
}

function fieldAt(cx: Context, member: ts.NamedDeclaration, extent: Extent): AtPosition | undefined {
  const name = plainNameOf(member);
  const parent = ts.findAncestor(
    member,
    (node) => isTypeDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isJSDocTypeLiteral(node),
  );
  if (name === undefined || !parent || isUnseen(member)) return undefined;
  const outer = ts.findAncestor(parent, isTypeDeclaration);
  const symbol = outer && symbolOf(cx.checker, outer);
  const written = isTypeDeclaration(parent) ? named(symbol!) : syntax(parent, NO_ENV);
  const holder = symbol && parametersOf(symbol).length === 0 ? identityOfSymbol(cx, symbol) : undefined;
  return {
    kind: "field",
    name,
    span: cx.spanOf(member.name!),
    holder,
    alone: () => inline(cx, written, member.name!, symbol?.name ?? name),
    extent,
  };
}

export function atPosition(cx: Context, name: ts.Node): AtPosition | undefined {
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name) && !ts.isNumericLiteral(name)) return undefined;
  const extent = { start: name.getStart(), end: name.end };
  const parent = name.parent as ts.NamedDeclaration;
  if (parent.name === name && isFieldDeclaration(parent)) return fieldAt(cx, parent, extent);
  if (parent.name === name && isTypeDeclaration(parent))
    return typeAt(cx, named(symbolOf(cx.checker, parent)), name, name, extent);
  if (parent.name === name && ts.isEnumMember(parent)) {
    const type = cx.checker.getDeclaredTypeOfSymbol(symbolOf(cx.checker, parent));
    return {
      kind: "inline",
      text: `${parent.parent.name.text}.${plainNameOf(parent)}`,
      extraction: inline(cx, checked(type), name, "Member"),
      extent,
    };
  }
  if (ts.isImportSpecifier(parent) || ts.isExportSpecifier(parent) || ts.isImportClause(parent)) {
    const symbol = targetOf(cx, cx.checker.getSymbolAtLocation(name));
    return symbol && declarationsOf(symbol).length > 0 ? typeAt(cx, named(symbol), name, name, extent) : undefined;
  }
  const reference = ts.findAncestor(
    parent,
    (node) => !ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node),
  );
  if (!reference || !isReference(reference) || nameIn(reference).end !== name.end) return undefined;
  // `f<T>` in an expression is a value.
  if (ts.isExpressionWithTypeArguments(reference) && !ts.isHeritageClause(reference.parent)) return undefined;
  const written = resolve(cx, syntax(reference, NO_ENV));
  return written.kind === "named" ? typeAt(cx, written, name, reference, extent) : undefined;
}
