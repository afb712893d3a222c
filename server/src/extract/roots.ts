import { type Claim, type Listing, type Title, WHOLE_FILE, declarationKey } from "../model/component";
import type { Problem } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import { isJavaScript, messageOf, syntaxErrorsOf, ts } from "../project/compiler";
import { baseName } from "../project/paths";
import { mayHaveRootTags } from "../project/summary";
import type { Context } from "./context";
import { declarationsOf, lacksArguments, parametersOf, typesIn } from "./declarations";
import { typeDocOf } from "./docs";
import { identityOfSymbol, titleOf } from "./identities";
import { symbolOf } from "./internals";
import { membersOfNamed } from "./members";
import { targetOf } from "./resolve";
import { named } from "./source";

/** Which of a file's types are wanted. */
export interface Wanted {
  tagged: boolean;
  /** `own`: those that it declares. `all`: those that it re-exports too. */
  exports?: "own" | "all";
}

function moduleOf(cx: Context, source: ts.SourceFile): ts.Symbol | undefined {
  return "symbol" in source && source.symbol ? symbolOf(cx.checker, source) : undefined;
}

function declaredIn(cx: Context, source: ts.SourceFile): ts.Symbol[] {
  return Array.from(typesIn(source).values(), (declaration) => symbolOf(cx.checker, declaration));
}

function exportsOf(cx: Context, module: ts.Symbol): ts.Symbol[] {
  return cx.checker.getExportsOfModule(module).flatMap((symbol) => targetOf(cx, symbol) ?? []);
}

/** With those of the namespaces among them. */
function exportedTypes(cx: Context, source: ts.SourceFile, which: "own" | "all"): ts.Symbol[] {
  const module = moduleOf(cx, source);
  // A script exports nothing, and declares everything for all to see.
  if (!module) return which === "all" || isJavaScript(source) ? declaredIn(cx, source) : [];
  const isOwn = (symbol: ts.Symbol): boolean => !!symbol.declarations?.some((each) => each.getSourceFile() === source);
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
  return [...found].filter((symbol) => declarationsOf(symbol).length > 0);
}

/** An unclosed brace, comment or string takes the declarations after it out of the file's exports. */
function swallowed(source: ts.SourceFile): Problem[] {
  const [error] = syntaxErrorsOf(source);
  if (!error) return [];
  const names = source.text.matchAll(
    /^export\s+(?:declare\s+|abstract\s+|const\s+)*(?:interface|type|class|enum)\s+([\p{ID_Continue}$]+)/gmu,
  );
  const lost = [...names].find(([, name]) => !typesIn(source).has(name!));
  if (!lost) return [];
  const end = lost.index + lost[0].length;
  const line = source.getLineAndCharacterOfPosition(error.start).line + 1;
  const message = `\`${lost[1]}\` can't be read because of a syntax error on line ${line}: ${messageOf(error)}`;
  return [{ code: "unresolved-type", message, span: { file: source.fileName, start: end - lost[1]!.length, end } }];
}

export function unreadable(file: string, problem: string | undefined): Listing {
  const message = `${baseName(file)} can't be read: ${problem ?? "it nests too deeply for the compiler"}.`;
  const code = problem?.includes("refused") ? "unresolved-type" : "too-complex";
  return { claims: [], problems: [{ code, message, span: { file, start: 0, end: 0 } }], reads: wholeFile(file) };
}

export function wholeFile(file: string): Listing["reads"] {
  return { keys: new Set([declarationKey(file, WHOLE_FILE)]), deep: false };
}

/** A class that has members, and none that JSON writes. One with no member at all may be meant as an empty message. */
function isDataless(cx: Context, symbol: ts.Symbol): boolean {
  if (!(symbol.flags & ts.SymbolFlags.Class)) return false;
  const { fields, indexes, complete, partial, omitted, statics } = membersOfNamed(cx, named(symbol));
  return complete && !partial && fields.size + indexes.length === 0 && (omitted || statics);
}

/** It has methods, so it is no automatic root. Telling that here spares loading the libraries that its fields mention. */
function isService(cx: Context, symbol: ts.Symbol, identity: Identity): boolean {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return false;
  if (typeDocOf(cx, symbol).notes.asType || cx.scope.overrides.find(identity)) return false;
  const { methods, otherBases } = membersOfNamed(cx, named(symbol));
  return methods && otherBases.length === 0;
}

export function listRoots(cx: Context, source: ts.SourceFile, wanted: Wanted): Listing {
  cx.begin();
  const claims: Claim[] = [];
  const hasTags = mayHaveRootTags(source.text);
  const problems = wanted.exports || hasTags ? swallowed(source) : [];
  const claim = (symbol: ts.Symbol, by: Claim["by"]): void => {
    const identity = identityOfSymbol(cx, symbol);
    if (!identity || (by === "default" && isService(cx, symbol, identity))) return;
    claims.push(by === "default" && isDataless(cx, symbol) ? { identity, by, dataless: true } : { identity, by });
  };
  for (const symbol of wanted.tagged && hasTags ? declaredIn(cx, source) : []) {
    const { root, route, notes } = typeDocOf(cx, symbol);
    // A type whose `@operation` is misspelt must be in the document for that to be reported.
    const meansRoute = route ?? notes.problems?.find(({ message }) => /^(The method|`@operation`)/.test(message));
    if (!root && !meansRoute) continue;
    if (!lacksArguments(symbol)) claim(symbol, root ? "tag" : "operation");
    else {
      const [declaration] = declarationsOf(symbol);
      const message = `A generic can't be a root, since it has no schema until it is given arguments. Tag an alias such as \`type X = ${symbol.name}<…>\`.`;
      problems.push({ code: "tag-invalid", message, span: cx.spanOf(declaration!.name ?? declaration!) });
    }
  }
  for (const symbol of wanted.exports ? exportedTypes(cx, source, wanted.exports) : []) {
    if (wanted.exports === "all" ? !lacksArguments(symbol) : parametersOf(symbol).length === 0)
      claim(symbol, wanted.exports === "all" ? "glob" : "default");
  }
  return {
    claims,
    problems,
    reads: { keys: new Set([...cx.reads.keys, declarationKey(source.fileName, WHOLE_FILE)]), deep: false },
  };
}

/** The type that a file exports under a qualified name, or else declares under it. */
export function typeNamed(cx: Context, source: ts.SourceFile, name: string): ts.Symbol | undefined {
  const declared = typesIn(source).get(name);
  if (declared) return symbolOf(cx.checker, declared);
  const member = (owner: ts.Symbol | undefined, key: string): ts.Symbol | undefined =>
    owner && owner.flags & ts.SymbolFlags.Module
      ? targetOf(cx, cx.checker.tryGetMemberInModuleExports(key, owner), ts.SymbolFlags.Type | ts.SymbolFlags.Namespace)
      : undefined;
  const module = moduleOf(cx, source);
  const path = name.split(".");
  // With `export = Stripe` or `export default Stripe`, users still write `Stripe.Invoice`.
  const found =
    path.reduce(member, module) ??
    (path.length > 1
      ? (path.slice(1).reduce(member, member(module, "default")) ?? path.slice(1).reduce(member, module))
      : undefined);
  return found && declarationsOf(found).length > 0 ? found : undefined;
}

export function titlesIn(cx: Context, source: ts.SourceFile): Title[] {
  cx.begin();
  return declaredIn(cx, source)
    .flatMap((symbol) => identityOfSymbol(cx, symbol) ?? [])
    .filter(({ file }) => file === source.fileName)
    .map((identity) => titleOf(cx, identity));
}
