import { ts } from "../project/compiler";
import { builtinOf } from "./builtins";
import type { Context } from "./context";
import { bodyOf, declarationsOf, isAlias, isLibraryNode, isPlatformNode, parametersOf } from "./declarations";
import { typeDocOf } from "./docs";
import { evaluate } from "./evaluate";
import { HINT_DEPTH } from "./fit";
import { identityOfSymbol } from "./identities";
import { mappedParameter } from "./layers";
import { envOf, isReference, nameIn, resolve, symbolAt, typeOf } from "./resolve";
import { type Named, type Source, checked, syntax } from "./source";
import { intersected, isCallable } from "./types";

/** What a reference has to know of its target without reading it. */
export interface Nature {
  /** `JSON.stringify` leaves some of its values out. */
  absent?: boolean;
  /** None of its values has a JSON form. */
  foreign?: boolean;
  primitive?: boolean;
  /** An alias that is its own definition. */
  circular?: boolean;
}

const OBJECT: Nature = {};
const PRIMITIVE: Nature = { primitive: true };
const UNDEFINED: Nature = { absent: true, primitive: true };
const LEFT_OUT: Nature = { absent: true, foreign: true };

function computes(cx: Context, node: ts.TypeNode, depth: number): boolean {
  if (ts.isParenthesizedTypeNode(node)) return computes(cx, node.type, depth);
  if (ts.isIntersectionTypeNode(node)) return node.types.some((part) => computes(cx, part, depth));
  if (isReference(node)) {
    const symbol = symbolAt(cx, nameIn(node));
    return !!symbol && (!!(symbol.flags & ts.SymbolFlags.TypeParameter) || isComputed(cx, symbol, depth + 1));
  }
  const isKeyof = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword;
  return (
    isKeyof ||
    ts.isMappedTypeNode(node) ||
    ts.isConditionalTypeNode(node) ||
    ts.isIndexedAccessTypeNode(node) ||
    ts.isTemplateLiteralTypeNode(node)
  );
}

/** A generic alias that is a function of types, and not a shape with a hole in it. */
export function isComputed(cx: Context, symbol: ts.Symbol, depth = 0): boolean {
  const body = isAlias(symbol) && depth < HINT_DEPTH && parametersOf(symbol).length > 0 && bodyOf(symbol);
  return !!body && computes(cx, body, depth);
}

/** A utility type, of TypeScript or of a library, whose name would mean nothing to an API's clients. */
export function isHelper(cx: Context, symbol: ts.Symbol): boolean {
  const declaration = isAlias(symbol) && declarationsOf(symbol)[0];
  return !!declaration && isLibraryNode(declaration) && (isPlatformNode(declaration) || isComputed(cx, symbol));
}

function ofUnion(members: Nature[]): Nature {
  return {
    absent: members.some(({ absent }) => absent),
    foreign:
      members.some(({ foreign }) => foreign) && members.every((member) => member.foreign || member === UNDEFINED),
    primitive: members.every(({ primitive }) => primitive),
    circular: members.some(({ circular }) => circular),
  };
}

function ofType(type: ts.Type): Nature {
  if (type.flags & ts.TypeFlags.VoidLike) return UNDEFINED;
  if (type.flags & ts.TypeFlags.ESSymbolLike || isCallable(type)) return LEFT_OUT;
  return intersected(type).every(({ flags }) => flags & ts.TypeFlags.Object) ? OBJECT : PRIMITIVE;
}

const KEYWORDS = new Map<ts.SyntaxKind, Nature>([
  [ts.SyntaxKind.UndefinedKeyword, UNDEFINED],
  [ts.SyntaxKind.VoidKeyword, UNDEFINED],
  [ts.SyntaxKind.SymbolKeyword, LEFT_OUT],
  [ts.SyntaxKind.FunctionType, LEFT_OUT],
  [ts.SyntaxKind.ConstructorType, LEFT_OUT],
  [ts.SyntaxKind.ArrayType, OBJECT],
  [ts.SyntaxKind.TupleType, OBJECT],
  [ts.SyntaxKind.TypeOperator, OBJECT],
]);

function declaresCall(members: readonly ts.Node[]): boolean {
  return members.some((member) => ts.isCallSignatureDeclaration(member) || ts.isConstructSignatureDeclaration(member));
}

/** Chains of aliases may be thousands long, so the far end of a long one is settled first. */
class Postponed extends Error {
  constructor(readonly source: Named) {
    super();
  }
}

const MAX_CHAIN = 150;

