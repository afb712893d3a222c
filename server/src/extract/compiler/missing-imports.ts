import { isBuiltin } from "node:module";
import type { Missing } from "../../model/missing";
import { ts } from "../../project/compiler";
import { packageNameOf } from "../../project/manifests";
import { folderOf, joinPath } from "../../project/paths";
import { descend } from "../../project/syntax";
import { whyUnreadable } from "../../project/unreadable-modules";
import type { Context } from "../context";
import { isPlatformNode } from "./declarations";

const SCRIPT_ENDINGS = ["", ".js", ".jsx", ".mjs", ".cjs", "/index.js"];
const MOST_DECLARATIONS = 200;

export function specifierOf(declaration: ts.Node | undefined): ts.StringLiteralLike | undefined {
  const statement = ts.findAncestor(declaration, ts.isStatement);
  let specifier: ts.Node | undefined;
  if (statement && (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)))
    specifier = statement.moduleSpecifier;
  else if (statement && ts.isImportEqualsDeclaration(statement))
    specifier = ts.isExternalModuleReference(statement.moduleReference)
      ? statement.moduleReference.expression
      : undefined;
  return specifier && ts.isStringLiteralLike(specifier) ? specifier : undefined;
}

/** The first `export * from` in or behind a module that leads nowhere. */
function brokenStarIn(cx: Context, module: ts.Symbol): ts.StringLiteralLike | undefined {
  const modules = new Set([module]);
  for (const { exports } of modules) {
    for (const star of exports?.get(ts.InternalSymbolName.ExportStar)?.declarations ?? []) {
      const specifier = specifierOf(star);
      const next = specifier && cx.checker.getSymbolAtLocation(specifier);
      if (!next) return specifier;
      modules.add(next);
    }
  }
  return undefined;
}

/** The specifier at which an import's way to its declaration ends, through any re-exports. */
export function lastSpecifierOf(cx: Context, start: ts.Symbol | undefined): ts.StringLiteralLike | undefined {
  const seen = new Set<ts.Symbol>();
  let last: ts.StringLiteralLike | undefined;
  for (let symbol = start; symbol && symbol.flags & ts.SymbolFlags.Alias && !seen.has(symbol);) {
    seen.add(symbol);
    last = specifierOf(symbol.declarations?.[0]) ?? last;
    symbol = cx.checker.getImmediateAliasedSymbol(symbol);
  }
  const module = last && cx.checker.getSymbolAtLocation(last);
  return (module && brokenStarIn(cx, module)) ?? last;
}

/** Whether the tsconfig makes a specifier that looks like a package's mean a file of the project. */
function isPathAlias(cx: Context, module: string, head: string): boolean {
  const { paths = {}, baseUrl } = cx.program.options as { paths?: object; baseUrl?: string };
  const matches = (pattern: string): boolean => {
    const [prefix = "", suffix] = pattern.split("*");
    return suffix === undefined ? module === prefix : prefix !== "" && module.startsWith(prefix);
  };
  return Object.keys(paths).some(matches) || (!!baseUrl && cx.settings.files.isFolder(joinPath(baseUrl, head)));
}

function isInstalled({ settings: { packages } }: Context, name: string, folder: string): boolean {
  const names = [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`];
  return names.some(
    (each) => packages.workspace.installed(each, folder) ?? packages.workspace.linkTarget(each, folder),
  );
}

/** Why `name` can't be had from the module that `specifier` names. */
export function missingAt(cx: Context, name: ts.Node, specifier: ts.StringLiteralLike): Missing {
  const module = specifier.text;
  const wanted = isBuiltin(module) ? "@types/node" : packageNameOf(module);
  const reason = whyUnreadable(cx.settings, cx.checker, name, specifier);
  if (reason) return { kind: "unreadable", module, package: wanted, reason };
  if (cx.checker.getSymbolAtLocation(specifier)) return { kind: "export", module };
  const folder = folderOf(specifier.getSourceFile().fileName);
  if (module.startsWith(".")) {
    const isScript = (path: string): boolean => /\.[cm]?jsx?$/.test(path) && cx.settings.files.isFile(path);
    const exists = SCRIPT_ENDINGS.some((ending) => isScript(joinPath(folder, module + ending)));
    return { kind: exists ? "script" : "file", module };
  }
  if (!wanted || isPathAlias(cx, module, wanted) || cx.settings.packages.around(folder)?.name === wanted)
    return { kind: "file", module };
  if (!isInstalled(cx, wanted, folder)) return { kind: "package", module, package: wanted };
  return isBuiltin(module) ? { kind: "node-types", module } : { kind: "types", module, package: wanted };
}

/** The name of an import that leads nowhere, among all that `start` is worked out from: values as well as types. */
export function brokenImportBehind(cx: Context, start: ts.Node): ts.Identifier | undefined {
  const parts = new Set([start]);
  let found: ts.Identifier | undefined;
  for (const part of parts) {
    descend(part, (node) => {
      if (found || !ts.isIdentifier(node)) return !found;
      const symbol = cx.checker.getSymbolAtLocation(node);
      const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? cx.checker.getAliasedSymbol(symbol) : symbol;
      if (!target?.declarations?.length && lastSpecifierOf(cx, symbol)) found = node;
      for (const declaration of target?.declarations ?? []) {
        const isWanted = !ts.isSourceFile(declaration) && !isPlatformNode(declaration);
        if (isWanted && parts.size < MOST_DECLARATIONS) parts.add(declaration);
      }
      return false;
    });
    if (found) break;
  }
  return found;
}
