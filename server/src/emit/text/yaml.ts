import { type Data, Numeral, entriesOf } from "./data";

// Many OpenAPI tools read YAML 1.1, so all that is written here means the same in 1.1 and 1.2. The `yaml` package's
// compatibility mode leaves gaps (`1e-7`, `=`, U+2028), and it is too slow for the largest documents.

/** What YAML forbids, and what 1.1 takes for a line break. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;
const PLAIN_START = /^[\p{L}_$/]/u;
const BREAKS_PLAIN = /: | #|[:\s]$/;
const NOT_TEXT = /^(?:y|n|yes|no|on|off|true|false|null|e[-+]?\d+|_[\d_.]*)$/i;
/** A reader looks no further than 1024 characters for the colon after a key. */
const MAX_IMPLICIT_KEY = 1000;

export function yamlText(value: Data): string {
  return isBlock(value) ? yamlBlock(value, "", "  ") : `${yamlFlow(value)}\n`;
}

/** The lines of a mapping or a list that isn't empty. */
export function yamlBlock(value: Data, indent: string, step: string): string {
  const lines: string[] = [];
  const write = (collection: Data, first: string, indent: string): void => {
    let start = first;
    if (Array.isArray(collection)) {
      for (const item of collection) {
        if (isBlock(item)) write(item, `${start}- `, `${indent}  `);
        else lines.push(`${start}- ${leaf(item, `${indent}  `)}`);
        start = indent;
      }
    }
    for (const [key, each] of entriesOf(collection) ?? []) {
      const head = start + keyText(scalarText(key), `\n${indent}`);
      const inner = indent + step;
      if (isBlock(each)) {
        lines.push(head);
        write(each, inner, inner);
      } else lines.push(`${head} ${leaf(each, inner)}`);
      start = indent;
    }
  };
  write(value, indent, indent);
  return `${lines.join("\n")}\n`;
}

/** On one line. */
export function yamlFlow(value: Data): string {
  if (Array.isArray(value)) return `[${value.map(yamlFlow).join(", ")}]`;
  if (typeof value === "string") return quoted(value);
  if (value instanceof Numeral) return numberText(value.text);
  const entries = entriesOf(value);
  if (entries) return `{${entries.map(yamlFlowEntry).join(", ")}}`;
  return typeof value === "number" ? numberText(JSON.stringify(value)) : JSON.stringify(value);
}

export function yamlFlowEntry([key, value]: [string, Data]): string {
  return `${keyText(quoted(key), " ")} ${yamlFlow(value)}`;
}

function isBlock(value: Data): boolean {
  if (typeof value !== "object" || value === null || value instanceof Numeral) return false;
  return (value instanceof Map ? value.size : Object.keys(value).length) > 0;
}

function keyText(key: string, beforeColon: string): string {
  return key.length > MAX_IMPLICIT_KEY ? `? ${key}${beforeColon}:` : `${key}:`;
}

function leaf(value: Data, indent: string): string {
  if (typeof value !== "string") return yamlFlow(value);
  return suitsLiteralBlock(value) ? `|-\n${value.replace(/^(?=.)/gm, indent)}` : scalarText(value);
}

function suitsLiteralBlock(text: string): boolean {
  return text.includes("\n") && !/^\s|\s$|[ \t]\n/.test(text) && isPrintable(text.replace(/[\n\t]/g, ""));
}

function scalarText(text: string): string {
  return PLAIN_START.test(text) && !BREAKS_PLAIN.test(text) && !NOT_TEXT.test(text) && isPrintable(text)
    ? text
    : quoted(text);
}

function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0;
}

function quoted(text: string): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(UNPRINTABLE, escape);
}

/** In 1.1 a number with an exponent needs a point and a sign. */
function numberText(json: string): string {
  return json.replace(/^(-?\d+)(?=e)/i, "$1.0").replace(/e(?=\d)/i, "e+");
}
