import { existsSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Analysis, DocumentInfo, Generated } from "../../analysis/api";
import { UsageError } from "../../model/diagnostic";
import type { Target } from "../../model/target";
import { canonicalPath } from "../../project/paths";
import { holdsText, writeGenerated } from "../../project/write";
import { EXIT, type ExitCode } from "../exit";
import { tally } from "../formats/text";
import { loadProject, noteDiagnostics, settle } from "../project";
import { noteRoots } from "../roots-note";
import { note, noteError, shownPath } from "../terminal";

export interface GenerateFlags {
  target?: Target;
  type?: string[];
  out?: string;
  check?: boolean;
  updateLock?: boolean;
  watch?: boolean;
  inline?: true | string[];
}

const STANDARD_OUTPUT = "-";
const POLL_MILLISECONDS = 200;
/** In a large workspace, wait this many times as long as a look at the disk takes. */
const IDLE_FACTOR = 10;

function titles(documents: readonly DocumentInfo[]): string {
  return documents.map(({ title }) => title).join(", ");
}

/** Generates every document, having made sure that each has a place of its own to go. */
function generateAll(analysis: Analysis, flags: GenerateFlags): Generated[] {
  const documents = analysis.outputs();
  if (documents.length > 1 && flags.out !== undefined) {
    throw new UsageError(`--out takes one document, and there are several: ${titles(documents)}. Name one's folder.`);
  }
  const out = flags.out === undefined || flags.out === STANDARD_OUTPUT ? undefined : canonicalPath(flags.out);
  const results = documents.map(({ id }) =>
    analysis.generate(id, { out, inline: flags.inline, updateLock: flags.updateLock }),
  );
  if (flags.out === STANDARD_OUTPUT) return results.map((result) => ({ ...result, out: undefined, lock: undefined }));

  for (const { out: file } of results) {
    const rivals = documents.filter((_, index) => results[index]!.out === file);
    if (rivals.length === 1) continue;
    const where = file === undefined ? "standard output" : shownPath(file);
    throw new UsageError(
      `Several documents would go to ${where}: ${titles(rivals)}. Give each its own "out", or name one's folder.`,
    );
  }
  return results;
}

/** What keeps the files from being what `generate` would write. */
function staleness({ text, out, lock }: Generated): string[] {
  if (out === undefined)
    throw new UsageError('--check needs a file to compare: set "out" in schemascope.json, or pass --out.');
  const stale = [{ file: out, text: text! }, ...(lock ? [lock] : [])]
    .filter((each) => !holdsText(each.file, each.text))
    .map(
      ({ file }) => `${shownPath(file)} is ${existsSync(file) ? "stale" : "missing"}. Run \`schemascope generate\`.`,
    );
  if (!lock?.drifted) return stale;
  return [
    ...stale,
    `${shownPath(lock.file)} is stale: published names have changed. Pin them, or accept that with --update-lock.`,
  ];
}

function deliver(generated: Generated, analysis: Analysis, flags: GenerateFlags): boolean {
  const { diagnostics, text, out } = generated;
  const worthSaying = diagnostics.filter(({ severity }) => severity !== "information");
  noteDiagnostics(worthSaying, analysis);
  if (text === undefined) {
    noteError(`${out === undefined ? "The document" : shownPath(out)} wasn't generated: ${tally(worthSaying)}.`);
    return false;
  }
  const stale = flags.check ? staleness(generated) : [];
  stale.forEach(noteError);
  if (stale.length > 0) return false;
  if (out === undefined) {
    process.stdout.write(text);
    return true;
  }
  const written = flags.check ? [] : writeGenerated(generated);
  if (!written.includes(out)) note(`${shownPath(out)} is up to date`);
  for (const file of written) note(`Wrote ${shownPath(file)}`);
  return true;
}

/** Asks the disk instead of listening to it, which also works in containers and on network drives. */
async function nextChange(analysis: Analysis): Promise<void> {
  for (let pause = POLL_MILLISECONDS; ;) {
    await sleep(pause);
    const start = performance.now();
    if (analysis.poll()) return;
    pause = Math.max(POLL_MILLISECONDS, (performance.now() - start) * IDLE_FACTOR);
  }
}

/** Goes on until the process is stopped, or nobody reads its output. It speaks only when the outcome changes. */
async function watch(analysis: Analysis, flags: GenerateFlags, first: Generated[]): Promise<void> {
  note("Watching for changes. Press Ctrl+C to stop.");
  let last = JSON.stringify(first);
  while (process.stdout.writable) {
    await nextChange(analysis);
    try {
      settle(analysis);
      const results = generateAll(analysis, flags);
      const outcome = JSON.stringify(results);
      if (outcome === last) results.forEach(writeGenerated);
      else for (const generated of results) deliver(generated, analysis, flags);
      last = outcome;
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      if (error.message !== last) noteError(error.message);
      last = error.message;
    }
  }
}

export async function generate(path: string, flags: GenerateFlags): Promise<ExitCode> {
  const { analysis } = loadProject(path, { target: flags.target, types: flags.type, incremental: flags.watch });
  const results = generateAll(analysis, flags);
  const delivered = results.map((generated) => deliver(generated, analysis, flags));
  if (!flags.type) noteRoots(analysis.outputs());
  if (flags.watch) await watch(analysis, flags, results);
  return delivered.every(Boolean) ? EXIT.ok : EXIT.failed;
}
