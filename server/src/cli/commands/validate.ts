import type { DataRecord } from "../../data/read/record";
import { type Validator, createValidator, spell } from "../../data/validate";
import { counted } from "../../data/wording";
import { UsageError } from "../../model/diagnostic";
import { EXIT, type ExitCode } from "../exit";
import { type DataFile, dataFiles } from "../input";
import { ProgressLine } from "../progress";
import { loadSchema } from "../project";
import { colorsFor, note, printable } from "../terminal";

export interface ValidateOptions {
  type: string;
  project: string;
}

/** One line for each fault, in the order of the file. */
function errorsOf(record: DataRecord, file: DataFile, validator: Validator): string[] {
  try {
    const faults = validator(record.value);
    if (faults.length === 0) return [];
    const { cyan, bold } = colorsFor(process.stdout);
    return faults
      .map((fault) => ({ offset: record.locate(fault.steps, fault.onKey), ...spell(fault) }))
      .sort((a, b) => a.offset - b.offset)
      .map(
        ({ offset, path, message }) => `${cyan(file.place(offset))}: ${bold(printable(path))}: ${printable(message)}\n`,
      );
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof RangeError)) throw error;
    file.fail(
      record.start,
      `can't be validated: ${error instanceof UsageError ? error.message : "it is nested too deeply"}`,
    );
    return [];
  }
}

function validateFile(file: DataFile, validator: Validator): ExitCode {
  const progress = new ProgressLine();
  let records = 0;
  let invalid = 0;
  for (const record of file.records()) {
    records++;
    progress.show("Validating", record.start, file.length);
    const errors = errorsOf(record, file, validator);
    if (errors.length === 0) continue;
    invalid++;
    progress.clear();
    process.stdout.write(errors.join(""));
  }
  progress.clear();
  const name = printable(file.name);
  if (invalid > 0 && records > 1) note(`${name}: ${invalid} of ${counted(records, "value")} invalid`);
  if (file.hasFailed) return EXIT.unusable;
  if (invalid > 0) return EXIT.failed;
  process.stdout.write(`${name}: valid${records > 1 ? ` (${records} values)` : ""}\n`);
  return EXIT.ok;
}

export async function validate(paths: string[], { type, project }: ValidateOptions): Promise<ExitCode> {
  const schema = loadSchema(project, type);
  if (!schema) return EXIT.failed;
  const validator = createValidator(schema);
  let worst: ExitCode = EXIT.ok;
  for await (const file of dataFiles(paths)) {
    const code = validateFile(file, validator);
    if (code > worst) worst = code;
  }
  return worst;
}
