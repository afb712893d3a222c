// Tells whether a declaration is a root without listing the roots, so that a hover agrees with the finished document.
import { remember } from "../../model/collections";
import { WHOLE_FILE } from "../../model/component";
import type { Identity } from "../../model/identity";
import { type Spelling, matchScore } from "../../model/spelling";
import { ts } from "../../project/compiler";
import { exclusionOf, isAutomaticSource } from "../../project/exclusion";
import { symbolOf } from "../../project/internals";
import type { Summary } from "../../project/summary";
import { hasModifier } from "../../project/syntax";
import type { Context } from "../context";
import type { Overview } from "../facts";
import { typeAnnotationsOf } from "../sources/annotate";
import { identityOfSymbol } from "../types/identities";
import { exportedTypes } from "./exports";

/** Tests a file's text once for each version of it. */
function textTest(pattern: RegExp): (overview: Overview, file: string) => boolean {
  const answers = new WeakMap<Summary, boolean>();
  return ({ index, files }, file) => {
    const summary = index.get(file);
    return !!summary && remember(answers, summary, () => pattern.test(files.peek(file) ?? ""));
  };
}

const hasSchemaTag = textTest(/(\/\*\*|^[ \t]*\*)[^\n]*@schema(\s|\*\/)/m);
const hasExportList = textTest(/\bexport\s*(type\s*)?[*{]/);

function globbedBy({ plan }: Overview): string[] {
  return plan.selections?.flatMap(({ type, files }) => (type ? [] : files)) ?? [];
}

function isTagged(overview: Overview): boolean {
  return [...overview.plan.ownFiles].some(
    (file) => overview.index.get(file)?.hasRootTags && hasSchemaTag(overview, file),
  );
}

/** Whether an entry of `roots` names it. A name that a type has means a constant only after `typeof`. */
export function isChosenRoot(cx: Context, identity: Identity): boolean {
  const name = identity.path.at(-1)!;
  const declares = ({ index }: Overview, file: string): boolean => !!index.get(file)?.names.includes(name);
  const meansType = ({ module, kind }: Spelling): boolean =>
    !kind &&
    (module === undefined
      ? cx.ask(`declared ${name}`, (now) => [...now.plan.ownFiles].some((file) => declares(now, file)))
      : cx.ask(`declared ${identity.file}#${name}`, (now) => declares(now, identity.file)));
  return !!cx.settings.facts.overview.plan.selections?.some(
    ({ type }) => type && matchScore(type, identity) > 0 && !(identity.kind && meansType(type)),
  );
}

const listed = new WeakMap<Context, Map<string, Set<ts.Symbol>>>();

/** Whether the file exports the type by `export { … }` or `export *`. */
function lists(cx: Context, file: string, symbol: ts.Symbol, which: "own" | "all"): boolean {
  const sourceFile =
    cx.ask(`lists ${file}`, (overview) => hasExportList(overview, file)) && cx.program.getSourceFile(file);
  if (!sourceFile) return false;
  cx.readName(sourceFile, WHOLE_FILE);
  const byFile = remember(listed, cx, () => new Map<string, Set<ts.Symbol>>());
  return remember(byFile, file, () => new Set(exportedTypes(cx, sourceFile, which))).has(symbol);
}

/** For a type that holds plain data and has no type parameters. */
export function isRootType(cx: Context, declaration: ts.TypeAliasDeclaration): boolean {
  const { overview } = cx.settings.facts;
  const { plan } = overview;
  const symbol = symbolOf(cx.checker, declaration);
  const identity = identityOfSymbol(cx, symbol);
  if (!identity || exclusionOf(overview.files, plan).type(identity)) return false;
  const { file } = identity;
  const isExported = hasModifier(declaration, ts.ModifierFlags.Export);
  const { framework } = cx.settings;
  if (isChosenRoot(cx, identity) || (!framework && typeAnnotationsOf(cx, symbol).root)) return true;
  if (!plan.selections)
    return (
      !framework &&
      isAutomaticSource(plan, file) &&
      (isExported || lists(cx, file, symbol, "own")) &&
      !cx.ask("tagged", isTagged)
    );
  if (isExported && cx.ask(`globbed ${file}`, (now) => globbedBy(now).includes(file))) return true;
  const barrels = cx.ask("barrels", (now) => globbedBy(now).filter((each) => hasExportList(now, each)));
  return barrels.some((each) => lists(cx, each, symbol, "all"));
}
