import type { Identity } from "../model/identity";
import type { Literal, Node, Written } from "../model/node";
import { ts } from "../project/compiler";
import { type Builtin, builtinOf } from "./builtins";
import type { Context } from "./context";
import { declarationsOf, isAlias, isLibraryNode, plainNameOf } from "./declarations";
import { NO_DOC, docOf, typeDocOf } from "./docs";
import { identityOf, identityOfSymbol } from "./identities";
import { type Members, membersOfNamed } from "./members";
import { isComputed, isHelper, natureOf } from "./nature";
import { entryOf } from "./read-maps";
import { readMembers, readProperties } from "./read-objects";
import type { Reader } from "./reader";
import { expand, typeOf } from "./resolve";
import { type Open, annotate } from "./shape";
import { readShortcut } from "./shortcuts";
import { type Named, type Source, checked } from "./source";
import { missingIn } from "./survey";

function writtenOf(cx: Context, { origin }: Named): Written | undefined {
  const node = origin?.kind === "syntax" ? origin.node : undefined;
  if (!node || !ts.isTypeReferenceNode(node) || !node.typeArguments || isLibraryNode(node)) return undefined;
  return { span: cx.spanOf(node), args: node.typeArguments.map((argument) => cx.spanOf(argument)) };
}

function readBuiltin(reader: Reader, source: Named, builtin: Builtin, open: Open): Node {
  const { cx } = reader;
  const argument = (index: number): Source => source.args[index] ?? checked(cx.checker.getAnyType());
  switch (builtin) {
    case "array":
      return { kind: "array", items: reader.child(argument(0), open) };
    case "set":
      return { kind: "set", items: reader.child(argument(0), open), span: reader.span, written: writtenOf(cx, source) };
    case "map":
      return { kind: "map", entry: entryOf(reader, argument(0), argument(1)) };
    case "date":
      return { kind: "string", format: "date-time" };
    case "url":
      return { kind: "string", format: "uri" };
    case "string":
    case "number":
    case "boolean":
      return { kind: builtin };
    case "object":
      return { kind: "object", fields: [], indexes: [], span: reader.span, empty: true };
    case "serialized":
      return reader.frames.within(source, false, () => readProperties(reader, source));
    default:
      return { kind: "foreign", what: builtin, text: source.symbol.name, span: reader.span };
  }
}

export function enumLiteral(cx: Context, member: ts.EnumMember): Node {
  // Any other initializer may name a constant.
  if (
    member.initializer
      ? !ts.isLiteralExpression(member.initializer)
      : member.parent.members.some(({ initializer }) => initializer && !ts.isLiteralExpression(initializer))
  )
    cx.deep = true;
  const value = cx.checker.getConstantValue(member);
  if (value === undefined) return { kind: "number" };
  if (typeof value === "number" && !Number.isFinite(value)) return { kind: "null" };
  const { hidden, notes } = docOf(cx, [member], "field");
  const description = notes.keywords.description as string | undefined;
  return hidden
    ? { kind: "never" }
    : ({ kind: "literal", value, name: plainNameOf(member), description } satisfies Literal);
}

function readEnum(reader: Reader, symbol: ts.Symbol): Node {
  const declarations = declarationsOf(symbol).filter(ts.isEnumDeclaration);
  for (const declaration of declarations) reader.cx.readDeclaration(declaration);
  const members = declarations.flatMap((declaration) =>
    declaration.members.map((member) => enumLiteral(reader.cx, member)),
  );
  return { kind: "union", members, span: reader.span, enumeration: true };
}

function withOwnIndexes(reader: Reader, source: Named, members: Members): Node {
  const node = readProperties(reader, source);
  if (node.kind !== "object") return node;
  const own = readMembers(reader, { ...members, fields: new Map() }, source.symbol.name);
  return { ...node, indexes: own.kind === "object" ? own.indexes : [] };
}

