// All the parts of the compiler that we need and its public types leave out. `test/engine` fails if one of them goes.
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
  bindSourceFile(this: void, sourceFile: ts.SourceFile, options: ts.CompilerOptions): void;
  getImpliedNodeFormatForFileWorker(
    path: string,
    cache: ts.PackageJsonInfoCache,
    host: ts.ModuleResolutionHost,
    options: ts.CompilerOptions,
  ): FileFormat | ts.ResolutionMode;
  getSetExternalModuleIndicator(this: void, options: ts.CompilerOptions): (sourceFile: ts.SourceFile) => void;
  getResolutionDiagnostic(
    options: ts.CompilerOptions,
    resolved: ts.ResolvedModuleFull,
    importer: { isDeclarationFile: boolean },
  ): unknown;
  getAllowJSCompilerOption(this: void, options: ts.CompilerOptions): boolean;
  getEmitModuleDetectionKind(this: void, options: ts.CompilerOptions): ts.ModuleDetectionKind;
  getKeyForCompilerOptions(options: ts.CompilerOptions, declarations: unknown): string;
  moduleResolutionOptionDeclarations: unknown;
  packageIdToString(this: void, id: ts.PackageId): string;
  getJSDocCommentRanges(node: ts.Node, text: string): ts.CommentRange[] | undefined;
  parseIsolatedJSDocComment(text: string, start: number, length: number): { jsDoc?: ts.JSDoc } | undefined;
  isAmbientModule(this: void, node: ts.Node): node is ts.ModuleDeclaration;
  matchFiles(
    this: void,
    folder: string,
    extensions: readonly string[] | undefined,
    excludes: readonly string[] | undefined,
    includes: readonly string[] | undefined,
    caseSensitive: boolean,
    currentFolder: string,
    depth: number | undefined,
    list: (folder: string) => { files: string[]; directories: string[] },
    realpath: (path: string) => string,
  ): string[];
  /** npm's versions and ranges, which the compiler reads for `typesVersions`. */
  Version: { tryParse(text: string): object | undefined };
  VersionRange: { tryParse(text: string): { test(version: object): boolean } | undefined };
}

const internals = ts as unknown as Internals;

