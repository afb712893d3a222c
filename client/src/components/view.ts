import {
  commands,
  Disposable,
  EventEmitter,
  window,
  type LogOutputChannel,
  type TreeDataProvider,
  type TreeItem,
  type TreeView,
} from "vscode";
import type { DocumentSummary } from "../../../server/src/protocol";
import { coalesce } from "../coalesce";
import { workspaceHasConfig } from "../lazy-start";
import { messageOf } from "../messages";
import type { Server } from "../server";
import { documentRow, rowsOfDocument, rowsUnder, type Row } from "./rows";
import { treeItem } from "./tree-items";

const VIEW = "schemascope.components";
const REFRESH_MILLISECONDS = 500;

function mayHaveComponents({ components, partial }: DocumentSummary): boolean {
  return components > 0 || !!partial;
}

/** Each document, its components with their problems, and why each one is there. */
export class ComponentsView implements TreeDataProvider<Row>, Disposable {
  private readonly changed = new EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;

  private readonly view: TreeView<Row>;
  private readonly parts: Disposable;
  private readonly contexts = new Map<string, unknown>();
  private fetching: Promise<unknown> = Promise.resolve();
  private documents = 0;

  constructor(
    private readonly server: Server,
    private readonly log: LogOutputChannel,
  ) {
    this.view = window.createTreeView(VIEW, { treeDataProvider: this, showCollapseAll: true });
    // VS Code puts off the refresh of a view that is out of sight, so a hidden one costs no request.
    const refresh = coalesce(REFRESH_MILLISECONDS, async () => {
      await this.fetching;
      this.changed.fire(undefined);
    });
    const listener = server.onDidChange(() => {
      this.updateContexts();
      if (server.settled || server.state === "failed") refresh.schedule();
    });
    this.parts = Disposable.from(this.view, this.changed, refresh, listener);
    void workspaceHasConfig().then((found) => (found ? this.setContext("inUse", true) : undefined));
  }

  get visible(): boolean {
    return this.view.visible;
  }

  async show(): Promise<void> {
    await this.setContext("inUse", true);
    await commands.executeCommand(`${VIEW}.focus`);
  }

  getTreeItem(row: Row): TreeItem {
    return treeItem(row, this.documents === 1);
  }

  async getChildren(row?: Row): Promise<Row[]> {
    if (!row) return this.documentRows();
    if (row.kind !== "document") return rowsUnder(row);
    const request = this.server.request("schemascope/components", { document: row.document.id });
    const rows = request.then(
      (components) => rowsOfDocument(row.document.id, components),
      (error: unknown) => {
        // The document or the server has just gone, and a refresh follows.
        this.log.warn(`The components of ${row.document.title} could not be listed: ${messageOf(error)}`);
        return [];
      },
    );
    this.fetching = rows;
    return rows;
  }

  dispose(): void {
    this.parts.dispose();
  }

  private documentRows(): Row[] {
    this.server.wake();
    const documents = (this.server.status?.documents ?? []).filter((each) => each.configUri || mayHaveComponents(each));
    this.documents = documents.length;
    return documents.map(documentRow);
  }

  /** The manifest shows the view, its welcome text and the editor's button by these. */
  private updateContexts(): void {
    const { state, status, settled } = this.server;
    const found = status?.documents.some(mayHaveComponents) ?? false;
    if (state !== "idle") void this.setContext("inUse", true);
    if (state === "failed") void this.setContext("state", "failed");
    else if (!status) void this.setContext("state", "loading");
    else if (settled) void this.setContext("state", found ? "ready" : "empty");
  }

  private async setContext(key: string, value: unknown): Promise<void> {
    if (this.contexts.get(key) === value) return;
    this.contexts.set(key, value);
    await commands.executeCommand("setContext", `schemascope.${key}`, value);
  }
}
