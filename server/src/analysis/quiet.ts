// Which diagnostics the editor shows for a project that hasn't opted in.
import type { Placed } from "../diagnostics/placement";
import { type Code, SEVERITIES } from "../model/diagnostic";
import { comparePositions, compareText } from "../model/text";

/** The faults that generators ship in silence. */
const SHOWN_CODES: ReadonlySet<Code> = new Set<Code>([
  "name-clash",
  "name-near-clash",
  "name-invalid",
  "name-drift",
  "label-empty",
  "label-duplicate",
  "map-key-not-string",
  "map-key-coerced",
  "map-key-lost",
  "map-key-opaque",
]);

/** With the other parties of its clashes. */
const MOST_FOR_A_FILE = 25;

function shownFor(file: string, candidates: readonly Placed[]): Placed[] {
  const isElsewhere = ({ diagnostic }: Placed): number => Number(diagnostic.file !== file);
  return candidates
    .filter(({ diagnostic, rivalFiles }) => diagnostic.file === file || rivalFiles?.includes(file))
    .sort(
      (a, b) =>
        isElsewhere(a) - isElsewhere(b) ||
        SEVERITIES.indexOf(a.diagnostic.severity) - SEVERITIES.indexOf(b.diagnostic.severity) ||
        compareText(a.diagnostic.file, b.diagnostic.file) ||
        comparePositions(a.diagnostic.range.start, b.diagnostic.range.start) ||
        compareText(a.key, b.key),
    )
    .slice(0, MOST_FOR_A_FILE);
}

/** Those in the open files and on the other parties of their clashes, and any notice that the project was dropped. */
export function quieted(placed: readonly Placed[], open: ReadonlySet<string>): Placed[] {
  const candidates = placed.filter(({ diagnostic }) => SHOWN_CODES.has(diagnostic.code));
  const shown = new Set([...open].flatMap((file) => shownFor(file, candidates)));
  return placed.filter((each) => shown.has(each) || each.diagnostic.code === "out-of-memory");
}
