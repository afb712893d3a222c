// Bundles everything that ships into dist/.
import { build } from "esbuild";
import { existsSync } from "node:fs";

const node = { bundle: true, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

const bundles = [
  { ...node, entryPoints: ["server/src/cli/main.ts"], outfile: "dist/cli.cjs", banner: { js: "#!/usr/bin/env node" } },
  { ...node, entryPoints: ["server/src/lsp/main.ts"], outfile: "dist/server.cjs" },
];

await Promise.all(bundles.filter(({ entryPoints }) => existsSync(entryPoints[0])).map((options) => build(options)));
await (await import("./build-client.mjs")).buildClient();
if (existsSync("scripts/build-library.mjs")) await (await import("./build-library.mjs")).buildLibrary();
