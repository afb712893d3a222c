// The types that a file declares or exports.
import type { NameInfo } from "../../model/name-info";
import { ts } from "../../project/compiler";
import { moduleSymbolOf, symbolOf } from "../../project/internals";
import { isJavaScript } from "../../project/syntax";
import { declarationsOf, typesIn } from "../compiler/declarations";
import type { Context } from "../context";
import { identityOfSymbol, nameInfoOf } from "../types/identities";
import { targetOf } from "../types/resolve";

function moduleOf(cx: Context, sourceFile: ts.SourceFile): ts.Symbol | undefined {
  return moduleSymbolOf(sourceFile) ? symbolOf(cx.checker, sourceFile) : undefined;
}

export function declaredIn(cx: Context, sourceFile: ts.SourceFile): ts.Symbol[] {
  return Array.from(typesIn(sourceFile).values(), (declaration) => symbolOf(cx.checker, declaration));
}

function exportsOf(cx: Context, module: ts.Symbol): ts.Symbol[] {
  return cx.checker.getExportsOfModule(module).flatMap((symbol) => targetOf(cx, symbol) ?? []);
}

export function exportedTypes(cx: Context, sourceFile: ts.SourceFile, which: "own" | "all"): ts.Symbol[] {
  // A script exports nothing, and declares everything for all to see.
  if (!moduleOf(cx, sourceFile)) return which === "all" || isJavaScript(sourceFile) ? declaredIn(cx, sourceFile) : [];
  return exportedSymbols(cx, sourceFile, which).filter((symbol) => declarationsOf(symbol).length > 0);
}

/** Types and values, with those of the namespaces among them. */
export function exportedSymbols(cx: Context, sourceFile: ts.SourceFile, which: "own" | "all"): ts.Symbol[] {
  const module = moduleOf(cx, sourceFile);
  if (!module) return [];
  const isOwn = (symbol: ts.Symbol): boolean =>
    !!symbol.declarations?.some((each) => each.getSourceFile() === sourceFile);
  // Following a re-export would load another file, only to find that the type is that one's.
  const isReexport = (symbol: ts.Symbol): boolean =>
    !!symbol.declarations?.every((each) => ts.findAncestor(each, ts.isExportDeclaration)?.moduleSpecifier);
  const found = new Set([module]);
  for (const symbol of found) {
    if (!(symbol.flags & ts.SymbolFlags.Module)) continue;
    const members =
      which === "all"
        ? exportsOf(cx, symbol)
        : [...(symbol.exports?.values() ?? [])]
            .filter((each) => !isReexport(each))
            .flatMap((each) => targetOf(cx, each) ?? [])
            .filter(isOwn);
    for (const member of members) found.add(member);
  }
  return [...found];
}

/** The type that a file exports under a qualified name, or else declares under it. */
export function typeNamed(cx: Context, sourceFile: ts.SourceFile, name: string): ts.Symbol | undefined {
  const declared = typesIn(sourceFile).get(name);
  if (declared) return symbolOf(cx.checker, declared);
  const member = (owner: ts.Symbol | undefined, key: string): ts.Symbol | undefined =>
    owner && owner.flags & ts.SymbolFlags.Module
      ? targetOf(cx, cx.checker.tryGetMemberInModuleExports(key, owner), ts.SymbolFlags.Type | ts.SymbolFlags.Namespace)
      : undefined;
  const module = moduleOf(cx, sourceFile);
  const path = name.split(".");
  // With `export = Stripe` or `export default Stripe`, users still write `Stripe.Invoice`.
  const found =
    path.reduce(member, module) ??
    (path.length > 1
      ? (path.slice(1).reduce(member, member(module, "default")) ?? path.slice(1).reduce(member, module))
      : undefined);
  return found && declarationsOf(found).length > 0 ? found : undefined;
}

export function nameInfosIn(cx: Context, sourceFile: ts.SourceFile): NameInfo[] {
  cx.begin();
  return declaredIn(cx, sourceFile)
    .flatMap((symbol) => identityOfSymbol(cx, symbol) ?? [])
    .filter(({ file }) => file === sourceFile.fileName)
    .map((identity) => nameInfoOf(cx, identity));
}
