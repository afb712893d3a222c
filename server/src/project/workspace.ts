import { remember } from "../model/collections";
import { type Changes, WHOLE_FILE, declarationKey } from "../model/component";
import { CONFIG_NAME, LOCK_NAME } from "../model/config";
import { type Extent, LineIndex, type Location, type Span } from "../model/text";
import { changesAmong, isPreparedForChanges, prepareForChanges } from "./changes";
import { isLibFile } from "./compiler";
import { type Plan, discover, emptyPlan } from "./discovery";
import { FileIndex } from "./file-index";
import { Files } from "./files";
import { isFrameworkSettings } from "./framework";
import { outlineOf } from "./outline";
import { Packages } from "./packages";
import { ParsedFiles } from "./parsed-files";
import { baseName, folderOf, isLibraryFile, isSourceFile, isWithin } from "./paths";
import { Project } from "./project";
import { Resolutions } from "./resolutions";
import { Resolver } from "./resolver";
import { filesUnder } from "./selection";
import type { Deadline } from "./trial/deadline";
import { PROJECT_FILES, type ProjectSpec, Tsconfigs, describesLayout } from "./tsconfig";

/** What a `refresh` found. Without `changes`, nothing that was read before can be trusted. */
export interface Refreshed {
  changes?: Changes;
  /** A config, a tsconfig, a manifest or what is installed has changed. */
  reconfigured: boolean;
}

/** A change to one of these can alter any result. */
const SETTINGS = new Set([CONFIG_NAME, ...PROJECT_FILES, "package.json"]);
const INSTALL_RECORDS = new Set(["package-lock.json", ".package-lock.json", "pnpm-lock.yaml", "yarn.lock", "bun.lock"]);

/** With more paths come or gone, looking at the whole disk again is quicker than following each. */
const MOST_MOVED = 50;

function isSetting(name: string): boolean {
  return SETTINGS.has(name) || describesLayout(name) || isFrameworkSettings(name);
}

function idOf(spec: ProjectSpec): string {
  return spec.file ?? spec.folder;
}

function isInAny(places: ReadonlySet<string>, file: string): boolean {
  for (let end = file.length; end > 0; end = file.lastIndexOf("/", end - 1))
    if (places.has(file.slice(0, end))) return true;
  return false;
}

/** The projects and documents of some folders, kept in step with the disk and the editor. */
export class Workspace {
  readonly files: Files;
  readonly index: FileIndex;
  packages: Packages;
  plans: Plan[] = [];
  folders: readonly string[] = [];
  private parsedFiles: ParsedFiles;
  private tsconfigs: Tsconfigs;
  private resolver: Resolver;
  private resolutions: Resolutions;
  private projects = new Map<string, Project>();
  /** For open files that no project includes. */
  private readonly strays = new Map<string, Project>();
  private readonly lineIndexes = new Map<string, LineIndex>();
  private touched = new Set<string>();
  /** The paths among `touched` that may have come or gone. */
  private moved: string[] = [];
  private stale: "nothing" | "layout" | "everything" = "everything";

  constructor(
    private readonly types: readonly string[],
    private readonly incremental: boolean,
    files = new Files(),
    index = new FileIndex(files),
  ) {
    this.files = files;
    this.index = index;
    this.parsedFiles = new ParsedFiles(files);
    this.packages = new Packages(files);
    this.tsconfigs = new Tsconfigs(files, this.packages);
    this.resolver = new Resolver(files, this.tsconfigs, this.packages);
    this.resolutions = new Resolutions(files, this.resolver);
  }

