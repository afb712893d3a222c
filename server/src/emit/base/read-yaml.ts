import { type ParsedNode, type Scalar as Syntax, type YAMLMap, isAlias, isMap, isSeq, parseDocument } from "yaml";
import type { Extent } from "../../model/text";
import { Numeral } from "../text/data";
import { type BaseProblem, type Mapping, type Node, type Reading, type Scalar, addEntry, entriesIn } from "./tree";

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/i;

export function readYaml(text: string): Reading {
  // The parser's own search for repeated keys takes quadratic time, and holds `200` and `"200"` to differ.
  const { contents, errors } = parseDocument(text, { intAsBigInt: true, uniqueKeys: false, prettyErrors: false });
  // Later errors mostly follow from the first.
  const problems = errors.slice(0, 1).map(({ code, message, pos: [start, end] }) => ({
    message: code === "MULTIPLE_DOCS" ? "A base file holds one document." : `This isn't valid YAML: ${message}.`,
    extent: { start: Math.min(start, text.length), end: Math.min(end, text.length) },
  }));
  const isEmpty = !contents || contents.range[0] === contents.range[1];
  return { root: isEmpty ? undefined : new YamlReader(problems).read(contents), problems };
}

class YamlReader {
  /** An anchor has no node while its own value is being read. */
  private readonly anchors = new Map<string, Node | undefined>();

  constructor(private readonly problems: BaseProblem[]) {}

  read(syntax: ParsedNode): Node {
    const extent = extentOf(syntax);
    if (isAlias(syntax)) return this.resolve(syntax.source, extent);
    if (syntax.anchor) this.anchors.set(syntax.anchor, undefined);
    let node: Node;
    if (isMap(syntax)) node = this.mapping(syntax);
    else if (isSeq(syntax)) node = { kind: "list", extent, items: syntax.items.map((item) => this.read(item)) };
    else node = { kind: "scalar", extent, value: this.scalar(syntax) };
    if (syntax.anchor) this.anchors.set(syntax.anchor, node);
    return node;
  }

  private resolve(anchor: string, extent: Extent): Node {
    const node = this.anchors.get(anchor);
    if (node) {
      (node.aliases ??= []).push(extent);
      return node;
    }
    const cause = this.anchors.has(anchor) ? "lies within its own anchor" : "has no anchor before it";
    this.problems.push({ message: `The alias *${anchor} ${cause}.`, extent });
    return { kind: "scalar", extent, value: null };
  }

  private mapping(syntax: YAMLMap.Parsed): Mapping {
    const mapping: Mapping = { kind: "mapping", extent: extentOf(syntax), flow: !!syntax.flow, entries: new Map() };
    for (const pair of syntax.items) {
      const key = extentOf(pair.key);
      const name = this.keyText(pair.key);
      const value: Node = pair.value
        ? this.read(pair.value)
        : { kind: "scalar", extent: { start: key.end, end: key.end }, value: null };
      if (name === "<<" && "type" in pair.key && pair.key.type === "PLAIN") inherit(mapping, value);
      else {
        const alias = pair.value && isAlias(pair.value) ? extentOf(pair.value) : undefined;
        addEntry(mapping, name, { key, value, alias }, this.problems);
      }
    }
    return mapping;
  }

  /** In OpenAPI a key is always text, so `1.0` and `1` are two keys. */
  private keyText(syntax: ParsedNode): string {
    const node = this.read(syntax);
    if (node.kind !== "scalar") this.problems.push({ message: "A key has to be text.", extent: extentOf(syntax) });
    else if (isAlias(syntax)) return node.value instanceof Numeral ? node.value.text : String(node.value);
    return "source" in syntax ? syntax.source : "";
  }

  private scalar(syntax: Syntax.Parsed): Scalar["value"] {
    const { value, source } = syntax;
    if (value === null || typeof value === "boolean") return value;
    if (typeof value !== "number" && typeof value !== "bigint") return source;
    if (JSON_NUMBER.test(source)) return new Numeral(source);
    if (typeof value === "bigint" || Number.isFinite(value)) return new Numeral(String(value));
    this.problems.push({ message: `OpenAPI and JSON Schema have no number ${source}.`, extent: extentOf(syntax) });
    return null;
  }
}

/** YAML's merge key: a mapping's own entries win, then the earlier source. */
function inherit(mapping: Mapping, sources: Node): void {
  for (const source of sources.kind === "list" ? sources.items : [sources]) {
    for (const [key, entry] of entriesIn(source)) {
      if (!mapping.entries.has(key)) mapping.entries.set(key, { ...entry, inherited: true });
    }
  }
}

function extentOf({ range: [start, end] }: ParsedNode): Extent {
  return { start, end };
}
