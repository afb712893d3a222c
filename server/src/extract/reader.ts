import { groupBy } from "../model/collections";
import { type Identity, depthOf, idOf, partsOf, unionsIn } from "../model/identity";
import { LIMITS } from "../model/limits";
import type { Fault, Node } from "../model/node";
import type { Span } from "../model/text";
import { ts } from "../project/compiler";
import type { Context } from "./context";
import { isLibraryNode, originOf } from "./declarations";
import { NO_DOC } from "./docs";
import { evaluate } from "./evaluate";
import { HINT_DEPTH, membersOf } from "./fit";
import { Frames } from "./frames";
import { identityOf } from "./identities";
import { readChecked } from "./read-checked";
import { readNamed } from "./read-named";
import { readSyntax } from "./read-syntax";
import { Repeats } from "./repeats";
import { typeOf } from "./resolve";
import { type Open, annotate, below, openingFor, wider } from "./shape";
import { type Named, type Source, checked } from "./source";
import type { Doc } from "./tags";

class TooComplex extends Error {}

function writtenAs(source: Source | undefined): ts.Node | undefined {
  if (source?.kind === "syntax") return source.node;
  return source?.kind === "named" && source.origin?.kind === "syntax" ? source.origin.node : undefined;
}

/** Whether one of its unions adds members to one of the owner's. There may be exponentially many such. */
function widens(identity: Identity, owner: Identity): boolean {
  return unionsIn(owner).some((own) =>
    unionsIn(identity).some(
      ({ args }) => args.length > own.args.length && own.args.every((each) => args.map(idOf).includes(idOf(each))),
    ),
  );
}

/** Turns sources into the nodes of one component. It keeps track of where it is, and of the limits. */
export class Reader {
  readonly frames = new Frames(this);
  readonly repeats = new Repeats(this);
  /** How many fields, items and entries lie between here and the component. */
  level = 0;
  /** Nothing but aliases lies between here and the component. */
  isWhole = true;
  /** Of the innermost field. */
  fieldName = "";
  /** How many sources have been read. */
  nodes = 0;
  /** The component has methods. */
  behaves = false;
  /** The component's own fields that are written in place. */
  openFields: readonly string[] = [];
  private steps = 0;
  private guarded = false;

  constructor(
    readonly cx: Context,
    readonly owner: Identity,
    /** The nearest source that can be pointed at. */
    public place: ts.Node,
    /** An instantiation with a union of named arguments has a component. */
    private readonly sharesUnions = true,
  ) {}

  get span(): Span {
    return this.cx.spanOf(this.place);
  }

  /** Whether a problem at `node` is better shown there than at the present place. */
  canPointAt(node: ts.Node): boolean {
    const origin = originOf(node);
    return origin === "user" || (origin !== "compiler" && isLibraryNode(this.place));
  }

  at<Result>(node: ts.Node | undefined, read: () => Result): Result {
    const { place } = this;
    this.moveTo(node);
    const result = read();
    this.place = place;
    return result;
  }

  /** Reads what the present type is defined as. */
  read(start: Source, open: Open = "no"): Node {
    if (++this.nodes > LIMITS.nodes) throw new TooComplex(`Its schema has more than ${LIMITS.nodes} parts.`);
    const { place } = this;
    const source = evaluate(this.cx, start);
    this.moveTo(writtenAs(start));
    if (source !== start) this.moveTo(writtenAs(source));
    this.steps += 1;
    const node = this.dispatch(source, open);
    this.steps -= 1;
    this.place = place;
    return node;
  }

  /** Reads a member of a union or an intersection. */
  member(source: Source, open: Open = "no"): Node {
    const { isWhole } = this;
    this.isWhole = false;
    const node = this.read(source, open);
    this.isWhole = isWhole;
    return node;
  }

  /** Reads the type of a field, an item, a key or an entry. */
  child(source: Source, open: Open = "no", doc: Doc = NO_DOC): Node {
    if (this.level >= LIMITS.nesting)
      throw new TooComplex(`It nests unnamed types more than ${LIMITS.nesting} levels deep, or without end.`);
    const { isWhole, steps } = this;
    this.level += 1;
    this.isWhole = false;
    this.steps = 0;
    const node = this.documented(source, doc, below(open));
    this.level -= 1;
    this.isWhole = isWhole;
    this.steps = steps;
    return node;
  }

