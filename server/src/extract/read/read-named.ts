import { isOneOf } from "../../model/collections";
import type { Identity } from "../../model/identity";
import type { Literal, Node } from "../../model/node";
import type { Span } from "../../model/text";
import { ts } from "../../project/compiler";
import { type Builtin, builtinOf } from "../compiler/builtins";
import { declarationsOf, isAlias, isLibraryNode, plainNameOf } from "../compiler/declarations";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import { NO_ANNOTATIONS } from "../sources/annotations";
import { identityOf, identityOfSymbol } from "../types/identities";
import { withInheritedDoc } from "../types/inherited-docs";
import { isComputed, isHelper, jsonTraitsOf } from "../types/json-traits";
import { membersOfNamed } from "../types/members";
import { missingIn, missingInKey, missingInValue } from "../types/missing-names";
import { expand, typeOf } from "../types/resolve";
import { type Members, type Named, type WrittenType, checked } from "../types/written-type";
import { type Open, applyAnnotations } from "./apply-annotations";
import { isFileType, markedAsBinary } from "./binary-types";
import { withBases } from "./read-bases";
import { readDerivedInterface, readDerivedUtility } from "./read-derived";
import { entryOf } from "./read-maps";
import { readMembers, readProperties } from "./read-objects";
import type { Reader } from "./reader";
import { readUtilityType } from "./utility-types";

function genericReferenceOf(cx: Context, { origin }: Named): Span | undefined {
  const node = origin?.kind === "syntax" ? origin.node : undefined;
  if (!node || !ts.isTypeReferenceNode(node) || !node.typeArguments || isLibraryNode(node)) return undefined;
  return cx.spanOf(node);
}

function readBuiltin(reader: Reader, written: Named, builtin: Builtin, open: Open): Node {
  const { cx } = reader;
  const argument = (index: number): WrittenType => written.args[index] ?? checked(cx.checker.getAnyType());
  switch (builtin) {
    case "array":
      return { kind: "array", items: reader.child(argument(0), open) };
    case "set":
      return {
        kind: "set",
        items: reader.child(argument(0), open),
        span: reader.span,
        reference: genericReferenceOf(cx, written),
      };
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
      return reader.recursion.within(written, false, () => readProperties(reader, written));
    default:
      return { kind: "foreign", what: builtin, text: written.symbol.name, span: reader.span };
  }
}

