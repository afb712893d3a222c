// What a field's or a parameter's TypeScript type is, in the terms that NestJS's generator tells apart.
import { ts } from "../../../project/compiler";
import { isErrorType, objectFlagsOf } from "../../../project/internals";
import { builtinOf } from "../../compiler/builtins";
import { declarationsOf, isPlatformNode, typeNodeOf } from "../../compiler/declarations";
import { isCallable } from "../../compiler/type-predicates";
import type { Context } from "../../context";
import { symbolAt } from "../../types/resolve";
import type { Nest } from "./settings";

type Variant =
  | { kind: "string" | "number" | "boolean" | "bigint" | "date" | "any" | "nothing" | "tuple" | "other" }
  /** A type parameter of the class. */
  | { kind: "parameter" }
  | { kind: "unresolved" }
  | { kind: "literals"; values: (string | number)[] }
  /** With `isPart`, only some of its members. */
  | { kind: "enum"; values: (string | number)[]; declaration: ts.EnumDeclaration; isPart: boolean }
  | { kind: "class"; declaration: ts.ClassLikeDeclaration; hasArguments: boolean }
  | { kind: "array"; items: DeclaredType }
  /** An index signature or a `Record`; with `isMap`, a `Map`. */
  | { kind: "record"; value: DeclaredType; isMap: boolean }
  /** An object type with members, which doesn't exist at run time. `name` is absent for a literal with no alias. */
  | { kind: "object"; name?: "interface" | "alias" | "generic" }
  | { kind: "union"; members: DeclaredType[] };

export type DeclaredType = Variant & { nullable?: boolean; optional?: boolean; type: ts.Type };

const DEEPEST = 6;
const { TypeFlags } = ts;

function literalsIn(types: readonly ts.Type[]): (string | number)[] | undefined {
  return types.every((each) => each.isStringLiteral() || each.isNumberLiteral())
    ? types.map(({ value }) => value)
    : undefined;
}

function enumAmong({ cx }: Nest, types: readonly ts.Type[]): Variant | undefined {
  const owners = types.map(({ flags, symbol }) => {
    const declaration = flags & TypeFlags.EnumLike ? symbol.valueDeclaration : undefined;
    return declaration && (ts.isEnumMember(declaration) ? declaration.parent : declaration);
  });
  const [declaration] = owners;
  const values = literalsIn(types);
  if (!declaration || !ts.isEnumDeclaration(declaration) || !values || owners.some((each) => each !== declaration))
    return undefined;
  cx.readText(declaration);
  if (declaration.members.some(({ initializer }) => initializer && !ts.isLiteralExpression(initializer)))
    cx.transitive = true;
  const all = declaration.members.flatMap((member) => cx.checker.getConstantValue(member) ?? []);
  const own = all.filter((value) => values.includes(value));
  return { kind: "enum", values: own, declaration, isPart: own.length < all.length };
}

function objectVariant(nest: Nest, type: ts.Type, depth: number): Variant {
  const { cx } = nest;
  const { checker } = cx;
  const symbol = type.symbol as ts.Symbol | undefined;
  const args = objectFlagsOf(type) & ts.ObjectFlags.Reference ? checker.getTypeArguments(type as ts.TypeReference) : [];
  const inner = (each: ts.Type | undefined): DeclaredType =>
    declaredTypeOf(nest, each ?? checker.getAnyType(), depth + 1);
  if (checker.isTupleType(type)) return { kind: "tuple" };
  const builtin = symbol && builtinOf(cx, symbol);
  if (builtin === "array") return { kind: "array", items: inner(args[0]) };
  if (builtin === "map") return { kind: "record", value: inner(args[1]), isMap: true };
  if (builtin === "object") return { kind: "any" };
  if (builtin) return { kind: builtin === "date" ? "date" : "other" };
  const declaration = symbol?.valueDeclaration;
  for (const each of symbol ? declarationsOf(symbol) : []) cx.readText(each);
  if (declaration && ts.isClassLike(declaration) && !isCallable(type))
    return { kind: "class", declaration, hasArguments: !!declaration.typeParameters };
  const isRecord = type.aliasSymbol?.name === "Record";
  const value = isRecord
    ? type.aliasTypeArguments?.[1]
    : type.getProperties().length === 0
      ? checker.getIndexInfosOfType(type)[0]?.type
      : undefined;
  if (value) return { kind: "record", value: inner(value), isMap: false };
  if (isCallable(type)) return { kind: "other" };
  const name = type.aliasSymbol
    ? "alias"
    : objectFlagsOf(type) & ts.ObjectFlags.Interface
      ? "interface"
      : args.length > 0
        ? "generic"
        : undefined;
  return name || type.getProperties().length > 0 ? { kind: "object", name } : { kind: "any" };
}

