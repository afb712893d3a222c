// Works out which files a project holds, and in which order, as the compiler would. It parses none of them.
import { isDeepStrictEqual } from "node:util";
import { ts } from "./compiler";
import type { FileIndex } from "./file-index";
import type { Files } from "./files";
import { type FileFormat, getAllowJSCompilerOption, mayImport, packageIdToString } from "./internals";
import { variantOf } from "./parsed-files";
import { folderOf, isDeclarationFile, joinPath } from "./paths";
import type { Resolution, Resolutions } from "./resolutions";
import type { ImportForm, Summary } from "./summary";
import { descend } from "./syntax";
import type { ProjectSpec } from "./tsconfig";

export interface Member {
  path: string;
  summary: Summary;
  format: FileFormat;
  /** See `variantOf`. */
  variant: string;
  /** Where its references to types and its imports lead. */
  links: Resolution[];
}

export interface Membership {
  /** Each file after those that it imports. */
  members: ReadonlyMap<string, Member>;
  /** From a file of a package that is installed twice in one version, to the copy that stands for both. */
  copies: ReadonlyMap<string, string>;
}

export interface Indexes {
  files: Files;
  index: FileIndex;
  resolutions: Resolutions;
}

const SAMPLES: Record<ImportForm, string> = {
  static: 'import "x"',
  require: 'import x = require("x")',
  dynamic: 'import("x")',
  "as-import": 'import type {} from "x" with { "resolution-mode": "import" }',
  "as-require": 'import type {} from "x" with { "resolution-mode": "require" }',
};

const sampleLiterals = new Map<ImportForm, ts.StringLiteral>();

/** The compiler tells an import's mode from its syntax, so it is shown one of the same form. */
function modeOf(
  form: ImportForm,
  file: FileFormat & { fileName: string },
  options: ts.CompilerOptions,
): ts.ResolutionMode {
  if (!sampleLiterals.has(form)) {
    descend(ts.createSourceFile("sample.ts", SAMPLES[form], ts.ScriptTarget.ESNext, true), (node) => {
      if (ts.isStringLiteral(node) && node.text === "x") sampleLiterals.set(form, node);
    });
  }
  return ts.getModeForUsageLocation(file as ts.SourceFile, sampleLiterals.get(form)!, options);
}

/** The module that JSX compiles to calls of, which every source file imports without saying so. */
function jsxRuntimeOf({ jsxSource }: Summary, { jsx, jsxImportSource }: ts.CompilerOptions): string | undefined {
  const isAutomatic = jsx === ts.JsxEmit.ReactJSX || jsx === ts.JsxEmit.ReactJSXDev;
  const source = jsxSource ?? jsxImportSource ?? (isAutomatic ? "react" : undefined);
  return source && `${source}/${jsx === ts.JsxEmit.ReactJSXDev ? "jsx-dev-runtime" : "jsx-runtime"}`;
}

/** Whether two versions of a file bring the same files into a project, in the same way. */
export function linksAlike(a: Summary, b: Summary | undefined): boolean {
  const links = (summary: Summary): Summary => ({
    ...summary,
    names: [],
    hasRootTags: false,
    markers: [],
    zod: undefined,
  });
  return a === b || (!!b && isDeepStrictEqual(links(a), links(b)));
}

interface Visit {
  member: Member;
  /** How many installed packages lie on the way here. */
  depth: number;
  pending: ts.ResolvedModuleFull[];
}

/** One walk over the imports, which can be paused. It reuses what an earlier one found of unchanged files. */
export class MembershipWalk {
  readonly members = new Map<string, Member>();
  readonly copies = new Map<string, string>();
  private readonly entered = new Set<string>();
  private readonly byPackageId = new Map<string, string>();
  private readonly stack: Visit[] = [];
  private readonly starts: ts.ResolvedModuleFull[];

