import type { TaggedNameRule } from "../../model/name-rule";
import type { Fault } from "../../model/node";
import type { ts } from "../../project/compiler";
import { type Annotations, NO_ANNOTATIONS } from "../sources/annotations";

/**
 * A type together with how it was written. The checker knows what a type is but erases what it was called: to it
 * `UserId` is `string`. So syntax is followed as far as it goes, and the checker has the last word on all that is computed.
 */
export type WrittenType = Syntax | Named | Checked | Several | Tagged | Unresolved;

/** Results that are kept with a written type, which lives for one extraction. */
interface Memo {
  type?: ts.Type;
  value?: WrittenType;
  origins?: MemberOrigin[];
  alternatives?: readonly WrittenType[];
  ranking?: Ranking;
  /** No name is missing in what it is made from. */
  sound?: true;
}

/** What the type parameters and `this` stand for. */
export interface Env {
  types: ReadonlyMap<ts.Symbol, WrittenType>;
  self?: WrittenType;
  /** The class or interface whose `this` type `self` stands for. */
  owner?: ts.Symbol;
  /** For an `infer` that stands for a list's items: that list. */
  lists?: ReadonlyMap<ts.Symbol, WrittenType>;
}

export interface Syntax extends Memo {
  kind: "syntax";
  node: ts.TypeNode;
  env: Env;
}

/** An interface, a class, an alias or an enum. */
export interface Named extends Memo {
  kind: "named";
  symbol: ts.Symbol;
  args: readonly WrittenType[];
  /** The reference or the type that led to it. */
  origin?: Syntax | Checked;
  /** What the parameters stand for, and the right-hand side of an alias, once they have been asked for. */
  env?: Env;
  body?: WrittenType;
  traits?: JsonTraits;
}

export interface Checked extends Memo {
  kind: "checked";
  type: ts.Type;
  /** Read its structure, and ignore the name that the checker has for it, which would only lead back here. */
  bare?: boolean;
  /** The syntax that it was computed from. */
  from?: WrittenType;
  /** For an intersection: its parts as they were written. */
  parts?: readonly WrittenType[];
  /** For the rest of a tuple, as in `[infer A, ...infer Rest]`. */
  slice?: List;
  /** For a mapped type. */
  mapped?: Syntax & { node: ts.MappedTypeNode };
}

/** The members of an `all` are one type to the checker, and differ in their tags. */
export interface Several extends Memo {
  kind: "union" | "all";
  members: readonly WrittenType[];
}

/** A type with the tags of the field or alias that it was taken from. */
export interface Tagged extends Memo {
  kind: "tagged";
  written: WrittenType;
  annotations: Annotations;
}

export interface Unresolved extends Memo {
  kind: "unresolved";
  fault: Fault;
}

export const NO_ENV: Env = { types: new Map() };

export function syntax(node: ts.TypeNode, env: Env): Syntax {
  return { kind: "syntax", node, env };
}

export function checked(type: ts.Type, from?: WrittenType): Checked {
  return { kind: "checked", type, from };
}

export function named(symbol: ts.Symbol, args: readonly WrittenType[] = [], origin?: Named["origin"]): Named {
  return { kind: "named", symbol, args, origin };
}

export function unionOf(members: readonly WrittenType[]): WrittenType {
  return members.length === 1 ? members[0]! : { kind: "union", members };
}

export function tagged(written: WrittenType, annotations: Annotations): WrittenType {
  return annotations === NO_ANNOTATIONS ? written : { kind: "tagged", written, annotations };
}

export function bind(env: Env, parameter: ts.Symbol, written: WrittenType): Env {
  return { ...env, types: new Map(env.types).set(parameter, written) };
}

/** What a reference has to know of its target without reading it. */
export interface JsonTraits {
  /** `JSON.stringify` leaves some of its values out. */
  absent?: boolean;
  /** None of its values has a JSON form. */
  foreign?: boolean;
  primitive?: boolean;
  /** An alias that is its own definition. */
  circular?: boolean;
}

export interface Member<Declaration = ts.NamedDeclaration> {
  declaration: Declaration;
  env: Env;
  /** The label rule of the type that declares it, or else of the nearest one that inherits it. */
  rule?: TaggedNameRule;
  /** The field of a base that it declares anew. */
  overridden?: Member;
}

/** The members of an interface, a class or a type literal as their syntax tells them, those of its bases first. */
export interface Members {
  fields: Map<string, Member>;
  indexes: Member<ts.IndexSignatureDeclaration>[];
  /** The bases that aren't interfaces or classes of the kind that can be read like this. */
  otherBases: WrittenType[];
  /** The names of its fields that take the checker to tell. */
  computed: ts.ComputedPropertyName[];
  /** The syntax tells all that there is to know. */
  complete: boolean;
  /** It would be complete without `otherBases`. */
  ownComplete: boolean;
  /** A base can't be found. */
  partial: boolean;
  statics: boolean;
  /** It has members that JSON leaves out. */
  omitted: boolean;
  methods: boolean;
  callable: boolean;
}

export type Mapped = NonNullable<Checked["mapped"]>;

/** `rest` stands for every item after the `positions`. */
export interface List {
  kind: "list";
  positions: WrittenType[];
  rest: WrittenType[];
}

/** One of the pieces of syntax that an object type is put together from, where its members' aliases can be found. */
export type MemberOrigin =
  | { kind: "members"; members: Members }
  | { kind: "mapped"; mapped: Mapped; type: ts.Type }
  | List
  | { kind: "union"; members: readonly WrittenType[] }
  | { kind: "annotations"; annotations: Annotations; on: WrittenType };

/** Where each declaration and each name first occurs in what a type is computed from. */
export interface Ranking {
  /** `undefined` unless the key occurs within `limit` steps. */
  of(key: string | ts.Node | undefined, limit: number): number | undefined;
}

/** How far aliases are followed for the sake of a name. Past it the checker's type serves, which is just as right. */
export const HINT_DEPTH = 30;
