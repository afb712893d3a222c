import { remember } from "../model/collections";
import { BuildOutputs } from "./build-outputs";
import { ts } from "./compiler";
import type { Files } from "./files";
import { manifestsOnlyCache } from "./internals";
import { packageNameOf } from "./manifests";
import type { Packages } from "./packages";
import { baseName, folderOf, isLibraryFile, isWithin, joinPath } from "./paths";
import type { ProjectSpec, Tsconfigs } from "./tsconfig";

/** A folder that isn't on any disk, in which one package at a time seems to be installed. */
const STAGE = "/schemascope/linked";

type Resolved = ts.ResolvedModuleFull | undefined;

interface Import {
  specifier: string;
  importer: string;
  options: ts.CompilerOptions;
  mode: ts.ResolutionMode;
}

function hasTypes(found: Resolved): boolean {
  return !!found && !/jsx?$/.test(found.extension);
}

function asSource(file: string): ts.ResolvedModuleFull {
  return { resolvedFileName: file, extension: /(\.d)?\.\w+$/.exec(file)![0] };
}

function matchesPaths(specifier: string, { paths = {} }: ts.CompilerOptions): boolean {
  return Object.keys(paths).some((pattern) => {
    const [prefix = "", suffix] = pattern.split("*");
    return suffix === undefined ? specifier === pattern : specifier.startsWith(prefix) && specifier.endsWith(suffix);
  });
}

/**
 * Resolves imports, always to a file's one canonical path, and to the source of a workspace package, installed and
 * built or not. It keeps what manifests and tsconfigs say but no result, so each call asks `Files` for all it needs.
 */
export class Resolver {
  readonly host: ts.ModuleResolutionHost;
  /** Also sees the declaration files that a build would write. */
  private readonly builtHost: ts.ModuleResolutionHost;
  private readonly outputs: BuildOutputs;
  private readonly cache = manifestsOnlyCache();
  private readonly optionsByFile = new Map<string, ts.CompilerOptions | undefined>();
  private readonly lenientOptions = new WeakMap<ts.CompilerOptions, ts.CompilerOptions>();

  constructor(
    private readonly files: Files,
    private readonly tsconfigs: Tsconfigs,
    private readonly packages: Packages,
  ) {
    this.outputs = new BuildOutputs(files, tsconfigs, packages);
    this.host = {
      fileExists: (path) => files.isFile(path),
      readFile: (path) => files.read(path),
      directoryExists: (path) => files.isFolder(path),
      getDirectories: (path) => files.list(path).directories,
      realpath: (path) => files.canonical(path),
    };
    this.builtHost = {
      ...this.host,
      fileExists: (path) => files.isFile(path) || this.wouldBeBuilt(path),
      directoryExists: (path) => !isLibraryFile(`${path}/`) || files.isFolder(path),
    };
  }

  /** A file has its own project's options even inside another's program. */
  optionsFor(importer: string, spec: ProjectSpec): ts.CompilerOptions {
    return spec.rootFiles.has(importer) ? spec.options : (this.ownOptions(importer) ?? spec.options);
  }

  /** The file that `specifier` names in `importer`. */
  resolve(specifier: string, importer: string, spec: ProjectSpec, mode?: ts.ResolutionMode): Resolved {
    const wanted = { specifier, importer, options: this.optionsFor(importer, spec), mode };
    let found = this.lookUp(wanted, this.host);
    if (!found || (found.isExternalLibraryImport && !hasTypes(found))) found = this.fallBack(wanted) ?? found;
    if (!found) return undefined;
    const file = this.files.canonical(found.resolvedFileName);
    if (isLibraryFile(file)) return { ...found, resolvedFileName: file };
    const source = this.outputs.sourceOf(file, !specifier.startsWith("."));
    return source ? asSource(source) : { resolvedFileName: file, extension: found.extension };
  }

