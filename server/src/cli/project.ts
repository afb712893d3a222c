import { createAnalysis } from "../analysis/analysis";
import type { Analysis, AnalysisOptions } from "../analysis/api";
import { projectFolder, requireTypeScriptFiles } from "../analysis/folder";
import { isError } from "../analysis/report";
import type { Diagnostic } from "../model/diagnostic";
import type { Schema } from "../model/publication";
import { formatText } from "./formats/text";
import { ProgressLine } from "./progress";
import { colorsFor, note, noteError } from "./terminal";

const SLICE_MILLISECONDS = 100;

export interface Project {
  /** Canonical. */
  folder: string;
  analysis: Analysis;
}

export function settle(analysis: Analysis): void {
  const line = new ProgressLine();
  try {
    for (let progress; (progress = analysis.work(SLICE_MILLISECONDS));) {
      line.show("Reading types", progress.done, progress.total);
    }
  } finally {
    line.clear();
  }
}

function open(folder: string, options: Omit<AnalysisOptions, "folders"> = {}): Analysis {
  return createAnalysis({ ...options, folders: [folder], log: process.env.SCHEMASCOPE_DEBUG ? note : undefined });
}

/** Returns once all the work is done. */
export function loadProject(path: string, options: Omit<AnalysisOptions, "folders"> = {}): Project {
  const folder = projectFolder(path);
  const analysis = open(folder, options);
  settle(analysis);
  requireTypeScriptFiles(analysis, folder);
  return { folder, analysis };
}

/** For the commands whose result is something else. */
export function noteDiagnostics(diagnostics: readonly Diagnostic[], analysis: Analysis): void {
  if (diagnostics.length > 0) process.stderr.write(formatText(diagnostics, analysis, colorsFor(process.stderr)));
}

function hasFramework(analysis: Analysis): boolean {
  return analysis.documents().some(({ roots }) => roots.by === "nestjs" || roots.by === "tsoa");
}

/** A framework makes some components only where a route uses them, as tsoa does `Page<User>`, so its routes are read. */
function loadType(path: string, type: string): Analysis {
  const { folder, analysis } = loadProject(path, { types: [type] });
  // There is no document where no type has the name, which may still be a component's.
  if (analysis.documents().length > 0 && !hasFramework(analysis)) return analysis;
  const whole = open(folder);
  whole.readWhole();
  if (!hasFramework(whole)) return analysis;
  settle(whole);
  return whole;
}

/** A type's schema, unless it has errors: nothing that follows from it could then be trusted. */
export function loadSchema(path: string, type: string): Schema | undefined {
  const analysis = loadType(path, type);
  const { standalone, diagnostics } = analysis.schemasOf(type);
  const errors = diagnostics.filter(isError);
  if (errors.length === 0) return standalone;
  noteDiagnostics(errors, analysis);
  noteError(`${type} has no reliable schema until these errors are fixed.`);
  return undefined;
}
