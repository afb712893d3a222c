// Asks the compiler whether edits bring errors.
import { groupBy } from "../../model/collections";
import { ts } from "../compiler";
import { errorsIn, syntaxErrorsOf } from "../internals";
import type { ProjectSpec } from "../tsconfig";
import type { Workspace } from "../workspace";
import type { Deadline } from "./deadline";

/** Some of a file's top-level statements, by their indexes, which the edits mustn't change. */
export interface CodePart {
  spec: ProjectSpec;
  file: string;
  /** Absent for the whole file. */
  statements?: readonly number[];
}

const EXPECTS_ERROR = "@ts-expect-error";

/** By what an edit leaves alone: an error's code, and the statement that it is in. */
function errorsOf(
  workspace: Workspace,
  { spec, file, statements }: CodePart,
  deadline: Deadline,
): Map<string, unknown[]> {
  const { program } = workspace.projectOf(spec);
  const sourceFile = program.getSourceFile(file);
  if (!sourceFile) return new Map([["unreadable", [file]]]);
  const nodes = statements?.flatMap((index) => sourceFile.statements[index] ?? []);
  const token = { isCancellationRequested: () => deadline.hasPassed, throwIfCancellationRequested: deadline.check };
  const errors = [...syntaxErrorsOf(sourceFile), ...errorsIn(program.checker, sourceFile, nodes, token)];
  return groupBy(
    errors.filter(({ category }) => category === ts.DiagnosticCategory.Error),
    ({ code, start = 0 }) => `${code} ${sourceFile.statements.findIndex(({ end }) => start < end)}`,
  );
}

/** Whether `after` has no error in these parts that `before` lacks. Both are forks, since checking fills a checker. */
export function compilesAsWell(
  before: Workspace,
  after: Workspace,
  parts: readonly CodePart[],
  deadline: Deadline,
): boolean {
  const isWithin = (some: Map<string, unknown[]>, others: Map<string, unknown[]>): boolean =>
    [...some].every(([kind, { length }]) => length <= (others.get(kind)?.length ?? 0));
  return parts.every((part) => {
    deadline.check();
    const now = errorsOf(after, part, deadline);
    // There, an error that goes is an error.
    const expectsErrors = !!after.files.read(part.file)?.includes(EXPECTS_ERROR);
    if (now.size === 0 && !expectsErrors) return true;
    const earlier = errorsOf(before, part, deadline);
    return isWithin(now, earlier) && (!expectsErrors || isWithin(earlier, now));
  });
}

/** Whether the edits leave a file no more syntax errors than it had. */
export function parsesAsWell(file: string, before: string, after: string): boolean {
  const countIn = (text: string): number =>
    syntaxErrorsOf(ts.createSourceFile(file, text, ts.ScriptTarget.ESNext)).length;
  const count = countIn(after);
  return count === 0 || count <= countIn(before);
}
