import { pascalCase } from "change-case";
import type { Identity } from "../../model/identity";
import { type Node, mayBeAbsent } from "../../model/node";
import { ts } from "../../project/compiler";
import { parametersOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { isComputed } from "../types/json-traits";
import { typeOf } from "../types/resolve";
import type { Checked, Named } from "../types/written-type";
import type { Reader } from "./reader";

/** A type that is being written in place. */
interface Frame {
  written: Named | Checked;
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
export class RecursionTracker {
  /** The types that have no name, and need a component all the same. */
  readonly ownedComponents: { identity: Identity; node: Node }[] = [];
  private readonly stack: Frame[] = [];
  private readonly settled = new Map<ts.Symbol | ts.Type, Node>();
  private readonly recursive = new Set<ts.Symbol | undefined>();
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly reader: Reader) {}

  /** Drops what an abandoned read left behind. */
  clear(): void {
    this.settled.clear();
  }

  /** Whether reading `written` now would only lead back to it, with no field or item in between. */
  isGoingRound(written: Named): boolean {
    const { cx, level } = this.reader;
    return this.stack.some(
      (frame) =>
        frame.symbol === written.symbol &&
        frame.level === level &&
        (written.args.length === 0 || typeOf(cx, frame.written) === typeOf(cx, written)),
    );
  }

  /** With `opened`, the caller needs the structure even of a type that has a component. With `bySyntax`, the checker is asked only once the same generic comes round again. */
  within(written: Named | Checked, opened: boolean, read: () => Node, bySyntax = false): Node {
    const { reader, stack } = this;
    const { cx, level } = reader;
    const symbol = written.kind === "named" ? written.symbol : undefined;
    const isPlain = !!symbol && parametersOf(symbol).length === 0;
    const siblings = symbol ? stack.filter((frame) => frame.symbol === symbol) : [];
    const needsType =
      !symbol ||
      (!isPlain && (siblings.length > 0 || this.recursive.has(symbol) || (!bySyntax && isComputed(cx, symbol))));
    const type = needsType ? typeOf(cx, written) : undefined;
    const earlier =
      siblings.find((frame) => isPlain || isSame(cx, frame.written, written)) ??
      (type && stack.find((frame) => frame.type === type));
    if (earlier) return earlier.level === level ? read() : this.recur(earlier);
    const known = opened ? undefined : this.settled.get(type ?? symbol!);
    if (known) return known;
    const growing = siblings.length >= MAX_REPEATS && this.ownIdentity(written);
    if (growing) return this.reference(written, growing);

    const frame: Frame = {
      written,
      symbol,
      type,
      level,
      whole: reader.isWhole,
      hint: symbol?.name ?? reader.fieldName,
    };
    const node = this.inside(frame, read);
    const { identity } = frame;
    if (!identity || identity === reader.owner || (opened && !identity.owner)) return node;
    if (identity.owner) this.ownedComponents.push({ identity, node });
    const reference = reader.reference(identity, mayBeAbsent(node));
    this.settled.set(isPlain ? symbol : typeOf(cx, written), reference);
    return opened ? node : reference;
  }

  /** The component's own type, which may well hold itself. */
  own(written: Named, read: () => Node): Node {
    const type = isComputed(this.reader.cx, written.symbol) ? typeOf(this.reader.cx, written) : undefined;
    const frame = {
      written,
      symbol: written.symbol,
      type,
      level: 0,
      whole: true,
      hint: "",
      identity: this.reader.owner,
    };
    return this.inside(frame, read);
  }

  /** Makes a component of what has been read already. */
  adopt(hint: string, node: Node): Identity {
    const identity = this.ownedIdentity(hint);
    this.ownedComponents.push({ identity, node });
    return identity;
  }

  private inside(frame: Frame, read: () => Node): Node {
    this.stack.push(frame);
    try {
      return read();
    } finally {
      this.stack.pop();
    }
  }

  private recur(frame: Frame): Node {
    frame.identity ??= frame.whole
      ? this.reader.owner
      : (this.ownIdentity(frame.written) ?? this.ownedIdentity(frame.hint));
    this.recursive.add(frame.symbol);
    // The other instantiations in the cycle get components too, or each would be spelt out along every path to it.
    for (const inner of this.stack.slice(this.stack.indexOf(frame) + 1)) {
      if (inner.symbol === frame.symbol) inner.identity ??= this.ownIdentity(inner.written);
    }
    return this.reference(frame.written, frame.identity);
  }

  private reference(written: Named | Checked, identity: Identity): Node {
    const { cx } = this.reader;
    return this.reader.reference(
      identity,
      membersOf(cx, typeOf(cx, written)).some(({ flags }) => flags & ts.TypeFlags.Undefined),
    );
  }

  private ownIdentity(written: Named | Checked): Identity | undefined {
    return written.kind === "named" ? this.reader.identityOf(written) : undefined;
  }

  private ownedIdentity(hint: string): Identity {
    const { owner } = this.reader;
    const stem = pascalCase(hint) || "Item";
    const count = (this.suffixes.get(stem) ?? 0) + 1;
    this.suffixes.set(stem, count);
    const suffix = count === 1 ? stem : `${stem}_${count}`;
    return { ...owner, id: `${owner.id}~${suffix}`, path: [...owner.path, suffix], args: [], owner };
  }
}