function variantOfTypes(nest: Nest, types: readonly ts.Type[], depth: number): Variant {
  const [type] = types;
  if (!type) return { kind: "nothing" };
  if (isErrorType(type)) return { kind: "unresolved" };
  if (types.every(({ flags }) => flags & TypeFlags.BooleanLike)) return { kind: "boolean" };
  const values = literalsIn(types);
  const isUniform = values?.every((value) => typeof value === typeof values[0]);
  const enumeration = enumAmong(nest, types);
  if (enumeration) return enumeration;
  if (values && isUniform && !types.some(({ flags }) => flags & TypeFlags.EnumLike))
    return { kind: "literals", values };
  if (depth > DEEPEST) return { kind: "any" };
  if (types.length > 1) {
    const others = types.filter(({ flags }) => !(flags & TypeFlags.BooleanLiteral));
    const members = others.length < types.length ? [...others, nest.cx.checker.getBooleanType()] : others;
    return { kind: "union", members: members.slice(0, 50).map((each) => declaredTypeOf(nest, each, depth + 1)) };
  }
  if (type.flags & TypeFlags.StringLike) return { kind: "string" };
  if (type.flags & TypeFlags.NumberLike) return { kind: "number" };
  if (type.flags & TypeFlags.BigIntLike) return { kind: "bigint" };
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive)) return { kind: "any" };
  if (type.flags & TypeFlags.TypeParameter) return { kind: "parameter" };
  if (!type.isIntersection())
    return type.flags & TypeFlags.Object ? objectVariant(nest, type, depth) : { kind: "other" };
  const primitive = type.types.find(({ flags }) => !(flags & TypeFlags.Object));
  return primitive ? variantOfTypes(nest, [primitive], depth) : { kind: "object", name: "alias" };
}

export function declaredTypeOf(nest: Nest, type: ts.Type, depth = 0): DeclaredType {
  const all = type.isUnion() ? type.types : [type];
  const types = all.filter(({ flags }) => !(flags & (TypeFlags.Null | TypeFlags.VoidLike | TypeFlags.Never)));
  return {
    ...variantOfTypes(nest, types, depth),
    nullable: all.some(({ flags }) => flags & TypeFlags.Null),
    optional: all.some(({ flags }) => flags & TypeFlags.Undefined),
    type: types.length === 1 ? types[0]! : type,
  };
}

/** Whether the type is known from the names in it alone, so that the result needn't depend on all that those mention. */
function isPlain(cx: Context, node: ts.TypeNode): boolean {
  if (ts.isUnionTypeNode(node)) return node.types.every((member) => isPlain(cx, member));
  if (ts.isArrayTypeNode(node)) return isPlain(cx, node.elementType);
  if (ts.isParenthesizedTypeNode(node)) return isPlain(cx, node.type);
  if (!ts.isTypeReferenceNode(node)) return ts.isLiteralTypeNode(node) || ts.isToken(node);
  const symbol = symbolAt(cx, node.typeName);
  const isNominal =
    !symbol ||
    !!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Enum)) ||
    declarationsOf(symbol).some(isPlatformNode);
  return isNominal && (node.typeArguments ?? []).every((each) => isPlain(cx, each));
}

export function checkedTypeOf({ cx }: Nest, node: ts.TypeNode): ts.Type {
  if (!isPlain(cx, node)) cx.transitive = true;
  return cx.checker.getTypeFromTypeNode(node);
}

/** Of a field, a getter or a parameter, by its annotation or else by its initializer. */
export function typeOfDeclaration(nest: Nest, declaration: ts.Declaration): DeclaredType {
  const node = typeNodeOf(declaration);
  if (node) return declaredTypeOf(nest, checkedTypeOf(nest, node));
  nest.cx.transitive = true;
  return declaredTypeOf(nest, nest.cx.checker.getTypeAtLocation(declaration));
}

/** What is left under all levels of arrays. */
export function innermost(type: DeclaredType): { items: DeclaredType; depth: number } {
  if (type.kind !== "array") return { items: type, depth: 0 };
  const { items, depth } = innermost(type.items);
  return { items, depth: depth + 1 };
}
