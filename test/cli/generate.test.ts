import { chmodSync, existsSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { writeFiles, writeWorkspace } from "../support/workspace";
import { CLASH, read, run, start } from "./run";

const ORDER = {
  "src/order.ts":
    "export interface Order { item: Item }\nexport interface Item { sku: string }\nexport type Other = 1;",
};
const PUBLISHED = { ...ORDER, "schemascope.json": { out: "api/openapi.json" } };
const OUT = "api/openapi.json";
const LOCK = "schemascope.lock.json";

function names(text: string) {
  return Object.keys(JSON.parse(text).components.schemas).sort();
}

test("without `out` the document goes to stdout, and nothing is written", () => {
  const folder = writeWorkspace(ORDER);
  const { status, stdout, stderr } = run(folder, "generate");
  expect([status, stderr, names(stdout)]).toEqual([
    0,
    expect.stringMatching(/^There is no schemascope/),
    ["Item", "Order", "Other"],
  ]);
  expect(readdirSync(folder).sort()).toEqual(["package.json", "src", "tsconfig.json"]);
});

test("--type replaces the roots, and leaves the published document alone", () => {
  const folder = writeWorkspace(PUBLISHED);
  expect(names(run(folder, "generate --type Item --type Other").stdout)).toEqual(["Item", "Other"]);
  expect([OUT, LOCK].filter((file) => existsSync(join(folder, file)))).toEqual([]);
});

test("--target, --inline and a YAML --out shape the document", () => {
  const folder = writeWorkspace(ORDER);
  expect(run(folder, "generate --target swagger-2.0 --inline Item --out api.yaml").status).toBe(0);
  expect(read(folder, "api.yaml")).toMatch(/^swagger:/m);
  expect(parse(read(folder, "api.yaml")).definitions.Order.properties.item.required).toEqual(["sku"]);
});

test("`--out -` prints what the config would write", () => {
  const folder = writeWorkspace(PUBLISHED);
  expect(names(run(folder, "generate --out -").stdout)).toContain("Order");
  expect(existsSync(join(folder, OUT))).toBe(false);
});

test("with errors it prints them to stderr and keeps the old document", () => {
  const folder = writeWorkspace({ ...PUBLISHED, ...CLASH, [OUT]: "{}" });
  expect(run(folder, "generate")).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("name-clash") });
  expect([read(folder, OUT), existsSync(join(folder, LOCK))]).toEqual(["{}", false]);
});

test("a file is replaced through its link, keeps its mode, and is untouched when nothing changed", () => {
  const folder = writeWorkspace({ ...ORDER, "real/api.json": "{}" });
  const real = join(folder, "real/api.json");
  chmodSync(real, 0o640);
  symlinkSync(real, join(folder, "link.json"));
  run(folder, "generate --out link.json");
  const written = statSync(real);
  expect([written.mode & 0o777, lstatSync(join(folder, "link.json")).isSymbolicLink()]).toEqual([0o640, true]);
  expect(readdirSync(join(folder, "real"))).toEqual(["api.json"]);
  expect(run(folder, "generate --out link.json").stderr).toContain("is up to date");
  expect(statSync(real)).toMatchObject({ ino: written.ino, mtimeMs: written.mtimeMs });
});

test.each(["src/order.ts", "tsconfig.json", "schemascope.json", "base.yaml"])("never writes over %s", (file) => {
  const base = "openapi: 3.1.0\ninfo: { title: Mine, version: '1' }\npaths: {}\n";
  const folder = writeWorkspace({ ...ORDER, "schemascope.json": { base: "base.yaml" }, "base.yaml": base });
  const before = read(folder, file);
  expect(run(folder, `generate --out ${file}`)).toMatchObject({ status: 2, stderr: expect.stringContaining(file) });
  expect(read(folder, file)).toBe(before);
});

describe("several documents", () => {
  const files = {
    "a/a.ts": "export type A = 1;",
    "b/b.ts": "export type B = 2;",
    "a/schemascope.json": { out: "a.json" },
  };

  test("each go to their own file", () => {
    const folder = writeWorkspace({ ...files, "b/schemascope.json": { out: "b.json" } });
    expect(run(folder, "generate").status).toBe(0);
    expect([names(read(folder, "a/a.json")), names(read(folder, "b/b.json"))]).toEqual([["A"], ["B"]]);
  });

  test("can't share one", () => {
    const folder = writeWorkspace({ ...files, "b/schemascope.json": { out: "../a/a.json" } });
    expect(run(folder, "generate")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("would go to a/a.json"),
    });
    expect(existsSync(join(folder, "a/a.json"))).toBe(false);
  });
});

describe("--check", () => {
  const failure = (message) => ({ status: 1, stdout: "", stderr: expect.stringContaining(message) });

  test("fails on a missing or stale file, and writes nothing", () => {
    const folder = writeWorkspace(PUBLISHED);
    expect(run(folder, "generate --check")).toEqual(failure(`${OUT} is missing`));
    run(folder, "generate");
    writeFiles(folder, { [OUT]: read(folder, OUT).replaceAll("\n", "\r\n") });
    expect(run(folder, "generate --check").status).toBe(0);
    writeFiles(folder, { [LOCK]: null, [OUT]: "{}" });
    expect(run(folder, "generate --check")).toEqual(
      failure(`${OUT} is stale. Run \`schemascope generate\`.\nerror: ${LOCK} is missing`),
    );
    expect(read(folder, OUT)).toBe("{}");
  });

  test("fails on a published name that is gone, until --update-lock accepts that", () => {
    const folder = writeWorkspace(PUBLISHED);
    run(folder, "generate");
    writeFiles(folder, { "src/order.ts": ORDER["src/order.ts"].replace("export type Other = 1;", "") });
    expect(run(folder, "generate")).toMatchObject({ status: 0, stderr: expect.stringContaining("name-drift") });
    expect(run(folder, "generate --check")).toEqual(failure("--update-lock"));
    run(folder, "generate --update-lock");
    expect(run(folder, "generate --check").status).toBe(0);
  });
});

test("--watch follows edits and new files, and outlives errors", async () => {
  const folder = writeWorkspace(PUBLISHED);
  const watcher = start(folder, "generate --watch");
  const soon = (probe) => expect.poll(probe, { timeout: 60_000 });
  await soon(() => watcher.stderr).toContain("Watching");
  writeFiles(folder, CLASH);
  await soon(() => watcher.stderr).toContain("name-clash");
  expect(names(read(folder, OUT))).not.toContain("User");
  writeFiles(folder, { "src/billing.ts": "export interface Payer { iban: string }" });
  await soon(() => names(read(folder, OUT))).toEqual(["Item", "Order", "Other", "Payer", "User"]);
});
