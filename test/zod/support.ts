import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { PROJECT } from "../../scripts/folders.mjs";
import { TestProject } from "../support/project";
import type { Files } from "../support/workspace";

export const IMPORT = 'import { z } from "zod";\n';

/** Each source file imports `z`, unless it does so itself. zod isn't installed. */
export function zodProject(files: Files | string, config?: object, options = {}) {
  const entries = Object.entries(typeof files === "string" ? { "main.ts": files } : files).map(([name, text]) => [
    name,
    name.endsWith(".ts") && !/\bz\b.* from "|from "zod/.test(text as string) ? IMPORT + (text as string) : text,
  ]);
  return new TestProject(Object.fromEntries(entries), config, options);
}

/** With the real package, for what falls back to its types. */
export function installed(project: TestProject) {
  mkdirSync(project.path("node_modules"), { recursive: true });
  symlinkSync(join(PROJECT, "node_modules/zod"), project.path("node_modules/zod"), "junction");
  return project;
}
