// Finds the top of the repository, from which CI services count a file's path.
import { readFileSync, statSync } from "node:fs";
import { canonicalPath, foldersUpFrom, joinPath } from "../../project/paths";
import { workingFolderAround } from "../terminal";

/** In a worktree and in a submodule, `.git` is a file that names a folder. A submodule's is among another's `modules`. */
function isRepository(folder: string): boolean {
  const git = joinPath(folder, ".git");
  try {
    return statSync(git).isDirectory() || !/(\.git|\/worktrees\/[^/]+)\/modules\//.test(readFileSync(git, "utf8"));
  } catch {
    return false;
  }
}

/** A checkout may come without `.git`. Then it is GitHub's workspace, or else where the command was run. */
export function checkoutAround(folder: string): string {
  const { GITHUB_WORKSPACE } = process.env;
  const workspace = GITHUB_WORKSPACE ? canonicalPath(GITHUB_WORKSPACE) : undefined;
  return (
    [...foldersUpFrom(folder)].find((each) => each === workspace || isRepository(each)) ??
    workingFolderAround(folder) ??
    folder
  );
}
