import { groupBy, isOneOf } from "../../model/collections";
import { typeText } from "../../model/identity";
import type { Index } from "../../model/node";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { isLibraryNode } from "../compiler/declarations";
import { intersected, membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { evaluate } from "../types/evaluate";
import { identityOf } from "../types/identities";
import { intersect } from "../types/intersection";
import { type IndexHint, indexHints } from "../types/member-origins";
import { recoverAliases } from "../types/recover-aliases";
import { argumentFor, typeOf } from "../types/resolve";
import { type WrittenType, checked } from "../types/written-type";
import type { Reader } from "./reader";

/** The argument that a type parameter was given. */
function asWritten(cx: Context, written: WrittenType): WrittenType {
  const argument = argumentFor(cx, written);
  return argument ? asWritten(cx, argument) : written;
}

function textOf(cx: Context, written: WrittenType): string {
  if (written.kind === "syntax") return abbreviate(written.node.getText());
  if (written.kind === "tagged") return textOf(cx, asWritten(cx, written.written));
  const value = evaluate(cx, written);
  const identity = value.kind === "named" && identityOf(cx, value);
  return identity ? typeText(identity) : abbreviate(cx.checker.typeToString(typeOf(cx, written)));
}

export function entryOf(reader: Reader, key: WrittenType, value: WrittenType): Index {
  const { cx, place } = reader;
  const written = asWritten(cx, key);
  const isOwn =
    written.kind === "syntax" &&
    !isLibraryNode(written.node) &&
    !!ts.findAncestor(written.node, (node) => node === place);
  const args =
    isOwn && ts.isTypeReferenceNode(place) && isOneOf(place.typeName.getText(), "Record", "Map", "ReadonlyMap")
      ? place.typeArguments
      : undefined;
  return {
    key: reader.child(key),
    value: reader.child(value),
    keyText: textOf(cx, written),
    span: reader.span,
    keySpan: isOwn ? cx.spanOf(written.node) : undefined,
    reference: args?.length === 2 ? reader.span : undefined,
  };
}

const KEY_LIKE =
  ts.TypeFlags.StringLike |
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.ESSymbolLike |
  ts.TypeFlags.Any |
  ts.TypeFlags.Instantiable;

function canBeKey(type: ts.Type): boolean {
  return type.isIntersection() ? type.types.some(canBeKey) : (type.flags & KEY_LIKE) !== 0;
}

/** The member of the written key type that is `keyType`. The checker builds a branded key anew, without its alias. */
function spellingOf(cx: Context, keyType: ts.Type, { key }: IndexHint): ts.Type | undefined {
  const wanted = intersected(keyType);
  return membersOf(cx, typeOf(cx, key)).find(
    (member) =>
      intersected(member).length === wanted.length && intersected(member).every((part) => wanted.includes(part)),
  );
}

/** The index signatures of a type, with the aliases that its keys and values were written with. */
export function readIndexes(reader: Reader, owner: WrittenType): Index[] {
  const { cx } = reader;
  const { checker } = cx;
  const infos = checker.getIndexInfosOfType(typeOf(cx, owner));
  const hints = indexHints(cx, owner);
  const hintsFor = (info: ts.IndexInfo): IndexHint[] => {
    const alike = hints.filter((hint) => spellingOf(cx, info.keyType, hint));
    const own = alike.filter(({ node }) => node === info.declaration);
    return own.length > 0 ? own : alike;
  };
  // `Record<string | number, X>` is two signatures to the checker, and one map to its reader.
  const groups = [...groupBy(infos, (info) => hintsFor(info)[0] ?? info).values()].flatMap((group) => [
    ...groupBy(group, ({ type }) => type).values(),
  ]);
  const indexes = groups.map((group) => {
    const own = hintsFor(group[0]!);
    const [hint] = own;
    const { type, declaration } = group[0]!;
    const keys = group.map(({ keyType }) => (hint && spellingOf(cx, keyType, hint)) ?? keyType);
    const takesAnyKey = keys.length === 3 && keys.includes(checker.getESSymbolType());
    const keyType = takesAnyKey ? checker.getStringType() : checker.getUnionType(keys);
    const key = takesAnyKey ? checked(keyType) : recoverAliases(cx, keyType, hint?.key);
    const value =
      own.length > 1
        ? intersect(
            cx,
            type,
            own.map((each) => each.value),
            hint?.value,
          )
        : recoverAliases(cx, type, hint?.value, hint?.value);
    return reader.at(hint?.node ?? declaration, () => entryOf(reader, key, value));
  });
  // The checker drops a key type that is no key at all, as in `Record<Point, X>`.
  const unusable = hints.filter(
    ({ key, node }) => ts.isMappedTypeNode(node) && !node.nameType && !membersOf(cx, typeOf(cx, key)).every(canBeKey),
  );
  return [...indexes, ...unusable.map(({ key, value, node }) => reader.at(node, () => entryOf(reader, key, value)))];
}
