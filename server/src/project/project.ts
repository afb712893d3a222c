import { MultiMap, remember } from "../model/collections";
import { LIB_FOLDER, ts } from "./compiler";
import type { Files } from "./files";
import type { Resolver } from "./resolver";
import type { Sources } from "./sources";
import type { ProjectSpec } from "./tsconfig";

const FORCED: ts.CompilerOptions = {
  // `null` is part of the JSON whether or not the project checks for it.
  strictNullChecks: true,
  // Otherwise a union's order depends on what the checker happened to see first.
  stableTypeOrdering: true,
  target: ts.ScriptTarget.ESNext,
  noEmit: true,
  noResolve: false,
  noLib: false,
  libReplacement: false,
  importHelpers: false,
  composite: false,
  incremental: false,
  declaration: false,
  outDir: undefined,
  declarationDir: undefined,
  rootDir: undefined,
  outFile: undefined,
};

/** One program, and where its imports lead. */
export class Project {
  /** By importing file, then by specifier. An entry may outlive its import, which only ever costs needless work. */
  imports = new Map<string, Map<string, string | undefined>>();
  importers = new MultiMap<string, string>();
  private current: ts.Program | undefined;
  private reusable: ts.Program | undefined;

  constructor(
    public spec: ProjectSpec,
    private resolver: Resolver,
    /** Files that a config names as roots, although the tsconfig may not include them. */
    public extraFiles: readonly string[],
    private readonly files: Files,
    private readonly sources: Sources,
  ) {}

  get program(): ts.Program {
    if (!this.current) {
      this.current = this.createProgram();
      this.reusable = undefined;
      // Making the checker binds every file, which gives nodes their parents and symbols.
      this.current.getTypeChecker();
    }
    return this.current;
  }

  /** The program, if there is one that is up to date. */
  get loaded(): ts.Program | undefined {
    return this.current;
  }

  /** Some of its files have new text. */
  edited(): void {
    this.reusable = this.current ?? this.reusable;
    this.current = undefined;
  }

  /** Files have come or gone, so any import may lead elsewhere. */
  rearranged(spec: ProjectSpec, resolver: Resolver, extraFiles: readonly string[]): void {
    this.spec = spec;
    this.resolver = resolver;
    this.extraFiles = extraFiles;
    this.current = this.reusable = undefined;
    this.imports = new Map();
    this.importers = new MultiMap();
  }

  private createProgram(): ts.Program {
    const own = this.spec.options;
    // Before TypeScript 6, a project saw every package under `@types` unless it listed them.
    const options: ts.CompilerOptions = { types: ["*"], ...own, ...FORCED };
    const variant = `${own.moduleDetection} ${own.module} ${own.jsx}`;
    const host: ts.CompilerHost = {
      ...this.resolver.host,
      useCaseSensitiveFileNames: () => true,
      getCanonicalFileName: (name) => name,
      getCurrentDirectory: () => this.spec.folder,
      getNewLine: () => "\n",
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(own)}`,
      writeFile: () => undefined,
      getSourceFile: (path, parsing) => this.sources.get(path, parsing as ts.CreateSourceFileOptions, variant),
      resolveModuleNameLiterals: (literals, importer, _redirect, _options, source) =>
        literals.map((literal) => ({
          resolvedModule: this.resolve(literal.text, importer, ts.getModeForUsageLocation(source, literal, options)),
        })),
    };
    const rootNames = [...this.spec.rootFiles, ...this.extraFiles];
    try {
      return ts.createProgram({ rootNames, options, host, oldProgram: this.reusable });
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      // The compiler follows imports by recursion, which stays shallow if every file comes after those it imports.
      return ts.createProgram({ rootNames: this.importedFirst(rootNames), options, host });
    }
  }

  private resolve(specifier: string, importer: string, mode?: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const resolved = this.resolver.resolve(specifier, importer, this.spec, mode);
    remember(this.imports, importer, () => new Map<string, string | undefined>()).set(
      specifier,
      resolved?.resolvedFileName,
    );
    if (resolved) this.importers.add(resolved.resolvedFileName, importer);
    return resolved;
  }

  private importedFirst(roots: readonly string[]): string[] {
    const ordered: string[] = [];
    const seen = new Set<string>();
    const pending = roots.toReversed().map((file) => ({ file, expanded: false }));
    for (let next; (next = pending.pop());) {
      const { file, expanded } = next;
      if (expanded) ordered.push(file);
      if (seen.has(file)) continue;
      seen.add(file);
      pending.push({ file, expanded: true });
      for (const { fileName } of ts.preProcessFile(this.files.read(file) ?? "").importedFiles) {
        const target = this.resolve(fileName, file)?.resolvedFileName;
        if (target && /\.[cm]?tsx?$/.test(target)) pending.push({ file: target, expanded: false });
      }
    }
    return ordered;
  }
}
