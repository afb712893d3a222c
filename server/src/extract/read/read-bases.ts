// With `inheritance: reference`, notes on an object which named types it is made from.
import { uniqueBy } from "../../model/collections";
import type { Node, Ref } from "../../model/node";
import { ts } from "../../project/compiler";
import { declarationsOf, isAlias } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { evaluate } from "../types/evaluate";
import { isOverridden } from "../types/identities";
import { membersOfNamed } from "../types/members";
import { envOf, typeOf } from "../types/resolve";
import { type Checked, type Named, type WrittenType, syntax } from "../types/written-type";
import type { Open } from "./apply-annotations";
import { isInlined } from "./read-named";
import type { Reader } from "./reader";

function isClosed(cx: Context, { symbol }: Named): boolean {
  return typeAnnotationsOf(cx, symbol).encodingTags.closed ?? cx.settings.config.closed;
}

function extendedBy(cx: Context, self: Named): WrittenType[] {
  const env = { ...envOf(cx, self), self };
  return declarationsOf(self.symbol)
    .filter((each) => ts.isInterfaceDeclaration(each) || ts.isClassDeclaration(each))
    .flatMap(
      ({ heritageClauses }) =>
        heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [],
    )
    .map((node) => syntax(node, env));
}

function hasOnlyFields(cx: Context, base: Named): boolean {
  if (isAlias(base.symbol)) {
    const type = typeOf(cx, base);
    return type.getProperties().length > 0 && cx.checker.getIndexInfosOfType(type).length === 0;
  }
  const { fields, indexes, otherBases } = membersOfNamed(cx, base);
  return fields.size + otherBases.length > 0 && indexes.length === 0;
}

/** Lowering has the last word. This only keeps a base that is plainly of no use from becoming a component. */
function mayServe(cx: Context, base: Named): boolean {
  const { hidden, notes, encodingTags } = typeAnnotationsOf(cx, base.symbol);
  if (hidden || notes.asType || encodingTags.encoding || isClosed(cx, base) || isOverridden(cx, base.symbol))
    return false;
  return hasOnlyFields(cx, base);
}

/** A base that is written in place, such as an `@inline` one, gives way to its own. */
function referencesTo(reader: Reader, parts: readonly WrittenType[], seen: Set<ts.Symbol>): Ref[] {
  const { cx } = reader;
  return parts.flatMap((part) => {
    const base = evaluate(cx, part);
    if (base.kind !== "named" || seen.has(base.symbol)) return [];
    if (isInlined(cx, base)) return referencesTo(reader, extendedBy(cx, base), new Set([...seen, base.symbol]));
    const identity = mayServe(cx, base) ? reader.identityOf(base) : undefined;
    const node =
      identity && reader.at(part.kind === "syntax" ? part.node : undefined, () => reader.reference(identity, false));
    return node?.kind === "ref" ? node : [];
  });
}

/** `owner` is the interface, the class or the intersection that `node` was read from. */
export function withBases(reader: Reader, node: Node, owner: Named | Checked, open: Open): Node {
  const { cx } = reader;
  if (cx.settings.config.inheritance !== "reference" || open !== "no" || node.kind !== "object") return node;
  if (
    node.closed ||
    node.indexes.length > 0 ||
    (owner.kind === "named" ? isClosed(cx, owner) : cx.settings.config.closed)
  )
    return node;
  const bases = referencesTo(reader, owner.kind === "named" ? extendedBy(cx, owner) : (owner.parts ?? []), new Set());
  return bases.length > 0 ? { ...node, bases: uniqueBy(bases, ({ identity }) => identity.id) } : node;
}