export function enumLiteral(cx: Context, member: ts.EnumMember): Node {
  // Any other initializer may name a constant.
  if (
    member.initializer
      ? !ts.isLiteralExpression(member.initializer)
      : member.parent.members.some(({ initializer }) => initializer && !ts.isLiteralExpression(initializer))
  )
    cx.transitive = true;
  const value = cx.checker.getConstantValue(member);
  if (value === undefined) return missingInValue(cx, member)?.fault ?? { kind: "number" };
  if (typeof value === "number" && !Number.isFinite(value)) return { kind: "null" };
  const { hidden, notes } = annotationsOf(cx, [member], "field");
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

function withOwnIndexes(reader: Reader, written: Named, members: Members): Node {
  const node = readProperties(reader, written);
  if (node.kind !== "object") return node;
  const own = readMembers(reader, { ...members, fields: new Map() }, written.symbol.name);
  return { ...node, indexes: own.kind === "object" ? own.indexes : [] };
}

function readInterface(reader: Reader, written: Named): Node {
  const { cx } = reader;
  const members = membersOfNamed(cx, written);
  const partly = (node: Node): Node => (node.kind === "object" ? { ...node, partial: true } : node);
  const marked = (node: Node): Node => (members.partial ? partly(node) : node);
  if (members.complete) return marked(readMembers(reader, members, written.symbol.name));
  const derived = readDerivedInterface(reader, members);
  if (derived) return derived;
  const faults = [
    ...members.otherBases.map((base) => missingIn(cx, base)),
    ...members.computed.map((name) => missingInKey(cx, name)),
  ].flatMap((missing) => missing?.fault ?? []);
  cx.faults.push(...faults);
  // The checker computes on with `any` for what is missing, which gives `Omit<any, "a">` keys of every type.
  if (faults.length > 0) return partly(withOwnIndexes(reader, written, members));
  for (const base of members.otherBases) {
    const builtin = base.kind === "named" ? builtinOf(cx, base.symbol) : undefined;
    const isList = cx.checker.isTupleType(typeOf(cx, base)) || cx.checker.isArrayType(typeOf(cx, base));
    const isFile = base.kind === "named" && !!builtin && isFileType(base.symbol.name);
    const isCollection = isList || isFile || isOneOf(builtin, "map", "set", "string", "number", "boolean");
    if (isCollection && !typeOf(cx, written).getProperty("toJSON"))
      return isList ? readProperties(reader, written, [base]) : reader.member(base);
  }
  return marked(readProperties(reader, written));
}

/** What a named type is made of, with its own tags. */
export function readDefinition(reader: Reader, written: Named, open: Open): Node {
  const { cx } = reader;
  const { symbol } = written;
  // A utility type's comment describes the utility, not the result.
  const annotations = isHelper(cx, symbol)
    ? NO_ANNOTATIONS
    : withInheritedDoc(cx, declarationsOf(symbol)[0]!, typeAnnotationsOf(cx, symbol));
  const own = annotations.inline || annotations.hidden ? { ...annotations, inline: false, hidden: false } : annotations;
  if (isAlias(symbol)) return reader.documented(expand(cx, written), own, open);
  if (annotations.notes.asType) return applyAnnotations({ kind: "any" }, { ...annotations, encodingTags: {} });
  return applyAnnotations(
    symbol.flags & ts.SymbolFlags.Enum
      ? readEnum(reader, symbol)
      : withBases(reader, readInterface(reader, written), written, open),
    own,
  );
}

export function overrideFor(cx: Context, identity: Identity | undefined): Node | undefined {
  const found = identity && cx.settings.config.overrides.find(identity);
  return found && { kind: "override", schema: found.schema };
}

/** Whether the type is written in place wherever it is used. */
export function isInlined(cx: Context, written: Named): boolean {
  const { symbol } = written;
  if (builtinOf(cx, symbol) || isHelper(cx, symbol) || typeAnnotationsOf(cx, symbol).inline) return true;
  const { foreign, primitive } = jsonTraitsOf(cx, written);
  return !!foreign || (!!primitive && isComputed(cx, symbol));
}

export function circularFault(reader: Reader, written: Named): Node | undefined {
  if (!isAlias(written.symbol) || isHelper(reader.cx, written.symbol) || !jsonTraitsOf(reader.cx, written).circular)
    return undefined;
  return reader.fault(
    "unresolved-type",
    `\`${written.symbol.name}\` is defined in terms of itself, with no object or array in between.`,
  );
}

/** `instead` reads the type where aliases have been followed for long enough. */
export function readNamed(reader: Reader, written: Named, open: Open, instead?: () => Node): Node {
  const { cx } = reader;
  const { symbol } = written;
  const utility = readUtilityType(reader, written, open !== "no") ?? readDerivedUtility(reader, written, open);
  if (utility) return utility;
  const inlined = isInlined(cx, written);
  if (cx.settings.config.overrides.entries.length > 0) {
    const identity = identityOf(cx, written);
    const override = overrideFor(cx, identity ?? identityOfSymbol(cx, symbol));
    const own = override && !inlined && open === "no" ? reader.identityOf(written) : undefined;
    if (override) return own ? reader.reference(own, false) : override;
  }
  const builtin = builtinOf(cx, symbol);
  if (builtin) return markedAsBinary(readBuiltin(reader, written, builtin, open), symbol.name);
  if (typeAnnotationsOf(cx, symbol).hidden) return { kind: "hidden" };
  const identity = inlined || open !== "no" ? undefined : reader.identityOf(written);
  if (identity) return reader.reference(identity, jsonTraitsOf(cx, written).absent);
  const read = (): Node => reader.recursion.within(written, open !== "no", () => readDefinition(reader, written, open));
  return (
    circularFault(reader, written) ?? instead?.() ?? (open === "no" ? reader.hoister.within(written, read) : read())
  );
}
