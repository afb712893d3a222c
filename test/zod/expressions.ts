// Writes random zod code, each expression with a way to make values that it nearly or wholly accepts.
import type { Random } from "../support/random";

export interface Expression {
  code: string;
  value: () => unknown;
}

interface Shaped extends Expression {
  fields: Record<string, () => unknown>;
}

/** The differences that docs/zod.md lists. An expression has one kind at most, so that each is judged alone. */
export const QUIRKS = ["converts", "refines", "flags", "formats", "intersects", "absent", "keys"] as const;

export type Quirk = (typeof QUIRKS)[number];

const UUID = "3f2b8c1e-7a4d-4e9b-9c55-0d6e1f2a3b4c";
const TEXTS = ["", "a", "ab", "abc", "abcd", "AB", "Ab", "b.a", "bxa", "12", "1.5", "-3", "a b", "true", "3px", "red"];
/** The last is past the safe integers. zod takes any number that large for a multiple, so it is a true one. */
const NUMBERS = [0, 1, -1, 2, 3, 4, 5, 6, 10, 1.5, -2.5, 0.5, 2 ** 31, 2 ** 53 + 4];
const KEYS = ["a", "b", "c", "d"];
const TIMES = ["10:00", "10:00:00", "23:59:60", "10:00:00.123", "10:00:00.1", "24:00:00"];
const INSTANTS = ["2024-02-29", "2023-02-29", "2024-04-31", "2024-12-31"].flatMap((day) =>
  TIMES.flatMap((time) => ["Z", "", "+02:00", "+0200", "z"].map((zone) => `${day}T${time}${zone}`)),
);
const UUIDS = [
  UUID,
  UUID.replace("-4e", "-7e"),
  UUID.replace("-9c", "-1c"),
  UUID.replace(/\w/g, "0"),
  `urn:uuid:${UUID}`,
];
const LIKE_INSTANTS = [...INSTANTS.slice(0, 20), ...INSTANTS.slice(90, 110), ...INSTANTS];

const FORMATS: Record<string, string[]> = {
  "email()": ["a@b.co", "a.b+c@d-e.org", "a@b.c", "!a@b.co", "a..b@c.de", "a'@b.co", "a@b"],
  "url()": ["https://example.com/a?b", "mailto:a@b.co", "example.com"],
  "uuid()": UUIDS,
  "guid()": UUIDS,
  "uuidv4()": UUIDS,
  "uuidv7()": UUIDS,
  "iso.datetime()": LIKE_INSTANTS,
  "iso.datetime({ offset: true })": LIKE_INSTANTS,
  "iso.datetime({ local: true })": LIKE_INSTANTS,
  "iso.datetime({ precision: 3 })": LIKE_INSTANTS,
  "iso.datetime({ precision: -1 })": LIKE_INSTANTS,
  "iso.date()": ["2024-02-29", "2023-02-29", "1900-02-29", "2024-1-1"],
  "iso.time()": TIMES,
  "iso.time({ precision: 0 })": TIMES,
  "iso.duration()": ["P1D", "PT1H", "P", "P1W", "P1W1D"],
  "ipv4()": ["1.2.3.4", "256.1.1.1", "01.2.3.4"],
  "ipv6()": ["::1", "1:2:3:4:5:6:7:8", ":::"],
  "cidrv4()": ["1.2.3.4/32", "1.2.3.4/33", "1.2.3.4/08"],
  "base64()": ["YQ==", "YWI=", "YQ", "YQ=a", ""],
  "base64url()": ["YQ", "Y", "a-_b", "YQ=="],
  "cuid()": ["cabcdefg", "cab", "cabcdef-"],
  "cuid2()": ["abc1", "A"],
  "ulid()": ["01ARZ3NDEKTSV4RRFFQ69G5FAV", "81ARZ3NDEKTSV4RRFFQ69G5FAV", "01ARZ3NDEKTSV4RRFFQ69G5FAU"],
  "nanoid()": ["V1StGXR8_Z5jdHi6B-myT", "V1StGXR8"],
  "e164()": ["+14155552671", "+0123456789", "+12"],
  "hex()": ["ff", "fg"],
  "emoji()": ["😀", "1", "a😀", "1️⃣"],
  "hostname()": ["example.com", "-a.com"],
  "mac()": ["00:1A:2B:3C:4D:5E", "00:1a:2B:3C:4D:5E"],
  'hash("md5", { enc: "base64" })': ["1B2M2Y8AsgTpgAmY7PhCfg==", "1B2M2Y8AsgTpgAmY7PhCfg"],
};

