import type { DataRecord } from "../../data/read/record";
import { type Validator, createValidator, spell } from "../../data/validate";
import { MOST_ERRORS, NONE, type Violation, type Violations, countOf } from "../../data/violations";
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
  /** For each file. */
  maxErrors: number;
}

/** One line for each violation, in the order of the file. */
function linesOf(violations: readonly Violation[], record: DataRecord, file: DataFile): string[] {
  const { cyan, bold } = colorsFor(process.stdout);
  return violations
    .map((violation) => ({ offset: record.locate(violation.steps, violation.onKey), ...spell(violation) }))
    .sort((a, b) => a.offset - b.offset)
    .map(
      ({ offset, path, message }) => `${cyan(file.place(offset))}: ${bold(printable(path))}: ${printable(message)}\n`,
    );
}

function violationsOf(record: DataRecord, file: DataFile, validator: Validator): Violations {
  try {
    return validator(record.value);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    file.fail(record.start, `can't be validated: ${error.message}`);
    return NONE;
  }
}

function validateFile(file: DataFile, validator: Validator, maxErrors: number): ExitCode {
  const progress = new ProgressLine();
  let records = 0;
  let invalid = 0;
  let errors = 0;
  for (const record of file.records()) {
    records++;
    progress.show("Validating", record.start, file.length);
    const violations = violationsOf(record, file, validator);
    if (countOf(violations) === 0) continue;
    invalid++;
    if (errors < maxErrors) {
      progress.clear();
      process.stdout.write(
        linesOf(violations.kept, record, file)
          .slice(0, maxErrors - errors)
          .join(""),
      );
    }
    errors += countOf(violations);
  }
  progress.clear();
  const name = printable(file.name);
  if (errors > maxErrors) {
    note(`${name}: ${counted(errors - maxErrors, "more error")} not shown; --max-errors raises the limit`);
  }
  if (invalid > 0 && records > 1) note(`${name}: ${invalid} of ${counted(records, "value")} invalid`);
  if (file.hasFailed) return EXIT.unusable;
  if (invalid > 0) return EXIT.failed;
  process.stdout.write(`${name}: valid${records > 1 ? ` (${records} values)` : ""}\n`);
  return EXIT.ok;
}

export async function validate(paths: string[], { type, project, maxErrors }: ValidateOptions): Promise<ExitCode> {
  const schema = loadSchema(project, type);
  if (!schema) return EXIT.failed;
  const validator = createValidator(schema, { mostErrors: Math.max(maxErrors, MOST_ERRORS) });
  let worst: ExitCode = EXIT.ok;
  for await (const file of dataFiles(paths)) {
    const code = validateFile(file, validator, maxErrors);
    if (code > worst) worst = code;
  }
  return worst;
}
