import { WHOLE_FILE, declarationKey } from "../model/component";
import { UsageError } from "../model/diagnostic";
import type { Identity } from "../model/identity";
import type { Plan } from "../project/discovery";
import { isLibraryFile, isSourceFile, isWithin } from "../project/paths";
import type { Workspace } from "../project/workspace";
import type { Progress } from "./api";
import { Document, type DocumentOptions } from "./document";

/** The documents of a workspace, and the work that keeps them up to date. */
export class Documents {
  /** Rises whenever the diagnostics may have changed. */
  version = 0;
  private byId = new Map<string, Document>();
  /** Why no document can serve the `types` of the options. */
  private refusal: UsageError | undefined;
  private done = 0;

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

  /** Takes note of what has changed, and leaves the work for later. */
  catchUp(): void {
    const refreshed = this.workspace.refresh();
    if (!refreshed) return;
    const { changes, touched } = refreshed;
    // A file that no loaded program holds has no changes of its own, but its tags may have.
    const files = [...touched].map((file) => declarationKey(file, WHOLE_FILE));
    const widened = changes && { near: new Set([...changes.near, ...files]), far: changes.far };
    const update = (plan: Plan): Document => {
      const known = widened && this.byId.get(plan.id);
      known?.changed(plan, widened!);
      return known ?? new Document(this.workspace, plan, this.options);
    };
    const documents = this.workspace.plans.map(update);
    this.byId = new Map(documents.map((document) => [document.plan.id, document]));
    if (this.options.types) this.narrow(documents, this.options.types);
    this.version += 1;
  }

  work(milliseconds: number): Progress | undefined {
    const deadline = performance.now() + milliseconds;
    this.catchUp();
    const { all } = this;
    const hasOpenFile = ({ plan }: Document): number =>
      Number(this.workspace.files.opened().some((file) => plan.ownFiles.has(file)));
    for (const document of all
      .filter(({ remaining }) => remaining > 0)
      .sort((a, b) => hasOpenFile(b) - hasOpenFile(a))) {
      while (document.step()) {
        this.done += 1;
        if (milliseconds < Infinity && performance.now() >= deadline) {
          const remaining = all.reduce((sum, each) => sum + each.remaining, 0);
          if (remaining > 0) return { done: this.done, total: this.done + remaining };
        }
      }
    }
    this.done = 0;
    return undefined;
  }

  /** The document in which a file is best looked at. */
  around(file: string): Document | undefined {
    this.catchUp();
    if (!isSourceFile(file) || this.workspace.files.read(file) === undefined) return undefined;
    const { all, workspace } = this;
    const near = all.filter(({ plan }) => isWithin(plan.folder, file) || isLibraryFile(file));
    const found =
      all.find(({ plan }) => plan.ownFiles.has(file)) ??
      [...near, ...all].find(({ extractor }) => extractor.holds(file));
    return found ?? new Document(workspace, workspace.strayPlan(file), { ...this.options, stray: file });
  }

  /** Those that `generate` writes. */
  outputs(folders: readonly string[]): Document[] {
    this.work(Infinity);
    if (this.refusal) throw this.refusal;
    const documents = [...this.byId.values()];
    const configured = documents.filter(({ plan }) => plan.configFile);
    if (configured.length > 0 || documents.length < 2) return configured.length > 0 ? configured : documents;
    const atTop = documents.filter(({ plan }) => folders.includes(plan.folder) && plan.ownFiles.size > 0);
    const chosen = atTop.find(({ plan }) => plan.joint) ?? (atTop.length === 1 ? atTop[0] : undefined);
    if (!chosen) {
      const titles = this.all.map(({ plan }) => plan.title).join(", ");
      throw new UsageError(
        `There are several projects: ${titles}. Name one's folder, or add a schemascope.json to publish them together.`,
      );
    }
    while (chosen.step());
    return [chosen];
  }

  /** The one document that knows all the types. */
  knowing(
    types: readonly string[],
    among: readonly Document[] = this.all,
  ): { document: Document; identities: Identity[] } {
    if (this.refusal) throw this.refusal;
    const results = among.map((document) => ({ document, found: types.map((text) => document.catalogue.find(text)) }));
    const knowing = results.flatMap(({ document, found }) =>
      found.every((each) => "identity" in each)
        ? [{ document, identities: found.map(({ identity }) => identity) }]
        : [],
    );
    const problems = results.flatMap(({ found }) => found.filter((each) => "problem" in each));
    const problem =
      problems.find(({ ambiguous }) => ambiguous) ?? problems.find(({ suggestion }) => suggestion) ?? problems[0];
    if (knowing.length === 0) throw new UsageError(problem?.problem ?? `There is no type \`${types[0]}\`.`);
    const meanings = new Set(
      knowing.map(({ identities }) => identities.map(({ file, path }) => `${file}#${path.join(".")}`).join()),
    );
    if (meanings.size > 1) {
      const titles = knowing.filter(({ document }) => !document.plan.joint).map(({ document }) => document.plan.title);
      throw new UsageError(`Several documents have a type \`${types[0]}\`: ${titles.join(", ")}. Name one's folder.`);
    }
    return (
      knowing.find(
        ({ document, identities }) => !document.plan.joint && document.plan.ownFiles.has(identities[0]!.file),
      ) ?? knowing[0]!
    );
  }

  private narrow(documents: readonly Document[], types: readonly string[]): void {
    this.refusal = undefined;
    this.byId = new Map();
    try {
      const { document } = this.knowing(types, documents);
      this.byId.set(document.plan.id, document);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      this.refusal = error;
    }
  }
}
