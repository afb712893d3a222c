import { remember, uniqueBy } from "../model/collections";
import type { Extraction, Listing, Title } from "../model/component";
import { type Identity, partsOf } from "../model/identity";
import type { Replacement, Span } from "../model/text";
import { nodeAt, ts } from "../project/compiler";
import type { Plan } from "../project/discovery";
import type { Program, Project } from "../project/project";
import type { Workspace } from "../project/workspace";
import { extractComponent } from "./component";
import { Context } from "./context";
import { Finder } from "./finder";
import { renameIn } from "./occurrences";
import { type Wanted, listRoots, titlesIn, unreadable, wholeFile } from "./roots";
import { type Spot, spotAt } from "./spots";
import { addTag } from "./tagging";

export type { Found } from "./finder";
export type { Spot, Wanted };

/** All that the layers above ask of the compiler, for one document. Nothing that it returns holds a compiler object. */
export class Extractor {
  readonly finder: Finder;
  private readonly contexts = new WeakMap<Program, Context>();
  readonly projects: Project[];

  constructor(
    private readonly workspace: Workspace,
    private readonly plan: Plan,
    private readonly incremental: boolean,
    /** An open file outside every project, to be read in a project of its own. */
    stray?: string,
  ) {
    this.projects = stray
      ? [workspace.strayProject(stray)]
      : workspace.projectsOf(plan).filter(({ spec, extraFiles }) => spec.rootFiles.size + extraFiles.length > 0);
    this.finder = new Finder(plan, this.projects, workspace.index, (project) => this.contextOf(project));
  }

  /** Whether one of the document's projects holds the file. */
  holds(file: string): boolean {
    return this.projectFor([file]) !== undefined;
  }

  /** Does a little of the work of finding the files of the project that includes `file`. Returns whether there was any. */
  survey(file: string): boolean {
    return !!this.projects.find(({ spec }) => spec.rootFiles.has(file))?.survey();
  }

  /** Whether listing the file takes a checker. Most have no tag, and many declare no type. */
  mayHaveRoots(file: string, { exports }: Wanted): boolean {
    const summary = this.workspace.index.get(file);
    return !summary || summary.hasRootTags || exports === "all" || (exports === "own" && summary.names.length > 0);
  }

  extract(identity: Identity): Extraction | undefined {
    const project = this.projectFor(partsOf(identity).map(({ file }) => file));
    return project && extractComponent(this.contextOf(project), identity);
  }

  list(file: string, wanted: Wanted): Listing {
    const { files } = this.workspace;
    if (!this.mayHaveRoots(file, wanted)) return { claims: [], problems: [], reads: wholeFile(file) };
    const found = this.open(file);
    if (found) return listRoots(found.cx, found.source, wanted);
    const problem = files.problem(file);
    return files.read(file) === undefined && !problem
      ? { claims: [], problems: [], reads: wholeFile(file) }
      : unreadable(file, problem);
  }

  /** Of every type that a file declares. */
  titlesIn(file: string): Title[] {
    const found = this.workspace.index.get(file)?.names.length ? this.open(file) : undefined;
    return found ? titlesIn(found.cx, found.source) : [];
  }

  spotAt(file: string, offset: number): Spot | undefined {
    const found = this.open(file);
    return found && spotAt(found.cx, found.source, offset);
  }

  addTag(span: Span, tag: string): Replacement | undefined {
    const found = this.open(span.file);
    return found && addTag(found.source, this.workspace.extentOf(span).start, tag);
  }

  /** The names of the types that can be used at a place. */
  typeNamesAt(span: Span): string[] {
    const found = this.open(span.file);
    const place = found && nodeAt(found.source, this.workspace.extentOf(span).start);
    const names = place
      ? found.cx.checker.getSymbolsInScope(place, ts.SymbolFlags.Type | ts.SymbolFlags.Alias).map(({ name }) => name)
      : [];
    return [...names, "string", "number", "boolean", "unknown"];
  }

  /** In every project of the workspace, since others than the document's may use the type. */
  renameType(identity: Identity, name: string): Replacement[] | undefined {
    const projects = new Set(this.workspace.plans.flatMap((plan) => this.workspace.projectsOf(plan)));
    const all = [...projects]
      .filter((project) => project.holds(identity.file))
      .map((project) => renameIn(this.contextOf(project), [...project.membership.members.keys()], identity, name));
    return all.includes(undefined)
      ? undefined
      : uniqueBy(
          all.flatMap((each) => each!),
          ({ span }) => `${span.start} ${span.file}`,
        );
  }

  private open(file: string): { cx: Context; source: ts.SourceFile } | undefined {
    const project = this.projectFor([file]);
    const source = project?.program.getSourceFile(file);
    return source && { cx: this.contextOf(project!), source };
  }

  /** A file is best read in the project that includes it, with that project's options and globals. */
  private projectFor(files: readonly string[]): Project | undefined {
    const holdsAll = (project: Project): boolean => files.every((file) => project.holds(file));
    const includes = ({ spec }: Project): boolean => files.some((file) => spec.rootFiles.has(file));
    return this.projects.find((project) => includes(project) && holdsAll(project)) ?? this.projects.find(holdsAll);
  }

  private contextOf({ program }: Project): Context {
    const { workspace, plan, incremental } = this;
    return remember(
      this.contexts,
      program,
      () =>
        new Context(program, {
          folder: plan.folder,
          files: workspace.files,
          packages: workspace.packages,
          overrides: plan.config.overrides,
          incremental,
        }),
    );
  }
}
