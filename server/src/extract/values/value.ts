// What an expression is worth, as far as that can be told from syntax.
import type { ts } from "../../project/compiler";

export type Primitive = string | number | boolean | bigint | null | undefined;

export type Value = Primitive | Composite;

export type Composite =
  | ListValue
  | ObjectValue
  | { kind: "regexp"; source: string; flags: string }
  | { kind: "date"; time: number }
  | FunctionValue
  | ClassValue
  | { kind: "prototype"; of: ClassValue }
  | LibraryValue
  | LibraryMember
  | LibraryCall
  | Modelled
  | Unknown;

/** What couldn't be worked out. */
export interface Unknown {
  kind: "unknown";
  /** The expression or statement that stopped the evaluator. */
  node: ts.Node;
  /** For a choice whose condition is unknown: what it may be. */
  candidates?: readonly Value[];
  /** The function whose call it ended, and whose result it stands for. */
  within?: ts.FunctionLikeDeclaration;
}

interface Container {
  /** It may hold more than is listed. */
  partial?: Unknown;
  /** It belongs to a constant, which no function that is being evaluated may change. */
  frozen?: true;
  /** The constant or the enum that it was first declared as. */
  declaration?: ts.VariableDeclaration | ts.EnumDeclaration;
}

export interface ListValue extends Container {
  kind: "list";
  items: Value[];
  /** It is a `Set`, which can be spread and little else. */
  isSet?: true;
}

export interface Property {
  /** Works the value out on first use, since that may load a file or lead back to the object. */
  get(): Value;
  /** Where it is written: the property of an object literal, or the member of an enum. */
  node?: ts.Node;
}

export interface ObjectValue extends Container {
  kind: "object";
  properties: Map<string, Property>;
  /** For a module with an `export *` from a library, or a spread of one: where its other names come from. */
  rest?: LibraryValue | Modelled;
}

/** The local variables of the calls in progress, by their declarations. */
export interface Locals {
  values: Map<ts.Node, Value>;
  parent?: Locals;
  self?: Value;
}

export interface FunctionValue {
  kind: "function";
  node: ts.FunctionLikeDeclaration;
  locals?: Locals;
}

export interface ClassValue {
  kind: "class";
  node: ts.ClassLikeDeclaration;
  locals?: Locals;
  /** What its `name` property says. */
  name: string | Unknown;
  /** The calls of a library that got the class or its prototype first, as decorators do that are applied by hand. */
  passedTo: LibraryCall[];
  /** For a class that a function declares: the calls that returned it, innermost first. */
  madeBy: { callee: FunctionValue; args: readonly Value[] }[];
}

/** A name from a library, whose code isn't read. `module` is the specifier, or empty for a global. */
export interface LibraryValue {
  kind: "library";
  module: string;
  /** Empty for the module itself. */
  path: readonly string[];
  node: ts.Node;
}

/** A property of what a library returned. */
export interface LibraryMember {
  kind: "member";
  of: LibraryCall | LibraryMember;
  name: string;
  node: ts.Node;
}

/** A call, or a `new`, that is kept as it was written for a source to interpret. */
export interface LibraryCall {
  kind: "call";
  callee: LibraryValue | LibraryMember | LibraryCall;
  args: readonly Value[];
  node: ts.Node;
}

/** A library's value whose behaviour a source knows. What it leaves out is unknown. */
export interface Modelled {
  kind: "modelled";
  /** Its members are a module's exports, which a spread copies. */
  isModule?: boolean;
  member?(name: string, at: ts.Node): Value;
  call?(args: readonly Value[], at: ts.Node): Value;
  /** The value as a top-level constant holds it, for a source that names things after their constants. */
  declaredAs?(declaration: ts.VariableDeclaration): Value;
}

export function isComposite(value: Value): value is Composite {
  return typeof value === "object" && value !== null;
}

export function is<Kind extends Composite["kind"]>(value: Value, kind: Kind): value is Composite & { kind: Kind } {
  return isComposite(value) && value.kind === kind;
}

/** It comes from a library's code, which isn't read. */
export function isFromLibrary(value: Value): value is LibraryValue | LibraryMember | LibraryCall {
  return is(value, "library") || is(value, "member") || is(value, "call");
}

export function unknown(node: ts.Node): Unknown {
  return { kind: "unknown", node };
}

/** `value` itself if it is unknown, so that the first cause is the one that is shown. */
export function unknownFrom(value: Value, at: ts.Node): Unknown {
  if (is(value, "unknown")) return value.candidates ? unknown(value.node) : value;
  if (is(value, "library")) return unknown(value.node);
  return ((is(value, "list") || is(value, "object")) && value.partial) || unknown(at);
}

export function listValue(items: Value[], partial?: Unknown): ListValue {
  return { kind: "list", items, partial };
}

export function objectValue(entries: Iterable<readonly [string, Value]> = []): ObjectValue {
  return { kind: "object", properties: new Map(Array.from(entries, ([key, value]) => [key, { get: () => value }])) };
}

/** In JavaScript's order, which has integer keys first. */
export function keysOf({ properties }: ObjectValue): string[] {
  return Object.keys(Object.fromEntries(properties));
}

/** `undefined` where it can't be told. */
export function isTruthy(value: Value): boolean | undefined {
  if (!isComposite(value)) return !!value;
  return is(value, "unknown") || is(value, "member") || (is(value, "library") && !isGlobalClass(value))
    ? undefined
    : !is(value, "call") || undefined;
}

/** Such as `String` or `Date`. */
export function isGlobalClass({ module, path }: LibraryValue): boolean {
  return module === "" && path.length === 1 && /^[A-Z][a-z]/.test(path[0]!);
}

/** The name that a value has in one of these libraries or their subpaths, such as `ApiProperty` or `Object.keys`. */
export function nameInLibrary(value: Value, ...libraries: string[]): string | undefined {
  const isWanted = (module: string): boolean =>
    libraries.some((library) => module === library || (library !== "" && module.startsWith(`${library}/`)));
  return is(value, "library") && isWanted(value.module) ? value.path.join(".") : undefined;
}

/** Ends the call in progress, whose result is then unknown. */
export class Stuck extends Error {
  constructor(readonly reason: Unknown) {
    super();
  }
}
