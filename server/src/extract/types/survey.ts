// Walks over all the syntax that a computed type is made from.
import { ts } from "../../project/compiler";
import { declarationsOf, isPlatformNode } from "../compiler/declarations";
import type { Context } from "../context";
import { isReference, nameIn, symbolAt } from "./resolve";
import type { WrittenType } from "./written-type";

/** A written type, or a piece of the syntax behind one. */
export type Part = WrittenType | ts.Node;

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

export function isMember(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isParameter(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isEnumMember(node)
  );
}

/** The type or the value that a node names, if it names one. */
export function mentionIn(
  cx: Context,
  node: ts.Node,
): { name: ts.Node; isValue: boolean; symbol?: ts.Symbol } | undefined {
  const isValue = ts.isTypeQueryNode(node) || (ts.isIdentifier(node) && ts.isSpreadElement(node.parent));
  if (!isValue && !isReference(node)) return undefined;
  const name = isReference(node) ? nameIn(node) : ts.isTypeQueryNode(node) ? node.exprName : node;
  return { name, isValue, symbol: symbolAt(cx, name, isValue ? ts.SymbolFlags.Value : undefined) };
}

/** The types of members aren't among them. */
function partsOfNode(cx: Context, node: ts.Node): readonly ts.Node[] {
  const mention = mentionIn(cx, node);
  if (mention) {
    const { symbol, isValue } = mention;
    const declarations: readonly ts.Node[] = (isValue ? symbol?.declarations : symbol && declarationsOf(symbol)) ?? [];
    return [
      ...((node as ts.NodeWithTypeArguments).typeArguments ?? []),
      ...declarations.filter((each) => !isPlatformNode(each)),
    ];
  }
  if (isMember(node)) {
    if (ts.isConstructorDeclaration(node)) return node.parameters;
    return ts.isPropertyAssignment(node) || ts.isEnumMember(node) ? childrenOf(node).slice(1) : [];
  }
  if (ts.isMappedTypeNode(node)) return [node.typeParameter];
  if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
    return [
      ...(node.heritageClauses ?? []).filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword),
      ...node.members,
    ];
  }
  if (ts.isTypeAliasDeclaration(node)) return [node.type];
  return ts.isFunctionLike(node) || ts.isArrayTypeNode(node) ? [] : childrenOf(node);
}

export function partsWithin(cx: Context, part: Part): readonly Part[] {
  if ("pos" in part) return partsOfNode(cx, part);
  switch (part.kind) {
    case "syntax":
      return [...part.env.types.values(), part.node];
    case "named":
      return [...part.args, ...declarationsOf(part.symbol)];
    case "checked":
      return part.from ? [part.from] : [];
    case "tagged":
      return [part.written];
    case "unresolved":
      return [];
    default:
      return part.members;
  }
}

/** Visits each part once, in the order of the text. */
export class Survey {
  readonly seen = new Set<Part>();
  private readonly pending: Part[];
  /** Its parts are looked up only if the survey goes on, since that may load a file. */
  private last: Part | undefined;

  constructor(
    private readonly cx: Context,
    start: WrittenType,
    private readonly skips?: (part: Part) => boolean,
  ) {
    this.pending = [start];
  }

  next(): ts.Node | undefined {
    const { cx, pending, seen } = this;
    for (;;) {
      const following = this.last ? partsWithin(cx, this.last) : [];
      for (let index = following.length - 1; index >= 0; index--) pending.push(following[index]!);
      this.last = undefined;
      const part = pending.pop();
      if (!part) return undefined;
      if (seen.has(part) || this.skips?.(part)) continue;
      seen.add(part);
      this.last = part;
      if ("pos" in part) return part;
    }
  }
}
