// Bundles the VS Code extension and its pages into dist/.
import { build } from "esbuild";
import { PROJECT } from "../folders.mjs";
import { IS_DEBUG } from "./dist.mjs";

const PAGES = ["preview", "reference"];

const shared = { absWorkingDir: PROJECT, bundle: true, minify: !IS_DEBUG, sourcemap: IS_DEBUG, metafile: true };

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
      entryPoints: PAGES.flatMap((name) => [`client/webview/${name}.ts`, `client/webview/${name}.css`]),
      outdir: "dist/webview",
      platform: "browser",
      target: "chrome124",
      format: "iife",
    }),
  ]);
}
