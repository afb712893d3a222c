import type { LineIndex, Range } from "../../model/text";
import { type Colors, printable } from "../terminal";

const TAB = "    ";
/** How much of a long line is kept before the range, of the range, and after it. */
const BEFORE = 50;
const MARKED = 80;
const LINE = 120;

const WIDE =
  /^[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u303e\u30fc\uff01-\uff60]|\ufe0f/u;
const NARROW = /^[\uff61-\uffdc]/;

let segmenter: Intl.Segmenter | undefined;

/** The cells that text takes on a terminal. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of segmenter.segment(text)) {
    if (!/^\p{Cf}+$/u.test(segment)) width += WIDE.test(segment) && !NARROW.test(segment) ? 2 : 1;
  }
  return width;
}

function shown(text: string): string {
  return printable(text.replaceAll("\t", TAB));
}

function head(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

function tail(text: string, length: number): string {
  return text.length > length ? `…${text.slice(-length).replace(/^[\udc00-\udfff]/, "")}` : text;
}

/** The first line of a range, and under it a line that marks the range. */
export function codeFrame(
  lines: LineIndex,
  { start, end }: Range,
  colors: Colors,
  paint: (text: string) => string,
): string[] {
  const line = lines.line(start.line).trimEnd();
  const stop = end.line === start.line ? end.character : line.length;
  const isLong = line.length > LINE;
  const before = shown(tail(line.slice(0, start.character), isLong ? BEFORE : LINE));
  const marked = shown(head(line.slice(start.character, stop), isLong ? MARKED : LINE));
  const room = Math.max(0, LINE - before.length - marked.length);
  const after = shown(head(line.slice(stop), isLong ? room : LINE));
  const number = String(start.line + 1).padStart(4);
  const marks = " ".repeat(widthOf(before)) + paint("^".repeat(Math.max(1, widthOf(marked))));
  return [
    `${colors.dim(`${number} |`)} ${before}${marked}${after}`,
    `${colors.dim(`${" ".repeat(number.length)} |`)} ${marks}`,
  ];
}
