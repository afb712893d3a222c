import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { PROJECT } from "../folders.mjs";

export const DIST = join(PROJECT, "dist");

/** With `--debug`, the bundles aren't minified and come with source maps. */
export const IS_DEBUG = process.argv.includes("--debug");

export function write(file, text, options) {
  const path = join(DIST, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, options);
}
