import type { Field, Node } from "../model/node";
import type { WrittenRule } from "../model/rule";
import { abbreviate } from "../model/text";
import { descend, ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { annotationOf, isPlatformNode } from "./declarations";
import { NO_DOC, aboutTheName, docOf, typeDocOf } from "./docs";
import { fit } from "./fit";
import { mappingOf, symbolOf } from "./internals";
import { docsWithin, inheritedRule, keySetOf, propertySource } from "./layers";
import { type Member, type Members, isMethod, isUnseen } from "./members";
import { entryOf, readIndexes } from "./read-maps";
import type { Reader } from "./reader";
import { symbolAt, typeOf } from "./resolve";
import { NO_ENV, type Source, checked, syntax } from "./source";
import { propertiesInOrder } from "./survey";
import type { Doc } from "./tags";
import { isCallable } from "./types";

/** The label rule of the alias, interface or class that a member is written in. */
function declaredRule(cx: Context, member: ts.Node): WrittenRule | undefined {
  const isPart = (node: ts.Node): boolean =>
    ts.isTypeLiteralNode(node) ||
    ts.isParenthesizedTypeNode(node) ||
    ts.isUnionTypeNode(node) ||
    ts.isIntersectionTypeNode(node);
  const owner = ts.findAncestor(member.parent, (node) => !isPart(node));
  const isType =
    owner && (ts.isTypeAliasDeclaration(owner) || ts.isInterfaceDeclaration(owner) || ts.isClassDeclaration(owner));
  return isType ? typeDocOf(cx, symbolOf(cx.checker, owner)).shape.fieldLabels : undefined;
}

export function usesParameter(cx: Context, annotation: ts.Node | undefined): boolean {
  if (!annotation) return true;
  let found = false;
  descend(annotation, (node) => {
    found ||=
      ts.isTypeReferenceNode(node) && !!((symbolAt(cx, node.typeName)?.flags ?? 0) & ts.SymbolFlags.TypeParameter);
    return !found;
  });
  return found;
}

interface FieldSource {
  name: string;
  declaration?: ts.NamedDeclaration;
  doc: Doc;
  optional: boolean;
  rule?: WrittenRule;
  source: () => Source;
}

function readField(reader: Reader, { name, declaration, doc, optional, rule, source }: FieldSource): Field {
  const declared = !!declaration?.name && reader.canPointAt(declaration);
  const open = reader.level === 0 && reader.openFields.includes(name) ? "members" : "no";
  return reader.at(declared ? declaration.name : undefined, () => {
    const node = reader.field(name, () => reader.child(source(), open, doc));
    const field: Field = { name, node, optional, span: reader.span, declared };
    if (doc.label !== undefined) field.label = doc.label;
    if (rule) field.rule = rule;
    if (reader.owner.args.length > 0 && usesParameter(reader.cx, declaration && annotationOf(declaration)))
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
    doc: docOf(reader.cx, [declaration], "field"),
    optional,
    rule: rule ?? (ts.isTypeLiteralNode(declaration.parent) ? declaredRule(reader.cx, declaration) : undefined),
    source: () => syntax(annotationOf(declaration)!, env),
  });
}

/** Reads an object whose syntax tells all. `text` names it, should it be a function. */
export function readMembers(reader: Reader, members: Members, text: string): Node {
  const { cx } = reader;
  if (members.callable) return { kind: "foreign", what: "function", text, span: reader.span };
  reader.behaves ||= reader.level === 0 && members.methods;
  const fields = Array.from(members.fields, ([name, member]) => readMember(reader, name, member));
  const indexes = members.indexes.map(({ declaration, env }) => {
    const [key, value] = [declaration.parameters[0]?.type, declaration.type as ts.TypeNode | undefined].map((node) =>
      node ? syntax(node, env) : checked(cx.checker.getAnyType()),
    );
    const index = reader.at(declaration, () => entryOf(reader, key!, value!));
    const { notes } = docOf(cx, [declaration], "field");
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
function serializedForm(cx: Context, type: ts.Type): Source | undefined {
  const method = cx.checker.getPropertyOfType(type, "toJSON");
  const [signature] = method ? cx.checker.getTypeOfSymbol(method).getCallSignatures() : [];
  const result = signature?.getReturnType();
  if (!result || result === type || (result as ts.TypeParameter & { isThisType?: boolean }).isThisType)
    return undefined;
  const { declaration } = signature!;
  const annotation = declaration && !ts.isJSDocSignature(declaration) ? declaration.type : undefined;
  const owner =
    declaration && isPlatformNode(declaration) && ts.isInterfaceDeclaration(declaration.parent)
      ? symbolOf(cx.checker, declaration.parent)
      : undefined;
  if (owner && /^(date|url)$/.test(builtinOf(cx, owner) ?? ""))
    return checked(cx.checker.getDeclaredTypeOfSymbol(owner));
  const hint = annotation && syntax(annotation, NO_ENV);
  return fit(cx, result, hint, hint);
}

/** A list that must also have certain positions or a certain length, as in `T[] & { 0: T }`. */
function readCollection(reader: Reader, type: ts.Type, parts: readonly Source[]): Node {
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
function underIndexes(cx: Context, type: ts.Type, property: ts.Symbol, source: Source): Source {
  if (!type.isIntersection()) return source;
  const { checker } = cx;
  const key = checker.getStringLiteralType(property.name);
  const applies = ({ keyType }: ts.IndexInfo): boolean =>
    checker.isTypeAssignableTo(key, keyType) ||
    (!!(keyType.flags & ts.TypeFlags.Number) && String(Number(property.name)) === property.name);
  const own = checker.getUnionType(
    ((all) => (all.isUnion() ? all.types : [all]))(checker.getTypeOfSymbol(property)).filter(
      ({ flags }) => !(flags & ts.TypeFlags.Undefined),
    ),
  );
  const further = type.types
    .flatMap((part) => checker.getIndexInfosOfType(part))
    .filter((info) => applies(info) && !checker.isTypeAssignableTo(own, info.type));
  return further.length === 0
    ? source
    : { kind: "all", members: [source, ...further.map((info) => checked(info.type))] };
}

/** Reads an object by asking the checker. `collections` are its parts or bases that JSON writes as something else. */
export function readProperties(reader: Reader, owner: Source, collections: readonly Source[] = []): Node {
  const { cx } = reader;
  const type = typeOf(cx, owner);
  const isOwnMethod = (declaration: ts.Node): boolean => isMethod(declaration) && !isPlatformNode(declaration);
  reader.behaves ||=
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
  const keyRule = keys?.kind === "named" ? typeDocOf(cx, keys.symbol).shape.tagValues : undefined;
  const fields = properties
    .filter((property) => isWritten(cx, property))
    .map((property): Field => {
      const { name, declarations = [] } = property;
      const [declaration] = declarations;
      const field = readField(reader, {
        name,
        declaration,
        doc: declaration ? aboutTheName(docOf(cx, declarations, "field")) : NO_DOC,
        optional: (property.flags & ts.SymbolFlags.Optional) !== 0,
        rule: declaration ? (inheritedRule(cx, owner, name) ?? declaredRule(cx, declaration)) : keyRule,
        source: () => underIndexes(cx, type, property, propertySource(cx, owner, property)),
      });
      return !declaration && mappingOf(property) && keys?.kind === "named" ? { ...field, key: true } : field;
    });
  const indexes = readIndexes(reader, owner);
  const { span } = reader;
  const closed = docsWithin(cx, owner).some(({ shape }) => shape.closed) || undefined;
  if (properties.length + indexes.length > 0) return { kind: "object", fields, indexes, span, closed };
  const isObject = type.isIntersection() && type.types.some(({ flags }) => flags & ts.TypeFlags.NonPrimitive);
  return isObject ? { kind: "non-primitive" } : { kind: "object", fields, indexes, span, closed, empty: true };
}
