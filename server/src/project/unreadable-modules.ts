import { ts } from "./compiler";
import type { Files } from "./files";
import { packageNameOf } from "./manifests";
import type { Packages } from "./packages";
import { folderOf, foldersUpFrom, joinPath } from "./paths";

/** Yarn writes one of these in place of `node_modules`. They are programs, so only their presence is looked at. */
export const PNP_FILES = [".pnp.cjs", ".pnp.js"];

export const PNP_CAUSE =
  "Schemascope can't read packages that Yarn's Plug'n'Play installs. Set `nodeLinker: node-modules` in .yarnrc.yml and install again";

export function usesPlugAndPlay(files: Files, folder: string): boolean {
  return [...foldersUpFrom(folder)].some((each) => PNP_FILES.some((name) => files.isFile(joinPath(each, name))));
}

/** `declare module "*.vue";` has no body, and the compiler takes every name imported from it for `any`. */
export function isBodilessModule(symbol: ts.Symbol): boolean {
  const declaration = symbol.valueDeclaration;
  return !!declaration && ts.isModuleDeclaration(declaration) && !declaration.body;
}

/** The import that a name stands for. The checker won't lead to one that a `declare module "*.vue"` makes no type. */
export function aliasAt(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const symbol = checker.getSymbolAtLocation(name);
  if (symbol?.declarations?.length || !ts.isIdentifier(name)) return symbol;
  return checker.resolveName(name.text, name, ts.SymbolFlags.Alias, true);
}

/** The last module on the way of an imported name through re-exports. */
function lastModule(checker: ts.TypeChecker, name: ts.Node, first: ts.Node): ts.Node {
  let module = first;
  const seen = new Set<ts.Symbol>();
  let symbol = aliasAt(checker, name);
  while (symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol)) {
    seen.add(symbol);
    const statement = ts.findAncestor(
      symbol.declarations?.[0],
      (node) => ts.isImportDeclaration(node) || ts.isExportDeclaration(node),
    );
    module = statement?.moduleSpecifier ?? module;
    symbol = checker.getImmediateAliasedSymbol(symbol);
  }
  return module;
}

/** Why `name` can't be read from `module`, if the cause is a limit of ours. A sentence without its full stop. */
export function whyUnreadable(
  { files, packages }: { files: Files; packages: Packages },
  checker: ts.TypeChecker,
  name: ts.Node,
  module: ts.Node,
): string | undefined {
  const last = lastModule(checker, name, module);
  if (!ts.isStringLiteralLike(last)) return undefined;
  const target = checker.getSymbolAtLocation(last);
  // `./store.svelte` may well mean `store.svelte.ts`.
  if (target?.declarations?.some(ts.isSourceFile)) return undefined;
  const extension = /\.(vue|svelte)$/.exec(last.text)?.[0];
  if (extension)
    return `it comes from ${last.getText()}, and Schemascope doesn't read ${extension} files. Move the type to a .ts file`;
  const from = folderOf(last.getSourceFile().fileName);
  const wanted = packageNameOf(last.text);
  if (target || !wanted || !usesPlugAndPlay(files, from)) return undefined;
  if (packages.workspace.installed(wanted, from) ?? packages.workspace.linkTarget(wanted, from)) return undefined;
  return `it comes from ${last.getText()}, and ${PNP_CAUSE}`;
}
