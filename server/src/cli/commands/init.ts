import { projectFolder } from "../../analysis/folder";
import { draftConfig } from "../../analysis/init";
import { writeNew } from "../../project/write";
import { EXIT, type ExitCode } from "../exit";
import { note, printable, shownPath } from "../terminal";

export function init(dir: string): ExitCode {
  const { file, text, origin, notes } = draftConfig(projectFolder(dir));
  writeNew(file, text);
  note(`Wrote ${shownPath(file)}${origin === undefined ? "" : ` from ${printable(origin)}`}:`);
  note(`\n${text.split("\n").map(printable).join("\n")}`);
  for (const line of notes) note(printable(line));
  note("Next, `schemascope check` reports the problems, and `schemascope generate` writes the document.");
  return EXIT.ok;
}