  private lookUp({ specifier, importer, options, mode }: Import, host: ts.ModuleResolutionHost): Resolved {
    return ts.resolveModuleName(specifier, importer, options, host, this.cache, undefined, mode).resolvedModule;
  }

  /** What isn't installed or built yet, and an import that only a bundler follows, still have one plain meaning. */
  private fallBack(wanted: Import): Resolved {
    const { specifier, importer, options } = wanted;
    const from = folderOf(importer);
    const retry = (): Resolved => this.lookUp(this.lenient(wanted), this.builtHost);
    // A path that names a file as it stands, and didn't resolve, is a style sheet, an image or the like.
    if (ts.isExternalModuleNameRelative(specifier))
      return this.files.isFile(joinPath(from, specifier)) ? undefined : retry();
    const isAlias = specifier.startsWith("#") || matchesPaths(specifier, options) || this.isUnderBaseUrl(wanted);
    const aliased = isAlias ? retry() : undefined;
    const name = packageNameOf(specifier);
    if (hasTypes(aliased) || !name) return aliased;

    const { workspace } = this.packages;
    const own = this.packages.around(from);
    const installed = workspace.installed(name, from);
    const folder = installed
      ? this.files.canonical(installed)
      : (workspace.linkTarget(name, from) ?? (own?.name === name ? own.folder : undefined));
    if (folder && !isLibraryFile(folder)) return this.inPackage(wanted, name, folder) ?? aliased;
    const isThere = folder ?? workspace.installed(`@types/${name.replace(/^@(.*)\//, "$1__")}`, from);
    return isThere && !isAlias ? retry() : aliased;
  }

  /** Lets the compiler read `exports`, `main` and the rest as if the package in `folder` were linked and built. */
  private inPackage(wanted: Import, name: string, folder: string): Resolved {
    const link = `${STAGE}/node_modules/${name}`;
    const real = (path: string): string => folder + path.slice(link.length);
    const host: ts.ModuleResolutionHost = {
      fileExists: (path) => isWithin(link, path) && this.builtHost.fileExists(real(path)),
      readFile: (path) => this.files.read(real(path)),
      directoryExists: (path) => isWithin(link, path) || isWithin(path, link),
    };
    const lookUp = ({ specifier, options, mode }: Import): Resolved =>
      ts.resolveModuleName(specifier, `${STAGE}/index.ts`, options, host, undefined, undefined, mode).resolvedModule;
    let found = lookUp(wanted);
    if (!hasTypes(found)) found = lookUp(this.lenient(wanted)) ?? found;
    const entry = !hasTypes(found) && wanted.specifier === name ? this.outputs.entryOf(folder) : undefined;
    if (entry) return asSource(entry);
    return found && { resolvedFileName: real(found.resolvedFileName), extension: found.extension };
  }

  private lenient(wanted: Import): Import {
    const options = remember(this.lenientOptions, wanted.options, () => ({
      ...wanted.options,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    }));
    return { ...wanted, options, mode: undefined };
  }

  private isUnderBaseUrl({ specifier, options }: Import): boolean {
    const { baseUrl } = options as { baseUrl?: string };
    if (baseUrl === undefined) return false;
    const first = joinPath(baseUrl, specifier.split("/")[0]!);
    return this.files.isFolder(first) || [".ts", ".tsx", ".d.ts"].some((ending) => this.files.isFile(first + ending));
  }

  private wouldBeBuilt(path: string): boolean {
    if (!/\.d\.[cm]?ts$/.test(path) || isLibraryFile(path)) return false;
    return this.outputs.sourceOf(joinPath(this.files.canonical(folderOf(path)), baseName(path)), true) !== undefined;
  }

  private ownOptions(file: string): ts.CompilerOptions | undefined {
    if (isLibraryFile(file)) return undefined;
    return remember(
      this.optionsByFile,
      file,
      () => this.tsconfigs.above(file).find(({ rootFiles }) => rootFiles.has(file))?.options,
    );
  }
}
