import type { Random } from "../support/random";

/**
 * A random type in two spellings. `ours` is what a user would write. `judged` means the same, but has none of the
 * deliberate differences between a schema and the compiler: enums and brands are their plain values, and each object
 * type demands the mark that the judge puts on every JSON object.
 */
export interface Type {
  ours: string;
  judged: string;
  /** A value that is likely to fit. */
  sample: (depth: number) => unknown;
  /** For an object type: the fields that it is sure to have. */
  keys?: string[];
}

const GENERICS = `
interface Box<T, U = null> { v: T; w?: U }
interface Tree<T> { v: T; kids: Tree<T>[] }
type Maybe<T> = T | null;
type Item<T> = T extends readonly (infer U)[] ? U : T;
type Lists<T> = T extends unknown ? T[] : never;
type Nullable<T> = { [K in keyof T]: K extends symbol ? T[K] : T[K] | null };
type Prefixed<T> = { [K in keyof T as K extends string ? \`x_\${K}\` : K]: T[K] };
`;

export const PRELUDES = {
  ours: GENERICS,
  judged: `declare const mark: unique symbol;\ntype Marked = { [mark]: true };${GENERICS.replace(/(interface .*?>) \{/g, "$1 extends Marked {")}`,
};

const STRINGS = [
  "",
  "a",
  "b",
  "a-b",
  "a-b-c",
  "A",
  "1",
  "1.5",
  "1.2.3",
  "-2px",
  "1e3px",
  " 1px",
  "0x1Fpx",
  "px",
  "a.1",
  "\n",
];
const SCALARS = [...STRINGS, 0, 1, 2, -1.5, true, false, null];
const TEMPLATES = [
  "`${number}px`",
  "`a-${string}`",
  "`${string}-${string}`",
  "`${number}.${number}`",
  "`${string}.${number}`",
  "`${number}`",
  "Uppercase<string>",
  "Capitalize<string>",
  '`${"a" | "b"}-b`',
];

type Spelling = "ours" | "judged";

function spelt(write: (which: Spelling) => string, sample: Type["sample"], keys?: string[]): Type {
  return { ours: write("ours"), judged: write("judged"), sample, keys };
}

function marked(type: Type): Type {
  return { ...type, judged: `(${type.judged} & Marked)` };
}

export function mapObject(value: any, change: (entries: [string, any][]) => [string, any][]) {
  return value && typeof value === "object" && !Array.isArray(value)
    ? Object.fromEntries(change(Object.entries(value)))
    : value;
}

/** Makes types, and the declarations that they need. */
export class TypeMaker {
  readonly declarations = { ours: [] as string[], judged: [] as string[] };
  private readonly named: Type[] = [];
  private count = 0;

  constructor(private readonly random: Random) {}

  anyValue(depth = 2): unknown {
    const { random } = this;
    if (depth === 0 || random.chance(0.7)) return random.pick(SCALARS);
    if (random.chance(0.5)) return random.several(0, 2, () => this.anyValue(depth - 1));
    return Object.fromEntries(
      random.several(0, 2, () => [random.pick(["p", "q", "v", "z"]), this.anyValue(depth - 1)]),
    );
  }

  alias(type: Type): Type {
    const name = `T${this.count++}`;
    return this.declare(name, (which) => `type ${name} = ${type[which]};`, type);
  }

  type(depth: number): Type {
    const { random } = this;
    if (depth === 0) return this.named.length > 0 && random.chance(0.3) ? random.pick(this.named) : this.primitive();
    const inner = () => this.type(depth - 1);
    const wrap = (write: (text: string) => string, sample: (type: Type, depth: number) => unknown) => {
      const type = inner();
      return spelt(
        (which) => write(type[which]),
        (level) => sample(type, level),
      );
    };
    const list = (type: Type, level: number) => random.several(0, 2, () => type.sample(level));
    const same = (type: Type, level: number) => type.sample(level);
    return random.pick([
      () => this.type(0),
      () => this.alias(inner()),
      () => this.object(depth),
      () => this.object(depth),
      () => this.union(random.several(2, 4, inner)),
      () => this.union(random.several(2, 3, () => this.object(depth))),
      () => this.variants(depth),
      () => this.intersection(this.variants(depth), this.object(depth - 1)),
      () => this.tuple(inner),
      () => wrap((text) => `(${text})[]`, list),
      () => wrap((text) => `ReadonlyArray<${text}>`, list),
      () =>
        marked(
          wrap(
            (text) => `Record<string, ${text}>`,
            (type, level) => Object.fromEntries(list(type, level).map((each, index) => [`z${index}`, each])),
          ),
        ),
      () =>
        wrap(
          (text) => `Box<${text}>`,
          (type, level) => ({ v: type.sample(level), ...(random.chance(0.3) ? { w: null } : {}) }),
        ),
      () =>
        wrap(
          (text) => `Tree<${text}>`,
          (type, level) => ({ v: type.sample(level), kids: list(type, level).map((v) => ({ v, kids: [] })) }),
        ),
      () => wrap((text) => `Maybe<${text}>`, same),
      () => wrap((text) => `NonNullable<${text}>`, same),
      () => wrap((text) => `Exclude<${text}, string | null>`, same),
      () => wrap((text) => `Extract<${text}, number | unknown[]>`, same),
      () => wrap((text) => `Item<(${text})[]>`, same),
      () => wrap((text) => `Lists<${text}>`, list),
      () => this.partOf(this.object(depth)),
      () => ({
        ...random.pick([
          { ours: "unknown", judged: "unknown" },
          { ours: "{}", judged: "{}" },
          { ours: "object", judged: "object" },
          { ours: "never", judged: "never" },
        ]),
        sample: () => this.anyValue(),
      }),
    ])();
  }

