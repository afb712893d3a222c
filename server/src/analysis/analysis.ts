import { isDeepStrictEqual } from "node:util";
import type { FixDraft } from "../diagnostics/finding";
import { Renamer, nameProblem, suggestName } from "../diagnostics/renaming";
import { schemesOf } from "../diagnostics/rules/operation-invalid/security";
import { groupBy, uniqueBy } from "../model/collections";
import type { NameInfo } from "../model/name-info";
import { type Diagnostic, type Fix, UsageError } from "../model/diagnostic";
import { FRAMEWORK_TAGS, type FrameworkTags } from "../model/framework-tags";
import type { Schema } from "../model/publication";
import type { SchemeFacts } from "../model/security";
import { type FileEdit, type Position, type Range, comparePositions } from "../model/text";
import { MemoryShortage } from "../project/memory";
import { isLibraryFile, isWithin } from "../project/paths";
import { Workspace } from "../project/workspace";
import type {
  Analysis,
  AnalysisOptions,
  ComponentInfo,
  Description,
  DocumentInfo,
  GenerateOptions,
  Generated,
  HintSite,
  NameSite,
  Neighbourhood,
  Progress,
  Reference,
  Stats,
  Subject,
  TypeSchemas,
  ViewOptions,
} from "./api";
import { describe, schemasOf, standalone } from "./describe";
import type { Document } from "./document";
import { Documents } from "./documents";
import { replacementsOf, toFileEdits } from "./fixes/edits";
import { Offers } from "./fixes/offers";
import { type Focus, componentOf, focusAt, focusOn, publishedAs } from "./focus";
import { nameAt } from "./name-sites";
import { unreadApiRemark } from "./other-projects";
import { componentsOf, documentInfo, hintSitesIn, neighbourhoodOf } from "./overview";
import { generate } from "./publish";
import { referenceOf } from "./reference";
import { sortDiagnostics } from "./report";

const NOTHING_TO_RENAME = "There is no component here to rename.";

class Engine implements Analysis {
  private readonly workspace: Workspace;
  private readonly documentSet: Documents;
  private readonly offers: Offers;
  private readonly counts = { extractions: 0 };
  private taken = { version: -1, byFile: new Map<string, Diagnostic[]>() };

  constructor(options: AnalysisOptions) {
    const { folders, incremental = false, gentle = false, smallWorkspace, target, types, log } = options;
    const describeInternalError = (error: unknown): string => {
      if (error instanceof MemoryShortage) throw error;
      log?.(error instanceof Error ? (error.stack ?? error.message) : String(error));
      return `This is a fault in Schemascope, and not in your code: ${error instanceof Error ? error.message : String(error)}`;
    };
    this.workspace = new Workspace(types ?? [], incremental);
    this.documentSet = new Documents(this.workspace, {
      incremental,
      gentle,
      smallWorkspace,
      target,
      types: types?.length ? types : undefined,
      describeInternalError,
      stats: this.counts,
    });
    this.offers = new Offers(this.documentSet, options.fixMilliseconds);
    this.setFolders(folders);
  }

  setFolders(folders: readonly string[]): void {
    this.workspace.setFolders(folders);
  }

  setBuffer(file: string, text: string | undefined): void {
    this.workspace.setBuffer(file, text);
  }

  filesChanged(files: readonly string[]): void {
    for (const file of files) if (this.isRelevant(file)) this.workspace.fileChanged(file);
  }

  isRelevant(file: string): boolean {
    return this.workspace.isRelevant(file);
  }

  poll(where: "everywhere" | "outside-folders" = "everywhere"): boolean {
    const { files, folders } = this.workspace;
    const isWanted = (path: string): boolean =>
      where === "everywhere" || (!isLibraryFile(path) && !folders.some((folder) => isWithin(folder, path)));
    const changed = files.findChanged(isWanted).filter((file) => this.isRelevant(file));
    for (const file of changed) this.workspace.fileChanged(file);
    return changed.length > 0;
  }

  work(milliseconds: number): Progress | undefined {
    return this.documentSet.work(milliseconds);
  }

  settle(): void {
    this.work(Infinity);
  }

