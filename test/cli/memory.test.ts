// @module-tag slow
import { expect, test } from "vitest";
import { Editor } from "../lsp/editor";
import { library } from "../support/project";
import { COMPILER_OPTIONS, writeWorkspace } from "../support/workspace";
import { CLI, run } from "./run";

const HEAP = "--max-old-space-size=100";

/** Two projects, of which one has a type from a library that takes over a hundred megabytes to parse. */
function workspace(more = {}) {
  const part = (n: number) =>
    Array.from({ length: 8000 }, (_, i) => `export interface T${n}x${i} { a: 1[] }`).join("\n");
  const parts = Array.from({ length: 16 }, (_, n) => [`node_modules/huge/p${n}.d.ts`, part(n)]);
  return writeWorkspace({
    "tsconfig.json": null,
    ...Object.fromEntries(parts),
    ...library("huge", parts.map((_, n) => `export * from "./p${n}";`).join("\n")),
    "heavy/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "heavy/a.ts": 'export type Root = import("huge").T0x0[];\nexport interface Plain { a: 1 }',
    "light/tsconfig.json": { compilerOptions: COMPILER_OPTIONS },
    "light/a.ts": 'import "huge";\nexport interface Root { byId: Record<number, 1> }',
    ...more,
  });
}

test("a project that doesn't fit in memory is dropped with a message, and the others are checked", () => {
  const folder = workspace({ "heavy/schemascope.json": { rules: { "out-of-memory": "warning" } } });
  const env = { NODE_OPTIONS: HEAP };
  const { diagnostics } = JSON.parse(run(folder, "check --format json", { env }).stdout);
  expect(diagnostics).toMatchObject([
    { code: "out-of-memory", file: "heavy/schemascope.json", message: expect.stringContaining("100 MB") },
    { code: "map-key-coerced", file: "light/a.ts" },
  ]);
  expect(run(folder, "generate heavy", { env })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("max-old-space-size"),
  });
});

test("the server says so once, and goes on", async () => {
  const editor = new Editor(workspace(), [HEAP, CLI, "lsp", "--stdio"]);
  await editor.start();
  await editor.open("light/a.ts");
  await editor.open("heavy/a.ts");
  const shown = { "heavy/tsconfig.json": ["out-of-memory"], "light/a.ts": ["map-key-coerced"] };
  expect(await editor.codes()).toEqual(shown);
  await expect(editor.hoverText("heavy/a.ts", "|Root")).rejects.toThrow("memory");
  await editor.change("heavy/a.ts", editor.text("heavy/a.ts").replace("a: 1", "b: 1"));
  expect(await editor.hoverText("heavy/a.ts", "|Plain")).toContain('"b"');
  expect(await editor.codes()).toEqual(shown);
});
