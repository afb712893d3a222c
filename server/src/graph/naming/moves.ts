// Recognises a type that has moved to another file, so that it keeps its published name.
import { groupBy } from "../../model/collections";
import { tailOf } from "../../model/identity";

function likeness(a: string, b: string): number {
  const words = new Set(a.split(/[/#<>,| ]+/));
  return new Set(b.split(/[/#<>,| ]+/).filter((word) => words.has(word))).size;
}

/** Pairs the ids that are gone with the new ones that they most likely became. A tie pairs nothing. */
export function matchMoves(
  gone: readonly string[],
  newcomersLike: (tail: string) => readonly string[],
): Map<string, string> {
  const moves = new Map<string, string>();
  for (const [tail, olds] of groupBy(gone, tailOf)) {
    const pairs = olds.flatMap((old) => newcomersLike(tail).map((now) => ({ old, now, score: likeness(old, now) })));
    for (const pair of pairs) {
      const isBeaten = pairs.some(
        (other) => other !== pair && (other.old === pair.old || other.now === pair.now) && other.score >= pair.score,
      );
      if (!isBeaten) moves.set(pair.now, pair.old);
    }
  }
  return moves;
}
