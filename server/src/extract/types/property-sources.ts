// What a property's declarations say of it, where the checker has merged, mapped or spread them.
import { ts } from "../../project/compiler";
import { derivationOf, mappingOf } from "../../project/internals";
import { typeNodeOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { annotationsOf } from "../sources/annotate";
import { type Annotations, aboutTheName, aboutTheValue, withKeywords } from "../sources/annotations";
import { fieldAnnotationsOf } from "./inherited-docs";
import { intersect } from "./intersection";
import { subjectOf } from "./member-origins";
import { recoverAliases } from "./recover-aliases";
import { typeOf } from "./resolve";
import { shortestUnionOf } from "./spellings";
import { NO_ENV, type WrittenType, checked, syntax, tagged, unionOf } from "./written-type";

/** The properties that the checker made this one from. With `either`, a value comes from only one of them. */
function sourcesOf(
  cx: Context,
  property: ts.Symbol,
): { either: boolean; sources: (ts.Symbol | undefined)[] } | undefined {
  const { combined, spread, original } = derivationOf(property);
  if (spread) return { either: true, sources: spread };
  if (!combined) return original && { either: false, sources: [original] };
  const sources = combined.types.map((type) => cx.checker.getPropertyOfType(type, property.name));
  return combined.isUnion() ? { either: true, sources } : { either: false, sources: sources.filter(Boolean) };
}

/** Whether a mapped type leaves the type of each property as it was, as `Partial` and `Pick` do. */
function keepsTypes(cx: Context, node: ts.MappedTypeNode): boolean {
  const { type, typeParameter } = node;
  const subject = subjectOf(cx, { ...syntax(node, NO_ENV), node });
  return (
    !!type &&
    ts.isIndexedAccessTypeNode(type) &&
    type.indexType.getText() === typeParameter.name.text &&
    type.objectType.getText() === subject?.node.getText()
  );
}

/** A type as it is written in a declaration whose type parameters aren't known. They might stand for any part of it. */
export function outOfContext(cx: Context, node: ts.TypeNode | undefined): WrittenType | undefined {
  const written = node && syntax(node, NO_ENV);
  const isOpen = written && membersOf(cx, typeOf(cx, written)).some(({ flags }) => flags & ts.TypeFlags.Instantiable);
  return isOpen ? undefined : written;
}

/** With no syntax to follow, a property still knows where it was declared, and may have kept its type. */
export function declaredType(cx: Context, property: ts.Symbol): WrittenType {
  const type = cx.checker.getTypeOfSymbol(property);
  const [declaration] = property.declarations ?? [];
  const mapping = mappingOf(property);
  // A library such as zod maps values to the types that they describe, and the tags on them mean those types.
  const isValue = !!declaration && !typeNodeOf(declaration);
  if (!declaration || (mapping && !isValue && !keepsTypes(cx, mapping.node))) return checked(type);
  const { either, sources = [] } = sourcesOf(cx, property) ?? {};
  if (sources.includes(undefined)) return checked(type);
  if (sources.length === 0 || (isValue && property.declarations!.length === 1)) {
    const hint = outOfContext(cx, typeNodeOf(declaration));
    return tagged(recoverAliases(cx, type, hint, hint), aboutTheValue(fieldAnnotationsOf(cx, [declaration])));
  }
  const hints = sources.map((source) => declaredType(cx, source!));
  if (!either && hints.length > 1) return intersect(cx, type, hints, unionOf(hints));
  const isOpen = hints.some((hint) =>
    membersOf(cx, typeOf(cx, hint)).some(({ flags }) => flags & ts.TypeFlags.Instantiable),
  );
  if (!isOpen) return recoverAliases(cx, type, shortestUnionOf(cx, hints), hints[0]);
  return either ? checked(type) : tagged(checked(type), aboutTheValue(fieldAnnotationsOf(cx, [declaration])));
}

/** The declarations of a property, in one group for each member of a union that it was taken from. */
function declarationGroups(cx: Context, property: ts.Symbol | undefined): (readonly ts.Declaration[])[] {
  const declarations = property?.declarations ?? [];
  const derived = property && declarations.length > 1 && sourcesOf(cx, property);
  if (!derived) return [declarations];
  const groups = derived.sources.map((source) => declarationGroups(cx, source));
  if (derived.either) return groups.flat();
  const common = groups.filter(({ length }) => length === 1).flat(2);
  return groups.find(({ length }) => length > 1)?.map((group) => [...common, ...group]) ?? [declarations];
}

/** What is said of a property's name. Of a union's property, only what all the members say. */
export function sharedAnnotationsOf(cx: Context, property: ts.Symbol): Annotations {
  const [first, ...others] = declarationGroups(cx, property).map((group) =>
    aboutTheName(fieldAnnotationsOf(cx, group)),
  );
  if (others.every((other) => other === first)) return first!;
  const shared = <Value>(of: (annotations: Annotations) => Value): Value | undefined =>
    others.every((other) => JSON.stringify(of(other)) === JSON.stringify(of(first!))) ? of(first!) : undefined;
  const notes = withKeywords(first!.notes, (keyword) => shared(({ notes }) => notes.keywords[keyword]) !== undefined);
  const ignored = [first!, ...others].flatMap((each) => each.notes.ignored ?? []);
  return {
    notes: { ...notes, ignored: ignored.length > 0 ? ignored : undefined },
    encodingTags: {},
    hidden: shared(({ hidden }) => hidden),
    label: first!.label,
  };
}

/** Whether the property stands for an enum's member that is `@hidden`, as in `Record<Tier, X>`. */
export function hasHiddenKey(cx: Context, property: ts.Symbol | undefined): boolean {
  const key = property && mappingOf(property)?.key;
  if (!key) return false;
  const member = key.flags & ts.TypeFlags.EnumLiteral ? key.symbol.declarations?.find(ts.isEnumMember) : undefined;
  return member ? !!annotationsOf(cx, [member], "field").hidden : hasHiddenKey(cx, derivationOf(property).original);
}
