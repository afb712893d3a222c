import { existsSync } from "node:fs";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  type Connection,
  DidChangeWorkspaceFoldersNotification,
  Emitter,
  type InitializeParams,
  TextDocuments,
} from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { Analysis } from "../analysis/api";
import { canonicalPath, folderOf, foldersUpFrom, isLibraryFile, joinPath } from "../project/paths";
import { type Folder, folderOfUri, pathOfUri, uriOfPath } from "./uris";

const BYTE_ORDER_MARK = "\uFEFF";

/** In order of preference. */
const PROJECT_MARKERS = [["schemascope.json"], ["tsconfig.json", "jsconfig.json"]];

function initialFolders({ workspaceFolders, rootUri, rootPath }: InitializeParams): Folder[] {
  const root = rootUri || (rootPath && URI.file(rootPath).toString());
  const uris = workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : root ? [root] : [];
  return uris.flatMap((uri) => folderOfUri(uri) ?? []);
}

/** The project around a file. Never simply its folder, which may be the user's whole home. */
function projectAround(uri: string): Folder | undefined {
  const path = pathOfUri(uri);
  if (path === undefined || isLibraryFile(path)) return undefined;
  for (const markers of PROJECT_MARKERS) {
    for (const folder of foldersUpFrom(folderOf(path))) {
      if (markers.some((name) => existsSync(joinPath(folder, name)))) return folderOfUri(URI.file(folder).toString());
    }
  }
  return undefined;
}

/** Keeps the analysis in step with the client's folders and buffers, and knows how the client spells each file. */
export class Workspace {
  private opened: Folder[];
  /** The opened folders or, where there are none, the projects around the open files. */
  private folders: Folder[] = [];
  private readonly documents = new TextDocuments(TextDocument);
  /** By the URI of each open document. */
  private readonly files = new Map<string, string>();
  /** By file. Of two documents that links make one file, it holds the one that changed last. */
  private readonly buffers = new Map<string, TextDocument>();
  private readonly changed = new Emitter<void>();
  private readonly shown = new Emitter<string>();

  /** Fires when the analysis has been told of a change. */
  readonly onChange = this.changed.event;
  /** Fires with a file that was opened or closed, which may change its URI. */
  readonly onOpenOrClose = this.shown.event;
  readonly onSave = this.documents.onDidSave;

  constructor(
    connection: Connection,
    params: InitializeParams,
    private readonly analysis: Analysis,
  ) {
    this.opened = initialFolders(params);
    this.updateFolders();

    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = new Set(event.removed.map(({ uri }) => pathOfUri(uri)?.replace(/\/$/, "")));
      this.opened = [
        ...this.opened.filter(({ uri }) => !removed.has(pathOfUri(uri)?.replace(/\/$/, ""))),
        ...event.added.flatMap(({ uri }) => folderOfUri(uri) ?? []),
      ];
      this.updateFolders();
    });
    this.documents.onDidOpen(({ document }) => this.open(document));
    this.documents.onDidChangeContent(({ document }) => {
      const file = this.files.get(document.uri);
      if (file !== undefined) this.setBuffer(file, document);
    });
    this.documents.onDidClose(({ document }) => this.close(document));
    this.documents.listen(connection);
  }

  get hasOpenedFolders(): boolean {
    return this.opened.length > 0;
  }

  /** The canonical path; `undefined` for a URI that isn't a file's. */
  fileOf(uri: string): string | undefined {
    const path = pathOfUri(uri);
    return this.files.get(uri) ?? (path === undefined ? undefined : canonicalPath(path));
  }

  uriOf(file: string): string {
    return this.buffers.get(file)?.uri ?? uriOfPath(file, this.folders);
  }

  /** `undefined` for a closed file. */
  versionOf(file: string): number | undefined {
    return this.buffers.get(file)?.version;
  }

  /** Whether the client counts a byte-order mark in the first line, which the analysis never sees. */
  hasByteOrderMark(file: string): boolean {
    return this.buffers.get(file)?.getText().startsWith(BYTE_ORDER_MARK) ?? false;
  }

  private open({ uri }: TextDocument): void {
    const file = this.fileOf(uri);
    if (file === undefined) return;
    this.files.set(uri, file);
    this.updateFolders();
  }

  private close({ uri }: TextDocument): void {
    const file = this.files.get(uri);
    if (file === undefined) return;
    this.files.delete(uri);
    const twin = this.documents.all().find((document) => this.files.get(document.uri) === file);
    this.setBuffer(file, twin);
    this.updateFolders();
  }

  private setBuffer(file: string, document: TextDocument | undefined): void {
    const before = this.buffers.get(file);
    if (document) this.buffers.set(file, document);
    else this.buffers.delete(file);
    this.analysis.setBuffer(file, document?.getText().slice(this.hasByteOrderMark(file) ? 1 : 0));
    if (before !== document) this.shown.fire(file);
    this.changed.fire();
  }

  private updateFolders(): void {
    const paths = (): string[] => [...new Set(this.folders.map(({ path }) => path))];
    const before = paths().join("\0");
    this.folders = this.hasOpenedFolders
      ? this.opened
      : [...this.files.keys()].flatMap((uri) => projectAround(uri) ?? []);
    if (paths().join("\0") === before) return;
    this.analysis.setFolders(paths());
    this.changed.fire();
  }
}
