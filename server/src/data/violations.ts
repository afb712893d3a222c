import type { PathSegment } from "../emit/schema/values";

/** One thing that is wrong with a value. */
export interface Violation {
  steps: PathSegment[];
  message: string;
  /** The key at `steps` is at fault, and not its value. */
  onKey?: boolean;
  /** The message says already which of a union's members it is about. */
  inAlternative?: true;
}

/** What is wrong with a value: the first violations, and a count of the rest, which would fill the memory. */
export interface Violations {
  kept: readonly Violation[];
  omitted: number;
}

/** How many are kept, unless the user asks for another number. */
export const MOST_ERRORS = 1000;

export const NONE: Violations = { kept: [], omitted: 0 };

export function only(violation: Violation): Violations {
  return { kept: [violation], omitted: 0 };
}

export function countOf({ kept, omitted }: Violations): number {
  return kept.length + omitted;
}

export function mapViolations({ kept, omitted }: Violations, change: (violation: Violation) => Violation): Violations {
  return { kept: kept.map(change), omitted };
}

/** A child's violations, as those of the value that holds it. */
export function under(steps: readonly PathSegment[], violations: Violations): Violations {
  return steps.length === 0
    ? violations
    : mapViolations(violations, (it) => ({ ...it, steps: [...steps, ...it.steps] }));
}

/** Joins lists as they are made, and keeps no more than `most` violations, each once. */
export function gather(lists: Iterable<Violations>, most: number): Violations {
  let first: Violations | undefined;
  let joined: Map<string, Violation> | undefined;
  let omitted = 0;
  for (const list of lists) {
    if (list.kept.length === 0) continue;
    omitted += list.omitted;
    // Most values have one list at most, which needs no search for repeats.
    if (!first) {
      first = list;
      continue;
    }
    joined ??= new Map(first.kept.map((violation) => [JSON.stringify(violation), violation]));
    for (const violation of list.kept) {
      const key = JSON.stringify(violation);
      if (joined.size < most) joined.set(key, violation);
      else if (!joined.has(key)) omitted++;
    }
  }
  return joined ? { kept: [...joined.values()], omitted } : (first ?? NONE);
}
