import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import { isLibFile } from "../../server/src/project/compiler";
import { summarize } from "../../server/src/project/file-index";
import { Workspace } from "../../server/src/project/workspace";
import { fullProgramOf, withFullPrograms } from "../support/full-program";
import { library, TestProject } from "../support/project";
import { COMPILER_OPTIONS, type Files, writeWorkspace } from "../support/workspace";

const tsconfig = (options: object, rest = {}) => ({
  "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, ...options }, ...rest },
});
const GLOBAL = "export {}; declare global { interface Circle { r: number } }";
const ROOT = { "main.ts": "export interface Root { c: Circle }" };

/** In each, `Root` has a field `c` that needs a number `r`, by a way that no import of a type shows. */
const WAYS: Record<string, Files> = {
  "a library that is imported for its effect": { ...ROOT, "boot.ts": 'import "geo";', ...library("geo", GLOBAL) },
  "a library that only a function's body loads": {
    ...ROOT,
    "boot.ts": 'export async function boot() { return `${(await import("geo")).name}`; }',
    ...library("geo", 'import x = require("./deep"); export = x;'),
    "node_modules/geo/deep.d.ts": '/// <reference path="./script" />\nexport const name: string;',
    "node_modules/geo/script.d.ts": "interface Circle { r: number }",
  },
  "a reference to types": {
    ...ROOT,
    "env.ts": '/// <reference types="geo" />\nexport {};',
    ...library("@types/geo", GLOBAL),
  },
  "a package under @types": { ...ROOT, ...tsconfig({ types: undefined }), ...library("@types/geo", GLOBAL) },
  "the runtime of JSX": {
    ...ROOT,
    ...tsconfig({ jsx: "react-jsx", jsxImportSource: "geo" }),
    ...library("geo", ""),
    "node_modules/geo/jsx-runtime.d.ts": GLOBAL,
  },
  "a require in JavaScript": {
    ...ROOT,
    ...tsconfig({ allowJs: true }),
    "boot.js": 'require("geo");',
    ...library("geo", GLOBAL),
  },
  "an import in JSDoc": {
    ...ROOT,
    ...tsconfig({ allowJs: true }),
    "boot.js": '/** @type {import("geo").X} */ export let x;',
    ...library("geo", GLOBAL),
  },
  "the CommonJS side of a package": {
    ...ROOT,
    ...tsconfig({ module: "node16", moduleResolution: "node16" }),
    "boot.mts": 'import "geo"; import type {} from "geo" with { "resolution-mode": "require" };',
    "node_modules/geo/package.json": { exports: { import: "./a.d.mts", require: "./b.d.cts" } },
    "node_modules/geo/a.d.mts": "export {};",
    "node_modules/geo/b.d.cts": GLOBAL,
  },
  "a script": { ...ROOT, "shapes.ts": "interface Circle { r: number }" },
  "a module that is also a global namespace": {
    "main.ts": "export interface Root { c: Geo.Circle }",
    "boot.ts": 'import "geo";',
    ...library("geo", "export interface Circle { r: number }\nexport as namespace Geo;"),
  },
  "an augmentation of a re-exported type": {
    "main.ts": 'import type { Circle } from "geo"; export interface Root { c: Circle }',
    "plugin.ts": 'export {}; declare module "geo" { interface Circle { r: number } }',
    ...library("geo", 'export * from "./shapes";'),
    "node_modules/geo/shapes.d.ts": "export interface Circle {}",
  },
  "a declared module": {
    "main.ts": 'export interface Root { c: import("virtual").Circle }',
    "env.d.ts": 'declare module "virtual" { export { Circle } from "geo"; }',
    ...library("geo", "export interface Circle { r: number }"),
  },
  "a function's body": {
    "main.ts": 'import { draw } from "./draw"; export type Root = ReturnType<typeof draw>;',
    "draw.ts": 'import { unit } from "geo"; export function draw() { const c = unit(); return { c }; }',
    ...library("geo", "export function unit(): { r: number };"),
  },
  "a JSON file": {
    "main.ts": 'import c from "./c.json"; export interface Root { c: typeof c }',
    "c.json": { r: 1 },
  },
  "a package that is installed twice": {
    "main.ts":
      'import type { Circle } from "geo"; import type { Same } from "wrap"; export interface Root { c: Circle & Same }',
    ...library("geo", "export class Circle { private p; r: number }"),
    ...library("wrap", 'export { Circle as Same } from "geo";'),
    ...library("geo", "export class Circle { private p; r: number }", "1.0.0", "node_modules/wrap/"),
  },
};

describe.each(Object.entries(WAYS))("a type that comes through %s", (_, files) => {
  test("is what it is with every file loaded", () => {
    const project = new TestProject(files, { roots: ["main.ts"] });
    project.judges([{ c: { r: 1 } }], [{ c: {} }]);
    const full = createAnalysis({ folders: [project.folder] });
    expect(project.generate().text).toBe(withFullPrograms(() => full.generate(full.outputs()[0].id).text));
  });

  test("is among the compiler's own files, in its order", () => {
    const workspace = new Workspace([], false);
    workspace.setFolders([writeWorkspace(files)]);
    workspace.refresh();
    const [project] = workspace.projectsOf(workspace.plans[0]);
    const own = fullProgramOf(project)
      .getSourceFiles()
      .filter((each: any) => !isLibFile(each.fileName) && !each.redirectInfo);
    expect([...project.membership.members.keys()]).toEqual(own.map(({ fileName }) => fileName));
  });
});

