// Which of a workspace's documents a command means.
import { UsageError } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Document } from "./document";

/** Those with a config, or else the one automatic document at the top of a folder. */
export function documentsToWrite(documents: Document[], folders: readonly string[]): Document[] {
  const configured = documents.filter(({ plan }) => plan.configFile);
  if (configured.length > 0 || documents.length < 2) return configured.length > 0 ? configured : documents;
  const atTop = documents.filter(({ plan }) => folders.includes(plan.folder) && plan.ownFiles.size > 0);
  const chosen = atTop.find(({ plan }) => plan.joint) ?? (atTop.length === 1 ? atTop[0] : undefined);
  if (!chosen) {
    const titles = documents
      .filter(({ plan }) => !plan.joint)
      .map(({ plan }) => plan.title)
      .join(", ");
    throw new UsageError(
      `There are several projects: ${titles}. Name one's folder, or add a schemascope.json to publish them together.`,
    );
  }
  return [chosen];
}

/** The one document that knows all the types. */
export function documentKnowing(
  types: readonly string[],
  among: readonly Document[],
): { document: Document; identities: Identity[] } {
  const results = among.map((document) => ({ document, found: types.map((text) => document.nameIndex.find(text)) }));
  const knowing = results.flatMap(({ document, found }) =>
    found.every((each) => "identity" in each) ? [{ document, identities: found.map(({ identity }) => identity) }] : [],
  );
  const problems = results.flatMap(({ found }) => found.filter((each) => "problem" in each));
  const problem =
    problems.find(({ ambiguous }) => ambiguous) ?? problems.find(({ suggestion }) => suggestion) ?? problems[0];
  if (knowing.length === 0) throw new UsageError(problem?.problem ?? `There is no type \`${types[0]}\`.`);
  const meanings = new Set(
    knowing.map(({ identities }) => identities.map(({ file, path }) => `${file}#${path.join(".")}`).join()),
  );
  if (meanings.size > 1) {
    const titles = knowing.filter(({ document }) => !document.plan.joint).map(({ document }) => document.plan.title);
    throw new UsageError(`Several documents have a type \`${types[0]}\`: ${titles.join(", ")}. Name one's folder.`);
  }
  return (
    knowing.find(
      ({ document, identities }) => !document.plan.joint && document.plan.ownFiles.has(identities[0]!.file),
    ) ?? knowing[0]!
  );
}
