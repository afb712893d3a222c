// Reads the declarations of interfaces, classes, aliases and enums.
import { ts } from "../../../project/compiler";
import { hasModifier } from "../../../project/syntax";
import { isLibraryNode } from "../../compiler/declarations";
import { descriptionAt, hasTag } from "./comments";
import { asTsoaHasIt, readChecked } from "./computed-types";
import { initialValue } from "./constants";
import { exampleOf, factsOf, isDeprecated, taggedDefault } from "./facts";
import { propertyName, readIndex, readSignature, readType } from "./read-type";
import { type Reading, type Scope, scopeAt } from "./reading";
import { readBase } from "./references";
import { type Definition, type Facts, type Property, type Shape, UNREAD, inheritedFrom } from "./shape";
import type { Declaration, Target } from "./targets";

const { Public, Readonly, Static, NonPublicAccessibilityModifier: NonPublic } = ts.ModifierFlags;

type Model = ts.InterfaceDeclaration | ts.ClassDeclaration;
type ClassField = ts.PropertyDeclaration | ts.ParameterDeclaration;

function headingOf(reading: Reading, declaration: Declaration): Facts {
  return {
    description: descriptionAt(reading, declaration),
    example: exampleOf(reading, declaration) || undefined,
    deprecated: isDeprecated(declaration),
  };
}

/** The return type as it is written, or else as the checker infers it. */
export function readResult(reading: Reading, method: ts.MethodDeclaration | ts.MethodSignature, at: ts.Node): Shape {
  const scope = scopeAt(reading.place(method.name, at));
  if (method.type) return readType(reading, method.type, scope);
  const signature = reading.checker.getSignatureFromDeclaration(method);
  return signature ? readChecked(reading, signature.getReturnType(), scope) : UNREAD;
}

function readClassField(reading: Reading, field: ClassField, { bindings, at }: Scope): Property {
  const scope = { bindings, holder: field, at: reading.place(field.name, at) };
  // Most fields never need their type from the checker, and asking would tie them to all that they mention.
  const isPlain =
    field.type && (ts.isToken(field.type) || ts.isArrayTypeNode(field.type) || ts.isUnionTypeNode(field.type));
  const type = isPlain ? undefined : asTsoaHasIt(reading, reading.checker.getTypeAtLocation(field));
  const checked = type && { type, unbound: bindings.size > 0 ? "in a generic class" : undefined };
  const shape = field.type
    ? readType(reading, field.type, { ...scope, checked })
    : readChecked(reading, type!, { ...scope, checked });
  const initializer = reading.isBuilt(field) ? undefined : field.initializer;
  const initial = initialValue(reading, initializer);
  return {
    name: propertyName(reading, field),
    shape,
    optional: !!field.questionToken || !!initializer,
    declaration: field,
    ...factsOf(reading, field),
    default: initial === undefined ? taggedDefault(reading, field) : initial,
  };
}

function ownProperties(reading: Reading, model: Model, scope: Scope): Property[] {
  const members = [...model.members].filter((member) => !hasTag(member, "ignore"));
  if (ts.isInterfaceDeclaration(model))
    return members.filter(ts.isPropertySignature).map((member) => readSignature(reading, member, scope));
  const parameters = model.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
  return [
    ...members.filter(ts.isPropertyDeclaration),
    ...parameters.filter((each) => hasModifier(each, Public | Readonly)),
  ]
    .filter((field) => !hasModifier(field, NonPublic | Static))
    .map((field) => readClassField(reading, field, scope));
}

function readModel(reading: Reading, model: Model, scope: Scope): Definition {
  const { cx } = reading;
  const heading = headingOf(reading, model);
  const toJson = cx.checker.getTypeAtLocation(model).getProperty("toJSON")?.valueDeclaration;
  if (toJson && (ts.isMethodDeclaration(toJson) || ts.isMethodSignature(toJson))) {
    cx.readText(toJson);
    return { kind: "alias", shape: readResult(reading, toJson, scope.at), ...heading };
  }
  const own = ownProperties(reading, model, scope);
  const index = ts.isInterfaceDeclaration(model)
    ? readIndex(reading, model.members, { bindings: scope.bindings, at: scope.at })
    : undefined;
  // What a class implements counts as a base. A base that is an intersection gives nothing.
  const bases = (model.heritageClauses ?? [])
    .flatMap(({ types }) => types)
    .flatMap((use) => readBase(reading, use, scope) ?? []);
  const inherited = bases.flatMap(({ reference }) => inheritedFrom(reference));
  return { kind: "model", properties: [...inherited, ...own], index, own, bases, ...heading };
}

function readEnum(reading: Reading, declaration: ts.EnumDeclaration | ts.EnumMember): Definition {
  const members = ts.isEnumMember(declaration) ? [declaration] : declaration.members;
  const isPlain = members.every(({ initializer }) => !initializer || ts.isLiteralExpression(initializer));
  const { checker } = isPlain ? reading.cx : reading;
  return {
    kind: "enum",
    values: members.flatMap((member) => checker.getConstantValue(member) ?? []),
    names: members.map(({ name }) => name.getText()),
    ...(ts.isEnumMember(declaration) ? { deprecated: isDeprecated(declaration) } : headingOf(reading, declaration)),
  };
}

function readDeclaration(reading: Reading, declaration: Declaration, scope: Scope): Definition {
  reading.cx.readDeclaration(declaration);
  if (ts.isEnumDeclaration(declaration) || ts.isEnumMember(declaration)) return readEnum(reading, declaration);
  if (!ts.isTypeAliasDeclaration(declaration)) return readModel(reading, declaration, scope);
  const { description, example, format, limits } = factsOf(reading, declaration);
  const shape = readType(reading, declaration.type, { ...scope, holder: declaration });
  return {
    kind: "alias",
    shape,
    description,
    example: example || undefined,
    format,
    limits,
    default: taggedDefault(reading, declaration) || undefined,
  };
}

function merged(reading: Reading, first: Definition, second: Definition, at: ts.Node): Definition {
  // Each declaration brings the description of all of them, so tsoa repeats it.
  const facts: Facts = {
    description: [first.description, second.description].filter(Boolean).join("\n") || undefined,
    example: first.example ?? second.example,
    deprecated: first.deprecated || second.deprecated,
  };
  if (first.kind === "enum" && second.kind === "enum")
    return {
      kind: "enum",
      values: [...first.values, ...second.values],
      names: [...first.names, ...second.names],
      ...facts,
    };
  if (first.kind !== "model" || second.kind !== "model")
    return { kind: "alias", shape: reading.stop(at, "it can't merge the declarations of this type.") };
  const added = second.properties.filter(({ name }) => !first.properties.some((other) => other.name === name));
  const members = [first.index, second.index].filter((index) => !!index);
  const index: Shape | undefined = members.length > 1 ? { kind: "union", members } : members[0];
  return {
    kind: "model",
    properties: [...first.properties, ...added],
    index,
    own: [...first.own, ...second.own],
    bases: [...first.bases, ...second.bases],
    ...facts,
  };
}

export function readDefinition(reading: Reading, { declarations }: Target, scope: Scope): Definition {
  const definitions = declarations.map((declaration) => readDeclaration(reading, declaration, scope));
  // Which packages add to a global type such as `URL` differs between our program and tsoa's, so that is no proof.
  if (definitions[0]!.kind === "alias" && declarations.every(isLibraryNode)) return definitions[0]!;
  return definitions.reduce((first, second) => merged(reading, first, second, scope.at));
}
