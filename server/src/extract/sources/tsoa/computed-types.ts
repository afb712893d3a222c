// The types that tsoa has the checker work out, and then reads from the syntax that the checker writes for them.
import { ts } from "../../../project/compiler";
import { isErrorType, syntheticOriginOf } from "../../../project/internals";
import { brokenImportBehind } from "../../compiler/missing-imports";
import { unresolved } from "../../types/resolve";
import { descriptionOf, tagNamesFor } from "./comments";
import { initialValue } from "./constants";
import { factsOf, taggedDefault } from "./facts";
import { readType, unsupported } from "./read-type";
import { type Reading, type Scope, isSynthetic, quoted } from "./reading";
import { NULL, type Property, type Shape, UNREAD, membersOf, scalar } from "./shape";

const { SyntaxKind, TypeFlags, NodeBuilderFlags } = ts;

const ANY_KEY: Shape = { kind: "union", members: [scalar("string"), scalar("double")] };

/** The checker takes what it can't find for `any`, and computes on. tsoa may well find it, once it is installed. */
function isMissing(reading: Reading, type: ts.Type, source: ts.Node): boolean {
  if (!isErrorType(type)) return false;
  const { cx } = reading;
  const name = brokenImportBehind(cx, source);
  if (name) cx.readText(name);
  const message = `The type of ${quoted(source)} can't be worked out.`;
  reading.fault(
    name ? unresolved(cx, name).fault : { kind: "fault", code: "unresolved-type", message, span: cx.spanOf(source) },
  );
  return true;
}

/** With a `context`, the checker writes names as that place has to, which may take an `import()`. */
export function readChecked(
  reading: Reading,
  type: ts.Type,
  scope: Scope,
  context?: ts.Node,
  flags = NodeBuilderFlags.None,
): Shape {
  if (isMissing(reading, type, scope.at)) return UNREAD;
  const node = reading.checker.typeToTypeNode(type, context, flags | NodeBuilderFlags.NoTruncation);
  return node
    ? readType(reading, node, scope)
    : reading.stop(scope.at, "the compiler can't write this type out for it.");
}

/** The type as tsoa's checker has it, which may not know `null` and `undefined`. */
export function asTsoaHasIt(reading: Reading, type: ts.Type): ts.Type {
  return reading.settings.strictNulls || !type.isUnion() ? type : reading.checker.getNonNullableType(type);
}

function originOf(property: ts.Symbol): ts.Declaration | undefined {
  const origin = syntheticOriginOf(property);
  return (property.declarations ?? (origin?.name === property.name ? origin.declarations : undefined))?.[0];
}

function isField(
  declaration: ts.Node,
): declaration is ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration {
  return ts.isPropertyDeclaration(declaration) || ts.isPropertySignature(declaration) || ts.isParameter(declaration);
}

function readMappedProperty(reading: Reading, property: ts.Symbol, scope: Scope): Property[] {
  const origin = originOf(property);
  // tsoa drops what comes from an object literal, such as all of a zod schema, unless a build has written its type out.
  const isWrittenOut = !!origin && ts.isObjectLiteralExpression(origin.parent) && reading.isBuilt(origin);
  if (origin && ((!isField(origin) && !isWrittenOut) || tagNamesFor(reading, origin).includes("ignore"))) return [];
  if (origin) reading.cx.readText(origin);
  const field = origin && isField(origin) ? origin : undefined;
  const type = asTsoaHasIt(reading, reading.checker.getTypeOfSymbol(property));
  const at = reading.place(field?.type ?? ts.getNameOfDeclaration(origin), scope.at);
  const initializer =
    field && !ts.isPropertySignature(field) && !reading.isBuilt(field) ? field.initializer : undefined;
  return [
    {
      name: property.name,
      shape: readChecked(reading, type, { bindings: scope.bindings, holder: origin, checked: { type }, at }),
      optional: !!(property.flags & ts.SymbolFlags.Optional),
      ...(origin && factsOf(reading, origin)),
      description: descriptionOf(reading, property),
      default: initializer ? initialValue(reading, initializer) : origin && taggedDefault(reading, origin),
    },
  ];
}

