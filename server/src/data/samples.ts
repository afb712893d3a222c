// Gathers what sample values have in common, for a sketch of their type.
import { matchesFormat } from "../emit/schema/formats";
import { canonicalJson, typeOf } from "../emit/schema/values";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import type { JsonType } from "../model/node";

/** All the values that samples hold in one place. */
export interface Summary {
  /** In the order first seen. `integer` counts as `number`. */
  types: JsonType[];
  /** One that all the strings have. */
  format?: string;
  /** Of all the arrays' items together. */
  items?: Summary;
  /** One, or one for each value of a field that tells the objects apart. */
  objects: Field[][];
}

export interface Field {
  key: string;
  optional: boolean;
  value: Summary;
  /** The value by which this field marks a member of a union. */
  tag?: string;
}

/** Those that can't be met by chance. */
const FORMATS = ["date-time", "date", "uuid", "email", "ipv4"];

/** The usual names of a discriminator. */
const TAG_KEYS = ["type", "kind", "tag", "__typename", "_type", "_tag", "@type", "event", "action", "object"];

function formatOf(texts: readonly string[]): string | undefined {
  if (texts.length === 0) return undefined;
  if (texts.every((text) => /^https?:\/\//.test(text) && matchesFormat("uri", text))) return "uri";
  return FORMATS.find((format) => texts.every((text) => matchesFormat(format, text)));
}

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

function fieldsOf(objects: readonly JsonObject[]): Field[] {
  const entries = objects.flatMap((object) => Object.entries(object));
  return [...groupBy(entries, ([key]) => key)].map(([key, held]) => ({
    key,
    optional: held.length < objects.length,
    value: summarize(held.map(([, value]) => value)),
  }));
}

/** Objects form a union where a tag field's value decides which other fields they have. */
function membersOf(objects: readonly JsonObject[]): Field[][] {
  if (objects.length === 0) return [];
  for (const key of TAG_KEYS.filter((it) => objects.every((object) => typeof object[it] === "string"))) {
    const groups = groupBy(objects, (object) => object[key] as string);
    const keySets = [...groups.values()].map((group) => [...new Set(group.flatMap(Object.keys))].sort());
    if (new Set(keySets.map(canonicalJson)).size < 2) continue;
    return [...groups].map(([tag, group]) => fieldsOf(group).map((it) => (it.key === key ? { ...it, tag } : it)));
  }
  return [fieldsOf(objects)];
}

export function summarize(values: readonly Json[]): Summary {
  const types = new Set(values.map((value) => (typeof value === "number" ? "number" : typeOf(value))));
  if (types.delete("null")) types.add("null");
  return {
    types: [...types],
    format: formatOf(values.filter((value) => typeof value === "string")),
    items: types.has("array") ? summarize(values.filter((value) => Array.isArray(value)).flat()) : undefined,
    objects: membersOf(values.filter(isJsonObject)),
  };
}
