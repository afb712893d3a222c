import { build } from "esbuild";
import { join } from "node:path";
import { PROJECT } from "../folders.mjs";
import { compilerNames } from "./compiler-names.mjs";
import { IS_DEBUG, write } from "./dist.mjs";
import { COMPILER, LIBRARY_BUNDLES, lazyMorph } from "./ts-morph.mjs";

const FRONT_ENDS = { cli: "cli/main", server: "lsp/main", library: "library" };
const CLI = `#!/usr/bin/env node
require("./load.cjs").load(process.argv[2] === "lsp" ? "server" : "cli").engine.cli();
`;
const PUBLIC = ["openProject", "SchemaError", "UsageError"];

/** One bundle holds the compiler and all three front ends. Each of them evaluates only the modules that it needs. */
export async function buildEngine() {
  const entries = Object.entries(FRONT_ENDS).map(([name, path]) => `exports.${name} = () => require("./${path}");`);
  const result = await build({
    metafile: true,
    stdin: { contents: entries.join("\n"), resolveDir: join(PROJECT, "server/src") },
    absWorkingDir: PROJECT,
    outfile: "dist/engine.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    external: [...LIBRARY_BUNDLES, "./morph.cjs"],
    plugins: [lazyMorph, compilerNames(COMPILER)],
    loader: { ".md": "text" },
    // Names stay, for stack traces and profiles.
    minifyWhitespace: !IS_DEBUG,
    minifySyntax: !IS_DEBUG,
    sourcemap: IS_DEBUG,
  });
  await build({
    entryPoints: ["scripts/build/load.cjs"],
    absWorkingDir: PROJECT,
    outfile: "dist/load.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
  });
  write("cli.cjs", CLI, { mode: 0o755 });
  write("server.cjs", 'require("./load.cjs").load("server").engine.server();\n');
  // A plain `require` is what bundlers and test runners can follow.
  const exported = PUBLIC.map((name) => `exports.${name} = library.${name};\n`).join("");
  write("library.cjs", `const library = require("./engine.cjs").library();\n${exported}`);
  // One copy serves both module systems, so that `instanceof` holds across them.
  write("library.mjs", `export { ${PUBLIC.join(", ")} } from "./library.cjs";\n`);
  return result;
}
