// Finds the files that may use a declaration, from imports and words alone. Nothing is parsed here.
import { MultiMap } from "../../model/collections";
import { escapePattern } from "../../model/patterns";
import { isLibraryFile } from "../paths";
import type { Project } from "../project";
import type { Workspace } from "../workspace";
import type { Deadline } from "./deadline";

/** A file that has this may pass on another's exports without naming them. */
export const PASSES_ALL_ON = /\b(import|export)\s*(type\s*)?([\w$]+\s*,\s*)?\*|\b(import|require)\s*\(/;

/** Matches any of the names as a whole word. */
export function wordPattern(names: Iterable<string>): RegExp {
  const words = Array.from(names, escapePattern);
  return new RegExp(`(?<![\\w$])(?:${words.length > 0 ? words.join("|") : "(?!)"})(?![\\w$])`);
}

/** For each file, the user's files that import it. */
export function importersIn({ membership }: Project): MultiMap<string, string> {
  const importers = new MultiMap<string, string>();
  for (const { path, links } of membership.members.values())
    for (const { found } of isLibraryFile(path) ? [] : links) if (found) importers.add(found.resolvedFileName, path);
  return importers;
}

/**
 * The projects that hold one of the files. Finding out what a project holds takes seconds in a large repository, so
 * one that hasn't been surveyed counts only if it mentions one of `names`, to which the caller may add as it goes.
 */
export function* projectsUsing(
  workspace: Workspace,
  files: readonly string[],
  names: ReadonlySet<string>,
  deadline: Deadline,
): Generator<Project> {
  const pending = new Set(workspace.plans.flatMap((plan) => workspace.projectsOf(plan)));
  const mentions = ({ spec }: Project, pattern: RegExp): boolean =>
    [...spec.rootFiles].some((file) => {
      deadline.check();
      return pattern.test(workspace.files.peek(file) ?? "");
    });
  const isNear = ({ isSurveyed, spec }: Project): boolean =>
    isSurveyed || files.some((file) => spec.rootFiles.has(file));
  function* take(isWanted: (project: Project) => boolean): Generator<Project> {
    for (const project of pending) {
      if (!isWanted(project)) continue;
      pending.delete(project);
      while (project.survey()) deadline.check();
      if (files.some((file) => project.holds(file))) yield project;
    }
  }
  yield* take(isNear);
  for (let searched = 0; searched < names.size;) {
    searched = names.size;
    const pattern = wordPattern(names);
    yield* take((project) => mentions(project, pattern));
  }
}
