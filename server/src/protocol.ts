// What the language server adds to standard LSP. Plain data, shared with the editor client.
import { TARGET_TITLES, type Target } from "./model/target";

export { TARGET_TITLES, type Target };

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Place {
  uri: string;
  range: Range;
}

export type Format = "json" | "yaml";
export type Severity = "error" | "warning" | "information";

/** The type or field at a position, or a component by the ids that `schemascope/documents` gave. */
export type Subject = { uri: string; position: Position } | { document: string; component: string };

/** The `schemascope` section of the editor's settings. */
export interface Settings {
  hover: { enabled: boolean; format: Format; maxLines: number };
  inlayHints: { labels: boolean; names: boolean };
  codeLens: { enabled: boolean };
}

export const DEFAULT_SETTINGS: Settings = {
  hover: { enabled: true, format: "json", maxLines: 30 },
  inlayHints: { labels: true, names: true },
  codeLens: { enabled: false },
};

export interface InitializationOptions {
  settings?: { [Section in keyof Settings]?: Partial<Settings[Section]> };
  /** The client implements `CLIENT_COMMANDS`, so hovers, lenses and code actions may link to them. */
  clientCommands?: boolean;
}

/** Each takes one `Subject`. */
export const CLIENT_COMMANDS = {
  preview: "schemascope.showPreview",
  copy: "schemascope.copySchema",
  rename: "schemascope.renameComponent",
} as const;

export interface Problem {
  code: string;
  severity: Severity;
  message: string;
  place: Place;
}

export interface DocumentSummary {
  id: string;
  /** Its folder or tsconfig, relative to the workspace folder. */
  title: string;
  folderUri: string;
  /** Absent for an automatic document. */
  configUri?: string;
  target: Target;
  /** Only what the open files need has been read, and the counts are of that. Asking for its components reads the rest. */
  partial?: boolean;
  components: number;
  errors: number;
  warnings: number;
}

export interface ComponentSummary {
  id: string;
  name: string;
  /** As a user would spell it: `src/user.ts#User`. */
  type: string;
  kind: "root" | "reached" | "operation";
  place?: Place;
  /** Why it is in the document: the components from a root down to it, each with the field that leads on. */
  path: { id: string; name: string; field?: string; place?: Place }[];
  problems: Problem[];
}

export interface Neighbourhood {
  /** The id of the node in focus. */
  centre: string;
  nodes: { id: string; name: string; type: string; clash: boolean; place?: Place }[];
  /** `from` uses `to`; a `clash` edge joins two types with one name. */
  edges: { from: string; to: string; kind: "uses" | "clash" }[];
  /** How many neighbours were left out to keep the picture readable. */
  omitted: number;
}

export interface PreviewParams {
  subject: Subject;
  /** Defaults to the document's. */
  target?: Target;
  format?: Format;
  inline?: boolean;
}

export interface Preview {
  /** The component's name, or the field or type text where it isn't a component. */
  title: string;
  /** Finds the same component again after edits have moved it. */
  subject: Subject;
  target: Target;
  place?: Place;
  schema: string;
  example: { text: string } | { problem: string };
  problems: Problem[];
  neighbourhood?: Neighbourhood;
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
  errors: Problem[];
  /** Where each part is declared. Of several for one part, the last is the one in the text. */
  sources: { part: ReferencePart; place: Place }[];
  /** The part that the subject is, or lies in. */
  focus?: ReferencePart;
}

export interface Status {
  documents: DocumentSummary[];
  /** Present while the server works. */
  progress?: { done: number; total: number };
}

/** The JSON of LSP's `WorkspaceEdit`. */
export type WorkspaceEditJson = object;

/** Client to server. A request that can't be served fails with a message for the user. */
export interface Requests {
  "schemascope/preview": { params: PreviewParams; result: Preview | null };
  /** Reads every document whole, unless `partial` is set. */
  "schemascope/documents": { params: { partial?: boolean }; result: DocumentSummary[] };
  "schemascope/components": { params: { document: string }; result: ComponentSummary[] };
  /** `text` is absent while the document has errors. With `write`, the server writes `out` and the lock, if configured. */
  "schemascope/generate": {
    params: { document: string; write?: boolean };
    result: { text?: string; format: Format; writtenUri?: string; errors: Problem[] };
  };
  "schemascope/reference": { params: { document: string; subject?: Subject }; result: Reference };
  /** With `renamesType`, a framework takes the name from the TypeScript type, which is then renamed everywhere. */
  "schemascope/prepareRename": {
    params: { subject: Subject };
    result: { name: string; suggestion: string; renamesType?: true } | null;
  };
  /** `problem` says why the name can't be used. */
  "schemascope/checkName": { params: { subject: Subject; name: string }; result: { problem?: string } };
  "schemascope/rename": { params: { subject: Subject; name: string }; result: WorkspaceEditJson };
  /** One edit that renames components until none clash, in every document. It is empty if none do. */
  "schemascope/fixAllClashes": { params: Record<string, never>; result: WorkspaceEditJson };
  /**
   * A first `schemascope.json` for a folder that has none, as `schemascope init` writes it. `origin` says what it was
   * drafted from, if anything was found. `uri` lies further down where the one app of a framework does.
   */
  "schemascope/draftConfig": {
    params: { folderUri: string; target?: Target };
    result: { uri: string; text: string; origin?: string; notes: string[] };
  };
  /** A TypeScript declaration called `name`, drafted from JSON text. */
  "schemascope/sketch": { params: { text: string; name: string }; result: { text: string } };
}

/** Server to client. */
export interface Notifications {
  /** Sent now and then during long work, and without `progress` once any work is done. Views refresh on the last. */
  "schemascope/status": Status;
}
