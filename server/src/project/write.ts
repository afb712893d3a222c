import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { UsageError } from "../model/diagnostic";
import { decode } from "./encoding";
import { baseName, canonicalPath, isSourceFile } from "./paths";

/** The system's words for a failed call, without the call and the path. */
export function reasonOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
}

/** A link is written through, even one whose target doesn't exist yet. */
function destinationOf(file: string): string {
  const real = canonicalPath(file);
  const isLink = fs.lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? canonicalPath(resolve(dirname(real), fs.readlinkSync(real))) : real;
}

function replace(file: string, bytes: Uint8Array, mode: number | undefined): void {
  fs.mkdirSync(dirname(file), { recursive: true });
  const draft = join(dirname(file), `.${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, bytes, { flush: true });
    if (mode !== undefined) fs.chmodSync(draft, mode);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

/** Readers see the old content or the new, never a part. Returns false, and touches nothing, if they are equal. */
export function writeAtomically(file: string, content: string | Uint8Array): boolean {
  const bytes = Buffer.from(content);
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats?.isFile() && fs.readFileSync(file).equals(bytes)) return false;
    if (stats) fs.accessSync(file, fs.constants.W_OK);
    // Renaming over a device or a pipe would destroy it.
    if (stats && !stats.isFile()) fs.writeFileSync(file, bytes);
    else replace(destinationOf(file), bytes, stats?.mode);
    return true;
  } catch (error) {
    throw new UsageError(`Can't write ${file}: ${reasonOf(error)}.`);
  }
}

/** Fails if anything has the name, even a link that leads nowhere. */
export function writeNew(file: string, text: string): void {
  try {
    fs.writeFileSync(file, text, { flag: "wx" });
  } catch (error) {
    throw new UsageError(`Can't write ${file}: ${reasonOf(error)}.`);
  }
}

/** Whether the file holds the text, in any encoding and with any line ends: a checkout may have changed those. */
export function holdsText(file: string, text: string): boolean {
  try {
    if (!fs.statSync(file).isFile()) return false;
    return decode(fs.readFileSync(file)).text.replaceAll("\r\n", "\n") === text.replaceAll("\r\n", "\n");
  } catch {
    return false;
  }
}

const PROJECT_FILES = /^(schemascope(\.lock)?|package(-lock)?|[jt]sconfig(\..+)?)\.json$/i;

/** Writes a document to its `out`, and then its lock. Returns the files that changed. */
export function writeGenerated(generated: {
  text?: string;
  out?: string;
  lock?: { file: string; text: string };
}): string[] {
  const { text, out, lock } = generated;
  if (text === undefined || out === undefined) return [];
  if (isSourceFile(out) || PROJECT_FILES.test(baseName(out))) {
    throw new UsageError(`Won't write the document to ${out}: that is the name of a source or configuration file.`);
  }
  const files = [{ file: out, text }, ...(lock ? [lock] : [])];
  const stale = files.filter((each) => !holdsText(each.file, each.text));
  for (const each of stale) writeAtomically(each.file, each.text);
  return stale.map(({ file }) => file);
}
