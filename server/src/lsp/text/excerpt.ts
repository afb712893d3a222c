import type { Json } from "../../model/json";
import type { OutputFormat } from "../../model/target";
import { compactJson, compactYaml, isCollection, shortForm } from "./compact";

const LONGEST_TEXT = 100;

/** Keywords whose keys are the user's names. */
const NAME_MAPS = new Set([
  "properties",
  "patternProperties",
  "$defs",
  "definitions",
  "mapping",
  "responses",
  "headers",
]);

/** Keywords that hold the user's values. */
const DATA = new Set(["const", "default", "enum", "example", "examples", "x-example"]);

/** Keywords for the reader alone. Cutting any other string, such as a pattern, would change what the schema says. */
const PROSE = new Set(["description", "title", "summary", "$comment"]);

type Context = "schema" | "names" | "data";

/** How much to keep. A list is an array, a map of names, or a value. */
interface Limits {
  descriptions: boolean;
  /** Members of a list that no other list holds. */
  outer: number;
  /** Members of the other lists. */
  inner: number;
  /** The last resort: a schema's keywords count as a list too. */
  keywords?: boolean;
}

export interface Excerpt {
  /** Well-formed, with `…` wherever members are missing. */
  text: string;
  /** What was left out, in words. Empty if nothing was. */
  omitted: string[];
}

/** From all of it down to nothing, giving up first what says least. */
function* ladder(maxLines: number): Generator<Limits> {
  yield { descriptions: true, outer: Infinity, inner: Infinity };
  for (const inner of [Infinity, 8, 3]) yield { descriptions: false, outer: Infinity, inner };
  yield { descriptions: false, outer: Infinity, inner: 0 };
  for (const keywords of [false, true]) {
    for (let outer = maxLines; outer > 0; outer = Math.floor(outer * 0.9)) {
      yield { descriptions: false, outer, inner: 0, keywords };
    }
  }
  yield { descriptions: false, outer: 0, inner: 0, keywords: true };
}

function contextOf(key: string, parent: Context): Context {
  if (parent !== "schema") return parent === "names" ? "schema" : "data";
  return NAME_MAPS.has(key) ? "names" : DATA.has(key) ? "data" : "schema";
}

function cut(schema: Json, limits: Limits, omitted: Set<string>): Json {
  const shorten = (text: string): string => {
    if (text.length <= LONGEST_TEXT) return text;
    omitted.add("the ends of long texts");
    return `${text.slice(0, LONGEST_TEXT).replace(/\s+\S{0,20}$|[\uD800-\uDBFF]$/, "")}…`;
  };

  const walk = (value: Json, context: Context, nested: boolean): Json => {
    if (!isCollection(value)) return context === "data" && typeof value === "string" ? shorten(value) : value;
    const isList = Array.isArray(value) || context !== "schema" || limits.keywords === true;
    const limit = !isList || shortForm(value) !== undefined ? Infinity : nested ? limits.inner : limits.outer;
    const size = Object.keys(value).length;
    const more = size > limit ? `${size - limit} more` : undefined;
    if (more) omitted.add("the members marked …");

    if (Array.isArray(value)) {
      const items = value.slice(0, limit).map((item) => walk(item, context === "data" ? "data" : "schema", true));
      return more ? [...items, `… ${more}`] : items;
    }
    const entries: [string, Json][] = [];
    for (const [key, member] of Object.entries(value).slice(0, limit)) {
      if (context !== "schema" || !PROSE.has(key) || typeof member !== "string") {
        entries.push([key, walk(member, contextOf(key, context), nested || isList)]);
      } else if (key === "description" && !limits.descriptions) {
        omitted.add("descriptions");
      } else {
        entries.push([key, shorten(member)]);
      }
    }
    if (more) entries.push(["…", more]);
    return Object.fromEntries(entries);
  };

  return walk(schema, "schema", false);
}

/** As much of a schema as fits in `maxLines`. */
export function excerptOf(schema: Json, format: OutputFormat, maxLines: number): Excerpt {
  const omitted = new Set<string>();
  let value = schema;
  let lines: string[] = [];
  for (const limits of ladder(maxLines)) {
    omitted.clear();
    value = cut(schema, limits, omitted);
    lines = compactJson(value);
    // Writing YAML is slow, so it is measured by the JSON.
    const counted = format === "json" ? lines : lines.filter((line) => !/^\s*[\]}]/.test(line));
    if (counted.length <= maxLines) break;
  }
  return { text: format === "json" ? lines.join("\n") : compactYaml(value), omitted: [...omitted] };
}
