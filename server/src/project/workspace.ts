import { remember } from "../model/collections";
import type { Changes } from "../model/component";
import { CONFIG_NAME, LOCK_NAME } from "../model/config";
import { LineIndex, type Location, type Span, type Extent } from "../model/text";
import { type Before, changesIn } from "./changes";
import type { ts } from "./compiler";
import { type Plan, discover, emptyPlan } from "./discovery";
import { Files } from "./files";
import { outlineOf } from "./outline";
import { Packages } from "./packages";
import { baseName, folderOf, isLibraryFile, isSourceFile, isWithin } from "./paths";
import { Project } from "./project";
import { Resolver } from "./resolver";
import { Sources } from "./sources";
import { PROJECT_FILES, type ProjectSpec, Tsconfigs, describesLayout } from "./tsconfig";

/** What a `refresh` found. Without `changes`, nothing that was read before can be trusted. */
export interface Refreshed {
  changes?: Changes;
  /** The files whose text may differ. */
  touched: ReadonlySet<string>;
  /** Files came or went, and `plans` holds new objects for the same documents. */
  rearranged: boolean;
}

/** A change to one of these can alter any result. */
const SETTINGS = new Set([CONFIG_NAME, ...PROJECT_FILES, "package.json"]);
const INSTALL_RECORDS = new Set(["package-lock.json", ".package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"]);

function isSetting(name: string): boolean {
  return SETTINGS.has(name) || describesLayout(name);
}

function idOf(spec: ProjectSpec): string {
  return spec.file ?? spec.folder;
}

/** The projects and documents of some folders, kept in step with the disk and the editor. */
export class Workspace {
  readonly files = new Files();
  packages = new Packages(this.files);
  plans: Plan[] = [];
  private folders: readonly string[] = [];
  private readonly sources = new Sources(this.files);
  private tsconfigs = new Tsconfigs(this.files, this.packages);
  private resolver = new Resolver(this.files, this.tsconfigs, this.packages);
  private projects = new Map<string, Project>();
  /** For open files that no project includes. */
  private readonly strays = new Map<string, Project>();
  private readonly lineIndexes = new Map<string, LineIndex>();
  private touched = new Set<string>();
  private stale: "nothing" | "layout" | "everything" = "everything";

  constructor(
    private readonly types: readonly string[],
    private readonly incremental: boolean,
  ) {}

  setFolders(folders: readonly string[]): void {
    this.folders = folders;
    this.stale = "everything";
  }

  setBuffer(file: string, text: string | undefined): void {
    const before = this.files.read(file);
    const rearranged = this.files.setBuffer(file, text);
    if (text === undefined) this.strays.delete(file);
    const after = this.files.read(file);
    if (rearranged || before !== after) this.note(file, rearranged || after === undefined);
  }

  fileChanged(path: string): void {
    const before = this.files.lastRead(path);
    const rearranged = this.files.invalidate(path);
    if (rearranged || before !== this.files.read(path)) this.note(path, rearranged);
  }

  isRelevant(path: string): boolean {
    const name = baseName(path);
    if (this.files.isKnown(path) || INSTALL_RECORDS.has(name)) return true;
    if (isLibraryFile(path)) return /\/node_modules\/(@[^/]+\/)?[^/.][^/]*$/.test(path);
    if (path.includes("/.git/")) return false;
    // A name with no known extension may be a folder's.
    return isSourceFile(path) || isSetting(name) || name === LOCK_NAME || !/\.\w{1,5}$/.test(name);
  }

  /** Catches up with what was noted. Returns nothing if nothing was. */
  refresh(): Refreshed | undefined {
    const { touched, stale } = this;
    if (stale === "nothing" && touched.size === 0) return undefined;
    this.touched = new Set();
    this.stale = "nothing";
    const befores = new Map<Project, Before>();
    for (const project of this.projects.values()) {
      const program = project.loaded;
      if (!program || (stale === "nothing" && ![...touched].some((file) => program.getSourceFile(file)))) continue;
      befores.set(project, { program, imports: project.imports });
      project.edited();
    }
    for (const stray of this.strays.values()) stray.edited();
    const rearranged = stale !== "nothing";
    const kept = !rearranged || this.rediscover(stale === "everything" || !this.incremental);
    return { changes: kept && this.incremental ? this.changesSince(befores) : undefined, touched, rearranged };
  }

  projectsOf(plan: Plan): Project[] {
    return plan.specs.map((spec) => this.projects.get(idOf(spec))!);
  }

