import { groupBy, isOneOf } from "../../model/collections";
import type { NameInfo } from "../../model/name-info";
import { type Identity, depthOf, idOf, isUnion, localId, partsOf, unionsIn } from "../../model/identity";
import { LIMITS } from "../../model/limits";
import type { Fault, Node } from "../../model/node";
import type { Span } from "../../model/text";
import { ts } from "../../project/compiler";
import { resetInstantiationCount } from "../../project/internals";
import { isLibraryNode, originOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { type Annotations, NO_ANNOTATIONS } from "../sources/annotations";
import { evaluate } from "../types/evaluate";
import { identityOf } from "../types/identities";
import { argumentFor, mayBeInferred, typeOf } from "../types/resolve";
import { HINT_DEPTH, type Named, type WrittenType, checked } from "../types/written-type";
import { type Open, applyAnnotations, below, openingFor, wider } from "./apply-annotations";
import { Hoister } from "./hoist";
import { readChecked } from "./read-checked";
import { readDerivedSyntax } from "./read-derived";
import { readNamed } from "./read-named";
import { readKeyword, readSyntax } from "./read-syntax";
import { RecursionTracker } from "./recursion";
import { TooComplex } from "./too-complex";

function writtenAs(written: WrittenType | undefined): ts.Node | undefined {
  if (written?.kind === "syntax") return written.node;
  return written?.kind === "named" && written.origin?.kind === "syntax" ? written.origin.node : undefined;
}

/** Whether one of its unions adds members to an argument of the owner. There may be exponentially many such. */
function widens(identity: Identity, owner: Identity): boolean {
  const isSameGeneric = identity.file === owner.file && localId(identity) === localId(owner);
  const singles = isSameGeneric
    ? owner.args.filter((argument) => !isUnion(argument)).map((argument) => [argument])
    : [];
  return [...unionsIn(owner).map(({ args }) => args), ...singles].some((own) =>
    unionsIn(identity).some(
      ({ id, args }) =>
        args.length > own.length &&
        own.every((each) => args.map(idOf).includes(idOf(each))) &&
        (own.length > 1 || !owner.args.map(idOf).includes(id)),
    ),
  );
}

/** Where in a component the reader is. */
interface Cursor {
  /** The nearest syntax that a diagnostic can point at. */
  place: ts.Node;
  /** How many fields, items and entries lie between here and the component. */
  level: number;
  /** Nothing but aliases lies between here and the component. */
  isWhole: boolean;
  /** How many aliases and members have been followed at this level. */
  steps: number;
  /** Of the innermost field, if there is one. */
  fieldName: string | undefined;
}

/** Turns written types into the nodes of one component. It keeps track of where it is, and of the limits. */
export class Reader {
  readonly recursion = new RecursionTracker(this);
  readonly hoister = new Hoister(this);
  /** How many written types have been read. */
  nodes = 0;
  hasMethods = false;
  /** See `NameInfo`. */
  constant: NameInfo["constant"];
  /** The component's own fields that are written in place. */
  openFields: readonly string[] = [];
  private cursor: Cursor;
  private hasGivenUp = false;

  constructor(
    readonly cx: Context,
    readonly owner: Identity,
    place: ts.Node,
    /** An instantiation with a union of named arguments has a component. Without it, sources read no type either. */
    private readonly sharesUnions = true,
  ) {
    this.cursor = { place, level: 0, isWhole: true, steps: 0, fieldName: undefined };
  }

  get place(): ts.Node {
    return this.cursor.place;
  }

  get level(): number {
    return this.cursor.level;
  }

  get isWhole(): boolean {
    return this.cursor.isWhole;
  }

  get fieldName(): string {
    return this.cursor.fieldName ?? "";
  }

  get asksSources(): boolean {
    return this.sharesUnions;
  }

  get span(): Span {
    return this.cx.spanOf(this.place);
  }

  /** Whether a problem at `node` is better shown there than at the present place. */
  canPointAt(node: ts.Node, place = this.place): boolean {
    const origin = originOf(node);
    return origin === "user" || (origin !== "compiler" && isLibraryNode(place));
  }

  at<Result>(node: ts.Node | undefined, read: () => Result): Result {
    return this.moved({ ...this.cursor, place: this.better(node, this.place) }, read);
  }

  /** Reads what the present type is defined as. */
  read(start: WrittenType, open: Open = "no"): Node {
    if (++this.nodes > LIMITS.nodes) throw new TooComplex(`Its schema has more than ${LIMITS.nodes} parts.`);
    const keyword = start.kind === "syntax" && readKeyword(start.node);
    if (keyword) return keyword;
    const own = this.readBySource(start, open);
    if (own) return own;
    const written = evaluate(this.cx, start);
    const outer = this.better(writtenAs(start), this.place);
    const place = written === start ? outer : this.better(writtenAs(written), outer);
    return this.moved({ ...this.cursor, place, steps: this.cursor.steps + 1 }, () => this.dispatch(written, open));
  }

  /** Reads a member of a union or an intersection. */
  member(written: WrittenType, open: Open = "no"): Node {
    return this.moved({ ...this.cursor, isWhole: false }, () => this.read(written, open));
  }

  /** Reads the type of a field, an item, a key or an entry. */
  child(written: WrittenType, open: Open = "no", annotations: Annotations = NO_ANNOTATIONS): Node {
    if (this.level >= LIMITS.nesting)
      throw new TooComplex(`It nests unnamed types more than ${LIMITS.nesting} levels deep, or without end.`);
    const inside = { ...this.cursor, level: this.level + 1, isWhole: false, steps: 0 };
    return this.moved(inside, () => this.documented(written, annotations, below(open)));
  }

  /** Reads a type with the tags of the field or the alias that stands for it. */
  documented(written: WrittenType, annotations: Annotations, open: Open): Node {
    if (annotations === NO_ANNOTATIONS) return this.read(written, open);
    if (annotations.hidden) return { kind: "hidden" };
    if (annotations.notes.asType) return this.replaced(written, annotations);
    const opening = wider(annotations.inline ? "members" : open, openingFor(annotations.encodingTags));
    // With constraints of its own, the type is no longer the one that recurs inside it.
    const isWhole =
      this.isWhole &&
      opening === "no" &&
      !annotations.notes.nullable &&
      annotations.notes.tags.every(({ keyword }) => isOneOf(keyword, "title", "description", "example", "deprecated"));
    const node = this.moved({ ...this.cursor, isWhole }, () => this.read(written, opening));
    return applyAnnotations(node, annotations);
  }

  union(members: readonly WrittenType[], open: Open): Node {
    if (members.length > LIMITS.unionMembers)
      throw new TooComplex(`It holds a union of more than ${LIMITS.unionMembers} members.`);
    return members.length === 0
      ? { kind: "never" }
      : { kind: "union", members: members.map((member) => this.member(member, below(open))), span: this.span };
  }

  /** `undefined` where the type has to be written in place. */
  identityOf(written: Named): Identity | undefined {
    const identity = identityOf(this.cx, written, this.sharesUnions);
    return identity && identity.args.length > 0 && widens(identity, this.owner) ? undefined : identity;
  }

  reference(identity: Identity, absent: boolean | undefined): Node {
    if (this.grows(identity)) {
      return this.fault(
        "too-complex",
        `\`${identity.path.join(".")}\` uses itself with ever longer type arguments, so it would need an endless number of schemas.`,
      );
    }
    return absent ? { kind: "ref", identity, span: this.span, absent } : { kind: "ref", identity, span: this.span };
  }

  fault(code: Fault["code"], message: string): Fault {
    this.hasGivenUp ||= code === "too-complex";
    return { kind: "fault", code, message, span: this.span };
  }

  /** Reads a field. If it exceeds a limit, only this field becomes a fault, and the others are still read. */
  field(name: string, read: () => Node): Node {
    const isNested = this.cursor.fieldName !== undefined;
    // The compiler's allowance is for one type. Many modest fields would use it up, and many endless ones take minutes.
    if (this.cx.transitive && !this.hasGivenUp) resetInstantiationCount(this.cx.checker);
    return this.moved({ ...this.cursor, fieldName: name }, isNested ? read : () => this.withinLimits(name, read));
  }

  withinLimits(name: string, read: () => Node): Node {
    const { nodes } = this;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof TooComplex || error instanceof RangeError)) throw error;
      // The failed field uses up part of the budget, so that many such fields can't go on without end.
      this.nodes = Math.min(this.nodes, nodes + LIMITS.nodes / 8);
      this.recursion.clear();
      this.hoister.clear();
      const cause = error instanceof TooComplex ? error.message : "It nests too deeply for the compiler.";
      return this.fault("too-complex", `\`${name}\` is too complex for a schema. ${cause}`);
    }
  }

  /** The only place where the cursor changes, so that it is back where it was however `read` ends. */
  private moved<Result>(cursor: Cursor, read: () => Result): Result {
    const outer = this.cursor;
    this.cursor = cursor;
    try {
      return read();
    } finally {
      this.cursor = outer;
    }
  }

  /** Comes before `evaluate`, which would load the library that the type is from. */
  private readBySource(written: WrittenType, open: Open): Node | undefined {
    const argument = argumentFor(this.cx, written);
    if (argument) return this.readBySource(argument, open);
    const typeNode = writtenAs(written);
    if (!typeNode || !this.asksSources) return undefined;
    if (ts.isIntersectionTypeNode(typeNode) || ts.isIndexedAccessTypeNode(typeNode))
      return this.at(typeNode, () => readDerivedSyntax(this, written, open));
    if (!mayBeInferred(typeNode)) return undefined;
    for (const source of this.cx.sources) {
      const node = this.at(typeNode, () => source.readType?.(this, typeNode, open));
      this.cx.metInferred ||= !!node;
      if (node) return node;
    }
    return undefined;
  }

  private better(node: ts.Node | undefined, place: ts.Node): ts.Node {
    return node && node !== place && this.canPointAt(node, place) ? node : place;
  }

  private dispatch(written: WrittenType, open: Open): Node {
    switch (written.kind) {
      case "unresolved":
        return written.fault;
      case "syntax":
        return readSyntax(this, written, open);
      case "tagged":
        return this.documented(written.written, written.annotations, open);
      case "union":
        return this.union(written.members, open);
      case "all":
        return { kind: "all", members: written.members.map((member) => this.member(member, below(open))) };
      case "checked":
        return readChecked(this, written, open);
      case "named": {
        const bare = (): Node => readChecked(this, { ...checked(typeOf(this.cx, written), written), bare: true }, open);
        return this.recursion.isGoingRound(written)
          ? bare()
          : readNamed(this, written, open, this.cursor.steps > 2 * HINT_DEPTH ? bare : undefined);
      }
    }
  }

  /** `@asType` replaces the values, and keeps whether there may be none. */
  private replaced(written: WrittenType, annotations: Annotations): Node {
    const members = membersOf(this.cx, typeOf(this.cx, written));
    const has = (flags: ts.TypeFlags): boolean => members.some((member) => member.flags & flags);
    const notes = has(ts.TypeFlags.Null) ? { ...annotations.notes, nullable: true as const } : annotations.notes;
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
