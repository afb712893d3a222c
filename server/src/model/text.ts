/** Counted from 0, in UTF-16 code units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** `file` is a canonical path: see `project/paths.ts`. */
export interface Location {
  file: string;
  range: Range;
}

/** Offsets into a text; `end` is exclusive. */
export interface Extent {
  start: number;
  end: number;
}

/**
 * A piece of a file. With an `anchor`, the offsets count from that top-level statement and skip its function bodies, so
 * the span outlives edits elsewhere in the file.
 */
export interface Span extends Extent {
  file: string;
  anchor?: string;
}

export interface Replacement {
  span: Span;
  text: string;
}

export interface TextEdit {
  range: Range;
  newText: string;
}

/** Edits to one file that don't overlap. With `create` the file doesn't exist yet, and they apply to empty text. */
export interface FileEdit {
  file: string;
  create?: boolean;
  edits: TextEdit[];
}

/** Converts between offsets and positions. Lines end as editors count them: at LF, CRLF or CR. */
export class LineIndex {
  private readonly starts = [0];

  constructor(readonly text: string) {
    for (const end of text.matchAll(/\r\n?|\n/g)) this.starts.push(end.index + end[0].length);
  }

  position(offset: number): Position {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: offset - this.starts[low]! };
  }

  range({ start, end }: Extent): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  offset({ line, character }: Position): number {
    const start = this.starts[line];
    return start === undefined ? this.text.length : start + Math.min(character, this.line(line).length);
  }

  /** A line's text without its line end. */
  line(line: number): string {
    return this.text.slice(this.starts[line] ?? this.text.length, this.starts[line + 1]).replace(/\r?\n$|\r$/, "");
  }
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const lines = new LineIndex(text);
  const ordered = edits
    .map(({ range, newText }) => ({ start: lines.offset(range.start), end: lines.offset(range.end), newText }))
    .sort((a, b) => a.start - b.start);
  let result = "";
  let done = 0;
  for (const { start, end, newText } of ordered) {
    result += text.slice(done, start) + newText;
    done = end;
  }
  return result + text.slice(done);
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.file === b.file && a.anchor === b.anchor && a.start === b.start && a.end === b.end;
}

/** By file, the text that replacements leave. Their spans have no anchors. */
export function editedTexts(
  replacements: readonly Replacement[],
  textOf: (file: string) => string,
): Map<string, string> {
  const texts = new Map<string, string>();
  for (const { span, text } of replacements.toSorted((a, b) => a.span.start - b.span.start).reverse()) {
    const whole = texts.get(span.file) ?? textOf(span.file);
    texts.set(span.file, whole.slice(0, span.start) + text + whole.slice(span.end));
  }
  return texts;
}

/** The shortest replacement that turns one text into the other. */
export function differenceOf(text: string, edited: string): Extent & { text: string } {
  let start = 0;
  while (start < text.length && text[start] === edited[start]) start += 1;
  let tail = 0;
  while (tail < Math.min(text.length, edited.length) - start && text.at(-1 - tail) === edited.at(-1 - tail)) tail += 1;
  // A position can't lie between the two halves of a line end or of a surrogate pair.
  const isFirstHalf = (character = ""): boolean => /[\r\uD800-\uDBFF]/.test(character);
  if (isFirstHalf(text[start - 1])) start -= 1;
  if (tail > 0 && isFirstHalf(text.at(-1 - tail))) tail -= 1;
  return { start, end: text.length - tail, text: edited.slice(start, edited.length - tail) };
}

/** The line end that text inserted into `text` should use. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? "\n";
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

export function comparePositions(a: Position, b: Position): number {
  return a.line - b.line || a.character - b.character;
}

/** `a`, `a and b`, `a, b and c`. */
export function listOf(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** Code on one line, short enough for a message. */
export function abbreviate(text: string, length = 80): string {
  const line = text.slice(0, length * 4).replace(/\s+/g, " ");
  return line.length > length ? `${line.slice(0, length - 1)}…` : line;
}
