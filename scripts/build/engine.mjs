import { build } from "esbuild";
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { DIST, ROOT, write } from "./dist.mjs";

const FRONT_ENDS = { cli: "cli/main", server: "lsp/main", library: "library" };
const PUBLIC = ["openProject", "SchemaError", "UsageError"];

/** One bundle holds the compiler and all three front ends. Each of them evaluates only the modules that it needs. */
export async function buildEngine() {
  const entries = Object.entries(FRONT_ENDS).map(([name, path]) => `exports.${name} = () => require("./${path}");`);
  await build({
    stdin: { contents: entries.join("\n"), resolveDir: join(ROOT, "server/src") },
    absWorkingDir: ROOT,
    outfile: "dist/engine.cjs",
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    mainFields: ["module", "main"],
    // Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
  });
  copyFileSync(new URL("load.cjs", import.meta.url), join(DIST, "load.cjs"));
  write("cli.cjs", '#!/usr/bin/env node\nrequire("./load.cjs").engine.cli();\n', { mode: 0o755 });
  write("server.cjs", 'require("./load.cjs").engine.server();\n');
  // A plain `require` is what bundlers and test runners can follow.
  const exported = PUBLIC.map((name) => `exports.${name} = library.${name};\n`).join("");
  write("library.cjs", `const library = require("./engine.cjs").library();\n${exported}`);
  // One copy serves both module systems, so that `instanceof` holds across them.
  write("library.mjs", `export { ${PUBLIC.join(", ")} } from "./library.cjs";\n`);
}
