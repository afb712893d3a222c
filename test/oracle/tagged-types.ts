import type { Random } from "../support/random";

/**
 * A random type in two spellings. `ours` has tags, which the compiler ignores. In `judged` a template or a literal type
 * stands in for each tag, so that the compiler itself carries it through every computed type.
 */
export interface Type {
  ours: string;
  judged: string;
  /** The schema may be wider than `judged`, since the compiler splits `A | B` there and sees one `string` in ours. */
  wider?: boolean;
  /** It may hold an object with no required field, to which the compiler won't assign an unrelated one. */
  weak?: boolean;
}

const HELPERS = `
interface Box<T> { kind: "box"; x: T; y: string }
interface Tree<T> { kind: "tree"; x: T; y: Tree<T>[] }
type Item<T> = T extends readonly (infer U)[] ? U : T;
type Lists<T> = T extends unknown ? T[] : never;
type First<T> = T extends readonly [infer A, ...unknown[]] ? A : never;
type Either<T> = T extends { x: infer V; y: infer V } ? V : never;
type Field<T> = T extends { x: infer V } ? V : null;
type Simplify<T> = { [K in keyof T]: T[K] } & {};
type Deep<T> = { readonly [K in keyof T]: Deep<T[K]> };
type Wire<T> = T extends Date ? string : T extends (infer E)[] ? Wire<E>[] : T extends object ? { [K in keyof T]: Wire<T[K]> } : T;
type EachOmit<T, K extends string> = T extends unknown ? Omit<T, K> : never;
type Result<F, Else> = F extends () => infer R ? R : Else;
`;

/** A mapped type leaves `string & string` alone, and would take an intersection of templates for an object. */
const JUDGED_HELPERS = HELPERS.replace("type Deep<T> =", "type Deep<T> = T extends string ? T :");

const TAGS = [
  { tag: "@pattern ^a", base: "string", standIn: "`a${string}`" },
  { tag: "@pattern ^b", base: "string", standIn: "`b${string}`" },
  { tag: "@pattern c$", base: "string", standIn: "`${string}c`" },
  { tag: "@maximum 1", base: "number", standIn: "(0 | 1)" },
];

/** Every string and number that a value holds. Each tag takes some and refuses some. */
export const STRINGS = ["a", "ac", "b", "bc", "z"];
export const NUMBERS = [0, 1, 7];

type Spelling = "ours" | "judged";

function both(text: string): Type {
  return { ours: text, judged: text };
}

function from(parts: Type[], write: (...texts: string[]) => string, flags: Partial<Type> = {}): Type {
  return {
    ours: write(...parts.map(({ ours }) => ours)),
    judged: write(...parts.map(({ judged }) => judged)),
    wider: flags.wider || parts.some(({ wider }) => wider),
    weak: flags.weak || parts.some(({ weak }) => weak),
  };
}

/** Makes types with tags. Every object has the fields `kind`, `x` and `y`, so that any two of them overlap. */
export class TaggedTypeMaker {
  private readonly declarations = { ours: [HELPERS], judged: [JUDGED_HELPERS] };
  private count = 0;
  private readonly aliases: Type[];

  constructor(private readonly random: Random) {
    this.aliases = TAGS.map(({ tag, base, standIn }) => this.alias({ ours: base, judged: standIn }, `/** ${tag} */`));
  }

  source(which: Spelling) {
    return `${this.declarations[which].join("\n")}\nexport {};\n`;
  }

  /** The declarations that a type uses, for a failure's message. */
  definitionsIn(text: string) {
    const names = new Set(text.match(/\bT\d+/g));
    const declarationOf = (name: string) => this.declarations.ours[Number(name.slice(1)) + 1];
    for (const name of names) for (const other of declarationOf(name).match(/\bT\d+/g)!) names.add(other);
    return [...names].map(declarationOf).join(" ").replace(/\s+/g, " ");
  }

  alias(type: Type, comment = ""): Type {
    return this.declare(type, (name, text) => `${comment} type ${name} = ${text};`);
  }

