// The parts of the compiler that loading needs and its public types leave out.
import { ts } from "./compiler";

/** What the compiler keeps on a file beside its syntax. A program sets these as it takes the file in. */
export interface FileFormat {
  impliedNodeFormat?: ts.ResolutionMode;
  packageJsonScope?: { contents: { packageJsonContent: { type?: unknown } } };
}

/** What a checker asks of its program about files. */
export interface CheckerHost {
  getSourceFiles(): readonly ts.SourceFile[];
  getSourceFile(path: string): ts.SourceFile | undefined;
  getResolvedModule(
    importer: ts.SourceFile,
    specifier: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations;
}

interface Internals {
  createTypeChecker(host: CheckerHost): ts.TypeChecker;
  bindSourceFile(source: ts.SourceFile, options: ts.CompilerOptions): void;
  getImpliedNodeFormatForFileWorker(
    path: string,
    cache: ts.PackageJsonInfoCache,
    host: ts.ModuleResolutionHost,
    options: ts.CompilerOptions,
  ): FileFormat | ts.ResolutionMode;
  getSetExternalModuleIndicator(options: ts.CompilerOptions): (source: ts.SourceFile) => void;
  getResolutionDiagnostic(
    options: ts.CompilerOptions,
    resolved: ts.ResolvedModuleFull,
    importer: { isDeclarationFile: boolean },
  ): unknown;
  getAllowJSCompilerOption(options: ts.CompilerOptions): boolean;
  getEmitModuleDetectionKind(options: ts.CompilerOptions): ts.ModuleDetectionKind;
  getKeyForCompilerOptions(options: ts.CompilerOptions, declarations: unknown): string;
  moduleResolutionOptionDeclarations: unknown;
  packageIdToString(id: ts.PackageId): string;
  isAmbientModule(node: ts.Node): node is ts.ModuleDeclaration;
  objectAllocator: { getSourceFileConstructor(): new (kind: ts.SyntaxKind, pos: number, end: number) => ts.SourceFile };
}

const internals = ts as unknown as Internals;

export const {
  bindSourceFile,
  getAllowJSCompilerOption,
  getEmitModuleDetectionKind,
  getSetExternalModuleIndicator,
  packageIdToString,
} = internals;

export function formatOf(
  path: string,
  cache: ts.PackageJsonInfoCache,
  host: ts.ModuleResolutionHost,
  options: ts.CompilerOptions,
): FileFormat {
  const found = internals.getImpliedNodeFormatForFileWorker(path, cache, host, options);
  if (typeof found !== "object") return { impliedNodeFormat: found };
  return { impliedNodeFormat: found.impliedNodeFormat, packageJsonScope: found.packageJsonScope };
}

/** Whether the options let a file of this kind be imported: JSON, JSX and the like each need one. */
export function mayImport(
  options: ts.CompilerOptions,
  resolved: ts.ResolvedModuleFull,
  fromDeclarations: boolean,
): boolean {
  return !internals.getResolutionDiagnostic(options, resolved, { isDeclarationFile: fromDeclarations });
}

/** Equal for options under which every import leads to the same file. */
export function resolutionKeyOf(options: ts.CompilerOptions): string {
  return internals.getKeyForCompilerOptions(options, internals.moduleResolutionOptionDeclarations);
}

/** A file with no contents yet, which `fillSourceFile` can turn into a parsed one. */
export function emptySourceFile(path: string): ts.SourceFile {
  const source = new (internals.objectAllocator.getSourceFileConstructor())(ts.SyntaxKind.SourceFile, 0, 0);
  source.fileName = path;
  return source;
}

/** The names of the modules that a file adds to, `global` among them. */
function augmentationsIn(source: ts.SourceFile): ts.ModuleName[] {
  const declared = source.statements
    .filter(internals.isAmbientModule)
    .filter(
      (node) => source.isDeclarationFile || node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword),
    );
  if (ts.isExternalModule(source)) return declared.map(({ name }) => name);
  // In a script such a block declares a module, and only the blocks inside it add to others.
  return declared
    .flatMap(({ body }) => (body && ts.isModuleBlock(body) ? body.statements.filter(internals.isAmbientModule) : []))
    .map(({ name }) => name)
    .filter(({ text }) => !ts.isExternalModuleNameRelative(text));
}

/** Gives an empty file the parsed syntax, and all that a program would have added to it. */
export function fillSourceFile(empty: ts.SourceFile, parsed: ts.SourceFile, format: FileFormat): void {
  const path = parsed.fileName;
  Object.assign(empty, parsed, format, {
    path,
    resolvedPath: path,
    originalFileName: path,
    // The checker reads this list only to word its own messages.
    imports: [],
    ambientModuleNames: [],
    moduleAugmentations: augmentationsIn(parsed),
  });
}

/**
 * A checker over the files of `program`, which gets any other from `host` when it first needs it. Those must be modules
 * that declare nothing global, and all of them must be in `order`, by which the checker sorts the members of unions.
 */
export function createLazyChecker(
  program: ts.Program,
  order: readonly ts.SourceFile[],
  host: Omit<CheckerHost, "getSourceFiles">,
): ts.TypeChecker {
  // The checker's first call is for the order. The later ones are for the files to bind and to take globals from.
  let next: readonly ts.SourceFile[] = order;
  const getSourceFiles = (): readonly ts.SourceFile[] => {
    const files = next;
    next = program.getSourceFiles();
    return files;
  };
  return internals.createTypeChecker({ ...program, ...host, getSourceFiles });
}
