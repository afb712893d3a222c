import type { Diagnostic, Fix } from "../model/diagnostic";
import type { FrameworkTags } from "../model/framework-tags";
import type { Json } from "../model/json";
import type { Notes } from "../model/node";
import type { Schema } from "../model/publication";
import type { SchemeFacts } from "../model/security";
import type { OutputFormat, Target } from "../model/target";
import type { FileEdit, Location, Position, Range } from "../model/text";

export interface AnalysisOptions {
  /** Canonical paths. */
  folders: readonly string[];
  /** Record what each result read, so that later changes are cheap. Without it a change starts afresh. */
  incremental?: boolean;
  /** Treat projects that haven't opted in as the editor does: read less of them, report less, and lower severities. */
  gentle?: boolean;
  /** With `gentle`: a workspace with no more files is read whole all the same. */
  smallWorkspace?: number;
  /** Replaces every document's target. */
  target?: Target;
  /** Replaces the roots, as `--type` does. Only the documents that know these types remain. */
  types?: readonly string[];
  /** About how long `fixes` may take. A fix that could harm the code, and can't be tried in that time, is left out. */
  fixMilliseconds?: number;
  /** Told of exceptions, which cost one result each. */
  log?: (message: string) => void;
}

export type Subject = { file: string; position: Position } | { document: string; component: string };

export interface Progress {
  done: number;
  total: number;
}

export interface DocumentInfo {
  id: string;
  title: string;
  folder: string;
  /** Absent for an automatic document. */
  configFile?: string;
  /** The config's `out`, as a canonical path. */
  out?: string;
  target: Target;
  /** Only what the open files need has been read, and the counts are of that. */
  partial?: true;
  components: number;
  /** `by` is what chooses them where no config does. */
  roots: { count: number; by: "tags" | "exports" | "nestjs" | "tsoa" };
  errors: number;
  warnings: number;
}

export interface ComponentInfo {
  id: string;
  name: string;
  /** As a user would spell it: `src/user.ts#User`. */
  type: string;
  kind: "root" | "reached" | "operation";
  location?: Location;
  /** From a root down to this component, each with the field that leads on. */
  path: { id: string; name: string; field?: string; location?: Location }[];
  diagnostics: Diagnostic[];
}

export interface ViewOptions {
  target?: Target;
  inline?: boolean;
}

/** What a type or a field becomes. */
export interface Description {
  kind: "component" | "operation" | "field" | "inline";
  /** The component's name, the operation's route, the field's name, or the type's text. */
  title: string;
  document: string;
  /** The id of the component that this is or, for a field, that its type refers to or it belongs to. */
  component?: string;
  /** The name of that component. */
  componentName?: string;
  /** Whether the document publishes it; hover works on other types too. */
  published: boolean;
  target: Target;
  /** Of a zod schema: whether this is what it takes or what it gives. */
  side?: Notes["side"];
  /** The text under the cursor, where the subject was a position. */
  range?: Range;
  /** Its declaration. */
  location?: Location;
  /** In the target's dialect; for an operation, its path item. Absent for a field that is left out of the JSON. */
  schema?: Json;
  /** Fields whose label in JSON differs from their name. */
  renamed: { field: string; label: string }[];
  /** The maps in it: where (`""` for the subject itself), the key's TypeScript type, and what the keys look like. */
  maps: { path: string; key: string; form: string }[];
  /** What makes the schema incomplete or doubtful, the gravest first, each with the field that it is on. */
  problems: (Pick<Diagnostic, "code" | "severity" | "message"> & { field?: string })[];
  /** The expressions that couldn't be worked out, which leave it partly read. */
  unread: (Location & { text: string })[];
  /** What its reader should know of how it was read. */
  remark?: string;
}

export interface Neighbourhood {
  centre: string;
  nodes: { id: string; name: string; type: string; clash: boolean; location?: Location }[];
  edges: { from: string; to: string; kind: "uses" | "clash" }[];
  omitted: number;
}

/** A place where the published name differs from the code, or (`component`) any published declaration. */
export interface HintSite {
  kind: "label" | "name" | "component";
  /** Of the field's or the type's name. */
  range: Range;
  /** The label or the component's name. */
  text: string;
  subject: Subject;
  /** For a `component`: how many others use it. */
  users?: number;
}

export interface GenerateOptions {
  /** A canonical path, which replaces the config's `out`. */
  out?: string;
  /** Defaults to what the extension of `out`, or else of `base`, says, and then to JSON. */
  format?: OutputFormat;
  /** `true` inlines every component that isn't recursive. */
  inline?: boolean | readonly string[];
  /** Accept `name-drift`. */
  updateLock?: boolean;
}

export interface Generated {
  diagnostics: Diagnostic[];
  format: OutputFormat;
  /** Absent if the document has errors. */
  text?: string;
  /** Where the text belongs; absent for standard output. */
  out?: string;
  /** What the lock file should hold once `out` is written. `drifted`: it still records names that are gone. */
  lock?: { file: string; text: string; drifted: boolean };
}

/** An operation, with its method in lower case, or a schema. */
export type ReferencePart = { method: string; path: string } | { schema: string };

/** A whole document, for a viewer of API documentation. */
export interface Reference {
  /** JSON: what `generate` writes, or would write but for the errors. */
  text: string;
  target: Target;
  /** How the text differs from that, where it has to. */
  note?: string;
  /** All that stop `generate`. */
  errors: Diagnostic[];
  /** Where each part is declared. Of several for one part, the last is the one in the text. */
  sources: { part: ReferencePart; location: Location }[];
  /** The part that the subject is, or lies in. */
  focus?: ReferencePart;
}

