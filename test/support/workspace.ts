import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { canonicalPath } from "../../server/src/project/paths";

/** By relative path. An object is written as JSON, and `null` means no such file. */
export type Files = Record<string, string | Uint8Array | object | null>;

export const COMPILER_OPTIONS = {
  strict: true,
  target: "es2022",
  module: "esnext",
  moduleResolution: "bundler",
  lib: ["es2022"],
  types: [],
  skipLibCheck: true,
};

export function writeFiles(folder: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    const file = join(folder, name);
    if (content === null) {
      rmSync(file, { recursive: true, force: true });
      continue;
    }
    mkdirSync(dirname(file), { recursive: true });
    const raw = typeof content === "string" || content instanceof Uint8Array;
    writeFileSync(file, raw ? content : JSON.stringify(content, null, 2));
  }
}

/** A strict project in a temporary folder, which is removed when the test ends. */
export function writeWorkspace(files: Files) {
  const folder = canonicalPath(mkdtempSync(join(tmpdir(), "schemascope-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, {
    "package.json": { name: "app" },
    "tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    ...files,
  });
  return folder;
}
