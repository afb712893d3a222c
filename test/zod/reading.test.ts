import { describe, expect, test } from "vitest";
import { z } from "zod";
import { checkedExample } from "../../server/src/data/example";
import { ref } from "../support/project";
import { installed, zodProject } from "./support";

const ROOT = { roots: ["Root"] };
const TEXT = { type: "string" };

const schemaOf = (code: string, before = "") =>
  zodProject(`${before}\nexport const Root = ${code};`, ROOT).schemas().Root;

describe("zod is found", () => {
  test.each([
    ['import * as zod from "zod";', "zod.string().min(2)"],
    ['import zod from "zod/v4";', "zod.string().min(2)"],
    ['import { string as text } from "zod";', "text().min(2)"],
    ['import { z } from "@hono/zod-openapi";', "z.string().min(2)"],
    ['import { z } from "./named";', "z.string().min(2)"],
    ['import * as z from "./star";', "z.string().min(2)"],
    ['import { z } from "./extended";', "z.text().min(2)"],
    ['import { z } from "./extended";', "z.string().min(2)"],
    ['import * as z from "zod/mini";', "z.optional(z.string().check(z.minLength(2)))"],
  ])("by %s", (header, code) => {
    const files = {
      "named.ts": 'import { z } from "zod"; export { z };',
      "star.ts": 'export * from "zod";',
      "extended.ts": 'import { z as base } from "zod"; export const z = { ...base, text: () => base.string() };',
    };
    const project = zodProject({ ...files, "main.ts": `${header}\nexport const Root = ${code};` }, ROOT);
    expect(project.schemas().Root).toEqual({ ...TEXT, minLength: 2 });
  });

  test("without loading its declarations, until a part needs its type", () => {
    const parsedFor = (ending: string) => {
      const project = installed(
        zodProject(`const a = z.object({ a: z.string()${ending} });\nexport type Root = z.infer<typeof a>;`),
      );
      project.schemas();
      return (project.analysis as any).workspace.counts().parsed;
    };
    expect(parsedFor(".min(1)") + 10).toBeLessThan(parsedFor(".transform(Number)"));
  });

  test("in the version that the project declares", () => {
    const required = (zod: string) =>
      zodProject(
        { "package.json": { dependencies: { zod } }, "main.ts": "export const Root = z.object({ a: z.unknown() });" },
        ROOT,
      ).schemas().Root.required;
    expect([required("^3.23.0"), required("^4.0.0")]).toEqual([undefined, ["a"]]);
  });
});

test.each<[string, string, object]>([
  [
    "an id, samples and extensions, and no other key",
    'z.string().openapi({ example: "a", param: { in: "path" }, "x-a": 1, deprecated: false })',
    { ...TEXT, examples: ["a"], "x-a": 1 },
  ],
  ["a type from metadata", 'z.stringbool().meta({ type: "boolean" })', { type: "boolean" }],
  ["a date", "z.coerce.date()", { ...TEXT, format: "date-time" }],
  ["a default from a function", "z.array(z.string()).default(() => [])", { type: "array", items: TEXT, default: [] }],
  ["no default that is made anew", "z.string().default(() => crypto.randomUUID())", TEXT],
  ["no default of a transform's result", "z.string().transform(Number).default(1)", TEXT],
  ["a regular expression's flags", "z.string().regex(/^a$/i)", { ...TEXT, pattern: "^[aA]$" }],
  ["a numeric enum", "z.enum(Gear)", { type: "number", enum: [0, 5, 6] }],
  [
    "the functions of zod/mini",
    'z.pick(z.object({ a: z._default(z.string(), "x"), b: z.null() }), { a: true })',
    { type: "object", properties: { a: { ...TEXT, default: "x" } } },
  ],
])("a schema has %s", (_, code, expected) => {
  expect(schemaOf(code, "enum Gear { Park, Drive = 5, Reverse }")).toEqual(expected);
});

test("zod 3 keeps descriptions, and its records and defaults stay optional", () => {
  const project = zodProject(
    `import { z } from "zod/v3";
const base = z.object({ a: z.number({ description: "A." }).int().default(1), description: z.string().ip() }).describe("Base.");
export const Root = base.extend({ days: z.record(z.enum(["sat", "sun"]), z.null()) }).required();`,
    ROOT,
  );
  expect(project.schemas().Root).toMatchObject({
    description: "Base.",
    properties: { a: { description: "A.", type: "integer" } },
  });
  const valid = { description: "::1", days: { sat: null } };
  project.judges(
    [valid],
    [
      { ...valid, description: "x" },
      { ...valid, days: { mon: null } },
      { ...valid, a: 0.5 },
    ],
  );
});

test("doc comments on a constant and its fields apply, under zod's own descriptions", () => {
  const project = zodProject(`/** All of it.
 * @schema
 * @schemaName Whole */
const whole = z.object({
  /** Plain. @minLength 1 */ a: z.string(),
  /** Loses. */ b: z.string().describe("Wins."),
  /** @hidden */ c: z.string(),
});`);
  const { Whole } = project.schemas();
  expect(Whole.description).toBe("All of it.");
  expect(Whole.properties).toEqual({
    a: { description: "Plain.", ...TEXT, minLength: 1 },
    b: { description: "Wins.", ...TEXT },
  });
});

