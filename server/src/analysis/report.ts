// Diagnostics in the form that the CLI and the library give them.
import type { Code, Diagnostic, Severity } from "../model/diagnostic";
import { type Location, comparePositions, compareText } from "../model/text";
import { relativePath } from "../project/paths";

/** Lines and columns count from 1, columns in UTF-16 code units. The end is exclusive. */
export interface ReportedLocation {
  /** Relative to the project's folder, with `/`. */
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A diagnostic as `check --format json` and the library give it. */
export interface ReportedDiagnostic extends ReportedLocation {
  code: Code;
  severity: Severity;
  message: string;
  related: (ReportedLocation & { message: string })[];
}

function reportLocation({ file, range: { start, end } }: Location, folder: string): ReportedLocation {
  return {
    file: relativePath(folder, file),
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

export function reportDiagnostic(diagnostic: Diagnostic, folder: string): ReportedDiagnostic {
  const { code, severity, message } = diagnostic;
  const related = diagnostic.related.map((it) => ({ ...reportLocation(it, folder), message: it.message }));
  return { code, severity, ...reportLocation(diagnostic, folder), message, related };
}

export function isError({ severity }: { severity: Severity }): boolean {
  return severity === "error";
}

export function sortDiagnostics(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted(
    (a, b) =>
      compareText(a.file, b.file) ||
      comparePositions(a.range.start, b.range.start) ||
      compareText(a.code, b.code) ||
      compareText(a.message, b.message),
  );
}
