import {
  Disposable,
  type ExtensionContext,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  commands,
  window,
  workspace,
} from "vscode";
import type { Place, Preview, Subject } from "../../../server/src/protocol";
import { coalesce } from "../coalesce";
import { copy } from "../commands/copy-schema";
import { EXPLAIN_COMMAND } from "../diagnostic-links";
import { messageOf } from "../messages";
import { type Server, isOutdated } from "../server";
import { readSettings } from "../settings";
import { type SubjectArgument, givenSubject, openBeside, subjectAtCursor } from "../subjects";
import { loadPage } from "../webview-page";
import type { Content, FromWebview, ToWebview, ViewOptions } from "./messages";

const VIEW_TYPE = "schemascope.preview";
const REFRESH_MILLISECONDS = 60;
const LOADING: Content = { notice: "Reading types…" };
const NOTHING_HERE: Content = { notice: "Put the cursor on a type to see its schema." };

/** The one preview beside the editor. */
export class PreviewPanel implements Disposable {
  content = LOADING;

  private panel: WebviewPanel | undefined;
  private options: ViewOptions = { format: "json", inline: false, pinned: false };
  /** The last editor that had the cursor in a file of ours; it stays when the focus moves to the preview. */
  private editor: TextEditor | undefined;
  /** What is shown, and goes on being shown while the cursor is on no type. */
  private subject: Subject | undefined;
  /** False while the preview shows what a link or the view asked for, until the cursor moves. */
  private atCursor = true;
  private latestRequest = 0;
  private lastSent: string | undefined;
  private readonly refresher = coalesce(REFRESH_MILLISECONDS, () => this.refresh());
  private readonly parts: Disposable;

  constructor(
    private readonly server: Server,
    private readonly context: ExtensionContext,
  ) {
    this.parts = Disposable.from(
      this.refresher,
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      workspace.onDidChangeTextDocument(({ document }) => document === this.editor?.document && this.refreshSoon()),
      server.onDidChange(() => (server.settled || server.state === "failed") && this.refreshSoon()),
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: (panel) => Promise.resolve(this.panel ? void panel.dispose() : this.adopt(panel)),
      }),
    );
    this.follow(window.activeTextEditor);
  }

  /** Resolves to what the preview then shows. */
  async show(argument?: SubjectArgument): Promise<Preview | undefined> {
    const given = givenSubject(argument);
    this.atCursor = given === undefined;
    this.subject = given ?? this.subject;
    this.options = { ...this.options, pinned: false };
    if (this.panel) this.panel.reveal(undefined, true);
    else
      this.adopt(
        window.createWebviewPanel(
          VIEW_TYPE,
          "Schema",
          { viewColumn: ViewColumn.Beside, preserveFocus: true },
          { enableFindWidget: true },
        ),
      );
    await this.refresh();
    return this.preview;
  }

  dispose(): void {
    this.parts.dispose();
  }

  private get preview(): Preview | undefined {
    return "preview" in this.content ? this.content.preview : undefined;
  }

  private adopt(panel: WebviewPanel): void {
    this.panel = panel;
    this.options = { format: readSettings().hover.format, inline: false, pinned: false };
    loadPage(panel, this.context, { name: "preview", title: "Schema Preview" });
    panel.webview.onDidReceiveMessage((message: FromWebview) => this.receive(message));
    panel.onDidChangeViewState(() => this.refreshSoon());
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.subject = undefined;
      this.content = LOADING;
    });
  }

  private follow(editor: TextEditor | undefined): void {
    if (editor !== window.activeTextEditor || !subjectAtCursor(editor)) return;
    this.editor = editor;
    if (this.panel && this.options.pinned) return;
    this.atCursor = true;
    this.refreshSoon();
  }

  private refreshSoon(): void {
    if (this.panel?.visible) this.refresher.schedule();
  }

  private async refresh(): Promise<void> {
    const request = ++this.latestRequest;
    // The edit that outdates a request also brings the next refresh.
    const content = await this.load().catch((error) => (isOutdated(error) ? undefined : { notice: messageOf(error) }));
    if (!content || request !== this.latestRequest || !this.panel) return;
    this.content = content;
    this.subject = this.preview?.subject ?? this.subject;
    this.panel.title = this.preview ? `Schema: ${shorten(this.preview.title)}` : "Schema";
    this.send();
  }

  private async load(): Promise<Content> {
    const { target, format, inline } = this.options;
    for (const subject of [this.atCursor ? subjectAtCursor(this.editor) : undefined, this.subject]) {
      const preview =
        subject && (await this.server.request("schemascope/preview", { subject, target, format, inline }));
      if (preview) return { preview, file: preview.place && workspace.asRelativePath(Uri.parse(preview.place.uri)) };
    }
    return NOTHING_HERE;
  }

  private send(): void {
    const message: ToWebview = { options: this.options, content: this.content };
    // Drawing the same thing again would drop the user's selection in the page.
    const text = JSON.stringify(message);
    if (text === this.lastSent) return;
    this.lastSent = text;
    void this.panel?.webview.postMessage(message);
  }

  private async receive(message: FromWebview): Promise<void> {
    const { preview } = this;
    switch (message.kind) {
      case "ready":
        this.lastSent = undefined;
        this.send();
        return this.refreshSoon();
      case "options":
        if (message.options.pinned !== this.options.pinned) this.atCursor = !message.options.pinned;
        this.options = message.options;
        return this.refresh();
      case "copy":
        if (message.part === "schema" && preview) await copy(preview.schema, `the schema of ${preview.title}`);
        else if (preview && "text" in preview.example) await copy(preview.example.text, "the example");
        return;
      case "openDeclaration":
        return this.open(preview?.place);
      case "openNode":
        return this.open(preview?.neighbourhood?.nodes.find(({ id }) => id === message.id)?.place);
      case "openProblem":
        return this.open(preview?.problems[message.index]?.place);
      case "explain":
        await commands.executeCommand(EXPLAIN_COMMAND, message.code);
    }
  }

  private open(place: Place | undefined): Promise<void> {
    return openBeside(this.panel, place, this.editor?.viewColumn);
  }
}

function shorten(title: string): string {
  return title.length > 40 ? `${title.slice(0, 39)}…` : title;
}
