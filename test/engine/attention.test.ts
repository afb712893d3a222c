import { describe, expect, test } from "vitest";
import { library, TestProject } from "../support/project";
import type { Files } from "../support/workspace";

const USERS = {
  "auth/user.ts": "export interface User { id: string }",
  "billing/user.ts": "export interface User { iban: string }",
};
const KEYS = "{ byId: Record<number, 1>; all: Set<1>; lost: Missing }";

describe.each([
  ["a small workspace", undefined],
  ["a large workspace", 0],
])("in %s that hasn't opted in, the editor", (_, smallWorkspace) => {
  const editorOn = (files: Files) => new TestProject(files, undefined, { gentle: true, smallWorkspace });

  test("reports only names, labels and keys, in open files and on the other party of a clash", () => {
    const project = editorOn({
      ...USERS,
      "billing/user.ts": `export interface User ${KEYS}`,
      "a.ts": `export interface A ${KEYS}`,
      "b.ts": `export interface B ${KEYS}`,
    });
    expect(project.reports()).toEqual([]);
    expect(project.open("a.ts", "auth/user.ts").reports()).toEqual([
      "information map-key-coerced a.ts Record<number, 1>",
      "information name-clash auth/user.ts User",
      "information name-clash billing/user.ts User",
    ]);
    expect(project.describe("|A", "a.ts")!.problems.map(({ code }) => code)).toContain("unresolved-type");
    project.analysis.setBuffer(project.path("auth/user.ts"), undefined);
    expect(project.reports()).toHaveLength(1);
  });

  test.each([
    ["near namesake", "export interface USER { a: 1 }", "name-near-clash"],
    [
      "private namesake that its file's root reaches",
      "interface User { a: 1 } export type All = User[];",
      "name-clash",
    ],
    ["namesake by its tag", "/** @schemaName User */ export interface Person { a: 1 }", "name-clash"],
  ])("finds a %s as it is typed", (_, other, code) => {
    const project = editorOn({ "a.ts": "export interface Use { id: string }", "b.ts": other }).open("a.ts");
    expect(project.reports()).toEqual([]);
    project.edit("a.ts", "Use", "User");
    expect(project.analysis.diagnostics().map((each) => each.code)).toEqual([code, code]);
  });

  test("suggests no name that a closed file has", () => {
    const project = editorOn({ ...USERS, "c.ts": "export interface AuthUser { a: 1 }" }).open("auth/user.ts");
    const [{ range, file }] = project.analysis.diagnostics();
    expect(project.analysis.fixes(file, range)[0].fixes[0].title).not.toMatch(/ AuthUser$/);
  });

  test("shows at most 25 problems for a file, its own first", () => {
    const others = Array.from({ length: 40 }, (_, index) => [`m${index}.ts`, `export type User = ${index};`]);
    const reports = editorOn({ ...Object.fromEntries(others), "z.ts": "export type User = 0.5;" })
      .open("z.ts")
      .reports();
    expect([reports.length, reports.at(-1)]).toEqual([25, "information name-clash z.ts User"]);
  });

  test("lowers severities until a tag opts in, and still publishes nothing wrong", () => {
    const meeting = 'export type Root = [import("./auth/user").User, import("./billing/user").User, Set<1>]';
    const project = editorOn(USERS).open("auth/user.ts");
    const severities = () => project.reports().map((report) => report.split(" ")[0]);
    expect(severities()).toEqual(["information", "information"]);
    project.write({ "main.ts": `/** @schema */ ${meeting}` });
    expect(severities()).toEqual(["error", "error", "warning"]);
    project.write({ "main.ts": meeting });
    expect(project.generate().text).toBeUndefined();
    expect(severities()).toEqual(["warning", "warning"]);
  });

  test("says nothing of services and libraries", () => {
    const source =
      'class Cache { all: Record<number, 1> = {}; clear() {} }\nexport interface Root { cache: Cache; a: import("lib").A }';
    const project = editorOn({
      "main.ts": source,
      ...library("lib", "export interface A { s: Record<number | string, 1> }"),
    });
    expect([project.open("main.ts").reports(), project.names()]).toEqual([[], ["A", "Cache", "Root"]]);
    project.write({ "schemascope.json": {} });
    expect(project.reports()).toHaveLength(2);
  });
});

test("a large workspace that hasn't opted in is read only as far as someone looks", () => {
  const files = Array.from({ length: 101 }, (_, index) => [`m${index}.ts`, `export type T${index} = ${index};`]);
  const { analysis } = new TestProject(Object.fromEntries(files), undefined, { gentle: true }).open("m7.ts");
  analysis.settle();
  expect([analysis.stats().extractions, analysis.documents()]).toMatchObject([1, [{ partial: true, components: 1 }]]);
  expect(analysis.components(analysis.documents()[0].id)).toHaveLength(101);
  expect(analysis.documents()).toMatchObject([{ partial: undefined, components: 101 }]);
});

describe("an open file's diagnostics come before the rest is read", () => {
  const FILES = {
    ...Object.fromEntries(
      Array.from({ length: 50 }, (_, index) => [
        `m${index}.ts`,
        `export type T${index} = Required<import("./z").Base>;`,
      ]),
    ),
    "z.ts": "export interface Base { a: 1; all: Set<1> }\nexport interface Far { keys: keyof Base }",
  };

  /** The first news of `z.ts`, and how many extractions came before it. */
  function firstNews({ analysis }: TestProject) {
    const before = analysis.stats().extractions;
    while (analysis.work(0)) {
      const [diagnostics] = analysis.takeEarlyDiagnostics().values();
      if (diagnostics) return [diagnostics.map(({ code }) => code), analysis.stats().extractions - before];
    }
    return undefined;
  }

  test("at the start", () => {
    expect(firstNews(new TestProject(FILES, {}).open("z.ts"))).toEqual([["map-not-json"], 2]);
  });

  test("after an edit, beginning with the edited type", () => {
    const project = new TestProject(FILES, {}).open("z.ts");
    project.analysis.takeChangedDiagnostics();
    project.edit("z.ts", "a: 1", "a: 1; b: bigint");
    expect(firstNews(project)).toEqual([expect.arrayContaining(["not-json"]), 1]);
  });

  test("after an edit that a global type mentions, which leaves every computed type to be read again", () => {
    const files = {
      ...FILES,
      "global.d.ts": 'interface Registry { base: import("./z").Base }',
      "a.ts": 'export type Keys = keyof Registry["base"];',
    };
    const project = new TestProject(files, {}).open("z.ts");
    project.analysis.takeChangedDiagnostics();
    project.edit("z.ts", "a: 1", "a: 1; b: bigint");
    expect(firstNews(project)).toEqual([expect.arrayContaining(["not-json"]), 1]);
    expect(project.schemas().Keys.enum).toContain("b");
  });

  test("but not for a type that a tag further on keeps out of the document", () => {
    const project = new TestProject({ ...FILES, "zz.ts": "/** @schema */ export type Only = 1;" }, {}).open("z.ts");
    expect([firstNews(project), project.reports()]).toEqual([undefined, []]);
  });
});
