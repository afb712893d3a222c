// tsoa's program has only what its controllers lead to, so it lacks the global declarations that a tsconfig includes.
import { remember } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { baseName, folderOf, joinPath } from "../../../project/paths";
import type { Context } from "../../context";
import type { Overview } from "../../facts";
import { isStartingFile } from "./controllers";
import { objectIn } from "./settings";

const mentions = new WeakMap<Overview, Set<string>>();

/** What any path to the file ends in. */
function stemOf(path: string): string {
  const stem = baseName(path).replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
  return stem === "index" ? baseName(folderOf(path)) : stem;
}

function stemsMentioned(overview: Overview): ReadonlySet<string> {
  return remember(mentions, overview, () => {
    const stems = new Set<string>();
    for (const file of overview.plan.ownFiles) {
      const { imports = [], referencedPaths = [], referencedTypes = [] } = overview.index.get(file) ?? {};
      const paths = [
        ...imports.map((each) => each.specifier),
        ...referencedPaths,
        ...referencedTypes.map((each) => each.name),
      ];
      for (const path of paths) stems.add(stemOf(/^\.\.?(\/|$)/.test(path) ? joinPath(folderOf(file), path) : path));
    }
    return stems;
  });
}

/** What a module merely exports is reached by an import, however that is spelt. */
function isAmbient(node: ts.Node): boolean {
  const isAugmentation = (each: ts.Node): boolean =>
    ts.isModuleDeclaration(each) && (ts.isStringLiteral(each.name) || each.name.text === "global");
  return !ts.isExternalModule(node.getSourceFile()) || !!ts.findAncestor(node, isAugmentation);
}

/** Whether it is sure that tsoa never sees `node`: it is ambient, and nothing could lead to its file. */
export function isUnloaded(cx: Context, node: ts.Node): boolean {
  const file = node.getSourceFile().fileName;
  const { facts, framework } = cx.settings;
  if (!isAmbient(node) || !facts.overview.plan.ownFiles.has(file)) return false;
  const { typeRoots, types, paths } = objectIn(framework!.settings.compilerOptions);
  const stem = stemOf(file);
  if (typeRoots || JSON.stringify([types, paths]).includes(stem) || isStartingFile(cx, framework!, file)) return false;
  return !cx.ask(`mentioned ${stem}`, (overview) => stemsMentioned(overview).has(stem));
}