test("a library's globals don't count where only a comment or a string imports it", () => {
  const boot =
    '// import "geo"\n/* import "geo" */ export const a = \'import "geo"\', b = `${1} import("geo")`, c = /import "geo"/;';
  expect(new TestProject({ ...ROOT, "boot.ts": boot, ...library("geo", GLOBAL) }).reports()).toEqual([
    "error unresolved-type main.ts Circle",
  ]);
});

test("a reference to one of the compiler's libraries counts from any file", () => {
  const project = new TestProject({
    "main.ts": "export type Root = URL",
    "env.ts": '/// <reference lib="dom" />\nexport {};',
  });
  expect(project.schemas().Root.format).toBe("uri");
});

test.each([
  ["a.ts", 'const r = /[`"]/; import("x"); const s = 1 / 2; import("y"); export {}', ["x", "y"]],
  ["a.tsx", "export const a = <p>Don't {import('x')} `</p>;\nimport 'y';", ["y", "x"]],
  ["a.ts", 'export const a = `${{ b: `}` }.b}\\``; export * as n from /* c */ "x"; a.import("no");', ["x"]],
  ["a.ts", 'import { from } from "x"; import type y = require("y"); require("no");', ["x", "y"]],
  ["a.ts", 'export interface Open { a: import("x").A\nimport "y";', ["y", "x"]],
])("the imports of %s are found in %s", (path, text, specifiers) => {
  expect([...new Set(summarize(path, text).imports.map(({ specifier }) => specifier))]).toEqual(specifiers);
});

describe("the cost of", () => {
  const SDK = {
    ...library("sdk", 'export * from "./a"; export * from "./b";'),
    "node_modules/sdk/a.d.ts": "export class Client { send(): void }",
    "node_modules/sdk/b.d.ts": "export interface Reply { ok: boolean }",
  };
  const statsOf = (files: Files, config?: object) => {
    const { analysis } = new TestProject(files, config);
    analysis.settle();
    return analysis.stats();
  };

  test("a library that no type mentions is no parsing at all", () => {
    const type = "export interface Root { id: string }";
    const user = `import { Client } from "sdk"; ${type} export function run() { return new Client().send(); }
      export class Service { constructor(readonly client: Client, readonly name: string) {} run() {} }
      export { Reply } from "sdk";`;
    expect(statsOf({ ...SDK, "main.ts": user }).parsed).toBe(statsOf({ "main.ts": type }).parsed);
  });

  test("a library is one parsing, however many projects use it and whatever their options", () => {
    const project = (name: string, options: object) => ({
      [`${name}/tsconfig.json`]: tsconfig(options)["tsconfig.json"],
      [`${name}/a.ts`]: 'export type Root = import("sdk").Reply[];',
    });
    const one = { ...SDK, "tsconfig.json": null, ...project("a", {}) };
    const two = { ...one, ...project("b", { jsx: "preserve", module: "preserve", moduleDetection: "force" }) };
    expect(statsOf(two).parsed).toBe(statsOf(one).parsed + 1);
  });

  test("a new file is resolving the imports that looked for it", () => {
    const project = new TestProject(
      {
        ...SDK,
        "main.ts": 'import "sdk"; import "./other"; import "gone"; export type Root = import("./sub/late").Late;',
        "other.ts": "export {};",
      },
      { roots: ["main.ts"] },
    );
    const resolvedAfter = (files: Files) => {
      const before = project.analysis.stats().resolved;
      project.write(files);
      project.analysis.settle();
      return project.analysis.stats().resolved - before;
    };
    expect(project.reports()).toHaveLength(1);
    expect(resolvedAfter({ "apart.ts": "export {};" })).toBe(0);
    expect([resolvedAfter({ "sub/late/index.ts": "export type Late = 1;" }), project.reports()]).toEqual([1, []]);
    expect([resolvedAfter({ "sub/late.ts": "export type Late = 2;" }), project.schemas().Late.const]).toEqual([1, 2]);
    expect([resolvedAfter({ sub: null }), project.reports().length]).toEqual([1, 1]);
  });

  test("a new empty file is no extraction", () => {
    const project = new TestProject("export interface Root { id: string }");
    project.analysis.settle();
    project.write({ "new.ts": "" });
    expect([project.names(), project.analysis.stats().extractions]).toEqual([["Root"], 1]);
  });
});

test("a file that appears behind a link is found, and so is a link that appears", () => {
  const project = new TestProject({
    "main.ts": 'export type Root = import("./link/late").Late;',
    "real/a.ts": "export {};",
  });
  expect(project.reports()).toHaveLength(1);
  symlinkSync(project.path("real"), project.path("link"), "junction");
  project.analysis.filesChanged([project.path("link")]);
  expect(project.reports()).toHaveLength(1);
  project.write({ "real/late.ts": "export type Late = 1;" });
  expect(project.reports()).toEqual([]);
});
