// Remembers where imports lead, and which of them a file that comes or goes can affect.
import { MultiMap, remember } from "../model/collections";
import { ts } from "./compiler";
import type { Files } from "./files";
import { type FileFormat, formatOf, resolutionKeyOf } from "./internals";
import { stemOf } from "./layout";
import { folderOf, isLibraryFile, isWithin } from "./paths";
import type { Resolver } from "./resolver";
import type { ProjectSpec } from "./tsconfig";

export interface Resolution {
  readonly found: ts.ResolvedModuleFull | undefined;
  /** A path that it looked at has come or gone. */
  stale: boolean;
}

/** Projects whose options differ in nothing else resolve a library's own relative imports alike. */
function ownImportOptions(options: ts.CompilerOptions): ts.CompilerOptions {
  const { module, moduleResolution, moduleSuffixes, resolveJsonModule } = options;
  return { module, moduleResolution, moduleSuffixes, resolveJsonModule };
}

export class Resolutions {
  /** How many imports were resolved, and not found here. */
  count = 0;
  private readonly known = new Map<string, Resolution>();
  private readonly byProbe = new MultiMap<string, Resolution>();
  private readonly formats = new Map<string, FileFormat>();
  private manifests = Resolutions.manifestCache();
  private readonly optionIds = new Map<string, number>();
  private readonly idsOfOptions = new WeakMap<ts.CompilerOptions, { any: number; own: number }>();

  constructor(
    private readonly files: Files,
    public resolver: Resolver,
  ) {}

  private static manifestCache(): ts.PackageJsonInfoCache {
    return ts.createModuleResolutionCache("/", (name) => name).getPackageJsonInfoCache();
  }

  module(specifier: string, importer: string, spec: ProjectSpec, mode: ts.ResolutionMode): Resolution {
    const ids = this.idsOf(this.resolver.optionsFor(importer, spec));
    const id = specifier.startsWith(".") && isLibraryFile(importer) ? ids.own : ids.any;
    const folder = importer.slice(0, importer.lastIndexOf("/"));
    return this.get(`${id} ${mode} ${folder}\n${specifier}`, () =>
      this.resolver.resolve(specifier, importer, spec, mode),
    );
  }

  /** For `/// <reference types>` and the option `types`. */
  types(name: string, referrer: string, spec: ProjectSpec, mode: ts.ResolutionMode): Resolution {
    return this.get(`${spec.file ?? spec.folder} ${mode} ${folderOf(referrer)}\n${name}`, () => {
      const { host } = this.resolver;
      const found = ts.resolveTypeReferenceDirective(name, referrer, spec.options, host, undefined, undefined, mode);
      const { resolvedFileName, packageId, isExternalLibraryImport } = found.resolvedTypeReferenceDirective ?? {};
      if (resolvedFileName === undefined) return undefined;
      const file = this.files.canonical(resolvedFileName);
      return { resolvedFileName: file, extension: ts.Extension.Dts, packageId, isExternalLibraryImport };
    });
  }

  /** Whether a file is an ES module or CommonJS, as its name and its package say. */
  format(path: string, options: ts.CompilerOptions): FileFormat {
    const kind = isLibraryFile(path) ? "" : `${options.module} ${options.moduleResolution}`;
    const key = `${kind} ${path.slice(0, path.lastIndexOf("/"))}\n${path.slice(path.lastIndexOf("."))}`;
    return remember(this.formats, key, () => formatOf(path, this.manifests, this.resolver.host, options));
  }

  /** `path` has come or gone, with all that is in it. */
  invalidate(path: string): void {
    const stem = stemOf(path);
    for (const probe of [...this.byProbe.keys()].filter((each) => each === stem || isWithin(path, each))) {
      for (const resolution of [...this.byProbe.get(probe)]) {
        resolution.stale = true;
        this.byProbe.delete(probe, resolution);
      }
    }
  }

  clear(): void {
    for (const resolution of this.known.values()) resolution.stale = true;
    this.known.clear();
    this.byProbe.clear();
    this.formats.clear();
    this.manifests = Resolutions.manifestCache();
  }

  private get(key: string, resolve: () => Resolution["found"]): Resolution {
    const known = this.known.get(key);
    if (known && !known.stale) return known;
    this.count += 1;
    const { result, probes } = this.files.layout.recording(resolve);
    const resolution = { found: result, stale: false };
    this.known.set(key, resolution);
    for (const probe of probes) this.byProbe.add(probe, resolution);
    return resolution;
  }

  private idsOf(options: ts.CompilerOptions): { any: number; own: number } {
    const idOf = (some: ts.CompilerOptions): number =>
      remember(this.optionIds, resolutionKeyOf(some), () => this.optionIds.size);
    return remember(this.idsOfOptions, options, () => ({ any: idOf(options), own: idOf(ownImportOptions(options)) }));
  }
}
