import type { ReportedDiagnostic } from "../../analysis/report";

const COMMANDS = { error: "error", warning: "warning", information: "notice" } as const;

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

function annotation(diagnostic: ReportedDiagnostic): string {
  const { code, severity, file, line, column, endLine, endColumn, message, related } = diagnostic;
  // GitHub takes columns only for a range within one line.
  const columns = line === endLine ? `,col=${column},endColumn=${endColumn}` : "";
  const properties = `file=${escapeProperty(file)},line=${line},endLine=${endLine}${columns},title=${code}`;
  const others = related.map((other) => `${other.file}:${other.line}:${other.column}: ${other.message}`);
  return `::${COMMANDS[severity]} ${properties}::${escapeData([message, ...others].join("\n"))}\n`;
}

/** Workflow commands, which GitHub Actions shows as annotations. */
export function formatGithub(diagnostics: readonly ReportedDiagnostic[]): string {
  return diagnostics.map(annotation).join("");
}
