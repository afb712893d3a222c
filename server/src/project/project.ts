// One tsconfig's files and checker. A file is parsed when the checker first needs it, unless it declares globals.
import { MultiMap, remember } from "../model/collections";
import { LIB_FOLDER, isLibFile, ts } from "./compiler";
import { bindSourceFile, createLazyChecker } from "./internals";
import { type Indexes, type Member, type Membership, MembershipWalk, linksAlike } from "./membership";
import type { ParsedFiles, Slot } from "./parsed-files";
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

/** Gives a project with no global declarations of its own the compiler's library all the same. */
const ANY_ROOT = `${LIB_FOLDER}/none.d.ts`;

/** A project at one moment. */
export interface Program {
  checker: ts.TypeChecker;
  options: ts.CompilerOptions;
  /** As the tsconfig has them, which is how the user's own build sees the code. */
  ownOptions: ts.CompilerOptions;
  /** Parses and binds the file if that hasn't been done. */
  getSourceFile(path: string): ts.SourceFile | undefined;
  /** The file that an import leads to, which isn't loaded for that. */
  resolveImport(specifier: ts.StringLiteralLike): string | undefined;
  /** The files that the tsconfig includes. */
  ownFiles(): string[];
  /** The files that a file imports, without loading any. */
  importsOf(path: string): string[];
}

/** An import that a checker has followed. */
export interface FollowedImport {
  specifier: string;
  mode: ts.ResolutionMode;
  target: string | undefined;
}

export class Project {
  /** The files that any of its checkers has read, as they were then. No result depends on another. */
  readonly loaded = new Map<string, ts.SourceFile>();
  /** By importing file. An entry may outlive its import, which only ever costs needless work. */
  readonly imports = new Map<string, Map<string, FollowedImport>>();
  readonly importers = new MultiMap<string, string>();
  readonly options: ts.CompilerOptions;
  private known: Membership | undefined;
  private walk: MembershipWalk | undefined;
  private earlier: ReadonlyMap<string, Member> = new Map();
  /** A program of the files that every checker needs from the start, and its roots. */
  private globals: { program: ts.Program; roots: readonly Slot[] } | undefined;
  private current: Program | undefined;

  constructor(
    public spec: ProjectSpec,
    /** Files that a config names as roots, although the tsconfig may not include them. */
    public extraFiles: readonly string[],
    private readonly indexes: Indexes,
    private readonly parsedFiles: ParsedFiles,
  ) {
    // Before TypeScript 6, a project saw every package under `@types` unless it listed them.
    this.options = { types: ["*"], ...spec.options, ...FORCED };
  }

  get program(): Program {
    return (this.current ??= this.createProgram());
  }

  /** Whether it is known which files it holds. */
  get isSurveyed(): boolean {
    return this.known !== undefined;
  }

  get membership(): Membership {
    while (this.survey());
    return this.known!;
  }

  /** The compiler's library, and the files that may declare globals or add to a module, in the order they merge in. */
  get globalFiles(): readonly ts.SourceFile[] {
    return this.globalProgram().getSourceFiles();
  }

  /** As `globalFiles` were when they were last needed. */
  get lastGlobalFiles(): readonly ts.SourceFile[] {
    return this.globals?.program.getSourceFiles() ?? [];
  }

  /** A copy with a checker of its own, which can be told of edits without this one hearing of them. */
  fork(indexes: Indexes, parsedFiles: ParsedFiles): Project {
    const fork = new Project(this.spec, this.extraFiles, indexes, parsedFiles);
    fork.known = this.known;
    fork.earlier = this.earlier;
    fork.globals = this.globals;
    for (const [path, sourceFile] of this.loaded) fork.loaded.set(path, sourceFile);
    for (const [importer, followed] of this.imports) {
      fork.imports.set(importer, new Map(followed));
      for (const { target } of followed.values()) if (target) fork.importers.add(target, importer);
    }
    return fork;
  }

  /** Does a little of the work of finding its files. Returns whether there was any. */
  survey(): boolean {
    if (this.known) return false;
    const { spec, extraFiles, options, indexes, earlier } = this;
    const walk = (this.walk ??= new MembershipWalk(
      spec,
      [...spec.rootFiles, ...extraFiles],
      options,
      indexes,
      earlier,
    ));
    if (!walk.step()) {
      this.known = { members: walk.members, copies: walk.copies };
      this.earlier = walk.members;
      this.walk = undefined;
    }
    return true;
  }

  holds(path: string): boolean {
    if (isLibFile(path)) return this.globalProgram().getSourceFile(path) !== undefined;
    return this.membership.members.has(path);
  }

  /** These files have new text. Returns whether the project may hold any of them. */
  edited(paths: readonly string[]): boolean {
    const { known } = this;
    if (!known) this.walk = undefined;
    const own = paths.filter((path) => !known || known.members.has(path) || this.spec.rootFiles.has(path));
    if (own.length === 0) return false;
    this.current = undefined;
    const isAlike = (path: string): boolean => {
      const member = known?.members.get(path);
      return !!member && linksAlike(member.summary, this.indexes.index.get(path));
    };
    if (!own.every(isAlike)) this.known = undefined;
    return true;
  }