export const PRELUDE = `const LIMIT = { low: 1, high: 2 + 1 };
const WARM = ["red", "amber"];
const Plan = { Free: "a", Paid: "b" };
const listOf = (item, most = 2) => z.array(item).max(most);
function withNote(shape) { return z.object({ ...shape, note: z.string().max(LIMIT.high).optional() }); }
`;

export class ExpressionMaker {
  /** The constants that the expressions refer to. */
  readonly statements: string[] = [];
  quirk: Quirk | undefined;

  constructor(private readonly random: Random) {}

  anyValue = (): unknown =>
    this.random.pick([null, true, false, [], {}, [1], { a: 1 }, this.random.pick(TEXTS), this.random.pick(NUMBERS)]);

  any(depth: number): Expression {
    const { random } = this;
    const inner = () => this.any(depth - 1);
    const leaves = [() => this.string(), () => this.number(), () => this.format(), () => this.literal()];
    const branches = [
      () => this.object(depth),
      () => this.object(depth),
      () => this.list(inner()),
      () => this.tuple(depth),
      () => this.record(this.field(depth - 1)),
      () => this.union(depth),
      () => this.intersection(depth),
      () => this.recursive(inner()),
      () => this.wrapped(inner()),
    ];
    const made = random.pick(depth > 0 && random.chance(0.75) ? branches : leaves)();
    return this.shared(this.quirky(made));
  }

  private some(choices: string[], most: number) {
    return this.random.several(0, most, () => this.random.pick(choices)).join("");
  }

  private oneOf(values: unknown[]) {
    return () => this.random.pick(values);
  }

  private shared<Made extends Expression>(made: Made): Made {
    if (!this.random.chance(0.15)) return made;
    const name = `part${this.statements.length}`;
    // zod doesn't merge an intersection's member that has an id.
    const id = this.random.chance(0.4) ? `.meta({ id: "Part${this.statements.length}" })` : "";
    this.statements.push(`const ${name} = ${made.code}${id};`);
    return { ...made, code: name };
  }

  private quirky(made: Expression): Expression {
    if (this.quirk === "refines" && this.random.chance(0.3))
      return { ...made, code: `${made.code}.refine((value) => JSON.stringify(value)?.length % 2 === 0)` };
    if (this.quirk !== "converts" || !this.random.chance(0.3)) return made;
    const code = this.random.pick([
      `z.preprocess((value) => value ?? 1, ${made.code})`,
      `${made.code}.catch(null)`,
      "z.coerce.number().min(1)",
      "z.string().trim().toLowerCase().max(2).lowercase()",
      "z.stringbool()",
      "z.string().transform(Number).pipe(z.number().max(5))",
    ]);
    return { ...made, code };
  }

  private string(): Expression {
    const checks = [
      ".min(1)",
      ".min(2, 'short')",
      ".max(LIMIT.high)",
      ".length(2)",
      ".nonempty()",
      ".regex(/^[a-z]+$/)",
    ];
    const patterns = ['.startsWith("a")', '.endsWith(".a")', '.includes("b")', ".lowercase()", ".uppercase()"];
    const flags = this.quirk === "flags" ? this.random.pick([".regex(/^ab/i)", ".regex(/^[a-b]+$/i)"]) : "";
    const code = this.random.chance(0.1)
      ? this.random.pick([
          'z.templateLiteral([z.int(), "px"])',
          'z.templateLiteral([z.enum(["a", "b"]), z.string().max(1)])',
        ])
      : `z.string()${this.some([...checks, ...patterns, '.describe("Text.")'], 2)}${flags}`;
    return { code, value: this.oneOf(TEXTS) };
  }

  private number(): Expression {
    const start = this.random.pick(["z.number()", "z.number()", "z.int()", "z.int32()", "z.uint32()", "z.float32()"]);
    const checks = [".int()", ".min(LIMIT.low)", ".max(5)", ".gt(1)", ".lt(5)", ".gte(2)", ".lte(1.5)", ".positive()"];
    const more = [".nonnegative()", ".negative()", ".multipleOf(2)", ".multipleOf(3)", ".check(z.lte(4))"];
    return { code: start + this.some([...checks, ...more], 3), value: this.oneOf(NUMBERS) };
  }

