// Finds the files whose controllers tsoa sees, in its order.
import picomatch from "picomatch";
import { compareText } from "../../../model/text";
import type { Framework } from "../../../project/framework";
import { folderOf, isDeclarationFile, isLibraryFile, joinPath, relativePath } from "../../../project/paths";
import type { Context } from "../../context";
import { textIn } from "./settings";

function textsIn(value: unknown): string[] {
  return Array.isArray(value) ? value.filter((each): each is string => typeof each === "string" && each !== "") : [];
}

/** The order of tsoa's glob library: backwards, and a folder's own files before its folders. */
function compareAsGlobbed(a: string, b: string): number {
  const key = (path: string): string => path.toLowerCase().replace(/\/(?=[^/]*$)/, "/~");
  return compareText(key(b), key(a));
}

/** Each file after those that it imports, as in a program. */
function withImports(cx: Context, roots: readonly string[]): string[] {
  const seen = new Set<string>();
  const found: string[] = [];
  const pending = roots.toReversed().map((file) => ({ file, isDone: false }));
  for (let next; (next = pending.pop());) {
    const { file, isDone } = next;
    if (isDone) found.push(file);
    if (seen.has(file) || isLibraryFile(file)) continue;
    seen.add(file);
    pending.push(
      { file, isDone: true },
      ...cx.program
        .importsOf(file)
        .toReversed()
        .map((each) => ({ file: each, isDone: false })),
    );
  }
  return found;
}

function folderOfSettings(cx: Context, { settingsFile }: Framework): string {
  return settingsFile ? folderOf(settingsFile) : cx.settings.folder;
}

function matcher(folder: string, globs: string[]): (file: string) => boolean {
  const matches = picomatch(globs.map((glob) => glob.replace(/^\.\//, "")));
  return (file) => matches(relativePath(folder, file)) || matches(file);
}

/** Whether tsoa loads the file without an import. Its globs skip declaration files. Without settings it may. */
export function isStartingFile(cx: Context, framework: Framework, file: string): boolean {
  const folder = folderOfSettings(cx, framework);
  const globs = textsIn(framework.settings.controllerPathGlobs);
  const entry = textIn(framework.settings.entryFile);
  if (globs.length > 0) return !isDeclarationFile(file) && matcher(folder, globs)(file);
  return entry === undefined || cx.settings.files.canonical(joinPath(folder, entry)) === file;
}

export function controllerFiles(cx: Context, framework: Framework): string[] {
  const { settings, marked } = framework;
  const folder = folderOfSettings(cx, framework);
  const isIgnored = matcher(folder, textsIn(settings.ignore));
  const globs = textsIn(settings.controllerPathGlobs);
  const entry = textIn(settings.entryFile);
  if (globs.length === 0 && entry === undefined) return marked.route.filter((file) => !isIgnored(file));
  const roots =
    globs.length > 0
      ? globs.flatMap((glob) =>
          cx.program
            .ownFiles()
            .filter(matcher(folder, [glob]))
            .filter((file) => !isDeclarationFile(file))
            .sort(compareAsGlobbed),
        )
      : [cx.settings.files.canonical(joinPath(folder, entry!))];
  // Whatever the settings lead to counts, even in a folder that is called `test`.
  const { index, plan } = cx.settings.facts.overview;
  return withImports(cx, roots).filter(
    (file) => plan.ownFiles.has(file) && index.get(file)?.markers.includes("route") && !isIgnored(file),
  );
}
