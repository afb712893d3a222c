import { remember } from "../model/collections";
import type { Identity } from "../model/identity";
import { LIMITS } from "../model/limits";
import { type Node, mayBeAbsent } from "../model/node";
import { ts } from "../project/compiler";
import { NO_DOC } from "./docs";
import type { Reader } from "./reader";
import { resolve } from "./resolve";
import { type Named, type Source, syntax } from "./source";

interface Large {
  /** Where it was first written in place. */
  first: Node & { kind: "noted" };
  identity?: Identity;
}

/** Gives a component to a large instantiation that would otherwise be spelt out several times in one schema. */
export class Repeats {
  private readonly large = new Map<ts.Symbol, Map<string, Large>>();
  private readonly numbers = new Map<object, number>();

  constructor(private readonly reader: Reader) {}

  clear(): void {
    this.large.clear();
  }

  within(source: Named, read: () => Node): Node {
    const { reader } = this;
    const known = this.large.get(source.symbol)?.get(this.keyOf(source));
    if (known) {
      const { first } = known;
      const absent = mayBeAbsent(first);
      if (!known.identity) {
        known.identity = reader.frames.adopt(source.symbol.name, first.node);
        first.node = reader.reference(known.identity, absent);
      }
      return reader.reference(known.identity, absent);
    }
    const before = reader.nodes;
    const node = read();
    if (
      reader.nodes - before < LIMITS.repeatedNodes ||
      node.kind === "ref" ||
      source.args.length === 0 ||
      reader.isWhole
    )
      return node;
    const first = { kind: "noted", node, notes: NO_DOC.notes } as const;
    remember(this.large, source.symbol, () => new Map<string, Large>()).set(this.keyOf(source), { first });
    return first;
  }

  /** Equal only for sources that are written alike, down to their aliases. */
  private keyOf(start: Source, depth = 0): string {
    const number = (part: object): string => String(remember(this.numbers, part, () => this.numbers.size));
    const all = (sources: Iterable<Source>): string =>
      `(${Array.from(sources, (each) => this.keyOf(each, depth + 1)).join()})`;
    const source = resolve(this.reader.cx, start);
    if (depth > 6) return number(source.kind === "named" ? (source.origin ?? source) : source);
    if (source.kind === "named") return number(source.symbol) + all(source.args);
    if (source.kind === "checked") return number(source.mapped || source.parts ? source : source.type);
    if (source.kind !== "syntax") return number(source);
    const { node, env } = source;
    if (ts.isUnionTypeNode(node)) return all(node.types.map((member) => syntax(member, env)));
    return ts.isLiteralTypeNode(node) || ts.isToken(node)
      ? `'${JSON.stringify(node.getText())}`
      : number(node) + all(env.types.values());
  }
}
