import { mkdirSync, symlinkSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { Files as Disk } from "../../server/src/project/files";
import { Packages } from "../../server/src/project/packages";
import { Resolver } from "../../server/src/project/resolver";
import { Tsconfigs } from "../../server/src/project/tsconfig";
import { library, TestProject } from "../support/project";
import { COMPILER_OPTIONS, type Files, writeWorkspace } from "../support/workspace";

const CIRCLE = "export interface Circle { r: number }";
const tsconfig = (compilerOptions: object = {}, rest: object = {}) => ({
  compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions },
  ...rest,
});
const using = (module: string) => `import type { Circle } from "${module}"; export interface Root { c: Circle }`;
const under = (folder: string, files: Files): Files =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

function link(folder: string, path: string, target: string) {
  mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
  symlinkSync(`${folder}/${target}`, `${folder}/${path}`, "junction");
}

/** Resolves imports of `app/main.ts`, to paths from the workspace's top. */
function resolverIn(folder: string, disk = new Disk()) {
  const packages = new Packages(disk);
  const tsconfigs = new Tsconfigs(disk, packages);
  const resolver = new Resolver(disk, tsconfigs, packages);
  const importer = `${folder}/app/main.ts`;
  return (specifier: string) =>
    resolver.resolve(specifier, importer, tsconfigs.above(importer)[0])?.resolvedFileName.slice(folder.length + 1);
}

const WORKSPACE: Files = {
  "package.json": { name: "top", workspaces: ["app", "packages/*"] },
  "app/main.ts": using("shapes"),
  "packages/shapes/package.json": { name: "shapes", version: "2.1.0", types: "dist/index.d.ts" },
  "packages/shapes/src/index.ts": CIRCLE,
};
const SOURCE = "packages/shapes/src/index.ts";