  private format(): Expression {
    const [name, values] = this.random.pick(Object.entries(FORMATS));
    const more =
      this.quirk === "formats" ? this.some(['.includes("a")', ".lowercase()"], 1) : this.some([".max(12)"], 1);
    const old = /^(email|url|uuid|iso\.datetime|ulid)\(/.test(name) && this.random.chance(0.3);
    return { code: (old ? `z.string().${name.replace("iso.", "")}` : `z.${name}`) + more, value: this.oneOf(values) };
  }

  private literal(): Expression {
    const code = this.random.pick([
      ...['z.literal("a")', "z.literal(1)", 'z.literal(["a", 2, null])', "z.literal(true)", "z.boolean()", "z.null()"],
      ...["z.enum(WARM)", 'z.enum([...WARM, "a"]).exclude(["red"])', "z.enum(Plan)", 'z.enum(Plan).extract(["Free"])'],
      ...["z.any()", "z.unknown()", "z.never()", "z.json()", "z.object({ a: z.null(), b: z.null() }).keyof()"],
    ]);
    return { code, value: this.oneOf(["a", "b", "red", "amber", 1, 2, true, false, null]) };
  }

  private wrapped({ code, value }: Expression): Expression {
    const wrap = this.random.pick([
      `${code}.nullable()`,
      `z.nullable(${code})`,
      `${code}.readonly()`,
      `${code}.brand()`,
      `${code}.describe("Text.")`,
      `${code}.meta({ title: "Title" })`,
      `z.lazy(() => ${code})`,
      `${code}.transform((value) => [value])`,
      `${code}.pipe(z.any())`,
    ]);
    return { code: wrap, value: () => (this.random.chance(0.15) ? null : value()) };
  }

  private field(depth: number): Expression {
    const { code, value } = this.any(depth);
    const endings = [
      ".optional()",
      ".nullish()",
      ".optional().nullable()",
      ".default(null)",
      ".optional().nonoptional()",
    ];
    const more =
      this.quirk === "absent" ? [".prefault(1)", ".default(1).nonoptional()", ".optional().or(z.null())"] : [];
    return { code: code + (this.random.chance(0.4) ? this.random.pick([...endings, ...more]) : ""), value };
  }

  private shape(depth: number, keys = KEYS.filter(() => this.random.chance(0.45))) {
    const made = keys.map((key) => [key, this.field(depth - 1)] as const);
    return {
      code: `{ ${made.map(([key, { code }]) => `${key}: ${code}`).join(", ")} }`,
      fields: Object.fromEntries(made.map(([key, { value }]) => [key, value])),
    };
  }

  private shaped(code: string, fields: Shaped["fields"]): Shaped {
    const value = () => {
      const entries = Object.entries(fields).filter(() => this.random.chance(0.88));
      const extra = this.random.chance(0.15) ? [[this.random.pick(["x", ...KEYS]), this.anyValue()]] : [];
      return Object.fromEntries([...extra, ...entries.map(([key, make]) => [key, make()])]);
    };
    return { code, fields, value };
  }

  private object(depth: number): Shaped {
    const { random } = this;
    const { code, fields } = this.shape(depth);
    const start = random.pick(["z.object", "z.object", "z.strictObject", "z.looseObject", "withNote"]);
    let made = this.shaped(`${start}(${code})`, fields);
    for (let count = random.below(3); count > 0; count--) made = this.reshaped(this.shared(made), depth);
    return made;
  }

  private reshaped({ code, fields }: Shaped, depth: number): Shaped {
    const { random } = this;
    const chosen = Object.keys(fields).filter(() => random.chance(0.5));
    const mask = `{ ${chosen.map((key) => `${key}: true`).join(", ")} }`;
    const only = (keeps: boolean) =>
      Object.fromEntries(Object.entries(fields).filter(([key]) => chosen.includes(key) === keeps));
    const adding = (write: (shape: string) => string) => () => {
      const more = this.shape(depth - 1);
      return this.shaped(write(more.code), { ...fields, ...more.fields });
    };
    const required =
      this.quirk === "absent" || !/default/.test(code + this.statements.join())
        ? [".required()", `.required(${mask})`]
        : [];
    return random.pick([
      adding((shape) => `${code}.extend(${shape})`),
      adding((shape) => `${code}.merge(z.${random.pick(["object", "strictObject"])}(${shape}))`),
      adding((shape) => `z.object({ ...${code}.shape, ...${shape} })`),
      () => this.shaped(`${code}.pick(${mask})`, only(true)),
      () => this.shaped(`${code}.omit(${mask})`, only(false)),
      () => this.shaped(code + random.pick([".partial()", `.partial(${mask})`, ...required]), fields),
      () =>
        this.shaped(code + random.pick([".strict()", ".strip()", ".passthrough()", ".catchall(z.number())"]), fields),
    ])();
  }

  private list({ code, value }: Expression): Expression {
    const start = this.random.pick([
      `z.array(${code})`,
      `${code}.array()`,
      `listOf(${code})`,
      `z.array(${code}.optional())`,
    ]);
    const checks = this.some([".min(1)", ".max(2)", ".length(2)", ".nonempty()"], 1);
    return { code: start + checks, value: () => this.random.several(0, 3, value) };
  }

  private tuple(depth: number): Expression {
    const { random } = this;
    const items = random.several(1, 3, () => this.field(depth - 1));
    const rest = random.chance(0.3) ? this.number() : undefined;
    const value = () =>
      [...items.map((item) => item.value()), 2, 1.5].slice(0, items.length + random.pick([0, 0, 0, -1, 1, 2]));
    return { code: `z.tuple([${items.map(({ code }) => code).join(", ")}]${rest ? `, ${rest.code}` : ""})`, value };
  }

  private record({ code, value }: Expression): Expression {
    const { random } = this;
    const finite = ["z.enum(Plan)", 'z.literal(["a", 12])'];
    const keys = ["z.string()", "z.string().max(1)", "z.string().regex(/^[ab]/)", "z.int()", "z.number()"];
    // zod parses a missing key of a finite record as `undefined`, which its JSON Schema doesn't always allow for.
    const starts = [
      ...keys.map((key) => `z.record(${key}`),
      ...finite.map((key) => `z.partialRecord(${key}`),
      "z.looseRecord(z.string().regex(/^[ab]/)",
      ...(this.quirk === "absent" ? finite.map((key) => `z.record(${key}`) : []),
      ...(this.quirk === "keys" ? ["z.record(z.int().min(13)", "z.record(z.int()"] : []),
    ];
    const names = () =>
      random.pick([
        ["a", "b"],
        ["a", "12"],
        ["a"],
        [],
        ["12"],
        ["007"],
        ["1.5"],
        ["ab", "c"],
        ...(this.quirk === "keys" ? [["1.0"]] : []),
      ]);
    const whole = random.chance(0.15)
      ? `z.record(${random.pick(finite)}, z.number())`
      : `${random.pick(starts)}, ${code})`;
    return {
      code: whole,
      value: () => Object.fromEntries(names().map((key) => [key, random.chance(0.2) ? 1 : value()])),
    };
  }

  private union(depth: number): Expression {
    const { random } = this;
    const isTagged = random.chance(0.35);
    const options = random.several(2, 3, (index): Expression => {
      if (!isTagged) return this.any(depth - 1);
      const { code, fields } = this.object(depth - 1);
      return this.shaped(`${code}.extend({ kind: z.literal("k${index}") })`, {
        ...fields,
        kind: () => `k${random.chance(0.9) ? index : 0}`,
      });
    });
    const list = `[${options.map(({ code }) => code).join(", ")}]`;
    // A member that accepts too much would make an exclusive union refuse too much.
    const exclusive = this.quirk === undefined ? [`z.xor(${list})`] : [];
    const code = isTagged
      ? `z.discriminatedUnion("kind", ${list})`
      : random.pick([`z.union(${list})`, `${options[0].code}.or(${options[1].code})`, ...exclusive]);
    return { code, value: () => random.pick(options).value() };
  }

  private intersection(depth: number): Expression {
    if (this.quirk !== "intersects") {
      const [left, right] = [this.shape(depth, ["a", "b"]), this.shape(depth, ["c"])];
      const [one, other] = [0, 1].map(() => this.random.pick(["z.object", "z.strictObject", "z.looseObject"]));
      return this.random.chance(0.3)
        ? { code: `${this.number().code}.and(${this.number().code})`, value: this.oneOf(NUMBERS) }
        : this.shaped(`z.intersection(${one}(${left.code}), ${other}(${right.code}))`, {
            ...left.fields,
            ...right.fields,
          });
    }
    const [left, right] = [this.shared(this.shaped(`z.strictObject({ a: z.int() })`, { a: () => 1 })), this.object(0)];
    const ending = this.random.pick(["", '.describe("Text.")', ".nullable()", ".or(z.object({ x: z.null() }))"]);
    return this.shaped(`${left.code}${ending}.and(${right.code}.omit({}))`, { ...right.fields, ...left.fields });
  }

  private recursive({ code, value }: Expression): Expression {
    const name = `tree${this.statements.length}`;
    const definition = this.random.pick([
      `z.object({ a: ${code}, get b() { return z.array(${name}).max(1).optional(); } })`,
      `z.lazy(() => z.object({ a: ${code}, b: ${name}.array().optional() }))`,
    ]);
    this.statements.push(`const ${name} = ${definition};`);
    const make = (depth: number): unknown => ({
      a: value(),
      ...(depth > 0 && { b: this.random.several(0, 2, () => make(depth - 1)) }),
    });
    return { code: name, value: () => make(this.random.below(3)) };
  }
}
