import { join } from "node:path";
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from "vscode-languageserver/node";
import { URI } from "vscode-uri";
import type { Diagnostic, Severity } from "../model/diagnostic";
import type { Converter } from "./converter";
import type { Session } from "./session";

export const DIAGNOSTIC_SOURCE = "schemascope";

/** The manual ships beside `dist/`, where this code runs from. */
const MANUAL = URI.file(join(__dirname, "..", "docs", "diagnostics.md")).toString();

const SEVERITIES: Record<Severity, DiagnosticSeverity> = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
};

export function toLspDiagnostic(diagnostic: Diagnostic, convert: Converter): LspDiagnostic {
  const { file, range, code, severity, message, related } = diagnostic;
  return {
    range: convert.toRange(file, range),
    severity: SEVERITIES[severity],
    source: DIAGNOSTIC_SOURCE,
    code,
    codeDescription: { href: `${MANUAL}#${code}` },
    message,
    relatedInformation: related.map((each) => ({ location: convert.toPlace(each), message: each.message })),
  };
}

/** The one place that sends diagnostics: the open files' first, and only for the files whose results changed. */
export function publishDiagnostics(session: Session): void {
  const { analysis, connection, convert, scheduler, workspace } = session;
  /** By file: what the client shows, and under which URI. */
  const shown = new Map<string, { uri: string; diagnostics: Diagnostic[] }>();
  /** These may have a new URI, and some clients keep only the diagnostics of open files. */
  const reopened = new Set<string>();

  const publish = (file: string, diagnostics: Diagnostic[]): void => {
    const uri = workspace.uriOf(file);
    const before = shown.get(file)?.uri;
    if (before !== undefined && before !== uri) void connection.sendDiagnostics({ uri: before, diagnostics: [] });
    if (diagnostics.length > 0) shown.set(file, { uri, diagnostics });
    else shown.delete(file);
    void connection.sendDiagnostics({
      uri,
      version: workspace.versionOf(file),
      diagnostics: diagnostics.map((diagnostic) => toLspDiagnostic(diagnostic, convert)),
    });
  };

  workspace.onOpenOrClose((file) => reopened.add(file));
  scheduler.onProgress(() =>
    session.attempt("Publishing diagnostics", () => {
      for (const [file, diagnostics] of analysis.takeEarlyDiagnostics()) publish(file, diagnostics);
    }),
  );
  scheduler.onSettled(() =>
    session.attempt("Publishing diagnostics", () => {
      const due = analysis.takeChangedDiagnostics();
      for (const file of reopened) {
        const diagnostics = due.get(file) ?? shown.get(file)?.diagnostics;
        if (diagnostics) due.set(file, diagnostics);
      }
      reopened.clear();
      const isClosed = (file: string): number => Number(workspace.versionOf(file) === undefined);
      for (const [file, diagnostics] of [...due].sort(([a], [b]) => isClosed(a) - isClosed(b))) {
        publish(file, diagnostics);
      }
    }),
  );
}
