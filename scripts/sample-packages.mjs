// Real packages to try Schemascope on, and the generators to compare it with. None of them is part of the project.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CACHE } from "./folders.mjs";
import { runProgram } from "./run-program.mjs";

export const VERSIONS = {
  "@octokit/webhooks-examples": "7.6.1",
  "@octokit/webhooks-types": "7.6.1",
  "@slack/types": "3.4.0",
  "@types/geojson": "7946.0.16",
  "@types/node": "20.19.43",
  "discord-api-types": "0.38.62",
  stripe: "23.4.0",
  "ts-json-schema-generator": "2.10.0",
  "typescript-json-schema": "0.68.0",
  vega: "6.4.0",
  "vega-lite": "6.4.3",
};

/** Returns their `node_modules`, which is filled first if need be. No script of theirs is run. */
export function samplePackages() {
  const folder = join(CACHE, "packages");
  const manifest = JSON.stringify({ private: true, dependencies: VERSIONS });
  const done = join(folder, "installed.json");
  if (!existsSync(done) || readFileSync(done, "utf8") !== manifest) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), manifest);
    runProgram("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"], { cwd: folder });
    writeFileSync(done, manifest);
  }
  return join(folder, "node_modules");
}
