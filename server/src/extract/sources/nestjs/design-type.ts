// The constructor that the compiler records for a decorated declaration, which is all that NestJS knows of its type
// without the plugin.
import { isOneOf } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { isAlias, isLibraryNode, isPlatformNode } from "../../compiler/declarations";
import { symbolAt } from "../../types/resolve";
import { classValue, valueSymbolAt } from "../../values/names";
import { unknown } from "../../values/value";
import { checkedTypeOf, declaredTypeOf } from "./declared-type";
import { type Constructor, type NestType, isConstructor, nestTypeOf } from "./options";
import type { Nest } from "./settings";

const OBJECT: NestType = { kind: "constructor", name: "object" };

const KEYWORDS = new Map<ts.SyntaxKind, Constructor>([
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.StringLiteral, "string"],
  [ts.SyntaxKind.NoSubstitutionTemplateLiteral, "string"],
  [ts.SyntaxKind.TemplateLiteralType, "string"],
  [ts.SyntaxKind.NumberKeyword, "number"],
  [ts.SyntaxKind.NumericLiteral, "number"],
  [ts.SyntaxKind.PrefixUnaryExpression, "number"],
  [ts.SyntaxKind.BooleanKeyword, "boolean"],
  [ts.SyntaxKind.TrueKeyword, "boolean"],
  [ts.SyntaxKind.FalseKeyword, "boolean"],
  [ts.SyntaxKind.BigIntKeyword, "bigint"],
  [ts.SyntaxKind.ArrayType, "array"],
  [ts.SyntaxKind.TupleType, "array"],
]);

function kindOf(node: ts.TypeNode): ts.SyntaxKind {
  return (ts.isLiteralTypeNode(node) ? node.literal : node).kind;
}

function isNullish(node: ts.TypeNode): boolean {
  return isOneOf(kindOf(node), ts.SyntaxKind.NullKeyword, ts.SyntaxKind.UndefinedKeyword);
}

export function globalClass(name: string, at: ts.Node): NestType {
  return { kind: "model", value: { kind: "library", module: "", path: [name], node: at }, at };
}

/** The class of a declaration, wherever that is. */
export function classType({ evaluator }: Nest, declaration: ts.ClassLikeDeclaration, at: ts.Node): NestType {
  return {
    kind: "model",
    value: isLibraryNode(declaration) ? classValue(declaration, undefined) : evaluator.declared(declaration),
    at,
  };
}

function ofReference(nest: Nest, node: ts.TypeReferenceNode): NestType | undefined {
  const { cx, strictNulls } = nest;
  const declared = declaredTypeOf(nest, checkedTypeOf(nest, node));
  if (declared.kind === "unresolved") return { kind: "unread", cause: unknown(node) };
  const symbol = symbolAt(cx, node.typeName);
  const declaration = symbol?.valueDeclaration;
  if (symbol && declaration && (ts.isClassLike(declaration) || (isPlatformNode(declaration) && !isAlias(symbol)))) {
    const imported = ts.isIdentifier(node.typeName) ? valueSymbolAt(cx, node.typeName)?.declarations?.[0] : undefined;
    // A class that is imported as a type alone isn't there to be recorded.
    if (imported && ts.isTypeOnlyImportDeclaration(imported)) return globalClass("Function", node);
    if (!isPlatformNode(declaration)) return classType(nest, declaration as ts.ClassLikeDeclaration, node);
    return nestTypeOf(nest, { kind: "library", module: "", path: [symbol.name], node }, node);
  }
  if (strictNulls && (declared.nullable || declared.optional)) return declared.kind === "nothing" ? undefined : OBJECT;
  const named = (name: Constructor): NestType => ({ kind: "constructor", name });
  switch (declared.kind) {
    case "string":
    case "number":
    case "boolean":
    case "bigint":
    case "array":
      return named(declared.kind);
    case "tuple":
      return named("array");
    case "literals":
    case "enum": {
      const [type, ...others] = new Set(
        declared.values.map((value) => (typeof value === "string" ? "string" : "number")),
      );
      return type && others.length === 0 ? named(type) : OBJECT;
    }
    default:
      return OBJECT;
  }
}

function isSame(a: NestType | undefined, b: NestType | undefined): boolean {
  if (a?.kind === "model" && b?.kind === "model") return a.value === b.value;
  return a?.kind === "constructor" && isConstructor(b, a.name);
}

/** `undefined` where the compiler records nothing. */
export function designTypeOf(nest: Nest, node: ts.TypeNode | undefined): NestType | undefined {
  if (!node) return OBJECT;
  const name = KEYWORDS.get(kindOf(node));
  if (name) return { kind: "constructor", name };
  if (isNullish(node) || isOneOf(node.kind, ts.SyntaxKind.VoidKeyword, ts.SyntaxKind.NeverKeyword)) return undefined;
  if (
    ts.isParenthesizedTypeNode(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
  )
    return designTypeOf(nest, node.type);
  if (ts.isFunctionOrConstructorTypeNode(node)) return globalClass("Function", node);
  if (ts.isTypeReferenceNode(node)) return ofReference(nest, node);
  if (!ts.isUnionTypeNode(node) && !ts.isIntersectionTypeNode(node)) return OBJECT;
  if (nest.strictNulls && node.types.some(isNullish)) return OBJECT;
  const types = node.types.filter((each) => !isNullish(each)).map((each) => designTypeOf(nest, each));
  return (
    types.find((each) => each?.kind === "unread") ?? (types.every((each) => isSame(each, types[0])) ? types[0] : OBJECT)
  );
}
