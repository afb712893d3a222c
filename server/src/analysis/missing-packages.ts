import { groupBy } from "../model/collections";
import type { Diagnostic } from "../model/diagnostic";
import { causeText } from "../model/missing";
import { isError } from "./report";

const MOST_LINKED = 5;

/** Equal for the uses that one installation mends. */
function remedyOf({ missing }: Diagnostic): string | undefined {
  return missing && "package" in missing && missing.package ? `${missing.kind} ${missing.package}` : undefined;
}

function summarize(uses: readonly Diagnostic[]): Diagnostic {
  const first = uses.find(isError) ?? uses[0]!;
  const others = uses.filter((use) => use !== first);
  const missing = first.missing!;
  const cause = causeText(missing).replace(/^./, (letter) => letter.toUpperCase());
  const more = others.length === 0 ? "" : ` or in ${others.length} other place${others.length === 1 ? "" : "s"}`;
  const remedy =
    missing.kind === "package"
      ? "Install the project's dependencies."
      : "Install or declare its types, or build it if it is your own.";
  return {
    ...first,
    message:
      missing.kind === "unreadable"
        ? `A type can't be read here${more}: ${missing.reason}.`
        : `${cause}, so what comes from it can't be read here${more}. ${remedy}`,
    related: [
      ...first.related,
      ...others.slice(0, MOST_LINKED).map(({ file, range }) => ({ file, range, message: "Another use" })),
    ],
  };
}

/** For a list that is read from top to bottom: one diagnostic for each missing package, at its first use. */
export function foldMissingPackages(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const groups = groupBy(diagnostics, remedyOf);
  const isIncomplete = diagnostics.some((each) => remedyOf(each) !== undefined && isError(each));
  return diagnostics.flatMap((diagnostic) => {
    const remedy = remedyOf(diagnostic);
    if (remedy === undefined) return isIncomplete && diagnostic.aboutAbsence ? [] : [diagnostic];
    const uses = groups.get(remedy)!;
    return diagnostic === uses[0] ? [summarize(uses)] : [];
  });
}
