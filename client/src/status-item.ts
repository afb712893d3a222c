import { Disposable, languages, LanguageStatusSeverity, window } from "vscode";
import { TARGET_TITLES, type DocumentSummary } from "../../server/src/protocol";
import { CONFIG_NAME, SOURCE_LANGUAGES } from "./languages";
import { componentCount } from "./messages";
import type { Server } from "./server";
import { documentsAround } from "./subjects";

/** The work after a keystroke is over sooner, and shouldn't make the status bar flicker. */
const BUSY_AFTER_MILLISECONDS = 400;

/** The entry under `{}` in the status bar: the active file's target, its count of components, and the progress. */
export class StatusItem implements Disposable {
  readonly item = languages.createLanguageStatusItem("schemascope.status", [
    ...SOURCE_LANGUAGES.map((language) => ({ scheme: "file", language })),
    { scheme: "file", pattern: `**/${CONFIG_NAME}` },
  ]);
  private readonly listeners: Disposable;
  private busyTimer: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server) {
    this.item.name = "Schemascope";
    this.listeners = Disposable.from(
      server.onDidChange(() => this.update()),
      window.onDidChangeActiveTextEditor(() => this.update()),
    );
    this.update();
  }

  dispose(): void {
    clearTimeout(this.busyTimer);
    this.listeners.dispose();
    this.item.dispose();
  }

  private update(): void {
    const { item, server } = this;
    const failed = server.state === "failed";
    this.setWorking(!failed && server.state !== "idle" && !server.settled);
    item.severity = failed ? LanguageStatusSeverity.Error : LanguageStatusSeverity.Information;
    item.command = failed
      ? { title: "Restart", command: "schemascope.restart" }
      : { title: "Show Components", command: "schemascope.showComponents" };

    const all = server.status?.documents ?? [];
    const near = documentsAround(all, window.activeTextEditor?.document.uri);
    const documents = near.length > 0 ? near : all;
    const targets = new Set(documents.map(({ target }) => TARGET_TITLES[target]));
    item.text = targets.size > 0 ? [...targets].join(", ") : "Schemascope";
    item.detail = this.detail(documents);
  }

  private detail(documents: readonly DocumentSummary[]): string {
    const { state, status } = this.server;
    if (state === "failed") return "the server has stopped";
    if (!status) return state === "idle" ? "not started" : "starting";
    if (status.progress && (this.item.busy || documents.length === 0)) {
      const { done, total } = status.progress;
      return `reading types, ${Math.floor((100 * done) / Math.max(total, 1))}%`;
    }
    return componentCount(documents);
  }

  private setWorking(working: boolean): void {
    if (working) {
      this.busyTimer ??= setTimeout(() => {
        this.item.busy = true;
        this.update();
      }, BUSY_AFTER_MILLISECONDS);
    } else {
      clearTimeout(this.busyTimer);
      this.busyTimer = undefined;
      this.item.busy = false;
    }
  }
}
