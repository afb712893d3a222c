import { cpSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { EXAMPLES } from "../../scripts/folders.mjs";

export const TEST_SETTINGS = {
  "files.autoSave": "off",
  "files.refactoring.autoSave": false,
  "workbench.reduceMotion": "on",
  // A blinking cursor keeps a browser without a GPU busy.
  "editor.cursorBlinking": "solid",
  "editor.minimap.enabled": false,
};

/** What trying the example leaves behind in it. */
const GENERATED = new Set(["openapi.yaml", "schemascope.lock.json"]);

export const NESTJS_EXAMPLE = path.join(EXAMPLES, "nestjs");

/** A copy of one example and a folder for a profile, both removed when the process ends. */
export function createSandbox(example = EXAMPLES) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), "schemascope-")));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const workspace = path.join(folder, "shop-api");
  const filter = (file) => file === example || (file !== NESTJS_EXAMPLE && !GENERATED.has(path.basename(file)));
  cpSync(example, workspace, { recursive: true, filter });
  return { workspace, profile: path.join(folder, "profile") };
}
