import type { WrittenRule } from "../model/rule";
import { ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { annotationOf, isAlias } from "./declarations";
import { NO_DOC, aboutTheValue, docOf, typeDocOf } from "./docs";
import { evaluate } from "./evaluate";
import { HINT_DEPTH, fit, intersect } from "./fit";
import { mappingOf, symbolOf } from "./internals";
import { type Members, membersOfLiteral, membersOfNamed } from "./members";
import { expand, symbolAt, typeOf } from "./resolve";
import { type Checked, NO_ENV, type Source, bind, checked, syntax, tagged, unionOf } from "./source";
import type { Doc } from "./tags";

type Mapped = NonNullable<Checked["mapped"]>;

/** One of the pieces of syntax that an object type is put together from, where its members' aliases can be found. */
export type Layer =
  | { kind: "members"; members: Members }
  | { kind: "mapped"; mapped: Mapped; type: ts.Type }
  | { kind: "list"; element: Source; positions: Source[] }
  | { kind: "doc"; doc: Doc };

function elementOf(node: ts.TypeNode): ts.TypeNode {
  return ts.isNamedTupleMember(node) || ts.isOptionalTypeNode(node) ? node.type : node;
}

function collect(cx: Context, source: Source, depth: number): Layer[] {
  const inner = (each: Source): Layer[] => layersOf(cx, each, depth + 1);
  switch (source.kind) {
    case "tagged":
      return [{ kind: "doc", doc: source.doc }, ...inner(source.source)];
    case "all":
      return source.members.flatMap(inner);
    case "checked":
      return source.mapped
        ? [{ kind: "mapped", mapped: source.mapped, type: source.type }]
        : (source.parts?.flatMap(inner) ?? []);
    case "named": {
      const builtin = builtinOf(cx, source.symbol);
      if (builtin)
        return builtin === "array" && source.args[0] ? [{ kind: "list", element: source.args[0], positions: [] }] : [];
      const own: Layer[] = isAlias(source.symbol)
        ? inner(expand(cx, source))
        : [{ kind: "members", members: membersOfNamed(cx, source) }];
      return [{ kind: "doc", doc: typeDocOf(cx, source.symbol) }, ...own];
    }
    case "syntax": {
      const { node, env } = source;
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

export function layersOf(cx: Context, start: Source, depth = 0): Layer[] {
  if (depth > HINT_DEPTH) return [];
  const source = evaluate(cx, start);
  return (source.layers ??= collect(cx, source, depth));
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
export function subjectOf(cx: Context, { node, env }: Mapped): Source | undefined {
  const keys = node.typeParameter.constraint;
  const [parameter] = (keys && ts.isTypeReferenceNode(keys) && symbolAt(cx, keys.typeName)?.declarations) || [];
  const operand = keyofOperand(parameter && ts.isTypeParameterDeclaration(parameter) ? parameter.constraint : keys);
  return operand && operand.kind !== ts.SyntaxKind.AnyKeyword ? syntax(operand, env) : undefined;
}

function templateFor(cx: Context, { node, env }: Mapped, key: Source): Source {
  return node.type
    ? syntax(node.type, bind(env, symbolOf(cx.checker, node.typeParameter), key))
    : checked(cx.checker.getAnyType());
}

interface Hint {
  source?: Source;
  doc: Doc;
}

function hintsFor(cx: Context, owner: Source, name: string): Hint[] {
  return layersOf(cx, owner).flatMap((layer): Hint[] => {
    if (layer.kind === "list")
      return layer.positions[Number(name)] ? [{ source: layer.positions[Number(name)], doc: NO_DOC }] : [];
    if (layer.kind === "mapped") {
      const property = cx.checker.getPropertyOfType(layer.type, name);
      const key = property && (mappingOf(property)?.key ?? cx.checker.getStringLiteralType(name));
      return key ? [{ source: templateFor(cx, layer.mapped, checked(key)), doc: NO_DOC }] : [];
    }
    if (layer.kind !== "members") return [];
    const member = layer.members.fields.get(name);
    if (!member)
      return layer.members.otherBases.map((base) => hintsFor(cx, base, name)).find((hints) => hints.length > 0) ?? [];
    const annotation = annotationOf(member.declaration);
    return [{ source: annotation && syntax(annotation, member.env), doc: docOf(cx, [member.declaration], "field") }];
  });
}

/** With no syntax to follow, a property still knows where it was declared, and may have kept its type. */
function declaredHints(cx: Context, property: ts.Symbol): Hint[] {
  const template = mappingOf(property)?.node.type;
  return (property.declarations ?? []).slice(0, 1).flatMap((declaration) => {
    const annotation = annotationOf(declaration);
    if (annotation && template && !ts.isIndexedAccessTypeNode(template)) return [];
    return [{ source: annotation && syntax(annotation, NO_ENV), doc: docOf(cx, [declaration], "field") }];
  });
}

/** A property's type, with the aliases and the constraining tags that it was declared with. */
export function propertySource(cx: Context, owner: Source, property: ts.Symbol): Source {
  const type = cx.checker.getTypeOfSymbol(property);
  const followed = hintsFor(cx, owner, property.name);
  const hints = followed.length > 0 ? followed : declaredHints(cx, property);
  const sources = hints.flatMap(({ source }) => source ?? []);
  const source =
    sources.length > 1 ? intersect(cx, type, sources, unionOf(sources)) : fit(cx, type, sources[0], sources[0]);
  return hints.reduce((inner, { doc }) => tagged(inner, aboutTheValue(doc)), source);
}

/** The likely type of an array's items. */
export function elementHint(cx: Context, owner: Source): Source | undefined {
  for (const layer of layersOf(cx, owner)) {
    if (layer.kind === "list") return layer.element;
    const isList =
      layer.kind === "mapped" && (cx.checker.isArrayType(layer.type) || cx.checker.isTupleType(layer.type));
    if (isList) return templateFor(cx, layer.mapped, checked(cx.checker.getNumberType()));
    if (layer.kind === "members") return layer.members.otherBases.map((base) => elementHint(cx, base)).find(Boolean);
  }
  return undefined;
}

export interface IndexHint {
  key: Source;
  value: Source;
  /** The signature or the mapped type. */
  node: ts.Node;
}

/** The likely keys and values of a map. */
export function indexHints(cx: Context, owner: Source): IndexHint[] {
  return layersOf(cx, owner).flatMap((layer): IndexHint[] => {
    if (layer.kind === "members") {
      const own = layer.members.indexes.flatMap(({ declaration: node, env }) => {
        const key = node.parameters[0]?.type;
        return key && (node.type as ts.TypeNode | undefined)
          ? [{ key: syntax(key, env), value: syntax(node.type, env), node }]
          : [];
      });
      return [...own, ...layer.members.otherBases.flatMap((base) => indexHints(cx, base))];
    }
    if (layer.kind !== "mapped") return [];
    const { mapped } = layer;
    const { constraint } = mapped.node.typeParameter;
    const subject = subjectOf(cx, mapped);
    if (subject && cx.checker.getIndexInfosOfType(layer.type).length === 0) return [];
    const keys = subject
      ? indexHints(cx, subject).map(({ key }) => key)
      : constraint
        ? [syntax(constraint, mapped.env)]
        : [];
    const remap = (key: Source): Source =>
      mapped.node.nameType
        ? syntax(mapped.node.nameType, bind(mapped.env, symbolOf(cx.checker, mapped.node.typeParameter), key))
        : key;
    return keys.map((key) => ({ key: remap(key), value: templateFor(cx, mapped, key), node: mapped.node }));
  });
}

/** The docs of the types that an object is made from: its parts, and the types whose keys it maps. */
export function docsWithin(cx: Context, owner: Source): Doc[] {
  return layersOf(cx, owner).flatMap((layer) => {
    if (layer.kind === "doc") return [layer.doc];
    const subject = layer.kind === "mapped" && subjectOf(cx, layer.mapped);
    return subject && !typeOf(cx, subject).isUnion() ? docsWithin(cx, subject) : [];
  });
}

/** The type that gave a mapped type its finite keys, as `State` does in `Record<State, X>`. */
export function keySetOf(cx: Context, owner: Source): Source | undefined {
  const mapped = layersOf(cx, owner).find((layer) => layer.kind === "mapped")?.mapped;
  const constraint = mapped?.node.typeParameter.constraint;
  if (!mapped || !constraint) return undefined;
  const subject = subjectOf(cx, mapped);
  return subject ? keySetOf(cx, subject) : evaluate(cx, syntax(constraint, mapped.env));
}

/** The label rule that a property had in the interface or class that it was taken from. */
export function inheritedRule(cx: Context, owner: Source, name: string): WrittenRule | undefined {
  for (const layer of layersOf(cx, owner)) {
    const own = layer.kind === "members" && layer.members.fields.get(name);
    // A type may extend a part of its own subtype, so only the layers that have the property are followed.
    const subject =
      layer.kind === "mapped" && cx.checker.getPropertyOfType(layer.type, name) && subjectOf(cx, layer.mapped);
    const origins = layer.kind === "members" ? layer.members.otherBases : subject ? [subject] : [];
    const rule = own ? own.rule : origins.map((origin) => inheritedRule(cx, origin, name)).find(Boolean);
    if (rule) return rule;
  }
  return undefined;
}
