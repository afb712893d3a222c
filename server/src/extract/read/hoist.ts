// Moves a large unnamed type that a component repeats into a component of its own.
import { remember } from "../../model/collections";
import type { Identity } from "../../model/identity";
import { LIMITS } from "../../model/limits";
import { type Node, mayBeAbsent } from "../../model/node";
import { ts } from "../../project/compiler";
import { NO_ANNOTATIONS } from "../sources/annotations";
import { resolve } from "../types/resolve";
import { type Named, type WrittenType, syntax } from "../types/written-type";
import type { Reader } from "./reader";

interface Large {
  /** Where it was first written in place. */
  first: Node & { kind: "noted" };
  identity?: Identity;
}

/** Gives a component to a large instantiation that would otherwise be spelt out several times in one schema. */
export class Hoister {
  private readonly large = new Map<ts.Symbol, Map<string, Large>>();
  private readonly numbers = new Map<object, number>();
  /** By depth. Every use of a type parameter leads to the same argument. */
  private readonly keys = new WeakMap<WrittenType, string[]>();

  constructor(private readonly reader: Reader) {}

  clear(): void {
    this.large.clear();
  }

  within(written: Named, read: () => Node): Node {
    const { reader } = this;
    const known = this.large.get(written.symbol)?.get(this.keyOf(written));
    if (known) {
      const { first } = known;
      const absent = mayBeAbsent(first);
      if (!known.identity) {
        known.identity = reader.recursion.adopt(written.symbol.name, first.node);
        first.node = reader.reference(known.identity, absent);
      }
      return reader.reference(known.identity, absent);
    }
    const before = reader.nodes;
    const node = read();
    if (
      reader.nodes - before < LIMITS.repeatedNodes ||
      node.kind === "ref" ||
      written.args.length === 0 ||
      reader.isWhole
    )
      return node;
    const first = { kind: "noted", node, notes: NO_ANNOTATIONS.notes } as const;
    remember(this.large, written.symbol, () => new Map<string, Large>()).set(this.keyOf(written), { first });
    return first;
  }

  /** Equal only for types that are written alike, down to their aliases. */
  private keyOf(start: WrittenType, depth = 0): string {
    const written = resolve(this.reader.cx, start);
    return (remember(this.keys, written, () => [])[depth] ??= this.spell(written, depth));
  }

  private spell(written: WrittenType, depth: number): string {
    const number = (part: object): string => String(remember(this.numbers, part, () => this.numbers.size));
    const all = (sources: Iterable<WrittenType>): string =>
      `(${Array.from(sources, (each) => this.keyOf(each, depth + 1)).join()})`;
    if (depth > 6) return number(written.kind === "named" ? (written.origin ?? written) : written);
    if (written.kind === "named") return number(written.symbol) + all(written.args);
    if (written.kind === "checked") return number(written.mapped || written.parts ? written : written.type);
    if (written.kind !== "syntax") return number(written);
    const { node, env } = written;
    if (ts.isUnionTypeNode(node)) return all(node.types.map((member) => syntax(member, env)));
    return ts.isLiteralTypeNode(node) || ts.isToken(node)
      ? `'${JSON.stringify(node.getText())}`
      : number(node) + all(env.types.values());
  }
}