  /** Files have come or gone. */
  rearranged(spec: ProjectSpec, extraFiles: readonly string[]): void {
    this.spec = spec;
    this.extraFiles = extraFiles;
    this.known = this.walk = this.current = undefined;
  }

  /** Lets go of its checker, whose types take far more memory than its files. */
  releaseChecker(): void {
    this.current = undefined;
  }

  /** Lets go of all that it has parsed, after which it can't tell what a change affects. */
  release(): void {
    this.current = this.globals = undefined;
    this.loaded.clear();
    this.imports.clear();
    this.importers.clear();
  }

  /** The file's current text, parsed and bound. */
  load(path: string): ts.SourceFile | undefined {
    if (isLibFile(path)) return this.globalProgram().getSourceFile(path);
    const member = this.membership.members.get(path);
    const sourceFile = member && this.parsedFiles.load(this.slotOf(member), this.options);
    if (!sourceFile) return void this.loaded.delete(path);
    bindSourceFile(sourceFile, this.options);
    this.loaded.set(path, sourceFile);
    return sourceFile;
  }

  /** Where an import leads now, as far as the project holds that file. */
  resolve(specifier: string, importer: string, mode: ts.ResolutionMode): ts.ResolvedModuleFull | undefined {
    const { members, copies } = this.membership;
    const { found } = this.indexes.resolutions.module(specifier, importer, this.spec, mode);
    const original = found && copies.get(found.resolvedFileName);
    const resolved = original ? { ...found, resolvedFileName: original } : found;
    const target = resolved && members.has(resolved.resolvedFileName) ? resolved.resolvedFileName : undefined;
    const followed = remember(this.imports, importer, () => new Map<string, FollowedImport>());
    followed.set(`${mode} ${specifier}`, { specifier, mode, target });
    if (target) this.importers.add(target, importer);
    return resolved;
  }

  private createProgram(): Program {
    const globals = this.globalProgram();
    // A program lasts only until a file of the project changes, so each file is looked up once.
    const sourceFiles = new Map<string, ts.SourceFile | undefined>();
    const getSourceFile = (path: string): ts.SourceFile | undefined => {
      try {
        return remember(sourceFiles, path, () => this.load(path));
      } catch (error) {
        // The checker is left in the middle of its work.
        this.releaseChecker();
        throw error;
      }
    };
    const order = [
      ...globals.getSourceFiles().filter(({ fileName }) => isLibFile(fileName)),
      ...Array.from(this.membership.members.values(), (member) => this.slotOf(member).sourceFile),
    ];
    const checker = createLazyChecker(globals, order, {
      getSourceFile,
      getResolvedModule: (importer, specifier, mode) => ({
        resolvedModule: this.resolve(specifier, importer.fileName, mode),
      }),
    });
    const resolveImport = (specifier: ts.StringLiteralLike): string | undefined => {
      const importer = specifier.getSourceFile();
      const mode = ts.getModeForUsageLocation(importer, specifier, this.options);
      return this.resolve(specifier.text, importer.fileName, mode)?.resolvedFileName;
    };
    return {
      checker,
      options: this.options,
      ownOptions: this.spec.options,
      getSourceFile,
      resolveImport,
      ownFiles: () => [...this.spec.rootFiles],
      importsOf: (path) =>
        this.membership.members.get(path)?.links.flatMap(({ found }) => found?.resolvedFileName ?? []) ?? [],
    };
  }

  private slotOf({ path, variant, format }: Member): Slot {
    return this.parsedFiles.slot(path, variant, format);
  }

  private globalProgram(): ts.Program {
    if (this.current && this.globals) return this.globals.program;
    const ambient = [...this.membership.members.values()].filter(({ summary }) => summary.ambient);
    const roots = ambient.map((member) => this.slotOf(member));
    const { globals, options, parsedFiles } = this;
    if (globals?.roots.length === roots.length && roots.every((slot, index) => slot === globals.roots[index]))
      return globals.program;
    const host: ts.CompilerHost = {
      ...this.indexes.resolutions.resolver.host,
      useCaseSensitiveFileNames: () => true,
      getCanonicalFileName: (name) => name,
      getCurrentDirectory: () => this.spec.folder,
      getNewLine: () => "\n",
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(this.spec.options)}`,
      writeFile: () => undefined,
      getSourceFile: (path) => (isLibFile(path) ? parsedFiles.loadLibrary(path, options) : this.load(path)),
      resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
    };
    const rootNames = [ANY_ROOT, ...ambient.map(({ path }) => path)];
    // The walk has followed the references already, and the checker gets `options` as they are.
    const program = ts.createProgram({ rootNames, options: { ...options, noResolve: true, types: [] }, host });
    this.globals = { program: { ...program, getCompilerOptions: () => options }, roots };
    return this.globals.program;
  }
}
