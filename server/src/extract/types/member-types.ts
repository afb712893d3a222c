// Gives the fields, items and entries of a computed type the aliases and tags that they were declared with.
import { ts } from "../../project/compiler";
import { intersectionOf, mappingOf } from "../../project/internals";
import { typeNodeOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { type Annotations, NO_ANNOTATIONS, aboutTheItems, aboutTheValue } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { fieldAnnotationsOf } from "./inherited-docs";
import { intersect } from "./intersection";
import { indexHints, memberOriginsOf, ruleOver, templateFor } from "./member-origins";
import { declaredType } from "./property-sources";
import { recoverAliases } from "./recover-aliases";
import { typeOf } from "./resolve";
import { shortestUnionOf } from "./spellings";
import { type MemberOrigin, type WrittenType, checked, syntax, tagged, unionOf } from "./written-type";

interface Hint {
  written?: WrittenType;
  annotations: Annotations;
}

/** What `pick` takes from each member of a union. A member that doesn't tell may hold anything, so then none counts. */
function fromEach(
  cx: Context,
  members: readonly WrittenType[],
  pick: (member: WrittenType) => WrittenType | undefined,
): WrittenType | undefined {
  const EMPTY = ts.TypeFlags.Never | ts.TypeFlags.Null | ts.TypeFlags.Undefined;
  const picked = members.filter((member) => !(typeOf(cx, member).flags & EMPTY)).map(pick);
  return picked.every((each) => each !== undefined) ? shortestUnionOf(cx, picked) : undefined;
}

function hintsFrom(cx: Context, origin: MemberOrigin, name: string): Hint[] {
  const plain = (written: WrittenType | undefined): Hint[] =>
    written ? [{ written, annotations: NO_ANNOTATIONS }] : [];
  switch (origin.kind) {
    case "list":
      return plain(origin.positions[Number(name)]);
    case "mapped": {
      const property = cx.checker.getPropertyOfType(origin.type, name);
      const key = property && (mappingOf(property)?.key ?? cx.checker.getStringLiteralType(name));
      return plain(key && templateFor(cx, origin.mapped, checked(key)));
    }
    case "union": {
      const key = cx.checker.getStringLiteralType(name);
      return [
        { written: fromEach(cx, origin.members, (member) => valueAt(cx, member, key)), annotations: NO_ANNOTATIONS },
      ];
    }
    case "members": {
      const member = origin.members.fields.get(name);
      if (!member)
        return (
          origin.members.otherBases.map((base) => hintsFor(cx, base, name)).find((hints) => hints.length > 0) ?? []
        );
      const typeNode = typeNodeOf(member.declaration);
      const annotations = fieldAnnotationsOf(cx, [member.declaration], member);
      return [{ written: typeNode && syntax(typeNode, member.env), annotations }];
    }
    case "annotations":
      return [];
  }
}

function hintsFor(cx: Context, owner: WrittenType, name: string): Hint[] {
  return memberOriginsOf(cx, owner).flatMap((origin) => hintsFrom(cx, origin, name));
}

/** `@tagValues` on an object or a union of objects renames the literals that are written in its fields. */
function withTagValues(cx: Context, owner: WrittenType, name: string, written: WrittenType): WrittenType {
  const tagValues = ruleOver(cx, owner, name, "tagValues");
  const isTag =
    tagValues &&
    evaluate(cx, written).kind !== "named" &&
    membersOf(cx, typeOf(cx, written)).every(({ flags }) => flags & ts.TypeFlags.Unit);
  return isTag ? tagged(written, { notes: NO_ANNOTATIONS.notes, encodingTags: { tagValues } }) : written;
}

/** A property's type, with the aliases and the constraining tags that it was declared with. */
export function propertyType(cx: Context, owner: WrittenType, property: ts.Symbol): WrittenType {
  const type = cx.checker.getTypeOfSymbol(property);
  const hints = hintsFor(cx, owner, property.name);
  if (hints.length === 0) return declaredType(cx, property);
  const writtenTypes = hints.flatMap(({ written }) => written ?? []);
  const written =
    writtenTypes.length > 1
      ? intersect(cx, type, writtenTypes, unionOf(writtenTypes))
      : recoverAliases(cx, type, writtenTypes[0], writtenTypes[0]);
  const renamed = withTagValues(cx, owner, property.name, written);
  return hints.reduce((inner, { annotations }) => tagged(inner, aboutTheValue(annotations)), renamed);
}

function itemsFrom(cx: Context, origin: MemberOrigin, start: number): WrittenType | undefined {
  switch (origin.kind) {
    case "list":
      return unionOf([...origin.positions.slice(start), ...origin.rest]);
    case "mapped":
      return cx.checker.isArrayType(origin.type) || cx.checker.isTupleType(origin.type)
        ? templateFor(
            cx,
            origin.mapped,
            checked(start > 0 ? cx.checker.getNumberLiteralType(start) : cx.checker.getNumberType()),
          )
        : undefined;
    case "union":
      return fromEach(cx, origin.members, (member) => elementHint(cx, member, start));
    case "members":
      return origin.members.otherBases.map((base) => elementHint(cx, base, start)).find(Boolean);
    case "annotations":
      return undefined;
  }
}

/** The likely type of a list's items, or of a tuple's rest at `start`, with the list's tags that mean its items. */
export function elementHint(cx: Context, owner: WrittenType, start = 0): WrittenType | undefined {
  const origins = memberOriginsOf(cx, owner);
  const all = origins.flatMap((origin) => itemsFrom(cx, origin, start) ?? []);
  if (all.length === 0) return undefined;
  const types = all.length > 1 && all.map((each) => typeOf(cx, each));
  const items = types ? intersect(cx, intersectionOf(cx.checker, types), all, unionOf(all)) : all[0]!;
  return origins.reduceRight(
    (inner, origin) => (origin.kind === "annotations" ? tagged(inner, aboutTheItems(origin.annotations)) : inner),
    items,
  );
}

/** `Owner[Key]` for one key. `undefined` where the syntax doesn't tell. */
export function valueAt(cx: Context, owner: WrittenType, key: ts.Type): WrittenType | undefined {
  const { checker } = cx;
  const isLiteral = key.isStringLiteral() || key.isNumberLiteral();
  const property =
    isLiteral && checker.getPropertyOfType(checker.getApparentType(typeOf(cx, owner)), String(key.value));
  if (property) return propertyType(cx, owner, property);
  const union = memberOriginsOf(cx, owner).find((origin) => origin.kind === "union");
  if (union) return fromEach(cx, union.members, (member) => valueAt(cx, member, key));
  const element =
    key.flags & ts.TypeFlags.NumberLike ? elementHint(cx, owner, key.isNumberLiteral() ? key.value : 0) : undefined;
  if (element) return element;
  const entries = indexHints(cx, owner).filter((entry) => checker.isTypeAssignableTo(key, typeOf(cx, entry.key)));
  return entries.length === 1 ? entries[0]!.value : undefined;
}
