import { ts } from "../project/compiler";

/** The parts of the checker that we need and its public types leave out. `test/engine` fails if one of them goes. */
interface Internals {
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): Transient;
  getUnionType(types: readonly ts.Type[]): ts.Type;
}

export type Checker = ts.TypeChecker & Internals;

interface Transient extends ts.Symbol {
  links: {
    type?: ts.Type;
    target?: ts.Symbol;
    mapper?: { kind: typeof ARRAY_MAPPER; sources: readonly ts.Type[]; targets: readonly ts.Type[] };
    keyType?: ts.Type;
    mappedType?: ts.Type & { declaration: ts.MappedTypeNode };
  };
}

const ARRAY_MAPPER = 1;
const INSTANTIATED = 1;

/** Replaces type parameters. The checker offers this only for the type of a symbol, so we make one. */
export function instantiate(checker: Checker, type: ts.Type, sources: ts.Type[], targets: ts.Type[]): ts.Type {
  const generic = checker.createSymbol(ts.SymbolFlags.Property, "generic");
  generic.links.type = type;
  const instance = checker.createSymbol(ts.SymbolFlags.Property, "instance", INSTANTIATED);
  instance.links.target = generic;
  instance.links.mapper = { kind: ARRAY_MAPPER, sources, targets };
  return checker.getTypeOfSymbol(instance);
}

/** For a property that a mapped type made: that type's syntax, and the key that it was made from. */
export function mappingOf(property: ts.Symbol): { node: ts.MappedTypeNode; key: ts.Type } | undefined {
  const { mappedType, keyType } = (property as Partial<Transient>).links ?? {};
  return mappedType && keyType && { node: mappedType.declaration, key: keyType };
}

export function symbolOf(checker: Checker, declaration: ts.Node): ts.Symbol {
  return checker.getMergedSymbol((declaration as ts.Node & { symbol: ts.Symbol }).symbol);
}

/** The `any` that stands in for a type that the checker couldn't work out. */
export function isErrorType(type: ts.Type): boolean {
  const name = (type as ts.Type & { intrinsicName?: string }).intrinsicName;
  return name === "error" || name === "unresolved";
}

/** A union's members as they were written, with its aliases and enums still whole. */
export function writtenMembers(union: ts.UnionType): readonly ts.Type[] {
  const { origin } = union as ts.UnionType & { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : union.types;
}

export function objectFlagsOf(type: ts.Type): ts.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : ts.ObjectFlags.None;
}

let expression: ts.Node | undefined;

/** The checker gives up after five million instantiations, and counts afresh only when it checks an expression. */
export function resetInstantiationCount(checker: Checker): void {
  expression ??= ts.createSourceFile("zero.ts", "0", ts.ScriptTarget.ESNext, true).statements[0]!.getChildAt(0);
  checker.getTypeAtLocation(expression);
}