class Inquiry {
  /** The aliases on the way here. */
  private readonly open = new Set<ts.Symbol>();

  constructor(
    private readonly cx: Context,
    private readonly waiting: readonly Named[],
  ) {}

  named(source: Named, depth: number): Nature {
    const { cx } = this;
    const { symbol } = source;
    if (parametersOf(symbol).length > 0) return depth > MAX_CHAIN * 2 ? OBJECT : this.declared(source, depth);
    let known = cx.natures.get(symbol);
    if (!known) {
      if (this.open.has(symbol) || (depth > 0 && this.waiting.some((other) => other.symbol === symbol)))
        return { circular: true };
      if (depth > MAX_CHAIN) throw new Postponed(source);
      const wasDeep = cx.deep;
      cx.deep = false;
      this.open.add(symbol);
      try {
        known = { nature: this.declared(source, depth), deep: cx.deep };
      } finally {
        cx.deep ||= wasDeep;
      }
      cx.natures.set(symbol, known);
    }
    cx.deep ||= known.deep;
    return known.nature;
  }

  private declared(source: Named, depth: number): Nature {
    const { cx } = this;
    const { symbol } = source;
    const identity = cx.scope.overrides.entries.length > 0 && identityOfSymbol(cx, symbol);
    if ((identity && cx.scope.overrides.find(identity)) || typeDocOf(cx, symbol).notes.asType) return OBJECT;
    if (isAlias(symbol)) {
      const body = bodyOf(symbol);
      return body ? this.of(syntax(body, envOf(cx, source)), depth + 1) : OBJECT;
    }
    const builtin = builtinOf(cx, symbol);
    if (builtin === "host") return { foreign: true };
    if (
      builtin === "function" ||
      declarationsOf(symbol).some((each) => ts.isInterfaceDeclaration(each) && declaresCall(each.members))
    )
      return LEFT_OUT;
    return builtin || symbol.flags & ts.SymbolFlags.Enum
      ? { primitive: !/^(array|map|set)$/.test(builtin ?? "") }
      : OBJECT;
  }

  /** The checker is asked last, since an answer from it depends on far more of the program. */
  private of(start: Source, depth: number): Nature {
    const { cx } = this;
    let source = resolve(cx, start);
    if (source.kind === "union") return ofUnion(source.members.map((member) => this.of(member, depth)));
    if (source.kind === "syntax") {
      const { node, env } = source;
      const inner = (nodes: readonly ts.TypeNode[]): Nature[] => nodes.map((each) => this.of(syntax(each, env), depth));
      if (ts.isUnionTypeNode(node)) return ofUnion(inner(node.types));
      if (ts.isTypeLiteralNode(node)) return declaresCall(node.members) ? LEFT_OUT : OBJECT;
      if (ts.isIntersectionTypeNode(node)) {
        const parts = inner(node.types);
        if (parts.some(({ circular }) => circular)) return { circular: true };
        if (parts.every(({ absent, foreign, primitive }) => !absent && !foreign && !primitive)) return OBJECT;
        return this.checked(typeOf(cx, source), depth);
      }
      if (ts.isMappedTypeNode(node)) {
        const parameter = mappedParameter(cx, node);
        const subject = parameter && env.types.get(parameter);
        const mapped = subject ? this.of(subject, depth + 1) : OBJECT;
        return mapped.foreign ? OBJECT : mapped;
      }
      source = evaluate(cx, source);
    }
    switch (source.kind) {
      case "named":
        return this.named(source, depth);
      case "syntax":
        return ts.isUnionTypeNode(source.node) || ts.isTypeLiteralNode(source.node)
          ? this.of(source, depth)
          : (KEYWORDS.get(source.node.kind) ?? PRIMITIVE);
      case "unresolved":
        return OBJECT;
      default:
        return this.checked(typeOf(cx, source), depth);
    }
  }

  private checked(type: ts.Type, depth: number): Nature {
    if (type.isUnion()) return ofUnion(type.types.map((member) => this.checked(member, depth)));
    const source = evaluate(this.cx, checked(type));
    return source.kind === "named" && !isAlias(source.symbol) ? this.named(source, depth) : ofType(type);
  }
}

export function natureOf(cx: Context, source: Named): Nature {
  if (source.nature) return source.nature;
  const waiting = [source];
  for (;;) {
    try {
      const nature = new Inquiry(cx, waiting).named(waiting.at(-1)!, 0);
      if (waiting.pop() === source) return (source.nature = nature);
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      waiting.push(error.source);
    }
  }
}
