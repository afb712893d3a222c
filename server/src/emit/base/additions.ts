import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import { omit, pick } from "../schema/keywords";
import type { Data } from "../text/data";
import { ADDRESS_KEYS } from "./read";
import { type Node, entriesIn, isNull } from "./tree";

/** What to add to a mapping: under a new key its value, and under one that exists, what to add there. */
export type Additions = Map<string, Json | Additions>;

/** How many levels of keys each part of a document is merged by. Below that, and elsewhere, the user's text stands. */
const DEPTHS = new Map(
  Object.entries({ info: 1, paths: 2, components: 2, definitions: 1, securityDefinitions: 1, $defs: 1 }),
);

/** All of a document that a base file lacks. */
export function additionsTo(root: Node | undefined, document: JsonObject): Additions {
  const { info } = document;
  // Their `info` only gets what it needs to be valid.
  const ours =
    entriesIn(root).has("info") && isJsonObject(info)
      ? { ...document, info: pick(info, (key) => key === "title" || key === "version") }
      : document;
  // Their host with our base path would be the address of nothing.
  const hasAddress = ADDRESS_KEYS.some((key) => entriesIn(root).has(key));
  return missingFrom(root, hasAddress ? omit(ours, ...ADDRESS_KEYS) : ours, (key) => DEPTHS.get(key) ?? 0);
}

function missingFrom(node: Node | undefined, ours: JsonObject, depthOf: (key: string) => number): Additions {
  const theirs = entriesIn(node);
  const additions: Additions = new Map();
  for (const [key, value] of Object.entries(ours)) {
    const existing = theirs.get(key)?.value;
    if (!existing) additions.set(key, value);
    else if (depthOf(key) > 0 && isJsonObject(value)) {
      const inner = missingFrom(existing, value, () => depthOf(key) - 1);
      // An empty `paths:` is null, which has to become an object even if nothing goes into it.
      if (inner.size > 0 || isNull(existing)) additions.set(key, inner);
    }
  }
  return additions;
}

export function withAdditions(theirs: Data | undefined, additions: Additions): Map<string, Data> {
  const joined = new Map(theirs instanceof Map ? theirs : []);
  for (const [key, value] of additions) {
    joined.set(key, value instanceof Map ? withAdditions(joined.get(key), value) : value);
  }
  return joined;
}