  private declare(
    name: string,
    write: (which: Spelling) => string,
    { sample, keys }: Pick<Type, "sample" | "keys">,
  ): Type {
    for (const which of ["ours", "judged"] as const) this.declarations[which].push(write(which));
    this.named.push({ ours: name, judged: name, sample, keys });
    return this.named.at(-1)!;
  }

  private primitive(): Type {
    const { random } = this;
    const plain = (text: string, values: unknown[]) =>
      spelt(
        () => text,
        () => random.pick(values),
      );
    const literal = () => ((value) => plain(JSON.stringify(value), [value]))(random.pick(SCALARS));
    const enumeration = () => {
      const [name, values] = [
        `E${this.count++}`,
        random.pick([
          ["a", "b"],
          [0, 1, 2],
          [1, "a"],
        ]),
      ];
      const members = values.map((value, index) => `M${index} = ${JSON.stringify(value)}`);
      const write = (which: Spelling) =>
        which === "ours"
          ? `enum ${name} { ${members.join(", ")} }`
          : `type ${name} = ${values.map((value) => JSON.stringify(value)).join(" | ")};`;
      return this.declare(name, write, { sample: () => random.pick(values) });
    };
    return random.pick([
      () => plain("string", STRINGS),
      () => plain("number", [0, 1, -1.5]),
      () => plain("boolean", [true, false]),
      literal,
      () => this.union(random.several(2, 3, literal)),
      () => plain(random.pick(TEMPLATES), STRINGS),
      () => ({ ...plain("string", STRINGS), ours: '(string & { __brand: "x" })' }),
      enumeration,
    ])();
  }

  private union(members: Type[]): Type {
    return spelt(
      (which) => `(${members.map((member) => member[which]).join(" | ")})`,
      (depth) => this.random.pick(members).sample(depth),
    );
  }

  private intersection(a: Type, b: Type): Type {
    const keys = a.keys && b.keys && [...new Set([...a.keys, ...b.keys])];
    return spelt(
      (which) => `(${a[which]} & ${b[which]})`,
      (depth) => ({ ...(a.sample(depth) as object), ...(b.sample(depth) as object) }),
      keys,
    );
  }

  private tuple(inner: () => Type): Type {
    const { random } = this;
    const [required, optional, rest] = [
      random.several(0, 2, inner),
      random.several(0, 1, inner),
      random.several(0, 1, inner),
    ];
    const write = (which: Spelling) =>
      `[${[...required.map((each) => each[which]), ...optional.map((each) => `(${each[which]})?`), ...rest.map((each) => `...(${each[which]})[]`)].join(", ")}]`;
    return spelt(write, (depth) =>
      [...required, ...optional, ...rest, ...rest]
        .slice(0, required.length + random.below(4))
        .map((each) => each.sample(depth)),
    );
  }

  /** Only `p` and `q` occur in several objects, and they hold plain primitives: `string & { … }` would be a brand. */
  private fields(depth: number, shared = true) {
    const { random } = this;
    const common = shared ? ["p", "q"].filter(() => random.chance(0.25)) : [];
    const plain = (text: string) =>
      spelt(
        () => text,
        () => random.pick(["a", "a", 1]),
      );
    const fields = [
      ...common.map((key) => ({
        key,
        type: plain(random.pick(["string", "string | number", '"a" | 1'])),
        optional: random.chance(0.5),
      })),
      ...random.several(1, 2, () => ({
        key: `k${this.count++}`,
        type: this.type(Math.max(0, depth - 1)),
        optional: random.chance(0.35),
      })),
    ];
    const write = (which: Spelling) =>
      fields.map(({ key, type, optional }) => `${key}${optional ? "?" : ""}: ${type[which]};`).join(" ");
    const sample = (level: number) =>
      Object.fromEntries(
        fields
          .filter(({ optional }) => !optional || random.chance(0.6))
          .map(({ key, type }) => [key, type.sample(level)]),
      );
    return spelt(
      write,
      sample,
      fields.map(({ key }) => key),
    );
  }

