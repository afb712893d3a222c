// Reads the text after a tag's name.
import JSON5 from "json5";
import { isOneOf } from "../../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import { KEYWORDS } from "../../../model/tags";

function parseJson(text: string): Json | undefined {
  try {
    // The round trip turns what JSON5 allows and JSON doesn't, such as `NaN`, into a failure.
    const value = JSON5.parse<unknown>(text);
    return JSON.parse(
      JSON.stringify(value, (_, part: unknown) => (typeof part === "number" && !isFinite(part) ? 0n : part)),
    ) as Json;
  } catch {
    return undefined;
  }
}

export function firstLine(text: string): string {
  return text.split("\n")[0]!.trim();
}

export function unquoted(text: string): string {
  const parsed = /^["']/.test(text) ? parseJson(text) : undefined;
  return typeof parsed === "string" ? parsed : text;
}

/** The JSON in an `@example` or `@default`, which may stand in backticks or before a remark. */
function sampleIn(text: string): Json | undefined {
  const code = /^```(?:json[c5]?)?\n([\s\S]*?)```$|^`([^`]+)`\.?$/.exec(text);
  const value = parseJson(code?.[1] ?? code?.[2] ?? text);
  return value !== undefined || code ? value : parseJson(firstLine(text));
}

/** One bare word is a string, as the other generators read it. More is prose or code. */
function bareWordIn(text: string): string | undefined {
  return /^[^\s`(){}[\]"';]+$/.test(text) && !isOneOf(text, "undefined", "NaN", "Infinity", "-Infinity", "-")
    ? text
    : undefined;
}

/** How a sentence about a default starts, where the default itself is worked out elsewhere. */
const PROSE = /^(the|an?|no|none|nothing|same|depends|based|if|when|uses?|inherit\w*|undefined|not)\b(\s|\.?$)/i;

/** A `@default` that is no JSON, as the other generators read it: as a string. Code and prose aren't one. */
export function textDefaultIn(text: string): string | undefined {
  const quoted = /^`([^`\n]+)`\.?$/.exec(text)?.[1];
  const line = quoted ?? text;
  const isCode = /[\n`]|\{@|\w\(.*\)|=>|^["'[]|^(undefined|NaN|-?Infinity|-)$/.test(line);
  return line === "" || isCode || (quoted === undefined && PROSE.test(line)) ? undefined : line;
}

/** `undefined` where the text holds no value of the kind that the keyword takes. */
export function tagValueOf(keyword: string, text: string): Json | undefined {
  const line = firstLine(text);
  const word = line.split(/\s/)[0]!;
  switch (KEYWORDS.get(keyword)?.value ?? (keyword === "type" ? "word" : "json")) {
    case "flag":
      return line !== "false";
    case "number":
    case "count":
      // tsoa allows a message after the number.
      return parseJson(word.replaceAll("_", "")) ?? word;
    case "word":
      return unquoted(word);
    case "line":
      return unquoted(line) || undefined;
    case "text":
      return unquoted(text) || undefined;
    case "pattern":
      return line;
    case "list": {
      const value = sampleIn(text);
      return Array.isArray(value) ? value : undefined;
    }
    case "sample": {
      const value = sampleIn(text);
      return value === undefined ? bareWordIn(text) : value;
    }
    case "json":
    case "own":
      return sampleIn(text);
  }
}

export function extensionsIn(text: string): JsonObject {
  const value = parseJson(text);
  return Object.fromEntries(Object.entries(isJsonObject(value) ? value : {}).filter(([key]) => key.startsWith("x-")));
}