/** Our checker sorts keys by name. tsoa's has them as it first met them, which is mostly as they are declared. */
function inDeclaredOrder(properties: readonly ts.Symbol[]): readonly ts.Symbol[] {
  const parent = properties[0] && originOf(properties[0])?.parent;
  return parent && properties.every((each) => originOf(each)?.parent === parent)
    ? properties.toSorted((a, b) => originOf(a)!.pos - originOf(b)!.pos)
    : properties;
}

function readMapped(reading: Reading, type: ts.Type, scope: Scope): Shape {
  if (type.isUnion()) return { kind: "union", members: type.types.map((member) => readMapped(reading, member, scope)) };
  if (type.flags & TypeFlags.Undefined) return { kind: "undefined" };
  if (type.flags & TypeFlags.Null) return NULL;
  if (isMissing(reading, type, scope.at)) return UNREAD;
  if (!(type.flags & TypeFlags.Object))
    return reading.stop(
      scope.at,
      `it can't map over \`${reading.checker.typeToString(type)}\`, which isn't an object.`,
    );
  const properties = inDeclaredOrder(type.getProperties()).flatMap((each) => readMappedProperty(reading, each, scope));
  const members = reading.checker
    .getIndexInfosOfType(type)
    .map((index) => asTsoaHasIt(reading, index.type))
    .filter((values) => !(values.flags & TypeFlags.Never))
    .map((values) => readChecked(reading, values, { ...scope, holder: undefined, checked: { type: values } }));
  return { kind: "object", properties, index: members.length > 1 ? { kind: "union", members } : members[0] };
}

function readKeys(reading: Reading, node: ts.TypeOperatorNode, scope: Scope): Shape {
  const { checker } = reading;
  const cannot = (): Shape => reading.stop(scope.at, `it can't list the keys in ${quoted(node)}.`);
  if (isSynthetic(node)) return cannot();
  const owner = checker.getTypeFromTypeNode(node.type);
  if (isMissing(reading, owner, node.type)) return UNREAD;
  const keys = checker.getTypeFromTypeNode(node);
  const bound = keys.isIndexType() && keys.type.isTypeParameter() && scope.bindings.has(keys.type.symbol.name);
  if (bound) {
    const argument = readType(reading, node.type, { ...scope, checked: undefined });
    if (argument.kind === "unread") return UNREAD;
    if (argument.kind === "scalar" && argument.scalar === "any") return ANY_KEY;
    const values = membersOf(argument)?.properties.map(({ name }) => name);
    return values?.length ? { kind: "literals", values } : cannot();
  }
  if (keys.flags & TypeFlags.TemplateLiteral) return scalar("string");
  if (keys.flags & TypeFlags.Number) return scalar("double");
  const all = keys.isUnion() ? keys.types : [keys];
  const order = owner.getProperties().map(({ name }) => name);
  const values = all
    .flatMap((key): (string | number)[] => (key.isStringLiteral() || key.isNumberLiteral() ? [key.value] : []))
    .sort((a, b) => order.indexOf(String(a)) - order.indexOf(String(b)));
  if (values.length === 0)
    return [TypeFlags.String, TypeFlags.Number].every((flag) => all.some(({ flags }) => flags & flag))
      ? ANY_KEY
      : cannot();
  const members = ["string", "number"]
    .map((kind) => values.filter((value) => typeof value === kind))
    .flatMap((some): Shape[] => (some.length > 0 ? [{ kind: "literals", values: some }] : []));
  return members.length > 1 ? { kind: "union", members } : members[0]!;
}