describe("an inferred type", () => {
  const code = `enum Role { Admin = "admin" }
const user = z.object({ name: z.string().min(1).default("x"), tags: z.string().transform((text) => text.split(",")), role: z.enum(Role) });
const note = z.string().optional();
export type Out = z.infer<typeof user>;
export type In = z.input<typeof user>;
export type Note = z.infer<typeof note>;
export interface Root { note: Note; name: z.output<typeof user.shape.name> }`;

  test("keeps its side, its openness and its enum's component", () => {
    const project = installed(zodProject(code));
    const name = { ...TEXT, minLength: 1, default: "x" };
    const { Out, In, Root } = project.schemas();
    expect(Out).toEqual({
      type: "object",
      properties: { name, tags: { type: "array", items: TEXT }, role: ref("Role") },
      required: ["name", "tags", "role"],
    });
    expect(In).toEqual({
      type: "object",
      properties: { name, tags: TEXT, role: ref("Role") },
      required: ["tags", "role"],
    });
    expect(Root).toEqual({ type: "object", properties: { note: ref("Note"), name }, required: ["name"] });
    expect(project.reports()).toEqual(["information value-unread main.ts transform"]);
  });
});

describe("what can't be read", () => {
  const code = `import { tableOf, LIMIT, more } from "./elsewhere";
export const Root = z.object({
  even: z.number().max(8).refine((n) => n % 2 === 0),
  short: z.string().min(1).max(LIMIT),
  row: tableOf("users"),
  wider: z.object({ ...more, b: z.string().min(2) }),
  again: z.string().regex(/(a)\\1/i),
});`;
  const elsewhere = `export declare const LIMIT: number;
export declare const more: ReturnType<typeof shape>;
declare function shape(): { a: z.ZodOptional<z.ZodBoolean> };
export declare function tableOf(name: string): z.ZodObject<{ id: z.ZodNumber }>;`;

  test("falls back to its type alone, and is reported", () => {
    const project = installed(zodProject({ "main.ts": code, "elsewhere.ts": elsewhere }, ROOT));
    expect(project.schemas().Root.properties).toEqual({
      even: { type: "number", maximum: 8 },
      short: { ...TEXT, minLength: 1 },
      row: { type: "object", properties: { id: { type: "number" } }, required: ["id"] },
      wider: { type: "object", properties: { a: { type: "boolean" }, b: { ...TEXT, minLength: 2 } }, required: ["b"] },
      again: TEXT,
    });
    expect(project.analysis.diagnostics().map(({ code }) => code)).toEqual(Array(5).fill("value-unread"));
  });

  test("refuses nothing where there is no type either", () => {
    const project = zodProject(
      `import { Role, make } from "not-installed";
export const Root = z.object({ role: z.enum(Role), made: make(), row: make().extend({ a: z.string().min(1) }).strict() });`,
      ROOT,
    );
    project.judges([{ role: "x", row: { a: "a", b: 1 } }], [{ row: { a: "a" } }, { role: "x", row: { a: "" } }]);
    expect(project.analysis.diagnostics().map(({ code }) => code)).toEqual(Array(3).fill("value-unread"));
  });

  test.each(["z.lazy(() => Root)", "endless()", "z.string().min()", "z.union(1).pick(2).extend(3)"])(
    "is no crash and no hang: %s",
    (code) => {
      const project = zodProject(
        `const endless = () => z.object({ a: z.lazy(endless), b: z.lazy(endless) });\nexport const Root = ${code};`,
        ROOT,
      );
      expect(new Set(project.analysis.diagnostics().map(({ code }) => code))).toEqual(new Set(["value-unread"]));
      project.judges([]);
    },
  );

  test("is too complex where constants double each other", () => {
    const doubling = Array.from({ length: 30 }, (_, at) => `const a${at + 1} = z.tuple([a${at}, a${at}]);`);
    const project = zodProject(`const a0 = z.null();\n${doubling.join("\n")}\nexport const Root = a30;`, ROOT);
    expect(project.reports()).toEqual(["error too-complex main.ts Root"]);
  });
});

test("an import that leads nowhere is an error", () => {
  const project = zodProject(
    'import { gone } from "./gone";\nexport const Root = z.object({ a: gone.optional() });',
    ROOT,
  );
  expect(project.reports()).toEqual(["error unresolved-type main.ts gone"]);
});

test("JavaScript may require zod", () => {
  const files = {
    "tsconfig.json": { compilerOptions: { allowJs: true, types: [], lib: ["es5"] } },
    "main.js": 'const { z } = require("zod");\nconst Root = z.string().min(2);\nmodule.exports = { Root };',
  };
  expect(zodProject(files, ROOT).schemas().Root).toEqual({ ...TEXT, minLength: 2 });
});

test("each format has an example that zod parses", () => {
  const names =
    "email url uuid uuidv7 guid ipv4 ipv6 cidrv4 base64 cuid2 ulid nanoid e164 iso.datetime iso.date iso.time";
  const project = zodProject(`export const Root = z.tuple([${names.replace(/\S+/g, "z.$&(),")}]);`, ROOT);
  const real = z.tuple(
    names.split(" ").map((name) => name.split(".").reduce((owner: any, key) => owner[key], z)()) as any,
  );
  const example = checkedExample(project.analysis.schemasOf("Root").standalone);
  expect(example).toHaveProperty("value");
  expect(real.safeParse((example as any).value).error).toBeUndefined();
});

test("what zod can't represent is reported", () => {
  const project = zodProject(
    "export const Root = z.object({ a: z.bigint(), b: z.set(z.string()), c: z.undefined(), d: z.symbol(), e: z.date() });",
    ROOT,
  );
  expect(project.reports()).toEqual(["a", "b", "c", "d"].map((name) => `warning not-json main.ts ${name}`));
});
