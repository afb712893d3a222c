import { pascalCase } from "change-case";
import { MultiMap } from "../../model/collections";
import type { Identity } from "../../model/identity";
import { LIMITS } from "../../model/limits";
import { type Node, mayBeAbsent } from "../../model/node";
import { ts } from "../../project/compiler";
import { parametersOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { isComputed } from "../types/json-traits";
import { envOf, typeOf } from "../types/resolve";
import { differInTags } from "../types/spellings";
import type { Checked, Named } from "../types/written-type";
import type { Reader } from "./reader";
import { TooComplex } from "./too-complex";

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
  /** How often, on the way here, the generic has passed itself an argument that grew. */
  growth: number;
  /** Set once it turns out to hold itself. */
  identity?: Identity;
}

/** A generic that nests in itself this often with new arguments gets a component, which bounds its growth. */
const MAX_REPEATS = 8;

/** How often a generic is followed into itself with nothing in between. */
const MAX_NESTED = 4;

/** The checker may keep two objects for one instantiation, where an alias stands for it. */
function isSame(cx: Context, a: Named | Checked, b: Named | Checked): boolean {
  if (typeOf(cx, a) === typeOf(cx, b)) return true;
  if (a.kind !== "named" || b.kind !== "named" || a.args.length !== b.args.length) return false;
  return a.args.every((argument, index) => typeOf(cx, argument) === typeOf(cx, b.args[index]!));
}

/** Whether a union, a tuple or a string is an earlier one with something added. */
function extendsOn(cx: Context, type: ts.Type, earlier: ts.Type): boolean {
  if (type.isStringLiteral() && earlier.isStringLiteral())
    return type !== earlier && type.value.includes(earlier.value);
  const partsOf = (whole: ts.Type): readonly ts.Type[] =>
    cx.checker.isTupleType(whole) ? cx.checker.getTypeArguments(whole as ts.TypeReference) : membersOf(cx, whole);
  const [now, before] = [partsOf(type), partsOf(earlier)];
  return now.length > before.length && before.every((part) => now.includes(part));
}

/** Finds the types that hold themselves while they are written in place, and gives each a component. */
export class RecursionTracker {
  /** The types that have no name, and need a component all the same. */
  readonly ownedComponents: { identity: Identity; node: Node }[] = [];
  private readonly stack: Frame[] = [];
  private readonly settled = new MultiMap<ts.Symbol | ts.Type, { written: Named | Checked; reference: Node }>();
  private readonly recursive = new Set<ts.Symbol | undefined>();
  private readonly suffixes = new Map<string, number>();
  private accumulated = 0;

  constructor(private readonly reader: Reader) {}

  /** Drops what an abandoned read left behind. */
  clear(): void {
    this.settled.clear();
  }

  /** Whether reading `written` now would only lead back to it, with no field or item in between. */
  isGoingRound(written: Named): boolean {
    const { cx, level } = this.reader;
    const same = this.stack.filter(
      (frame) =>
        frame.symbol === written.symbol &&
        frame.level === level &&
        (written.args.length === 0 || typeOf(cx, frame.written) === typeOf(cx, written)),
    );
    // `Exclude<Exclude<T, null>, null>` is one type twice over, and comes to an end.
    const isWrittenOut = written.args.length > 0 && written.origin?.kind === "syntax";
    return same.length > (isWrittenOut ? MAX_NESTED : 0);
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
    // To the checker, `Tree<Email[]>` is `Tree<string[]>`.
    const isAlike = (other: { written: Named | Checked }): boolean =>
      isPlain || !differInTags(cx, other.written, written);
    const earlier =
      siblings.find((frame) => isPlain || (isSame(cx, frame.written, written) && isAlike(frame))) ??
      (type && stack.find((frame) => frame.type === type && (frame.level === level || isAlike(frame))));
    if (earlier) return earlier.level === level ? read() : this.recur(earlier);
    const known = opened ? undefined : [...this.settled.get(type ?? symbol!)].find(isAlike);
    if (known) return known.reference;
    const growing = siblings.length >= MAX_REPEATS && this.ownIdentity(written);
    if (growing) return this.reference(written, growing);

    const frame: Frame = {
      written,
      symbol,
      type,
      level,
      whole: reader.isWhole,
      hint: symbol?.name ?? reader.fieldName,
      growth: this.growthOf(written, siblings.at(-1)),
    };
    const node = this.inside(frame, read);
    const { identity } = frame;
    if (!identity || identity === reader.owner || (opened && !identity.owner)) return node;
    if (identity.owner) this.ownedComponents.push({ identity, node });
    const reference = reader.reference(identity, mayBeAbsent(node));
    this.settled.add(isPlain ? symbol : typeOf(cx, written), { written, reference });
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
      growth: 0,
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

  /** A generic that keeps a list of where it has been makes a type for every path, and there may be millions. */
  private growthOf(written: Named | Checked, outer: Frame | undefined): number {
    if (written.kind !== "named" || outer?.written.kind !== "named") return 0;
    const { cx } = this.reader;
    const before = [...envOf(cx, outer.written).types.values()];
    const grew = written.args.some((argument, index) =>
      extendsOn(cx, typeOf(cx, argument), typeOf(cx, before[index]!)),
    );
    if (!grew) return outer.growth;
    const { depth, objects } = LIMITS.accumulation;
    const isObject = (): boolean => membersOf(cx, typeOf(cx, written)).some(({ flags }) => flags & ts.TypeFlags.Object);
    if (outer.growth >= depth && isObject() && ++this.accumulated > objects)
      throw new TooComplex(
        `\`${written.symbol.name}\` passes itself an ever larger argument, and so makes a new type for every path.`,
      );
    return outer.growth + 1;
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
