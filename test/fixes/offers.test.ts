// Which fixes are offered, and what they write. `TestProject.fix` holds each to its promise.
import { describe, expect, test } from "vitest";
import { TestProject } from "../support/project";
import { COMPILER_OPTIONS, type Files } from "../support/workspace";

const options = (more: object) => ({ "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, ...more } } });
const JAVASCRIPT = options({ allowJs: true, checkJs: true });
const titlesOf = (project: TestProject) => project.fixes().map(({ title }) => title);
const SET = "export interface Root { tags: Set<string> }";

describe("isn't offered", () => {
  test.each<[string, string, Files | string, object?]>([
    [
      "inside a comment",
      "Leave",
      { ...JAVASCRIPT, "a.js": "/** @schema\n@typedef {{ cb: () => void }} U */\nexport {}" },
    ],
    [
      "on the field that a mapped type takes a key from",
      "Leave",
      "interface User { id: 1 }\ntype Checks<T> = { [K in keyof T]: () => void }\n/** @schema */\nexport interface Root { rules: Checks<User> }",
    ],
    [
      "on a generic's field",
      "Leave",
      "interface Box<T> { value: T }\nexport interface Root { a: Box<string>; b: Box<bigint> }",
    ],
    [
      "on a class, for a field that its constructor assigns",
      "Leave",
      { ...JAVASCRIPT, "a.js": "/** @schema */\nexport class A { constructor() { this.n = 1n } }" },
    ],
    [
      "where another heir would lose its label",
      "Keep the name",
      "interface Base { itemId: 1 }\n/** @fieldLabels drop=9 */\nexport interface A extends Base {}\n/** @fieldLabels case=snake */\nexport interface B extends Base {}",
    ],
    ["for an initializer with items", "Use an array", 'export class Root { tags: Set<string> = new Set(["a"]) }'],
    ["for a circular alias", "Use a Record", "export type Tree = Map<string, Tree>"],
    [
      "where a function uses the Set",
      "Use an array",
      `${SET}\nfunction has(root: Root): boolean { return root.tags.has("") }`,
    ],
    [
      "where a far file uses it without naming it",
      "Use an array",
      {
        "main.ts": SET,
        "index.ts": 'export * from "./main"',
        "load.ts": 'import type * as all from "./index"\nexport default function (): all.Root[] { return [] }',
        "use.ts":
          'import load from "./load"\nfor (const list of Object.values(load()[0])) console.log(list)\nload().push({ ["tags"]: new Set("") })',
      },
    ],
    [
      "where another project uses it",
      "Use an array",
      {
        "tsconfig.json": null,
        "a/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
        "a/main.ts": SET,
        "b/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
        "b/use.ts": 'import type { Root } from "../a/main"\nexport const size = (root: Root) => root.tags.size',
      },
    ],
    [
      "where a global type is used",
      "Use an array",
      {
        "main.ts":
          "declare global {\n/** @schema */\ninterface Tagged { tags: Set<string> } }\nexport interface Root { t: Tagged }",
        "use.ts": "export const size = (it: Tagged) => it.tags.size",
      },
    ],
    [
      "where an expected error would go",
      "Use an array",
      `${SET}\n// @ts-expect-error\nexport const root: Root = { tags: [] }`,
    ],
    [
      "where an import would be left unused",
      "Say that the keys",
      {
        ...options({ noUnusedLocals: true }),
        "id.ts": "export type Id = number",
        "main.ts": 'import type { Id } from "./id"\nexport interface Root { m: Record<Id | string, 1> }',
      },
    ],
    [
      "where keys are written as numbers",
      "Say that the keys",
      "export interface Root { m: Record<number, 1> }\nexport const key: keyof Root['m'] = 1",
    ],
    [
      "for a value's name",
      "Change to",
      { "v.ts": "export const user = 1", "main.ts": 'import { user } from "./v"\nexport interface Root { u: User }' },
    ],
    ["for a generic without arguments", "Change to", "interface Page<T> { t: T }\nexport interface Root { p: Pag }"],
    [
      "for an argument that breaks a constraint",
      "Change to",
      "interface Page<T extends string> { t: T }\nexport interface Root { p: Pag<1> }",
    ],
    [
      "for a part of an operation that the code reads",
      "Change to",
      "/** @operation GET /a */\nexport interface Op { response: { 200: 1 } }\ntype Answer = Op['response']",
    ],
    [
      "for a tuple that no target can express",
      "Use the target",
      "export type A = [...string[], 1]",
      { target: "openapi-3.0" },
    ],
  ])("%s: %s", (_, title, files, config) => {
    const project = new TestProject(files, config);
    expect(project.reports()).not.toEqual([]);
    expect(titlesOf(project).filter((each) => each.startsWith(title))).toEqual([]);
  });
});

test.each([
  ["Use an array", "class A { t: Set<string> = new Set() }", "class A { t: string[] = [] }"],
  ["Use an array", "type A = ReadonlySet< 1 /* one */ >", "type A = ReadonlyArray< 1 /* one */ >"],
  ["Use an array", "type A = Set<Set<1>>", "type A = Array<Set<1>>"],
  [
    "Use a Record",
    "type A = Map<\r\n\tstring, // Key.\r\n\t1\r\n>",
    "type A = Record<\r\n\tstring, // Key.\r\n\t1\r\n>",
  ],
  [
    "Use a Record",
    "class A { constructor(readonly m: Map<'a', 1> = new Map()) {} }",
    "class A { constructor(readonly m: Partial<Record<'a', 1>> = {}) {} }",
  ],
  ["Use an array of pairs", "type A = Map<{ x: 1 }, 2>", "type A = [{ x: 1 }, 2][]"],
  ["Change to", "type A = Pag<1>; type Pal = 1; type Paq<T> = T", "type A = Paq<1>; type Pal = 1; type Paq<T> = T"],
  [
    "Leave",
    "interface A extends B {} interface B { n: bigint }",
    "interface A extends B {} interface B { /** @hidden */ n: bigint }",
  ],
  ["Leave", "interface A { get n(): bigint }", "interface A { /** @hidden */ get n(): bigint }"],
  [
    "Leave",
    "type A = typeof a; const a = { n: BigInt(1) }",
    "type A = typeof a; const a = { /** @hidden */ n: BigInt(1) }",
  ],
])("%s turns %j into %j", (title, before, after) => {
  const project = new TestProject(`export ${before}`);
  project.fix(title);
  expect(project.text("main.ts")).toBe(`export ${after}`);
});

test("pairs are objects where the target has no tuples", () => {
  const project = new TestProject("export type A = Map<{ x: 1 }, 2>", { target: "openapi-3.0" });
  project.fix("Use an array of pairs");
  expect(project.text("main.ts")).toBe("export type A = { key: { x: 1 }; value: 2 }[]");
});

test.each([
  [
    "Ignore",
    "/** @typedef {{ s: Set<1> }} U */",
    "/**\n * @typedef {{ s: Set<1> }} U\n * @schemaIgnore map-not-json\n */",
  ],
  [
    "Ignore",
    "/**\n * @typedef {object} U\n * @property {bigint} n\n */",
    "/**\n * @typedef {object} U\n * @property {bigint} n\n * @schemaIgnore not-json\n */",
  ],
])("in JavaScript, %s turns %j into %j", (title, before, after) => {
  const project = new TestProject({ ...JAVASCRIPT, "a.js": `${before}\nexport {};` });
  project.fix(title);
  expect(project.text("a.js")).toBe(`${after}\nexport {};`);
});

test("errors that were there before, and uses that still compile, don't stand in the way", () => {
  const use =
    'import type { Root } from "./main"\nimport "uninstalled"\nconst each = (root: Root): 1 => [...root.tags]';
  new TestProject({ "main.ts": SET, "use.ts": use }).fix("Use an array");
});

test("a fix that there is no time to try is offered only if it can do no harm", () => {
  expect(titlesOf(new TestProject(SET, {}, { fixMilliseconds: -1 }))).toEqual([
    "My serializer writes Map and Set",
    "Ignore map-not-json here",
  ]);
});

test("trying fixes leaves the analysis as it was", () => {
  const project = new TestProject({
    "main.ts": SET,
    "use.ts": 'import type { Root } from "./main"\nexport const each = (root: Root) => [...root.tags]',
  });
  const state = () => [
    project.reports(),
    project.schemas(),
    project.analysis.stats().parsed,
    project.analysis.stats().extractions,
  ];
  const before = state();
  expect(titlesOf(project)).toContain("Use an array");
  expect(state()).toEqual(before);
});
