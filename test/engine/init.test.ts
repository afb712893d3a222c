import Ajv from "ajv";
import { parse } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { draftConfig } from "../../server/src/analysis/init";
import { peerRunsIn } from "../../server/src/project/init/peer-scripts";
import { TestProject } from "../support/project";
import { type Files, writeWorkspace } from "../support/workspace";

const TYPES = {
  "src/index.ts": 'export type { Order } from "./order";',
  "src/order.ts": "export interface Order { id: string; lines: Line[] }\nexport interface Line { sku: string }",
};

const NEST = {
  "package.json": { dependencies: { "@nestjs/swagger": "^11.0.0" } },
  "tsconfig.json": {},
  "src/pets.ts": `import { Controller, Get } from "@nestjs/common";
    @Controller("pets") export class Pets { @Get() list(): string { return ""; } }`,
};

const TSOA = {
  "tsoa.json": { entryFile: "src/pets.ts" },
  "src/pets.ts": `import { Get, Route } from "tsoa";
    @Route("pets") export class Pets { @Get() list(): string { return ""; } }`,
};

const under = (folder: string, files: Files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));
const withScripts = (scripts: object) => ({ ...TYPES, "package.json": { scripts } });
const configFor = (files: Files) => parse(draftConfig(writeWorkspace(files)).text);

describe("a script", () => {
  test.each([
    [
      "mkdir -p build && ts-json-schema-generator -f tsconfig.json -p src/index.ts -t Order --no-type-check > build/a.json && cp build/a.json site/",
      { types: ["Order"], sources: ["src/index.ts"], tsconfig: "tsconfig.json", out: "build/a.json", closed: true },
    ],
    [
      "npx --yes ts-json-schema-generator@2 --path='src/**/*.ts' --type '*' --additional-properties --out \"my dir/a.json\"",
      { types: [], sources: ["src/**/*.ts"], out: "my dir/a.json", closed: false },
    ],
    [
      "cd api; ./node_modules/.bin/ts-json-schema-generator -p ./a.ts -t A B -t C 2>/dev/null | jq . >../a.json",
      { types: ["A", "B", "C"], sources: ["api/a.ts"], out: "a.json" },
    ],
    [
      "typescript-json-schema --required --noExtraProps tsconfig.build.json Order -o a.json",
      { types: ["Order"], sources: [], tsconfig: "tsconfig.build.json", out: "a.json", closed: true },
    ],
    [
      "CI=1 yarn typescript-json-schema --id x src/a.ts \\* --noExtraProps false > $OUT",
      { types: [], sources: ["src/a.ts"], tsconfig: undefined, out: undefined, closed: false },
    ],
    ['typescript-json-schema tsconfig.json "*" --include src/a.ts src/b.ts', { sources: ["src/a.ts", "src/b.ts"] }],
  ])("is read: %s", (schema, run) => {
    expect(peerRunsIn({ schema })).toMatchObject([run]);
  });

  test.each([
    "echo ts-json-schema-generator",
    "npm install typescript-json-schema",
    "ts-json-schema-generator -t $TYPE",
    "'",
  ])("is passed over: %s", (schema) => expect(peerRunsIn({ schema })).toEqual([]));

  test.each([{}, { "src/old/order.ts": "export interface Order { legacy: true }" }])(
    "gives a document that validates its type, as the generator's does: %j",
    (more) => {
      const schema = "ts-json-schema-generator -f tsconfig.json -p src/index.ts -t Order > build/order.json";
      const project = new TestProject({ ...withScripts({ schema }), ...more });
      project.write({ "schemascope.json": draftConfig(project.folder).text });
      const { text, out, diagnostics } = project.generate();
      expect([out, diagnostics]).toEqual([project.path("build/order.json"), []]);
      const values = [{ id: "a", lines: [{ sku: "b" }] }, { id: "a", lines: [], more: 1 }, { legacy: true }];
      const validate = new Ajv().compile(JSON.parse(text!));
      expect(values.map((value) => validate(value))).toEqual([true, false, false]);
    },
  );

  test("says what will be replaced, and which runs are left out", () => {
    const scripts = {
      one: "typescript-json-schema src/order.ts Order -o a.json",
      two: "typescript-json-schema a.ts A",
    };
    const { origin, notes } = draftConfig(writeWorkspace({ ...withScripts(scripts), "a.json": {} }));
    expect(origin).toBe("the script `one`, which runs typescript-json-schema");
    expect(notes).toEqual([expect.stringContaining("a.json"), expect.stringContaining("`two`")]);
  });
});

describe("a framework", () => {
  test("is named, with an `out` that is no file of the user's", () => {
    expect(configFor(NEST)).toEqual({ framework: "nestjs", out: "openapi.json" });
    expect(configFor({ ...TSOA, "openapi.json": {} })).toEqual({ framework: "tsoa", out: "openapi.generated.json" });
  });

  test("of the one app in a repository gets its config in that app's folder", () => {
    const folder = writeWorkspace({ ...under("apps/api", NEST), "tsconfig.json": null });
    expect(draftConfig(folder).file).toBe(`${folder}/apps/api/schemascope.json`);
  });

  test("of several apps needs a choice", () => {
    const folder = writeWorkspace({ ...under("a", NEST), ...under("b", NEST), "tsconfig.json": null });
    expect(() => draftConfig(folder)).toThrow("several apps here: a and b");
  });
});

test("with nothing to go by, the config publishes the exported types", () => {
  expect(configFor({ ...TYPES, "package.json": "{ broken" })).toEqual({ target: "openapi-3.1", out: "openapi.json" });
});

test("a `topLevelType` that names nothing is reported", () => {
  expect(new TestProject(TYPES, { topLevelType: "Ordr" }).analysis.diagnostics()).toMatchObject([
    { code: "config-invalid", message: expect.stringContaining("Order") },
  ]);
});
