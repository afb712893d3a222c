import { mkdirSync, symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { library, TestProject } from "../support/project";
import { COMPILER_OPTIONS, writeFiles } from "../support/workspace";

const type = (name: string) => `export interface ${name} { a: 1 }\n`;
const tsconfig = (compilerOptions: object = {}, rest: object = {}) => ({
  compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions },
  ...rest,
});

describe("roots", () => {
  const FILES = {
    "api/a.ts": `${type("A")}export * from "../db/b"; export interface G<T> { t: T } interface Private { p: 1 }`,
    "db/b.ts": `${type("B")}export class Service { run() {} } export interface Props { onClick?: () => void } export type Fn = () => void; export type Same = Service;`,
    "db/b.test.ts": type("InTest"),
    "view.tsx": type("InView"),
  };

  test.each<[string, object | undefined, object, string[]]>([
    ["are the exported plain data types by default", undefined, {}, ["A", "B"]],
    ["are the tagged types once there is one", undefined, { "c.ts": "/** @schema */ interface C { c: 1 }" }, ["C"]],
    [
      "follow a glob through re-exports, less what is excluded",
      { roots: ["api/**"], exclude: ["db/b.ts#Service", "Props", "Same"] },
      {},
      ["A", "B"],
    ],
    ["may name private types and instantiations", { roots: ["api/a.ts#Private", "G<B>"] }, {}, ["B", "G_B", "Private"]],
    [
      "may be a package's exports",
      { roots: ["pay"] },
      library("pay", `${type("P")}export namespace N { type Q = 1 }`),
      ["N.Q", "P"],
    ],
    ["leave out excluded files", { exclude: ["db"] }, {}, ["A"]],
  ])("%s", (_, config, more, names) => {
    expect(new TestProject({ ...FILES, ...more }, config).names()).toEqual(names);
  });
});

test("a tsconfig with only references has a document for each, and generates them as one", () => {
  const project = new TestProject({
    "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "core/tsconfig.lib.json" }] },
    "app/tsconfig.json": tsconfig({ paths: { "@core/*": ["../core/*"] } }),
    "app/a.ts": 'import type { Core } from "@core/c"; export interface App { core: Core }',
    "core/tsconfig.lib.json": tsconfig(),
    "core/c.ts": type("Core") + type("Apart"),
  });
  expect(project.names()).toEqual(["Apart", "App", "Core"]);
  expect(
    project.analysis
      .documents()
      .map(({ title }) => title)
      .sort(),
  ).toEqual(["app/tsconfig.json", "core/tsconfig.lib.json"]);
});

test("a file is read in the nearest project above it, though others include it too", () => {
  const project = new TestProject(
    {
      "app/tsconfig.json": tsconfig({ paths: { id: ["./id.ts"] } }),
      "app/a.ts": 'import type { Id } from "id"; export interface App { id: Id }',
      "app/id.ts": "export type Id = string;",
      "app/checks/tsconfig.json": { ...tsconfig(), include: ["../*.ts"] },
    },
    {},
  );
  expect([project.reports(), project.names()]).toEqual([[], ["App", "Id"]]);
});

test("a workspace package is one type, through its link, its built declarations or its source", () => {
  const project = new TestProject(
    {
      "tsconfig.json": null,
      "packages/core/package.json": { name: "core", types: "dist/index.d.ts" },
      "packages/core/tsconfig.json": tsconfig({ outDir: "dist", rootDir: "src" }),
      "packages/core/src/index.ts": "export interface Sku { fresh: 1 }",
      "packages/core/dist/index.d.ts": "export interface Sku { stale: 1 }",
      "packages/api/tsconfig.json": tsconfig(),
      "packages/api/a.ts": 'export type Root = [import("core").Sku, import("../core/src").Sku];',
    },
    {},
  );
  mkdirSync(project.path("node_modules"));
  symlinkSync(project.path("packages/core"), project.path("node_modules/core"), "junction");
  expect([project.reports(), project.names(), project.schemas().Sku.required]).toEqual([
    [],
    ["Root", "Sku"],
    ["fresh"],
  ]);
});

test("old compiler options, extends, odd paths and encodings make no difference", () => {
  const source = "/** Größe */\r\nexport interface A { a: import('lib/b').B }\r\n";
  const project = new TestProject({
    "base.json":
      '\uFEFF{ // Old.\n "compilerOptions": { "target": "es3", "moduleResolution": "node", "baseUrl": ".", "keyofStringsOnly": false, }, }',
    "tsconfig.json": { extends: "./base.json" },
    "mön dossier/[id].ts": Buffer.from(`\uFEFF${source}`, "utf16le"),
    "lib/b.ts": `\uFEFF${type("B")}`,
    "schemascope.json": '\uFEFF{ /* All. */ "roots": ["mön dossier/[id].ts",], }',
  });
  expect([project.reports(), project.names(), project.schemas().A.description]).toEqual([[], ["A", "B"], "Größe"]);
});