/** `T[keyof T]` or `(typeof x)[keyof typeof x]`. */
function takesAllValues({ objectType, indexType }: ts.IndexedAccessTypeNode): boolean {
  const subject = (node: ts.TypeNode): string | undefined =>
    ts.isTypeQueryNode(node) ? node.getText() : ts.isTypeReferenceNode(node) ? node.typeName.getText() : undefined;
  const owner = subject(ts.isParenthesizedTypeNode(objectType) ? objectType.type : objectType);
  return (
    !!owner &&
    ts.isTypeOperatorNode(indexType) &&
    indexType.operator === SyntaxKind.KeyOfKeyword &&
    subject(indexType.type) === owner
  );
}

function readIndexed(reading: Reading, node: ts.IndexedAccessTypeNode, outer: Scope): Shape {
  const { checker } = reading;
  const { objectType, indexType } = node;
  if (isSynthetic(node)) return unsupported(reading, node, outer.at);
  const scope = { ...outer, holder: undefined, checked: undefined };
  const owner = asTsoaHasIt(reading, checker.getTypeFromTypeNode(objectType));
  if (isMissing(reading, owner, objectType)) return UNREAD;
  const cannot = (): Shape => reading.stop(scope.at, `it can't look up ${quoted(node)}. Write the type out.`);
  if (indexType.kind === SyntaxKind.NumberKeyword || indexType.kind === SyntaxKind.StringKeyword) {
    const values =
      indexType.kind === SyntaxKind.NumberKeyword ? owner.getNumberIndexType() : owner.getStringIndexType();
    return values ? readChecked(reading, values, scope, objectType) : cannot();
  }
  if (takesAllValues(node)) {
    const type = outer.checked?.type ?? checker.getTypeFromTypeNode(node);
    return readChecked(reading, type, { ...scope, checked: outer.checked }, undefined, NodeBuilderFlags.InTypeAlias);
  }
  const key =
    ts.isLiteralTypeNode(indexType) && ts.isLiteralExpression(indexType.literal) ? indexType.literal.text : undefined;
  const property = key === undefined ? undefined : checker.getPropertyOfType(owner, key);
  if (!property) return cannot();
  const written = (property.valueDeclaration as ts.PropertySignature | undefined)?.type;
  if (!written) return readChecked(reading, checker.getTypeOfSymbol(property), scope, objectType);
  if (reading.lookups.has(node)) return cannot();
  reading.cx.readText(written);
  reading.lookups.add(node);
  const shape = readType(reading, written, scope);
  reading.lookups.delete(node);
  return shape;
}

/** `undefined` for syntax that isn't computed. */
export function readComputed(reading: Reading, node: ts.TypeNode, scope: Scope): Shape | undefined {
  if (ts.isIndexedAccessTypeNode(node)) return readIndexed(reading, node, scope);
  if (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.KeyOfKeyword) return readKeys(reading, node, scope);
  if (!ts.isMappedTypeNode(node) && !ts.isConditionalTypeNode(node) && !ts.isTemplateLiteralTypeNode(node))
    return undefined;
  const type = scope.checked?.type ?? (isSynthetic(node) ? undefined : reading.checker.getTypeFromTypeNode(node));
  const cannot = (): Shape =>
    reading.stop(
      scope.at,
      `it can't work out ${quoted(node)} in this place. Give the type a name of its own, with no parameters.`,
    );
  if (!type) return cannot();
  if (ts.isMappedTypeNode(node)) return readMapped(reading, type, scope);
  if (ts.isConditionalTypeNode(node)) {
    if (type.flags & TypeFlags.Conditional) return cannot();
    return readChecked(reading, type, { ...scope, holder: undefined, checked: { ...scope.checked, type } });
  }
  if (type.isUnion() && type.types.every((member) => member.isStringLiteral()))
    return { kind: "literals", values: type.types.map(({ value }) => value) };
  return reading.stop(scope.at, `it can't list the strings of ${quoted(node)}. Use \`string\` with a \`@pattern\`.`);
}