describe("before an install", () => {
  const globs = (workspaces: unknown) => ({ "package.json": { workspaces } });
  const pnpm = (text: string) => ({ "package.json": null, "pnpm-workspace.yaml": text });
  const wants = (wanted: string) => ({ "app/package.json": { name: "app", dependencies: { shapes: wanted } } });

  test.each<[string, Files]>([
    ["a list of globs", {}],
    ["Yarn's object", globs({ packages: ["./packages/*/"], nohoist: ["**"] })],
    ["a plain path", globs(["packages/shapes"])],
    ["a deep glob", globs(["**"])],
    ["braces", globs(["{app,packages/*}"])],
    ["pnpm's file", pnpm("# Members\npackages:\n  - 'packages/**'\n  - '!**/test/**'\n")],
    ["a range that it meets", wants("^2.0.0")],
    ["any version", wants("*")],
    ["the workspace protocol", wants("workspace:^")],
    ["a path", { ...globs([]), ...wants("file:../packages/shapes") }],
    ["a workspace path", wants("workspace:../packages/shapes")],
    [
      "an alias",
      { ...wants("workspace:@a/b@*"), "packages/shapes/package.json": { name: "@a/b", main: "dist/index.js" } },
    ],
    ["Plug'n'Play", { ".pnp.cjs": "throw new Error()" }],
  ])("a package is found by %s", (_, files) => {
    expect(resolverIn(writeWorkspace({ ...WORKSPACE, ...files }))("shapes")).toBe(SOURCE);
  });

  test.each<[string, Files]>([
    ["no glob takes it", globs(["*"])],
    ["a glob is negated", globs(["packages/*", "!packages/shapes"])],
    ["pnpm leaves it out", pnpm("packages: ['packages/*', '!**/shapes/**']")],
    ["the importer wants another version", wants("^1.0.0")],
    ["the importer wants another package", wants("npm:forms@2")],
    ["the globs are nonsense", globs([1, null, "", "!", "["])],
    ["pnpm's file is broken", pnpm("packages: *nothing")],
  ])("a package isn't found if %s", (_, files) => {
    expect(resolverIn(writeWorkspace({ ...WORKSPACE, ...files }))("shapes")).toBeUndefined();
  });

  test("an installed version wins, even where it lacks types or a file", () => {
    const more = { ...WORKSPACE, "packages/shapes/src/extra.ts": CIRCLE };
    const typed = resolverIn(writeWorkspace({ ...more, ...library("shapes", CIRCLE, "1.0.0", "app/") }));
    expect([typed("shapes"), typed("shapes/src/extra")]).toEqual(["app/node_modules/shapes/index.d.ts", undefined]);
    const untyped = resolverIn(writeWorkspace({ ...more, "node_modules/shapes/index.js": "" }));
    expect(untyped("shapes")).toBe("node_modules/shapes/index.js");
  });

  test("a link in a circle doesn't hold up a deep glob", () => {
    const folder = writeWorkspace({ ...WORKSPACE, ...globs(["packages/**"]) });
    link(folder, "packages/shapes/up", "packages");
    expect(resolverIn(folder)("shapes")).toBe(SOURCE);
  });

  test("the workspace's root may be above the opened folder", () => {
    const top = writeWorkspace({ ...WORKSPACE, "app/package.json": { name: "app" }, "app/tsconfig.json": tsconfig() });
    new TestProject({}, undefined, { folders: [`${top}/app`] }).judges([{ c: { r: 1 } }], [{ c: {} }]);
  });

  test("a change to the members is followed", () => {
    const project = new TestProject({ ...WORKSPACE, "package.json": { name: "top" } });
    expect(project.reports()).toHaveLength(1);
    project.write({ "pnpm-workspace.yaml": "packages: [packages/*]" });
    expect(project.reports()).toEqual([]);
    project.write({ "pnpm-workspace.yaml": "packages: []" });
    expect(project.reports()).toHaveLength(1);
  });

  test("a package that isn't there costs no search for its source", () => {
    const disk = new Disk();
    const resolve = resolverIn(writeWorkspace({ ...WORKSPACE, "tsconfig.json": tsconfig({ baseUrl: "." }) }), disk);
    resolve("first");
    const [canonical, isFile] = [vi.spyOn(disk, "canonical"), vi.spyOn(disk, "isFile")];
    expect(resolve("@absent/package/part")).toBeUndefined();
    expect(canonical).not.toHaveBeenCalled();
    expect(isFile.mock.calls.filter(([path]) => path.includes("node_modules"))).toEqual([]);
  });
});