  /** Reads a type with the tags of the field or the alias that stands for it. */
  documented(source: Source, doc: Doc, open: Open): Node {
    if (doc === NO_DOC) return this.read(source, open);
    if (doc.hidden) return { kind: "hidden" };
    if (doc.notes.asType) return this.replaced(source, doc);
    const opening = wider(doc.inline ? "members" : open, openingFor(doc.shape));
    const { isWhole } = this;
    // With constraints of its own, the type is no longer the one that recurs inside it.
    this.isWhole &&=
      opening === "no" &&
      !doc.notes.nullable &&
      doc.notes.tags.every(({ keyword }) => /^(title|description|example|deprecated)$/.test(keyword));
    const node = this.read(source, opening);
    this.isWhole = isWhole;
    return annotate(node, doc);
  }

  union(members: readonly Source[], open: Open): Node {
    if (members.length > LIMITS.unionMembers)
      throw new TooComplex(`It holds a union of more than ${LIMITS.unionMembers} members.`);
    return members.length === 0
      ? { kind: "never" }
      : { kind: "union", members: members.map((member) => this.member(member, below(open))), span: this.span };
  }

  /** `undefined` where the type has to be written in place. */
  identityOf(source: Named): Identity | undefined {
    const identity = identityOf(this.cx, source, this.sharesUnions);
    return identity && identity.args.length > 0 && widens(identity, this.owner) ? undefined : identity;
  }

  reference(identity: Identity, absent: boolean | undefined): Node {
    if (this.grows(identity)) {
      return this.fault(
        "too-complex",
        `\`${identity.path.join(".")}\` uses itself with ever longer type arguments, so it would need endlessly many components.`,
      );
    }
    return absent ? { kind: "ref", identity, span: this.span, absent } : { kind: "ref", identity, span: this.span };
  }

  fault(code: Fault["code"], message: string): Fault {
    return { kind: "fault", code, message, span: this.span };
  }

  /** Reads a field. One that is past a limit costs the component that field alone. */
  field(name: string, read: () => Node): Node {
    const { fieldName, guarded } = this;
    this.fieldName = name;
    this.guarded = true;
    const node = guarded ? read() : this.withinLimits(name, read);
    this.fieldName = fieldName;
    this.guarded = guarded;
    return node;
  }

  withinLimits(name: string, read: () => Node): Node {
    const { level, isWhole, steps, place, nodes } = this;
    const { height } = this.frames;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TooComplex || error instanceof RangeError)) throw error;
      // The other fields get their turn, but not endlessly many such turns.
      Object.assign(this, { level, isWhole, steps, place, nodes: Math.min(this.nodes, nodes + LIMITS.nodes / 8) });
      this.frames.unwind(height);
      this.repeats.clear();
      const cause = error instanceof TooComplex ? error.message : "It nests too deeply for the compiler.";
      return this.fault("too-complex", `\`${name}\` is too complex for a schema. ${cause}`);
    }
  }

  private moveTo(node: ts.Node | undefined): void {
    if (node && this.canPointAt(node)) this.place = node;
  }

  private dispatch(source: Source, open: Open): Node {
    switch (source.kind) {
      case "unresolved":
        return source.fault;
      case "syntax":
        return readSyntax(this, source, open);
      case "tagged":
        return this.documented(source.source, source.doc, open);
      case "union":
        return this.union(source.members, open);
      case "all":
        return { kind: "all", members: source.members.map((member) => this.member(member, below(open))) };
      case "checked":
        return readChecked(this, source, open);
      case "named": {
        const bare = (): Node => readChecked(this, { ...checked(typeOf(this.cx, source), source), bare: true }, open);
        return this.frames.isGoingRound(source)
          ? bare()
          : readNamed(this, source, open, this.steps > 2 * HINT_DEPTH ? bare : undefined);
      }
    }
  }

  /** `@asType` replaces the values, and keeps whether there may be none. */
  private replaced(source: Source, doc: Doc): Node {
    const members = membersOf(this.cx, typeOf(this.cx, source));
    const has = (flags: ts.TypeFlags): boolean => members.some((member) => member.flags & flags);
    const notes = has(ts.TypeFlags.Null) ? { ...doc.notes, nullable: true as const } : doc.notes;
    const node: Node = has(ts.TypeFlags.Undefined) ? { kind: "undefined" } : { kind: "any" };
    return { kind: "noted", node, notes };
  }

  private grows(identity: Identity): boolean {
    if (identity.args.length === 0) return false;
    const [own, depth] = [depthOf(this.owner), depthOf(identity)];
    if (own < LIMITS.growth.repeating || depth <= own) return false;
    const generics = groupBy(
      partsOf(identity).filter(({ args }) => args.length > 0),
      ({ file, path }) => `${file}#${path.join(".")}`,
    );
    return depth > LIMITS.growth.any || [...generics.values()].some(({ length }) => length >= LIMITS.growth.repeating);
  }
}
