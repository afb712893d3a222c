import { isOneOf } from "../../model/collections";
import type { TaggedNameRule } from "../../model/name-rule";
import type { Field, Node, ObjectNode } from "../../model/node";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { intersectionOf, mappingOf, symbolOf } from "../../project/internals";
import { descend } from "../../project/syntax";
import { builtinOf, hostOf } from "../compiler/builtins";
import { isPlatformNode, typeNodeOf } from "../compiler/declarations";
import { intersected, isCallable, withoutUndefined } from "../compiler/type-predicates";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import type { Annotations } from "../sources/annotations";
import { fieldAnnotationsOf } from "../types/inherited-docs";
import { intersect } from "../types/intersection";
import { annotationsWithin, inheritedRule, keySetOf } from "../types/member-origins";
import { propertyType } from "../types/member-types";
import { isMethod, isOnPrototype, isUnseen } from "../types/members";
import { hasHiddenKey, sharedAnnotationsOf } from "../types/property-sources";
import { symbolAt, typeOf } from "../types/resolve";
import { propertiesInOrder } from "../types/source-order";
import { type Member, type Members, type WrittenType, checked, named, syntax } from "../types/written-type";
import { readCollection, readMappedList } from "./read-lists";
import { entryOf, readIndexes } from "./read-maps";
import { readSerialized } from "./read-serialized";
import type { Reader } from "./reader";

/** The label rule of the alias, interface or class that a member is written in. */
function declaredRule(cx: Context, member: ts.Node): TaggedNameRule | undefined {
  const isPart = (node: ts.Node): boolean =>
    ts.isTypeLiteralNode(node) ||
    ts.isParenthesizedTypeNode(node) ||
    ts.isUnionTypeNode(node) ||
    ts.isIntersectionTypeNode(node);
  const owner = ts.findAncestor(member.parent, (node) => !isPart(node));
  const isType =
    owner && (ts.isTypeAliasDeclaration(owner) || ts.isInterfaceDeclaration(owner) || ts.isClassDeclaration(owner));
  return isType ? typeAnnotationsOf(cx, symbolOf(cx.checker, owner)).encodingTags.fieldLabels : undefined;
}