describe.each(["linked", "not linked"])("a package that is %s leads to its source", (state) => {
  const build = (options: object, include = ["src"]) => ({ compilerOptions: options, include });
  const EXPORTS = {
    ".": { import: { types: "./dist/index.d.mts" }, require: "./dist/index.cjs" },
    "./round": { types: "./dist/types/index.d.ts" },
    "./parts/*": "./dist/parts/*.js",
  };

  test.each<[string, object, Files, string, string | undefined]>([
    ["by main alone", { main: "lib/index.js" }, {}, "", "src/index.ts"],
    ["past built JavaScript", { main: "lib/index.js" }, { "lib/index.js": "" }, "", "src/index.ts"],
    ["by a main that is source", { main: "src/parts/arc.ts" }, {}, "", "src/parts/arc.ts"],
    ["by conditions", { exports: EXPORTS }, {}, "", "src/index.ts"],
    ["by a subpath", { exports: EXPORTS }, {}, "/round", "src/types/index.ts"],
    ["by a wildcard", { exports: EXPORTS }, {}, "/parts/arc", "src/parts/arc.ts"],
    ["unless it exports no such path", { exports: EXPORTS }, {}, "/hidden", undefined],
    ["unless it exports no entry", { exports: { "./a": "./a.js" } }, {}, "", undefined],
    ["by a path into its output", {}, {}, "/dist/parts/arc", "src/parts/arc.ts"],
    ["by a bundler's format folder", { types: "dist/types/index.d.ts" }, {}, "", "src/index.ts"],
    ["by a bundle's own name", { main: "dist/shapes.umd.js" }, {}, "", "src/index.ts"],
    ["by its source field", { main: "dist/a.js", source: "src/parts/arc.ts" }, {}, "", "src/parts/arc.ts"],
    [
      "by the innermost of its tsconfigs' outputs, past a stale build",
      { types: "dist/types/index.d.ts" },
      {
        "tsconfig.json": build({ outDir: "dist", rootDir: "src", declaration: true }),
        "tsconfig.types.json": { extends: "./tsconfig.json", compilerOptions: { outDir: "dist/types" } },
        "dist/types/index.d.ts": "",
      },
      "",
      "src/index.ts",
    ],
    [
      "by a lone second tsconfig without rootDir",
      { types: "typings/arc.d.ts" },
      { "tsconfig.build.json": build({ declarationDir: "typings" }, ["src/parts"]) },
      "",
      "src/parts/arc.ts",
    ],
    [
      "by a rootDir above it",
      { exports: { "./*": { types: "./dist/types/shapes/src/*.d.ts" } } },
      { "tsconfig.json": build({ outDir: "dist/types", rootDir: ".." }) },
      "/parts/arc",
      "src/parts/arc.ts",
    ],
    ["unless its types are handwritten", { types: "index.d.ts" }, { "index.d.ts": "" }, "", "index.d.ts"],
  ])("%s", (_, manifest, files, subpath, expected) => {
    for (const options of [
      {},
      { module: "commonjs", moduleResolution: "node10" },
      { module: "nodenext", moduleResolution: "nodenext" },
    ]) {
      const folder = writeWorkspace({
        ...WORKSPACE,
        "tsconfig.json": tsconfig(options),
        ...under("packages/shapes", {
          "package.json": { name: "@acme/shapes", ...manifest },
          "src/types/index.ts": "",
          "src/parts/arc.ts": "",
          ...files,
        }),
      });
      if (state === "linked") link(folder, "node_modules/@acme/shapes", "packages/shapes");
      expect(resolverIn(folder)(`@acme/shapes${subpath}`)).toBe(expected && `packages/shapes/${expected}`);
    }
  });
});

test("imports that only a bundler follows, or that lead to an output, resolve", () => {
  const folder = writeWorkspace({
    ...WORKSPACE,
    "tsconfig.json": tsconfig({ moduleResolution: "node10", paths: { "~/*": ["./packages/*/dist"] } }),
    "app/package.json": { name: "app", imports: { "#main": "./main.ts" } },
    "packages/shapes/tsconfig.json": tsconfig({ outDir: "dist", rootDir: "src" }),
    "node_modules/modern/package.json": { exports: { types: "./out/a.d.ts" } },
    "node_modules/modern/out/a.d.ts": "",
  });
  expect(["~/shapes", "../packages/shapes/dist", "#main", "modern"].map(resolverIn(folder))).toEqual([
    SOURCE,
    SOURCE,
    "app/main.ts",
    "node_modules/modern/out/a.d.ts",
  ]);
});

