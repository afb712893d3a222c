import type { Excuse } from "../diagnostics/check";
import type { Tools } from "../diagnostics/finding";
import type { Placed } from "../diagnostics/placement";
import { Report } from "../diagnostics/report";
import { Sameness } from "../diagnostics/sameness";
import type { Scene } from "../diagnostics/scene";
import { dialectOf } from "../emit/dialects";
import { Extractor } from "../extract/extractor";
import { Graph, type Urgency } from "../graph/graph";
import { Names } from "../graph/naming/names";
import type { List } from "../graph/roots";
import { Store } from "../graph/store";
import {
  type Changes,
  type Component,
  type Extraction,
  type Listing,
  WHOLE_FILE,
  declarationKey,
} from "../model/component";
import type { Problem } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Target } from "../model/target";
import { compareText } from "../model/text";
import type { Plan } from "../project/discovery";
import type { Workspace } from "../project/workspace";
import type { Stats } from "./api";
import { Catalogue } from "./catalogue";
import { Companions } from "./companions";
import { OpenScope } from "./open-scope";
import { quieted } from "./quiet";
import { rootSources } from "./root-sources";

export interface DocumentOptions {
  incremental: boolean;
  gentle: boolean;
  target?: Target;
  /** These replace the roots. */
  types?: readonly string[];
  /** See `AnalysisOptions`. */
  smallWorkspace?: number;
  /** See `Extractor`. */
  stray?: string;
  excuse: Excuse;
  stats: Pick<Stats, "extractions">;
}

/** What the editor's user is looking at. */
export interface Attention {
  open: ReadonlySet<string>;
  /** All of the document is wanted, even if its project hasn't opted in. */
  whole: boolean;
}

/** With no more components left to check, the open files' results aren't worth reporting ahead of the others. */
const FEW_CHECKS = 20;

/** One document, kept in step with the workspace: types, then the graph, then names, then diagnostics. */
export class Document {
  readonly store = new Store((identity) => this.extract(identity));
  readonly graph = new Graph(this.store);
  extractor!: Extractor;
  companions!: Companions;
  catalogue!: Catalogue;
  /** As of the last time that all work was done or, in the open files, that theirs was. */
  placed: Placed[] = [];
  /** Those of `placed` that are reported. */
  shown: Placed[] = [];
  hasSettled = false;
  private names!: Names;
  private sameness!: Sameness;
  private readonly operations = new Map<string, Component>();
  private readonly report: Report;
  private stage: "scope" | "graph" | "checks" | "done" = "scope";
  private attention: Attention = { open: new Set(), whole: false };
  private sources: ReadonlyMap<string, List> = new Map();
  private openScope: OpenScope | undefined;
  /** The keys of the root sources that the open files' results depend on. */
  private urgentSources: readonly string[] = [];
  /** Once the work of this urgency is done, the open files' diagnostics have to be placed again. */
  private owed: Urgency | undefined;
  /** The names and the checks have to start afresh. */
  private isReset = false;
  private knownScene: Scene | undefined;

  constructor(
    readonly workspace: Workspace,
    public plan: Plan,
    readonly options: DocumentOptions,
    /** Why none of its roots are read. Hover still works on its types. */
    readonly dropped?: string,
  ) {
    this.report = new Report(
      { locate: (span) => workspace.locate(span), text: (file) => workspace.files.read(file) },
      options.excuse,
    );
    this.adopt(plan);
  }

  get remaining(): number {
    return this.stage === "done"
      ? 0
      : 1 + (this.openScope?.remaining ?? 0) + this.graph.remaining + this.report.remaining;
  }

  /** Only what the open files need is read. */
  get isPartial(): boolean {
    return this.isGentle && !this.attention.whole;
  }

  get hasOpenFile(): boolean {
    return [...this.attention.open].some((file) => this.plan.ownFiles.has(file));
  }

  private get isGentle(): boolean {
    const { tag, operation } = this.graph.roots.counts;
    return this.options.gentle && this.plan.configFile === undefined && tag + operation === 0;
  }

