// Bundles the VS Code extension and its preview page into dist/.
import { build } from "esbuild";
import { PROJECT } from "../folders.mjs";

const shared = { absWorkingDir: PROJECT, bundle: true, minify: true, metafile: true };

export function buildClient() {
  return Promise.all([
    build({
      ...shared,
      entryPoints: ["client/src/extension.ts"],
      outfile: "dist/extension.cjs",
      platform: "node",
      target: "node20",
      format: "cjs",
      external: ["vscode"],
      // Stack traces in the log stay readable.
      keepNames: true,
    }),
    build({
      ...shared,
      entryPoints: ["client/webview/preview.ts", "client/webview/preview.css"],
      outdir: "dist/webview",
      platform: "browser",
      target: "chrome124",
      format: "iife",
    }),
  ]);
}
