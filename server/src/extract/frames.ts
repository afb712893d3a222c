import { pascalCase } from "change-case";
import type { Identity } from "../model/identity";
import { type Node, mayBeAbsent } from "../model/node";
import { ts } from "../project/compiler";
import type { Context } from "./context";
import { parametersOf } from "./declarations";
import { membersOf } from "./fit";
import { isComputed } from "./nature";
import type { Reader } from "./reader";
import { typeOf } from "./resolve";
import type { Checked, Named } from "./source";

/** A type that is being written in place. */
interface Frame {
  source: Named | Checked;
  symbol?: ts.Symbol;
  /** Known only where it took the checker to tell it from another. */
  type?: ts.Type;
  level: number;
  /** It is all of the component being read. */
  whole: boolean;
  /** What to call it if it has no name of its own. */
  hint: string;
  /** Set once it turns out to hold itself. */
  identity?: Identity;
}

/** A generic that nests in itself this often with new arguments gets a component, which bounds its growth. */
const MAX_REPEATS = 8;

/** The checker may keep two objects for one instantiation, where an alias stands for it. */
function isSame(cx: Context, a: Named | Checked, b: Named | Checked): boolean {
  if (typeOf(cx, a) === typeOf(cx, b)) return true;
  if (a.kind !== "named" || b.kind !== "named" || a.args.length !== b.args.length) return false;
  return a.args.every((argument, index) => typeOf(cx, argument) === typeOf(cx, b.args[index]!));
}

/** Finds the types that hold themselves while they are written in place, and gives each a component. */
export class Frames {
  /** The types that have no name, and need a component all the same. */
  readonly satellites: { identity: Identity; node: Node }[] = [];
  private readonly stack: Frame[] = [];
  private readonly settled = new Map<ts.Symbol | ts.Type, Node>();
  private readonly recursive = new Set<ts.Symbol | undefined>();
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly reader: Reader) {}

  get height(): number {
    return this.stack.length;
  }

  /** Drops what an abandoned read left behind. */
  unwind(height: number): void {
    this.stack.length = height;
    this.settled.clear();
  }

  /** Whether reading `source` now would only lead back to it, with no field or item in between. */
  isGoingRound(source: Named): boolean {
    const { cx, level } = this.reader;
    return this.stack.some(
      (frame) =>
        frame.symbol === source.symbol &&
        frame.level === level &&
        (source.args.length === 0 || typeOf(cx, frame.source) === typeOf(cx, source)),
    );
  }

  /** With `opened`, the caller needs the structure even of a type that has a component. With `bySyntax`, the checker is asked only once the same generic comes round again. */
  within(source: Named | Checked, opened: boolean, read: () => Node, bySyntax = false): Node {
    const { reader, stack } = this;
    const { cx, level } = reader;
    const symbol = source.kind === "named" ? source.symbol : undefined;
    const isPlain = !!symbol && parametersOf(symbol).length === 0;
    const siblings = symbol ? stack.filter((frame) => frame.symbol === symbol) : [];
    const needsType =
      !symbol ||
      (!isPlain && (siblings.length > 0 || this.recursive.has(symbol) || (!bySyntax && isComputed(cx, symbol))));
    const type = needsType ? typeOf(cx, source) : undefined;
    const earlier =
      siblings.find((frame) => isPlain || isSame(cx, frame.source, source)) ??
      (type && stack.find((frame) => frame.type === type));
    if (earlier) return earlier.level === level ? read() : this.recur(earlier);
    const known = opened ? undefined : this.settled.get(type ?? symbol!);
    if (known) return known;
    const growing = siblings.length >= MAX_REPEATS && this.ownIdentity(source);
    if (growing) return this.reference(source, growing);

    const frame: Frame = { source, symbol, type, level, whole: reader.isWhole, hint: symbol?.name ?? reader.fieldName };
    stack.push(frame);
    const node = read();
    stack.pop();
    const { identity } = frame;
    if (!identity || identity === reader.owner || (opened && !identity.owner)) return node;
    if (identity.owner) this.satellites.push({ identity, node });
    const reference = reader.reference(identity, mayBeAbsent(node));
    this.settled.set(isPlain ? symbol : typeOf(cx, source), reference);
    return opened ? node : reference;
  }

  /** The component's own type, which may well hold itself. */
  own(source: Named, read: () => Node): Node {
    const type = isComputed(this.reader.cx, source.symbol) ? typeOf(this.reader.cx, source) : undefined;
    this.stack.push({
      source,
      symbol: source.symbol,
      type,
      level: 0,
      whole: true,
      hint: "",
      identity: this.reader.owner,
    });
    return read();
  }

  /** Makes a component of what has been read already. */
  adopt(hint: string, node: Node): Identity {
    const identity = this.satellite(hint);
    this.satellites.push({ identity, node });
    return identity;
  }

  private recur(frame: Frame): Node {
    frame.identity ??= frame.whole ? this.reader.owner : (this.ownIdentity(frame.source) ?? this.satellite(frame.hint));
    this.recursive.add(frame.symbol);
    // The other instantiations in the cycle get components too, or each would be spelt out along every path to it.
    for (const inner of this.stack.slice(this.stack.indexOf(frame) + 1)) {
      if (inner.symbol === frame.symbol) inner.identity ??= this.ownIdentity(inner.source);
    }
    return this.reference(frame.source, frame.identity);
  }

  private reference(source: Named | Checked, identity: Identity): Node {
    const { cx } = this.reader;
    return this.reader.reference(
      identity,
      membersOf(cx, typeOf(cx, source)).some(({ flags }) => flags & ts.TypeFlags.Undefined),
    );
  }

  private ownIdentity(source: Named | Checked): Identity | undefined {
    return source.kind === "named" ? this.reader.identityOf(source) : undefined;
  }

  private satellite(hint: string): Identity {
    const { owner } = this.reader;
    const stem = pascalCase(hint) || "Item";
    const count = (this.suffixes.get(stem) ?? 0) + 1;
    this.suffixes.set(stem, count);
    const suffix = count === 1 ? stem : `${stem}_${count}`;
    return { ...owner, id: `${owner.id}~${suffix}`, path: [...owner.path, suffix], args: [], owner };
  }
}
