import { pathToFileURL } from "node:url";
import type { Log, PhysicalLocation, ReportingDescriptor, Result } from "sarif";
import { version } from "../../../../package.json";
import type { ReportedDiagnostic, ReportedLocation } from "../../analysis/report";
import type { Code } from "../../model/diagnostic";
import { explanationOf } from "./manual";

const LEVELS = { error: "error", warning: "warning", information: "note" } as const;
const ROOT = "SRCROOT";

function physicalLocation({ file, line, column, endLine, endColumn }: ReportedLocation): PhysicalLocation {
  return {
    artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT },
    region: { startLine: line, startColumn: column, endLine, endColumn },
  };
}

/** A single brace would open a placeholder (SARIF 3.11.5). */
function escapeBraces(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

/** GitHub requires all three texts. */
function ruleOf(code: Code): ReportingDescriptor {
  const { summary, description, help } = explanationOf(code);
  return {
    id: code,
    shortDescription: { text: escapeBraces(summary) },
    fullDescription: { text: escapeBraces(description) },
    help: { text: escapeBraces(help), markdown: escapeBraces(help) },
  };
}

/** SARIF 2.1.0. The diagnostics' files are relative to `folder`. */
export function formatSarif(diagnostics: readonly ReportedDiagnostic[], folder: string): string {
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const results = diagnostics.map((diagnostic): Result => ({
    ruleId: diagnostic.code,
    ruleIndex: codes.indexOf(diagnostic.code),
    level: LEVELS[diagnostic.severity],
    message: { text: escapeBraces(diagnostic.message) },
    locations: [{ physicalLocation: physicalLocation(diagnostic) }],
    relatedLocations: diagnostic.related.map((other, id) => ({
      id,
      physicalLocation: physicalLocation(other),
      message: { text: escapeBraces(other.message) },
    })),
  }));
  const log: Log = {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "Schemascope", version, rules: codes.map(ruleOf) } },
        originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(folder.replace(/\/?$/, "/")).href } },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
