import { checkedExample } from "../../data/example";
import { EXIT, type ExitCode } from "../exit";
import { loadSchema } from "../project";
import { noteError } from "../terminal";

export interface ExampleFlags {
  type: string;
  project: string;
}

export function example({ type, project }: ExampleFlags): ExitCode {
  const schema = loadSchema(project, type);
  if (!schema) return EXIT.failed;
  const result = checkedExample(schema);
  if ("problem" in result) {
    noteError(`No example of ${type} can be made: ${result.problem}.`);
    return EXIT.failed;
  }
  process.stdout.write(`${JSON.stringify(result.value, null, 2)}\n`);
  return EXIT.ok;
}
