// @module-tag slow
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { writeWorkspace } from "../support/workspace";
import { CLI } from "./run";

const posix = process.platform !== "win32";

/** A copy of the build with a cache of its own. Without the shipped code, it behaves as on another Node. */
function install({ shipped = false } = {}) {
  const folder = writeWorkspace({ "main.ts": "/** @schema */\nexport interface Root { at: Date }" });
  const dist = join(folder, "node_modules/schemascope");
  fs.cpSync(dirname(CLI), dist, { recursive: true, filter: (file) => shipped || !file.endsWith(".cache") });
  const env = { ...process.env, XDG_CACHE_HOME: join(folder, ".cache") };
  const cache = join(env.XDG_CACHE_HOME, "schemascope/compiled");
  const cli = join(dist, "cli.cjs");
  const files = () => (fs.existsSync(cache) ? fs.readdirSync(cache).map((name) => join(cache, name)) : []);
  const check = (flags: string[] = [], more: object = {}) => {
    const options = { cwd: folder, env: { ...env, ...more }, encoding: "utf8" } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, cli, "check"], options);
    expect([status, stdout]).toEqual([0, "No problems in 1 component.\n"]);
    expect(stderr).not.toMatch(/cache|error/i);
  };
  // An entry is written again only if it wasn't used, and then it is a new file.
  const stamps = () => files().map((file) => `${file} ${fs.statSync(file).mtimeMs}`);
  return { folder, dist, cli, env, cache, files, stamps, check };
}

const DAMAGES: Record<string, (bytes: Buffer) => Buffer> = {
  truncated: (bytes) => bytes.subarray(0, bytes.length >> 1),
  overwritten: (bytes) => bytes.fill(0xab, 1000, 200_000),
  empty: () => Buffer.alloc(0),
};

test("the Node that made the build needs no cache", () => {
  const { check, files } = install({ shipped: true });
  check();
  expect(files()).toEqual([]);
});

test("the first run that reads types fills the cache, and the next one uses it", () => {
  const { cli, env, check, stamps } = install();
  expect(spawnSync(process.execPath, [cli, "--help"], { env }).status).toBe(0);
  expect(stamps()).toEqual([]);
  check();
  const written = stamps();
  expect(written).toHaveLength(1);
  check();
  expect(stamps()).toEqual(written);
});

test.each(Object.keys(DAMAGES))("code that is %s is passed over and replaced", (name) => {
  const { dist, check, files } = install({ shipped: true });
  const damage = (file: string) => fs.writeFileSync(file, DAMAGES[name](fs.readFileSync(file)));
  damage(join(dist, "engine.cache"));
  check();
  const [entry] = files();
  damage(entry);
  const damaged = fs.readFileSync(entry);
  check();
  expect(fs.readFileSync(entry).equals(damaged)).toBe(false);
});

test("code serves only the engine that it was compiled from, though another is as long", () => {
  const { folder, dist, cli, env } = install({ shipped: true });
  const engine = join(dist, "engine.cjs");
  fs.writeFileSync(engine, fs.readFileSync(engine, "utf8").replace("report the problems", "REPORT THE PROBLEMS"));
  const { stdout } = spawnSync(process.execPath, [cli, "--help"], { cwd: folder, env, encoding: "utf8" });
  expect(stdout).toContain("REPORT THE PROBLEMS");
});

test("Electron, another architecture and other V8 flags each get an entry of their own", () => {
  const { folder, check, files } = install({ shipped: true });
  for (const pretence of ['process.versions.electron = "30"', 'Object.defineProperty(process,"arch",{value:"mips"})']) {
    fs.writeFileSync(join(folder, ".pretend.cjs"), pretence);
    check(["--require", "./.pretend.cjs"]);
  }
  check(["--max-old-space-size=1000"]);
  expect(files()).toHaveLength(3);
});

test("runs at the same time leave one whole entry", async () => {
  const { folder, cli, env, check, stamps } = install();
  const runs = [1, 2, 3].map(() => once(spawn(process.execPath, [cli, "check"], { cwd: folder, env }), "exit"));
  expect((await Promise.all(runs)).map(([status]) => status)).toEqual([0, 0, 0]);
  const written = stamps();
  expect(written).toHaveLength(1);
  check();
  expect(stamps()).toEqual(written);
});

test("old entries and abandoned drafts are removed", () => {
  const { cache, check, files } = install();
  fs.mkdirSync(cache, { recursive: true, mode: 0o700 });
  for (const name of [...Array.from({ length: 12 }, (_, index) => `${index}.cache`), "left.draft"]) {
    fs.writeFileSync(join(cache, name), "");
    fs.utimesSync(join(cache, name), 1000, 1000);
  }
  check();
  expect(files()).toHaveLength(8);
  expect(files().filter((file) => fs.statSync(file).size > 0)).toHaveLength(1);
});

test("a server that is killed has left an entry, which the next one uses", async () => {
  const { folder, dist, env, stamps } = install();
  const serve = async () => {
    const client = new LspClient(folder, [join(dist, "server.cjs"), "--stdio"], { env });
    onTestFinished(() => void client.process.kill());
    await client.start();
    const position = { line: 1, character: 18 };
    await client.request("textDocument/hover", { textDocument: { uri: client.uri("main.ts") }, position });
    return client;
  };
  const first = await serve();
  await vi.waitFor(() => expect(stamps()).toEqual([expect.stringContaining(".cache ")]), 60_000);
  first.process.kill("SIGKILL");
  const written = stamps();
  await (await serve()).stop();
  expect(stamps()).toEqual(written);
});

describe.runIf(posix)("with owners and modes", () => {
  test("a home that is missing or can't hold a cache goes unmentioned", () => {
    const { folder, check } = install();
    check([], { XDG_CACHE_HOME: "", HOME: join(folder, "nobody") });
    expect(fs.existsSync(join(folder, "nobody"))).toBe(false);
    check([], { XDG_CACHE_HOME: join(folder, "main.ts") });
  });

  test("what others could write isn't used", () => {
    const { cache, check, files } = install();
    check();
    const [entry] = files();
    fs.chmodSync(entry, 0o666);
    check();
    expect(fs.statSync(entry).mode & 0o777).toBe(0o600);
    fs.rmSync(entry);
    fs.chmodSync(cache, 0o777);
    check();
    expect(files()).toEqual([]);
  });
});
