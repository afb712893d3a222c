import { remember } from "../model/collections";
import type { Span } from "../model/text";
import { messageOf, ts } from "./compiler";
import type { Files } from "./files";
import { matchFiles, syntaxErrorsOf } from "./internals";
import type { Packages } from "./packages";
import { baseName, folderOf, foldersUpFrom, joinPath, normalizePath } from "./paths";
import { Presets } from "./presets";
import { PNP_FILES } from "./unreadable-modules";
import { PNPM_WORKSPACE } from "./workspace-packages";

export const PROJECT_FILES = ["tsconfig.json", "jsconfig.json"];

function isTsconfigName(name: string): boolean {
  return /^tsconfig([.-].+)?\.json$/.test(name);
}

/** Whether a file of this name says where packages are or what builds them, even if nothing has read it yet. */
export function describesLayout(name: string): boolean {
  return isTsconfigName(name) || name === PNPM_WORKSPACE || PNP_FILES.includes(name);
}

/** What a tsconfig says, or what is assumed for a folder that has none. */
export interface ProjectSpec {
  /** Absent for a loose folder. */
  file?: string;
  folder: string;
  options: ts.CompilerOptions;
  rootFiles: ReadonlySet<string>;
  /** The tsconfigs that it references. */
  references: string[];
  problems: { message: string; span: Span; severity?: "warning" }[];
}

/** Unknown or outdated options, and an empty project: another version of TypeScript may well accept these. */
const HARMLESS = new Set([5023, 5024, 5025, 5101, 5102, 5107, 5108, 6046, 6114, 6258, 18002, 18003]);

const LOOSE = {
  compilerOptions: { allowJs: true, jsx: "preserve", target: "esnext", module: "preserve" },
  exclude: ["node_modules", "dist", "build", "out", "coverage"].map((name) => `**/${name}`),
};

/** Reads tsconfigs. An instance holds one view of which files exist. */
export class Tsconfigs {
  /** Every file that was read as a tsconfig, or extended by one. */
  readonly read = new Set<string>();
  private readonly specs = new Map<string, ProjectSpec>();
  /** As `specs`, but no folder was searched for their files. */
  private readonly settings = new Map<string, ProjectSpec>();
  private readonly host: ts.ParseConfigHost;

  constructor(
    private readonly files: Files,
    private readonly packages: Packages,
  ) {
    this.host = {
      useCaseSensitiveFileNames: true,
      fileExists: (path) => files.isFile(path),
      readFile: (path) => {
        this.read.add(files.canonical(path));
        return files.read(files.canonical(path));
      },
      readDirectory: (folder, extensions, excludes, includes, depth) => {
        // As for `tsc`, the disk decides whether case matters in `include` and `exclude`.
        const ignoresCase = files.layout.ignoresCase(folder);
        return matchFiles(
          folder,
          extensions,
          excludes,
          includes,
          !ignoresCase,
          folder,
          depth,
          (path) => files.list(ignoresCase ? files.canonical(path) : path),
          (path) => files.canonical(path),
        );
      },
    };
  }

  get(file: string): ProjectSpec {
    return remember(this.specs, file, () => this.parse(file, this.host));
  }

  /** A project for a folder with no tsconfig: the given files, or else all that may declare types. */
  loose(folder: string, only?: string[]): ProjectSpec {
    const json = only ? { ...LOOSE, files: only } : LOOSE;
    const parsed = ts.parseJsonConfigFileContent(json, this.host, folder);
    const hasTypes = (file: string): boolean =>
      /\.[cm]?tsx?$/.test(file) || !!this.files.read(file)?.includes("@typedef");
    return this.specOf(folder, only ? parsed : { ...parsed, fileNames: parsed.fileNames.filter(hasTypes) });
  }

  /** The tsconfig or jsconfig in `folder`. */
  in(folder: string): string | undefined {
    return PROJECT_FILES.map((name) => joinPath(folder, name)).find((file) => this.files.isFile(file));
  }

  /** The projects of `files`, and all that they reference. */
  withReferences(files: Iterable<string>): ProjectSpec[] {
    const found = new Set(files);
    for (const file of found) for (const reference of this.get(file).references) found.add(reference);
    return [...found].map((file) => this.get(file));
  }

  /** The nearest tsconfig above `file`, then those that it references. */
  above(file: string): ProjectSpec[] {
    for (const folder of foldersUpFrom(folderOf(file))) {
      const found = this.in(folder);
      if (found) return this.withReferences([found]);
    }
    return [];
  }

  /**
   * The tsconfigs that may write to `folder`, without their files: the nearest one above it, each `tsconfig.*.json`
   * beside that or beside the package's manifest, and all that these reference.
   */
  buildsAround(folder: string): ProjectSpec[] {
    const nearest = [...foldersUpFrom(folder)].find((each) => this.in(each));
    const homes = [nearest, this.packages.around(folder)?.folder].filter((home) => home !== undefined);
    const found = new Set(nearest ? [this.in(nearest)!] : []);
    for (const home of homes) {
      for (const name of this.files.list(home).files) if (isTsconfigName(name)) found.add(joinPath(home, name));
    }
    const settingsOf = (file: string): ProjectSpec =>
      remember(this.settings, file, () => this.parse(file, { ...this.host, readDirectory: () => [] }));
    for (const file of found) for (const reference of settingsOf(file).references) found.add(reference);
    return [...found].map(settingsOf);
  }

  private parse(file: string, plain: ts.ParseConfigHost): ProjectSpec {
    const source = ts.readJsonConfigFile(file, (path) => plain.readFile(path));
    const whole = { file, start: 0, end: 0 };
    if (source.text === undefined) {
      const message = `${baseName(file)} can't be read: ${this.files.problem(file) ?? "it doesn't exist"}.`;
      return { ...this.loose(folderOf(file), []), file, problems: [{ message, span: whole }] };
    }
    const presets = new Presets(source, this.files, this.packages.workspace);
    const realpath = (path: string): string => this.files.canonical(presets.locate(path));
    const host: ts.ParseConfigHost = {
      ...plain,
      fileExists: (path) => plain.fileExists(presets.locate(path)),
      readFile: (path) => plain.readFile(presets.locate(path)) ?? (presets.excusesFile(path) ? "{}" : undefined),
      realpath,
    };
    const parsed = ts.parseJsonSourceFileConfigFileContent(source, host, folderOf(file), undefined, file);
    const errors = [
      ...syntaxErrorsOf(source).slice(0, 1),
      ...parsed.errors.filter((error) => !HARMLESS.has(error.code) && !presets.excusesError(error)),
    ];
    const problems = errors.map((error) => {
      const { file: at, start = 0, length = 0 } = error;
      const span = at ? { file: realpath(at.fileName), start, end: start + length } : whole;
      const cause = messageOf(error).replaceAll(`${folderOf(file)}/`, "");
      return { message: `${baseName(span.file)} is invalid: ${cause}`, span };
    });
    return { ...this.specOf(folderOf(file), parsed), file, problems: [...problems, ...presets.warnings()] };
  }

  private specOf(folder: string, parsed: ts.ParsedCommandLine): ProjectSpec {
    const references = (parsed.projectReferences ?? []).map((reference) =>
      this.files.canonical(normalizePath(ts.resolveProjectReferencePath(reference))),
    );
    return {
      folder,
      options: parsed.options,
      rootFiles: new Set(parsed.fileNames.map((name) => this.files.canonical(name)).sort()),
      references: references.filter((file) => this.files.isFile(file)),
      problems: [],
    };
  }
}
