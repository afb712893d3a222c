import { distance } from "fastest-levenshtein";
import { compareText } from "./text";

/** The candidate that `word` is most likely a slip for. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  slips = word.length < 6 ? 1 : 2,
): string | undefined {
  let best: string | undefined;
  let least = slips + 1;
  const letters = (text: string): string => [...text.toLowerCase()].sort().join("");
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > slips) continue;
    let apart = distance(word.toLowerCase(), candidate.toLowerCase());
    // Two swapped letters are one slip.
    if (apart === 2 && letters(word) === letters(candidate)) apart = 1;
    if (apart < least || (apart === least && best && compareText(candidate, best) < 0))
      [best, least] = [candidate, apart];
  }
  return best;
}

/** A sentence to append to a message, if there is a suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : ` Did you mean \`${suggestion}\`?`;
}
