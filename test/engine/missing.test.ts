import { expect, test } from "vitest";
import { foldMissingPackages } from "../../server/src/analysis/missing-packages";
import { TestProject, library } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";

const IMPORT = 'import type { Gone } from "gone";\n';
const folded = (project: TestProject) => foldMissingPackages(project.analysis.diagnostics());

test.each([
  ["gone", { kind: "package", package: "gone" }],
  ["@scope/gone/part", { kind: "package", package: "@scope/gone" }],
  ["node:fs", { kind: "package", package: "@types/node" }],
  ["untyped", { kind: "types", package: "untyped" }],
  ["typed/nowhere", { kind: "types", package: "typed" }],
  ["typed", { kind: "export" }],
  ["./other", { kind: "export" }],
  ["./nowhere", { kind: "file" }],
  ["@app/nowhere", { kind: "file" }],
  ["~/nowhere", { kind: "file" }],
  ["./named", { kind: "package", package: "gone" }],
  ["./star", { kind: "package", package: "gone" }],
])("an import from %s has its own cause", (module, missing) => {
  const project = new TestProject({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths: { "@app/*": ["./*"] } } },
    "main.ts": `import type { X } from "${module}";\nexport interface Root { x: X }`,
    "other.ts": "export {};",
    "named.ts": 'export type { Y as X } from "gone";',
    "star.ts": 'export * from "./other";\nexport * from "gone";',
    "node_modules/untyped/package.json": { name: "untyped" },
    "node_modules/untyped/index.js": "",
    ...library("typed", "export interface Y {}"),
  });
  expect(project.analysis.diagnostics()).toMatchObject([{ code: "unresolved-type", missing }]);
});

test.each([
  'export interface Root extends Omit<Gone, "a"> { name: string }',
  'interface Base extends Omit<Gone, "a"> {}\nexport interface Root extends Base { name: string }',
  'interface Box { x: Gone }\nexport type Root = Omit<Box["x"], "a">;',
  'interface Box { x: Gone }\nexport interface Root { key: keyof Box["x"] }',
  'import { make } from "gone";\nconst made = make();\nexport interface Root { a: typeof made; b: keyof typeof made }',
  "/** @schema */\nexport interface Root { a: Gone | (() => void) }",
  "interface Base extends Gone {}\nexport interface Root {\n/** @example {a: 1} */\nb: Base }",
  'interface A extends Gone {}\ninterface B { kind: "b" }\n/** @discriminator kind */\nexport type Root = A | B;',
  "/** @unwrap */\nexport interface Root extends Gone {}",
  "interface Path extends Gone {}\n/** @operation GET /a/{id} */\nexport interface Root { path: Path }",
])("nothing follows from a missing package in %j", (source) => {
  const project = new TestProject(IMPORT + source, { closed: true });
  expect(folded(project).map(({ message }) => message)).toEqual([
    expect.stringContaining("The package `gone` isn't installed"),
  ]);
});

test("a type's own mistakes still show beside a missing base", () => {
  const project = new TestProject(`${IMPORT}export interface Root extends Omit<Gone, "a"> { n: bigint }`);
  expect(project.reports()).toEqual(["error unresolved-type main.ts Gone", "warning not-json main.ts n"]);
});

test("an alias of a missing type clashes with nothing, and the lock's names for the package haven't drifted", () => {
  const files = {
    "main.ts": `${IMPORT}export type Money = Gone;`,
    "other.ts": "export interface Money { cents: number }",
    "schemascope.lock.json": { version: 1, names: { "gone/index.d.ts#Gone": "Gone" } },
  };
  const project = new TestProject(files, { names: { "gone#Other": "Another" } });
  expect(folded(project).map(({ code }) => code)).toEqual(["unresolved-type"]);
});

test("each package is one diagnostic, and each type that rests on it is refused until it is installed", () => {
  const project = new TestProject({
    "a.ts": `${IMPORT}export interface A { x: Gone; y: Gone }`,
    "b.ts": 'import type { Part } from "gone/part";\nexport interface B { x: Part }',
    "c.ts": 'import type { Lost } from "lost";\nexport interface C { x: Lost }',
  });
  expect(project.generate().diagnostics).toMatchObject([
    { message: expect.stringMatching(/`gone` isn't installed.* 2 other places/), related: [{}, {}] },
    { message: expect.stringContaining("`lost` isn't installed"), related: [] },
  ]);
  expect(project.analysis.schemasOf("B").diagnostics).toMatchObject([
    { severity: "error", file: project.path("b.ts") },
  ]);
  expect(project.describe("interface |B", "b.ts")?.problems[0].message).toContain("`gone` isn't installed");
  project.write(library("lost", "export interface Lost {}"));
  project.analysis.filesChanged([project.path("node_modules/lost")]);
  expect(folded(project)).toHaveLength(1);
});