  private interface(depth: number): Type {
    const { random } = this;
    const name = `I${this.count++}`;
    const base = depth > 0 && random.chance(0.4) ? this.alias(this.object(depth - 1)) : undefined;
    const own = this.fields(depth, !base);
    const next = random.chance(0.3) ? `k${this.count++}` : undefined;
    const write = (which: Spelling) =>
      `interface ${name}${base ? ` extends ${base[which]}` : which === "judged" ? " extends Marked" : ""} { ${own[which]} ${next ? `${next}?: ${name}[]` : ""} }`;
    const sample = (level: number): object => ({
      ...(base?.sample(level) as object),
      ...(own.sample(level) as object),
      ...(next && level > 0 ? { [next]: [sample(level - 1)] } : {}),
    });
    return this.declare(name, write, { sample, keys: [...(base?.keys ?? []), ...own.keys!] });
  }

  private object(depth: number): Type {
    const { random } = this;
    const literal = () =>
      ((own) => marked(spelt((which) => `{ ${own[which]} }`, own.sample, own.keys)))(this.fields(depth));
    if (depth <= 0) return literal();
    const mapped = (
      write: (text: string, some: string) => string,
      change: (entries: [string, any][]) => [string, any][],
      keysOf = (keys: string[]) => keys,
    ) => {
      const base = this.object(depth - 1);
      const keys = keysOf(base.keys!);
      const some = keys.map((key) => JSON.stringify(key)).join(" | ");
      return marked(
        spelt(
          (which) => write(base[which], some),
          (level) => mapObject(base.sample(level), change),
          keys,
        ),
      );
    };
    const omitted = () => {
      const base = this.object(depth - 1);
      const [first, ...keys] = base.keys!;
      return keys.length === 0 ? base : marked(spelt((which) => `Omit<${base[which]}, "${first}">`, base.sample, keys));
    };
    const record = () => {
      const [keys, value] = [random.several(1, 2, () => `k${this.count++}`), this.type(depth - 1)];
      const key = this.alias(
        spelt(
          () => keys.map((each) => `"${each}"`).join(" | "),
          () => keys[0],
        ),
      );
      return marked(
        spelt(
          (which) => `Record<${key[which]}, ${value[which]}>`,
          (level) => Object.fromEntries(keys.map((each) => [each, value.sample(level)])),
          keys,
        ),
      );
    };
    return random.pick([
      literal,
      omitted,
      record,
      () => this.interface(depth),
      () => this.interface(depth),
      () => this.intersection(this.object(depth - 1), this.object(depth - 1)),
      () =>
        mapped(
          (text) => `Partial<${text}>`,
          (entries) => entries.filter(() => random.chance(0.6)),
        ),
      () =>
        mapped(
          (text) => `Required<${text}>`,
          (entries) => entries,
        ),
      () =>
        mapped(
          (text) => `Readonly<${text}>`,
          (entries) => entries,
        ),
      () =>
        mapped(
          (text, some) => `Pick<${text}, ${some}>`,
          (entries) => entries,
          (keys) => keys.slice(0, 2),
        ),
      () =>
        mapped(
          (text) => `Nullable<${text}>`,
          (entries) => entries.map(([key, value]) => [key, random.chance(0.3) ? null : value]),
        ),
      () =>
        mapped(
          (text) => `Prefixed<${text}>`,
          (entries) => entries.map(([key, value]) => [`x_${key}`, value]),
          (keys) => keys.map((key) => `x_${key}`),
        ),
    ])();
  }

  /** Members that mostly exclude each other by a tag, and sometimes only seem to. */
  private variants(depth: number): Type {
    const { random } = this;
    const member = (index: number) => {
      const [own, tag] = [this.fields(depth), random.chance(0.15) ? "t0" : `t${index}`];
      const optional = random.chance(0.1) ? "?" : "";
      const type = marked(
        spelt(
          (which) => `{ kind${optional}: "${tag}"; ${own[which]} }`,
          (level) => ({ kind: tag, ...(own.sample(level) as object) }),
        ),
      );
      return random.chance(0.5) ? this.alias(type) : type;
    };
    return this.union(random.several(2, 3, member));
  }

  private partOf(object: Type): Type {
    const key = this.random.pick(object.keys!);
    if (this.random.chance(0.3))
      return spelt(
        (which) => `Extract<keyof ${object[which]}, string>`,
        () => key,
      );
    return spelt(
      (which) => `Exclude<${object[which]}["${key}"], undefined>`,
      (depth) => (object.sample(depth) as any)[key] ?? null,
    );
  }
}
