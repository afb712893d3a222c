import { uniqueBy } from "./collections";
import type { Json } from "./json";
import { compareText } from "./text";

export interface PackageRef {
  name: string;
  version?: string;
  /** The file's path inside the package. */
  path: string;
}

/** Says which declaration a component is, in terms that outlive a program and are the same on every machine. */
export interface Identity {
  /** Unique in a document: `src/page.ts#Page<src/user.ts#User>`, `pay@1.0.0/index.d.ts#Address`. */
  id: string;
  file: string;
  /** The part of `id` that names the file. */
  module: string;
  /** Its name, after those of the namespaces around it. */
  path: readonly string[];
  /** What it is, unless it is a type. A type and a `const` may have the same name. */
  kind?: "const" | "method";
  args: readonly Argument[];
  package?: PackageRef;
  /** Declared in code that the user can't edit. */
  library: boolean;
  /** For an unnamed type that recurs: the component in which it was found, and whose extraction makes it. */
  owner?: Identity;
  /** It can be read only where it is used. Each extraction that uses it makes it, and all of them make it alike. */
  shared?: true;
  /** What its source needs, beside the declaration, to read it. `id` differs wherever this does. */
  detail?: Json;
  /** For a type argument such as `Cat | Dog`. `args` are its members, and it has no file, name or component. */
  union?: true;
}

export const KEYWORD_TYPES = ["string", "number", "boolean", "null", "unknown", "any", "object", "never"] as const;

export type KeywordType = (typeof KEYWORD_TYPES)[number];

export type Argument = Identity | KeywordType;

export function isIdentity(argument: Argument): argument is Identity {
  return typeof argument !== "string";
}

export function isUnion(argument: Argument): argument is Identity & { union: true } {
  return isIdentity(argument) && !!argument.union;
}

/** `spell` is never given a union. */
function argumentText(argument: Argument, spell: (identity: Identity) => string): string {
  if (!isIdentity(argument)) return argument;
  return argument.union ? argument.args.map((member) => argumentText(member, spell)).join(" | ") : spell(argument);
}

export function withArguments(name: string, args: readonly Argument[], spell: (identity: Identity) => string): string {
  if (args.length === 0) return name;
  return `${name}<${args.map((argument) => argumentText(argument, spell)).join(", ")}>`;
}

export function idOf(argument: Argument): string {
  return isIdentity(argument) ? argument.id : argument;
}

/** By name before file, so that moving a type changes no order. Keywords come last. */
function compareMembers(a: Argument, b: Argument): number {
  if (isIdentity(a) && isIdentity(b)) return compareText(typeText(a), typeText(b)) || compareText(a.id, b.id);
  const rank = (member: Argument): number => (isIdentity(member) ? -1 : KEYWORD_TYPES.indexOf(member));
  return rank(a) - rank(b);
}

/** The same argument however the members are ordered, nested or repeated. */
export function unionArgument(members: readonly Argument[]): Argument {
  const flat = members.flatMap((member) => (isUnion(member) ? member.args : member === "never" ? [] : [member]));
  const args = uniqueBy(flat, idOf).sort(compareMembers);
  if (args.length < 2) return args[0] ?? "never";
  return { id: args.map(idOf).join(" | "), file: "", module: "", path: [], args, library: false, union: true };
}

/** The part of an id after its module: `User`, `typeof User`, `Users.list()`. */
export function localId({ path, kind }: Pick<Identity, "path" | "kind">): string {
  const name = path.join(".");
  return kind === "const" ? `typeof ${name}` : kind === "method" ? `${name}()` : name;
}

/** One of several components that a declaration gives, such as the routes of one handler. `label` tells them apart. */
export function variantOf(identity: Identity, label: string, detail: Json): Identity {
  return { ...identity, id: `${identity.id} (${label})`, detail };
}

export function instantiationOf(generic: Identity, args: readonly Argument[]): Identity {
  return args.length === 0 ? generic : { ...generic, args, id: withArguments(generic.id, args, ({ id }) => id) };
}

/** As in code: `Billing.Page<User>`. */
export function typeText({ path, args }: Identity): string {
  return withArguments(path.join("."), args, typeText);
}

/** How many levels of type arguments it has. */
export function depthOf(argument: Argument): number {
  if (!isIdentity(argument) || argument.args.length === 0) return 0;
  return (argument.union ? 0 : 1) + Math.max(...argument.args.map(depthOf));
}

/** The identity and all the declared types among its arguments. */
export function partsOf(identity: Identity): Identity[] {
  const inner = identity.args.filter(isIdentity).flatMap(partsOf);
  return identity.union ? inner : [identity, ...inner];
}

/** The unions among its arguments, at any depth. */
export function unionsIn(identity: Identity): Identity[] {
  return partsOf(identity).flatMap(({ args }) => args.filter(isUnion));
}

/** An id without its modules, which is what stays when a type moves to another file. */
export function tailOf(id: string): string {
  return id.replace(/(^|<|, | \| )[^#<>]*#/g, "$1");
}

/** Like `id`, but the same after a library is upgraded. */
export function unversionedId(identity: Identity): string {
  const { library, package: from, args, owner } = identity;
  if (owner) return unversionedId(owner) + identity.id.slice(owner.id.length);
  if ((!library && args.length === 0) || identity.detail !== undefined) return identity.id;
  const module = library && from ? `${from.name}/${from.path}` : identity.module;
  return withArguments(`${module}#${localId(identity)}`, args, unversionedId);
}