  /**
   * The workspace as it would be with these texts, for trying a fix. It shares what has been parsed, and leaves this
   * one as it is. Once the deadline has passed, it throws where it would parse a file.
   */
  fork(texts: ReadonlyMap<string, string>, deadline: Deadline): { workspace: Workspace; changes?: Changes } {
    const edited = new Set(texts.keys());
    const isReconfigured = [...edited].some((file) => isSetting(baseName(file)));
    const files = isReconfigured ? new Files() : this.files.fork(texts);
    const index = new FileIndex(files, isReconfigured ? undefined : { index: this.index, edited });
    const fork = new Workspace(this.types, this.incremental, files, index);
    fork.folders = this.folders;
    fork.parsedFiles = this.parsedFiles.fork(files, deadline.check);
    if (isReconfigured) {
      for (const file of [...this.files.opened(), ...edited])
        files.setBuffer(file, texts.get(file) ?? this.files.read(file));
    } else {
      const { plans, packages, tsconfigs, resolver, resolutions } = this;
      Object.assign(fork, { plans, packages, tsconfigs, resolver, resolutions, touched: edited, stale: "nothing" });
      for (const [id, project] of this.projects)
        fork.projects.set(id, project.fork({ files, index, resolutions }, fork.parsedFiles));
    }
    return { workspace: fork, changes: fork.refresh()?.changes };
  }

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
    // A folder that held a manifest or a tsconfig takes those with it.
    if (this.files.isFolder(path) && this.files.readUnder(path).some((file) => isSetting(baseName(file))))
      this.stale = "everything";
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
    if (this.stale === "nothing" && this.touched.size === 0) return undefined;
    const { touched } = this;
    for (const path of touched) this.index.forgetFile(path);
    if (this.stale !== "nothing") this.forgetMoved();
    const { stale } = this;
    this.touched = new Set();
    this.moved = [];
    this.stale = "nothing";
    const rearranged = stale !== "nothing";
    const kept = !rearranged || this.rediscover(stale === "everything" || !this.incremental);
    const paths = [...touched];
    for (const stray of this.strays.values()) stray.edited(paths);
    const affected = [...this.projects.values()].filter((project) => rearranged || project.edited(paths));
    const changes = kept && this.incremental ? changesAmong(affected) : undefined;
    // A file that no project has loaded has no changes of its own, but its tags and its list of types may have.
    for (const file of paths) changes?.direct.add(declarationKey(file, WHOLE_FILE));
    return { changes, reconfigured: stale === "everything" };
  }

  /** Readies one loaded file for a change to pass through it. Returns whether there was one. */
  prepareForChanges(): boolean {
    for (const { loaded } of this.incremental ? this.projects.values() : []) {
      for (const sourceFile of loaded.values()) {
        if (isLibraryFile(sourceFile.fileName) || isPreparedForChanges(sourceFile)) continue;
        prepareForChanges(sourceFile);
        return true;
      }
    }
    return false;
  }

  /** What they computed can be computed again. */
  releaseCheckers(projects: readonly Project[] = this.allProjects()): void {
    for (const project of projects) project.releaseChecker();
  }

  /** Lets go of all that only these projects have parsed. No result of theirs may be used after the next change. */
  release(projects: readonly Project[] = this.allProjects()): void {
    for (const project of projects) project.release();
    const all = this.allProjects();
    const isUsed = (path: string): boolean => isLibFile(path) || all.some(({ loaded }) => loaded.has(path));
    this.parsedFiles.prune(isUsed);
    this.files.release((path) => !isSourceFile(path) || isUsed(path));
    this.releaseCheckers();
  }

  counts(): { parsed: number; resolved: number } {
    return { parsed: this.parsedFiles.count, resolved: this.resolutions.count };
  }

  projectsOf(plan: Plan): Project[] {
    return plan.specs.map((spec) => this.projectOf(spec));
  }

  projectOf(spec: ProjectSpec): Project {
    return this.projects.get(idOf(spec))!;
  }

  /** A project of its own for a file that no other holds. */
  strayProject(file: string): Project {
    return remember(this.strays, file, () => {
      const own = this.tsconfigs.loose(folderOf(file), [file]);
      const nearest = this.tsconfigs.above(file)[0];
      const spec = nearest ? { ...own, options: { ...nearest.options, allowJs: true } } : own;
      return this.createProject(spec, []);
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

  lines(file: string): LineIndex {
    const text = this.files.read(file) ?? "";
    let lines = this.lineIndexes.get(file);
    if (lines?.text !== text) this.lineIndexes.set(file, (lines = new LineIndex(text)));
    return lines;
  }

  extentOf(span: Span): Extent {
    const sourceFile = span.anchor === undefined ? undefined : this.parsedFiles.parsed(span.file);
    return sourceFile ? outlineOf(sourceFile).resolve(span) : span;
  }

  locate(span: Span): Location {
    return { file: span.file, range: this.lines(span.file).range(this.extentOf(span)) };
  }

  private note(path: string, rearranged: boolean): void {
    this.touched.add(path);
    if (rearranged) this.moved.push(path);
    const name = baseName(path);
    const installed = isLibraryFile(`${path}/`) || INSTALL_RECORDS.has(name);
    if (installed) {
      this.files.forgetAll();
      this.index.forget(() => true);
    }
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

  /** Forgets what existed where paths came or went, and where the imports led that looked there. */
  private forgetMoved(): void {
    const { files, moved, resolutions } = this;
    const isFew = moved.length <= MOST_MOVED && !moved.some((path) => files.layout.involvesLink(path));
    const places = isFew ? moved.map((path) => files.forgetAround(path)) : moved;
    const gone = new Set(places);
    this.index.forget((file) => places.length > 0 && isInAny(gone, file));
    const bringsSettings = (path: string): boolean =>
      files.isFolder(path) && [...filesUnder(files, path)].some((file) => isSetting(baseName(file)));
    if (isFew && places.some(bringsSettings)) this.stale = "everything";
    if (isFew && this.stale !== "everything") return places.forEach((path) => resolutions.invalidate(path));
    files.forgetLayout();
    resolutions.clear();
  }

  /** Returns whether the documents and projects are still the same ones. */
  private rediscover(afresh: boolean): boolean {
    const outline = (): string => this.plans.map(({ id, specs }) => [id, ...specs.map(idOf)].join("\n")).join("\n\n");
    const before = outline();
    const previous = this.projects;
    this.parsedFiles.prune((path) => this.index.has(path) || isLibraryFile(path));
    this.lineIndexes.clear();
    this.strays.clear();
    this.packages = new Packages(this.files);
    this.tsconfigs = new Tsconfigs(this.files, this.packages);
    this.resolver = this.resolutions.resolver = new Resolver(this.files, this.tsconfigs, this.packages);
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
        project?.rearranged(spec, extraFiles);
        return project ?? this.createProject(spec, extraFiles);
      });
    }
    return kept;
  }

  private createProject(spec: ProjectSpec, extraFiles: readonly string[]): Project {
    const { files, index, resolutions } = this;
    return new Project(spec, extraFiles, { files, index, resolutions }, this.parsedFiles);
  }

  private allProjects(): Project[] {
    return [...this.projects.values(), ...this.strays.values()];
  }
}
