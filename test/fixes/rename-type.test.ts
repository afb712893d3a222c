import { expect, test, vi } from "vitest";
import { ts } from "../../server/src/project/compiler";
import { loadMorph } from "../../server/src/project/ts-morph";
import { library, TestProject } from "../support/project";
import { COMPILER_OPTIONS, type Files } from "../support/workspace";

const TITLE = "Rename the type User to AuthUser";
const CLASH = {
  "auth/user.ts": "export class User { login = 1 }",
  "billing/user.ts": "export interface User { iban: 1 }",
};
const FROM = 'from "./auth/user"';

/** In `files`, `§` is a `User` that the fix renames. `«a»«b»` is `a` before it and `b` after. */
function expectRenamed(files: Record<string, string>, others: Files = {}) {
  const as = (name: string, side: string) =>
    Object.fromEntries(
      Object.entries(files).map(([file, text]) => [file, text.replaceAll("§", name).replace(/«(.*?)»«(.*?)»/g, side)]),
    );
  const project = new TestProject({ ...CLASH, ...as("User", "$1"), ...others });
  project.fix(TITLE);
  expect(Object.fromEntries(Object.keys(files).map((file) => [file, project.text(file)]))).toEqual(
    as("AuthUser", "$2"),
  );
}

test.each<[string, Record<string, string>]>([
  [
    "re-exports",
    {
      "a.ts": `export { § } ${FROM}`,
      "b.ts": 'export * from "./a"',
      "c.ts": 'import { § } from "./b"\nexport { § }\nexport type { § as Person }',
      "d.ts": 'import { §, type Person } from "./c"\nconst one: Person = new §()',
    },
  ],
  ["a key in brackets", { "a.ts": `import * as m ${FROM}\nnew m["§"](); let one: m.§` }],
  ["shorthands", { "a.ts": `import { § } ${FROM}\nconst all = { «User»«User: AuthUser» }; all.User` }],
  [
    "dynamic imports",
    { "a.ts": 'const m = await import("./auth/user"); new m.§()\nlet one: import("./auth/user").§\nexport {}' },
  ],
  ["links in comments", { "a.ts": `import { § } ${FROM}\n/** A User. See {@link §}. */\nexport const one = "User"` }],
  [
    "merged declarations",
    {
      "auth/user.ts":
        "export interface § { a: 1 }\nexport namespace § { export const b = 1 }\nexport interface § { c: 1 }",
    },
  ],
  [
    "a default export",
    { "auth/user.ts": "export default class § { a = 1 }", "a.ts": `import Someone ${FROM}\nnew Someone()` },
  ],
  [
    "a namesake's users",
    { "a.ts": `import { § as A } ${FROM}\nimport type { User } from "./billing/user"\nlet all: [A, User]` },
  ],
])("a type's rename follows %s", (_, files) => expectRenamed(files));

test("it reaches other projects, JavaScript, and files that no project includes", () => {
  expectRenamed(
    {
      "app/a.js": '/** @type {import("../auth/user").§[]} */\nexport const all = []',
      "a.spec.ts": `import { § } ${FROM}\nnew §()`,
    },
    {
      "tsconfig.json": { compilerOptions: COMPILER_OPTIONS, include: ["auth", "billing"] },
      "app/tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, allowJs: true, checkJs: true } },
    },
  );
});

test.each<[string, Files]>([
  [
    "another `export *` gives the new name",
    { "a.ts": "export const AuthUser = 1", "index.ts": `export * ${FROM}\nexport * from "./a"` },
  ],
  [
    "it would hide a library's export",
    { ...library("lib", "export const AuthUser: 1"), "index.ts": `export { User } ${FROM}\nexport * from "lib"` },
  ],
  ["a local would capture it", { "a.ts": `import { User } ${FROM}\nexport const f = (AuthUser: any) => new User()` }],
  [
    "the code holds its name as a key",
    { "a.ts": `import * as m ${FROM}\nconst keys = ["User"] as const\nnew m[keys[0]]()` },
  ],
])("it isn't offered where %s", (_, files) => {
  const titles = new TestProject({ ...CLASH, ...files }).fixes().map(({ title }) => title);
  expect(titles).toContain("Rename the component to AuthUser");
  expect(titles.filter((title) => title.startsWith(TITLE))).toEqual([]);
});

test("a type that shares its name with an imported value is renamed whole or not at all", () => {
  const project = new TestProject({
    ...CLASH,
    "auth/v.ts": "export const User = { a: 1 }",
    "auth/user.ts": 'import { User } from "./v"\nexport type User = typeof User',
  });
  const fixes = project.fixes();
  project.apply((fixes.find(({ title }) => title.startsWith(TITLE)) ?? fixes[0]).edits);
  expect(project.names()).toEqual(["AuthUser", "User"]);
});

test("ts-morph is given only the files that may name the type", () => {
  const project = new TestProject({
    ...CLASH,
    "use.ts": `import { User } ${FROM}\nexport const one = new User()`,
    "indirect.ts": 'import { one } from "./use"',
    "unrelated.ts": "export const User = 1",
  });
  const { file, range } = project.analysis.diagnostics()[0];
  const spy = vi.spyOn(loadMorph().Project.prototype, "createSourceFile");
  project.analysis.fixes(file, range);
  const given = new Set(spy.mock.calls.map(([path]) => path));
  spy.mockRestore();
  expect([...given]).toEqual([project.path("auth/user.ts"), project.path("use.ts")]);
  expect(loadMorph().ts).toBe(ts);
});
