import { isOneOf } from "../../model/collections";
import type { Field, Node } from "../../model/node";
import { roleOf } from "../../model/tags";
import { ts } from "../../project/compiler";
import { declarationsOf, isAlias, originOf } from "../compiler/declarations";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { isOverridden } from "../types/identities";
import { membersOfLiteral, membersOfNamed } from "../types/members";
import { expand, resolve } from "../types/resolve";
import { type Member, type Named, type WrittenType, syntax } from "../types/written-type";
import { entryOf } from "./read-maps";
import { readMember } from "./read-objects";
import type { Reader } from "./reader";

/** Beyond this many aliases the checker serves. */
export const MAX_ALIAS_DEPTH = 8;

export function utilityOf({ symbol }: Named): string | undefined {
  return isAlias(symbol) && originOf(declarationsOf(symbol)[0]!) === "compiler" ? symbol.name : undefined;
}

/** Whether its schema is more than its fields say. A label rule travels with the fields. */
export function isReshaped(cx: Context, { symbol }: Named): boolean {
  const { encodingTags, notes } = typeAnnotationsOf(cx, symbol);
  const constrains = Object.keys(notes.keywords).some((keyword) => roleOf(keyword) === "constraint");
  return (
    constrains ||
    !!notes.nullable ||
    !!notes.asType ||
    Object.keys(encodingTags).some((tag) => tag !== "fieldLabels") ||
    isOverridden(cx, symbol)
  );
}

/** An alias's definition, unless it takes arguments or has tags that reshape it. */
export function plainBody(cx: Context, written: Named): WrittenType | undefined {
  const isPlain =
    isAlias(written.symbol) &&
    written.args.length === 0 &&
    !isReshaped(cx, written) &&
    !typeAnnotationsOf(cx, written.symbol).encodingTags.fieldLabels;
  return isPlain ? expand(cx, written) : undefined;
}

export function keysOf(cx: Context, start: WrittenType | undefined, depth = 0): string[] | undefined {
  const written = start && depth < MAX_ALIAS_DEPTH ? resolve(cx, start) : undefined;
  if (written?.kind === "named") return keysOf(cx, plainBody(cx, written), depth + 1);
  if (written?.kind !== "syntax") return undefined;
  const { node, env } = written;
  if (ts.isLiteralTypeNode(node)) return ts.isStringLiteral(node.literal) ? [node.literal.text] : undefined;
  const members = ts.isUnionTypeNode(node)
    ? node.types.map((member) => keysOf(cx, syntax(member, env), depth + 1))
    : undefined;
  return members?.every((keys) => keys !== undefined) ? [...new Set(members.flat())] : undefined;
}

type Fields = [name: string, member: Member, optional: boolean][];

function fieldsOf(cx: Context, start: WrittenType | undefined, depth = 0): Fields | undefined {
  const written = start && depth < MAX_ALIAS_DEPTH ? resolve(cx, start) : undefined;
  if (written?.kind === "named" && isAlias(written.symbol)) {
    const utility = utilityOf(written);
    if (!utility) return fieldsOf(cx, plainBody(cx, written), depth + 1);
    const fields = isOneOf(utility, "Partial", "Readonly", "Pick", "Omit")
      ? fieldsOf(cx, written.args[0], depth + 1)
      : undefined;
    if (utility === "Partial") return fields?.map(([name, member]) => [name, member, true]);
    if (!fields || utility === "Readonly") return fields;
    const keys = keysOf(cx, written.args[1]);
    const kept = keys && fields.filter(([name]) => keys.includes(name) === (utility === "Pick"));
    return utility === "Omit" || kept?.length === keys?.length ? kept : undefined;
  }
  const isInterface =
    written?.kind === "named" &&
    written.symbol.flags & ts.SymbolFlags.Interface &&
    !(written.symbol.flags & ts.SymbolFlags.Class);
  const isOwn =
    isInterface &&
    declarationsOf(written.symbol).every((each) => isOneOf(originOf(each), "user", "library")) &&
    !isReshaped(cx, written);
  const members = isOwn
    ? membersOfNamed(cx, written)
    : written?.kind === "syntax" && ts.isTypeLiteralNode(written.node)
      ? membersOfLiteral(written.node, written.env)
      : undefined;
  if (!members?.complete || members.partial || members.omitted || members.callable || members.indexes.length > 0)
    return undefined;
  const fields: Fields = Array.from(members.fields, ([name, member]) => [
    name,
    member,
    !!(member.declaration as ts.PropertySignature).questionToken,
  ]);
  // To the compiler the key `1` isn't the key `"1"`.
  return fields.some(([, { declaration }]) => ts.isNumericLiteral(declaration.name!)) ? undefined : fields;
}

function readRecord(reader: Reader, { args: [key, value] }: Named): Node | undefined {
  if (!key || !value) return undefined;
  const { span } = reader;
  if (key.kind === "syntax" && key.node.kind === ts.SyntaxKind.StringKeyword)
    return { kind: "object", fields: [], indexes: [entryOf(reader, key, value)], span };
  const isNamed = resolve(reader.cx, key).kind === "named" || undefined;
  const generic = reader.owner.args.length > 0 || undefined;
  const fields = keysOf(reader.cx, key)?.map((name): Field => ({
    name,
    node: reader.field(name, () => reader.child(value)),
    optional: false,
    span,
    declared: false,
    key: isNamed,
    generic,
  }));
  return fields && { kind: "object", fields, indexes: [], span };
}

/**
 * Reads the commonest utility types from their syntax, where that leaves no doubt. The checker would say the same, but
 * takes five times as long, and its answer has to be sought again after an edit to anything that the type mentions.
 */
export function readUtilityType(reader: Reader, written: Named, opened: boolean): Node | undefined {
  const utility = utilityOf(written);
  if (utility === "Record") return readRecord(reader, written);
  const fields = utility === undefined ? undefined : fieldsOf(reader.cx, written);
  if (!fields?.length) return undefined;
  const read = (): Node => ({
    kind: "object",
    fields: fields.map(([name, member, optional]) => readMember(reader, name, member, optional)),
    indexes: [],
    span: reader.span,
  });
  return reader.recursion.within(written, opened, read, true);
}
