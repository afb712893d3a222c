import type { Excuse } from "../diagnostics/check";
import type { Tools } from "../diagnostics/finding";
import type { Placed } from "../diagnostics/placement";
import { Report } from "../diagnostics/report";
import { Sameness } from "../diagnostics/sameness";
import type { Scene } from "../diagnostics/scene";
import { dialectOf } from "../emit/dialects";
import { Extractor } from "../extract/extractor";
import { Graph } from "../graph/graph";
import { Names } from "../graph/naming/names";
import { Store } from "../graph/store";
import {
  type Changes,
  type Component,
  type Extraction,
  type Listing,
  WHOLE_FILE,
  declarationKey,
} from "../model/component";
import type { Identity } from "../model/identity";
import type { Target } from "../model/target";
import { compareText } from "../model/text";
import type { Plan } from "../project/discovery";
import type { Workspace } from "../project/workspace";
import type { Stats } from "./api";
import { Catalogue } from "./catalogue";
import { Companions } from "./companions";
import { rootSources } from "./root-sources";

export interface DocumentOptions {
  incremental: boolean;
  gentle: boolean;
  target?: Target;
  /** These replace the roots. */
  types?: readonly string[];
  /** See `Extractor`. */
  stray?: string;
  excuse: Excuse;
  stats: Stats;
}

/** One document, kept in step with the workspace: types, then the graph, then names, then diagnostics. */
export class Document {
  readonly store = new Store((identity) => this.extract(identity));
  readonly graph = new Graph(this.store);
  extractor!: Extractor;
  companions!: Companions;
  catalogue!: Catalogue;
  /** As of the last time that all work was done. */
  placed: Placed[] = [];
  hasSettled = false;
  private names!: Names;
  private sameness!: Sameness;
  private readonly operations = new Map<string, Component>();
  private readonly report: Report;
  private stage: "graph" | "checks" | "done" = "graph";
  /** The names and the checks have to start afresh. */
  private isReset = false;
  private knownScene: Scene | undefined;

  constructor(
    readonly workspace: Workspace,
    public plan: Plan,
    readonly options: DocumentOptions,
  ) {
    this.report = new Report(
      { locate: (span) => workspace.locate(span), text: (file) => workspace.files.read(file) },
      options.excuse,
    );
    this.adopt(plan);
  }

  get remaining(): number {
    return this.stage === "done" ? 0 : 1 + this.graph.remaining + this.report.remaining;
  }

  get scene(): Scene {
    if (this.knownScene) return this.knownScene;
    const { graph, names, sameness, plan, options } = this;
    const { base, target, inConfig, inLock } = this.companions;
    const hasOptedIn = plan.configFile !== undefined || graph.roots.counts.tag + graph.roots.counts.operation > 0;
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
      gentle: options.gentle && !hasOptedIn,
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
    this.stage = "graph";
  }

  /** Does a little of the work. Returns whether there was any. */
  step(): boolean {
    if (this.stage === "done") return false;
    if (this.stage === "graph") {
      if (!this.graph.step()) this.graphSettled();
    } else if (!this.report.step(this.scene)) {
      this.placed = this.report.collect(this.scene, [...this.companions.problems, ...this.graph.roots.problems]);
      this.stage = "done";
      this.hasSettled = true;
    }
    return true;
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
      this.names = new Names(plan.config, lock);
      this.sameness = new Sameness({ config: plan.config, lookup: this.store.lookup }, this.names);
      this.isReset = true;
    }
    this.catalogue = new Catalogue(workspace.files, plan, this.extractor, lock);
    this.knownScene = undefined;
    const { extractor, catalogue, companions } = this;
    const sources = options.types
      ? new Map(options.types.map((text) => [text, () => this.listType(text)]))
      : rootSources({ files: workspace.files, plan, extractor, catalogue, companions });
    this.graph.roots.setSources(new Map(Array.from(sources, ([key, list]) => [key, () => this.guarded(key, list)])));
  }

  private listType(text: string): Listing {
    const found = this.catalogue.find(text);
    if ("identity" in found) return { claims: [{ identity: found.identity, by: "name" }], problems: [] };
    return {
      claims: [],
      problems: [{ code: "unresolved-type", message: found.problem, span: this.companions.inConfig([""]) }],
    };
  }

  private guarded(key: string, list: () => Listing): Listing {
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

  private graphSettled(): void {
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
    this.stage = "checks";
  }
}
