// Bundles everything that ships into dist/.
import { build } from "esbuild";
import { existsSync } from "node:fs";

const node = { bundle: true, platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

const bundles = [
  { ...node, entryPoints: ["server/src/cli/main.ts"], outfile: "dist/cli.cjs", banner: { js: "#!/usr/bin/env node" } },
  { ...node, entryPoints: ["server/src/lsp/main.ts"], outfile: "dist/server.cjs" },
  { ...node, entryPoints: ["client/src/extension.ts"], outfile: "dist/extension.cjs", external: ["vscode"] },
];

await Promise.all(bundles.filter(({ entryPoints }) => existsSync(entryPoints[0])).map((options) => build(options)));
