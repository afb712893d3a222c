// Traces the members of a computed type back to the syntax that declared them.
import type { TaggedNameRule } from "../../model/name-rule";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import { builtinOf } from "../compiler/builtins";
import { isAlias } from "../compiler/declarations";
import type { Context } from "../context";
import { annotationsOf, typeAnnotationsOf } from "../sources/annotate";
import { type Annotations, aboutTheValue } from "../sources/annotations";
import { evaluate } from "./evaluate";
import { elementHint } from "./member-types";
import { membersOfLiteral, membersOfNamed } from "./members";
import { alternatives } from "./recover-aliases";
import { expand, symbolAt, typeOf } from "./resolve";
import {
  type Env,
  HINT_DEPTH,
  type List,
  type Mapped,
  type MemberOrigin,
  type Syntax,
  type WrittenType,
  bind,
  checked,
  syntax,
  tagged,
} from "./written-type";

export function elementOf(node: ts.TypeNode): ts.TypeNode {
  return ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node) || ts.isRestTypeNode(node) ? node.type : node;
}

function listOf(cx: Context, { elements }: ts.TupleTypeNode, env: Env): List {
  const list: List = { kind: "list", positions: [], rest: [] };
  for (const element of elements) {
    const written = syntax(elementOf(element), env);
    const items = isRest(element)
      ? (elementHint(cx, written) ?? checked(typeOf(cx, written).getNumberIndexType() ?? cx.checker.getUnknownType()))
      : written;
    const isPlaced = !isRest(element) && list.rest.length === 0;
    (isPlaced ? list.positions : list.rest).push(tagged(items, aboutTheValue(annotationsOf(cx, [element], "field"))));
  }
  return list;
}

function collect(cx: Context, written: WrittenType, depth: number): MemberOrigin[] {
  const inner = (each: WrittenType): MemberOrigin[] => memberOriginsOf(cx, each, depth + 1);
  switch (written.kind) {
    case "tagged":
      return [{ kind: "annotations", annotations: written.annotations, on: written }, ...inner(written.written)];
    case "all":
      return written.members.flatMap(inner);
    case "union":
      return [{ kind: "union", members: written.members }];
    case "checked":
      if (written.mapped) return [{ kind: "mapped", mapped: written.mapped, type: written.type }];
      if (written.type.isUnion()) return [{ kind: "union", members: alternatives(cx, written)! }];
      return written.slice ? [written.slice] : (written.parts?.flatMap(inner) ?? []);
    case "named": {
      const builtin = builtinOf(cx, written.symbol);
      if (builtin)
        return builtin === "array" && written.args[0] ? [{ kind: "list", positions: [], rest: [written.args[0]] }] : [];
      const own: MemberOrigin[] = isAlias(written.symbol)
        ? inner(expand(cx, written))
        : [{ kind: "members", members: membersOfNamed(cx, written) }];
      return [{ kind: "annotations", annotations: typeAnnotationsOf(cx, written.symbol), on: written }, ...own];
    }
    case "syntax": {
      const { node, env } = written;
      if (ts.isTypeOperatorNode(node)) return inner(syntax(node.type, env));
      if (ts.isTypeLiteralNode(node)) return [{ kind: "members", members: membersOfLiteral(node, env) }];
      if (ts.isUnionTypeNode(node)) return [{ kind: "union", members: alternatives(cx, written)! }];
      if (ts.isArrayTypeNode(node)) return [{ kind: "list", positions: [], rest: [syntax(node.elementType, env)] }];
      return ts.isTupleTypeNode(node) ? [listOf(cx, node, env)] : [];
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

export function keyofOperand(node: ts.Node | undefined): ts.TypeNode | undefined {
  return node && ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword ? node.type : undefined;
}

/** The `T` of `{ [K in keyof T]: … }`, where it is a type parameter. */
export function mappedParameter(cx: Context, node: ts.MappedTypeNode): ts.Symbol | undefined {
  const operand = keyofOperand(node.typeParameter.constraint);
  const symbol = operand && ts.isTypeReferenceNode(operand) ? symbolAt(cx, operand.typeName) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.TypeParameter ? symbol : undefined;
}

/** The type whose keys are mapped: all of them, or some as in `Pick`. */
export function subjectOf(cx: Context, { node, env }: Mapped): Syntax | undefined {
  const keys = node.typeParameter.constraint;
  const [parameter] = (keys && ts.isTypeReferenceNode(keys) && symbolAt(cx, keys.typeName)?.declarations) || [];
  const operand = keyofOperand(parameter && ts.isTypeParameterDeclaration(parameter) ? parameter.constraint : keys);
  return operand && operand.kind !== ts.SyntaxKind.AnyKeyword ? syntax(operand, env) : undefined;
}

export function templateFor(cx: Context, { node, env }: Mapped, key: WrittenType): WrittenType {
  return node.type
    ? syntax(node.type, bind(env, symbolOf(cx.checker, node.typeParameter), key))
    : checked(cx.checker.getAnyType());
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

/** What a tag on a type as a whole says of one of its fields, where the type is now part of another. */
export function ruleOver(
  cx: Context,
  owner: WrittenType,
  name: string,
  tag: "fieldLabels" | "tagValues",
): TaggedNameRule | undefined {
  const applies = (origin: MemberOrigin & { kind: "annotations" }): boolean =>
    !!origin.annotations.encodingTags[tag] && !!cx.checker.getPropertyOfType(typeOf(cx, origin.on), name);
  const origins = memberOriginsOf(cx, owner).filter((origin) => origin.kind === "annotations");
  return origins.find(applies)?.annotations.encodingTags[tag];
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
  return ruleOver(cx, owner, name, "fieldLabels");
}
