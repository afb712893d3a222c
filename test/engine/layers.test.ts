import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../../scripts/folders.mjs";
import { ts } from "../../server/src/project/compiler";

const FRONT_END = ["analysis", "model", "data", "emit", "project/paths", "project/write", "project/encoding"];

/** What each layer may import, beside itself and libraries. */
const MAY_IMPORT: Record<string, string[]> = {
  model: [],
  protocol: ["model"],
  project: ["model"],
  extract: ["model", "project"],
  graph: ["model"],
  emit: ["model"],
  data: ["model", "emit", "project/encoding"],
  diagnostics: ["model", "graph", "emit", "data"],
  analysis: ["model", "project", "extract/extractor", "graph", "emit", "diagnostics"],
  lsp: [...FRONT_END, "protocol"],
  cli: [...FRONT_END, "lsp/server", "docs/diagnostics.md"],
  library: FRONT_END,
  client: ["protocol"],
};

const ONLY_IN = [
  { imported: /^(@?ts-morph|typescript|project\/compiler)/, layers: ["project", "extract"] },
  { imported: /^vscode/, layers: ["lsp", "client"] },
];

function breaches(file: string, text: string) {
  const local = (path: string) => path.replace(/^server\/src\//, "").replace(/\.ts$/, "");
  const [layer] = local(file).split("/");
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
    const isOwn = fileName.startsWith(".");
    const imported = isOwn ? local(posix.join(posix.dirname(file), fileName)) : fileName;
    const isAllowed =
      !isOwn || [layer, "package.json", ...MAY_IMPORT[layer]].some((each) => `${imported}/`.startsWith(`${each}/`));
    const isConfined = ONLY_IN.some((rule) => rule.imported.test(imported) && !rule.layers.includes(layer));
    return isAllowed && !isConfined ? [] : [`${file} imports ${imported}`];
  });
}

test("each layer imports only what it may", () => {
  const files = ["server/src", "client"].flatMap((folder) =>
    readdirSync(join(PROJECT, folder), { recursive: true }).map(
      (name) => `${folder}/${String(name).replaceAll("\\", "/")}`,
    ),
  );
  const sources = files.filter((file) => file.endsWith(".ts"));
  expect(sources.length).toBeGreaterThan(100);
  expect(sources.flatMap((file) => breaches(file, readFileSync(join(PROJECT, file), "utf8")))).toEqual([]);
});

test("the check sees a breach", () => {
  expect(
    breaches("server/src/graph/a.ts", 'import "../emit/a"; import "typescript"; import "../model/a";'),
  ).toHaveLength(2);
});
