import { existsSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { Layout } from "../../server/src/project/layout";
import { foldersUpFrom, joinPath, relativePath } from "../../server/src/project/paths";
import { TestProject } from "../support/project";
import { COMPILER_OPTIONS, writeWorkspace } from "../support/workspace";

test.each([
  ["/app", "src/../a.ts", "/app/a.ts"],
  ["/app", "..", "/"],
  ["/", "a/", "/a"],
  ["/app", "/other/./a.ts", "/other/a.ts"],
  ["c:/app", "..\\..\\a.ts", "c:/a.ts"],
  ["c:/app", "D:\\other\\a.ts", "d:/other/a.ts"],
  ["c:/app", "\\\\server\\share\\a.ts", "//server/share/a.ts"],
  ["c:/app", "//server/share/b/../a.ts", "//server/share/a.ts"],
  ["//server/share/app", "src/a.ts", "//server/share/app/src/a.ts"],
  ["//server/share/app", "../../a.ts", "//server/share/a.ts"],
  ["//server/share", "a.ts", "//server/share/a.ts"],
  ["src", "../lib/a.ts", "lib/a.ts"],
])("from %s, %s is %s", (folder, path, joined) => expect(joinPath(folder, path)).toBe(joined));

test.each([
  ["/app/src", ["/app", "/"]],
  ["c:/app/src", ["c:/app", "c:/"]],
  ["//server/share/app/src", ["//server/share/app", "//server/share/"]],
])("the folders above %s end at its root", (folder, above) => {
  expect([...foldersUpFrom(folder)]).toEqual([folder, ...above]);
});

test.each([
  ["//server/share/app", "//server/share/lib/a.ts", "../lib/a.ts"],
  ["//server/share/app", "//server/other/a.ts", "//server/other/a.ts"],
  ["c:/app", "d:/a.ts", "d:/a.ts"],
])("from %s, %s is spelt %s", (folder, path, spelt) => expect(relativePath(folder, path)).toBe(spelt));

test("the disk is asked whether it ignores case", () => {
  const folder = writeWorkspace({ "src/a.ts": "" });
  expect(new Layout().ignoresCase(`${folder}/src`)).toBe(existsSync(`${folder}/SRC`));
});

test.each([
  [true, ["Dto"]],
  [false, ["Draft"]],
])("a tsconfig's globs ignore case where the disk does: %s", (ignoresCase, names) => {
  const spy = vi.spyOn(Layout.prototype, "ignoresCase").mockReturnValue(ignoresCase);
  onTestFinished(() => spy.mockRestore());
  const project = new TestProject({
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["*.dto.ts"], exclude: ["draft*"] },
    "a.DTO.ts": "export interface Dto { a: 1 }",
    "Draft.dto.ts": "export interface Draft { a: 1 }",
  });
  expect(project.names()).toEqual(names);
});

test("no place lies in TypeScript's own library, which isn't on the disk", () => {
  const project = new TestProject(
    {
      "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"] } },
      "main.ts": "export interface ScrollOptions { own: globalThis.ScrollOptions }",
    },
    {},
  );
  const places = project.analysis.diagnostics().flatMap((diagnostic) => [diagnostic, ...diagnostic.related]);
  expect(places.filter(({ file }) => !existsSync(file))).toEqual([]);
  expect(places.map(({ message }) => message)).toContainEqual(
    expect.stringContaining("(in TypeScript's lib.dom.d.ts)"),
  );
});
