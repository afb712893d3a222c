import type { Json } from "../../model/json";
import { INTEGER_FORMATS } from "../../model/tags";
import { matchesFormat } from "../schema/formats";
import type { Matcher } from "../schema/matching";
import type { Parts } from "../schema/parts";
import { isMultiple, isSameJson, typeOf } from "../schema/values";
import { textFromPattern } from "./pattern";
import { numbersForNames, stretchedText, textsForNames, textsOfFormat } from "./samples";

/** What steers the choice among the values that fit. */
export interface Hints {
  /** Of the field and its type, the most telling first. */
  names: readonly string[];
  /** The text to use where nothing suggests a better one. */
  word: string;
  /** Counts from 0. Each gives another value, where there is one. */
  variant: number;
}

const PATTERN_ATTEMPTS = 120;
const SPLICED_ATTEMPTS = 4;
const MOST_CHARACTERS = 100_000;
const MULTIPLES_TO_TRY = 1000;

/** Checks the keywords that look at a value itself, and not at what it holds. */
export function fitsOnItsOwn(parts: Parts, value: Json, matcher: Matcher): boolean {
  if (!parts.allows(typeOf(value)) || parts.literals()?.some((other) => isSameJson(value, other)) === false)
    return false;
  if (typeof value !== "string" && typeof value !== "number") return true;
  if (!parts.texts("format").every((format) => matchesFormat(format, value))) return false;
  if (typeof value === "string") {
    const [least, most] = parts.span("Length");
    const { length } = [...value];
    return length >= least && length <= most && parts.texts("pattern").every((it) => matcher.matches(it, value));
  }
  return (
    Number.isFinite(value) &&
    parts.numbers("minimum").every((bound) => value >= bound) &&
    parts.numbers("maximum").every((bound) => value <= bound) &&
    parts.numbers("exclusiveMinimum").every((bound) => value > bound) &&
    parts.numbers("exclusiveMaximum").every((bound) => value < bound) &&
    parts.numbers("multipleOf").every((step) => isMultiple(value, step))
  );
}

/** Strings that may fit, the most natural first. */
export function* textCandidates(parts: Parts, { names, word, variant }: Hints): Generator<string> {
  const [least, most] = parts.span("Length");
  if (least > Math.min(most, MOST_CHARACTERS)) return;
  const formats = [...parts.texts("format"), ...parts.texts("contentEncoding").map(() => "byte")];
  const natural = [...formats.flatMap((format) => textsOfFormat(format, variant)), ...textsForNames(names, variant)];
  yield* natural;
  const patterns = parts.texts("pattern");
  const numbered = variant ? `${word}${variant + 1}` : word;
  for (const format of formats) yield stretchedText(format, Math.max(least, Math.min(most, 8)), variant) ?? numbered;
  if (patterns.length === 0) yield (natural[0] ?? numbered).padEnd(least, "x");
  else yield* [numbered, String(variant + 1)];

  for (let attempt = 0; attempt < PATTERN_ATTEMPTS && patterns.length > 0; attempt++) {
    const texts = patterns.flatMap((pattern) => textFromPattern(pattern, numbered, variant, attempt) ?? []);
    if (texts.length === 0) break;
    for (const text of new Set([...texts, texts.join(""), texts.toReversed().join("")])) {
      if (text !== "") yield text;
      if (formats.length > 0 && natural[0] && attempt < SPLICED_ATTEMPTS) yield* spliced(text, natural[0]);
      if (text.length < least) yield* lengthened(text, least);
    }
  }
  // A pattern that is all lookaheads is most likely a rule for passwords.
  const short = (variant + 10).toString(36);
  for (const text of [numbered, `Aa${variant + 1}!`, `Aa${variant + 1}`, short]) yield text.padEnd(least, "x");
  yield String.fromCodePoint(0x4e00 + (variant % 0x5000)).padEnd(least, "x");
  yield "";
}

/** A pattern beside a format tends to fix the start or the end, and leave the rest to the format. */
function* spliced(text: string, sample: string): Generator<string> {
  for (let cut = 0; cut <= sample.length; cut++) yield* [text + sample.slice(cut), sample.slice(0, cut) + text];
}

/** Repeats one of the first or last characters, in the hope that it came from a loop in the pattern. */
function* lengthened(text: string, length: number): Generator<string> {
  const indexes = Array.from(text, (_, index) => index);
  for (const index of new Set([...indexes.slice(-6).reverse(), ...indexes.slice(0, 6)])) {
    yield text.slice(0, index) + text[index]!.repeat(length - text.length) + text.slice(index);
  }
  yield text.padEnd(length, "x");
}

/** Numbers that may fit, the most natural first. */
export function* numberCandidates(parts: Parts, { names, variant }: Hints): Generator<number> {
  const widths = parts.texts("format").flatMap((format) => [INTEGER_FORMATS.get(format) ?? []]);
  const least = Math.max(...["minimum", "exclusiveMinimum"].flatMap((it) => parts.numbers(it)), ...ends(widths, 0));
  const most = Math.min(...["maximum", "exclusiveMaximum"].flatMap((it) => parts.numbers(it)), ...ends(widths, 1));
  const steps = parts.numbers("multipleOf").filter((step) => step > 0);
  const step = steps.length > 0 ? Math.max(...steps, parts.allows("number") ? 0 : 1) : 1;

  const [natural = 1 + variant] = numbersForNames(names, variant);
  const near = [natural, ...multiplesWithin(least, most, step, variant)];
  // Many validators simply divide, so prefer a multiple that they too accept.
  yield* near.filter((value) => steps.every((each) => Number.isInteger(value / each)));
  yield* near;
  yield least + (most - least) / (variant + 2);
  yield* [least, most, least * 2, most * 2, variant + 0.5];
}

function ends(widths: (readonly number[])[], end: 0 | 1): number[] {
  return widths.flatMap((width) => width[end] ?? []);
}

/** Runs upwards from the one nearest to 1, or downwards where all are negative, and wraps round within the bounds. */
function multiplesWithin(least: number, most: number, step: number, variant: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  const last = Math.floor(most / step + 1e-9);
  const count = last - first + 1;
  if (!(count > 0)) return [];
  const start = Math.min(Math.max(first, Math.round(1 / step), 1), last);
  return Array.from({ length: Math.min(count, step === 1 ? 8 : MULTIPLES_TO_TRY) }, (_, index) => {
    const distance = (variant + index) % count;
    const multiple = (start + distance <= last ? start + distance : last - distance) * step;
    return (Number.isInteger(step) ? multiple : Number(multiple.toPrecision(15))) || 0;
  });
}
