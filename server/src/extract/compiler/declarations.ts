import { remember } from "../../model/collections";
import { isLibFile, ts } from "../../project/compiler";
import { attachedDocs } from "../../project/internals";
import { isLibraryFile } from "../../project/paths";
import { type TypeDeclaration, isJavaScript, isTypeDeclaration } from "../../project/syntax";

/** A symbol may be a value or a namespace too, and those declarations say nothing of its type. */
export function declarationsOf(symbol: ts.Symbol): readonly TypeDeclaration[] {
  const all = symbol.declarations ?? [];
  return all.every(isTypeDeclaration) ? all : all.filter(isTypeDeclaration);
}

export function isAlias(symbol: ts.Symbol): boolean {
  return (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
}

export function bodyOf(alias: ts.Symbol): ts.TypeNode | undefined {
  const [declaration] = declarationsOf(alias);
  if (declaration && ts.isJSDocTypedefTag(declaration)) return declaration.typeExpression;
  return declaration && ts.isTypeAliasDeclaration(declaration) ? declaration.type : undefined;
}

const NO_PARAMETERS: readonly ts.TypeParameterDeclaration[] = [];

export function parametersOf(symbol: ts.Symbol): readonly ts.TypeParameterDeclaration[] {
  const first = declarationsOf(symbol)[0];
  if (!first || ts.isEnumDeclaration(first)) return NO_PARAMETERS;
  if (isJavaScript(first)) return ts.getEffectiveTypeParameterDeclarations(first);
  const own = (first as ts.InterfaceDeclaration).typeParameters ?? NO_PARAMETERS;
  if (own.length === 0 || symbol.declarations!.length === 1) return own;
  // Any of a merged type's declarations may give a parameter its default.
  const all = declarationsOf(symbol).map((each) => (each as ts.InterfaceDeclaration).typeParameters ?? NO_PARAMETERS);
  const longest = all.reduce((most, each) => (each.length > most.length ? each : most));
  return longest.map((parameter, index) => all.find((each) => each[index]?.default)?.[index] ?? parameter);
}

/** Whether `given` type arguments leave a parameter that has no default. */
export function lacksArguments(symbol: ts.Symbol, given = 0): boolean {
  return parametersOf(symbol).some((parameter, index) => index >= given && !parameter.default);
}

export function nameOf(declaration: TypeDeclaration): string {
  return declaration.name?.text ?? "default";
}

/** `compiler` is TypeScript's own library, and `runtime` the types of Node and its like. */
export type Origin = "user" | "library" | "runtime" | "compiler";

const origins = new WeakMap<ts.SourceFile, Origin>();

function classify(file: string): Origin {
  if (isLibFile(file)) return "compiler";
  if (/\/node_modules\/(@types\/(node|web|bun|deno)|undici-types|bun-types)\//.test(file)) return "runtime";
  return isLibraryFile(file) ? "library" : "user";
}

export function originOf(node: ts.Node): Origin {
  const sourceFile = node.getSourceFile();
  let origin = origins.get(sourceFile);
  if (!origin) origins.set(sourceFile, (origin = classify(sourceFile.fileName)));
  return origin;
}

export function isPlatformNode(node: ts.Node): boolean {
  const origin = originOf(node);
  return origin === "compiler" || origin === "runtime";
}

export function isLibraryNode(node: ts.Node): boolean {
  return originOf(node) !== "user";
}

/** A member's name, unless it takes the checker to tell. */
export function plainNameOf({ name }: ts.NamedDeclaration): string | undefined {
  const isPlain = name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name));
  return isPlain ? name.text : undefined;
}

export function typeNodeOf(declaration: ts.Node): ts.TypeNode | undefined {
  if (ts.isJSDocPropertyLikeTag(declaration)) return declaration.typeExpression;
  if (isJavaScript(declaration)) return ts.getJSDocType(declaration);
  const isData =
    ts.isPropertySignature(declaration) ||
    ts.isPropertyDeclaration(declaration) ||
    ts.isParameter(declaration) ||
    ts.isVariableDeclaration(declaration) ||
    ts.isGetAccessor(declaration);
  return isData ? declaration.type : undefined;
}

/** The names that lead to a declaration. `declare global` and `declare module "x"` add none. */
export function pathOf(declaration: TypeDeclaration): string[] {
  const path = [nameOf(declaration)];
  if (ts.isJSDocTypedefTag(declaration)) return path;
  for (let outer: ts.Node = declaration.parent; !ts.isSourceFile(outer); outer = outer.parent) {
    if (ts.isModuleDeclaration(outer) && addsName(outer)) path.unshift(outer.name.text);
  }
  return path;
}

function addsName(module: ts.ModuleDeclaration): boolean {
  return ts.isIdentifier(module.name) && !(module.flags & ts.NodeFlags.GlobalAugmentation);
}

const indexes = new WeakMap<ts.SourceFile, Map<string, TypeDeclaration>>();

/** The types of a file that aren't local to a function, by qualified name. Of merged declarations, the first. */
export function typesIn(sourceFile: ts.SourceFile): ReadonlyMap<string, TypeDeclaration> {
  return remember(indexes, sourceFile, () => {
    const index = new Map<string, TypeDeclaration>();
    const visit = (node: ts.Node): void => {
      for (const doc of attachedDocs(node)) doc.tags?.forEach(visit);
      if (isTypeDeclaration(node)) remember(index, pathOf(node).join("."), () => node);
      else if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) ts.forEachChild(node, visit);
    };
    ts.forEachChild(sourceFile, visit);
    return index;
  });
}
