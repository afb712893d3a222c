import { UsageError } from "../../model/diagnostic";
import type { Extent } from "../../model/text";
import type { Data, Numeral } from "../text/data";

export interface BaseProblem {
  message: string;
  extent: Extent;
}

/** A value in a JSON or YAML file. A YAML alias is the very node that it names, so nodes can be shared. */
export type Node = Mapping | List | Scalar;

interface Written {
  extent: Extent;
  /** The places that repeat this node. */
  aliases?: Extent[];
}

export interface Mapping extends Written {
  kind: "mapping";
  /** In braces, as opposed to YAML's indented form. */
  flow: boolean;
  entries: Map<string, Entry>;
}

export interface List extends Written {
  kind: "list";
  items: Node[];
}

export interface Scalar extends Written {
  kind: "scalar";
  value: null | boolean | string | Numeral;
}

export interface Entry {
  key: Extent;
  value: Node;
  /** Where the value stands in this entry, if that is an alias. */
  alias?: Extent;
  /** It came in through YAML's `<<`, and is written elsewhere. */
  inherited?: boolean;
}

/** What could be read of a file. An empty file has no root. */
export interface Reading {
  root?: Node;
  problems: BaseProblem[];
}

export function addEntry(mapping: Mapping, key: string, entry: Entry, problems: BaseProblem[]): void {
  if (mapping.entries.get(key)?.inherited || !mapping.entries.has(key)) mapping.entries.set(key, entry);
  else problems.push({ message: `The key ${JSON.stringify(key)} appears twice here.`, extent: entry.key });
}

export function entriesIn(node: Node | undefined): ReadonlyMap<string, Entry> {
  return node?.kind === "mapping" ? node.entries : new Map();
}

export function nodeAt(root: Node | undefined, path: readonly string[]): Node | undefined {
  return path.reduce((node, key) => entriesIn(node).get(key)?.value, root);
}

export function isNull(node: Node): boolean {
  return node.kind === "scalar" && node.value === null;
}

/** Aliases of aliases can make a few lines stand for more values than memory holds. */
const MAX_VALUES = 2_000_000;

/** The value that a node stands for, with its aliases expanded. */
export function dataOf(root: Node): Data {
  let values = 0;
  const convert = (node: Node): Data => {
    if (++values > MAX_VALUES) throw new UsageError("The base file is too large once its aliases are expanded.");
    if (node.kind === "scalar") return node.value;
    if (node.kind === "list") return node.items.map(convert);
    return new Map(Array.from(node.entries, ([key, { value }]) => [key, convert(value)]));
  };
  return convert(root);
}
