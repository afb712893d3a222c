// Changes that reach a type by another way than a declaration that it names.
import { expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import { TestProject } from "../support/project";
import { COMPILER_OPTIONS, writeFiles, writeWorkspace } from "../support/workspace";

const GUARD = "if (!url) throw new Error();\n";
const URL = "declare const env: { URL?: string };\nconst url = env.URL;\n";

test.each([
  "export const config = { url };\nexport type Root = typeof config;\n",
  "export interface Root { url: typeof url }\n",
])("a statement that narrows a constant changes %j", (rest) => {
  const project = new TestProject(URL + rest);
  const requiredWith = (text: string) => {
    project.write({ "main.ts": text });
    const fresh = new TestProject(text).schemas().Root;
    expect(project.schemas().Root).toEqual(fresh);
    return fresh.required;
  };
  expect(requiredWith(URL + rest)).toBeUndefined();
  expect(requiredWith(URL + GUARD + rest)).toEqual(["url"]);
  expect(requiredWith(URL + GUARD.replace("url", "env") + rest)).toBeUndefined();
  expect(requiredWith(URL + GUARD + rest)).toEqual(["url"]);
  expect(requiredWith(URL + rest + GUARD)).toBeUndefined();
});

test("so does an edit to the assertion that such a statement calls", () => {
  const project = new TestProject({
    "check.ts": "export function check(value: unknown): void {}",
    "main.ts": `import { check } from "./check";\n${URL}check(url);\nconst config = { url };\nexport type Root = typeof config;`,
  });
  expect(project.schemas().Root.required).toBeUndefined();
  project.edit("check.ts", "void", "asserts value");
  expect(project.schemas().Root.required).toEqual(["url"]);
});

test.each([
  'import type { Part } from "@app/part"; export type Whole = Part;',
  'export type { Part as Whole } from "@app/part";',
])("an edit is followed through %s inside `declare module`", (inside) => {
  const project = new TestProject({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths: { "@app/*": ["./*"] } } },
    "part.ts": "export interface Prat { a: 1 }",
    "ambient.d.ts": `declare module "whole" { ${inside} }`,
    "main.ts": 'import type { Whole } from "whole";\nexport interface Root { whole: Whole }',
  });
  expect(project.reports()).toEqual([expect.stringContaining("unresolved-type")]);
  project.edit("part.ts", "Prat", "Part");
  expect(project.reports()).toEqual([]);
});

test("files outside the folders are polled on their own, as they come and as they change", () => {
  const root = writeWorkspace({
    "app/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "app/main.ts": 'import type { Part } from "../common/part";\nexport interface Root { part: Part }',
    "common/other.ts": "",
  });
  const analysis = createAnalysis({ folders: [`${root}/app`], incremental: true, log: console.error });
  const codesAfter = (files: Record<string, string>) => {
    writeFiles(root, files);
    analysis.poll("outside-folders");
    return analysis.diagnostics().map(({ code }) => code);
  };
  expect(codesAfter({})).toEqual(["unresolved-type"]);
  expect(codesAfter({ "common/part.ts": "export interface Part { a: 1 }" })).toEqual([]);
  expect(codesAfter({ "common/part.ts": "export interface Part { a: bigint }" })).toEqual(["not-json"]);
  expect(codesAfter({ "app/main.ts": "" })).toEqual(["not-json"]);
});