export const {
  bindSourceFile,
  getAllowJSCompilerOption,
  getEmitModuleDetectionKind,
  getSetExternalModuleIndicator,
  matchFiles,
  packageIdToString,
  Version,
  VersionRange,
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

/** Keeps what manifests say and no result. A new cache for each import would take a tenth of the time of resolving. */
export function manifestsOnlyCache(): ts.ModuleResolutionCache {
  const forgetful = { get: () => undefined, set: () => undefined };
  return {
    ...ts.createModuleResolutionCache("/", (name) => name),
    getFromDirectoryCache: () => undefined,
    getFromNonRelativeNameCache: () => undefined,
    getOrCreateCacheForDirectory: () => forgetful as unknown as ts.ModeAwareCache<never>,
    getOrCreateCacheForNonRelativeName: () => forgetful,
  };
}

/** Equal for options under which every import leads to the same file. */
export function resolutionKeyOf(options: ts.CompilerOptions): string {
  return internals.getKeyForCompilerOptions(options, internals.moduleResolutionOptionDeclarations);
}

/** A file with no contents yet, which `fillSourceFile` can turn into a parsed one. */
export function emptySourceFile(path: string): ts.SourceFile {
  // It has a parsed file's properties from the start. Adding them later would make V8 slow at every use of it.
  const { factory } = ts;
  const sourceFile = factory.createSourceFile([], factory.createToken(ts.SyntaxKind.EndOfFileToken), ts.NodeFlags.None);
  sourceFile.fileName = path;
  return sourceFile;
}

/** The names of the modules that a file adds to, `global` among them. */
function augmentationsIn(sourceFile: ts.SourceFile): ts.ModuleName[] {
  const declared = sourceFile.statements
    .filter(internals.isAmbientModule)
    .filter(
      (node) =>
        sourceFile.isDeclarationFile || node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword),
    );
  if (ts.isExternalModule(sourceFile)) return declared.map(({ name }) => name);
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

export function syntaxErrorsOf(sourceFile: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (sourceFile as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

interface Checking {
  getDiagnostics(file: ts.SourceFile, token: ts.CancellationToken, nodes?: readonly ts.Node[]): ts.Diagnostic[];
}

/** What the binder and the checker find in some statements or in the whole file, whatever comments suppress. */
export function errorsIn(
  checker: ts.TypeChecker,
  sourceFile: ts.SourceFile,
  statements: readonly ts.Node[] | undefined,
  token: ts.CancellationToken,
): ts.Diagnostic[] {
  const { bindDiagnostics } = sourceFile as ts.SourceFile & { bindDiagnostics: ts.Diagnostic[] };
  return [...bindDiagnostics, ...(checker as unknown as Checking).getDiagnostics(sourceFile, token, statements)];
}

/** The doc comments that the parser attached to `node`, which it does in JavaScript files alone. */
export function attachedDocs(node: ts.Node): readonly ts.JSDoc[] {
  return (node as ts.Node & { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
}

/** The doc comments that the parser would attach to `node` in a TypeScript file. Their nodes have no parents. */
export function parseDocsOf(node: ts.Node): ts.JSDoc[] {
  const { text } = node.getSourceFile();
  return (internals.getJSDocCommentRanges(node, text) ?? []).flatMap(
    ({ pos, end }) => internals.parseIsolatedJSDocComment(text, pos, end - pos)?.jsDoc ?? [],
  );
}

/** What a name stands for in syntax that the checker has written. */
export function syntheticSymbolOf(name: ts.Node): ts.Symbol | undefined {
  return (name as ts.Node & { symbol?: ts.Symbol }).symbol;
}

/** The symbol of a file that the binder took for a module, CommonJS included. */
export function moduleSymbolOf(file: ts.SourceFile): ts.Symbol | undefined {
  return (file as ts.SourceFile & { symbol?: ts.Symbol }).symbol;
}

export function isThisType(type: ts.Type): boolean {
  return !!(type as ts.Type & { isThisType?: boolean }).isThisType;
}

interface CheckerInternals {
  createSymbol(flags: ts.SymbolFlags, name: string, checkFlags?: number): Transient;
  getUnionType(types: readonly ts.Type[]): ts.Type;
}

export type Checker = ts.TypeChecker & CheckerInternals;

interface Transient extends ts.Symbol {
  links: {
    type?: ts.Type;
    target?: ts.Symbol;
    mapper?: { kind: typeof ARRAY_MAPPER; sources: readonly ts.Type[]; targets: readonly ts.Type[] };
    keyType?: ts.Type;
    containingType?: ts.UnionOrIntersectionType;
    syntheticOrigin?: ts.Symbol;
    leftSpread?: ts.Symbol;
    rightSpread?: ts.Symbol;
    mappedType?: ts.Type & { declaration: ts.MappedTypeNode };
  };
}

const ARRAY_MAPPER = 1;
const INSTANTIATED = 1;

/** Replaces type parameters. The checker offers this only for the type of a symbol, so we make one. */
export function instantiate(checker: Checker, type: ts.Type, sources: ts.Type[], targets: ts.Type[]): ts.Type {
  const generic = checker.createSymbol(ts.SymbolFlags.Property, "generic");
  generic.links.type = type;
  const instance = checker.createSymbol(ts.SymbolFlags.Property, "instance", INSTANTIATED);
  instance.links.target = generic;
  instance.links.mapper = { kind: ARRAY_MAPPER, sources, targets };
  return checker.getTypeOfSymbol(instance);
}

/** The type parameters in some syntax, and the types that they stand for. */
export interface Substitution {
  sources: ts.Type[];
  targets: ts.Type[];
}

/** The checker offers no way to make an intersection, so one of made-up type parameters is instantiated. */
export function intersectionOf(checker: Checker, types: ts.Type[]): ts.Type {
  const parameters = types.map((_, index) => ({ flags: ts.TypeFlags.TypeParameter, id: -2 - index }));
  const generic = { flags: ts.TypeFlags.Intersection, objectFlags: 0, id: -1, types: parameters };
  return instantiate(checker, generic as unknown as ts.Type, parameters as unknown as ts.Type[], types);
}

/** Which branches of a conditional type are taken: both for `any`, and none while its test can't be settled. */
export interface Decision {
  holds: boolean;
  fails: boolean;
  /** What each `infer` stands for, where the test holds. */
  inferred: Map<ts.Symbol, ts.Type>;
}

let markers: readonly ts.TypeNode[] | undefined;

/** The checker tells only a conditional type's result. So it is given the same test with branches that give it away. */
export function decide(checker: Checker, node: ts.ConditionalTypeNode, { sources, targets }: Substitution): Decision {
  markers ??= ts
    .createSourceFile("markers.ts", "type A = string; type B = number; type C = never", ts.ScriptTarget.ESNext, true)
    .statements.map((statement) => (statement as ts.TypeAliasDeclaration).type);
  const parameters = [...((node as ts.Node & { locals?: Map<string, ts.Symbol> }).locals?.values() ?? [])];
  const resultWith = (trueType: ts.Node, falseType: ts.Node): ts.Type => {
    const root = {
      node: { checkType: node.checkType, extendsType: node.extendsType, trueType, falseType },
      checkType: checker.getTypeFromTypeNode(node.checkType),
      extendsType: checker.getTypeFromTypeNode(node.extendsType),
      inferTypeParameters:
        parameters.length > 0 ? parameters.map((each) => checker.getDeclaredTypeOfSymbol(each)) : undefined,
      outerTypeParameters: sources,
      instantiations: new Map(),
    };
    return instantiate(
      checker,
      { flags: ts.TypeFlags.Conditional, id: -1, root } as unknown as ts.Type,
      sources,
      targets,
    );
  };
  const taken = resultWith(markers[0]!, markers[1]!);
  const holds = taken.isUnion() || taken === checker.getStringType();
  const inferred = (holds ? parameters : []).map(
    (each) => [each, resultWith(each.declarations![0]!.parent, markers![2]!)] as const,
  );
  return { holds, fails: taken.isUnion() || taken === checker.getNumberType(), inferred: new Map(inferred) };
}

/** What the checker made a property from: a union's or an intersection's properties, two spread ones, or one other. */
export function derivationOf(property: ts.Symbol): {
  combined?: ts.UnionOrIntersectionType;
  spread?: ts.Symbol[];
  original?: ts.Symbol;
} {
  const { containingType, leftSpread, rightSpread, syntheticOrigin, target } =
    (property as Partial<Transient>).links ?? {};
  const spread = leftSpread && rightSpread && [leftSpread, rightSpread];
  return { combined: containingType, spread, original: syntheticOrigin ?? target };
}

/** For a property that a mapped type made: that type's syntax, and the key that it was made from. */
export function mappingOf(property: ts.Symbol): { node: ts.MappedTypeNode; key: ts.Type } | undefined {
  const { mappedType, keyType } = (property as Partial<Transient>).links ?? {};
  return mappedType && keyType && { node: mappedType.declaration, key: keyType };
}

/** The property that a mapped type or a spread made this one from. */
export function syntheticOriginOf(property: ts.Symbol): ts.Symbol | undefined {
  return (property as Partial<Transient>).links?.syntheticOrigin;
}

/** For an instance of `{ [K in keyof T]: … }`: that `T`. */
export function mappedFrom(type: ts.Type): ts.Type | undefined {
  if (!(objectFlagsOf(type) & ts.ObjectFlags.Mapped)) return undefined;
  // The checker notes it as it works out the members.
  type.getProperties();
  return (type as ts.Type & { modifiersType?: ts.Type }).modifiersType;
}

export function symbolOf(checker: Checker, declaration: ts.Node): ts.Symbol {
  return checker.getMergedSymbol((declaration as ts.Node & { symbol: ts.Symbol }).symbol);
}

/** The `any` that stands in for a type that the checker couldn't work out. */
export function isErrorType(type: ts.Type): boolean {
  const name = (type as ts.Type & { intrinsicName?: string }).intrinsicName;
  return name === "error" || name === "unresolved";
}

/** A union's members as they were written, with its aliases and enums still whole. */
export function writtenMembers(union: ts.UnionType): readonly ts.Type[] {
  const { origin } = union as ts.UnionType & { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : union.types;
}

export function objectFlagsOf(type: ts.Type): ts.ObjectFlags {
  return type.flags & ts.TypeFlags.Object ? (type as ts.ObjectType).objectFlags : ts.ObjectFlags.None;
}

let expression: ts.Node | undefined;

/** The checker gives up after five million instantiations, and counts afresh only when it checks an expression. */
export function resetInstantiationCount(checker: Checker): void {
  expression ??= ts.createSourceFile("zero.ts", "0", ts.ScriptTarget.ESNext, true).statements[0]!.getChildAt(0);
  checker.getTypeAtLocation(expression);
}
