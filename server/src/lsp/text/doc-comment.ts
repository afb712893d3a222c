import { type Extent, LineIndex, type Position, type Range } from "../../model/text";

/** The tag that the cursor is in, and the word under the cursor: the tag's name, or a part of its value. */
export interface TagSite {
  /** Without the `@`, and empty just after one. */
  tag: string;
  /** What the comment documents, if the code after it tells yet. */
  on: "type" | "field" | undefined;
  /** The value's text before the word; absent while the cursor is on the name. */
  valueBefore?: string;
  word: string;
  range: Range;
}

/** Comments, and all that may hold `/**` without being one. It has to cope with half-typed code, so it is no parser. */
const TOKENS = new RegExp(
  [
    /\/\*[^]*?(?:\*\/|$)/,
    /\/\/.*/,
    /"(?:[^"\\\r\n]|\\[^])*"|'(?:[^'\\\r\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`/,
    /\/(?<=[=(,:;!&|?[{]\s*\/)(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\//,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

const MODIFIERS = /^\s*(?:(?:export|default|declare|abstract|async|public|readonly)\s+(?![?:]))*/;
const TYPE = /^(?:interface|type|class|(?:const\s+)?enum)\s+[\p{ID_Start}$_]/u;
const FIELD = /^(?:[\p{ID_Continue}$]+|"[^"]*"|'[^']*'|\[.*?\])\s*[?!]?\s*:/u;
const FUNCTION_OR_VALUE = /^(?:(?:function|const|let|var|import)\b|[\p{ID_Continue}$]+\??\s*[(<])/u;

function docCommentAround(text: string, offset: number): Extent | undefined {
  const opening = text.lastIndexOf("/**", offset);
  if (opening < 0 || text.slice(opening, offset).includes("*/")) return undefined;
  for (const { 0: token, index: start } of text.matchAll(TOKENS)) {
    if (start >= offset) break;
    const end = start + token.length;
    if (end >= offset) return token.startsWith("/**") ? { start, end } : undefined;
  }
  return undefined;
}

function documented(text: string, { start, end }: Extent): TagSite["on"] | "other" {
  // One such comment in a JavaScript file declares a type and its fields alike.
  if (/@typedef\b/.test(text.slice(start, end))) return undefined;
  const code = text.slice(end, end + 200).replace(MODIFIERS, "");
  if (TYPE.test(code)) return "type";
  if (FIELD.test(code)) return "field";
  return FUNCTION_OR_VALUE.test(code) ? "other" : undefined;
}

/** `undefined` outside doc comments, in their prose, and in those of functions and values. */
export function tagAt(text: string, position: Position): TagSite | undefined {
  const lines = new LineIndex(text);
  const offset = lines.offset(position);
  const comment = docCommentAround(text, offset);
  if (!comment) return undefined;
  const on = documented(text, comment);
  if (on === "other") return undefined;

  const lineStart = Math.max(comment.start, lines.offset({ line: position.line, character: 0 }));
  const before = text.slice(lineStart, offset);
  const opening = [...before.matchAll(/(?<=^|[\s*])@/g)].at(-1);
  if (!opening) return undefined;

  const typed = before.slice(opening.index + 1);
  // A media type or a scope is one word, with the slashes or the colons in it.
  const letter = /^(?:mediaType|security)\s/.test(typed) ? "[^\\s,*]" : "[\\w.-]";
  const wordBefore = new RegExp(`${letter}*$`).exec(typed)![0];
  const wordAfter = new RegExp(`^${letter}*`).exec(text.slice(offset, comment.end))![0];
  const word = wordBefore + wordAfter;
  const range = lines.range({ start: offset - wordBefore.length, end: offset + wordAfter.length });
  if (typed === wordBefore) return { tag: word, on, word, range };

  const [, tag, valueBefore] = /^([\w.-]+)\s+(.*)$/.exec(typed.slice(0, typed.length - wordBefore.length)) ?? [];
  return tag === undefined ? undefined : { tag, on, valueBefore, word, range };
}
