// What hover shows in a tsoa project: a handler, a parameter, a field or a type.
import { isDeepStrictEqual } from "node:util";
import type { Extraction } from "../../../model/component";
import type { Identity } from "../../../model/identity";
import { type Node, walk } from "../../../model/node";
import { type Extent, abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { symbolOf } from "../../../project/internals";
import { hasModifier, isFieldDeclaration, isTypeDeclaration } from "../../../project/syntax";
import { lacksArguments, parametersOf } from "../../compiler/declarations";
import type { Context } from "../../context";
import { usesParameter } from "../../read/read-objects";
import { identityOfSymbol, moduleIdentity } from "../../types/identities";
import type { AtPosition } from "../source";
import { extractDeclared, hasBehaviour, identityOfHandler } from "./components";
import { decoratorsOf } from "./decorators";
import { isHandler } from "./methods";
import { extractionOf, partsIn } from "./nodes";
import { readType } from "./read-type";
import { Reading, scopeAt } from "./reading";
import { schemaOf } from "./schemas";
import type { Shape } from "./shape";
import { symbolNamed } from "./targets";

function standIn(cx: Context, at: ts.Node): Identity {
  const identity = moduleIdentity(cx, at.getSourceFile().fileName, [abbreviate(at.getText())]);
  return { ...identity, id: `${identity.id}?` };
}

function inlineExtraction(reading: Reading, shape: Shape, at: ts.Node): Extraction {
  const { cx, references } = reading;
  const nameInfo = {
    identity: standIn(cx, at),
    span: cx.spanOf(at),
    framework: { generator: "tsoa", name: "_" },
    parameters: [],
    args: [],
  };
  const json = schemaOf(reading.settings, shape);
  return extractionOf(reading, { nameInfo, declarations: [], json, parts: partsIn(reading, shape), references });
}

/** For what tsoa leaves out: a hidden method, or a field that is private, static or marked `@ignore`. */
function leftOut(cx: Context, name: ts.Node, isField: boolean): Extraction {
  const [identity, span] = [standIn(cx, name), cx.spanOf(name)];
  const hidden: Node = { kind: "hidden" };
  const fields = [{ name: name.getText(), node: hidden, optional: true, span, declared: true }];
  const node: Node = isField ? { kind: "verbatim", json: {}, fields, refs: [] } : hidden;
  const nameInfo = { identity, span, parameters: [], args: [] };
  return { components: [{ identity, nameInfo, node, faults: [], data: true, inline: true }], reads: cx.reads };
}

function fieldAt(cx: Context, name: ts.Node): Omit<AtPosition & { kind: "field" }, "extent"> {
  const outer = ts.findAncestor(name.parent, (node) => isTypeDeclaration(node) || isHandler(node));
  const span = cx.spanOf(name);
  const symbol = outer && isTypeDeclaration(outer) ? symbolOf(cx.checker, outer) : undefined;
  const isGeneric = !!symbol && lacksArguments(symbol);
  const holder =
    outer && isHandler(outer)
      ? identityOfHandler(cx, outer)
      : symbol && !isGeneric
        ? identityOfSymbol(cx, symbol)
        : undefined;
  const alone = (): Extraction => {
    const { parent } = name.parent;
    let whole = isGeneric ? extractDeclared(cx, outer as ts.NamedDeclaration, standIn(cx, name)) : undefined;
    if (!whole && ts.isTypeLiteralNode(parent) && !usesParameter(cx, parent)) {
      const reading = new Reading(cx, name);
      whole = inlineExtraction(reading, readType(reading, parent, scopeAt(name)), name);
    }
    let isShown = false;
    if (whole) walk(whole.components[0]!.node, ({ field }) => void (isShown ||= isDeepStrictEqual(field?.span, span)));
    return isShown ? whole! : leftOut(cx, name, true);
  };
  return { kind: "field", name: (name as ts.Identifier).text, span, holder, alone };
}

function declaredAt(cx: Context, symbol: ts.Symbol | undefined, name: ts.Node, extent: Extent): AtPosition | undefined {
  const declaration = symbol?.declarations?.find((each) => isTypeDeclaration(each) || ts.isEnumMember(each));
  if (!symbol || !declaration) return undefined;
  const identity = lacksArguments(symbol) ? undefined : identityOfSymbol(cx, symbol);
  if (identity) return { kind: "component", identity, extent };
  const extraction = extractDeclared(cx, declaration, standIn(cx, name));
  const parameters = parametersOf(symbol).map((each) => each.name.text);
  const text = name.getText() + (parameters.length > 0 ? `<${parameters.join(", ")}>` : "");
  return extraction && { kind: "inline", text, extraction, extent };
}

function useAt(cx: Context, use: ts.TypeReferenceNode, extent: Extent): AtPosition {
  const reading = new Reading(cx, use);
  const shape = readType(reading, use, scopeAt(use, use.parent));
  const extraction = inlineExtraction(reading, shape, use);
  return shape.kind === "reference"
    ? { kind: "component", identity: shape.identity, extraction, extent }
    : { kind: "inline", text: abbreviate(use.getText()), extraction, extent };
}

export function atPosition(cx: Context, name: ts.Node): AtPosition | undefined {
  if (!ts.isIdentifier(name) && !ts.isStringLiteral(name) && !ts.isNumericLiteral(name)) return undefined;
  const extent = { start: name.getStart(), end: name.end };
  const parent = name.parent as ts.NamedDeclaration;
  if (parent.name === name && isHandler(parent)) {
    return [parent, parent.parent].some((node) => decoratorsOf(node, "Hidden").length > 0)
      ? { kind: "inline", text: name.text, extraction: leftOut(cx, name, false), extent }
      : { kind: "component", identity: identityOfHandler(cx, parent), extent };
  }
  const isUnseen = hasModifier(parent, ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static);
  if (parent.name === name && isUnseen && hasBehaviour(ts.findAncestor(parent, ts.isClassLike) ?? parent))
    return undefined;
  if (parent.name === name && (isFieldDeclaration(parent) || (ts.isParameter(parent) && isHandler(parent.parent))))
    return { ...fieldAt(cx, name), extent };
  const use = ts.findAncestor(parent, (node) => !ts.isQualifiedName(node));
  if (use && ts.isTypeReferenceNode(use) && use.typeName.end === name.end && !usesParameter(cx, use))
    return useAt(cx, use, extent);
  const isOfType =
    use &&
    (ts.isTypeReferenceNode(use) ||
      ts.isImportSpecifier(use) ||
      ts.isExportSpecifier(use) ||
      ts.isImportClause(use) ||
      ts.isHeritageClause(use.parent) ||
      isTypeDeclaration(use) ||
      ts.isEnumMember(use));
  return isOfType && ts.isIdentifier(name) ? declaredAt(cx, symbolNamed(cx, name), name, extent) : undefined;
}
