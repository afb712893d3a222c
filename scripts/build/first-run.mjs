// Runs the engine that was just built: to make the schema of schemascope.json from its type, and to keep the code
// that V8 compiles on the way. It needs a process of its own, with the flags of a normal run.
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PROJECT } from "../folders.mjs";
import { DIST, write } from "./dist.mjs";

const { load } = createRequire(import.meta.url)(join(DIST, "load.cjs"));
const { engine, sealedCode } = load("cli", { isBuild: true });
const folder = mkdtempSync(join(tmpdir(), "schemascope-"));
const out = join(folder, "schema.json");
const type = `${join(PROJECT, "server/src/model/config.ts")}#ConfigFile`;
writeFileSync(join(folder, "schemascope.json"), JSON.stringify({ target: "json-schema-draft-07", closed: true }));
writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: { lib: ["es2022"] } }));

engine.library().openProject(join(PROJECT, "examples")).diagnostics();
copyFileSync(new URL("warm-up.ts", import.meta.url), join(folder, "warm-up.ts"));
engine.library().openProject(folder).diagnostics();
process.argv.splice(2, Infinity, "generate", folder, "--type", type, "--out", out);
engine.cli();

process.on("exit", (status) => {
  if (status === 0) {
    const schema = { ...JSON.parse(readFileSync(out, "utf8")), allowComments: true, allowTrailingCommas: true };
    write("schemascope.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
    const code = sealedCode();
    if (code) write("engine.cache", code);
  }
  rmSync(folder, { recursive: true, force: true });
});
