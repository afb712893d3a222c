import { type Document, type Pair, isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, visit } from "yaml";
import type { PathSegment } from "../../emit/schema/values";
import type { Json } from "../../model/json";
import type { Entry, Malformed } from "./record";

/** Well above what people write, and far below what an exponential nest of aliases expands to. */
const MOST_ALIASES = 100_000;

function startOf(node: unknown): number | undefined {
  return isNode(node) ? node.range?.[0] : undefined;
}

/** Also looks in the maps that `<<` merges in. */
function pairOf(document: Document, node: unknown, key: string): Pair | undefined {
  if (isAlias(node)) return pairOf(document, node.resolve(document), key);
  if (isSeq(node)) return node.items.map((item) => pairOf(document, item, key)).find(Boolean);
  if (!isMap(node)) return undefined;
  const own = node.items.findLast((pair) => isScalar(pair.key) && String(pair.key.value) === key);
  const merged = node.items.filter((pair) => isScalar(pair.key) && pair.key.source === "<<");
  return own ?? merged.map((pair) => pairOf(document, pair.value, key)).find(Boolean);
}

function offsetIn(document: Document, steps: readonly PathSegment[], onKey?: boolean): number {
  let node: unknown = document.contents;
  let offset = startOf(node) ?? 0;
  for (const [index, step] of steps.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = typeof step === "string" ? pairOf(document, node, step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const isKeyWanted = onKey && index === steps.length - 1;
    offset = (isKeyWanted ? undefined : startOf(node)) ?? startOf(pair?.key) ?? offset;
  }
  return offset;
}

/** The first thing that YAML can say and JSON can't. */
function beyondJson(document: Document): Malformed | undefined {
  let first: Malformed | undefined;
  const anchors = new Map<string, unknown>();
  visit(document, {
    Node(role, node, ancestors) {
      const refuse = (problem: string): void => void (first ??= { offset: startOf(node) ?? 0, problem });
      if (isAlias(node)) {
        const target = anchors.get(node.source);
        if (!target) refuse(`no anchor &${node.source} comes before this alias`);
        else if (ancestors.some((ancestor) => ancestor === target)) refuse("this alias makes a value contain itself");
        return;
      }
      if (node.anchor) anchors.set(node.anchor, node);
      if (role === "key" && !isScalar(node)) refuse("a key can't be a list or a map in JSON");
      if (isScalar(node) && typeof node.value === "number" && !Number.isFinite(node.value) && role !== "key") {
        refuse(`JSON has no number ${node.source}`);
      }
    },
  });
  return first;
}

function entryOf(document: Document): Entry {
  const [error] = document.errors;
  if (error)
    return { offset: error.pos[0], problem: error.message.replace(/^[A-Z](?=[a-z ])/, (it) => it.toLowerCase()) };
  const malformed = beyondJson(document);
  if (malformed) return malformed;
  const start = startOf(document.contents) ?? 0;
  try {
    const value = document.toJS({ maxAliasCount: MOST_ALIASES }) as Json;
    return { value, start, locate: (steps, onKey) => offsetIn(document, steps, onKey) };
  } catch (error) {
    return { offset: start, problem: (error as Error).message };
  }
}

/** Reads by YAML 1.2's core schema, in which a date and `no` are strings. Empty documents are passed over. */
export function readYaml(text: string): Entry[] {
  const options = { schema: "core", merge: true, resolveKnownTags: false, prettyErrors: false } as const;
  const isEmpty = ({ contents, errors }: Document): boolean =>
    errors.length === 0 && (!contents?.range || contents.range[0] === contents.range[1]);
  // The parser doesn't take a lone CR for a line end.
  return parseAllDocuments(text.replace(/\r(?!\n)/g, "\n"), options)
    .filter((document) => !isEmpty(document))
    .map(entryOf);
}