  constructor(
    private readonly spec: ProjectSpec,
    roots: readonly string[],
    private readonly options: ts.CompilerOptions,
    private readonly indexes: Indexes,
    private readonly earlier: ReadonlyMap<string, Member>,
  ) {
    const { resolutions } = indexes;
    const names = roots.length > 0 ? ts.getAutomaticTypeDirectiveNames(options, resolutions.resolver.host) : [];
    const referrer = joinPath(spec.folder, "__inferred type names__.ts");
    const types = names.flatMap((name) => resolutions.types(name, referrer, spec, undefined).found ?? []);
    this.starts = [...roots.map(asFile), ...types].reverse();
  }

  /** Takes in one more file. Returns whether there was one. */
  step(): boolean {
    for (;;) {
      const visit = this.stack.at(-1);
      const next = (visit?.pending ?? this.starts).pop();
      if (next) {
        if (this.enter(next, visit?.depth ?? 0)) return true;
      } else if (visit) this.members.set(visit.member.path, this.stack.pop()!.member);
      else return false;
    }
  }

  private enter(target: ts.ResolvedModuleFull, outerDepth: number): boolean {
    const { resolvedFileName: path, packageId, isExternalLibraryImport } = target;
    if (this.entered.has(path)) return false;
    const depth = outerDepth + (isExternalLibraryImport ? 1 : 0);
    if (isExternalLibraryImport && isJavaScript(target) && depth > (this.options.maxNodeModuleJsDepth ?? 0))
      return false;
    this.entered.add(path);
    const id = packageId && packageIdToString(packageId);
    const original = id && this.byPackageId.get(id);
    if (original) this.copies.set(path, original);
    const member = original ? undefined : this.memberAt(path);
    if (!member) return false;
    if (id) this.byPackageId.set(id, path);
    this.stack.push({ member, depth, pending: this.targetsOf(member).reverse() });
    return true;
  }

  private targetsOf({ path, summary, links }: Member): ts.ResolvedModuleFull[] {
    const { options } = this;
    const { files } = this.indexes;
    const referenced = summary.referencedPaths.flatMap((written) => {
      const named = joinPath(folderOf(path), written);
      const found = [named, `${named}.ts`, `${named}.tsx`, `${named}.d.ts`].find((file) => files.isFile(file));
      return found === undefined ? [] : [asFile(files.canonical(found))];
    });
    const linked = links.flatMap(({ found }) => (found && !this.entered.has(found.resolvedFileName) ? found : []));
    return [...referenced, ...linked].filter(
      (target) =>
        mayImport(options, target, isDeclarationFile(path)) &&
        (!isJavaScript(target) || getAllowJSCompilerOption(options)),
    );
  }

  private memberAt(path: string): Member | undefined {
    const { spec, options } = this;
    const { index, resolutions } = this.indexes;
    const summary = index.get(path);
    if (!summary) return undefined;
    const known = this.earlier.get(path);
    if (known && linksAlike(known.summary, summary) && !known.links.some(({ stale }) => stale)) return known;
    const format = resolutions.format(path, options);
    const file = { ...format, fileName: path };
    const runtime = isDeclarationFile(path) || path.endsWith(".json") ? undefined : jsxRuntimeOf(summary, options);
    const usual = modeOf("static", file, options);
    const links = [
      ...summary.referencedTypes.map(({ name, mode }) => resolutions.types(name, path, spec, mode ?? usual)),
      ...(runtime ? [resolutions.module(runtime, path, spec, usual)] : []),
      ...summary.imports.map(({ specifier, form }) =>
        resolutions.module(specifier, path, spec, form === "static" ? usual : modeOf(form, file, options)),
      ),
    ];
    return { path, summary, format, variant: variantOf(path, format, options), links };
  }
}

function asFile(path: string): ts.ResolvedModuleFull {
  return { resolvedFileName: path, extension: path.slice(path.lastIndexOf(".")) };
}

function isJavaScript({ extension }: ts.ResolvedModuleFull): boolean {
  return /^\.[cm]?jsx?$/.test(extension);
}
