// Decides which tags of a type stay true of the type that a mapped or a conditional type builds from it.
import { isOneOf } from "../../model/collections";
import { roleOf } from "../../model/tags";
import { ts } from "../../project/compiler";
import { descend } from "../../project/syntax";
import { builtinOf } from "../compiler/builtins";
import { isAlias } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { type Annotations, NO_ANNOTATIONS, saysNothing, withKeywords, withoutSamples } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { keyofOperand } from "./member-origins";
import { membersOfNamed } from "./members";
import { expand, resolve, symbolAt, typeOf } from "./resolve";
import { HINT_DEPTH, type Syntax, type WrittenType, syntax, tagged } from "./written-type";

/** The type, and what it is defined as through tags and aliases, outermost first. */
export function wrappersOf(cx: Context, start: WrittenType): WrittenType[] {
  const chain: WrittenType[] = [];
  for (let next: WrittenType | undefined = start; next && chain.length < HINT_DEPTH;) {
    const written = evaluate(cx, next);
    chain.push(written);
    if (written.kind === "tagged") next = written.written;
    else next = written.kind === "named" && isAlias(written.symbol) ? expand(cx, written) : undefined;
  }
  return chain;
}

/** The tags that stand on a type as a whole. A named type's samples show that type alone. */
export function tagsOn(cx: Context, written: WrittenType): Annotations[] {
  return wrappersOf(cx, written)
    .map((each) => {
      if (each.kind === "tagged") return each.annotations;
      return each.kind === "named" ? withoutSamples(typeAnnotationsOf(cx, each.symbol)) : NO_ANNOTATIONS;
    })
    .filter((annotations) => annotations !== NO_ANNOTATIONS);
}

/** `result` with those tags of `source` that `keeps` accepts. A type that takes `null` by its tag goes on doing so. */
function carry(
  cx: Context,
  source: WrittenType,
  result: WrittenType,
  keeps: (keyword: string) => boolean,
  keepsSum = false,
): WrittenType {
  return tagsOn(cx, source).reduceRight((inner, annotations) => {
    const { keywords, tags, nullable, defaultIsText } = withKeywords(annotations.notes, keeps);
    const { sumEncoding, discriminator } = annotations.encodingTags;
    const encodingTags = keepsSum && sumEncoding ? { sumEncoding, discriminator } : {};
    const notes = { keywords, tags, nullable, defaultIsText };
    return saysNothing(notes) && !encodingTags.sumEncoding ? inner : tagged(inner, { notes, encodingTags });
  }, result);
}

export function keepingNull(cx: Context, source: WrittenType, result: WrittenType): WrittenType {
  const isNullable = source !== result && tagsOn(cx, source).some(({ notes }) => notes.nullable);
  return isNullable && membersOf(cx, typeOf(cx, result)).length > 0 ? carry(cx, source, result, () => false) : result;
}

/** A list that has a new item for each of the items of `source`. The tags for items travel with the items. */
export function withListTags(cx: Context, source: WrittenType, result: WrittenType): WrittenType {
  const fits = (from: WrittenType, to: WrittenType): boolean =>
    cx.checker.isTypeAssignableTo(typeOf(cx, from), typeOf(cx, to));
  return carry(cx, source, result, (keyword) => {
    if (roleOf(keyword) === "sample") return fits(source, result);
    if (isOneOf(keyword, "uniqueItems", "contains")) return fits(source, result) || fits(result, source);
    return isOneOf(keyword, "minItems", "maxItems");
  });
}

/** `result` is what `{ [K in keyof T]: … }` makes of `source`. */
export function withMappedTags(
  cx: Context,
  node: ts.MappedTypeNode,
  source: WrittenType,
  result: WrittenType,
): WrittenType {
  if (node.nameType) return carry(cx, source, result, (keyword) => keyword === "maxProperties" && !node.questionToken);
  if (cx.checker.isArrayLikeType(typeOf(cx, source))) return withListTags(cx, source, result);
  const requires = node.questionToken?.kind === ts.SyntaxKind.MinusToken;
  const loosens = !!node.questionToken && !requires;
  const keeps = (keyword: string): boolean => {
    if (roleOf(keyword) === "sample") return cx.checker.isTypeAssignableTo(typeOf(cx, source), typeOf(cx, result));
    if (isOneOf(keyword, "minProperties", "required")) return !loosens;
    return (
      keyword === "propertyNames" ||
      (keyword === "maxProperties" && (!requires || typeOf(cx, source).getProperties().length === 0))
    );
  };
  return carry(cx, source, result, keeps, !loosens);
}

/** A union that is narrowed or extended by an intersection is still encoded as that union is. */
export function withSumTags(cx: Context, parts: readonly WrittenType[], result: WrittenType): WrittenType {
  const sum = parts.flatMap((part) => tagsOn(cx, part)).find(({ encodingTags }) => encodingTags.sumEncoding);
  if (!sum || parts.includes(result)) return result;
  const { sumEncoding, discriminator } = withoutSamples(sum).encodingTags;
  return tagged(result, { notes: NO_ANNOTATIONS.notes, encodingTags: { sumEncoding, discriminator } });
}

/** Whether the syntax makes a list whatever its arguments are, as `X[]` does, or an interface that extends `Array`. */
function makesList(cx: Context, start: WrittenType, depth = 0): boolean {
  const written = resolve(cx, start);
  if (written.kind === "syntax") {
    const { node, env } = written;
    if (ts.isTypeOperatorNode(node)) return !keyofOperand(node) && makesList(cx, syntax(node.type, env), depth);
    return ts.isArrayTypeNode(node) && !ts.isArrayTypeNode(node.elementType);
  }
  if (written.kind !== "named" || written.args.length === 0 || depth > 2) return false;
  if (builtinOf(cx, written.symbol)) return builtinOf(cx, written.symbol) === "array";
  const inner = isAlias(written.symbol) ? [expand(cx, written)] : membersOfNamed(cx, written).otherBases;
  return inner.some((each) => makesList(cx, each, depth + 1));
}

/** Where a conditional type's branch rebuilds a list item by item, as `Wire<E>[]` does, it keeps that list's tags. */
export function withTagsOfList(cx: Context, branch: Syntax): WrittenType {
  const { env } = branch;
  if (ts.isConditionalTypeNode(branch.node) || !makesList(cx, branch)) return branch;
  const lists: WrittenType[] = [];
  descend(branch.node, (node) => {
    const isItem = ts.isIndexedAccessTypeNode(node) && node.indexType.kind === ts.SyntaxKind.NumberKeyword;
    const symbol = ts.isTypeReferenceNode(node) ? symbolAt(cx, node.typeName) : undefined;
    const list = isItem ? syntax(node.objectType, env) : symbol && env.lists?.get(symbol);
    if (list) lists.push(evaluate(cx, list));
    return !isItem && !keyofOperand(node);
  });
  return new Set(lists).size === 1 ? withListTags(cx, lists[0]!, branch) : branch;
}
