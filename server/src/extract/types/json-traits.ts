// Tells how `JSON.stringify` treats a named type, without reading all of it.
import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { builtinOf } from "../compiler/builtins";
import { bodyOf, declarationsOf, isAlias, isLibraryNode, isPlatformNode, parametersOf } from "../compiler/declarations";
import { intersected, isCallable } from "../compiler/type-predicates";
import type { Context } from "../context";
import { typeAnnotationsOf } from "../sources/annotate";
import { evaluate } from "./evaluate";
import { isOverridden } from "./identities";
import { mappedParameter } from "./member-origins";
import { envOf, isReference, mayBeInferred, nameIn, resolve, symbolAt, typeOf } from "./resolve";
import {
  HINT_DEPTH,
  type JsonTraits,
  type Named,
  type Syntax,
  type WrittenType,
  checked,
  syntax,
} from "./written-type";

const OBJECT: JsonTraits = {};
const PRIMITIVE: JsonTraits = { primitive: true };
const UNDEFINED: JsonTraits = { absent: true, primitive: true };
const LEFT_OUT: JsonTraits = { absent: true, foreign: true };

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

function ofUnion(members: JsonTraits[]): JsonTraits {
  return {
    absent: members.some(({ absent }) => absent),
    foreign:
      members.some(({ foreign }) => foreign) && members.every((member) => member.foreign || member === UNDEFINED),
    primitive: members.every(({ primitive }) => primitive),
    circular: members.some(({ circular }) => circular),
  };
}

function ofType(type: ts.Type): JsonTraits {
  if (type.flags & ts.TypeFlags.VoidLike) return UNDEFINED;
  if (type.flags & ts.TypeFlags.ESSymbolLike || isCallable(type)) return LEFT_OUT;
  return intersected(type).every(({ flags }) => flags & ts.TypeFlags.Object) ? OBJECT : PRIMITIVE;
}

const KEYWORDS = new Map<ts.SyntaxKind, JsonTraits>([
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
  constructor(readonly written: Named) {
    super();
  }
}

const MAX_CHAIN = 150;

class TraitFinder {
  /** The aliases on the way here. */
  private readonly open = new Set<ts.Symbol>();

  constructor(
    private readonly cx: Context,
    private readonly waiting: readonly Named[],
  ) {}

  named(written: Named, depth: number): JsonTraits {
    const { cx } = this;
    const { symbol } = written;
    if (parametersOf(symbol).length > 0) return depth > MAX_CHAIN * 2 ? OBJECT : this.declared(written, depth);
    let known = cx.traits.get(symbol);
    if (!known) {
      if (this.open.has(symbol) || (depth > 0 && this.waiting.some((other) => other.symbol === symbol)))
        return { circular: true };
      if (depth > MAX_CHAIN) throw new Postponed(written);
      this.open.add(symbol);
      const { result: traits, usedChecker } = cx.watchingChecker(() => this.declared(written, depth));
      known = { traits, transitive: usedChecker };
      cx.traits.set(symbol, known);
    }
    cx.transitive ||= known.transitive;
    return known.traits;
  }

  private declared(written: Named, depth: number): JsonTraits {
    const { cx } = this;
    const { symbol } = written;
    if (isOverridden(cx, symbol) || typeAnnotationsOf(cx, symbol).notes.asType) return OBJECT;
    if (isAlias(symbol)) {
      const body = bodyOf(symbol);
      return body ? this.of(syntax(body, envOf(cx, written)), depth + 1) : OBJECT;
    }
    const builtin = builtinOf(cx, symbol);
    if (builtin === "host") return { foreign: true };
    if (
      builtin === "function" ||
      declarationsOf(symbol).some((each) => ts.isInterfaceDeclaration(each) && declaresCall(each.members))
    )
      return LEFT_OUT;
    return builtin || symbol.flags & ts.SymbolFlags.Enum
      ? { primitive: !isOneOf(builtin, "array", "map", "set") }
      : OBJECT;
  }

  /** The checker is asked last, since an answer from it depends on far more of the program. */
  private of(start: WrittenType, depth: number): JsonTraits {
    const { cx } = this;
    for (const source of start.kind === "syntax" && mayBeInferred(start.node) ? cx.sources : []) {
      const traits = source.traitsOf?.(cx, (start as Syntax).node);
      if (traits) return traits;
    }
    let written = resolve(cx, start);
    if (written.kind === "union") return ofUnion(written.members.map((member) => this.of(member, depth)));
    if (written.kind === "syntax") {
      const { node, env } = written;
      const inner = (nodes: readonly ts.TypeNode[]): JsonTraits[] =>
        nodes.map((each) => this.of(syntax(each, env), depth));
      if (ts.isUnionTypeNode(node)) return ofUnion(inner(node.types));
      if (ts.isTypeLiteralNode(node)) return declaresCall(node.members) ? LEFT_OUT : OBJECT;
      if (ts.isIntersectionTypeNode(node)) {
        const parts = inner(node.types);
        if (parts.some(({ circular }) => circular)) return { circular: true };
        if (parts.every(({ absent, foreign, primitive }) => !absent && !foreign && !primitive)) return OBJECT;
        return this.checked(typeOf(cx, written), depth);
      }
      if (ts.isMappedTypeNode(node)) {
        const parameter = mappedParameter(cx, node);
        const subject = parameter && env.types.get(parameter);
        const mapped = subject ? this.of(subject, depth + 1) : OBJECT;
        return mapped.foreign ? OBJECT : mapped;
      }
      written = evaluate(cx, written);
    }
    switch (written.kind) {
      case "named":
        return this.named(written, depth);
      case "syntax":
        return ts.isUnionTypeNode(written.node) || ts.isTypeLiteralNode(written.node)
          ? this.of(written, depth)
          : (KEYWORDS.get(written.node.kind) ?? PRIMITIVE);
      case "unresolved":
        return OBJECT;
      default:
        return this.checked(typeOf(cx, written), depth);
    }
  }

  private checked(type: ts.Type, depth: number): JsonTraits {
    if (type.isUnion()) return ofUnion(type.types.map((member) => this.checked(member, depth)));
    const written = evaluate(this.cx, checked(type));
    return written.kind === "named" && !isAlias(written.symbol) ? this.named(written, depth) : ofType(type);
  }
}

export function jsonTraitsOf(cx: Context, written: Named): JsonTraits {
  if (written.traits) return written.traits;
  const waiting = [written];
  for (;;) {
    try {
      const traits = new TraitFinder(cx, waiting).named(waiting.at(-1)!, 0);
      if (waiting.pop() === written) return (written.traits = traits);
    } catch (error) {
      if (!(error instanceof Postponed)) throw error;
      waiting.push(error.written);
    }
  }
}