  get scene(): Scene {
    if (this.knownScene) return this.knownScene;
    const { graph, names, sameness, plan, options } = this;
    const { base, target, inConfig, inLock } = this.companions;
    const operations = [...this.operations.values()].sort((a, b) => compareText(a.identity.id, b.identity.id));
    return (this.knownScene = {
      config: plan.config,
      lookup: this.store.lookup,
      dialect: dialectOf(target),
      inConfig,
      inLock,
      base,
      hasBase: !!base,
      graph,
      names,
      sameness,
      operations,
      keepsLock: !options.types,
      gentle: this.isGentle,
      isComplete: this.hasSettled && !this.dropped,
      mayBeUnread: (name) => this.isPartial && !!this.openScope?.declares(name),
    });
  }

  get tools(): Tools {
    const { workspace, extractor } = this;
    return {
      text: (span) => {
        const { start, end } = workspace.extentOf(span);
        return workspace.files.read(span.file)?.slice(start, end) ?? "";
      },
      addTag: (span, tag) => extractor.addTag(span, tag),
      typeNamesAt: (span) => extractor.typeNamesAt(span),
      renameType: (identity, name) => extractor.renameType(identity, name),
    };
  }

  /** `plan` is a new object if files came or went. */
  changed(plan: Plan, changes: Changes): void {
    if (plan !== this.plan || !this.companions.isCurrent()) this.adopt(plan);
    this.graph.invalidate(changes);
    this.restart();
  }

  attend(attention: Attention): void {
    this.attention = attention;
    this.graph.prefer(attention.open);
    this.restart();
  }

  /** As `step`, for the work that the open files' diagnostics need, which ends with placing those. */
  stepForOpenFiles(urgency: Urgency): boolean {
    if (this.stage === "done" || !(this.hasOpenFile || this.graph.size > 0)) return false;
    if (this.stage === "scope") return this.step();
    const { graph } = this;
    if (graph.roots.step(this.urgentSources) || graph.stepUrgent(urgency)) {
      this.owed = urgency;
      return true;
    }
    if (this.owed !== urgency) return false;
    if (this.stage === "graph" && graph.remaining === 0) return this.step();
    if (this.stage === "checks" && this.report.remaining <= FEW_CHECKS) return this.step();
    const { open } = this.attention;
    this.nameChanged();
    const elsewhere = this.placed.filter(({ diagnostic }) => !open.has(diagnostic.file));
    this.place([...elsewhere, ...this.report.collectIn(this.scene, open, this.problems())]);
    return true;
  }

