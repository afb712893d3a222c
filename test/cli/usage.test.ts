import { expect, test } from "vitest";
import { version } from "../../package.json";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { writeWorkspace } from "../support/workspace";
import { CLI, run, start } from "./run";

test("help and the version go to stdout", () => {
  expect(run(".", "--version")).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  expect(run(".", "--help")).toEqual({ status: 0, stdout: expect.stringContaining("generate"), stderr: "" });
});

test.each([
  ["", "Usage: schemascope"],
  ["chekc", "Did you mean check?"],
  ["check --format xml", "Allowed choices are text, json, sarif, github"],
  ["check --max-warnings many", "It must be a whole number"],
  ["check nowhere", "The folder nowhere doesn't exist."],
  ["check package.json", "package.json is a file."],
  ["check docs", "There are no TypeScript files in"],
  ["generate --check --watch", "cannot be used with"],
  ["generate --check", "--check needs a file to compare"],
  ["generate --type Nobody", "Nobody"],
  ["example", "required option '--type <name>'"],
  ["sketch - -", "Standard input (-) can be read only once."],
  ["sketch docs", "Can't read docs: it is a folder."],
])("`%s` is wrong usage", (args, message) => {
  const folder = writeWorkspace({ "a.ts": "export type A = string;", "docs/readme.md": "" });
  expect(run(folder, args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

const WIDE = { "wide.json": Object.fromEntries(Array.from({ length: 10_000 }, (_, n) => [`field${n}`, n])) };

test("a large result reaches a pipe in full", () => {
  const { stdout } = run(writeWorkspace(WIDE), "sketch wide.json");
  expect(JSON.parse(stdout).required).toHaveLength(10_000);
});

test("a reader that leaves early is no error", async () => {
  const started = start(writeWorkspace(WIDE), "sketch wide.json");
  started.child.stdout.destroy();
  expect([await started.status, started.stderr]).toEqual([0, ""]);
});

test("`lsp --stdio` serves an editor", async () => {
  const folder = writeWorkspace({ "a.ts": "export interface Order { total: number }" });
  const client = new LspClient(folder, [CLI, "lsp", "--stdio", `--clientProcessId=${process.pid}`]);
  try {
    await client.start();
    const hover = await client.request("textDocument/hover", {
      textDocument: { uri: client.uri("a.ts") },
      position: { line: 0, character: 18 },
    });
    expect(hover.contents.value).toContain("total");
  } finally {
    await client.stop();
  }
});
