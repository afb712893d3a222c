import { remember } from "../model/collections";
import { compareText } from "../model/text";
import { isJavaScript, ts } from "../project/compiler";
import type { Context } from "./context";
import { declarationsOf, isLibraryNode, isPlatformNode, plainNameOf } from "./declarations";
import { mappingOf } from "./internals";
import { isReference, nameIn, symbolAt, unresolved } from "./resolve";
import type { Source, Unresolved } from "./source";

/** What the syntax behind a computed type tells us, and the checker doesn't. */
interface Survey {
  /** The names, literals and declarations that it is made from, in the order of the text. */
  order: Map<string | ts.Node, number>;
  /** The checker takes a name that it can't find for `any`, and computes on as if nothing were wrong. */
  missing?: Unresolved;
}

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function sourcesIn(source: Source): readonly (Source | ts.Node)[] {
  switch (source.kind) {
    case "syntax":
      return [...source.env.types.values(), source.node];
    case "named":
      return [...source.args, ...declarationsOf(source.symbol)];
    case "checked":
      return source.from ? [source.from] : [];
    case "tagged":
      return [source.source];
    case "unresolved":
      return [];
    default:
      return source.members;
  }
}

/** Notes what `node` says itself, and returns where to look next. The types of members aren't part of it. */
function visit(cx: Context, node: ts.Node, result: Survey): readonly ts.Node[] {
  const rank = (key: string | ts.Node | undefined): unknown =>
    key !== undefined && remember(result.order, key, () => result.order.size);
  const isValue = ts.isTypeQueryNode(node) || (ts.isIdentifier(node) && ts.isSpreadElement(node.parent));
  if (isReference(node) || isValue) {
    const name = isReference(node) ? nameIn(node) : ts.isTypeQueryNode(node) ? node.exprName : node;
    const symbol = symbolAt(cx, name, isValue ? ts.SymbolFlags.Value : undefined);
    const canTell =
      !isJavaScript(node) &&
      (ts.isEntityName(name) || ts.isPropertyAccessExpression(name)) &&
      !/^(const|undefined|this|globalThis)\b/.test(name.getText());
    // A property of a value may have no declaration, and a library's helper may not need all that it mentions.
    const mayLack =
      (isValue && !ts.isIdentifier(name)) || (isLibraryNode(node) && !!ts.findAncestor(node, ts.isConditionalTypeNode));
    if (!symbol && canTell && !mayLack) result.missing ??= unresolved(cx, name);
    const declarations = (isValue ? symbol?.declarations : symbol && declarationsOf(symbol)) ?? [];
    return [
      ...((node as ts.NodeWithTypeArguments).typeArguments ?? []),
      ...declarations.filter((each) => !isPlatformNode(each)),
    ];
  }
  if (ts.isLiteralExpression(node)) rank(node.text);
  if (
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isParameter(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isEnumMember(node)
  ) {
    if (ts.isSpreadAssignment(node)) return [];
    rank(plainNameOf(node));
    rank(node);
    if (ts.isConstructorDeclaration(node)) return node.parameters;
    return ts.isPropertyAssignment(node) || ts.isEnumMember(node) ? childrenOf(node).slice(1) : [];
  }
  if (ts.isMappedTypeNode(node)) return [node.typeParameter];
  if (ts.isInterfaceDeclaration(node) || ts.isClassDeclaration(node)) {
    rank(node);
    return [
      ...(node.heritageClauses ?? []).filter(({ token }) => token === ts.SyntaxKind.ExtendsKeyword),
      ...node.members,
    ];
  }
  if (ts.isTypeLiteralNode(node)) rank(node);
  if (ts.isTypeAliasDeclaration(node)) return [node.type];
  return ts.isFunctionLike(node) || ts.isArrayTypeNode(node) ? [] : childrenOf(node);
}

const surveys = new WeakMap<Source, Survey>();

export function survey(cx: Context, start: Source): Survey {
  return remember(surveys, start, () => {
    const result: Survey = { order: new Map() };
    const seen = new Set<Source | ts.Node>();
    const pending: (Source | ts.Node)[] = [start];
    for (let next; (next = pending.pop());) {
      if (seen.has(next)) continue;
      seen.add(next);
      const following = "pos" in next ? visit(cx, next, result) : sourcesIn(next);
      for (let index = following.length - 1; index >= 0; index--) pending.push(following[index]!);
    }
    return result;
  });
}

function sorted<Item>(
  cx: Context,
  items: readonly Item[],
  from: Source | undefined,
  keysOf: (item: Item) => [name?: string, declaration?: ts.Node],
): Item[] {
  if (items.length < 2) return [...items];
  const order = from ? survey(cx, from).order : new Map<unknown, number>();
  const ranked = items.map((item) => {
    const [name, declaration] = keysOf(item);
    const rank =
      (declaration && order.get(declaration)) ?? (name === undefined ? undefined : order.get(name)) ?? order.size;
    return { item, rank, file: declaration?.getSourceFile().fileName ?? "", position: declaration?.pos ?? 0 };
  });
  return ranked
    .sort((a, b) => a.rank - b.rank || compareText(a.file, b.file) || a.position - b.position)
    .map(({ item }) => item);
}

/** The checker sorts a union's members its own way. Readers expect the order that they wrote. */
export function inWrittenOrder(cx: Context, types: readonly ts.Type[], from: Source | undefined): ts.Type[] {
  return sorted(cx, types, from, (type) => [
    type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined,
    (type.symbol as ts.Symbol | undefined)?.declarations?.[0],
  ]);
}

export function propertiesInOrder(cx: Context, type: ts.Type, from: Source | undefined): ts.Symbol[] {
  return sorted(cx, cx.checker.getPropertiesOfType(type), from, (property) => {
    const key = mappingOf(property)?.key;
    return [key?.isStringLiteral() ? key.value : property.name, property.declarations?.[0]];
  });
}