  /** Does a little of the work. Returns whether there was any. */
  step(): boolean {
    switch (this.stage) {
      case "scope":
        if (this.isPartial && (this.openScope ??= new OpenScope(this.plan, this.workspace.index, this.sources)).step())
          break;
        this.chooseSources();
        this.stage = "graph";
        break;
      case "graph":
        // What the open files publish decides which namesakes are read, and a tag can opt the project in.
        if (this.graph.step() || this.chooseSources()) break;
        this.hasSettled = true;
        this.nameChanged();
        this.stage = "checks";
        break;
      case "checks":
        if (this.report.step(this.scene)) break;
        this.place(this.report.collect(this.scene, this.problems()));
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
    this.shown = this.isGentle ? quieted(placed, this.attention.open) : placed;
    this.owed = undefined;
  }

  private problems(): Problem[] {
    const { dropped, plan, companions, graph } = this;
    if (dropped === undefined) return [...companions.problems, ...graph.roots.problems];
    const file = plan.configFile ?? plan.specs[0]?.file ?? [...plan.ownFiles][0] ?? companions.configFile;
    return [
      { code: "out-of-memory", message: `${plan.title} isn't checked. ${dropped}`, span: { file, start: 0, end: 0 } },
    ];
  }

  /** Returns whether that leaves the graph anything to do. */
  private chooseSources(): boolean {
    const { graph, plan, attention, workspace } = this;
    const scope = this.isPartial ? (this.openScope ??= new OpenScope(plan, workspace.index, this.sources)) : undefined;
    graph.roots.setSources(scope?.sources(attention.open, graph) ?? this.sources);
    // Until a tag is found, every exported type would pass for a root.
    const mayLackTag = attention.open.size > 0 && !this.hasSettled && !plan.selections;
    const tagged = mayLackTag ? [...plan.ownFiles].filter((file) => workspace.index.get(file)?.hasRootTags) : [];
    this.urgentSources = [...tagged, ...attention.open];
    return graph.remaining > 0;
  }

  private adopt(plan: Plan): void {
    const { workspace, options } = this;
    const before = this.companions as Companions | undefined;
    this.plan = plan;
    this.extractor = new Extractor(workspace, plan, options.incremental, options.stray);
    this.companions = new Companions(workspace.files, plan, options.target, !!options.types);
    const { lock, target, base } = this.companions;
    const isSame =
      before?.target === target &&
      !!before.base === !!base &&
      before.lock.size === lock.size &&
      [...lock].every(([key, name]) => before.lock.get(key) === name);
    if (!isSame) {
      this.names = new Names(plan.config, lock, this.graph);
      this.sameness = new Sameness({ config: plan.config, lookup: this.store.lookup }, this.names);
      this.isReset = true;
    }
    this.catalogue = new Catalogue(workspace.index, plan, this.extractor, lock);
    this.knownScene = undefined;
    const { extractor, catalogue, companions } = this;
    const sources = options.types
      ? new Map(options.types.map((text) => [text, () => this.listType(text)]))
      : rootSources({ files: workspace.files, plan, extractor, catalogue, companions });
    const read = this.dropped === undefined ? sources : [];
    this.sources = new Map(Array.from(read, ([key, list]: [string, List]) => [key, () => this.guarded(key, list)]));
    this.openScope = undefined;
  }

  private listType(text: string): Listing {
    const found = this.catalogue.find(text);
    if ("identity" in found) return { claims: [{ identity: found.identity, by: "name" }], problems: [] };
    return {
      claims: [],
      problems: [{ code: "unresolved-type", message: found.problem, span: this.companions.inConfig([""]) }],
    };
  }

  private guarded(key: string, list: List): Listing | undefined {
    try {
      return list();
    } catch (error) {
      const span = this.plan.ownFiles.has(key) ? { file: key, start: 0, end: 0 } : this.companions.inConfig([""]);
      return { claims: [], problems: [{ code: "internal-error", message: this.options.excuse(error), span }] };
    }
  }

  /** An exception costs only the type that it arose in. */
  private extract(identity: Identity): Extraction | undefined {
    this.options.stats.extractions += 1;
    try {
      return this.extractor.extract(identity);
    } catch (error) {
      const span = { file: identity.file, start: 0, end: 0 };
      const node = {
        kind: "fault",
        code: "internal-error",
        message: `\`${identity.path.join(".")}\` can't be read. ${this.options.excuse(error)}`,
        span,
      } as const;
      const title = { identity, span, parameters: [], args: [] };
      const keys = new Set([WHOLE_FILE, identity.path[0]!].map((name) => declarationKey(identity.file, name)));
      return {
        components: [{ identity, title, node, faults: [], data: true, inline: false }],
        reads: { keys, deep: true },
      };
    }
  }

  /** Names the components that have changed, and notes them for checking. */
  private nameChanged(): void {
    const { graph } = this;
    const changed = graph.takeChanged();
    if (this.isReset) for (const { identity } of graph.components()) changed.add(identity.id);
    this.isReset = false;
    this.names.update(
      Array.from(changed, (id) => {
        const component = graph.get(id);
        if (component?.route) this.operations.set(id, component);
        else this.operations.delete(id);
        return [id, component && graph.isSchema(component) ? component.title : undefined];
      }),
    );
    this.report.invalidate(changed, this.sameness.invalidate(changed));
    this.knownScene = undefined;
  }
}
