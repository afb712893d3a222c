import { TAGS } from "../../../model/tags";
import type { Extent } from "../../../model/text";

export interface Tag extends Extent {
  name: string;
  /** Its text without the comment's stars. */
  text: string;
  /** Where that text starts. */
  textStart: number;
}

export interface DocComment extends Extent {
  description: string;
  tags: Tag[];
}

/** A tag's name may have a peer's prefix, or lead into the items as in `@items.pattern`. */
function hasFreeText(name: string): boolean {
  return !!TAGS.get(name.slice(name.lastIndexOf(".") + 1).replace(PEER_PREFIX, ""))?.freeText;
}

/** Marks a tag for typescript-json-schema. */
export const PEER_PREFIX = /^TJS-/;

const JSDOC_TAGS = new Set(["internal", "inheritdoc", "see", "typedef", "prop", "property", "type"]);
/** Such as `@isInt`. */
const TSOA_VALIDATOR = /^is[A-Z]/;

function isKnownTag(name: string): boolean {
  return TAGS.has(name) || JSDOC_TAGS.has(name) || PEER_PREFIX.test(name) || TSOA_VALIDATOR.test(name);
}

const ABOUT_THE_FILE = /@(file|fileoverview|module|license|copyright|packageDocumentation|preserve)\b/;

/** Where the next tag starts in a line, outside code, quotes and `{@link …}`. */
function nextTag(line: string, from: number): number {
  const token = /`[^`]*`|"[^"]*"|\{@[^}]*\}|(?<=^|\s)@(?=[A-Za-z$][\w$.-]*(?:\s|$|\(|\{))/g;
  token.lastIndex = from;
  for (let match; (match = token.exec(line));) if (match[0] === "@") return match.index;
  return -1;
}

export function readable(text: string): string {
  return text.replace(/\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g, (_, target: string, label: string) => {
    if (!/^https?:/.test(target)) return label.trim() || target;
    return label.trim() ? `[${label.trim()}](${target})` : target;
  });
}

/** Reads the doc comment at `extent` of a file. It accepts any text. */
export function parseDocComment(fileText: string, extent: Extent): DocComment {
  const bodyStart = extent.start + 3;
  const body = fileText.slice(bodyStart, extent.end).replace(/\*+\/$/, "");
  const tags: Tag[] = [];
  let description = "";
  let fenced = false;

  const append = (text: string, start: number): void => {
    const tag = tags.at(-1);
    if (!tag) return void (description += text);
    if (tag.text.trim() === "" && text.trim() !== "") tag.textStart = start + text.length - text.trimStart().length;
    if (text.trim() !== "") tag.end = start + text.trimEnd().length;
    tag.text += text;
  };

  for (const match of body.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    const margin = (match.index === 0 ? /^\s*/ : /^\s*\*(?!\*\S) ?|^\s*/).exec(match[1]!)![0].length;
    const line = match[1]!.slice(margin);
    const lineStart = bodyStart + match.index + margin;
    const fence = line.split("```").length % 2 === 0;
    let done = 0;
    let at = fenced ? -1 : nextTag(line, 0);
    while (at >= 0) {
      const name = /^[\w$.-]+/.exec(line.slice(at + 1))![0];
      // In prose, an `@` starts a tag only if the name is one: `@octocat` is a mention.
      const inProse = tags.length === 0 && line.slice(0, at).trim() !== "" && !isKnownTag(name);
      if (inProse) {
        at = nextTag(line, at + 1);
        continue;
      }
      append(line.slice(done, at), lineStart + done);
      done = at + 1 + name.length;
      tags.push({ name, text: "", start: lineStart + at, end: lineStart + done, textStart: lineStart + done });
      at = nextTag(line, done);
      while (at >= 0 && hasFreeText(name) && !isKnownTag(/^[\w$.-]+/.exec(line.slice(at + 1))![0])) {
        at = nextTag(line, at + 1);
      }
    }
    append(`${line.slice(done).trimEnd()}\n`, lineStart + done);
    if (fence) fenced = !fenced;
  }
  for (const tag of tags) tag.text = tag.text.trim();
  const inline = /\{@inheritDoc\b\s*([^\s}]*)\s*\}/i.exec(description);
  if (inline) tags.push({ ...extent, name: "inheritDoc", text: inline[1]!, textStart: extent.start });
  return { ...extent, description: readable(description.replace(inline?.[0] ?? "", "").trim()), tags };
}

/** The doc comments that belong to the token after the white space and comments at `trivia`. */
export function docExtentsIn(fileText: string, trivia: Extent): Extent[] {
  const text = fileText.slice(trivia.start, trivia.end);
  if (!text.includes("/**")) return [];
  let found: Extent[] = [];
  let previousEnd = 0;
  for (const { 0: comment, index } of text.matchAll(/\/\*[\s\S]*?\*\/|\/\/.*/g)) {
    const end = index + comment.length;
    // One that ends the previous token's line is about that token.
    const trails = trivia.start > 0 && !/[\r\n]/.test(text.slice(0, end)) && /^[ \t]*[\r\n]/.test(text.slice(end));
    if (!comment.startsWith("/**") || comment === "/**/" || trails || ABOUT_THE_FILE.test(comment)) continue;
    if (/\n\s*\n/.test(text.slice(previousEnd, index))) found = [];
    found.push({ start: trivia.start + index, end: trivia.start + end });
    previousEnd = end;
  }
  return found;
}
