import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { decode, encode } from "../../server/src/project/encoding";
import { writeWorkspace } from "../support/workspace";
import { CLASH, read, run } from "./run";

const WARNING = { "a.ts": "export interface A { seen: Set<string> }" };

test("a clean project passes", () => {
  const folder = writeWorkspace({ "a.ts": "export interface A { b: string }", "schemascope.json": {} });
  expect(run(folder, "check")).toEqual({ status: 0, stdout: "No problems in 1 component.\n", stderr: "" });
});

test("text shows the code and the other party, in colour only on request or on a terminal", () => {
  const folder = writeWorkspace(CLASH);
  const { status, stdout } = run(folder, "check", { env: { CI: "true" } });
  expect(status).toBe(1);
  expect(stdout).toMatch(/^src\/auth\.ts:1:18: error name-clash: /);
  expect(stdout).toContain(`
   1 | export interface User { login: string }
     |                  ^^^^
     = src/billing.ts:1:18: `);
  expect(stdout).toContain("2 errors in 2 components.");
  expect(run(folder, "check", { env: { FORCE_COLOR: "1" } }).stdout).toContain("\x1b[31merror");
});

test("JSON counts from 1, and names files from the folder that was checked", () => {
  const { status, stdout } = run(".", ["check", writeWorkspace(CLASH), "--format", "json"]);
  const place = { line: 1, column: 18, endLine: 1, endColumn: 22, message: expect.any(String) };
  expect(status).toBe(1);
  expect(JSON.parse(stdout).diagnostics[0]).toEqual({
    code: "name-clash",
    severity: "error",
    file: "src/auth.ts",
    ...place,
    related: expect.arrayContaining([{ file: "src/billing.ts", ...place }]),
  });
});

describe("for CI, files are named from the top of the checkout", () => {
  const files = { "api/a, é.ts": CLASH["src/auth.ts"], "api/b.ts": CLASH["src/billing.ts"], "tsconfig.json": null };

  test("in SARIF, which passes its schema", () => {
    const log = JSON.parse(run(writeWorkspace(files), "check api --format sarif").stdout);
    const schema = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
    const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
    validate(log);
    expect(validate.errors).toBeNull();
    expect(log.runs[0].results[0]).toMatchObject({
      ruleId: "name-clash",
      level: "error",
      locations: [
        { physicalLocation: { artifactLocation: { uri: "api/a%2C%20%C3%A9.ts" }, region: { startColumn: 18 } } },
      ],
    });
  });

  test("in GitHub's annotations, one to a line", () => {
    expect(run(writeWorkspace(files), "check api --format github").stdout.split("\n")).toEqual([
      expect.stringMatching(
        /^::error file=api\/a%2C é\.ts,line=1,endLine=1,col=18,endColumn=22,title=name-clash::.*%0Aapi\/b\.ts/,
      ),
      expect.stringMatching(/^::error file=api\/b\.ts,/),
      "",
    ]);
  });

  test.each([
    ["a repository", { ".git/HEAD": "" }, false],
    [
      "a worktree with a submodule",
      { ".git": "gitdir: /a/.git/worktrees/b", "api/.git": "gitdir: ../.git/modules/api" },
      false,
    ],
    ["GitHub's workspace", {}, true],
  ])("from wherever in %s the command runs", (_, git, isWorkspace) => {
    const folder = writeWorkspace({ ...files, ...git });
    const env = { GITHUB_WORKSPACE: isWorkspace ? folder : undefined };
    expect(run(join(folder, "api"), "check --format github", { env }).stdout).toContain("::error file=api/b.ts,");
  });
});

test("SARIF describes each rule as GitHub requires, and doubles braces", () => {
  const folder = writeWorkspace({ "a.ts": 'export interface A { /** @default {"a":1} */ b: string }' });
  const [{ tool, results }] = JSON.parse(run(folder, "check --format sarif").stdout).runs;
  expect(results[0].message.text).toContain('{{"a":1}}');
  expect(tool.driver.rules).toEqual([
    {
      id: "example-invalid",
      shortDescription: { text: expect.stringMatching(/^An `@example` [^.]*\.$/) },
      fullDescription: { text: expect.stringMatching(/^An `@example` .*\. .*\.$/) },
      help: { text: expect.stringContaining("Fix: "), markdown: expect.stringContaining("Fix: ") },
    },
  ]);
});

test("warnings fail only past --max-warnings", () => {
  const folder = writeWorkspace(WARNING);
  expect(run(folder, "check").status).toBe(0);
  expect(run(folder, "check --max-warnings 1").status).toBe(0);
  expect(run(folder, "check --max-warnings 0")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("error: Found 1 warning, and --max-warnings allows 0.\n"),
  });
});

describe("--fix", () => {
  test.each(["utf8-bom", "utf16be"] as const)("ends a clash and keeps %s and CRLF", (encoding) => {
    const texts = Object.entries(CLASH).map(([file, text]) => [file, `// é\r\n${text.replace("\n", "\r\n")}`]);
    const folder = writeWorkspace(Object.fromEntries(texts.map(([file, text]) => [file, encode(text, encoding)])));
    expect(run(folder, "check --fix")).toMatchObject({ status: 0, stdout: "No problems in 2 components.\n" });
    const after = texts.map(([file]) => decode(readFileSync(join(folder, file))));
    expect(after.map((file) => file.encoding)).toEqual([encoding, encoding]);
    expect(after.map(({ text }) => text).join("")).toMatch(/@schemaName \w+User/);
    expect(after.map(({ text }) => text.replace(/\/\*\* @schemaName \w+ \*\/\r\n/, ""))).toEqual(
      texts.map(([, text]) => text),
    );
  });

  test("leaves alone a file whose bytes it would lose", () => {
    const latin = Object.entries(CLASH).map(([file, text]) => [file, Buffer.from(`// caf\xe9\n${text}`, "latin1")]);
    const folder = writeWorkspace(Object.fromEntries(latin));
    expect(run(folder, "check --fix")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("save it as UTF-8"),
    });
    for (const file of Object.keys(CLASH)) expect(read(folder, file)).not.toContain("@schemaName");
  });
});