export function usesParameter(cx: Context, typeNode: ts.Node | undefined): boolean {
  if (!typeNode) return true;
  let found = false;
  descend(typeNode, (node) => {
    found ||=
      ts.isTypeReferenceNode(node) && !!((symbolAt(cx, node.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeParameter);
    return !found;
  });
  return found;
}

interface FieldParts {
  name: string;
  declaration?: ts.NamedDeclaration;
  annotations: Annotations;
  optional: boolean;
  rule?: TaggedNameRule;
  written: () => WrittenType;
}

function readField(reader: Reader, { name, declaration, annotations, optional, rule, written }: FieldParts): Field {
  const declared = !!declaration?.name && reader.canPointAt(declaration);
  // The headers of each response are spread out too, a level further down.
  const part =
    reader.level === 0 ? name : reader.level === 1 && reader.fieldName === "responseHeaders" && reader.fieldName;
  const open = part && reader.openFields.includes(part) ? "members" : "no";
  return reader.at(declared ? declaration.name : undefined, () => {
    const node = reader.field(name, () => reader.child(written(), open, annotations));
    const field: Field = { name, node, optional, span: reader.span, declared };
    if (annotations.label !== undefined) field.label = annotations.label;
    if (rule) field.rule = rule;
    if (reader.owner.args.length > 0 && usesParameter(reader.cx, declaration && typeNodeOf(declaration)))
      field.generic = true;
    return field;
  });
}

export function readMember(
  reader: Reader,
  name: string,
  member: Member,
  optional = !!(member.declaration as ts.PropertySignature).questionToken,
): Field {
  const { declaration, env, rule } = member;
  return readField(reader, {
    name,
    declaration,
    annotations: fieldAnnotationsOf(reader.cx, [declaration], member),
    optional,
    rule: rule ?? (ts.isTypeLiteralNode(declaration.parent) ? declaredRule(reader.cx, declaration) : undefined),
    written: () => syntax(typeNodeOf(declaration)!, env),
  });
}

/** Reads an object whose syntax tells all. `text` names it, should it be a function. */
export function readMembers(reader: Reader, members: Members, text: string): Node {
  const { cx } = reader;
  if (members.callable) return { kind: "foreign", what: "function", text, span: reader.span };
  reader.hasMethods ||= reader.level === 0 && members.methods;
  const fields = Array.from(members.fields, ([name, member]) => readMember(reader, name, member));
  const indexes = members.indexes.map(({ declaration, env }) => {
    const [key, value] = [declaration.parameters[0]?.type, declaration.type as ts.TypeNode | undefined].map((node) =>
      node ? syntax(node, env) : checked(cx.checker.getAnyType()),
    );
    const index = reader.at(declaration, () => entryOf(reader, key!, value!));
    const { notes } = annotationsOf(cx, [declaration], "field");
    return notes.ignored || notes.tags.length > 0
      ? { ...index, value: { kind: "noted", node: index.value, notes } satisfies Node }
      : index;
  });
  const isEmpty = fields.length + indexes.length === 0 && !members.omitted;
  return isEmpty
    ? { kind: "object", fields, indexes, span: reader.span, empty: true }
    : { kind: "object", fields, indexes, span: reader.span };
}

/** The checker's names for symbols and for `#private` members. */
function hasNoLabel(property: ts.Symbol): boolean {
  return /^__[@#]/.test(property.escapedName as string);
}

/** Of a mapped type that was made from a class of the platform, methods and all, what that class is to JSON. */
function readMappedBuiltin(reader: Reader, owner: WrittenType): Node | undefined {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const members = type
    .getProperties()
    .map((property) => ({ property, declaration: mappingOf(property) && property.declarations?.[0] }));
  const method = members.find(
    ({ property, declaration }) =>
      declaration &&
      isMethod(declaration) &&
      !hasNoLabel(property) &&
      property.name !== "toJSON" &&
      hostOf(cx, declaration),
  )?.declaration;
  const host = method && hostOf(cx, method);
  if (!host) return undefined;
  const builtin = builtinOf(cx, host);
  if (builtin === "array" && type.getNumberIndexType()) return readMappedList(reader, owner);
  if (isOneOf(builtin, "string", "number", "boolean", "date")) return reader.member(named(host));
  const isAllHost = members.every(({ declaration }) => declaration && hostOf(cx, declaration));
  return isAllHost ? { kind: "foreign", what: "host", text: host.name, span: reader.span } : undefined;
}

function isWritten(cx: Context, property: ts.Symbol): boolean {
  if (hasNoLabel(property) || hasHiddenKey(cx, property)) return false;
  const declarations = property.declarations ?? [];
  if (mappingOf(property))
    return !declarations.some(isMethod) || !isCallable(cx.checker.getTypeOfSymbol(property).getNonNullableType());
  return (
    declarations.length === 0 ||
    declarations.some((each) => !isUnseen(each) && !ts.isSetAccessor(each) && !hostOf(cx, each))
  );
}

/** A mapped type lists a class's getters too. An instance is written without them, and a plain object with them. */
function mayBeLeftOut(property: ts.Symbol): boolean {
  const { flags, declarations = [] } = property;
  return (
    !!(flags & ts.SymbolFlags.Optional) ||
    (declarations.length > 0 && declarations.some(isOnPrototype) && !!mappingOf(property))
  );
}

/** In an intersection, a field of one part is also an entry of any other part that is a map. */
function underIndexes(cx: Context, type: ts.Type, property: ts.Symbol, written: WrittenType): WrittenType {
  const { checker } = cx;
  const indexes = type.isIntersection() ? type.types.flatMap((part) => checker.getIndexInfosOfType(part)) : [];
  if (indexes.length === 0) return written;
  const key = checker.getStringLiteralType(property.name);
  const applies = ({ keyType }: ts.IndexInfo): boolean =>
    checker.isTypeAssignableTo(key, keyType) ||
    (!!(keyType.flags & ts.TypeFlags.Number) && String(Number(property.name)) === property.name);
  const own = withoutUndefined(checker, checker.getTypeOfSymbol(property));
  const further = indexes.filter((info) => applies(info) && !checker.isTypeAssignableTo(own, info.type));
  if (further.length === 0) return written;
  const members = [written, ...further.map((info) => checked(info.type))];
  // Closed objects would reject each other's fields.
  const types = members.map((member) => typeOf(cx, member));
  const areObjects = [own, ...types.slice(1)].every((each) =>
    intersected(each).every(({ flags }) => flags & ts.TypeFlags.Object),
  );
  return areObjects ? intersect(cx, intersectionOf(checker, types), members, written) : { kind: "all", members };
}

/** Reads an object by asking the checker. `collections` are its parts or bases that JSON writes as something else. */
export function readProperties(reader: Reader, owner: WrittenType, collections: readonly WrittenType[] = []): Node {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const isOwnMethod = (declaration: ts.Node): boolean => isMethod(declaration) && !isPlatformNode(declaration);
  reader.hasMethods ||=
    reader.level === 0 && type.getProperties().some(({ declarations }) => declarations?.some(isOwnMethod));
  const serialized = readSerialized(reader, owner);
  if (serialized) return serialized;
  if (collections.length > 0) return readCollection(reader, type, collections);
  if (isCallable(type))
    return { kind: "foreign", what: "function", text: abbreviate(cx.checker.typeToString(type)), span: reader.span };
  const builtin = readMappedBuiltin(reader, owner);
  if (builtin) return builtin;
  const object = readFields(reader, owner);
  const isObject = type.isIntersection() && type.types.some(({ flags }) => flags & ts.TypeFlags.NonPrimitive);
  return object.empty && isObject ? { kind: "non-primitive" } : object;
}

/** The fields and entries that the checker lists, whatever else the type may be. */
export function readFields(reader: Reader, owner: WrittenType): ObjectNode {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const properties = propertiesInOrder(cx, type, owner.kind === "checked" ? owner.from : owner);
  const keys = keySetOf(cx, owner);
  const keyRule = keys?.kind === "named" ? typeAnnotationsOf(cx, keys.symbol).encodingTags.tagValues : undefined;
  const fields = properties
    .filter((property) => isWritten(cx, property))
    .map((property): Field => {
      const { name, declarations = [] } = property;
      const [declaration] = declarations;
      const field = readField(reader, {
        name,
        declaration,
        annotations: sharedAnnotationsOf(cx, property),
        optional: mayBeLeftOut(property),
        rule: declaration ? (inheritedRule(cx, owner, name) ?? declaredRule(cx, declaration)) : keyRule,
        written: () => underIndexes(cx, type, property, propertyType(cx, owner, property)),
      });
      return !declaration && mappingOf(property) && keys?.kind === "named" ? { ...field, key: true } : field;
    });
  const indexes = readIndexes(reader, owner);
  const { span } = reader;
  const said = annotationsWithin(cx, owner).flatMap(({ encodingTags }) => encodingTags.closed ?? []);
  const closed = said.length > 0 ? said.includes(true) : undefined;
  const object: ObjectNode = { kind: "object", fields, indexes, span, closed };
  return properties.length + indexes.length > 0 ? object : { ...object, empty: true };
}
