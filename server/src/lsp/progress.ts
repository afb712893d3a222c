import type { WorkDoneProgressServerReporter } from "vscode-languageserver/node";
import type { Progress } from "../analysis/api";
import type { Notifications } from "../protocol";
import { documentSummaries } from "./features/documents";
import type { Session } from "./session";

const STATUS: keyof Notifications = "schemascope/status";

/** The time between two reports, and before the first: the work after a keystroke isn't worth one. */
const REPORT_MILLISECONDS = 250;

/** Tells the client how long work is going, through `$/progress` and `schemascope/status`, and when any work is done. */
export function reportProgress(session: Session): void {
  const { connection, scheduler } = session;
  let nextReport: number | undefined;
  let bar: Promise<WorkDoneProgressServerReporter | undefined> | undefined;

  const sendStatus = (progress?: Progress): void =>
    session.attempt("Reporting the status", () => {
      const status: Notifications[typeof STATUS] = { documents: documentSummaries(session), progress };
      void connection.sendNotification(STATUS, status);
    });

  const openBar = async (): Promise<WorkDoneProgressServerReporter | undefined> => {
    const reporter = await connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin("Schemascope", 0, "reading types");
    return reporter;
  };

  scheduler.onProgress((progress) => {
    const now = performance.now();
    nextReport ??= now + REPORT_MILLISECONDS;
    if (now < nextReport) return;
    nextReport = now + REPORT_MILLISECONDS;
    sendStatus(progress);
    bar ??= openBar();
    void bar.then((reporter) => reporter?.report((100 * progress.done) / Math.max(progress.total, progress.done, 1)));
  });

  scheduler.onSettled(() => {
    void bar?.then((reporter) => reporter?.done());
    nextReport = bar = undefined;
    sendStatus();
  });
}
