import { CommanderError } from "commander";
import { UsageError } from "../model/diagnostic";
import { EXIT, type ExitCode } from "./exit";
import { createProgram } from "./program";
import { note, noteError } from "./terminal";

function exitCodeAfter(error: unknown): ExitCode {
  // Commander has had its say already.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.unusable;
  if (error instanceof UsageError) noteError(error.message);
  else if (process.env.SCHEMASCOPE_DEBUG && error instanceof Error) note(error.stack ?? error.message);
  else noteError(`Schemascope failed: ${String(error)}\nSet SCHEMASCOPE_DEBUG=1 to see where.`);
  return EXIT.unusable;
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has seen enough, which changes nothing about the result.
  if (error.code === "EPIPE") return;
  noteError(`Can't write to standard output: ${error.message}`);
  process.exit(EXIT.unusable);
});
// Where stderr is closed, there is nowhere left to say so.
process.stderr.on("error", () => {});

// The process ends by itself, and not through `process.exit`, so that a slow pipe gets all the output.
createProgram()
  // Under Electron run as Node, Commander would take the script for the first argument.
  .parseAsync(process.argv, { from: "node" })
  .catch((error: unknown) => (process.exitCode = exitCodeAfter(error)));