describe("extends", () => {
  const FILES = {
    "base.json": tsconfig({ paths: { "@shapes": ["./shapes.ts"] } }),
    "tools/config/package.json": { name: "@acme/config" },
    "tools/config/node.json": { extends: "../../base.json" },
    "tools/config/tsconfig.json": { extends: "./node.json" },
    "shapes.ts": CIRCLE,
    "main.ts": using("@shapes"),
  };

  describe.each(["@acme/config/node.json", "@acme/config/node", "@acme/config"])("%s", (preset) => {
    test.each(["through a link", "before an install"])("is found %s", (state) => {
      const workspaces = state === "through a link" ? [] : ["tools/*"];
      const project = new TestProject(
        { ...FILES, "package.json": { workspaces }, "tsconfig.json": { extends: preset } },
        { tsconfig: "tsconfig.json" },
      );
      if (workspaces.length === 0) link(project.folder, "node_modules/@acme/config", "tools/config");
      expect([project.reports(), project.names()]).toEqual([[], ["Circle", "Root"]]);
      project.write({ "base.json": tsconfig() });
      expect(project.reports()).toHaveLength(1);
    });
  });

  test.each(["@tsconfig/node22/tsconfig.json", "preset", "./node_modules/preset/a.json", "./.nuxt/tsconfig.json"])(
    "%s is a warning until it is there",
    (preset) => {
      const project = new TestProject({ "tsconfig.json": { extends: preset }, "main.ts": CIRCLE }, {});
      expect([project.reports(), project.names()]).toEqual([
        [`warning config-invalid tsconfig.json "${preset}"`],
        ["Circle"],
      ]);
      expect(project.describe("|Circle")).toMatchObject({ problems: [], schema: { required: ["r"] } });
      const file = preset === "preset" ? "preset/tsconfig.json" : preset;
      project.write({ [file.startsWith("./") ? file.slice(2) : `node_modules/${file}`]: {} });
      expect(project.reports()).toEqual([]);
    },
  );

  test.each(["./bsae.json", "./bsae"])("%s, a file of the project's own, is an error", (extended) => {
    const project = new TestProject({ "tsconfig.json": { extends: extended }, "main.ts": CIRCLE }, {});
    expect(project.analysis.diagnostics()).toMatchObject([{ code: "config-invalid", severity: "error" }]);
  });
});

describe("what can't be read is named", () => {
  const messages = (files: Files) =>
    new TestProject(files, { roots: ["Root"] }).analysis.diagnostics().map(({ message }) => message);

  test("Plug'n'Play, for a package and for a preset, but not for a path", () => {
    expect(
      messages({
        ".pnp.cjs": "throw new Error()",
        "tsconfig.json": { extends: "preset" },
        "main.ts": 'export interface Root { a: import("pay").A; b: import("./gone").B }',
      }).map((message) => message.includes("Plug'n'Play")),
    ).toEqual([true, false, true]);
  });

  describe.each([
    ["no shim", ""],
    ["a shim", 'declare module "*.EXT" { const component: object; export default component }'],
    ["a shim of any", 'declare module "*.EXT" { const component: any; export = component }'],
    ["a shim with no body", 'declare module "*.EXT";'],
  ])("a component's file with %s", (_, shim) => {
    test.each([
      ["vue", using("./Shape.vue")],
      ["svelte", using("./Shape.svelte")],
      ["vue", using("./barrel")],
      ["vue", 'export interface Root { c: import("./Shape.vue").Circle }'],
      ["vue", 'import type * as S from "./Shape.vue"; export interface Root { c: S.Circle }'],
      ["vue", 'import type { Circle } from "./Shape.vue"; export interface Root extends Circle { a: 1 }'],
      ["vue", 'import type { Circle } from "./Shape.vue"; export interface Root { c: Circle["r"] }'],
    ])("%s: %s", (extension, main) => {
      expect(
        messages({
          "shim.d.ts": shim.replace("EXT", extension),
          [`Shape.${extension}`]: `<script lang="ts">${CIRCLE}</script>`,
          "barrel.ts": 'export type { Circle } from "./Shape.vue";',
          "main.ts": main,
        }),
      ).toEqual([expect.stringContaining(`doesn't read .${extension} files`)]);
    });
  });

  test("a .svelte.ts module is read like any other", () => {
    expect(messages({ "store.svelte.ts": CIRCLE, "main.ts": using("./store.svelte") })).toEqual([]);
    expect(messages({ "store.svelte.ts": "export {}", "main.ts": using("./store.svelte") })).toEqual([
      expect.not.stringContaining("doesn't read"),
    ]);
  });
});
