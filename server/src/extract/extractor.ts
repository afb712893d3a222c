import type { Annotation, PlainForm } from "../model/annotation";
import { remember } from "../model/collections";
import {
  type Changes,
  type Extraction,
  type Listing,
  type Reads,
  WHOLE_FILE,
  declarationKey,
} from "../model/component";
import type { NameInfo } from "../model/name-info";
import type { Problem } from "../model/diagnostic";
import { type Identity, partsOf } from "../model/identity";
import type { Extent, Replacement, Span } from "../model/text";
import { ts } from "../project/compiler";
import type { Plan } from "../project/discovery";
import type { Framework } from "../project/framework";
import { baseName } from "../project/paths";
import { homeProject, innerFirst } from "../project/home-project";
import type { Program, Project } from "../project/project";
import { nodeAt } from "../project/syntax";
import type { Deadline } from "../project/trial/deadline";
import type { Workspace } from "../project/workspace";
import { Context } from "./context";
import { Facts } from "./facts";
import { renameType } from "./fixes/rename-type";
import { rewriteCollection } from "./fixes/rewrite-collection";
import { nearestTypeName } from "./fixes/type-names";
import { nameInfosIn } from "./queries/exports";
import { Finder } from "./queries/find-type";
import type { AtPosition, Source, Wanted } from "./sources/source";
import { SOURCES } from "./sources/sources";

export type { Found } from "./queries/find-type";
export type { AtPosition, Wanted };

function wholeFile(file: string, others: Iterable<string> = []): Reads {
  return { keys: new Set([...others, declarationKey(file, WHOLE_FILE)]), transitive: false };
}

