// The files and the command line of release 0.1.0 keep working.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLASH, read, run, start } from "../cli/run";
import { writeFiles, writeWorkspace } from "../support/workspace";
import { faultyWorkspace, releasedWorkspace, REPORTED_CODES } from "./workspaces";

const LOCK = "schemascope.lock.json";

test("every key of the config gives the released document, and the lock keeps its names", () => {
  expect(run(releasedWorkspace("api"), "generate --check")).toMatchObject({ status: 0 });
});

// The lock would hide it if `names`, `typeNames` or `genericSeparator` stopped working.
test("without the lock, the config gives the same names, but for the one that came first", () => {
  const folder = releasedWorkspace("api");
  const { names } = JSON.parse(read(folder, LOCK));
  rmSync(join(folder, LOCK));
  expect(run(folder, "generate").status).toBe(0);
  expect(JSON.parse(read(folder, LOCK)).names).toEqual({ ...names, "src/billing/user.ts#User": "BillingUser" });
});

test("every tag gives the released document, and the same lock is written anew", () => {
  const folder = releasedWorkspace("tags");
  const files = ["schema.json", LOCK];
  const released = files.map((file) => read(folder, file));
  for (const file of files) rmSync(join(folder, file));
  expect(run(folder, "generate .").status).toBe(0);
  expect(files.map((file) => read(folder, file))).toEqual(released);
});

test("every code is reported, in JSON with the released fields", () => {
  const { status, stdout } = run(faultyWorkspace(), "check . --format json --max-warnings 0");
  const { diagnostics } = JSON.parse(stdout);
  const number = expect.any(Number);
  const place = { file: "main.ts", line: number, column: number, endLine: number, endColumn: number };
  expect(status).toBe(1);
  expect(diagnostics.map(({ code }) => code)).toEqual(expect.arrayContaining(REPORTED_CODES));
  expect(diagnostics.filter(({ code }) => code === "config-invalid")).toHaveLength(1);
  expect(diagnostics.find(({ code }) => code === "name-clash")).toMatchObject({
    severity: "warning",
    ...place,
    message: expect.any(String),
    related: [{ ...place, message: expect.any(String) }],
  });
});

test.each([
  ["--version", 0, /^\d+\.\d+\.\d+/],
  ["check --format sarif", 1, /"ruleId": "name-clash"/],
  ["check --format github", 1, /^::error file=src\/auth\.ts,/],
  ["check --format text --fix", 0, /^No problems/],
  ["generate --type Box --type Item --target swagger-2.0 --inline Item --out -", 0, /"swagger"(?![^]*\$ref)/],
  ["validate box.json --type src/box.ts#Box --project .", 1, /^box\.json:1:9: \$\.item: /],
  ["example --type Box --project .", 0, /"sku": "a"/],
  ["sketch box.json --strict --as typescript --name Draft", 0, /Draft \{\s+item: 1;/],
  ["sketch box.json --as schema", 0, /"\$schema"/],
  ["check nowhere", 2, /^$/],
])("schemascope %s", (args, status, output) => {
  const box = 'export interface Box { item: Item }\nexport interface Item { sku: "a" }';
  const folder = writeWorkspace({ ...CLASH, "src/box.ts": box, "box.json": '{"item":1}' });
  expect(run(folder, args)).toMatchObject({ status, stdout: expect.stringMatching(output) });
});

test("schemascope generate --watch --update-lock", async () => {
  const folder = releasedWorkspace("tags");
  writeFiles(folder, { "tags.ts": "export type Only = string" });
  start(folder, "generate --watch --update-lock");
  await expect
    .poll(() => JSON.parse(read(folder, LOCK)).names, { timeout: 60_000 })
    .toEqual({ "tags.ts#Only": "Only" });
});
