import picomatch from "picomatch";
import { parseDocument } from "yaml";
import { MultiMap, remember } from "../model/collections";
import type { Files } from "./files";
import { Version, VersionRange } from "./internals";
import { type Manifests, globsIn } from "./manifests";
import { foldersUpFrom, isLibraryFile, joinPath, relativePath } from "./paths";

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";

/** A tag, a URL or an `npm:` alias is no range, and is never met by a package of the workspace. */
function satisfies(version: string | undefined, range: string): boolean {
  const parsed = Version.tryParse(version ?? "");
  const wanted = VersionRange.tryParse(range.replace(/(?<![\w.-])v(?=\d)/g, ""));
  return !!wanted && (!parsed || wanted.test(parsed));
}

function pnpmGlobs(text: string): string[] | undefined {
  try {
    return globsIn(parseDocument(text).toJS());
  } catch {
    // pnpm reports a broken file; here its packages just aren't found.
    return undefined;
  }
}

/** Finds the packages that an install would link, from the manifests alone. */
export class WorkspacePackages {
  /** For each folder, the folders of its members by name. Empty unless it is a workspace's root. */
  private readonly members = new Map<string, MultiMap<string, string>>();
  /** For each folder, it and those above it that have a manifest or members. */
  private readonly homes = new Map<string, string[]>();

  constructor(
    private readonly files: Files,
    private readonly manifests: Manifests,
  ) {}

  /** The folder in `node_modules` that code in `from` gets for a package's name. It may be a link. */
  installed(name: string, from: string): string | undefined {
    for (const folder of foldersUpFrom(from)) {
      const modules = joinPath(folder, "node_modules");
      if (this.files.isFolder(modules) && this.files.isFolder(`${modules}/${name}`)) return `${modules}/${name}`;
    }
    return undefined;
  }

  /** The folder that `name` would be linked to for code in `from`. Nothing if it would come from a registry. */
  linkTarget(name: string, from: string): string | undefined {
    if (isLibraryFile(`${from}/`)) return undefined;
    const homes = remember(this.homes, from, () =>
      [...foldersUpFrom(from)].filter(
        (folder) => this.manifests.in(folder) ?? this.files.isFile(joinPath(folder, PNPM_WORKSPACE)),
      ),
    );
    const named = (member: string): string[] => homes.flatMap((home) => [...this.membersOf(home).get(member)]);
    const asker = homes.find((home) => this.manifests.in(home)?.dependencies.has(name));
    if (asker === undefined) return named(name)[0];
    const wanted = this.manifests.in(asker)!.dependencies.get(name)!;
    const path = /^(?:file:|link:|portal:|workspace:(?=\.|[^@]*\/)|(?=\.\.?\/))(.+)/.exec(wanted)?.[1];
    if (path !== undefined) {
      const folder = joinPath(asker, path);
      return this.files.isFolder(folder) ? this.files.canonical(folder) : undefined;
    }
    if (wanted.startsWith("workspace:")) return named(/^workspace:(.+)@/.exec(wanted)?.[1] ?? name)[0];
    return named(name).find((folder) => satisfies(this.manifests.in(folder)?.version, wanted));
  }

  private membersOf(root: string): MultiMap<string, string> {
    return remember(this.members, root, () => {
      const members = new MultiMap<string, string>();
      const pnpm = joinPath(root, PNPM_WORKSPACE);
      const globs =
        (this.files.isFile(pnpm) ? pnpmGlobs(this.files.read(pnpm) ?? "") : undefined) ??
        this.manifests.in(root)?.workspaces;
      for (const folder of globs ? [...this.matching(root, globs), root] : []) {
        const name = this.manifests.in(folder)?.name;
        if (name) members.add(name, this.files.canonical(folder));
      }
      return members;
    });
  }

  private matching(root: string, globs: readonly string[]): string[] {
    // Package managers match the manifest's path, so that `!**/test/**` leaves out `test` itself too.
    const patterns = globs.map((glob) => ({
      negated: glob.startsWith("!"),
      glob: `${glob.replace(/^!/, "").replace(/[\\/]+$/, "")}/package.json`.replaceAll("\\", "/").replace(/^\.?\//, ""),
    }));
    const excluded = patterns.filter(({ negated }) => negated).map(({ glob }) => picomatch(glob, { dot: true }));
    return patterns.flatMap(({ negated, glob }) => {
      if (negated) return [];
      const { base, glob: rest, isGlob } = picomatch.scan(glob);
      const start = joinPath(root, isGlob ? base : `${glob}/..`);
      const depth = !isGlob ? 0 : rest.includes("**") ? Infinity : rest.split("/").length - 1;
      const matches = isGlob ? picomatch(rest) : () => true;
      return [...this.foldersUnder(start, depth)].filter((folder) => {
        const manifest = joinPath(folder, "package.json");
        return (
          matches(relativePath(start, manifest)) && !excluded.some((excludes) => excludes(relativePath(root, manifest)))
        );
      });
    });
  }

  /** `folder` and those down to `depth` below it, but for installed packages and hidden folders. */
  private *foldersUnder(folder: string, depth: number): Generator<string> {
    yield folder;
    if (depth === 0) return;
    for (const name of this.files.list(folder).directories) {
      if (name === "node_modules" || name.startsWith(".")) continue;
      const path = joinPath(folder, name);
      // A link may lead in a circle.
      const stops = depth === Infinity && this.files.canonical(path) !== joinPath(this.files.canonical(folder), name);
      yield* this.foldersUnder(path, stops ? 0 : depth - 1);
    }
  }
}
