// Traces the members of a computed type back to the syntax that declared them.
import type { TaggedNameRule } from "../../model/name-rule";
import { ts } from "../../project/compiler";
import { mappingOf, symbolOf } from "../../project/internals";
import { builtinOf } from "../compiler/builtins";
import { isAlias, typeNodeOf } from "../compiler/declarations";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import { type Annotations, NO_ANNOTATIONS, aboutTheValue } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { membersOfLiteral, membersOfNamed } from "./members";
import { intersect, recoverAliases } from "./recover-aliases";
import { expand, symbolAt, typeOf } from "./resolve";
import {
  HINT_DEPTH,
  type Mapped,
  type MemberOrigin,
  NO_ENV,
  type WrittenType,
  bind,
  checked,
  syntax,
  tagged,
  unionOf,
} from "./written-type";

function elementOf(node: ts.TypeNode): ts.TypeNode {
  return ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node) ? node.type : node;
}

function collect(cx: Context, written: WrittenType, depth: number): MemberOrigin[] {
  const inner = (each: WrittenType): MemberOrigin[] => memberOriginsOf(cx, each, depth + 1);
  switch (written.kind) {
    case "tagged":
      return [{ kind: "annotations", annotations: written.annotations }, ...inner(written.written)];
    case "all":
      return written.members.flatMap(inner);
    case "checked":
      return written.mapped
        ? [{ kind: "mapped", mapped: written.mapped, type: written.type }]
        : (written.parts?.flatMap(inner) ?? []);
    case "named": {
      const builtin = builtinOf(cx, written.symbol);
      if (builtin)
        return builtin === "array" && written.args[0]
          ? [{ kind: "list", element: written.args[0], positions: [] }]
          : [];
      const own: MemberOrigin[] = isAlias(written.symbol)
        ? inner(expand(cx, written))
        : [{ kind: "members", members: membersOfNamed(cx, written) }];
      return [{ kind: "annotations", annotations: typeAnnotationsOf(cx, written.symbol) }, ...own];
    }
    case "syntax": {
      const { node, env } = written;
      if (ts.isTypeOperatorNode(node)) return inner(syntax(node.type, env));
      if (ts.isTypeLiteralNode(node)) return [{ kind: "members", members: membersOfLiteral(node, env) }];
      if (ts.isArrayTypeNode(node)) return [{ kind: "list", element: syntax(node.elementType, env), positions: [] }];
      if (!ts.isTupleTypeNode(node) || node.elements.some(isRest)) return [];
      const positions = node.elements.map((element) => syntax(elementOf(element), env));
      return [{ kind: "list", element: unionOf(positions), positions }];
    }
    default:
      return [];
  }
}

export function isRest(element: ts.TypeNode): boolean {
  return ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && !!element.dotDotDotToken);
}

export function memberOriginsOf(cx: Context, start: WrittenType, depth = 0): MemberOrigin[] {
  if (depth > HINT_DEPTH) return [];
  const written = evaluate(cx, start);
  return (written.origins ??= collect(cx, written, depth));
}

function keyofOperand(node: ts.TypeNode | undefined): ts.TypeNode | undefined {
  return node && ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword ? node.type : undefined;
}

/** The `T` of `{ [K in keyof T]: … }`, where it is a type parameter. */
export function mappedParameter(cx: Context, node: ts.MappedTypeNode): ts.Symbol | undefined {
  const operand = keyofOperand(node.typeParameter.constraint);
  const symbol = operand && ts.isTypeReferenceNode(operand) ? symbolAt(cx, operand.typeName) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.TypeParameter ? symbol : undefined;
}

/** The type whose keys are mapped: all of them, or some as in `Pick`. */
export function subjectOf(cx: Context, { node, env }: Mapped): WrittenType | undefined {
  const keys = node.typeParameter.constraint;
  const [parameter] = (keys && ts.isTypeReferenceNode(keys) && symbolAt(cx, keys.typeName)?.declarations) || [];
  const operand = keyofOperand(parameter && ts.isTypeParameterDeclaration(parameter) ? parameter.constraint : keys);
  return operand && operand.kind !== ts.SyntaxKind.AnyKeyword ? syntax(operand, env) : undefined;
}

function templateFor(cx: Context, { node, env }: Mapped, key: WrittenType): WrittenType {
  return node.type
    ? syntax(node.type, bind(env, symbolOf(cx.checker, node.typeParameter), key))
    : checked(cx.checker.getAnyType());
}

interface Hint {
  written?: WrittenType;
  annotations: Annotations;
}

function hintsFor(cx: Context, owner: WrittenType, name: string): Hint[] {
  return memberOriginsOf(cx, owner).flatMap((origin): Hint[] => {
    if (origin.kind === "list")
      return origin.positions[Number(name)]
        ? [{ written: origin.positions[Number(name)], annotations: NO_ANNOTATIONS }]
        : [];
    if (origin.kind === "mapped") {
      const property = cx.checker.getPropertyOfType(origin.type, name);
      const key = property && (mappingOf(property)?.key ?? cx.checker.getStringLiteralType(name));
      return key ? [{ written: templateFor(cx, origin.mapped, checked(key)), annotations: NO_ANNOTATIONS }] : [];
    }
    if (origin.kind !== "members") return [];
    const member = origin.members.fields.get(name);
    if (!member)
      return origin.members.otherBases.map((base) => hintsFor(cx, base, name)).find((hints) => hints.length > 0) ?? [];
    const typeNode = typeNodeOf(member.declaration);
    return [
      {
        written: typeNode && syntax(typeNode, member.env),
        annotations: annotationsOf(cx, [member.declaration], "field"),
      },
    ];
  });
}

