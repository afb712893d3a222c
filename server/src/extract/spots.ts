import type { Extraction } from "../model/component";
import type { Identity } from "../model/identity";
import { type Extent, type Span, abbreviate } from "../model/text";
import { nodeAt, ts } from "../project/compiler";
import { extractInline } from "./component";
import type { Context } from "./context";
import { declarationsOf, isTypeDeclaration, lacksArguments, parametersOf, plainNameOf } from "./declarations";
import { typeDocOf } from "./docs";
import { identityOf, identityOfSymbol, moduleIdentity } from "./identities";
import { symbolOf } from "./internals";
import { isUnseen } from "./members";
import { isInlined } from "./read-named";
import { usesParameter } from "./read-objects";
import { isReference, nameIn, resolve, targetOf } from "./resolve";
import { NO_ENV, type Named, type Source, checked, named, syntax } from "./source";

/** What a place in the source stands for. `extent` is the name there. */
export type Spot = { extent: Extent } & (
  | { kind: "component"; identity: Identity }
  | { kind: "inline"; text: string; extraction: Extraction }
  /** `alone` reads the type that declares the field, for when `holder` doesn't show it. */
  | { kind: "field"; name: string; span: Span; holder?: Identity; alone: () => Extraction }
);

function inline(cx: Context, source: Source, at: ts.Node, name: string): Extraction {
  const identity = moduleIdentity(cx, at.getSourceFile().fileName, [name]);
  return extractInline(cx, { ...identity, id: `${identity.id}?` }, source, at);
}

function typeSpot(cx: Context, source: Named, name: ts.Node, written: ts.Node, extent: Extent): Spot {
  const parameters = parametersOf(source.symbol);
  const isOpen = lacksArguments(source.symbol, source.args.length);
  const { root, route, hidden } = typeDocOf(cx, source.symbol);
  const hasComponent = !isOpen && !usesParameter(cx, written) && (root || route || (!hidden && !isInlined(cx, source)));
  const identity = hasComponent ? identityOf(cx, source) : undefined;
  if (identity) return { kind: "component", identity, extent };
  const text = isOpen
    ? `${name.getText()}<${parameters.map((parameter) => parameter.name.text).join(", ")}>`
    : abbreviate(written.getText());
  return { kind: "inline", text, extraction: inline(cx, source, written, source.symbol.name), extent };
}

function fieldSpot(cx: Context, member: ts.NamedDeclaration, extent: Extent): Spot | undefined {
  const name = plainNameOf(member);
  const parent = ts.findAncestor(
    member,
    (node) => isTypeDeclaration(node) || ts.isTypeLiteralNode(node) || ts.isJSDocTypeLiteral(node),
  );
  if (name === undefined || !parent || isUnseen(member)) return undefined;
  const outer = ts.findAncestor(parent, isTypeDeclaration);
  const symbol = outer && symbolOf(cx.checker, outer);
  const source = isTypeDeclaration(parent) ? named(symbol!) : syntax(parent, NO_ENV);
  const holder = symbol && parametersOf(symbol).length === 0 ? identityOfSymbol(cx, symbol) : undefined;
  return {
    kind: "field",
    name,
    span: cx.spanOf(member.name!),
    holder,
    alone: () => inline(cx, source, member.name!, symbol?.name ?? name),
    extent,
  };
}

function isField(node: ts.Node): boolean {
  return (
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isJSDocPropertyTag(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}

export function spotAt(cx: Context, file: ts.SourceFile, offset: number): Spot | undefined {
  cx.begin();
  const name = nodeAt(file, offset);
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name) && !ts.isNumericLiteral(name)) return undefined;
  const extent = { start: name.getStart(file), end: name.end };
  const parent = name.parent as ts.NamedDeclaration;
  if (parent.name === name && isField(parent)) return fieldSpot(cx, parent, extent);
  if (parent.name === name && isTypeDeclaration(parent))
    return typeSpot(cx, named(symbolOf(cx.checker, parent)), name, name, extent);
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
    return symbol && declarationsOf(symbol).length > 0 ? typeSpot(cx, named(symbol), name, name, extent) : undefined;
  }
  const reference = ts.findAncestor(
    parent,
    (node) => !ts.isQualifiedName(node) && !ts.isPropertyAccessExpression(node),
  );
  if (!reference || !isReference(reference) || nameIn(reference).end !== name.end) return undefined;
  // `f<T>` in an expression is a value.
  if (ts.isExpressionWithTypeArguments(reference) && !ts.isHeritageClause(reference.parent)) return undefined;
  const source = resolve(cx, syntax(reference, NO_ENV));
  return source.kind === "named" ? typeSpot(cx, source, name, reference, extent) : undefined;
}
