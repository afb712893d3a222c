// Lists what brings a document's roots: its files, its config and its base file.
import type { Extractor, Found, Wanted } from "../extract/extractor";
import type { RootList } from "../graph/roots";
import { type Listing, WHOLE_FILE, declarationKey } from "../model/component";
import type { Problem } from "../model/diagnostic";
import { partsOf } from "../model/identity";
import type { Keyed, Spelling } from "../model/spelling";
import type { Span } from "../model/text";
import type { Plan } from "../project/discovery";
import { exclusionOf, isAutomaticSource } from "../project/exclusion";
import type { Files } from "../project/files";
import type { DocumentFiles } from "./document-files";
import type { NameIndex } from "./name-index";

export interface RootContext {
  files: Files;
  plan: Plan;
  extractor: Extractor;
  nameIndex: NameIndex;
  documentFiles: DocumentFiles;
}

function problemAt(
  found: Extract<Found, { problem: string }>,
  written: string,
  { name }: Spelling,
  span: Span,
): Problem {
  const { problem, unknown, suggestion } = found;
  const at = written.lastIndexOf(name);
  const replacement =
    suggestion && unknown === name
      ? JSON.stringify(written.slice(0, at) + suggestion + written.slice(at + name.length))
      : undefined;
  return { code: "config-invalid", message: problem, span, replacement };
}

/** A key that names no type does nothing, which is most likely not what was meant. */
function checkKey(
  { extractor: { finder }, documentFiles }: RootContext,
  table: string,
  { key, spelling }: Keyed,
): Listing {
  const [candidate] = finder.candidates(spelling);
  if (candidate)
    return {
      claims: [],
      problems: [],
      reads: {
        keys: new Set(partsOf(candidate).map(({ file }) => declarationKey(file, WHOLE_FILE))),
        transitive: false,
      },
    };
  const found = finder.find(spelling);
  return {
    claims: [],
    problems:
      "problem" in found
        ? [
            {
              ...problemAt(found, key, spelling, documentFiles.inConfig([table, key], "key")),
              severity: "warning",
              aboutAbsence: true,
            },
          ]
        : [],
  };
}

/** Everything that brings roots, each under a key that stays the same as long as it means the same. */
export function rootListsOf(context: RootContext): Map<string, RootList> {
  const { plan, extractor, nameIndex, documentFiles } = context;
  const { config, selections } = plan;
  const excluded = exclusionOf(context.files, plan);
  const lists = new Map<string, RootList>();
  const add = (key: string, list: RootList): unknown =>
    lists.set(key, () => {
      const listing = list();
      return !listing || config.exclude.length === 0
        ? listing
        : { ...listing, claims: listing.claims.filter(({ identity }) => !excluded.type(identity)) };
    });
  const spelt = (written: string, spelling: Spelling, path: (string | number)[]): Listing => {
    const found = extractor.finder.find(spelling);
    return "identity" in found
      ? { claims: [{ identity: found.identity, by: "name" }], problems: [] }
      : { claims: [], problems: [problemAt(found, written, spelling, documentFiles.inConfig(path))] };
  };

  // A class that has been published stays so.
  const withData = (listing: Listing): Listing => ({
    ...listing,
    claims: listing.claims.filter(({ dataless, identity }) => !dataless || documentFiles.lock.has(identity.id)),
  });

  const globbed = new Set(selections?.flatMap(({ type, files }) => (type ? [] : files)));
  // Under a framework, neither tags nor exports make roots.
  const ownFiles = extractor.framework ? new Set<string>() : plan.ownFiles;
  if (extractor.framework) add("framework", () => extractor.listFrameworkRoots());
  for (const file of new Set([...ownFiles, ...globbed])) {
    if (excluded.file(file)) continue;
    const isCandidate = !selections && isAutomaticSource(plan, file);
    const wanted: Wanted = {
      tagged: ownFiles.has(file),
      exports: globbed.has(file) ? "all" : isCandidate ? "own" : undefined,
    };
    add(file, () =>
      extractor.mayHaveRoots(file, wanted) && extractor.survey(file)
        ? undefined
        : withData(extractor.list(file, wanted)),
    );
  }
  selections?.forEach(({ text, type, files }, index) => {
    const problem: Problem = {
      code: "config-invalid",
      message: `\`${text}\` matches no TypeScript file.`,
      span: documentFiles.inConfig(["roots", index]),
    };
    if (type) add(`root ${index}`, () => spelt(text, type, ["roots", index]));
    else if (files.length === 0 && text !== "") add(`root ${index}`, () => ({ claims: [], problems: [problem] }));
  });
  const { topLevelType } = config;
  if (topLevelType) lists.set("top level", () => spelt(topLevelType.key, topLevelType.spelling, ["topLevelType"]));
  for (const { status, key, spelling } of config.responses)
    lists.set(`response ${status}`, () => spelt(key, spelling, ["responses", status]));
  for (const table of ["names", "overrides"] as const) {
    for (const entry of config[table].entries)
      lists.set(`${table} ${entry.key}`, () => checkKey(context, table, entry));
  }
  const { base } = documentFiles;
  const wanted = new Set(base?.refs.map(({ name }) => name));
  for (const { name } of base?.defined ?? []) wanted.delete(name);
  if (wanted.size > 0) {
    // The first listing has to parse every file that declares a type, which it does a file at a time.
    const unread = [...plan.ownFiles];
    lists.set("base", () => {
      const file = unread.at(-1);
      if (file !== undefined) return void (extractor.survey(file) || nameIndex.refreshFile(unread.pop()!));
      nameIndex.refresh();
      return {
        claims: [...wanted]
          .flatMap((name) => nameIndex.named(name) ?? [])
          .map((identity) => ({ identity, by: "name" })),
        problems: [],
      };
    });
  }
  return lists;
}