  prepare(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    while (this.workspace.prepareForChanges()) if (performance.now() >= deadline) return true;
    return false;
  }

  readWhole(document?: string): boolean {
    return this.documentSet.want(document);
  }

  text(file: string): string | undefined {
    return this.workspace.files.read(file);
  }

  diagnostics(): Diagnostic[] {
    this.settle();
    return sortDiagnostics(this.shown());
  }

  takeChangedDiagnostics(): Map<string, Diagnostic[]> {
    this.settle();
    const { version, byFile: before } = this.taken;
    if (version === this.documentSet.version) return new Map();
    const byFile = groupBy(this.shown(), ({ file }) => file);
    for (const [file, diagnostics] of byFile) byFile.set(file, sortDiagnostics(diagnostics));
    this.taken = { version: this.documentSet.version, byFile };
    const changed = [...new Set([...before.keys(), ...byFile.keys()])].filter(
      (file) => !isDeepStrictEqual(before.get(file) ?? [], byFile.get(file) ?? []),
    );
    return new Map(changed.map((file) => [file, byFile.get(file) ?? []]));
  }

  takeEarlyDiagnostics(): Map<string, Diagnostic[]> {
    const changed = new Map<string, Diagnostic[]>();
    for (const file of this.documentSet.takeNews() ? this.workspace.files.opened() : []) {
      const diagnostics = sortDiagnostics(this.shown(file));
      if (isDeepStrictEqual(diagnostics, this.taken.byFile.get(file) ?? [])) continue;
      changed.set(file, diagnostics);
      this.taken = { version: -1, byFile: this.taken.byFile.set(file, diagnostics) };
    }
    return changed;
  }

  fixes(file: string, range: Range): { diagnostic: Diagnostic; fixes: Fix[] }[] {
    this.settle();
    const touches = (diagnostic: Diagnostic): boolean =>
      diagnostic.file === file &&
      comparePositions(range.start, diagnostic.range.end) <= 0 &&
      comparePositions(diagnostic.range.start, range.end) <= 0;
    const found = this.documentSet.all.flatMap((document) =>
      document.shown.filter(({ diagnostic }) => touches(diagnostic)).map((placed) => ({ document, placed })),
    );
    // One reference to a library can bring hundreds of clashes, which are better fixed all at once.
    const first = uniqueBy(found, ({ placed }) => placed.key).slice(0, 20);
    return this.offers.of(first).map((fixes, index) => ({ diagnostic: first[index]!.placed.diagnostic, fixes }));
  }

  fixAllClashes(file?: string): FileEdit[] {
    if (file === undefined) this.readWhole();
    this.settle();
    return this.offers.forAllClashes(this.workspace, file);
  }

  documents(): DocumentInfo[] {
    return this.documentSet.all.map(documentInfo);
  }

  components(document: string): ComponentInfo[] {
    return componentsOf(this.settled(document));
  }

  outputs(): DocumentInfo[] {
    return this.documentSet.outputs().map(documentInfo);
  }

  generate(document: string, options: GenerateOptions = {}): Generated {
    return generate(this.settled(document), options);
  }

  reference(document: string, subject?: Subject): Reference {
    return referenceOf(this.settled(document), subject);
  }

  schemasOf(type: string): TypeSchemas {
    this.settle();
    // The name that a component is published under comes before the name of a type.
    const published = this.documentSet.all.flatMap((document) =>
      publishedAs(document, type).map(({ identity }) => ({ document, identities: [identity] })),
    );
    const { document, identities } = published.length === 1 ? published[0]! : this.documentSet.knowing([type]);
    const component = document.store.lookup(identities[0]!);
    if (!component) throw new UsageError(`\`${type}\` can't be read.`);
    return schemasOf({ document, lookup: document.store.lookup, component });
  }

  describe(subject: Subject, options: ViewOptions = {}): Description | undefined {
    return this.withFocus(subject, (focus) => {
      const remark =
        "file" in subject ? unreadApiRemark(focus.document, this.documentSet.all, subject.file) : undefined;
      return describe({ ...focus, remark: focus.remark ?? remark }, options);
    });
  }

  standalone(subject: Subject): Schema | undefined {
    return this.withFocus(subject, standalone);
  }

