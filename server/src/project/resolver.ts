import { remember } from "../model/collections";
import { withoutExtension } from "../model/spelling";
import { ts } from "./compiler";
import type { Files } from "./files";
import type { Packages } from "./packages";
import { folderOf, isLibraryFile, isWithin, joinPath, relativePath } from "./paths";
import type { ProjectSpec, Tsconfigs } from "./tsconfig";

const SOURCE_EXTENSIONS = [".ts", ".tsx", ".mts", ".cts"] as const;
const BUILT_FOLDERS = ["dist", "lib", "build"];

/** Resolves imports, always to a file's one canonical path, and to the source of a workspace package that is built. */
export class Resolver {
  readonly host: ts.ModuleResolutionHost;
  /** Also sees the declaration files that a build would write. */
  private readonly builtHost: ts.ModuleResolutionHost;
  private readonly caches = new Map<ts.CompilerOptions, ts.ModuleResolutionCache>();
  private readonly optionsByFile = new Map<string, ts.CompilerOptions | undefined>();

  constructor(
    private readonly files: Files,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
  ) {
    this.host = {
      fileExists: (path) => files.isFile(path),
      readFile: (path) => files.read(path),
      directoryExists: (path) => files.isFolder(path),
      getDirectories: (path) => files.list(path).directories,
      realpath: (path) => files.canonical(path),
    };
    this.builtHost = {
      ...this.host,
      fileExists: (path) => files.isFile(path) || this.sourceOf(files.canonical(path), true) !== undefined,
      directoryExists: undefined,
    };
  }

  /** The file that `specifier` names in `importer`, which has its own project's options even inside another's program. */
  resolve(
    specifier: string,
    importer: string,
    spec: ProjectSpec,
    mode?: ts.ResolutionMode,
  ): ts.ResolvedModuleFull | undefined {
    const options = spec.rootFiles.has(importer) ? spec.options : (this.ownOptions(importer) ?? spec.options);
    const cache = remember(this.caches, options, () =>
      ts.createModuleResolutionCache(spec.folder, (name) => name, options),
    );
    let found = ts.resolveModuleName(specifier, importer, options, this.host, cache, undefined, mode).resolvedModule;
    if (!found || (found.isExternalLibraryImport && /js$/.test(found.extension))) {
      // A package that isn't built yet, or an import that only a bundler follows, still has one plain meaning.
      const lenient = { ...options, module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
      found = ts.resolveModuleName(specifier, importer, lenient, this.builtHost).resolvedModule ?? found;
    }
    if (!found) return undefined;
    const file = this.files.canonical(found.resolvedFileName);
    if (isLibraryFile(file)) return { ...found, resolvedFileName: file };
    const source = this.sourceOf(file, !specifier.startsWith("."));
    if (!source) return { resolvedFileName: file, extension: found.extension };
    return { resolvedFileName: source, extension: source.slice(source.lastIndexOf(".")) };
  }

  private ownOptions(file: string): ts.CompilerOptions | undefined {
    if (isLibraryFile(file)) return undefined;
    return remember(
      this.optionsByFile,
      file,
      () => this.tsconfigs.above(file).find(({ rootFiles }) => rootFiles.has(file))?.options,
    );
  }

  /** The source from which a declaration file is built. With `guess`, the usual layout counts beside the tsconfig's. */
  private sourceOf(file: string, guess: boolean): string | undefined {
    if (!/\.d\.[cm]?ts$/.test(file) || isLibraryFile(file)) return undefined;
    const layouts = this.tsconfigs.above(file).flatMap(({ folder, options }) => {
      const out = options.declarationDir ?? options.outDir;
      const roots = options.rootDir ? [options.rootDir] : [folder, joinPath(folder, "src")];
      return out ? roots.map((root) => ({ out, root })) : [];
    });
    const home = guess && this.packages.around(folderOf(file))?.folder;
    if (home)
      layouts.push(...BUILT_FOLDERS.map((name) => ({ out: joinPath(home, name), root: joinPath(home, "src") })));
    return layouts
      .filter(({ out }) => isWithin(out, file))
      .map(({ out, root }) => withoutExtension(joinPath(root, relativePath(out, file))))
      .flatMap((stem) => SOURCE_EXTENSIONS.map((extension) => stem + extension))
      .find((candidate) => this.files.isFile(candidate));
  }
}
