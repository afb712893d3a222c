import { remember } from "../model/collections";
import { attachedDocs, isJavaScript, isLibFile, ts } from "../project/compiler";
import { isLibraryFile } from "../project/paths";

export type TypeDeclaration =
  ts.InterfaceDeclaration | ts.ClassDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration | ts.JSDocTypedefTag;

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isJSDocTypedefTag(node)
  );
}

/** A symbol may be a value or a namespace too, and those declarations say nothing of its type. */
export function declarationsOf(symbol: ts.Symbol): TypeDeclaration[] {
  return symbol.declarations?.filter(isTypeDeclaration) ?? [];
}

export function isAlias(symbol: ts.Symbol): boolean {
  return (symbol.flags & ts.SymbolFlags.TypeAlias) !== 0;
}

export function bodyOf(alias: ts.Symbol): ts.TypeNode | undefined {
  const [declaration] = declarationsOf(alias);
  if (declaration && ts.isJSDocTypedefTag(declaration)) return declaration.typeExpression;
  return declaration && ts.isTypeAliasDeclaration(declaration) ? declaration.type : undefined;
}

export function parametersOf(symbol: ts.Symbol): readonly ts.TypeParameterDeclaration[] {
  const [first] = declarationsOf(symbol);
  return !first || ts.isEnumDeclaration(first) ? [] : ts.getEffectiveTypeParameterDeclarations(first);
}

export function nameOf(declaration: TypeDeclaration): string {
  return declaration.name?.text ?? "default";
}

/** Part of TypeScript's own library, or of the types of a runtime. */
export function isPlatformNode(node: ts.Node): boolean {
  const { fileName } = node.getSourceFile();
  return isLibFile(fileName) || /\/node_modules\/(@types\/(node|web|bun|deno)|undici-types|bun-types)\//.test(fileName);
}

export function isLibraryNode(node: ts.Node): boolean {
  return isLibraryFile(node.getSourceFile().fileName);
}

/** A member's name, unless it takes the checker to tell. */
export function plainNameOf({ name }: ts.NamedDeclaration): string | undefined {
  const isPlain = name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name));
  return isPlain ? name.text : undefined;
}

export function annotationOf(declaration: ts.Node): ts.TypeNode | undefined {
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
export function typesIn(source: ts.SourceFile): ReadonlyMap<string, TypeDeclaration> {
  return remember(indexes, source, () => {
    const index = new Map<string, TypeDeclaration>();
    const visit = (node: ts.Node): void => {
      for (const doc of attachedDocs(node)) doc.tags?.forEach(visit);
      if (isTypeDeclaration(node)) remember(index, pathOf(node).join("."), () => node);
      else if (ts.isModuleDeclaration(node) || ts.isModuleBlock(node)) ts.forEachChild(node, visit);
    };
    ts.forEachChild(source, visit);
    return index;
  });
}
