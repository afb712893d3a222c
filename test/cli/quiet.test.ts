import { expect, test } from "vitest";
import { writeFiles, writeWorkspace } from "../support/workspace";
import { run } from "./run";

const TYPES = { "main.ts": "export interface A { b: B }\nexport interface B { id: string }" };

test("a run with no config ends by saying which roots it took, outside its result", () => {
  const folder = writeWorkspace(TYPES);
  for (const command of ["check --format json", "generate"]) {
    const { stdout, stderr } = run(folder, command);
    expect(JSON.parse(stdout)).toBeTypeOf("object");
    expect(stderr).toMatch(/roots were all exported data types.*\(2 types\)\.\nTo choose them.*"roots".*\n$/);
  }
  expect(run(folder, "generate --type A").stderr).toBe("");
  writeFiles(folder, { "main.ts": `/** @schema */\n${TYPES["main.ts"]}` });
  expect(run(folder, "check").stderr).toMatch(/roots were those tagged @schema.*\(1 type\)/);
  writeFiles(folder, { "schemascope.json": {} });
  expect(run(folder, "check").stderr).toBe("");
});

test("a package that isn't installed is one diagnostic for all projects, and refuses each type", () => {
  const use = (name: string) => `import type { X } from "gone";\nexport interface ${name} { x: X; y: X }`;
  const folder = writeWorkspace({
    "tsconfig.json": null,
    "a/tsconfig.json": {},
    "a/main.ts": use("A"),
    "b/tsconfig.json": {},
    "b/main.ts": use("B"),
  });
  expect(JSON.parse(run(folder, "check --format json").stdout).diagnostics).toMatchObject([
    { code: "unresolved-type", file: "a/main.ts", message: expect.stringContaining("3 other places") },
  ]);
  const { status, stdout, stderr } = run(folder, "example --type B");
  expect([status, stdout, stderr.match(/`gone` isn't installed/g)?.length]).toEqual([1, "", 1]);
});