/** The answer of the first source that has one. */
function firstAnswer<Answer>(cx: Context, ask: (each: Source) => Answer | undefined): Answer | undefined {
  for (const each of cx.sources) {
    cx.begin();
    const answer = ask(each);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

/** All that the layers above ask of the compiler, for one document. Nothing that it returns holds a compiler object. */
export class Extractor {
  readonly finder: Finder;
  private readonly facts: Facts;
  private readonly contexts = new WeakMap<Program, Context>();
  readonly projects: Project[];
  /** The files that `listFrameworkRoots` has yet to parse. */
  private unloaded: string[] | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly plan: Plan,
    readonly framework: Framework | undefined,
    private readonly incremental: boolean,
    /** An open file outside every project, to be read in a project of its own. */
    stray?: string,
  ) {
    this.projects = stray
      ? [workspace.strayProject(stray)]
      : innerFirst(
          workspace.projectsOf(plan).filter(({ spec, extraFiles }) => spec.rootFiles.size + extraFiles.length > 0),
        );
    this.facts = new Facts({ plan, index: workspace.index, files: workspace.files, packages: workspace.packages });
    this.finder = new Finder(plan, this.projects, workspace.index, (project) => this.contextOf(project), this.facts);
  }

  /** The changes, with those to the facts that `earlier` was asked. That is this one, unless the plan is new. */
  withChangedFacts(changes: Changes, earlier: Extractor): Changes {
    const keys = this.facts.follow(earlier.facts);
    return keys.length === 0
      ? changes
      : {
          ...changes,
          direct: new Set([...changes.direct, ...keys]),
          transitive: new Set([...changes.transitive, ...keys]),
        };
  }

  /** Whether one of the document's projects holds the file. */
  holds(file: string): boolean {
    return this.projectFor([file]) !== undefined;
  }

  /** Does a little of the work of finding the files of the project that includes `file`. Returns whether there was any. */
  survey(file: string): boolean {
    return !!homeProject(this.projects, file)?.survey();
  }

  /** Whether listing the file takes a checker. Most have no tag, and many declare no type. */
  mayHaveRoots(file: string, wanted: Wanted): boolean {
    const summary = this.workspace.index.get(file);
    return !summary || SOURCES.some((each) => each.mayClaimRoots?.(summary, wanted));
  }

  extract(identity: Identity): Extraction | undefined {
    const project = this.projectFor(partsOf(identity).map(({ file }) => file));
    const cx = project && this.contextOf(project);
    return cx && firstAnswer(cx, (each) => each.extract?.(cx, identity));
  }

  list(file: string, wanted: Wanted): Listing {
    if (!this.mayHaveRoots(file, wanted)) return { claims: [], problems: [], reads: wholeFile(file) };
    const found = this.open(file);
    if (!found) return { claims: [], problems: this.whyUnreadable(file), reads: wholeFile(file) };
    const { cx, sourceFile } = found;
    cx.begin();
    const all = cx.sources.flatMap((each) => each.claimRoots?.(cx, sourceFile, wanted) ?? []);
    return {
      claims: all.flatMap(({ claims }) => claims),
      problems: all.flatMap(({ problems }) => problems),
      reads: wholeFile(file, cx.reads.keys),
    };
  }

  /** Returns `undefined` while it loads the files that the listing needs, which it does one at a time. */
  listFrameworkRoots(): Listing | undefined {
    const { framework } = this;
    const source = framework && SOURCES.find((each) => each.entryFiles?.(framework));
    const files = (framework && source?.entryFiles?.(framework)) ?? [];
    const next = (this.unloaded ??= [...files]).at(-1);
    if (next !== undefined) return void (this.survey(next) || this.open(this.unloaded.pop()!));
    const cx = files[0] === undefined ? undefined : this.open(files[0])?.cx;
    if (!cx || !framework)
      return { claims: [], problems: framework?.problems ?? [], reads: { keys: new Set(), transitive: false } };
    cx.begin();
    const { volatile, ...found } = source!.claimApi!(cx, framework);
    return { ...found, problems: [...framework.problems, ...found.problems], reads: volatile ? undefined : cx.reads };
  }

  /** Of every type that a file declares, and of its constants that have a name of their own. */
  nameInfosIn(file: string): NameInfo[] {
    const found = this.workspace.index.get(file)?.names.length ? this.open(file) : undefined;
    if (!found) return [];
    const { cx, sourceFile } = found;
    return [
      ...nameInfosIn(cx, sourceFile),
      ...SOURCES.flatMap((each) => each.constants?.nameInfosIn(cx, sourceFile) ?? []),
    ];
  }

  atPosition(file: string, offset: number): AtPosition | undefined {
    const found = this.open(file);
    if (!found) return undefined;
    const name = nodeAt(found.sourceFile, offset);
    // Between declarations there is only the file, which has no parent for a source to ask about.
    if (name === found.sourceFile) return undefined;
    const remark = firstAnswer(found.cx, (each) => each.remarkAt?.(found.cx, name));
    const hit = firstAnswer(found.cx, (each) => each.atPosition?.(found.cx, name));
    return hit && { ...hit, remark: hit.remark ?? remark };
  }

  /** All of the declaration whose name is at `span`, with its doc comment and its decorators. */
  declarationExtent(span: Span): Extent | undefined {
    const found = this.open(span.file);
    const declaration = found && nodeAt(found.sourceFile, this.workspace.extentOf(span).start).parent;
    if (!declaration) return undefined;
    const comment = ts.getLeadingCommentRanges(found.sourceFile.text, declaration.pos)?.at(-1);
    return { start: comment?.pos ?? declaration.getStart(found.sourceFile), end: declaration.end };
  }

  annotate(span: Span, annotation: Annotation): Replacement[] | undefined {
    const found = this.open(span.file);
    const { start } = this.workspace.extentOf(span);
    const edits = found && firstAnswer(found.cx, (each) => each.write?.(found.cx, found.sourceFile, start, annotation));
    return edits?.length ? edits : undefined;
  }

  rewriteCollection(span: Span, form: PlainForm): Replacement[] | undefined {
    const found = this.open(span.file);
    return found && rewriteCollection(found.sourceFile, this.workspace.extentOf(span).start, form);
  }

  nearestTypeName(span: Span): string | undefined {
    const found = this.open(span.file);
    return found && nearestTypeName(found.cx, found.sourceFile, this.workspace.extentOf(span).start);
  }

  renameType(identity: Identity, name: string, deadline: Deadline): Replacement[] | undefined {
    return renameType(this.workspace, identity, name, deadline);
  }

  /** Nothing for a file that is gone. */
  private whyUnreadable(file: string): Problem[] {
    const { files } = this.workspace;
    const problem = files.problem(file);
    if (files.read(file) === undefined && !problem) return [];
    const message = `${baseName(file)} can't be read: ${problem ?? "it nests too deeply for the compiler"}.`;
    return [
      { code: files.isRefused(file) ? "unresolved-type" : "too-complex", message, span: { file, start: 0, end: 0 } },
    ];
  }

  private open(file: string): { cx: Context; sourceFile: ts.SourceFile } | undefined {
    const project = this.projectFor([file]);
    const sourceFile = project?.program.getSourceFile(file);
    return sourceFile && { cx: this.contextOf(project!), sourceFile };
  }

  /** A file is best read in the project that includes it, with that project's options and globals. */
  private projectFor(files: readonly string[]): Project | undefined {
    const holdsAll = (project: Project): boolean => files.every((file) => project.holds(file));
    const home = homeProject(this.projects, files[0]!);
    if (home && holdsAll(home)) return home;
    const includes = ({ spec }: Project): boolean => files.some((file) => spec.rootFiles.has(file));
    return this.projects.find((project) => includes(project) && holdsAll(project)) ?? this.projects.find(holdsAll);
  }

  private contextOf({ program }: Project): Context {
    const { workspace, plan, incremental } = this;
    return remember(
      this.contexts,
      program,
      () =>
        new Context(program, SOURCES, {
          folder: plan.folder,
          files: workspace.files,
          packages: workspace.packages,
          config: plan.config,
          framework: this.framework,
          facts: this.facts,
          incremental,
        }),
    );
  }
}
