export interface PackageRef {
  name: string;
  version?: string;
  /** The file's path inside the package. */
  path: string;
}

/** Says which type a component is, in terms that outlive a program and are the same on every machine. */
export interface Identity {
  /** Unique in a document: `src/page.ts#Page<src/user.ts#User>`, `pay@1.0.0/index.d.ts#Address`. */
  id: string;
  file: string;
  /** The part of `id` that names the file. */
  module: string;
  /** Its name, after those of the namespaces around it. */
  path: readonly string[];
  args: readonly Argument[];
  package?: PackageRef;
  /** Declared in code that the user can't edit. */
  library: boolean;
  /** For an unnamed type that recurs: the component in which it was found, and whose extraction makes it. */
  owner?: Identity;
}

export const KEYWORD_TYPES = ["string", "number", "boolean", "null", "unknown", "any", "object", "never"] as const;

export type KeywordType = (typeof KEYWORD_TYPES)[number];

export type Argument = Identity | KeywordType;

export function isIdentity(argument: Argument): argument is Identity {
  return typeof argument !== "string";
}

function withArguments(name: string, args: readonly Argument[], spell: (identity: Identity) => string): string {
  if (args.length === 0) return name;
  return `${name}<${args.map((argument) => (isIdentity(argument) ? spell(argument) : argument)).join(", ")}>`;
}

export function instantiationOf(generic: Identity, args: readonly Argument[]): Identity {
  return args.length === 0 ? generic : { ...generic, args, id: withArguments(generic.id, args, ({ id }) => id) };
}

/** As in source: `Billing.Page<User>`. */
export function typeText({ path, args }: Identity): string {
  return withArguments(path.join("."), args, typeText);
}

/** How many levels of type arguments it has. */
export function depthOf(argument: Argument): number {
  return isIdentity(argument) && argument.args.length > 0 ? 1 + Math.max(...argument.args.map(depthOf)) : 0;
}

/** The identity and all those among its arguments. */
export function partsOf(identity: Identity): Identity[] {
  return [identity, ...identity.args.filter(isIdentity).flatMap(partsOf)];
}

/** Like `id`, but the same after a library is upgraded. */
export function unversionedId(identity: Identity): string {
  const { library, package: from, path, args, owner } = identity;
  if (owner) return unversionedId(owner) + identity.id.slice(owner.id.length);
  if (!library && args.length === 0) return identity.id;
  const module = library && from ? `${from.name}/${from.path}` : identity.module;
  return withArguments(`${module}#${path.join(".")}`, args, unversionedId);
}
