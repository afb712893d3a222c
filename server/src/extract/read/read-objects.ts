import { isOneOf } from "../../model/collections";
import type { TaggedNameRule } from "../../model/name-rule";
import type { Field, Node } from "../../model/node";
import { abbreviate } from "../../model/text";
import { ts } from "../../project/compiler";
import { isThisType, mappingOf, symbolOf } from "../../project/internals";
import { descend } from "../../project/syntax";
import { builtinOf } from "../compiler/builtins";
import { isPlatformNode, typeNodeOf } from "../compiler/declarations";
import { isCallable, withoutUndefined } from "../compiler/type-predicates";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import { type Annotations, NO_ANNOTATIONS, aboutTheName } from "../sources/annotations";
import { annotationsWithin, inheritedRule, keySetOf, propertyType } from "../types/member-origins";
import { isMethod, isUnseen } from "../types/members";
import { recoverAliases } from "../types/recover-aliases";
import { symbolAt, typeOf } from "../types/resolve";
import { propertiesInOrder } from "../types/source-order";
import { type Member, type Members, NO_ENV, type WrittenType, checked, syntax } from "../types/written-type";
import { entryOf, readIndexes } from "./read-maps";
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
  { declaration, env, rule }: Member,
  optional = !!(declaration as ts.PropertySignature).questionToken,
): Field {
  return readField(reader, {
    name,
    declaration,
    annotations: annotationsOf(reader.cx, [declaration], "field"),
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

/** The class of the platform that declares a member. */
function hostOf(cx: Context, member: ts.Node): ts.Symbol | undefined {
  const { parent } = member;
  const isInClass = isPlatformNode(member) && (ts.isInterfaceDeclaration(parent) || ts.isClassDeclaration(parent));
  const owner = isInClass ? symbolOf(cx.checker, parent) : undefined;
  return owner && builtinOf(cx, owner) ? owner : undefined;
}

/** The class of the platform that a mapped type was made from, methods and all, where no syntax tells. */
function mappedHost(cx: Context, properties: readonly ts.Symbol[]): ts.Symbol | undefined {
  const members = properties.map((property) => mappingOf(property) && property.declarations?.[0]);
  const method = members.every((member) => member && hostOf(cx, member))
    ? members.find((member) => isMethod(member!))
    : undefined;
  return method && hostOf(cx, method);
}

function isWritten(cx: Context, property: ts.Symbol): boolean {
  // The checker's names for symbols and for `#private` members.
  if (/^__[@#]/.test(property.escapedName as string)) return false;
  const declarations = property.declarations ?? [];
  if (mappingOf(property))
    return !declarations.some(isMethod) || !isCallable(cx.checker.getTypeOfSymbol(property).getNonNullableType());
  return (
    declarations.length === 0 ||
    declarations.some((each) => !isUnseen(each) && !ts.isSetAccessor(each) && !hostOf(cx, each))
  );
}

/** What `toJSON()` returns, if the type has it and it makes a difference. */
function serializedForm(cx: Context, type: ts.Type): WrittenType | undefined {
  const method = cx.checker.getPropertyOfType(type, "toJSON");
  const [signature] = method ? cx.checker.getTypeOfSymbol(method).getCallSignatures() : [];
  const result = signature?.getReturnType();
  if (!result || result === type || isThisType(result)) return undefined;
  const { declaration } = signature!;
  const typeNode = declaration && !ts.isJSDocSignature(declaration) ? declaration.type : undefined;
  const owner = declaration && hostOf(cx, declaration);
  if (owner && isOneOf(builtinOf(cx, owner), "date", "url")) return checked(cx.checker.getDeclaredTypeOfSymbol(owner));
  const hint = typeNode && syntax(typeNode, NO_ENV);
  return recoverAliases(cx, result, hint, hint);
}

/** A list that must also have certain positions or a certain length, as in `T[] & { 0: T }`. */
function readCollection(reader: Reader, type: ts.Type, parts: readonly WrittenType[]): Node {
  const { checker } = reader.cx;
  const members = parts.map((part) => reader.member(part));
  const length = checker.getPropertyOfType(type, "length");
  const exact = length && checker.getTypeOfSymbol(length);
  const positions = checker
    .getPropertiesOfType(type)
    .filter(({ name, flags }) => /^\d+$/.test(name) && !(flags & ts.SymbolFlags.Optional));
  const least = Math.max(0, ...positions.map(({ name }) => Number(name) + 1));
  const bounds = exact?.isNumberLiteral()
    ? { minItems: exact.value, maxItems: exact.value }
    : least > 0
      ? { minItems: least }
      : undefined;
  const [first] = members;
  if (bounds && first?.kind === "array") members[0] = { ...first, ...bounds };
  else if (bounds && first?.kind !== "tuple") members.push({ kind: "array", items: { kind: "any" }, ...bounds });
  return members.length === 1 ? members[0]! : { kind: "all", members };
}

/** In an intersection, a field of one part is also an entry of any other part that is a map. */
function underIndexes(cx: Context, type: ts.Type, property: ts.Symbol, written: WrittenType): WrittenType {
  if (!type.isIntersection()) return written;
  const { checker } = cx;
  const key = checker.getStringLiteralType(property.name);
  const applies = ({ keyType }: ts.IndexInfo): boolean =>
    checker.isTypeAssignableTo(key, keyType) ||
    (!!(keyType.flags & ts.TypeFlags.Number) && String(Number(property.name)) === property.name);
  const own = withoutUndefined(checker, checker.getTypeOfSymbol(property));
  const further = type.types
    .flatMap((part) => checker.getIndexInfosOfType(part))
    .filter((info) => applies(info) && !checker.isTypeAssignableTo(own, info.type));
  return further.length === 0
    ? written
    : { kind: "all", members: [written, ...further.map((info) => checked(info.type))] };
}

/** Reads an object by asking the checker. `collections` are its parts or bases that JSON writes as something else. */
export function readProperties(reader: Reader, owner: WrittenType, collections: readonly WrittenType[] = []): Node {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const isOwnMethod = (declaration: ts.Node): boolean => isMethod(declaration) && !isPlatformNode(declaration);
  reader.hasMethods ||=
    reader.level === 0 && type.getProperties().some(({ declarations }) => declarations?.some(isOwnMethod));
  const serialized = serializedForm(cx, type);
  if (serialized) return reader.member(serialized);
  if (collections.length > 0) return readCollection(reader, type, collections);
  if (isCallable(type))
    return { kind: "foreign", what: "function", text: abbreviate(cx.checker.typeToString(type)), span: reader.span };
  const properties = propertiesInOrder(cx, type, owner.kind === "checked" ? owner.from : owner);
  const host = mappedHost(cx, properties);
  if (host) return { kind: "foreign", what: "host", text: host.name, span: reader.span };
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
        annotations: declaration ? aboutTheName(annotationsOf(cx, declarations, "field")) : NO_ANNOTATIONS,
        optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
        rule: declaration ? (inheritedRule(cx, owner, name) ?? declaredRule(cx, declaration)) : keyRule,
        written: () => underIndexes(cx, type, property, propertyType(cx, owner, property)),
      });
      return !declaration && mappingOf(property) && keys?.kind === "named" ? { ...field, key: true } : field;
    });
  const indexes = readIndexes(reader, owner);
  const { span } = reader;
  const closed = annotationsWithin(cx, owner).some(({ encodingTags }) => encodingTags.closed) || undefined;
  if (properties.length + indexes.length > 0) return { kind: "object", fields, indexes, span, closed };
  const isObject = type.isIntersection() && type.types.some(({ flags }) => flags & ts.TypeFlags.NonPrimitive);
  return isObject ? { kind: "non-primitive" } : { kind: "object", fields, indexes, span, closed, empty: true };
}
