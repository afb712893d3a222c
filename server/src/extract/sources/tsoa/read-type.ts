// Reads type syntax as tsoa does: as it is written, asking the checker only for what has to be computed.
import { ts } from "../../../project/compiler";
import { plainNameOf } from "../../compiler/declarations";
import { tagNamesFor } from "./comments";
import { readComputed } from "./computed-types";
import { initialValue } from "./constants";
import { factsOf, taggedDefault } from "./facts";
import { literalValue } from "./names";
import { type Reading, type Scope, isSynthetic, quoted } from "./reading";
import { readReference } from "./references";
import { type NumberKind, type Property, type Shape, UNREAD, scalar } from "./shape";

const { SyntaxKind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, Shape>([
  [SyntaxKind.StringKeyword, scalar("string")],
  [SyntaxKind.BooleanKeyword, scalar("boolean")],
  [SyntaxKind.AnyKeyword, scalar("any")],
  [SyntaxKind.UnknownKeyword, scalar("any")],
  [SyntaxKind.ObjectKeyword, scalar("non-primitive")],
  [SyntaxKind.VoidKeyword, { kind: "void" }],
  [SyntaxKind.UndefinedKeyword, { kind: "undefined" }],
]);

const NUMBER_TAGS = new Map<string, NumberKind>([
  ["isInt", "integer"],
  ["isLong", "long"],
  ["isFloat", "float"],
  ["isDouble", "double"],
]);

/** tsoa knows these by their names alone. */
const BUILT_IN = new Map([
  ["Buffer", scalar("bytes")],
  ["Readable", scalar("bytes")],
  ["String", scalar("string")],
]);

const ADVICE = new Map([
  [SyntaxKind.TupleType, "Use an array or an object."],
  [SyntaxKind.FunctionType, "Mark the field `@ignore`, or make it a method."],
  [SyntaxKind.BigIntKeyword, "Use a `string`, or a `number` with `@isLong`."],
  [SyntaxKind.NeverKeyword, "Use `undefined`, or leave it out."],
  [SyntaxKind.ImportType, "Import the type by its name."],
  [SyntaxKind.TypeQuery, "Write the type out."],
]);

export function unsupported(reading: Reading, node: ts.TypeNode, at: ts.Node): Shape {
  return reading.stop(at, `it can't describe the type ${quoted(node)}. ${ADVICE.get(node.kind) ?? ""}`.trim());
}

export function propertyName(reading: Reading, member: ts.NamedDeclaration): string {
  const { name } = member;
  const key =
    name && ts.isComputedPropertyName(name) && ts.isPropertyAccessExpression(name.expression) && name.expression;
  const value = key && !isSynthetic(key) ? initialValue(reading, key) : undefined;
  if (value && typeof value !== "object") return String(value);
  return name && ts.isPrivateIdentifier(name) ? name.text : String(plainNameOf(member));
}

export function readSignature(
  reading: Reading,
  member: ts.PropertySignature,
  { bindings, entered, at }: Scope,
): Property {
  const place = reading.place(member.name, at);
  return {
    name: propertyName(reading, member),
    shape: member.type
      ? readType(reading, member.type, { bindings, entered, holder: member, at: place })
      : reading.stop(place, "a field needs a type."),
    optional: !!member.questionToken,
    declaration: member,
    ...factsOf(reading, member),
    default: taggedDefault(reading, member),
  };
}

export function readIndex(reading: Reading, members: readonly ts.Node[], scope: Scope): Shape | undefined {
  const signature = members.find(ts.isIndexSignatureDeclaration);
  const keyNode = signature?.parameters[0]?.type;
  if (!keyNode || !signature.type) return undefined;
  const key = readType(reading, keyNode, scope);
  if (key.kind !== "unread" && (key.kind !== "scalar" || key.scalar !== "string"))
    reading.stop(
      reading.place(keyNode, scope.at),
      `the key of an index signature must be \`string\`, and not ${quoted(keyNode)}.`,
    );
  return readType(reading, signature.type, scope);
}

function readNamed(reading: Reading, node: ts.TypeReferenceNode, scope: Scope, tags: readonly string[]): Shape {
  const name = ts.isIdentifier(node.typeName) ? node.typeName.text : "";
  const inner = { ...scope, checked: undefined };
  const [only, ...others] = node.typeArguments ?? [];
  if (name === "Date")
    return scalar(tags.find((tag) => tag === "isDate" || tag === "isDateTime") === "isDate" ? "date" : "date-time");
  if (only && others.length === 0 && name === "Array") return { kind: "array", items: readType(reading, only, inner) };
  if (only && others.length === 0 && name === "Promise") return readType(reading, only, inner);
  const binding = scope.bindings.get(name);
  if (!binding) return BUILT_IN.get(name) ?? readReference(reading, node, scope);
  const { entered = [] } = scope;
  if (!entered.includes(binding)) return readType(reading, binding.node, { ...inner, entered: [...entered, binding] });
  return reading.stop(
    reading.place(binding.node, scope.at),
    `it takes the \`${name}\` in ${quoted(binding.node)} for that whole argument, over and over. Write the generic out here.`,
  );
}

export function readType(reading: Reading, node: ts.TypeNode, outer: Scope): Shape {
  const scope = { ...outer, at: reading.place(node, outer.at) };
  const part = { ...scope, checked: undefined };
  const tags = tagNamesFor(reading, scope.holder);
  if (node.kind === SyntaxKind.NumberKeyword)
    return scalar(tags.map((tag) => NUMBER_TAGS.get(tag)).find(Boolean) ?? reading.settings.numbers);
  if (ts.isTypeReferenceNode(node)) return readNamed(reading, node, scope, tags);
  if (ts.isArrayTypeNode(node)) return { kind: "array", items: readType(reading, node.elementType, part) };
  if (ts.isIntersectionTypeNode(node))
    return { kind: "intersection", members: node.types.map((member) => readType(reading, member, part)) };
  if (ts.isUnionTypeNode(node)) {
    const members = reading.membersOf(node, scope.at);
    if (members.length === 1 && isSynthetic(node)) return readType(reading, members[0]!, scope);
    return { kind: "union", members: members.map((member) => readType(reading, member, part)) };
  }
  if (ts.isLiteralTypeNode(node)) {
    const value = literalValue(reading, node, scope.at);
    return value === undefined ? UNREAD : { kind: "literals", values: [value] };
  }
  if (ts.isTypeLiteralNode(node)) {
    const properties = node.members
      .filter(ts.isPropertySignature)
      .map((member) => readSignature(reading, member, scope));
    return { kind: "object", properties: properties.reverse(), index: readIndex(reading, node.members, part) };
  }
  // A field's tags don't reach through either of these.
  if (ts.isParenthesizedTypeNode(node))
    return readType(reading, node.type, reading.isBare(node) ? scope : { ...scope, holder: undefined });
  if (ts.isTypeOperatorNode(node) && node.operator === SyntaxKind.ReadonlyKeyword)
    return readType(reading, node.type, { ...scope, holder: undefined });
  return KEYWORDS.get(node.kind) ?? readComputed(reading, node, scope) ?? unsupported(reading, node, scope.at);
}
