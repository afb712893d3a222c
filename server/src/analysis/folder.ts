// Checks the folder that a user named.
import { readdirSync } from "node:fs";
import { UsageError } from "../model/diagnostic";
import { entriesOf } from "../project/files";
import { canonicalPath, isSourceFile, joinPath } from "../project/paths";
import { reasonOf } from "../project/write";
import type { Analysis } from "./api";

/** The canonical path of a folder that a user named. */
export function projectFolder(path: string): string {
  try {
    readdirSync(path);
    return canonicalPath(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new UsageError(`The folder ${path} doesn't exist.`);
    if (code === "ENOTDIR") throw new UsageError(`${path} is a file. Name the project's folder.`);
    throw new UsageError(`Can't read the folder ${path}: ${reasonOf(error)}.`);
  }
}

function holdsTypeScriptFiles(folder: string): boolean {
  return entriesOf(folder).some((entry) =>
    entry.isDirectory()
      ? !/^(\.|node_modules$)/.test(entry.name) && holdsTypeScriptFiles(joinPath(folder, entry.name))
      : isSourceFile(entry.name),
  );
}

/** Settles. A run in the wrong folder must not pass as a clean one. */
export function requireTypeScriptFiles(analysis: Analysis, folder: string): void {
  analysis.settle();
  if (analysis.documents().some(({ components }) => components > 0)) return;
  if (analysis.diagnostics().length > 0 || holdsTypeScriptFiles(folder)) return;
  throw new UsageError(`There are no TypeScript files in ${folder}.`);
}
