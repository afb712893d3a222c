// Runs the real tsoa and Schemascope on one app.
import { createRequire } from "node:module";
import { expect, vi } from "vitest";
import { remember } from "../../server/src/model/collections";
import { TestProject } from "../support/project";
import { COMPILER_OPTIONS, type Files } from "../support/workspace";

const require = createRequire(import.meta.url);
const { MetadataGenerator } = require("@tsoa/cli/dist/metadataGeneration/metadataGenerator");
const { SpecGenerator3 } = require("@tsoa/cli/dist/swagger/specGenerator3");

const ts = createRequire(require.resolve("@tsoa/cli"))("typescript");
const libraryFiles = new Map<string, unknown>();

/** Parsing the compiler's library anew would take most of each run. */
class QuickGenerator extends MetadataGenerator {
  setProgramToDynamicControllersFiles(files: string[]) {
    const host = ts.createCompilerHost(this.compilerOptions);
    const getSourceFile = (path: string, options: unknown) =>
      path.includes("/typescript/lib/")
        ? remember(libraryFiles, path, () => host.getSourceFile(path, options))
        : host.getSourceFile(path, options);
    return ts.createProgram(files, this.compilerOptions, { ...host, getSourceFile });
  }
}

export const IMPORTS = `import { Body, BodyProp, Consumes, Controller, Delete, Deprecated, Example, Extension, FormField, Get, Head, Header,
  Hidden, Inject, NoSecurity, OperationId, Patch, Path, Post, Produces, Put, Queries, Query, Request, RequestProp, Res, Response, Route,
  Security, SuccessResponse, Tags, type TsoaResponse, UploadedFile, UploadedFiles } from "tsoa";\n`;

/** An app whose controllers are in `api.ts`, unless `settings` says otherwise. tsoa itself isn't installed in it. */
export function tsoaApp(files: Files | string, settings: any = {}, config: object | null = {}) {
  return new TestProject(
    {
      "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, experimentalDecorators: true } },
      "tsoa.json": {
        entryFile: "api.ts",
        compilerOptions: { strict: true },
        ...settings,
        spec: { outputDirectory: "out", specVersion: 3, ...settings.spec },
      },
      ...(typeof files === "string" ? { "api.ts": IMPORTS + files } : files),
    },
    config ? { framework: "tsoa", ...config } : undefined,
  );
}

/** An app with one route, which answers with `type`. */
export function returning(type: string, declarations = "") {
  return `${declarations}\n@Route("things") export class Things { @Get() list(): ${type} { throw 0; } }`;
}

/** Throws where `tsoa spec` would stop. */
export function realDocument(project: TestProject) {
  const settings = JSON.parse(project.text("tsoa.json"));
  const quiet = (["warn", "error"] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  try {
    const metadata = new (settings.controllerPathGlobs ? MetadataGenerator : (QuickGenerator as any))(
      project.path(settings.entryFile),
      // The parts of the library that matter here, without the DOM, which is slow to parse.
      { types: [], lib: ["lib.es2020.d.ts"], ...settings.compilerOptions },
      settings.ignore,
      (settings.controllerPathGlobs ?? [settings.entryFile]).map((glob: string) => project.path(glob)),
      settings.spec.rootSecurity,
      settings.defaultNumberType,
    ).Generate();
    const extras = settings.noImplicitAdditionalProperties ?? "ignore";
    const spec = { basePath: "/", ...settings.spec, noImplicitAdditionalProperties: extras };
    return JSON.parse(JSON.stringify(new SpecGenerator3(metadata, spec).GetSpec()));
  } finally {
    for (const spy of quiet) spy.mockRestore();
  }
}

/** The order of these lists follows what a checker happened to see first, and says nothing. */
export function unordered(value: any, key = ""): any {
  if (Array.isArray(value)) {
    const items = value.map((item) => unordered(item));
    const text = (item: unknown) => JSON.stringify(item);
    return ["required", "enum", "anyOf"].includes(key) ? items.sort((a, b) => (text(a) < text(b) ? -1 : 1)) : items;
  }
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.keys(value)
      .sort()
      .map((name) => [name, unordered(value[name], name)]),
  );
}

export function contentsOf({ paths, components }: any) {
  return { paths, schemas: components.schemas };
}

export function expectSame(project: TestProject, normalize = (contents: object) => contents) {
  const ours = project.document();
  expect(normalize(contentsOf(ours))).toEqual(normalize(contentsOf(realDocument(project))));
  return ours;
}
