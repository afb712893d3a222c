import { isDeepStrictEqual } from "node:util";
import type { DocumentContext } from "../diagnostics/document-context";
import type { Placed } from "../diagnostics/placement";
import { Report } from "../diagnostics/report";
import { SchemaEquivalence } from "../diagnostics/schema-equivalence";
import { dialectOf } from "../emit/dialects";
import type { Extractor } from "../extract/extractor";
import { Graph, type Urgency } from "../graph/graph";
import { Names } from "../graph/naming/names";
import type { RootList } from "../graph/roots";
import { Store } from "../graph/store";
import {
  type Changes,
  type Component,
  type Extraction,
  WHOLE_FILE,
  declarationKey,
  mentionsIn,
  namesReservedBy,
} from "../model/component";
import type { Problem } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import { lineageOf } from "../model/node";
import { compareText } from "../model/text";
import type { Plan } from "../project/discovery";
import { type Framework, frameworkOf } from "../project/framework";
import type { Workspace } from "../project/workspace";
import type { DocumentFiles } from "./document-files";
import { DocumentInputs, type DocumentOptions } from "./document-inputs";
import type { NameIndex } from "./name-index";
import { OpenScope } from "./open-scope";
import { quieted } from "./quiet";

/** What the editor's user is looking at. */
export interface Attention {
  open: ReadonlySet<string>;
  /** All of the document is wanted, even if its project hasn't opted in. */
  whole: boolean;
  /** The open files belong to other projects. */
  elsewhere: boolean;
}

/** With no more components left to check, the open files' results aren't worth reporting ahead of the others. */
const FEW_CHECKS = 20;

/** One document, kept in step with the workspace: types, then the graph, then names, then diagnostics. */
export class Document {
  readonly store = new Store((identity) => this.extract(identity));
  readonly graph = new Graph(this.store);
  /** As of the last time that all work was done or, in the open files, that theirs was. */
  placed: Placed[] = [];
  /** Those of `placed` that are reported. */
  shown: Placed[] = [];
  hasSettled = false;
  private inputs: DocumentInputs;
  private naming: Pick<DocumentContext, "names" | "equivalence">;
  private readonly operations = new Map<string, Component>();
  private readonly mentioning = new Map<string, Component>();
  private readonly report: Report;
  private stage: "scope" | "graph" | "checks" | "done" = "scope";
  private attention: Attention = { open: new Set(), whole: false, elsewhere: false };
  private openScope: OpenScope | undefined;
  /** The keys of the root lists that the open files' results depend on. */
  private urgentLists: readonly string[] = [];
  /** Once the work of this urgency is done, the open files' diagnostics have to be placed again. */
  private owed: Urgency | undefined;
  /** The names and the checks have to start afresh. */
  private isReset = false;
  private knownContext: DocumentContext | undefined;

  constructor(
    readonly workspace: Workspace,
    plan: Plan,
    readonly options: DocumentOptions,
    /** Why none of its roots are read. Hover still works on its types. */
    readonly dropped?: string,
  ) {
    this.report = new Report(
      { locate: (span) => workspace.locate(span), text: (file) => workspace.files.read(file) },
      options.describeInternalError,
    );
    this.inputs = new DocumentInputs(workspace, plan, frameworkOf(workspace, plan), options);
    this.naming = this.createNaming();
  }

  get plan(): Plan {
    return this.inputs.plan;
  }

  get framework(): Framework | undefined {
    return this.inputs.framework;
  }

  get extractor(): Extractor {
    return this.inputs.extractor;
  }

  get documentFiles(): DocumentFiles {
    return this.inputs.documentFiles;
  }

  get nameIndex(): NameIndex {
    return this.inputs.nameIndex;
  }

  get remaining(): number {
    return this.stage === "done"
      ? 0
      : 1 + (this.openScope?.remaining ?? 0) + this.graph.remaining + this.report.remaining;
  }

  /** Only what the open files need is read. */
  get isPartial(): boolean {
    return (this.isQuiet && !this.attention.whole) || this.isWaiting;
  }

  /** A framework's API is read once someone looks at its project, and is kept up to date from then on. */
  get isWaiting(): boolean {
    const { whole, elsewhere } = this.attention;
    return !!this.framework && this.isGentle && elsewhere && !whole && !(this.hasSettled && this.graph.size > 0);
  }

