// How users name a type in flags and config, and which types such a name matches.
import { type Argument, type Identity, isIdentity, withArguments } from "./identity";
import { abbreviate } from "./text";

/** A type as users name it in flags and config: `User`, `src/user.ts#User`, `pay#Address`, `Page<User | null>`. */
export interface Spelling {
  /** A file, a package, or a path in a package. */
  module?: string;
  /** Qualified by its namespaces. */
  name: string;
  args: Spelling[];
  /** It is written `typeof User`, which means a constant even where a type has the same name. */
  kind?: "const";
  /** For a type argument such as `Cat | Dog`, whose members are `args`. */
  union?: true;
}

const MAX_LENGTH = 2000;

export function parseSpelling(text: string): Spelling | undefined {
  if (text.length > MAX_LENGTH) return undefined;
  const head = /\s*(?:([^#<>]+)#)?((?:typeof )?[^#<>,\s]+)\s*/y;
  const argument = /\s*(?:([^#<>,|]+)#)?([^#<>,|\s]+)\s*/y;
  let offset = 0;

  function read(pattern: RegExp): Spelling | undefined {
    pattern.lastIndex = offset;
    const match = pattern.exec(text);
    if (!match) return undefined;
    offset = pattern.lastIndex;
    const module = match[1]?.replaceAll("\\", "/").replace(/^\.\//, "");
    const name = match[2]!.replace(/^typeof /, "");
    const spelling: Spelling = { module, name, args: [], ...(name !== match[2] && { kind: "const" }) };
    if (text[offset] !== "<") return spelling;
    do {
      const next = readArgument();
      if (!next) return undefined;
      spelling.args.push(next);
    } while (text[offset] === ",");
    if (text[offset] !== ">") return undefined;
    do offset += 1;
    while (text[offset] === " ");
    return spelling;
  }

  /** Starts at the `<` or the comma before it. */
  function readArgument(): Spelling | undefined {
    const members: Spelling[] = [];
    const start = offset + 1;
    do {
      offset += 1;
      const member = read(argument);
      if (!member) return undefined;
      members.push(member);
    } while (text[offset] === "|");
    return members.length === 1 ? members[0] : { name: text.slice(start, offset).trim(), args: members, union: true };
  }

  const spelling = read(head);
  return offset === text.length ? spelling : undefined;
}

export function withoutExtension(path: string): string {
  return path.replace(/(\.d)?\.([cm]?[jt]s|[jt]sx)$/, "");
}

/** `@types/scope__name` describes `@scope/name`. */
export function importedName(packageName: string): string {
  return packageName.replace(/^@types\/(.+)__/, "@$1/").replace(/^@types\//, "");
}

/** How closely `module` pins down the identity's file: 0 if it names another. */
function moduleScore(module: string, { module: own, package: from }: Identity): number {
  if (withoutExtension(module) === withoutExtension(own)) return 100;
  const parts = /^((?:@[^/]+\/)?[^/@]+)(?:@([^/]+))?(?:\/(.+))?$/.exec(module);
  if (!from || !parts) return 0;
  const [, name, version, subpath] = parts;
  if (importedName(name!) !== importedName(from.name) || (version && version !== from.version)) return 0;
  const wanted = subpath ? withoutExtension(subpath).split("/") : [];
  if (!`/${withoutExtension(from.path)}/`.includes(`/${wanted.map((part) => `${part}/`).join("")}`)) return 0;
  return 1 + 2 * wanted.length + (version ? 1 : 0);
}

/** The members may be spelt in any order. */
function unionScore(spelt: readonly Spelling[], members: readonly Argument[]): number {
  const table = spelt.map((spelling) => members.map((member) => matchScore(spelling, member)));
  const scores = table.map((row) => Math.max(...row));
  const isCovered = members.every((_, index) => table.some((row) => row[index]! > 0));
  return spelt.length === members.length && isCovered && !scores.includes(0) ? scores.reduce((a, b) => a + b) : 0;
}

/** 0 unless the spelling fits; higher for a more exact one. With no arguments it fits every instantiation. */
export function matchScore(spelling: Spelling, argument: Argument): number {
  if (!isIdentity(argument)) return spelling.name === argument && !spelling.module ? 1 : 0;
  if (spelling.union || argument.union)
    return spelling.union && argument.union ? unionScore(spelling.args, argument.args) : 0;
  if (spelling.name !== argument.path.join(".") || (spelling.kind && spelling.kind !== argument.kind)) return 0;
  // The schemas with an id inside a constant have its path, and aren't meant by its name.
  if (argument.kind === "const" && argument.detail !== undefined) return 0;
  const scores = spelling.module ? [moduleScore(spelling.module, argument)] : [];
  if (spelling.args.length > 0) {
    if (spelling.args.length !== argument.args.length) return 0;
    scores.push(1000, ...spelling.args.map((inner, index) => matchScore(inner, argument.args[index]!)));
  }
  return scores.includes(0) ? 0 : scores.reduce((sum, score) => sum + score, 1);
}

export interface Keyed {
  /** As written. */
  key: string;
  spelling: Spelling;
}

/** Config entries keyed by type. */
export class TypeTable<Entry extends Keyed> {
  private readonly byName = new Map<string, Entry[]>();

  constructor(readonly entries: readonly Entry[]) {
    for (const entry of entries) {
      this.byName.set(entry.spelling.name, [...(this.byName.get(entry.spelling.name) ?? []), entry]);
    }
  }

  /** The entry that fits most exactly. */
  find(identity: Identity): Entry | undefined {
    if (this.entries.length === 0) return undefined;
    let best: Entry | undefined;
    let bestScore = 0;
    for (const entry of this.byName.get(identity.path.join(".")) ?? []) {
      const score = matchScore(entry.spelling, identity);
      if (score > bestScore) [best, bestScore] = [entry, score];
    }
    return best;
  }
}

/** Spells a library's types by package alone, unless that would fit one of `others` too. */
export function spell(identity: Identity, others: readonly Identity[] = []): string {
  const write = (part: Identity, moduleOf: (identity: Identity) => string): string =>
    withArguments(`${moduleOf(part)}#${part.path.join(".")}`, part.args, (inner) => write(inner, moduleOf));
  const forms = [false, true].map((withPath) =>
    write(identity, ({ library, package: from, module }) =>
      library && from ? importedName(from.name) + (withPath ? `/${from.path}` : "") : module,
    ),
  );
  const isExact = (form: string): boolean => {
    const spelling = parseSpelling(form);
    return !!spelling && others.every((other) => other.id === identity.id || matchScore(spelling, other) === 0);
  };
  return forms.find(isExact) ?? identity.id;
}

export function spellingProblem(text: string): string {
  return `\`${abbreviate(text)}\` isn't a way to name a type. Write \`Name\`, \`src/file.ts#Name\` or \`package#Name\`.`;
}