function readInterface(reader: Reader, source: Named): Node {
  const { cx } = reader;
  const members = membersOfNamed(cx, source);
  const partly = (node: Node): Node => (node.kind === "object" ? { ...node, partial: true } : node);
  const marked = (node: Node): Node => (members.partial ? partly(node) : node);
  if (members.complete) return marked(readMembers(reader, members, source.symbol.name));
  const faults = members.otherBases.flatMap((base) => missingIn(cx, base)?.fault ?? []);
  cx.faults.push(...faults);
  // The checker computes on with `any` for what is missing, which gives `Omit<any, "a">` keys of every type.
  if (faults.length > 0) return partly(withOwnIndexes(reader, source, members));
  for (const base of members.otherBases) {
    const builtin = base.kind === "named" ? builtinOf(cx, base.symbol) : undefined;
    const isList = cx.checker.isTupleType(typeOf(cx, base)) || cx.checker.isArrayType(typeOf(cx, base));
    const isCollection = isList || /^(map|set|string|number|boolean)$/.test(builtin ?? "");
    if (isCollection && !typeOf(cx, source).getProperty("toJSON"))
      return isList ? readProperties(reader, source, [base]) : reader.member(base);
  }
  return marked(readProperties(reader, source));
}

/** What a named type is made of, with its own tags. */
export function readDefinition(reader: Reader, source: Named, open: Open): Node {
  const { cx } = reader;
  const { symbol } = source;
  // A utility type's comment describes the utility, not the result.
  const doc = isHelper(cx, symbol) ? NO_DOC : typeDocOf(cx, symbol);
  const own = doc.inline || doc.hidden ? { ...doc, inline: false, hidden: false } : doc;
  if (isAlias(symbol)) return reader.documented(expand(cx, source), own, open);
  if (doc.notes.asType) return annotate({ kind: "any" }, { ...doc, shape: {} });
  return annotate(symbol.flags & ts.SymbolFlags.Enum ? readEnum(reader, symbol) : readInterface(reader, source), own);
}

export function overrideFor(cx: Context, identity: Identity | undefined): Node | undefined {
  const found = identity && cx.scope.overrides.find(identity);
  return found && { kind: "override", schema: found.schema };
}

/** Whether the type is written in place wherever it is used. */
export function isInlined(cx: Context, source: Named): boolean {
  const { symbol } = source;
  if (builtinOf(cx, symbol) || isHelper(cx, symbol) || typeDocOf(cx, symbol).inline) return true;
  const { foreign, primitive } = natureOf(cx, source);
  return !!foreign || (!!primitive && isComputed(cx, symbol));
}

export function circularFault(reader: Reader, source: Named): Node | undefined {
  if (!isAlias(source.symbol) || isHelper(reader.cx, source.symbol) || !natureOf(reader.cx, source).circular)
    return undefined;
  return reader.fault(
    "unresolved-type",
    `\`${source.symbol.name}\` is defined in terms of itself, with no object or array in between.`,
  );
}

/** `instead` reads the type where aliases have been followed for long enough. */
export function readNamed(reader: Reader, source: Named, open: Open, instead?: () => Node): Node {
  const { cx } = reader;
  const { symbol } = source;
  const shortcut = readShortcut(reader, source, open !== "no");
  if (shortcut) return shortcut;
  const inlined = isInlined(cx, source);
  if (cx.scope.overrides.entries.length > 0) {
    const identity = identityOf(cx, source);
    const override = overrideFor(cx, identity ?? identityOfSymbol(cx, symbol));
    const own = override && !inlined && open === "no" ? reader.identityOf(source) : undefined;
    if (override) return own ? reader.reference(own, false) : override;
  }
  const builtin = builtinOf(cx, symbol);
  if (builtin) return readBuiltin(reader, source, builtin, open);
  if (typeDocOf(cx, symbol).hidden) return { kind: "hidden" };
  const identity = inlined || open !== "no" ? undefined : reader.identityOf(source);
  if (identity) return reader.reference(identity, natureOf(cx, source).absent);
  const read = (): Node => reader.frames.within(source, open !== "no", () => readDefinition(reader, source, open));
  return circularFault(reader, source) ?? instead?.() ?? (open === "no" ? reader.repeats.within(source, read) : read());
}
