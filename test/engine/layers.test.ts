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

/**
 * The modules that may import each other in a circle, because what they work on is recursive. Even imports of types
 * count: a shared type belongs in a module of its own.
 */
const RECURSIVE_GROUPS: Record<string, RegExp> = {
  "a type's parts are types": /^extract\/types\//,
  "reading a type reads its parts": /^extract\/read\//,
  "an expression's parts are expressions": /^extract\/values\//,
  "a source gets the context, which asks the sources": /^extract\/(context|sources\/source)$/,
  "a zod object's fields are schemas": /^extract\/sources\/zod\/read-/,
  "a tsoa model's fields are types": /^extract\/sources\/tsoa\/(computed-types|definitions|read-type|references)$/,
  "lowering a node lowers its parts": /^emit\/lower\//,
  "judging a value judges its children": /^data\/(judge|children|unevaluated)$/,
  "explaining a union explains a member": /^data\/(explain|unions)$/,
};

const local = (path: string) => path.replace(/^server\/src\//, "").replace(/\.ts$/, "");

function importsOf(file: string, text: string) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => {
    const isOwn = fileName.startsWith(".");
    return { isOwn, imported: isOwn ? local(posix.join(posix.dirname(file), fileName)) : fileName };
  });
}

function breaches(file: string, text: string) {
  const [layer] = local(file).split("/");
  return importsOf(file, text).flatMap(({ isOwn, imported }) => {
    const isAllowed =
      !isOwn || [layer, "package.json", ...MAY_IMPORT[layer]].some((each) => `${imported}/`.startsWith(`${each}/`));
    const isConfined = ONLY_IN.some((rule) => rule.imported.test(imported) && !rule.layers.includes(layer));
    return isAllowed && !isConfined ? [] : [`${file} imports ${imported}`];
  });
}

/** The largest sets of modules that all lead to each other. */
function cyclesAmong(sources: string[][]) {
  const imports = new Map(sources.map(([file, text]) => [local(file), importsOf(file, text).map((it) => it.imported)]));
  const reached = new Map<string, Set<string>>();
  for (const [module, direct] of imports) {
    const found = new Set(direct);
    for (const each of found) for (const next of imports.get(each) ?? []) found.add(next);
    reached.set(module, found);
  }
  const cycles = [...reached].map(([module, found]) =>
    [...found].filter((each) => reached.get(each)?.has(module)).sort(),
  );
  return [...new Map(cycles.map((cycle) => [cycle.join(), cycle])).values()].filter((cycle) => cycle.length > 0);
}

const SOURCES = ["server/src", "client"]
  .flatMap((folder) =>
    readdirSync(join(PROJECT, folder), { recursive: true }).map(
      (name) => `${folder}/${String(name).replaceAll("\\", "/")}`,
    ),
  )
  .filter((file) => file.endsWith(".ts"))
  .map((file) => [file, readFileSync(join(PROJECT, file), "utf8")]);

test("each layer imports only what it may", () => {
  expect(SOURCES.length).toBeGreaterThan(100);
  expect(SOURCES.flatMap(([file, text]) => breaches(file, text))).toEqual([]);
});

test("each import cycle stays within one recursive group", () => {
  const isWithinGroup = (cycle: string[]) =>
    Object.values(RECURSIVE_GROUPS).some((group) => cycle.every((module) => group.test(module)));
  expect(cyclesAmong(SOURCES).filter((cycle) => !isWithinGroup(cycle))).toEqual([]);
});

test("the check sees a cycle", () => {
  const sources = Object.entries({ a: "b", b: "c", c: "b" }).map(([from, to]) => [`${from}.ts`, `import "./${to}"`]);
  expect(cyclesAmong(sources)).toEqual([["b", "c"]]);
});

test("the check sees a breach", () => {
  expect(
    breaches("server/src/graph/a.ts", 'import "../emit/a"; import "typescript"; import "../model/a";'),
  ).toHaveLength(2);
});
