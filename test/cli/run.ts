import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { expectHarmless, stateIn } from "../support/fixes";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

const ENV = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined };

/** Runs the built CLI. A string of arguments is split at spaces. With `--fix`, it fails if that does harm. */
export function run(
  cwd: string,
  args: string | string[],
  { input, env }: { input?: string | Buffer; env?: object } = {},
) {
  const argv = typeof args === "string" ? args.split(" ").filter(Boolean) : args;
  const options = { cwd, input, maxBuffer: 2 ** 28, env: { ...ENV, ...env }, encoding: "utf8" } as const;
  const before = argv.includes("--fix") && stateIn(cwd);
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...argv], options);
  if (before) expectHarmless(before, stateIn(cwd));
  return { status, stdout, stderr };
}

/** Starts the built CLI, and stops it when the test ends. */
export function start(cwd: string, args: string) {
  const child = spawn(process.execPath, [CLI, ...args.split(" ")], { cwd, env: ENV });
  onTestFinished(() => void child.kill());
  const started = { child, stderr: "", status: new Promise((done) => child.on("close", done)) };
  child.stderr.setEncoding("utf8").on("data", (text) => (started.stderr += text));
  return started;
}

export function read(folder: string, file: string) {
  return readFileSync(join(folder, file), "utf8");
}

export const CLASH = {
  "src/auth.ts": "export interface User { login: string }\n",
  "src/billing.ts": "export interface User { iban: string }\n",
};