test("each config has its own document, and a name in two of them is no clash", () => {
  const project = new TestProject({
    "a/schemascope.json": {},
    "a/u.ts": type("User"),
    "b/schemascope.json": {},
    "b/u.ts": "export type User = 1",
  });
  expect([project.reports(), project.analysis.outputs().map(({ components }) => components)]).toEqual([[], [1, 1]]);
});

test("hover answers in a file that no project includes", () => {
  const project = new TestProject({
    "tsconfig.json": tsconfig({}, { include: ["src"] }),
    "src/a.ts": type("A"),
    "tool.ts": 'type T = import("./src/a").A[];',
  });
  expect(project.describe("type |T", "tool.ts")).toMatchObject({
    title: "T",
    published: false,
    schema: { type: "array" },
  });
});

test("changes to the tsconfig and to what is installed are followed, with or without a watcher", () => {
  const project = new TestProject({ "main.ts": 'export type Root = import("pay").P', "x/b.ts": type("B") });
  expect(project.reports()).toEqual(["error unresolved-type main.ts P"]);
  writeFiles(project.folder, library("pay", type("P")));
  expect([project.analysis.poll(), project.names(), project.analysis.poll()]).toEqual([
    true,
    ["B", "P", "Root"],
    false,
  ]);
  project.write({ "tsconfig.json": tsconfig({}, { exclude: ["x"] }), ...library("pay", "export type P = 2") });
  expect(project.schemas()).toEqual({ P: { type: "number", const: 2 }, Root: expect.anything() });
});

test("a branch switch that touches a thousand files is one round of work", { tags: "slow" }, () => {
  const branch = (value: number) =>
    Object.fromEntries(
      Array.from({ length: 1000 }, (_, index) => [`m${index + value}.ts`, `export type T${index} = ${value};`]),
    );
  const project = new TestProject(branch(0));
  project.analysis.settle();
  project.write({ "m0.ts": null, ...branch(1) });
  expect([project.names().length, project.schemas().T0.const, project.analysis.stats().extractions]).toEqual([
    1000, 1, 2000,
  ]);
});

describe("limits", { tags: "slow" }, () => {
  const chain = (length: number, link: (index: number) => string) =>
    Array.from({ length }, (_, index) => link(index)).join("\n");

  test.each([
    ["fields", (index: number) => `interface T${index} { next: T${index + 1} }`, 5002],
    ["aliases", (index: number) => `type T${index} = T${index + 1} | null;`, 5002],
    ["bases", (index: number) => `interface T${index} extends T${index + 1} { a: 1 }`, 2],
  ])("a chain of thousands of %s is ordinary", (_, link, count) => {
    const project = new TestProject(
      `export interface Root { t: T0 }\n${chain(5000, link)}\ninterface T5000 { s: Set<1> }`,
    );
    expect([project.names().length, project.reports()]).toEqual([count, ["warning map-not-json main.ts Set<1>"]]);
  });

  test("so is a chain of thousands of files", () => {
    const files = Object.fromEntries(
      Array.from({ length: 3000 }, (_, index) => [
        `m${index}.ts`,
        `import type { T${index + 1} } from "./m${index + 1}";\nexport interface T${index} { next: T${index + 1} }`,
      ]),
    );
    expect(new TestProject({ ...files, "m3000.ts": type("T3000") }).names().length).toBe(3001);
  });

  test.each([
    [
      "a generic that grows by name",
      "interface Box<T> { v: T } interface G<T> { next: G<Box<T>> } type Bad = G<string>;",
    ],
    ["a generic that grows in place", "interface G<T> { a: G<T[]>; b: G<[T]> } type Bad = G<1>;"],
    ["an alias that never ends", "type G<T> = T extends 0 ? 0 : G<[T]>; type Bad = G<1>;"],
    [
      "a type that branches without repeating",
      `${chain(20, (n) => `type D${n}<T> = { a: D${n + 1}<[T]>; b: D${n + 1}<T[]> };`)} type D20<T> = T[]; type Bad = D0<1>;`,
    ],
    ["a huge union", "type D = 0|1|2|3|4|5|6|7|8|9; type Bad = `${D}${D}${D}${D}${D}${D}`;"],
    ["deep nesting", `type Bad = ${"{ a: ".repeat(200)}1${" }".repeat(200)};`],
  ])("%s is too complex, and the rest goes on working", (_, source) => {
    const project = new TestProject(`${source}\nexport interface Root { bad: Bad }\nexport interface Fine { n: 1 }`);
    expect(new Set(project.analysis.diagnostics().map(({ code }) => code))).toEqual(new Set(["too-complex"]));
    expect(project.describe("|Fine")).toMatchObject({ problems: [], schema: { required: ["n"] } });
  });

  test("a file too deep for the parser costs that file alone", () => {
    const project = new TestProject({ "deep.ts": `export type D = ${"[".repeat(50_000)}`, "main.ts": type("Fine") });
    expect([project.reports(), project.describe("|Fine")?.title]).toEqual([["error too-complex deep.ts"], "Fine"]);
  });
});
