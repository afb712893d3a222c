import type { Field, Node } from "../model/node";
import { ts } from "../project/compiler";
import type { Context } from "./context";
import { declarationsOf, isAlias, originOf } from "./declarations";
import { typeDocOf } from "./docs";
import { identityOfSymbol } from "./identities";
import { type Member, membersOfLiteral, membersOfNamed } from "./members";
import { entryOf } from "./read-maps";
import { readMember } from "./read-objects";
import type { Reader } from "./reader";
import { expand, resolve } from "./resolve";
import { type Named, type Source, syntax } from "./source";

/** Beyond this many aliases the checker serves. */
const MAX_DEPTH = 8;

function utilityOf({ symbol }: Named): string | undefined {
  return isAlias(symbol) && originOf(declarationsOf(symbol)[0]!) === "compiler" ? symbol.name : undefined;
}

/** Whether its schema is more than its fields say. A label rule travels with the fields. */
function isReshaped(cx: Context, { symbol }: Named): boolean {
  const identity = identityOfSymbol(cx, symbol);
  const { shape, notes } = typeDocOf(cx, symbol);
  return (
    !!notes.asType ||
    Object.keys(shape).some((tag) => tag !== "fieldLabels") ||
    (!!identity && !!cx.scope.overrides.find(identity))
  );
}

/** An alias's definition, unless it takes arguments or has tags that reshape it. */
function plainBody(cx: Context, source: Named): Source | undefined {
  const isPlain =
    isAlias(source.symbol) &&
    source.args.length === 0 &&
    !isReshaped(cx, source) &&
    !typeDocOf(cx, source.symbol).shape.fieldLabels;
  return isPlain ? expand(cx, source) : undefined;
}

function keysOf(cx: Context, start: Source | undefined, depth = 0): string[] | undefined {
  const source = start && depth < MAX_DEPTH ? resolve(cx, start) : undefined;
  if (source?.kind === "named") return keysOf(cx, plainBody(cx, source), depth + 1);
  if (source?.kind !== "syntax") return undefined;
  const { node, env } = source;
  if (ts.isLiteralTypeNode(node)) return ts.isStringLiteral(node.literal) ? [node.literal.text] : undefined;
  const members = ts.isUnionTypeNode(node)
    ? node.types.map((member) => keysOf(cx, syntax(member, env), depth + 1))
    : undefined;
  return members?.every((keys) => keys !== undefined) ? [...new Set(members.flat())] : undefined;
}

type Fields = [name: string, member: Member, optional: boolean][];

function fieldsOf(cx: Context, start: Source | undefined, depth = 0): Fields | undefined {
  const source = start && depth < MAX_DEPTH ? resolve(cx, start) : undefined;
  if (source?.kind === "named" && isAlias(source.symbol)) {
    const utility = utilityOf(source);
    if (!utility) return fieldsOf(cx, plainBody(cx, source), depth + 1);
    const fields = /^(Partial|Readonly|Pick|Omit)$/.test(utility) ? fieldsOf(cx, source.args[0], depth + 1) : undefined;
    if (utility === "Partial") return fields?.map(([name, member]) => [name, member, true]);
    if (!fields || utility === "Readonly") return fields;
    const keys = keysOf(cx, source.args[1]);
    const kept = keys && fields.filter(([name]) => keys.includes(name) === (utility === "Pick"));
    return utility === "Omit" || kept?.length === keys?.length ? kept : undefined;
  }
  const isInterface =
    source?.kind === "named" &&
    source.symbol.flags & ts.SymbolFlags.Interface &&
    !(source.symbol.flags & ts.SymbolFlags.Class);
  const isOwn =
    isInterface &&
    declarationsOf(source.symbol).every((each) => /^(user|library)$/.test(originOf(each))) &&
    !isReshaped(cx, source);
  const members = isOwn
    ? membersOfNamed(cx, source)
    : source?.kind === "syntax" && ts.isTypeLiteralNode(source.node)
      ? membersOfLiteral(source.node, source.env)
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
export function readShortcut(reader: Reader, source: Named, opened: boolean): Node | undefined {
  const utility = utilityOf(source);
  if (utility === "Record") return readRecord(reader, source);
  const fields = utility === undefined ? undefined : fieldsOf(reader.cx, source);
  if (!fields?.length) return undefined;
  const read = (): Node => ({
    kind: "object",
    fields: fields.map(([name, member, optional]) => readMember(reader, name, member, optional)),
    indexes: [],
    span: reader.span,
  });
  return reader.frames.within(source, opened, read, true);
}
