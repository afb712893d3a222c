import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import type { SketchOptions } from "../data/sketch";
import { MOST_ERRORS } from "../data/violations";
import { TARGETS } from "../model/target";
import type { CheckOptions } from "./commands/check";
import type { ExampleFlags } from "./commands/example";
import type { GenerateFlags } from "./commands/generate";
import type { ValidateOptions } from "./commands/validate";

const FOLDER = "the project's folder";
const TYPE = "a type: Name, src/file.ts#Name or package#Name";
const DATA = "JSON, JSON Lines or YAML; - reads standard input";

const EXIT_CODES = `
Exit codes:
  0  fine
  1  errors found, data invalid, or output stale
  2  wrong usage, or input that can't be read`;

function count(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 0 or more.");
  return Number(text);
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Each command's code is loaded only when it runs. */
export function createProgram(): Command {
  const program = new Command("schemascope")
    .description("JSON Schema and OpenAPI from TypeScript types, checked for the mistakes that generators let through.")
    .version(version)
    .addHelpText("after", EXIT_CODES)
    .showHelpAfterError("Add --help to see the usage.")
    .exitOverride();

  program
    .command("init")
    .description("write a schemascope.json from what the project already has")
    .argument("[dir]", FOLDER, ".")
    .action(async (dir: string) => {
      process.exitCode = (await import("./commands/init")).init(dir);
    });

  program
    .command("check")
    .description("report the problems in every document")
    .argument("[dir]", FOLDER, ".")
    .addOption(
      new Option("--format <format>", "how to print them").choices(["text", "json", "sarif", "github"]).default("text"),
    )
    .option("--max-warnings <n>", "fail if there are more warnings than this", count)
    .option("--fix", "rename components until none clash")
    .action(async (dir: string, options: CheckOptions) => {
      process.exitCode = (await import("./commands/check")).check(dir, options);
    });

  program
    .command("generate")
    .description("write the OpenAPI or JSON Schema document")
    .argument("[dir]", FOLDER, ".")
    .addOption(new Option("--target <target>", "the dialect, instead of the config's").choices(TARGETS))
    .option("--type <name>", "a root, instead of the config's; may be repeated", collect)
    .option("--out <file>", "the .json or .yaml file to write; - is standard output")
    .addOption(
      new Option("--check", "write nothing; fail if the output or the lock is stale").conflicts([
        "watch",
        "updateLock",
      ]),
    )
    .option("--update-lock", "accept that published names change")
    .option("--watch", "generate again after every change")
    .option("--inline [names...]", "write these components, or all, in place of references to them")
    .action(async (dir: string, flags: GenerateFlags) => {
      process.exitCode = await (await import("./commands/generate")).generate(dir, flags);
    });

  program
    .command("validate")
    .description("check data against a type")
    .argument("<files...>", DATA)
    .requiredOption("--type <name>", TYPE)
    .option("--project <dir>", FOLDER, ".")
    .option("--max-errors <n>", "print no more errors than this for a file, and count the rest", count, MOST_ERRORS)
    .action(async (files: string[], options: ValidateOptions) => {
      process.exitCode = await (await import("./commands/validate")).validate(files, options);
    });

  program
    .command("example")
    .description("print a value of a type")
    .requiredOption("--type <name>", TYPE)
    .option("--project <dir>", FOLDER, ".")
    .action(async (flags: ExampleFlags) => {
      process.exitCode = (await import("./commands/example")).example(flags);
    });

  program
    .command("sketch")
    .description("draft a schema or a type from sample data")
    .argument("<files...>", DATA)
    .option("--strict", "admit only the samples' own values")
    .addOption(new Option("--as <form>", "what to draft").choices(["schema", "typescript"]).default("schema"))
    .option("--name <name>", "the type's name or the schema's title")
    .action(async (files: string[], options: SketchOptions) => {
      process.exitCode = await (await import("./commands/sketch")).sketch(files, options);
    });

  program
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "talk over standard input and output (the default)")
    // Editors add this; the server's library reads it from the command line.
    .addOption(new Option("--clientProcessId <pid>").hideHelp())
    .action(async () => (await import("../lsp/server")).startServer());

  return program;
}
