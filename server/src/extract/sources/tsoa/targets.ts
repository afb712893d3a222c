// Finds the declarations that tsoa takes a name to mean, and what it calls them.
import { isOneOf, remember } from "../../../model/collections";
import type { NameInfo } from "../../../model/name-info";
import type { Identity } from "../../../model/identity";
import { ts } from "../../../project/compiler";
import { syntheticSymbolOf } from "../../../project/internals";
import { packageNameOf } from "../../../project/manifests";
import { baseName, folderOf, isLibraryFile } from "../../../project/paths";
import { isLibraryNode, originOf, pathOf, plainNameOf } from "../../compiler/declarations";
import { specifierOf } from "../../compiler/missing-imports";
import type { Context } from "../../context";
import { identityOfSymbol, moduleIdentity } from "../../types/identities";
import { unresolved } from "../../types/resolve";
import { hasTag } from "./comments";
import { componentName } from "./component-name";
import { isUnloaded } from "./global-files";
import { type Reading, isSynthetic, quoted } from "./reading";

export type Declaration =
  ts.InterfaceDeclaration | ts.ClassDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration | ts.EnumMember;

export interface Target {
  declarations: [Declaration, ...Declaration[]];
  /** As it is spelt at the use, after the namespaces around the declaration. */
  name: string;
  identity: Identity;
  /** Its identity alone says what to read, and what to call it. */
  isPlain: boolean;
}

/** The parts of the compiler's library that tsoa's program has: its defaults, and what Node's types ask for. */
const LOADED_LIBRARY = /^lib\.(es5|es201[5-9]|es2020|dom|decorators|scripthost)\./;

function isDeclaration(node: ts.Node): node is Declaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isEnumMember(node)
  );
}

export function partsOfName(name: ts.EntityName): string[] {
  return ts.isIdentifier(name) ? [name.text] : [...partsOfName(name.left), name.right.text];
}

export function symbolNamed(cx: Context, name: ts.EntityName): ts.Symbol | undefined {
  const { checker } = cx;
  let first = name;
  while (!ts.isIdentifier(first)) first = first.left;
  if (!isSynthetic(first)) cx.readIdentifier(first);
  const symbol = isSynthetic(name) ? syntheticSymbolOf(name) : checker.getSymbolAtLocation(name);
  if (symbol) return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return ts.isIdentifier(name) ? undefined : symbolNamed(cx, name.left)?.exports?.get(name.right.escapedText);
}

function namespacesAround(declaration: Declaration): string[] {
  const names: string[] = [];
  for (let outer: ts.Node = declaration.parent; !ts.isSourceFile(outer) && !ts.isBlock(outer); outer = outer.parent)
    if (ts.isModuleDeclaration(outer) && outer.name.text !== "global") names.unshift(outer.name.text);
  return names;
}

function pathTo(declaration: Declaration): string[] {
  return ts.isEnumMember(declaration)
    ? [...pathOf(declaration.parent), declaration.name.getText()]
    : pathOf(declaration);
}

/** Of several declarations tsoa drops the compiler's, and prefers one that is marked `@tsoaModel`. */
function chosenAmong(reading: Reading, all: Declaration[], at: ts.Node): Declaration[] {
  const isCompilers = (each: ts.Node): boolean => originOf(each) === "compiler";
  const loaded = all.filter(
    (each) => !isCompilers(each) || LOADED_LIBRARY.test(baseName(each.getSourceFile().fileName)),
  );
  if (loaded.length === 1) return loaded;
  const own = loaded.filter((each) => !isCompilers(each));
  const marked = own.filter((each) => hasTag(each, "tsoaModel"));
  if (marked.length > 1) reading.stop(at, "only one declaration of a type may be marked `@tsoaModel`.");
  return marked.length > 0 ? marked : own;
}

