import { compareText } from "../model/text";
import { isJavaScript, ts } from "../project/compiler";
import type { Context } from "./context";
import { declarationsOf, isLibraryNode, isPlatformNode, plainNameOf } from "./declarations";
import { isErrorType, mappingOf } from "./internals";
import { brokenImportBehind } from "./missing";
import { isReference, nameIn, symbolAt, unresolved } from "./resolve";
import type { Source, Unresolved } from "./source";

/** A computed type is made from these. They tell us what the checker doesn't. */
type Part = Source | ts.Node;

/** Past this many parts, the order of the files decides the order of the members that are left. */
const MOST_RANKED = 1500;

function childrenOf(node: ts.Node): ts.Node[] {
  const children: ts.Node[] = [];
  ts.forEachChild(node, (child) => void children.push(child));
  return children;
}

function isMember(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isParameter(node) ||
    ts.isObjectLiteralElement(node) ||
    ts.isEnumMember(node)
  );
}

/** The type or the value that a node names, if it names one. */
function mentionIn(cx: Context, node: ts.Node): { name: ts.Node; isValue: boolean; symbol?: ts.Symbol } | undefined {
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

function partsOf(cx: Context, part: Part): readonly Part[] {
  if ("pos" in part) return partsOfNode(cx, part);
  switch (part.kind) {
    case "syntax":
      return [...part.env.types.values(), part.node];
    case "named":
      return [...part.args, ...declarationsOf(part.symbol)];
    case "checked":
      return part.from ? [part.from] : [];
    case "tagged":
      return [part.source];
    case "unresolved":
      return [];
    default:
      return part.members;
  }
}

/** Visits each part once, in the order of the text. */
class Survey {
  readonly seen = new Set<Part>();
  private readonly pending: Part[];
  /** Its parts are looked up only if the survey goes on, since that may load a file. */
  private last: Part | undefined;

  constructor(
    private readonly cx: Context,
    start: Source,
    private readonly skips?: (part: Part) => boolean,
  ) {
    this.pending = [start];
  }

  next(): ts.Node | undefined {
    const { cx, pending, seen } = this;
    for (;;) {
      const following = this.last ? partsOf(cx, this.last) : [];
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

function lacksDeclaration(cx: Context, node: ts.Node): ts.Node | undefined {
  // The types of members and of values aren't surveyed, and these take one out.
  const takesOut = (ts.isIndexedAccessTypeNode(node) || ts.isTypeQueryNode(node)) && !isLibraryNode(node);
  const broken = takesOut && isErrorType(cx.checker.getTypeFromTypeNode(node)) && brokenImportBehind(cx, node);
  if (broken) return broken;
  const mention = mentionIn(cx, node);
  if (!mention || mention.symbol || isJavaScript(node)) return undefined;
  const { name, isValue } = mention;
  const canTell =
    (ts.isEntityName(name) || ts.isPropertyAccessExpression(name)) &&
    !/^(const|undefined|this|globalThis)\b/.test(name.getText());
  // A property of a value may have no declaration, and a library's helper may not need all that it mentions.
  const mayLack =
    (isValue && !ts.isIdentifier(name)) || (isLibraryNode(node) && !!ts.findAncestor(node, ts.isConditionalTypeNode));
  return canTell && !mayLack ? name : undefined;
}

/** The checker takes a name that it can't find for `any`, and computes on as if nothing were wrong. */
export function missingIn(cx: Context, source: Source): Unresolved | undefined {
  cx.deep = true;
  const isSound = (part: Part): boolean => ("pos" in part ? cx.sound.has(part) : !!part.sound);
  if (partsOf(cx, source).every(isSound)) return undefined;
  const survey = new Survey(cx, source, isSound);
  for (let node; (node = survey.next());) {
    const name = lacksDeclaration(cx, node);
    if (name) return unresolved(cx, name);
  }
  for (const part of survey.seen) {
    if ("pos" in part) cx.sound.add(part);
    else part.sound = true;
  }
  return undefined;
}

interface Keys {
  name?: string;
  declaration?: ts.Node;
}

/** Where each declaration and each name first occurs in what a type is computed from. It looks no further than it must. */
export class Ranking {
  private readonly steps = new Map<string | ts.Node, number>();
  private readonly survey: Survey;
  private taken = 0;

  constructor(cx: Context, from: Source) {
    this.survey = new Survey(cx, from);
  }

  /** `undefined` unless the key occurs within `limit` steps. */
  of(key: string | ts.Node | undefined, limit: number): number | undefined {
    if (key === undefined) return undefined;
    const { steps } = this;
    for (let node; !steps.has(key) && this.taken <= limit && (node = this.survey.next()); this.taken++) {
      const name = ts.isLiteralExpression(node) ? node.text : isMember(node) ? plainNameOf(node) : undefined;
      // A name comes just before the declaration that brings it.
      if (name !== undefined && !steps.has(name)) steps.set(name, this.taken - 0.5);
      steps.set(node, this.taken);
    }
    const step = steps.get(key);
    return step !== undefined && step <= limit ? step : undefined;
  }
}

/** `undefined` where the order of the declarations is the written one already. */
function rankingFor(cx: Context, from: Source | undefined, items: readonly Keys[]): Ranking | undefined {
  const areSiblings = items.every(
    ({ declaration }) => declaration && declaration.parent === items[0]!.declaration!.parent,
  );
  if (!from || areSiblings) return undefined;
  const wanted = new Set(items.map(({ name, declaration }) => declaration ?? name));
  wanted.delete(undefined);
  return wanted.size < 2 ? undefined : (from.ranking ??= new Ranking(cx, from));
}

function sorted<Item>(
  cx: Context,
  items: readonly Item[],
  from: Source | undefined,
  keysOf: (item: Item) => Keys,
): Item[] {
  if (items.length < 2) return [...items];
  const keys = items.map(keysOf);
  const ranking = rankingFor(cx, from, keys);
  const limit = MOST_RANKED + 4 * items.length;
  const ranked = keys.map(({ name, declaration }, index) => ({
    item: items[index]!,
    rank: ranking?.of(declaration, limit) ?? ranking?.of(name, limit) ?? limit + 1,
    file: declaration?.getSourceFile().fileName ?? "",
    position: declaration?.pos ?? 0,
  }));
  return ranked
    .sort((a, b) => a.rank - b.rank || compareText(a.file, b.file) || a.position - b.position)
    .map(({ item }) => item);
}

/** The checker sorts a union's members its own way. Readers expect the order that they wrote. */
export function inWrittenOrder(cx: Context, types: readonly ts.Type[], from: Source | undefined): ts.Type[] {
  return sorted(cx, types, from, (type) => ({
    name: type.isStringLiteral() || type.isNumberLiteral() ? String(type.value) : undefined,
    declaration: (type.symbol as ts.Symbol | undefined)?.declarations?.find((each) => !isPlatformNode(each)),
  }));
}

export function propertiesInOrder(cx: Context, type: ts.Type, from: Source | undefined): ts.Symbol[] {
  return sorted(cx, cx.checker.getPropertiesOfType(type), from, (property) => {
    const key = mappingOf(property)?.key;
    return { name: key?.isStringLiteral() ? key.value : property.name, declaration: property.declarations?.[0] };
  });
}
