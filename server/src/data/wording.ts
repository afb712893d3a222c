// The words for values and schemas in validation messages.
import type { Parts } from "../emit/schema/parts";
import { type Json, isJsonObject } from "../model/json";
import { patternText } from "../model/patterns";
import { INTEGER_FORMATS } from "../model/tags";

const MOST_CHARACTERS = 60;
const MOST_ALTERNATIVES = 12;

const TYPES = new Map([
  ["string", "a string"],
  ["number", "a number"],
  ["integer", "an integer"],
  ["boolean", "a boolean"],
  ["object", "an object"],
  ["array", "an array"],
  ["null", "null"],
]);

const FORMATS = new Map([
  ["date-time", "a date and time such as 2024-01-15T09:30:00Z"],
  ["date", "a date such as 2024-01-15"],
  ["time", "a time such as 09:30:00Z"],
  ["duration", "a duration such as P1DT12H"],
  ["email", "an email address"],
  ["hostname", "a host name"],
  ["ipv4", "an IPv4 address"],
  ["ipv6", "an IPv6 address"],
  ["uri", "an absolute URI"],
  ["url", "an absolute URL"],
  ["uri-reference", "a URI"],
  ["uuid", "a UUID"],
  ["regex", "a regular expression"],
  ["json-pointer", "a JSON pointer"],
  ["byte", "base64 text"],
]);

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** `a, b or c` */
export function alternatives(phrases: readonly string[]): string {
  const all = [...new Set(phrases)];
  if (all.length > MOST_ALTERNATIVES) all.push(counted(all.splice(MOST_ALTERNATIVES - 2).length, "other"));
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1)}` : (all[0] ?? "no value");
}

export function literal(value: Json): string {
  const text = typeof value === "number" ? String(value) : JSON.stringify(value);
  return text.length > MOST_CHARACTERS ? `${text.slice(0, MOST_CHARACTERS).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** `expected` says what the field holds, unless it is empty. */
export function missingField(key: string, expected: string): string {
  return `missing field ${literal(key)}${expected && ` (${expected})`}`;
}

/** Names the value that was found. */
export function found(value: Json): string {
  if (Array.isArray(value)) return "an array";
  return isJsonObject(value) ? "an object" : literal(value);
}

export function typePhrases(type: Json): string[] {
  return [type].flat().map((name) => TYPES.get(name as string) ?? literal(name));
}

export function formatPhrase(format: string): string {
  const bounds = INTEGER_FORMATS.get(format);
  if (!bounds) return FORMATS.get(format) ?? `a string in the format ${format}`;
  return format.endsWith("64") ? `an integer that fits ${format}` : `an integer from ${bounds[0]} to ${bounds[1]}`;
}

/** The kinds of value that a schema takes, leaving out its finer constraints. */
export function expectations(parts: Parts): string[] {
  const literals = parts.literals();
  if (literals) return literals.map(literal);
  const [format] = parts.texts("format").filter((it) => FORMATS.has(it));
  const [pattern] = parts.texts("pattern");
  const text = format ? formatPhrase(format) : pattern ? `a string that matches ${patternText(pattern)}` : "a string";
  const [type] = parts.all("type");
  return type === undefined ? [] : typePhrases(type).map((phrase) => (phrase === "a string" ? text : phrase));
}
