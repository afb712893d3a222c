// The library's own conversion, and its searches for repeated keys and for anchors, each take quadratic time.
import {
  type Alias,
  Composer,
  type Document,
  type Pair,
  type ParsedNode,
  Parser,
  type YAMLMap,
  isAlias,
  isMap,
  isScalar,
  isSeq,
} from "yaml";
import type { PathSegment } from "../../emit/schema/values";
import { remember } from "../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import { type Entry, IN_FENCE, isFenceAt } from "./record";

/** How many aliases a document may expand to: well above what people write, and far below an exponential nest. */
const MOST_ALIASES = { always: 100_000, forEachWritten: 100 };

type ParsedPair = Pair<ParsedNode, ParsedNode | null>;

/** Something that YAML can say and JSON can't. */
class BeyondJson extends Error {
  constructor(
    readonly node: ParsedNode,
    problem: string,
  ) {
    super(problem);
  }
}

interface Anchor {
  node: ParsedNode;
  /** Absent while it is being read. */
  value?: Json;
  /** How many aliases it expands to. */
  aliases: number;
}

function isMerge({ key }: ParsedPair): boolean {
  return isScalar(key) && key.source === "<<" && key.type === "PLAIN";
}

/** Turns one document into JSON, and finds the text of the value's parts. */
class YamlValue {
  readonly value: Json;
  private readonly anchors = new Map<string, Anchor>();
  private readonly targets = new Map<Alias, Anchor>();
  private readonly pairs = new Map<YAMLMap.Parsed, Map<string, ParsedPair>>();
  private aliases = 0;

  constructor(private readonly root: ParsedNode) {
    this.value = this.read(root);
  }

  offsetOf(steps: readonly PathSegment[], onKey?: boolean): number {
    let node: ParsedNode | null | undefined = this.root;
    let offset = this.root.range[0];
    for (const [index, step] of steps.entries()) {
      const holder: ParsedNode | undefined = node ? this.resolved(node) : undefined;
      const pair: ParsedPair | undefined = isMap(holder) ? this.pairsOf(holder).get(String(step)) : undefined;
      node = isSeq(holder) ? holder.items[Number(step)] : pair?.value;
      const isKeyWanted = onKey && index === steps.length - 1;
      offset = (isKeyWanted ? undefined : node?.range[0]) ?? pair?.key.range[0] ?? offset;
    }
    return offset;
  }

  private read(node: ParsedNode | null): Json {
    if (!node) return null;
    if (isAlias(node)) return this.readAlias(node);
    const anchor: Anchor = { node, aliases: 0 };
    const before = this.aliases;
    if (node.anchor) this.anchors.set(node.anchor, anchor);
    if (isMap(node)) anchor.value = this.readMap(node);
    else if (isSeq(node)) anchor.value = node.items.map((item) => this.read(item));
    else if (typeof node.value !== "number" || Number.isFinite(node.value)) anchor.value = node.value as Json;
    else throw new BeyondJson(node, `JSON has no number ${node.source}`);
    anchor.aliases = this.aliases - before;
    return anchor.value;
  }

  private readAlias(alias: Alias.Parsed): Json {
    const anchor = this.anchors.get(alias.source);
    if (!anchor) throw new BeyondJson(alias, `no anchor &${alias.source} comes before this alias`);
    if (anchor.value === undefined) throw new BeyondJson(alias, "this alias makes a value contain itself");
    this.targets.set(alias, anchor);
    this.aliases += 1 + anchor.aliases;
    if (this.aliases > MOST_ALIASES.always + MOST_ALIASES.forEachWritten * this.targets.size) {
      throw new BeyondJson(alias, "the aliases expand to too much data");
    }
    return anchor.value;
  }

  private readMap(map: YAMLMap.Parsed): JsonObject {
    const fields = new Map<string, Json>();
    const written = new Set<unknown>();
    for (const pair of map.items) {
      if (isMerge(pair)) {
        for (const source of [this.read(pair.value)].flat()) {
          if (!isJsonObject(source)) throw new BeyondJson(pair.value ?? pair.key, "`<<` can merge only maps");
          for (const [key, value] of Object.entries(source)) if (!fields.has(key)) fields.set(key, value);
        }
        continue;
      }
      // As a key, even `.inf` is only text.
      if (isAlias(pair.key) || pair.key.anchor) this.read(pair.key);
      const key = this.resolved(pair.key);
      if (!isScalar(key)) throw new BeyondJson(pair.key, "a key can't be a list or a map in JSON");
      if (written.has(key.value)) throw new BeyondJson(pair.key, "map keys must be unique");
      written.add(key.value);
      fields.set(this.keyText(pair), this.read(pair.value));
    }
    return Object.fromEntries(fields);
  }

  private keyText(pair: ParsedPair): string {
    const key = this.resolved(pair.key);
    return isScalar(key) ? String((key.value as string | number | boolean | null) ?? "") : "";
  }

  private resolved(node: ParsedNode): ParsedNode {
    return isAlias(node) ? this.targets.get(node)!.node : node;
  }

  /** Also those of the maps that `<<` merges in. */
  private pairsOf(map: YAMLMap.Parsed): Map<string, ParsedPair> {
    return remember(this.pairs, map, () => {
      const sources = map.items.filter(isMerge).flatMap(({ value }) => {
        const merged = this.resolved(value!);
        return isSeq(merged) ? merged.items.map((item) => this.resolved(item)) : [merged];
      });
      const inherited = sources.toReversed().flatMap((source) => (isMap(source) ? [...this.pairsOf(source)] : []));
      const own = map.items.filter((pair) => !isMerge(pair));
      return new Map([...inherited, ...own.map((pair) => [this.keyText(pair), pair] as const)]);
    });
  }
}

/** `undefined` for an empty document. */
function entryOf({ contents, errors: [error] }: Document.Parsed, text: string): Entry | undefined {
  if (error) {
    const problem = error.message.replace(/^[A-Z](?=[a-z ])/, (it) => it.toLowerCase());
    return { offset: error.pos[0], problem: isFenceAt(text, error.pos[0]) ? IN_FENCE : problem };
  }
  if (!contents || contents.range[0] === contents.range[1]) return undefined;
  try {
    const read = new YamlValue(contents);
    return { value: read.value, start: contents.range[0], locate: (steps, onKey) => read.offsetOf(steps, onKey) };
  } catch (error) {
    if (!(error instanceof BeyondJson)) throw error;
    return { offset: error.node.range[0], problem: error.message };
  }
}

/** Reads by YAML 1.2's core schema, in which a date and `no` are strings. Empty documents are passed over. */
export function* readYaml(text: string): Generator<Entry> {
  const composer = new Composer({ schema: "core", merge: false, resolveKnownTags: false, uniqueKeys: false });
  // The parser doesn't take a lone CR for a line end.
  for (const document of composer.compose(new Parser().parse(text.replace(/\r(?!\n)/g, "\n")))) {
    const entry = entryOf(document, text);
    if (entry) yield entry;
  }
}
