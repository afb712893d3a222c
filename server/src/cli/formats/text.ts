import type { Analysis } from "../../analysis/api";
import { counted } from "../../data/wording";
import type { Diagnostic, Severity } from "../../model/diagnostic";
import { LineIndex, type Location } from "../../model/text";
import { type Colors, printable, shownPath } from "../terminal";
import { codeFrame } from "./frame";

const STYLES = {
  error: { color: "red", noun: "error" },
  warning: { color: "yellow", noun: "warning" },
  information: { color: "blue", noun: "note" },
} as const satisfies Record<Severity, unknown>;

function place({ file, range: { start } }: Location): string {
  return `${shownPath(file)}:${start.line + 1}:${start.character + 1}`;
}

/** Each diagnostic with a frame of its code, and a blank line after it. */
export function formatText(
  diagnostics: readonly Diagnostic[],
  sources: Pick<Analysis, "text">,
  colors: Colors,
): string {
  let current: { file: string; lines: LineIndex } | undefined;
  const blocks = diagnostics.map((diagnostic) => {
    const { file, range, severity, code, message, related } = diagnostic;
    if (current?.file !== file) current = { file, lines: new LineIndex(sources.text(file) ?? "") };
    const paint = colors[STYLES[severity].color];
    const text = message.split("\n").map(printable).join("\n    ");
    return [
      `${colors.cyan(place(diagnostic))}: ${colors.bold(paint(severity))} ${colors.dim(`${code}:`)} ${text}`,
      ...(current.lines.text === "" ? [] : codeFrame(current.lines, range, colors, paint)),
      ...related.map((other) => `     ${colors.dim("=")} ${colors.cyan(place(other))}: ${printable(other.message)}`),
    ];
  });
  return blocks.map((lines) => `${lines.join("\n")}\n\n`).join("");
}

/** `2 errors, 1 warning` */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const counts = Object.entries(STYLES).flatMap(([severity, { noun }]) => {
    const count = diagnostics.filter((diagnostic) => diagnostic.severity === severity).length;
    return count > 0 ? [counted(count, noun)] : [];
  });
  return counts.join(", ");
}
