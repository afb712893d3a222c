import { type ParseError, getNodeValue, parseTree, printParseErrorCode, visit } from "jsonc-parser";
import type { Json } from "../../model/json";
import { jsonLocator } from "./json-positions";
import { type Entry, IN_FENCE, type Malformed, isFenceAt } from "./record";

const PROBLEMS: Record<string, string> = {
  InvalidSymbol: "expected JSON; keys and strings take double quotes",
  InvalidNumberFormat: "invalid number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma",
  CloseBraceExpected: "expected a closing brace",
  CloseBracketExpected: "expected a closing bracket",
  EndOfFileExpected: "expected nothing after the first value; JSON Lines belong in a .jsonl file",
  InvalidCommentToken: "JSON has no comments; they are allowed in a .jsonc file",
  UnexpectedEndOfComment: "this comment never ends",
  UnexpectedEndOfString: "this string doesn't end on its line",
  UnexpectedEndOfNumber: "this number is cut short",
  InvalidUnicode: "invalid \\u escape in this string",
  InvalidEscapeCharacter: "invalid escape in this string; a backslash is written \\\\",
  InvalidCharacter: "this string holds a control character, which must be escaped",
};

function malformed(text: string, start: number, { error, offset }: Omit<ParseError, "length">): Malformed {
  if (isFenceAt(text, offset)) return { offset: start + offset, problem: IN_FENCE };
  const before = text.slice(0, offset).trimEnd();
  if (before.endsWith(",") && /[\]}]/.test(text.charAt(offset))) {
    return { offset: start + before.length - 1, problem: "JSON allows no comma after the last entry" };
  }
  const code = printParseErrorCode(error);
  // Tools save no-break spaces and other characters that can't be seen.
  const hidden = code === "InvalidSymbol" ? /^[\p{C}\p{Z}]/u.exec(text.slice(offset, offset + 2))?.[0] : undefined;
  const name = hidden?.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0");
  return { offset: start + offset, problem: name ? `unexpected character U+${name}` : (PROBLEMS[code] ?? code) };
}

/** `JSON.parse` gives a position only for some errors, and in words that change between versions. */
function firstError(text: string, start: number): Malformed {
  let first: Malformed | undefined;
  const onError = (error: ParseError["error"], offset: number): void => {
    first ??= malformed(text, start, { error, offset });
  };
  visit(text, { onError }, { disallowComments: true });
  return first ?? { offset: start, problem: "expected JSON" };
}

/** `start` is where `text` lies in its file. */
export function readJson(text: string, start = 0): Entry {
  try {
    const value = JSON.parse(text) as Json;
    return { value, start, locate: jsonLocator(text, start) };
  } catch {
    return firstError(text, start);
  }
}

export function readJsonWithComments(text: string): Entry {
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true });
  if (errors[0]) return malformed(text, 0, errors[0]);
  return { value: getNodeValue(tree!) as Json, start: 0, locate: jsonLocator(text, 0) };
}

export function* readJsonLines(text: string): Generator<Entry> {
  // Files that were joined end to end keep their byte-order marks.
  for (const line of text.matchAll(/[^\r\n\uFEFF][^\r\n]*/g)) {
    if (line[0].trim() !== "") yield readJson(line[0], line.index);
  }
}
