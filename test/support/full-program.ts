// The compiler's own way of loading a project, with every file parsed, for the lazy way to be compared with.
import { vi } from "vitest";
import { isLibFile, LIB_FOLDER, ts } from "../../server/src/project/compiler";
import { Project } from "../../server/src/project/project";

const libFiles = new Map<string, ts.SourceFile>();

export function fullProgramOf(project: Project) {
  const { spec, extraFiles, options } = project;
  const { files, resolutions } = (project as any).indexes;
  const parse = (path: string, parsing: any) => {
    const text = files.read(path);
    const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
    return text === undefined ? undefined : ts.createSourceFile(path, text, { ...parsing, jsDocParsingMode });
  };
  const host: ts.CompilerHost = {
    ...resolutions.resolver.host,
    useCaseSensitiveFileNames: () => true,
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => spec.folder,
    getNewLine: () => "\n",
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: () => `${LIB_FOLDER}/${ts.getDefaultLibFileName(spec.options)}`,
    writeFile: () => undefined,
    getSourceFile(path, parsing) {
      if (isLibFile(path) && !libFiles.has(path)) libFiles.set(path, parse(path, parsing)!);
      return libFiles.get(path) ?? parse(path, parsing);
    },
    resolveModuleNameLiterals: (literals, importer, _redirect, _options, source) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(source, literal, options);
        return { resolvedModule: resolutions.resolver.resolve(literal.text, importer, spec, mode) };
      }),
  };
  return ts.createProgram({ rootNames: [...spec.rootFiles, ...extraFiles], options, host });
}

/** Runs `work` with every project loaded in full. It must use an analysis of its own, which isn't incremental. */
export function withFullPrograms<Result>(work: () => Result) {
  const spies = [
    vi.spyOn(Project.prototype as any, "createProgram").mockImplementation(function (this: Project) {
      const program = fullProgramOf(this);
      return { checker: program.getTypeChecker(), getSourceFile: program.getSourceFile };
    }),
    vi.spyOn(Project.prototype, "holds").mockImplementation(function (this: Project, path) {
      return this.program.getSourceFile(path) !== undefined;
    }),
  ];
  try {
    return work();
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