  type(depth: number): Type {
    const { random } = this;
    if (depth <= 0) return this.scalar();
    const inner = () => this.type(depth - 1);
    const objects = () => this.objects(depth - 1);
    const wrap = (write: (text: string) => string, flags?: Partial<Type>) => () => from([inner()], write, flags);
    const take = (write: (text: string) => string, flags?: Partial<Type>) => () => from([objects()], write, flags);
    return random.pick([
      () => this.alias(inner()),
      () => this.union([inner(), inner()]),
      () => this.union([inner(), this.scalar()]),
      () => from([this.scalar(), this.scalar()], (a, b) => `(${a} & ${b})`, { wider: true }),
      () => from([inner(), inner()], (a, b) => `[${a}, ${b}]`),
      () => from([inner(), inner()], (a, b) => `First<[${a}, ${b}]>`),
      () => from([inner(), inner()], (a, b) => `Readonly<[${a}, ...(${b})[]]>`, { wider: true }),
      () => from([inner(), inner()], (a, b) => `((${a})[] | (${b})[])[number]`),
      () => from([inner(), inner()], (a, b) => `(Record<string, ${a}> | { x: ${b} })["x"]`),
      () => from([inner(), inner()], (a, b) => `Result<() => ${a}, ${b}>`, { wider: true }),
      () => from([inner(), inner()], (a, b) => `[Tree<(${a})[]>, Tree<(${b})[]>]`),
      wrap((text) => `(${text})[]`),
      wrap((text) => `NonNullable<${text}>`),
      wrap((text) => `Exclude<${text}, null>`),
      wrap((text) => `Extract<${text}, string | unknown[]>`),
      wrap((text) => `Item<${text}>`),
      wrap((text) => `Lists<${text}>`, { wider: true }),
      wrap((text) => `Deep<${text}>`),
      wrap((text) => `Wire<${text}>`),
      objects,
      take((text) => `${text}["x"]`),
      take((text) => `${text}["x" | "y"]`),
      take((text) => `Field<${text}>`),
      take((text) => `Either<${text}>`, { wider: true }),
      take((text) => `Omit<${text}, "y">`),
      take((text) => `EachOmit<${text}, "y">`),
      take((text) => `Partial<${text}>`, { weak: true }),
      take((text) => `Extract<${text}, { kind: "one" | "box" }>`),
    ])();
  }

  private declare(type: Type, write: (name: string, text: string) => string): Type {
    const name = `T${this.count++}`;
    for (const which of ["ours", "judged"] as const) this.declarations[which].push(write(name, type[which]));
    return { ...type, ...both(name) };
  }

  private union(members: Type[]): Type {
    return from(members, (...texts) => `(${texts.join(" | ")})`, { wider: members.some(({ weak }) => weak) });
  }

  private scalar(): Type {
    const { random } = this;
    const one = () =>
      random.chance(0.7) ? random.pick(this.aliases) : both(random.pick(["string", "number", "null", '"z"']));
    return random.chance(0.6) ? one() : this.union(random.several(2, 3, one));
  }

  private field(name: string, depth: number): Type {
    const { random } = this;
    if (random.chance(0.6)) return from([this.type(depth)], (text) => `\n${name}: ${text};`);
    const { tag, base, standIn } = random.pick(TAGS);
    const suffix = random.pick(["", "", "[]", " | null"]);
    return { ours: `\n/** ${tag} */ ${name}: ${base}${suffix};`, judged: `${name}: ${standIn}${suffix};` };
  }

  private object(depth: number): Type {
    const { random } = this;
    const kind = random.pick(["one", "two"]);
    const literal = () =>
      from([this.field("x", depth - 1), this.field("y", 0)], (x, y) => `{ kind: "${kind}"; ${x} ${y} }`);
    return random.pick([
      literal,
      () => this.declare(literal(), (name, body) => `interface ${name} ${body}`),
      () => from([this.type(depth - 1)], (text) => `Box<${text}>`),
    ])();
  }

  /** An object or a union of objects. */
  private objects(depth: number): Type {
    const { random } = this;
    const some = () => this.union(random.several(1, 3, () => this.object(depth)));
    const inner = () => (depth > 0 ? this.objects(depth - 1) : some());
    return random.pick([
      some,
      some,
      () => this.alias(inner()),
      () => from([inner()], (text) => `Pick<${text}, "kind" | "x" | "y">`),
      () => from([inner()], (text) => `Required<Partial<${text}>>`),
      () => from([inner()], (text) => `Simplify<${text}>`),
      () => from([inner()], (text) => `(${text} & { n?: 1 })`),
      () => from([inner(), this.field("y", 0)], (text, y) => `(Omit<${text}, "y"> & { ${y} })`),
    ])();
  }
}
