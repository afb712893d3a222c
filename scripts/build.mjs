// Bundles everything that ships into dist/.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildClient } from "./build/client.mjs";
import { writeDeclarations } from "./build/declarations.mjs";
import { DIST } from "./build/dist.mjs";
import { buildEngine } from "./build/engine.mjs";
import { writeNotices } from "./build/notices.mjs";
import { buildMorph } from "./build/ts-morph.mjs";

rmSync(DIST, { recursive: true, force: true });
writeNotices((await Promise.all([buildEngine(), buildMorph(), buildClient()])).flat());
writeDeclarations();
const firstRun = spawnSync(process.execPath, [fileURLToPath(new URL("build/first-run.mjs", import.meta.url))]);
if (firstRun.status !== 0) {
  process.stderr.write(firstRun.stderr);
  process.exitCode = 1;
}
