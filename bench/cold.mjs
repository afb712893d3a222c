// Times whole processes, ours and the other generators'.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "../scripts/folders.mjs";
import { median } from "./timing.mjs";

const REPORT_PEAK =
  'data:text/javascript,process.on("exit",()=>console.error(`\\npeak ${process.resourceUsage().maxRSS}`))';

/** Each tool's arguments to Node. Without `type` it is asked for every exported type. */
export function commands(modules, type) {
  const bin = (name) =>
    join(modules, name, JSON.parse(readFileSync(join(modules, name, "package.json"), "utf8")).bin[name]);
  return {
    schemascope: [join(PROJECT, "dist/cli.cjs"), "generate"],
    "ts-json-schema-generator": [
      bin("ts-json-schema-generator"),
      "-f",
      "tsconfig.json",
      "-p",
      "src/*.ts",
      "-t",
      type ?? "*",
      "--no-type-check",
    ],
    "typescript-json-schema": [
      bin("typescript-json-schema"),
      "tsconfig.json",
      type ?? "*",
      "--required",
      "--ignoreErrors",
    ],
  };
}

/** `undefined` if it fails. */
export function runOnce(cwd, args) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--import", REPORT_PEAK, ...args], {
    cwd,
    maxBuffer: Infinity,
    timeout: 300_000,
  });
  const milliseconds = performance.now() - start;
  return status === 0 && stdout.length > 1000
    ? { milliseconds, megabytes: /peak (\d+)/.exec(stderr)[1] / 1024 }
    : undefined;
}

/** The tools take turns, so that a slow moment of the machine hits them alike. */
export function race(cwd, tools, rounds) {
  const runs = Array.from({ length: rounds }, () =>
    Object.values(tools).map((args) => runOnce(cwd, args)?.milliseconds),
  );
  return Object.fromEntries(
    Object.keys(tools).map((name, index) => [name, runs[0][index] && median(runs.map((run) => run[index]))]),
  );
}
