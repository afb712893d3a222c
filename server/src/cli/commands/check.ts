import type { Analysis } from "../../analysis/api";
import { foldMissingPackages } from "../../analysis/missing-packages";
import { type ReportedDiagnostic, isError, reportDiagnostic } from "../../analysis/report";
import { counted } from "../../data/wording";
import type { Diagnostic } from "../../model/diagnostic";
import { writeEdits } from "../edits";
import { EXIT, type ExitCode } from "../exit";
import { checkoutAround } from "../formats/checkout";
import { formatGithub } from "../formats/github";
import { formatSarif } from "../formats/sarif";
import { formatText, tally } from "../formats/text";
import { type Project, loadProject, settle } from "../project";
import { noteRoots } from "../roots-note";
import { colorsFor, note, noteError, shownPath } from "../terminal";

export interface CheckOptions {
  format: "text" | "json" | "sarif" | "github";
  maxWarnings?: number;
  fix?: boolean;
}

function fixClashes(analysis: Analysis): void {
  const edits = analysis.fixAllClashes();
  if (edits.length === 0) return;
  writeEdits(edits, (file) => analysis.text(file));
  for (const { file, create } of edits) note(`${create ? "Created" : "Fixed"} ${shownPath(file)}`);
  analysis.filesChanged(edits.map(({ file }) => file));
  settle(analysis);
}

function summary(diagnostics: readonly Diagnostic[], analysis: Analysis): string {
  const components = analysis.documents().reduce((sum, document) => sum + document.components, 0);
  const canFix = diagnostics.some((diagnostic) => diagnostic.code === "name-clash" && isError(diagnostic));
  const advice = canFix ? " `schemascope check --fix` renames the components that clash." : "";
  return `${tally(diagnostics) || "No problems"} in ${counted(components, "component")}.${advice}\n`;
}

function render(diagnostics: readonly Diagnostic[], { folder, analysis }: Project, { format }: CheckOptions): string {
  const from = (root: string): ReportedDiagnostic[] => diagnostics.map((it) => reportDiagnostic(it, root));
  const checkout = checkoutAround(folder);
  switch (format) {
    case "text":
      return formatText(diagnostics, analysis, colorsFor(process.stdout)) + summary(diagnostics, analysis);
    case "json":
      return `${JSON.stringify({ diagnostics: from(folder) }, null, 2)}\n`;
    case "sarif":
      return formatSarif(from(checkout), checkout);
    case "github":
      return formatGithub(from(checkout));
  }
}

export function check(path: string, options: CheckOptions): ExitCode {
  const project = loadProject(path);
  if (options.fix) fixClashes(project.analysis);
  const diagnostics = foldMissingPackages(project.analysis.diagnostics());
  process.stdout.write(render(diagnostics, project, options));
  const warnings = diagnostics.filter(({ severity }) => severity === "warning").length;
  const hasTooMany = warnings > (options.maxWarnings ?? Infinity);
  if (hasTooMany) noteError(`Found ${counted(warnings, "warning")}, and --max-warnings allows ${options.maxWarnings}.`);
  noteRoots(project.analysis.documents());
  return hasTooMany || diagnostics.some(isError) ? EXIT.failed : EXIT.ok;
}
