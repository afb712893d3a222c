// Bundles the library into dist/, for CommonJS and ESM, with its type declarations.
import { build } from "esbuild";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const require = createRequire(import.meta.url);

const nodeBundle = { bundle: true, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

function write(file, text) {
  const path = join(ROOT, "dist", file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** Transpiles each module that the public types reach on its own, which spares a type check of the whole engine. */
function writeDeclarations() {
  const ts = require("typescript");
  rmSync(join(ROOT, "dist/types"), { recursive: true, force: true });
  const modules = new Set(["library"]);
  for (const module of modules) {
    const source = readFileSync(join(ROOT, "server/src", `${module}.ts`), "utf8");
    const { outputText } = ts.transpileDeclaration(source, { fileName: `${module}.ts` });
    write(`types/${module}.d.ts`, outputText);
    for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
      if (!fileName.startsWith(".")) throw new Error(`The library's types need ${fileName}, which users don't have.`);
      modules.add(posix.join(posix.dirname(module), fileName));
    }
  }
  write("types/library.d.mts", 'export * from "./library.js";\n');
}

export async function buildLibrary() {
  await build({
    ...nodeBundle,
    absWorkingDir: ROOT,
    entryPoints: ["server/src/library.ts"],
    outfile: "dist/library.cjs",
  });
  // One copy serves both module systems, so that `instanceof` holds across them.
  write("library.mjs", 'export { openProject, SchemaError, UsageError } from "./library.cjs";\n');
  writeDeclarations();
}
