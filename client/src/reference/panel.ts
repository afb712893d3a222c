import {
  Disposable,
  type ExtensionContext,
  Uri,
  ViewColumn,
  type WebviewPanel,
  commands,
  window,
  workspace,
} from "vscode";
import type { DocumentSummary, Reference, Subject } from "../../../server/src/protocol";
import { coalesce } from "../coalesce";
import { pickDocument } from "../commands/pick-document";
import { EXPLAIN_COMMAND } from "../diagnostic-links";
import { CONFIG_NAME } from "../languages";
import { messageOf } from "../messages";
import type { Server } from "../server";
import {
  type DocumentArgument,
  type SubjectArgument,
  documentTitle,
  documentsAround,
  givenSubject,
  openBeside,
  subjectAtCursor,
} from "../subjects";
import { loadPage } from "../webview-page";
import type { FromWebview, ToWebview } from "./messages";

/** Each refresh assembles and draws the whole document, so it lets a few keystrokes pass. */
const REFRESH_MILLISECONDS = 300;

/** The one API reference beside the editor. */
export class ReferencePanel implements Disposable {
  shown: ToWebview | undefined;

  private panel: WebviewPanel | undefined;
  private folder: Uri | undefined;
  private isReady = false;
  /** The document may have changed while the panel was hidden. */
  private isStale = false;
  /** The server's status when a request last failed. It reports again after a failure, which is no reason to retry. */
  private failedAt: string | undefined;
  private lastSent: string | undefined;
  private readonly refresher = coalesce(REFRESH_MILLISECONDS, () => {
    this.followSuccessor();
    return this.refresh();
  });
  private readonly parts: Disposable;

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    this.parts = Disposable.from(
      this.refresher,
      workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.scheme === "file") this.failedAt = undefined;
      }),
      server.onDidChange(() => {
        if ((server.settled || server.state === "failed") && this.statusText() !== this.failedAt) this.refreshSoon();
      }),
    );
  }

  /** Resolves to what the panel then shows. */
  async show(argument?: SubjectArgument | DocumentArgument): Promise<Reference | undefined> {
    const [document, subject] = await this.choose(argument);
    if (!document) return undefined;
    this.turnTo(document);
    if (this.panel) this.panel.reveal(undefined, true);
    else this.open();
    this.send();
    await this.refresh(subject);
    return this.shown?.reference;
  }

  dispose(): void {
    this.parts.dispose();
    this.panel?.dispose();
  }

  private async choose(
    argument: SubjectArgument | DocumentArgument | undefined,
  ): Promise<[DocumentSummary | undefined, Subject | undefined]> {
    if (argument === undefined || argument instanceof Uri) {
      const subject = subjectAtCursor(window.activeTextEditor);
      return [await pickDocument(this.server, argument), subject];
    }
    const subject = typeof argument === "string" ? undefined : givenSubject(argument as SubjectArgument);
    if (!subject) return [await pickDocument(this.server, argument as DocumentArgument), undefined];
    return [await pickDocument(this.server, "uri" in subject ? Uri.parse(subject.uri) : subject.document), subject];
  }

  private turnTo(document: DocumentSummary): void {
    if (this.shown?.document === document.id) return;
    this.folder = Uri.parse(document.folderUri);
    this.shown = { document: document.id, title: documentTitle(document), notice: "Reading types…" };
  }

  /** When a config is created or deleted, another document takes the place of the one that is shown. */
  private followSuccessor(): void {
    const documents = this.server.status?.documents ?? [];
    if (!this.shown || !this.folder || documents.some(({ id }) => id === this.shown?.document)) return;
    const [successor] = documentsAround(documents, Uri.joinPath(this.folder, CONFIG_NAME));
    if (successor) this.turnTo(successor);
  }

  private open(): void {
    const panel = window.createWebviewPanel(
      "schemascope.reference",
      "API Reference",
      { viewColumn: ViewColumn.Beside, preserveFocus: true },
      // What is unfolded, and how far it is scrolled, lives in the page.
      { enableFindWidget: true, retainContextWhenHidden: true },
    );
    this.panel = panel;
    loadPage(panel, this.context, { name: "reference", title: "API Reference", hasIcons: true });
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.onDidChangeViewState(() => this.isStale && this.refreshSoon());
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.shown = undefined;
      this.isReady = false;
    });
  }

  private statusText(): string {
    return JSON.stringify([this.server.state, this.server.status]);
  }

  private refreshSoon(): void {
    this.isStale = true;
    if (this.panel?.visible) this.refresher.schedule();
  }

  /** With a subject, the page also goes to it. The server answers in order, so the last answer is the newest. */
  private async refresh(subject?: Subject): Promise<void> {
    const document = this.shown?.document;
    if (document === undefined) return;
    this.isStale = false;
    const update = await this.server.request("schemascope/reference", { document, subject }).then(
      ({ focus, ...reference }) => ({ reference, notice: undefined, ...(focus && { reveal: focus }) }),
      (error) => ({ notice: messageOf(error) }),
    );
    this.failedAt = update.notice === undefined ? undefined : this.statusText();
    if (this.shown?.document !== document) return;
    this.shown = { ...this.shown, ...update };
    this.send();
  }

  private send(): void {
    if (!this.shown || !this.isReady) return;
    const message = this.shown;
    const { reveal, ...lasting } = message;
    this.shown = lasting;
    const text = JSON.stringify(lasting);
    if (text === this.lastSent && !reveal) return;
    this.lastSent = text;
    void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    const reference = this.shown?.reference;
    switch (message.kind) {
      case "ready":
        this.isReady = true;
        this.lastSent = undefined;
        return this.send();
      case "openSource":
        return openBeside(this.panel, reference?.sources[message.index]?.place);
      case "openProblem":
        return openBeside(this.panel, reference?.errors[message.index]?.place);
      case "explain":
        await commands.executeCommand(EXPLAIN_COMMAND, message.code);
    }
  }
}
