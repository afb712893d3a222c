import { commands, Uri, type Diagnostic } from "vscode";

export const EXPLAIN_COMMAND = "schemascope.explainDiagnostic";

/** The server links to a heading in a Markdown file, which VS Code would open as source, at its first line. */
export function linkToExplanation(diagnostic: Diagnostic): void {
  if (typeof diagnostic.code !== "object") return;
  const { value } = diagnostic.code;
  const target = Uri.from({ scheme: "command", path: EXPLAIN_COMMAND, query: JSON.stringify([value]) });
  diagnostic.code = { value, target };
}

export async function explainDiagnostic(extension: Uri, code = ""): Promise<void> {
  const page = Uri.joinPath(extension, "docs", "diagnostics.md");
  await commands.executeCommand("markdown.showPreviewToSide", page.with({ fragment: code }));
}