/** With no syntax to follow, a property still knows where it was declared, and may have kept its type. */
function declaredHints(cx: Context, property: ts.Symbol): Hint[] {
  const template = mappingOf(property)?.node.type;
  return (property.declarations ?? []).slice(0, 1).flatMap((declaration) => {
    const typeNode = typeNodeOf(declaration);
    if (typeNode && template && !ts.isIndexedAccessTypeNode(template)) return [];
    return [{ written: typeNode && syntax(typeNode, NO_ENV), annotations: annotationsOf(cx, [declaration], "field") }];
  });
}

/** A property's type, with the aliases and the constraining tags that it was declared with. */
export function propertyType(cx: Context, owner: WrittenType, property: ts.Symbol): WrittenType {
  const type = cx.checker.getTypeOfSymbol(property);
  const followed = hintsFor(cx, owner, property.name);
  const hints = followed.length > 0 ? followed : declaredHints(cx, property);
  const writtenTypes = hints.flatMap(({ written }) => written ?? []);
  const written =
    writtenTypes.length > 1
      ? intersect(cx, type, writtenTypes, unionOf(writtenTypes))
      : recoverAliases(cx, type, writtenTypes[0], writtenTypes[0]);
  return hints.reduce((inner, { annotations }) => tagged(inner, aboutTheValue(annotations)), written);
}

/** The likely type of an array's items. */
export function elementHint(cx: Context, owner: WrittenType): WrittenType | undefined {
  for (const origin of memberOriginsOf(cx, owner)) {
    if (origin.kind === "list") return origin.element;
    const isList =
      origin.kind === "mapped" && (cx.checker.isArrayType(origin.type) || cx.checker.isTupleType(origin.type));
    if (isList) return templateFor(cx, origin.mapped, checked(cx.checker.getNumberType()));
    if (origin.kind === "members") return origin.members.otherBases.map((base) => elementHint(cx, base)).find(Boolean);
  }
  return undefined;
}

export interface IndexHint {
  key: WrittenType;
  value: WrittenType;
  /** The signature or the mapped type. */
  node: ts.Node;
}

/** The likely keys and values of a map. */
export function indexHints(cx: Context, owner: WrittenType): IndexHint[] {
  return memberOriginsOf(cx, owner).flatMap((origin): IndexHint[] => {
    if (origin.kind === "members") {
      const own = origin.members.indexes.flatMap(({ declaration: node, env }) => {
        const key = node.parameters[0]?.type;
        return key && (node.type as ts.TypeNode | undefined)
          ? [{ key: syntax(key, env), value: syntax(node.type, env), node }]
          : [];
      });
      return [...own, ...origin.members.otherBases.flatMap((base) => indexHints(cx, base))];
    }
    if (origin.kind !== "mapped") return [];
    const { mapped } = origin;
    const { constraint } = mapped.node.typeParameter;
    const subject = subjectOf(cx, mapped);
    if (subject && cx.checker.getIndexInfosOfType(origin.type).length === 0) return [];
    const keys = subject
      ? indexHints(cx, subject).map(({ key }) => key)
      : constraint
        ? [syntax(constraint, mapped.env)]
        : [];
    const remap = (key: WrittenType): WrittenType =>
      mapped.node.nameType
        ? syntax(mapped.node.nameType, bind(mapped.env, symbolOf(cx.checker, mapped.node.typeParameter), key))
        : key;
    return keys.map((key) => ({ key: remap(key), value: templateFor(cx, mapped, key), node: mapped.node }));
  });
}

/** The annotations of the types that an object is made from: its parts, and the types whose keys it maps. */
export function annotationsWithin(cx: Context, owner: WrittenType): Annotations[] {
  return memberOriginsOf(cx, owner).flatMap((origin) => {
    if (origin.kind === "annotations") return [origin.annotations];
    const subject = origin.kind === "mapped" && subjectOf(cx, origin.mapped);
    return subject && !typeOf(cx, subject).isUnion() ? annotationsWithin(cx, subject) : [];
  });
}

/** The type that gave a mapped type its finite keys, as `State` does in `Record<State, X>`. */
export function keySetOf(cx: Context, owner: WrittenType): WrittenType | undefined {
  const mapped = memberOriginsOf(cx, owner).find((origin) => origin.kind === "mapped")?.mapped;
  const constraint = mapped?.node.typeParameter.constraint;
  if (!mapped || !constraint) return undefined;
  const subject = subjectOf(cx, mapped);
  return subject ? keySetOf(cx, subject) : evaluate(cx, syntax(constraint, mapped.env));
}

/** The label rule that a property had in the interface or class that it was taken from. */
export function inheritedRule(cx: Context, owner: WrittenType, name: string): TaggedNameRule | undefined {
  for (const origin of memberOriginsOf(cx, owner)) {
    const own = origin.kind === "members" && origin.members.fields.get(name);
    // A type may extend a part of its own subtype, so only the origins that have the property are followed.
    const subject =
      origin.kind === "mapped" && cx.checker.getPropertyOfType(origin.type, name) && subjectOf(cx, origin.mapped);
    const bases = origin.kind === "members" ? origin.members.otherBases : subject ? [subject] : [];
    const rule = own ? own.rule : bases.map((base) => inheritedRule(cx, base, name)).find(Boolean);
    if (rule) return rule;
  }
  return undefined;
}