  get hasOpenFile(): boolean {
    return [...this.attention.open].some((file) => this.plan.ownFiles.has(file));
  }

  /** Only the open files are reported on. A framework says what the API is, so then all of that is. */
  private get isQuiet(): boolean {
    return this.isGentle && !this.framework;
  }

  private get isGentle(): boolean {
    const { tag, operation } = this.graph.roots.counts;
    return this.options.gentle && this.plan.configFile === undefined && tag + operation === 0;
  }

  get context(): DocumentContext {
    if (this.knownContext) return this.knownContext;
    const { graph, naming, plan, options } = this;
    const { base, target, inConfig, inLock } = this.documentFiles;
    const sorted = (byId: Map<string, Component>): Component[] =>
      [...byId.values()].sort((a, b) => compareText(a.identity.id, b.identity.id));
    return (this.knownContext = {
      config: plan.config,
      lookup: this.store.lookup,
      dialect: dialectOf(target),
      inConfig,
      inLock,
      base,
      hasBase: !!base,
      surroundings: () => this.context,
      graph,
      ...naming,
      operations: sorted(this.operations),
      mentioning: sorted(this.mentioning),
      keepsLock: !options.types,
      gentle: this.isGentle,
      isComplete: this.hasSettled && !this.dropped && !this.isWaiting,
      mayBeUnread: (name) => this.isPartial && !!this.openScope?.declares(name),
    });
  }

  /** The same document in a fork of the workspace, with its work still to do. */
  fork(workspace: Workspace, plan: Plan, options: DocumentOptions, changes: Changes | undefined): Document {
    const kept = changes && {
      extraction: this.store.outlasting(changes),
      // The lists of a partial document say less than those under the same keys would.
      listing: this.isPartial ? undefined : this.graph.roots.outlasting(changes),
    };
    const fork = new Document(workspace, plan, { ...options, kept }, this.dropped);
    fork.attend({ ...this.attention, elsewhere: this.isWaiting });
    return fork;
  }

  /** `plan` is a new object if files came or went. Returns `false` if nothing that has been read is of use any more. */
  changed(plan: Plan, changes: Changes): boolean {
    const framework = frameworkOf(this.workspace, plan);
    if (framework?.name !== this.framework?.name) return false;
    const isCurrent =
      plan === this.plan && this.documentFiles.isCurrent() && isDeepStrictEqual(framework, this.framework);
    const { extractor } = this;
    if (!isCurrent) this.adopt(plan, framework);
    this.graph.invalidate(this.extractor.withChangedFacts(changes, extractor));
    this.restart();
    return true;
  }

  attend(attention: Attention): void {
    const { isWaiting } = this;
    this.attention = attention;
    // What has settled so far is an empty graph.
    if (isWaiting) this.hasSettled = false;
    this.graph.prefer(attention.open);
    this.restart();
  }

  /** As `step`, for the work that the open files' diagnostics need, which ends with placing those. */
  stepForOpenFiles(urgency: Urgency): boolean {
    if (this.stage === "done" || !(this.hasOpenFile || this.graph.size > 0)) return false;
    if (this.stage === "scope") return this.step();
    const { graph } = this;
    if (graph.roots.step(this.urgentLists) || graph.stepUrgent(urgency)) {
      this.owed = urgency;
      return true;
    }
    if (this.owed !== urgency) return false;
    if (this.stage === "graph" && graph.remaining === 0) return this.step();
    if (this.stage === "checks" && this.report.remaining <= FEW_CHECKS) return this.step();
    const { open } = this.attention;
    this.nameChanged();
    const elsewhere = this.placed.filter(({ diagnostic }) => !open.has(diagnostic.file));
    this.place([...elsewhere, ...this.report.collectIn(this.context, open, this.problems())]);
    return true;
  }

  /** Does a little of the work. Returns whether there was any. */
  step(): boolean {
    switch (this.stage) {
      case "scope":
        if (this.partialScope()?.step()) break;
        this.chooseRootLists();
        this.stage = "graph";
        break;
      case "graph":
        // What the open files publish decides which namesakes are read, and a tag can opt the project in.
        if (this.graph.step() || this.chooseRootLists()) break;
        this.hasSettled = true;
        this.nameChanged();
        this.stage = "checks";
        break;
      case "checks":
        if (this.report.step(this.context)) break;
        this.place(this.report.collect(this.context, this.problems()));
        this.stage = "done";
        break;
      case "done":
        return false;
    }
    return true;
  }

