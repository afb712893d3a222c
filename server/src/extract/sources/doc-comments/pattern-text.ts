// Finds the regular expression in the text of a `@pattern`, which people wrap and follow with a message.
import type { AST } from "@eslint-community/regexpp";
import { type PatternResult, parsePattern, schemaPatternOf } from "../../../model/regular-expression";

/** A longer line is taken as it stands. */
const MAX_SEARCHED = 2000;

function isGroup(element: AST.Element): element is AST.Group | AST.CapturingGroup {
  return element.type === "Group" || element.type === "CapturingGroup";
}

function takesCharacter(element: AST.Element): boolean {
  if (element.type === "Quantifier") return element.min > 0 && takesCharacter(element.element);
  if (isGroup(element)) return element.alternatives.every(({ elements }) => elements.some(takesCharacter));
  return element.type !== "Assertion" && element.type !== "Backreference";
}

function isAnchor(element: AST.Element, kind: "start" | "end"): boolean {
  if (!isGroup(element)) return element.type === "Assertion" && element.kind === kind;
  return element.alternatives.every(({ elements }) => elements.some((each) => isAnchor(each, kind)));
}

/** Whether it is valid, and none of its alternatives needs a character before the start or after the end. */
function canMatch(source: string): boolean {
  return !!parsePattern(source)?.alternatives.every(({ elements }) => {
    const start = elements.findLastIndex((each) => isAnchor(each, "start"));
    const end = elements.findIndex((each) => isAnchor(each, "end"));
    return !elements.some((each, index) => (index < start || (end >= 0 && index > end)) && takesCharacter(each));
  });
}

/** In quotes, backslashes are doubled as in a string, or else single as in a regular expression. */
function withoutQuotes(inside: string): string {
  return /^(?:[^\\]|\\[\\"'/])*$/.test(inside) ? inside.replace(/\\(.)/g, "$1") : inside;
}

function expressionIn(line: string): { source: string; flags?: string } {
  const quoted = /^"(.*)"$/.exec(line)?.[1];
  const text =
    quoted === undefined ? (/^(`+) ?(.+?) ?\1(?:[.,]?$|[.,]?\s)/.exec(line)?.[2] ?? line) : withoutQuotes(quoted);
  if (text.length > MAX_SEARCHED || canMatch(text)) return { source: text };
  for (const { index } of text.matchAll(/\s+|$/g)) {
    const head = text.slice(0, index);
    const [, source, flags] = /^\/(.+)\/([dgimsuvy]*)$/.exec(head) ?? [];
    if (source && parsePattern(source)) return { source, flags };
    const inside = /^(["'])(.+)\1$/.exec(head)?.[2];
    if (inside && canMatch(withoutQuotes(inside))) return { source: withoutQuotes(inside) };
    if (canMatch(head) && !canMatch(`${head} `)) return { source: head };
  }
  return { source: text };
}

/** Syntax of other languages, such as `\A` or `[[:alpha:]]`, which JavaScript would take for plain letters. */
function foreignSyntaxIn(source: string): string | undefined {
  const tokens = source.match(/\\.|\[:[a-z]+:\](?=.*\])/g) ?? [];
  return tokens.find((token) => /^\[|^\\(?![bBcdDfknrsStuvwWx])[a-zA-Z]/.test(token));
}

export function patternIn(line: string): PatternResult {
  const { source, flags } = expressionIn(line);
  const result = schemaPatternOf(source, flags);
  const foreign = "problem" in schemaPatternOf(source, "u") && foreignSyntaxIn(source);
  if (!foreign || "problem" in result) return result;
  const needsUnicode = /^\\p/i.test(foreign);
  return needsUnicode ? schemaPatternOf(source, "u") : { problem: `JavaScript has no \`${foreign}\`` };
}
