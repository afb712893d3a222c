import { URGENCIES, type Urgency } from "../graph/graph";
import { remember } from "../model/collections";
import { UsageError } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Plan } from "../project/discovery";
import { MemoryShortage, checkMemory } from "../project/memory";
import { isLibraryFile, isSourceFile, isWithin } from "../project/paths";
import type { Refreshed, Workspace } from "../project/workspace";
import type { Progress } from "./api";
import { documentKnowing, documentsToWrite } from "./choose-document";
import { Document } from "./document";
import type { DocumentOptions } from "./document-inputs";
import { isAttentionElsewhere } from "./other-projects";

/** A workspace with no more files is read whole in the editor, opted in or not, since that takes about a second. */
const SMALL_WORKSPACE = 100;
const STEPS_BETWEEN_MEMORY_CHECKS = 16;
/** How often a document may go on with fresh checkers, in one round of work, before it is dropped. */
const MOST_RELIEFS = 3;

/** The documents of a workspace, and the work that keeps them up to date. */
export class Documents {
  /** Rises whenever the diagnostics may have changed. */
  version = 0;
  private byId = new Map<string, Document>();
  /** Why no document can serve the `types` of the options. */
  private refusal: UsageError | undefined;
  private done = 0;
  private open: ReadonlySet<string> = new Set();
  /** The ids of the documents that someone has asked to see whole. */
  private readonly wanted = new Set<string>();
  /** By id, why a document was dropped. It is tried again only after a change to the settings. */
  private readonly dropped = new Map<string, string>();
  /** The size of a document's graph at each time that memory ran short. */
  private readonly reliefs = new Map<Document, number[]>();
  private steps = 0;
  private serving: Urgency | undefined;
  private hasNews = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly options: DocumentOptions,
  ) {}

  /** Those that are checked. A joint one only repeats them. */
  get all(): Document[] {
    return [...this.byId.values()].filter(({ plan }) => !plan.joint || this.options.types);
  }

  get(id: string): Document {
    this.catchUp();
    const document = this.byId.get(id);
    if (!document) throw new UsageError("That document no longer exists.");
    return document;
  }

  /** From now on the document is read whole, even if its project hasn't opted in. Without an id, all are. */
  want(id?: string): boolean {
    this.catchUp();
    const { version } = this;
    for (const document of this.byId.values()) {
      if (id !== undefined && id !== document.plan.id) continue;
      this.wanted.add(document.plan.id);
      if (document.isPartial) this.attend(document);
    }
    return this.version !== version;
  }

  /** Takes note of what has changed, and leaves the work for later. */
  catchUp(): void {
    const refreshed = this.workspace.refresh();
    const opened = this.workspace.files.opened();
    const isSameOpen = opened.length === this.open.size && opened.every((file) => this.open.has(file));
    if (!refreshed && isSameOpen) return;
    const before = this.byId;
    const wasSmall = this.isSmall;
    if (refreshed) this.follow(refreshed);
    this.open = new Set(opened);
    for (const [id, document] of this.byId)
      if (!isSameOpen || wasSmall !== this.isSmall || before.get(id) !== document || document.isWaiting)
        this.attend(document);
    this.version += 1;
  }

  /** With a limit, the open files' diagnostics come first, and it returns as soon as they are placed. */
  work(milliseconds: number): Progress | undefined {
    const deadline = performance.now() + milliseconds;
    this.catchUp();
    const hadNews = this.hasNews;
    const isSliced = milliseconds < Infinity;
    while (isSliced && this.open.size > 0 ? this.stepInOrder() : this.step()) {
      this.done += 1;
      if (!isSliced || (hadNews === this.hasNews && performance.now() < deadline)) continue;
      const remaining = this.all.reduce((sum, each) => sum + each.remaining, 0);
      if (remaining > 0) return { done: this.done, total: this.done + remaining };
    }
    this.done = 0;
    this.reliefs.clear();
    return undefined;
  }

  /** Whether the open files have diagnostics that are current and haven't been taken. Taking them resets it. */
  takeNews(): boolean {
    const { hasNews } = this;
    this.hasNews = false;
    return hasNews;
  }

  /** The document in which a file is best looked at. */
  around(file: string): Document | undefined {
    this.catchUp();
    if (!isSourceFile(file) || this.workspace.files.read(file) === undefined) return undefined;
    const { all, workspace } = this;
    const near = all.filter(({ plan }) => isWithin(plan.folder, file) && !isLibraryFile(file));
    // Finding the files of every other project would take far longer than reading this one on its own.
    const surveyed = all.filter(({ extractor }) => extractor.projects.every(({ isSurveyed }) => isSurveyed));
    const own = all.find(({ plan }) => plan.ownFiles.has(file));
    // A library of DTOs has no API of its own, and is published by the app that imports it.
    const isPlain = own && !own.framework && own.plan.configFile === undefined;
    const publishes = ({ framework, graph }: Document): boolean =>
      !!framework && graph.components().some(({ identity }) => identity.file === file);
    const found =
      (isPlain ? all.find(publishes) : undefined) ??
      own ??
      [...near, ...surveyed].find(({ extractor }) => extractor.holds(file));
    return found ?? new Document(workspace, workspace.strayPlan(file), { ...this.options, stray: file });
  }

  /** Frees all that a document has read, and starts it afresh. */
  release(document: Document): void {
    const { projects } = document.extractor;
    this.reliefs.delete(document);
    this.workspace.release(projects);
    // What others have read through the released projects can no longer be kept up to date.
    for (const [id, other] of this.byId) {
      const isAffected = this.options.incremental && other.extractor.projects.some((each) => projects.includes(each));
      if (other !== document && !isAffected) continue;
      const fresh = new Document(this.workspace, other.plan, this.options, this.dropped.get(id));
      this.byId.set(id, fresh);
      this.attend(fresh);
    }
  }

  /** Those that `generate` writes. */
  outputs(): Document[] {
    this.want();
    this.work(Infinity);
    if (this.refusal) throw this.refusal;
    return documentsToWrite([...this.byId.values()], this.workspace.folders).map((document) => this.finish(document));
  }

  /** Does all of one document's work, which `work` leaves undone for a joint one. Returns it, or what took its place. */
  finish({ plan }: Document): Document {
    const current = (): Document => this.byId.get(plan.id)!;
    while (this.guarded(current(), (document) => document.step()));
    return current();
  }

  /** The one document that knows all the types. */
  knowing(types: readonly string[]): { document: Document; identities: Identity[] } {
    if (this.refusal) throw this.refusal;
    return documentKnowing(types, this.all);
  }

  private get isSmall(): boolean {
    return (
      this.all.reduce((sum, { plan }) => sum + plan.ownFiles.size, 0) <=
      (this.options.smallWorkspace ?? SMALL_WORKSPACE)
    );
  }

  private attend(document: Document): void {
    const { open } = this;
    const whole = this.isSmall || this.wanted.has(document.plan.id);
    document.attend({ open, whole, elsewhere: !!document.framework && isAttentionElsewhere(document, this.all, open) });
    this.version += 1;
  }

  private follow({ changes, reconfigured }: Refreshed): void {
    if (reconfigured) this.dropped.clear();
    const update = (plan: Plan): Document => {
      const known = changes && this.byId.get(plan.id);
      return known?.changed(plan, changes!)
        ? known
        : new Document(this.workspace, plan, this.options, this.dropped.get(plan.id));
    };
    const documents = this.workspace.plans.map(update);
    this.byId = new Map(documents.map((document) => [document.plan.id, document]));
    if (this.options.types) this.narrow(documents, this.options.types);
    this.hasNews = false;
  }

  /** There is news whenever all the work of one urgency is done. */
  private stepInOrder(): boolean {
    for (const urgency of URGENCIES) {
      if (this.all.some((document) => this.guarded(document, () => document.stepForOpenFiles(urgency)))) {
        this.serving = urgency;
        return true;
      }
      if (this.serving !== urgency) continue;
      this.serving = undefined;
      return (this.hasNews = true);
    }
    return this.step();
  }

  private step(): boolean {
    const due = this.all.filter(({ remaining }) => remaining > 0);
    const document = due.find(({ hasOpenFile }) => hasOpenFile) ?? due[0];
    if (!document) return false;
    this.guarded(document, () => document.step());
    if (document.remaining > 0 || due.length === 1) return true;
    // The next document needn't wait for this one's news, nor find its memory taken.
    if (document.hasOpenFile) this.serving = "open";
    else this.workspace.releaseCheckers(document.extractor.projects);
    return true;
  }

  /** Takes a step. If memory runs short, it frees what can be computed again, and in the end drops the document. */
  private guarded(document: Document, step: (document: Document) => boolean): boolean {
    try {
      if (++this.steps % STEPS_BETWEEN_MEMORY_CHECKS === 0 && document.graph.remaining > 0) checkMemory();
      return step(document);
    } catch (error) {
      if (!(error instanceof MemoryShortage)) throw error;
      const sizes = remember(this.reliefs, document, () => []);
      const mayGoOn =
        sizes.length < MOST_RELIEFS && document.graph.size > (sizes.at(-1) ?? -1) && document.graph.remaining > 0;
      sizes.push(document.graph.size);
      if (this.options.incremental) this.workspace.releaseCheckers();
      else this.workspace.release();
      if (mayGoOn) return true;
      this.dropped.set(document.plan.id, error.message);
      this.release(document);
      return true;
    }
  }

  private narrow(documents: readonly Document[], types: readonly string[]): void {
    this.refusal = undefined;
    this.byId = new Map();
    try {
      const { document } = documentKnowing(types, documents);
      this.byId.set(document.plan.id, document);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.refusal = error;
    }
  }
}
