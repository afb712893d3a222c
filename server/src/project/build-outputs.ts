import { remember } from "../model/collections";
import { withoutExtension } from "../model/spelling";
import type { Files } from "./files";
import type { Packages } from "./packages";
import { folderOf, isLibraryFile, isWithin, joinPath, relativePath } from "./paths";
import type { ProjectSpec, Tsconfigs } from "./tsconfig";

const DECLARATION = /\.d\.([cm]?ts)$/;
const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"];
const BUILT_FOLDERS = ["dist", "lib", "build", "out"];
/** Bundlers often write each format to a folder of its own. */
const FORMAT_FOLDER = /^(types|typings|dts|esm?|mjs|cjs|commonjs|src)\//;

/** A folder that a tsconfig writes to. */
interface Output {
  out: string;
  /** Without its files. */
  settings: ProjectSpec;
  hasDeclarations: boolean;
}

function outputsOf(settings: ProjectSpec): Output[] {
  const { outDir, declarationDir, declaration, composite } = settings.options;
  return [
    ...(declarationDir ? [{ out: declarationDir, settings, hasDeclarations: true }] : []),
    ...(outDir ? [{ out: outDir, settings, hasDeclarations: !declarationDir && !!(declaration ?? composite) }] : []),
  ];
}

function commonFolder(files: Iterable<string>): string | undefined {
  let common: string | undefined;
  for (const file of files) {
    if (DECLARATION.test(file) || file.endsWith(".json")) continue;
    common ??= folderOf(file);
    while (!isWithin(common, file) && folderOf(common) !== common) common = folderOf(common);
  }
  return common;
}

/** Leads from the declaration files that a build writes, whether or not it has run, back to their sources. */
export class BuildOutputs {
  private readonly byFolder = new Map<string, Output[]>();
  private readonly roots = new WeakMap<ProjectSpec, string[]>();

  constructor(
    private readonly files: Files,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
  ) {}

  /** With `guess`, the usual layouts count beside those of the tsconfigs. */
  sourceOf(path: string, guess: boolean): string | undefined {
    const extension = DECLARATION.exec(path)?.[1];
    if (!extension || isLibraryFile(path)) return undefined;
    const stems = this.outputsAround(folderOf(path)).flatMap(({ out, settings }) =>
      this.rootsOf(settings).map((root) => joinPath(root, relativePath(out, path))),
    );
    const extensions = [...new Set([`.${extension}`, ...SOURCE_EXTENSIONS])];
    return [...stems, ...(guess ? this.usualPlaces(path) : [])]
      .flatMap((stem) => extensions.map((each) => withoutExtension(stem) + each))
      .find((candidate) => this.files.isFile(candidate));
  }

  /** The source of a package's entry, where a bundler gives that a name of its own, such as `dist/shapes.umd.js`. */
  entryOf(folder: string): string | undefined {
    const manifest = this.packages.manifests.in(folder);
    if (!manifest?.entries.length) return undefined;
    return (manifest.source ? [manifest.source] : SOURCE_EXTENSIONS.map((extension) => `src/index${extension}`))
      .map((path) => joinPath(folder, path))
      .find((file) => /\.[cm]?tsx?$/.test(file) && this.files.isFile(file));
  }

  /** The innermost comes first: `dist/types/index.d.ts` isn't from `src/types` if a tsconfig writes `dist/types`. */
  private outputsAround(folder: string): Output[] {
    return remember(this.byFolder, folder, () =>
      this.tsconfigs
        .buildsAround(folder)
        .flatMap(outputsOf)
        .filter(({ out }) => isWithin(out, folder))
        .sort((a, b) => b.out.length - a.out.length || Number(b.hasDeclarations) - Number(a.hasDeclarations)),
    );
  }

  /** Without `rootDir`, the output mirrors the tsconfig's folder or, before TypeScript 6, what its files share. */
  private rootsOf({ file, folder, options }: ProjectSpec): string[] {
    if (options.rootDir) return [options.rootDir];
    const spec = this.tsconfigs.get(file!);
    return remember(this.roots, spec, () => {
      const common = options.composite ? undefined : commonFolder(spec.rootFiles);
      return [...new Set([common ?? folder, folder, joinPath(folder, "src")])];
    });
  }

  private usualPlaces(path: string): string[] {
    const home = this.packages.around(folderOf(path))?.folder;
    const out = home && BUILT_FOLDERS.map((name) => joinPath(home, name)).find((folder) => isWithin(folder, path));
    if (!home || !out) return [];
    const inner = relativePath(out, path);
    const mirrored = joinPath(home, `src/${inner}`);
    // A file that is there says more than a looser guess does.
    if (!FORMAT_FOLDER.test(inner) || this.files.isFile(path)) return [mirrored];
    const flattened = joinPath(home, `src/${inner.replace(FORMAT_FOLDER, "")}`);
    // An entry such as `dist/types/index.d.ts` shows that the folder is a format's, and no copy of `src/types`.
    const format = `${relativePath(home, out)}/${inner.split("/")[0]}/`;
    const isFormat = this.packages.manifests.in(home)?.entries.some((entry) => entry.startsWith(format));
    return isFormat ? [flattened] : [mirrored, flattened];
  }
}
