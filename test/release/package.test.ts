// The library and the extension's manifest keep what release 0.1.0 offered.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import manifest from "../../package.json";
import { PROJECT } from "../../scripts/folders.mjs";
import { ts } from "../../server/src/project/compiler";
import { read } from "../cli/run";
import { writeFiles } from "../support/workspace";
import { releasedWorkspace } from "./workspaces";

/** The package finds itself by its name, through its `exports`. */
const require = createRequire(join(PROJECT, "package.json"));
const words = (text: string) => text.split(/\s+/);

test("the library's functions, options, members and errors", () => {
  const { openProject, SchemaError, UsageError } = require("schemascope");
  const folder = releasedWorkspace("api");
  const project = openProject(folder);
  expect(project.document()).toEqual(parse(read(folder, "openapi.yaml")));
  expect(project.document({ inline: ["Decimal"] }).components.schemas).not.toHaveProperty("Decimal");
  expect(project.diagnostics()).toEqual([]);

  const line = project.type("src/orders.ts#DtoLine");
  expect(line).toMatchObject({
    name: "OrderLine",
    reference: { $ref: "#/components/schemas/OrderLine" },
    schema: { properties: { unit_price: { $ref: "#/components/schemas/Decimal" } } },
    inlined: { properties: { unit_price: { type: "string" } } },
    standalone: { $ref: "#/$defs/OrderLine" },
  });
  expect(line.validate(line.example())).toStrictEqual({ valid: true, errors: [] });
  expect(line.validate({})).toStrictEqual({ valid: false, errors: [{ path: "$", message: expect.any(String) }] });

  expect(() => project.type("Nothing")).toThrow(UsageError);
  writeFiles(folder, { "src/auth/user.ts": "export interface User { login: Missing }" });
  expect(project.refresh()).toBe(true);
  expect(() => project.document()).toThrow(SchemaError);
  expect(() => project.document()).toThrow(
    expect.objectContaining({ diagnostics: [expect.objectContaining({ code: "unresolved-type" })] }),
  );
});

test.each([
  ["openapi-3.1", { openapi: "3.1.0" }],
  ["openapi-3.0", { openapi: "3.0.3" }],
  ["swagger-2.0", { swagger: "2.0" }],
  ["json-schema-2020-12", { $schema: "https://json-schema.org/draft/2020-12/schema" }],
  ["json-schema-draft-07", { $schema: "http://json-schema.org/draft-07/schema#" }],
])("the target %s", (target, declared) => {
  expect(require("schemascope").openProject(releasedWorkspace("tags"), { target }).document()).toMatchObject(declared);
});

test("the package's entry points, and the library's types", () => {
  const { import: esm } = manifest.exports["."];
  const paths = [manifest.bin.schemascope, manifest.main, manifest.types, esm.default, esm.types];
  expect(paths.filter((path) => !existsSync(join(PROJECT, path)))).toEqual([]);
  expect(require("schemascope/schemascope.schema.json")).toHaveProperty("$schema");

  const file = join(PROJECT, manifest.types);
  const { statements } = ts.createSourceFile(file, readFileSync(file, "utf8"), ts.ScriptTarget.Latest);
  const exported = statements.flatMap((it: any) => it.exportClause?.elements ?? it).map(({ name }) => name?.text);
  const released = words(`openProject SchemaError UsageError Json JsonObject Diagnostic Target ProjectOptions Validation
    TypeSchema DocumentOptions Project`);
  expect(exported).toEqual(expect.arrayContaining(released));
});

// `npm run test:vscode` runs every command that the manifest declares.
test("the extension's commands, view and settings", () => {
  const { commands, views, configuration } = manifest.contributes;
  const released = words(`showPreview copySchema renameComponent fixAllClashes pasteJsonAsType generate createConfig
    findComponent showComponents explainDiagnostic restart showLog`);
  expect(commands.map(({ command }) => command)).toEqual(
    expect.arrayContaining(released.map((id) => `schemascope.${id}`)),
  );
  expect(views.schemascope.map(({ id }) => id)).toContain("schemascope.components");
  expect(configuration.properties).toMatchObject({
    "schemascope.hover.enabled": { type: "boolean" },
    "schemascope.hover.format": { enum: expect.arrayContaining(["json", "yaml"]) },
    "schemascope.hover.maxLines": { type: "integer" },
    "schemascope.inlayHints.labels": { type: "boolean" },
    "schemascope.inlayHints.names": { type: "boolean" },
    "schemascope.codeLens.enabled": { type: "boolean" },
  });
});