/** `spelt` is the name at the use. Without a target, the reason has been reported. */
export function targetOf(
  reading: Reading,
  symbol: ts.Symbol,
  spelt: readonly string[],
  at: ts.Node,
): Target | undefined {
  const { cx } = reading;
  const text = `\`${spelt.join(".")}\``;
  const all = symbol.declarations?.filter(isDeclaration) ?? [];
  for (const each of symbol.declarations ?? []) cx.readText(each);
  const wanted = symbol.name === "default" ? spelt.at(-1) : symbol.name;
  const named = all.filter(({ name }) => name?.getText() === wanted);
  const loaded = named.filter((each) => !isUnloaded(cx, each));
  const [first, ...others] = chosenAmong(reading, loaded.length > 0 ? loaded : named, at);
  if (!first) {
    let cause = `it can't describe the built-in type ${text}. Use an array, a \`Record\` or an interface of your own.`;
    if (isOneOf(symbol.name, "Date", "Array", "Promise", "String"))
      cause = `it can't use ${text} as a type argument or a base. Give the type an alias, and use that.`;
    else if (symbol.flags & ts.SymbolFlags.TypeParameter)
      cause = `it loses track of the type parameter ${text} when that is passed on like this. Pass it as it is, to a parameter of the same name.`;
    else if (all.length === 0) cause = `it can't use the value ${text} as a type. Write the type out.`;
    else if (named.length === 0) cause = `it finds ${text} only under the name in its declaration.`;
    return void reading.stop(at, cause);
  }
  const own = spelt.slice(ts.isEnumMember(first) ? -2 : -1);
  const name = [...namespacesAround(first), ...own].join(".");
  const known = ts.isEnumMember(first) ? undefined : identityOfSymbol(cx, symbol);
  const identity = known ?? moduleIdentity(cx, first.getSourceFile().fileName, pathTo(first));
  return { declarations: [first, ...others], name, identity, isPlain: !!known && own[0] === plainNameOf(first) };
}

export function nameInfoFor(cx: Context, { declarations: [first], name, identity, isPlain }: Target): NameInfo {
  const changedBy = isPlain && !identity.library ? "renaming" : undefined;
  return {
    identity,
    span: cx.spanOf(first.name ?? first),
    framework: { generator: "tsoa", name: componentName(name), changedBy, stopsAtClash: true },
    parameters: [],
    args: [],
  };
}

/** tsoa doesn't read the tsconfig, so it can't follow an import that only `paths` or `baseUrl` there explains. */
function checkImport(reading: Reading, name: ts.EntityName): void {
  const { checker, settings, program } = reading.cx;
  const { paths, baseUrl } = program.ownOptions as { paths?: object; baseUrl?: string };
  if (reading.settings.mapsImports || (!paths && !baseUrl) || isLibraryNode(name) || reading.isBuilt(name)) return;
  let first = name;
  while (!ts.isIdentifier(first)) first = first.left;
  const specifier = specifierOf(checker.getSymbolAtLocation(first)?.declarations?.[0]);
  const file = specifier && !/^[.#]/.test(specifier.text) ? program.resolveImport(specifier) : undefined;
  const isOwn =
    file &&
    !isLibraryFile(file) &&
    settings.packages.around(folderOf(file)) === settings.packages.around(settings.folder);
  if (!isOwn || packageNameOf(specifier!.text) === (settings.packages.around(settings.folder)?.name ?? "")) return;
  const cause = `it doesn't read the tsconfig, so it can't find \`${specifier!.text}\`. Repeat \`baseUrl\` and \`paths\` under \`compilerOptions\` in its settings.`;
  reading.stop(name, cause);
}

function checkGlobal(reading: Reading, name: ts.EntityName, { declarations: [first] }: Target): void {
  if (!isUnloaded(reading.cx, first) || isUnloaded(reading.cx, name)) return;
  const file = baseName(first.getSourceFile().fileName);
  const cause = `it doesn't read the tsconfig, so it never loads ${file}, which declares ${quoted(name)}. Name that file in a \`/// <reference path>\`.`;
  reading.stop(name, cause);
}

/** Also notes the name, since tsoa stops at a namesake of any type that it meets. */
export function targetNamed(reading: Reading, name: ts.Node, at: ts.Node): Target | undefined {
  const { cx } = reading;
  if (!ts.isEntityName(name))
    return void reading.stop(at, `it needs a plain name for a base, and not ${quoted(name)}.`);
  const symbol = symbolNamed(cx, name);
  if (!symbol?.declarations?.length) {
    const message = `Can't find the type ${quoted(name)}.`;
    const isWritten = reading.place(name, at) === name;
    return void reading.fault(
      isWritten ? unresolved(cx, name).fault : { kind: "fault", code: "unresolved-type", message, span: cx.spanOf(at) },
    );
  }
  if (reading.place(name, at) === name) checkImport(reading, name);
  const target = targetOf(reading, symbol, partsOfName(name), at);
  if (target) {
    if (reading.place(name, at) === name) checkGlobal(reading, name, target);
    // Where a library's type or an import's alias has the name, only the use is the user's to change.
    const isAtUse = target.identity.library || !target.isPlain;
    remember(reading.named, `${target.name} ${target.identity.id}`, () => ({
      ...nameInfoFor(cx, target),
      ...(isAtUse && { span: cx.spanOf(at) }),
    }));
  }
  return target;
}
