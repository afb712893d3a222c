import pc from "picocolors";
import { canonicalPath, isWithin, relativePath } from "../project/paths";

export type Colors = ReturnType<typeof pc.createColors>;

export function isInteractive(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY === true && process.env.TERM !== "dumb";
}

/** picocolors' own guess looks at stdout alone, and colours every pipe in CI and on Windows. */
export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { FORCE_COLOR, NO_COLOR } = process.env;
  if (NO_COLOR) return pc.createColors(false);
  return pc.createColors(FORCE_COLOR ? !/^(0|false)$/.test(FORCE_COLOR) : isInteractive(stream));
}

/** Replaces each character by which a user's text could move the cursor, recolour or reorder a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\uFFFD";
  });
}

let workingFolder: string | undefined;

/** The working folder if `path` lies in it. */
export function workingFolderAround(path: string): string | undefined {
  workingFolder ??= canonicalPath(".");
  return isWithin(workingFolder, path) ? workingFolder : undefined;
}

/** A canonical path as a terminal can open it. */
export function shownPath(file: string): string {
  const folder = workingFolderAround(file);
  return printable(folder === undefined ? file : relativePath(folder, file));
}

/** Writes a line that isn't a result. */
export function note(message: string): void {
  process.stderr.write(`${message}\n`);
}

export function noteError(message: string): void {
  const colors = colorsFor(process.stderr);
  note(`${colors.bold(colors.red("error:"))} ${message.split("\n").map(printable).join("\n")}`);
}