  neighbourhood(subject: Subject): Neighbourhood | undefined {
    return this.withFocus(subject, (focus) => {
      const centre = componentOf(focus);
      return centre && neighbourhoodOf(focus.document, centre);
    });
  }

  hintSites(file: string): HintSite[] {
    this.settle();
    const documents = this.documentSet.all.filter(({ plan }) => plan.ownFiles.has(file));
    return documents.map((document) => hintSitesIn(document, file)).find(({ length }) => length > 0) ?? [];
  }

  nameAt(file: string, position: Position): NameSite | undefined {
    return nameAt(this.workspace, this.documentSet, file, position);
  }

  frameworkTags(file: string): FrameworkTags | undefined {
    const framework = this.documentSet.around(file)?.framework;
    return framework && FRAMEWORK_TAGS[framework.name];
  }

  securitySchemes(file: string): ReadonlyMap<string, SchemeFacts> {
    const document = this.documentSet.around(file);
    return document ? schemesOf(document.plan.config, document.documentFiles.base) : new Map();
  }

  prepareRename(subject: Subject): { name: string; suggestion: string; renamesType?: true } | undefined {
    const found = this.renameable(subject);
    if (!found) return undefined;
    const { context } = found.document;
    const name = context.names.nameOf(found.nameInfo);
    const rivals = context.names.holdersLike(name).filter(({ identity }) => identity.id !== found.nameInfo.identity.id);
    const suggestion = rivals.length > 0 ? suggestName(context, found.nameInfo, rivals) : name;
    return { name, suggestion, ...(found.nameInfo.framework?.changedBy === "renaming" && { renamesType: true }) };
  }

  checkName(subject: Subject, name: string): string | undefined {
    const found = this.renameable(subject);
    return found ? nameProblem(found.document.context, found.nameInfo, name) : NOTHING_TO_RENAME;
  }

  rename(subject: Subject, name: string): FileEdit[] {
    const found = this.renameable(subject);
    if (!found) throw new UsageError(NOTHING_TO_RENAME);
    const { document, nameInfo } = found;
    const problem = nameProblem(document.context, nameInfo, name);
    if (problem !== undefined) throw new UsageError(problem);
    return this.editsOf(document, new Renamer(document.context, this.offers.tools(document)).rename(nameInfo, name));
  }

  stats(): Stats {
    return { ...this.counts, ...this.workspace.counts() };
  }

  /** In one file, or in all. */
  private shown(file?: string): Diagnostic[] {
    const { all } = this.documentSet;
    const placed = all.flatMap(({ shown }) =>
      file === undefined ? shown : shown.filter((each) => each.diagnostic.file === file),
    );
    return (all.length > 1 ? uniqueBy(placed, ({ key }) => key) : placed).map(({ diagnostic }) => diagnostic);
  }

  private settled(id: string): Document {
    this.readWhole(id);
    this.settle();
    return this.documentSet.finish(this.documentSet.get(id));
  }

  private withFocus<Result>(subject: Subject, use: (focus: Focus) => Result): Result | undefined {
    this.documentSet.catchUp();
    const document =
      "file" in subject
        ? this.documentSet.around(subject.file)
        : this.documentSet.all.find(({ plan }) => plan.id === subject.document);
    if (!document) return undefined;
    try {
      const focus =
        "file" in subject ? focusAt(document, subject.file, subject.position) : focusOn(document, subject.component);
      return focus && use(focus);
    } catch (error) {
      // What was loaded on the way would leave no room for anything else.
      if (error instanceof MemoryShortage) this.documentSet.release(document);
      throw error;
    }
  }

  private renameable(subject: Subject): { document: Document; nameInfo: NameInfo } | undefined {
    this.settle();
    return this.withFocus(subject, ({ document, component, field, text }) =>
      !field && text === undefined && document.graph.isSchema(component)
        ? { document, nameInfo: component.nameInfo }
        : undefined,
    );
  }

  private editsOf(document: Document, draft: FixDraft): FileEdit[] {
    return toFileEdits(this.workspace, replacementsOf(document, [draft]) ?? []);
  }
}

export function createAnalysis(options: AnalysisOptions): Analysis {
  return new Engine(options);
}
