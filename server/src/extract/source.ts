import type { Fault } from "../model/node";
import type { ts } from "../project/compiler";
import { NO_DOC } from "./docs";
import type { Layer } from "./layers";
import type { Nature } from "./nature";
import type { Ranking } from "./survey";
import type { Doc } from "./tags";

/**
 * A type together with how it was written. The checker knows what a type is but erases what it was called: to it
 * `UserId` is `string`. So syntax is followed as far as it goes, and the checker has the last word on all that is computed.
 */
export type Source = Syntax | Named | Checked | Several | Tagged | Unresolved;

/** Results that are kept with a source, which lives for one extraction. */
interface Memo {
  type?: ts.Type;
  value?: Source;
  layers?: Layer[];
  ranking?: Ranking;
  /** No name is missing in what it is made from. */
  sound?: true;
}

/** What the type parameters and `this` stand for. */
export interface Env {
  types: ReadonlyMap<ts.Symbol, Source>;
  self?: Source;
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
  args: readonly Source[];
  /** The reference or the type that led to it. */
  origin?: Syntax | Checked;
  /** What the parameters stand for, and the right-hand side of an alias, once they have been asked for. */
  env?: Env;
  body?: Source;
  nature?: Nature;
}

export interface Checked extends Memo {
  kind: "checked";
  type: ts.Type;
  /** Its name is that of the declaration being read, so only its structure is of use. */
  bare?: boolean;
  /** The syntax that it was computed from. */
  from?: Source;
  /** For an intersection: its parts as they were written. */
  parts?: readonly Source[];
  /** For a mapped type. */
  mapped?: Syntax & { node: ts.MappedTypeNode };
}

/** The members of an `all` are one type to the checker, and differ in their tags. */
export interface Several extends Memo {
  kind: "union" | "all";
  members: readonly Source[];
}

/** A type with the tags of the field or alias that it was taken from. */
export interface Tagged extends Memo {
  kind: "tagged";
  source: Source;
  doc: Doc;
}

export interface Unresolved extends Memo {
  kind: "unresolved";
  fault: Fault;
}

export const NO_ENV: Env = { types: new Map() };

export function syntax(node: ts.TypeNode, env: Env): Syntax {
  return { kind: "syntax", node, env };
}

export function checked(type: ts.Type, from?: Source): Checked {
  return { kind: "checked", type, from };
}

export function named(symbol: ts.Symbol, args: readonly Source[] = [], origin?: Named["origin"]): Named {
  return { kind: "named", symbol, args, origin };
}

export function unionOf(members: readonly Source[]): Source {
  return members.length === 1 ? members[0]! : { kind: "union", members };
}

export function tagged(source: Source, doc: Doc): Source {
  return doc === NO_DOC ? source : { kind: "tagged", source, doc };
}

export function bind(env: Env, parameter: ts.Symbol, source: Source): Env {
  return { types: new Map(env.types).set(parameter, source), self: env.self };
}