  private restart(): void {
    this.stage = "scope";
    this.owed = "edited";
  }

  private place(placed: Placed[]): void {
    this.placed = placed;
    this.shown = this.isQuiet ? quieted(placed, this.attention.open) : placed;
    this.owed = undefined;
  }

  private problems(): Problem[] {
    const { dropped, plan, documentFiles, graph } = this;
    if (dropped === undefined) return [...documentFiles.problems, ...graph.roots.problems];
    const file = plan.configFile ?? plan.specs[0]?.file ?? [...plan.ownFiles][0] ?? documentFiles.configFile;
    return [
      { code: "out-of-memory", message: `${plan.title} isn't checked. ${dropped}`, span: { file, start: 0, end: 0 } },
    ];
  }

  /** Returns whether that leaves the graph anything to do. */
  private chooseRootLists(): boolean {
    const { graph, plan, attention, workspace } = this;
    graph.roots.setLists(this.partialScope()?.rootLists(attention.open, graph) ?? this.rootLists);
    // Until a tag is found, every exported type would pass for a root.
    const mayLackTag = attention.open.size > 0 && !this.hasSettled && !plan.selections && !this.framework;
    const tagged = mayLackTag ? [...plan.ownFiles].filter((file) => workspace.index.get(file)?.hasRootTags) : [];
    this.urgentLists = [...tagged, ...attention.open];
    return graph.remaining > 0;
  }

  private get rootLists(): ReadonlyMap<string, RootList> {
    return this.dropped === undefined && !this.isWaiting ? this.inputs.rootLists : new Map();
  }

  private partialScope(): OpenScope | undefined {
    return this.isPartial && !this.isWaiting
      ? (this.openScope ??= new OpenScope(this.plan, this.workspace.index, this.rootLists))
      : undefined;
  }

  private createNaming(): Pick<DocumentContext, "names" | "equivalence"> {
    const { config } = this.plan;
    const names = new Names(config, this.documentFiles.lock, this.graph);
    return { names, equivalence: new SchemaEquivalence({ config, lookup: this.store.lookup }, names) };
  }

  private adopt(plan: Plan, framework: Framework | undefined): void {
    const before = this.inputs;
    this.inputs = new DocumentInputs(this.workspace, plan, framework, this.options);
    if (!this.inputs.keepsResultsOf(before)) {
      this.naming = this.createNaming();
      this.isReset = true;
    }
    this.knownContext = undefined;
    this.openScope = undefined;
  }

  /** An exception costs only the type that it arose in. */
  private extract(identity: Identity): Extraction | undefined {
    const kept = this.options.kept?.extraction(identity);
    if (kept) return kept;
    this.options.stats.extractions += 1;
    try {
      return this.extractor.extract(identity);
    } catch (error) {
      const span = { file: identity.file, start: 0, end: 0 };
      const node = {
        kind: "fault",
        code: "internal-error",
        message: `\`${identity.path.join(".")}\` can't be read. ${this.options.describeInternalError(error)}`,
        span,
      } as const;
      const title = { identity, span, parameters: [], args: [] };
      const keys = new Set([WHOLE_FILE, identity.path[0]!].map((name) => declarationKey(identity.file, name)));
      return {
        components: [{ identity, nameInfo: title, node, faults: [], data: true, inline: false }],
        reads: { keys, transitive: true },
      };
    }
  }

  /** Names the components that have changed, and notes them for checking. */
  private nameChanged(): void {
    const { graph } = this;
    const changed = graph.takeChanged();
    if (this.isReset) for (const { identity } of graph.components()) changed.add(identity.id);
    this.isReset = false;
    this.naming.names.update(
      Array.from(changed, (id) => {
        const component = graph.get(id);
        if (component?.route && !component.route.hidden) this.operations.set(id, component);
        else this.operations.delete(id);
        const node = this.framework && component?.node;
        if (node && (lineageOf(node) || mentionsIn(node).length + namesReservedBy(node).length > 0))
          this.mentioning.set(id, component);
        else this.mentioning.delete(id);
        return [id, component && graph.isSchema(component) ? component.nameInfo : undefined];
      }),
    );
    this.report.invalidate(changed, this.naming.equivalence.invalidate(changed));
    this.knownContext = undefined;
  }
}