  /** A project of its own for a file that no other holds. */
  strayProject(file: string): Project {
    return remember(this.strays, file, () => {
      const own = this.tsconfigs.loose(folderOf(file), [file]);
      const nearest = this.tsconfigs.above(file)[0];
      const spec = nearest ? { ...own, options: { ...nearest.options, allowJs: true } } : own;
      return new Project(spec, this.resolver, [], this.files, this.sources);
    });
  }

  /** Has the settings of the nearest document around the file. */
  strayPlan(file: string): Plan {
    const around = this.plans
      .filter(({ folder }) => isWithin(folder, file))
      .sort((a, b) => b.folder.length - a.folder.length);
    return emptyPlan(
      folderOf(file),
      { files: this.files, tsconfigs: this.tsconfigs, resolver: this.resolver },
      around[0],
    );
  }

  sourceOf(file: string): ts.SourceFile | undefined {
    for (const { loaded } of [...this.projects.values(), ...this.strays.values()]) {
      const source = loaded?.getSourceFile(file);
      if (source) return source;
    }
    return undefined;
  }

  lines(file: string): LineIndex {
    const text = this.files.read(file) ?? "";
    let lines = this.lineIndexes.get(file);
    if (lines?.text !== text) this.lineIndexes.set(file, (lines = new LineIndex(text)));
    return lines;
  }

  extentOf(span: Span): Extent {
    const source = span.anchor === undefined ? undefined : this.sourceOf(span.file);
    return source ? outlineOf(source).resolve(span) : span;
  }

  locate(span: Span): Location {
    return { file: span.file, range: this.lines(span.file).range(this.extentOf(span)) };
  }

  private note(path: string, rearranged: boolean): void {
    this.touched.add(path);
    const name = baseName(path);
    const installed = isLibraryFile(`${path}/`) || INSTALL_RECORDS.has(name);
    if (installed) this.files.forgetAll();
    if (installed || isSetting(name) || this.tsconfigs.read.has(path)) this.stale = "everything";
    else if (this.stale === "nothing" && (rearranged || this.joinsLooseProject(path))) this.stale = "layout";
  }

  /** A loose folder takes in a JavaScript file only while that holds a typedef. */
  private joinsLooseProject(file: string): boolean {
    if (!/\.[cm]?jsx?$/.test(file)) return false;
    const declares = !!this.files.read(file)?.includes("@typedef");
    return [...this.projects.values()].some(
      ({ spec }) => !spec.file && isWithin(spec.folder, file) && spec.rootFiles.has(file) !== declares,
    );
  }

  /** Returns whether the documents and projects are still the same ones. */
  private rediscover(afresh: boolean): boolean {
    const outline = (): string => this.plans.map(({ id, specs }) => [id, ...specs.map(idOf)].join("\n")).join("\n\n");
    const before = outline();
    const previous = this.projects;
    this.sources.prune((path) => this.sourceOf(path) !== undefined || this.files.isKnown(path) || isLibraryFile(path));
    this.files.forgetLayout();
    this.lineIndexes.clear();
    this.strays.clear();
    this.packages = new Packages(this.files);
    this.tsconfigs = new Tsconfigs(this.files, this.packages);
    this.resolver = new Resolver(this.files, this.tsconfigs, this.packages);
    this.plans = discover(this.folders, this.types, {
      files: this.files,
      tsconfigs: this.tsconfigs,
      resolver: this.resolver,
    });
    const kept = !afresh && outline() === before;
    this.projects = new Map();
    for (const spec of this.plans.flatMap(({ specs }) => specs)) {
      remember(this.projects, idOf(spec), () => {
        const hosted = this.plans.filter(
          ({ specs }) => (specs.find(({ rootFiles }) => rootFiles.size > 0) ?? specs[0]) === spec,
        );
        const extraFiles = hosted.flatMap((plan) => plan.extraFiles);
        const project = kept ? previous.get(idOf(spec)) : undefined;
        project?.rearranged(spec, this.resolver, extraFiles);
        return project ?? new Project(spec, this.resolver, extraFiles, this.files, this.sources);
      });
    }
    return kept;
  }

  private changesSince(befores: Map<Project, Before>): Changes | undefined {
    const found = [...befores].map(([project, before]) => changesIn(project, before));
    if (found.includes(undefined)) return undefined;
    if (found.length === 1) return found[0];
    const all = (part: keyof Changes): Set<string> => new Set(found.flatMap((changes) => [...changes![part]]));
    return { near: all("near"), far: all("far") };
  }
}