/** One type, for programs. */
export interface TypeSchemas {
  /** Absent for a type that is inlined. */
  name?: string;
  /** In the target's dialect, with references into the document. */
  schema: Json;
  reference: Json;
  /** Replaces every reference that isn't recursive. Throws `UsageError` if that makes too much. */
  inline: () => Json;
  /** A whole JSON Schema 2020-12 document that accepts the type's values, `discriminator`s included. */
  standalone: Schema;
  /** Those of all that the type reaches. Names are made unique here, so a clash doesn't count. */
  diagnostics: Diagnostic[];
}

/** A component's name as written in a `@schemaName` tag, or in a `$ref` or discriminator mapping of a `base` file. */
export interface NameSite {
  in: "tag" | "base";
  range: Range;
  document: string;
  /** Absent where the name matches none of our components. */
  subject?: Subject;
}

export interface Stats {
  /** How many times a component was read from the compiler. */
  extractions: number;
  /** How many times a file was parsed, the compiler's own library included. */
  parsed: number;
  /** How many times an import was resolved. */
  resolved: number;
}

/**
 * The facade over the engine. It reads files and never writes one. Paths are canonical (`project/paths.ts`).
 * Changes are only noted; `work` and `settle` catch up with them. A query marked "settles" finishes that work first,
 * so a front end that must stay responsive calls `work` until it is done before it asks. The others answer at once
 * from current text. Queries throw `UsageError` for what can't be served.
 */
export interface Analysis {
  setFolders(folders: readonly string[]): void;
  /** Puts an editor's text over the disk's; `undefined` goes back to the disk. */
  setBuffer(file: string, text: string | undefined): void;
  /** Files or folders that were created, changed or deleted on disk. */
  filesChanged(files: readonly string[]): void;
  /** Whether a change to this path could matter. */
  isRelevant(file: string): boolean;
  /** Finds what changed on disk by itself, for want of a watcher. Returns whether anything did. */
  poll(where?: "everywhere" | "outside-folders"): boolean;
  /** Works for about `milliseconds`. Returns `undefined` once all is done. */
  work(milliseconds: number): Progress | undefined;
  settle(): void;
  /** Gets a little readier for the next change, for about `milliseconds`. Returns whether more could be done. */
  prepare(milliseconds: number): boolean;
  /** From now on, reads all of a document whose project hasn't opted in. Without an id, of every one. Returns whether that takes work. */
  readWhole(document?: string): boolean;

  /** A file's current text. */
  text(file: string): string | undefined;
  /** Settles. Sorted by file and position. */
  diagnostics(): Diagnostic[];
  /** Settles. The files whose diagnostics differ from the last call's, with an empty list where none remain. */
  takeChangedDiagnostics(): Map<string, Diagnostic[]>;
  /** As `takeChangedDiagnostics`, for the open files alone, as soon as `work` has done their part. */
  takeEarlyDiagnostics(): Map<string, Diagnostic[]>;
  /** Settles. The diagnostics that touch `range`, each with the fixes that mend it and do no harm. */
  fixes(file: string, range: Range): { diagnostic: Diagnostic; fixes: Fix[] }[];
  /** Settles. One edit that renames components until none clash, in the documents that hold `file` or in all. */
  fixAllClashes(file?: string): FileEdit[];

  /** As of the last time that work was done. */
  documents(): DocumentInfo[];
  /** Settles. Sorted by name. */
  components(document: string): ComponentInfo[];
  /** Settles. The documents that `generate` writes: those with a config, or else the one automatic document. */
  outputs(): DocumentInfo[];
  /** Settles. */
  generate(document: string, options?: GenerateOptions): Generated;
  /** Settles. */
  reference(document: string, subject?: Subject): Reference;
  /** Settles. `type` is a type's spelling (`User`, `src/a.ts#User`, `Page<User>`) or a component's name. */
  schemasOf(type: string): TypeSchemas;

  /** `undefined` on functions, values and all else that has no schema. */
  describe(subject: Subject, options?: ViewOptions): Description | undefined;
  /** As `TypeSchemas.standalone`, to make an example from. For an operation: its body or first response. */
  standalone(subject: Subject): Schema | undefined;
  neighbourhood(subject: Subject): Neighbourhood | undefined;
  /** Settles. */
  hintSites(file: string): HintSite[];
  /** In a `base` file it also answers for a `$ref` that is still being typed, with the range of the name so far. */
  nameAt(file: string, position: Position): NameSite | undefined;
  /** The tags that count in a file whose types a framework publishes. */
  frameworkTags(file: string): FrameworkTags | undefined;
  /** Those that `@security` may name in a file. */
  securitySchemes(file: string): ReadonlyMap<string, SchemeFacts>;

  /** Settles. `undefined` unless the subject is a component. */
  prepareRename(subject: Subject): { name: string; suggestion: string; renamesType?: true } | undefined;
  /** Settles. Why `name` can't be used, if it can't. */
  checkName(subject: Subject, name: string): string | undefined;
  /** Settles. Sets the component's name, and updates what refers to it in `base`. */
  rename(subject: Subject, name: string): FileEdit[];

  stats(): Stats;
}
