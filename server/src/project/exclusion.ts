// Which files and types bring no roots.
import { remember } from "../model/collections";
import type { Identity } from "../model/identity";
import { matchScore } from "../model/spelling";
import type { Plan } from "./discovery";
import type { Files } from "./files";
import { isLibraryFile, isTestFile, relativePath } from "./paths";
import { globMatcher } from "./selection";

interface Exclusion {
  file(file: string): boolean;
  type(identity: Identity): boolean;
}

function readExclusion(files: Files, plan: Plan): Exclusion {
  const entries = plan.config.exclude.filter((text) => text !== "");
  const globs = entries.filter((text) => !text.includes("#")).map((glob) => globMatcher(files, plan.folder, glob));
  const types = entries.map((text) => plan.selector.entry(text));
  const file = (path: string): boolean => globs.some((glob) => glob.matches(path));
  const matches = (identity: Identity): boolean =>
    types.some(
      ({ type, files: named }) =>
        type &&
        (matchScore(type, identity) > 0 || (named.includes(identity.file) && type.name === identity.path.join("."))),
    );
  return { file, type: (identity) => file(identity.file) || matches(identity) };
}

const exclusions = new WeakMap<Plan, Exclusion>();

/** What the config's `exclude` says. */
export function exclusionOf(files: Files, plan: Plan): Exclusion {
  return remember(exclusions, plan, () => readExclusion(files, plan));
}

/** Whether the file's exports are roots, where nothing else chooses them. */
export function isAutomaticSource(plan: Plan, file: string): boolean {
  return !isLibraryFile(file) && !file.endsWith(".tsx") && !isTestFile(relativePath(plan.folder, file));
}
