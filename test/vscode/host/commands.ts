import assert from "node:assert/strict";
import { afterEach, describe, it } from "mocha";
import * as vscode from "vscode";
import { parse } from "yaml";
import { eventually } from "../eventually.mjs";
import {
  AUTH_USER,
  BILLING_USER,
  diagnosticsOf,
  filesWith,
  INVOICE,
  open,
  remove,
  replace,
  reset,
  run,
  runAndAccept,
  SHIPMENT,
  textOf,
  uriOf,
} from "./editor";

async function onDisk(file: string): Promise<string> {
  return Buffer.from(await vscode.workspace.fs.readFile(uriOf(file))).toString();
}

describe("commands", () => {
  afterEach(async () => {
    // A config that a failed test left there would be a second document for all that follow.
    await vscode.workspace.fs.createDirectory(uriOf("other"));
    await remove("other");
    await reset();
  });

  it("Copy Schema copies the schema at the cursor", async () => {
    await open(AUTH_USER, "type |UserId");
    await run("copySchema");
    assert.deepEqual(JSON.parse(await vscode.env.clipboard.readText()), { type: "string", format: "uuid" });
  });

  it("Copy Schema leaves the clipboard alone where there is no schema", async () => {
    await vscode.env.clipboard.writeText("precious");
    await open("README.md");
    await run("copySchema");
    assert.equal(await vscode.env.clipboard.readText(), "precious");
  });

  it("Rename Component offers a free name in an input box", async () => {
    await open(BILLING_USER, "interface |User");
    await runAndAccept("renameComponent");
    assert.match(await textOf(BILLING_USER), /@schemaName BillingUser/);
    await eventually(() => assert.deepEqual(diagnosticsOf(AUTH_USER, "name-clash"), []));
  });

  it("Rename Component refuses an illegal name and a taken one", async () => {
    const { document } = await open(BILLING_USER, "interface |User");
    for (const name of ["Two words", "Address"]) await run("renameComponent", undefined, name);
    assert.ok(!document.isDirty);
    await run("renameComponent", undefined, "Customer");
    assert.match(document.getText(), /@schemaName Customer/);
  });

  it("Fix All Name Clashes leaves none", async () => {
    await run("fixAllClashes");
    await eventually(() => assert.deepEqual(filesWith("name-clash"), []));
  });

  it("Paste JSON as Type drafts a type from the clipboard", async () => {
    await open(AUTH_USER);
    await vscode.env.clipboard.writeText('{ "id": 7, "tags": ["new"] }');
    await runAndAccept("pasteJsonAsType");
    assert.match(await textOf(AUTH_USER), /interface Payload {\s+id: number;\s+tags: string\[\];\s+}/);
  });

  it("Paste JSON as Type refuses what isn't JSON", async () => {
    const { document } = await open(AUTH_USER);
    await vscode.env.clipboard.writeText("{ oops");
    await runAndAccept("pasteJsonAsType");
    assert.ok(!document.isDirty);
  });

  it("Generate Document writes nothing while there are errors", async () => {
    await run("generate");
    await assert.rejects(onDisk("openapi.yaml"), { code: "FileNotFound" });
  });

  it("Generate Document writes and opens `out` once they are mended", async () => {
    await run("fixAllClashes");
    await replace(SHIPMENT, "/** @fieldLabels drop=6 case=camel */", "");
    await eventually(() => assert.deepEqual([...filesWith("name-clash"), ...filesWith("label-empty")], []));
    await run("generate");

    const { openapi, paths, components } = parse(await onDisk("openapi.yaml"));
    assert.match(openapi, /^3\.0\./);
    assert.ok(paths["/v1/users/{id}"].get);
    assert.deepEqual(Object.keys(components.schemas.Weight.properties), ["amount", "unit"]);
    await eventually(() => assert.equal(vscode.window.activeTextEditor.document.uri.path, uriOf("openapi.yaml").path));
    await remove("openapi.yaml", "schemascope.lock.json");
  });

  it("Create Configuration writes a config whose `out` is not a file of the user's", async () => {
    await vscode.workspace.fs.writeFile(uriOf("other/openapi.json"), Buffer.from("{}"));
    await runAndAccept("createConfig", uriOf("other"));
    const config = await onDisk("other/schemascope.json");
    assert.match(config, /"target": "openapi-3.1"/);
    assert.match(config, /"out": "openapi.generated.json"/);
  });

  it("Create Configuration takes over from a script that runs another generator", async () => {
    const scripts = { schema: "ts-json-schema-generator -p order.ts -t Order -o order.json" };
    await vscode.workspace.fs.writeFile(uriOf("other/package.json"), Buffer.from(JSON.stringify({ scripts })));
    await run("createConfig", uriOf("other"));
    const { closed, out } = JSON.parse(await onDisk("other/schemascope.json"));
    assert.deepEqual([closed, out], [true, "order.json"]);
  });

  it("Create Configuration opens a config that is already there", async () => {
    const before = await onDisk("schemascope.json");
    await run("createConfig", uriOf("."));
    assert.equal(vscode.window.activeTextEditor.document.uri.path, uriOf("schemascope.json").path);
    assert.equal(await onDisk("schemascope.json"), before);
  });

  it("Go to Component opens the declaration", async () => {
    await open(INVOICE);
    await runAndAccept("findComponent");
    await eventually(() => {
      const { document, selection } = vscode.window.activeTextEditor;
      assert.equal(document.getText(document.getWordRangeAtPosition(selection.start)), "Address");
    });
  });

  it("Explain Diagnostics, which every code links to, opens the manual", async () => {
    const { target } = diagnosticsOf(AUTH_USER, "name-clash")[0].code as { target: vscode.Uri };
    assert.equal(`${target.scheme}:${target.path}`, "command:schemascope.explainDiagnostic");
    await run("explainDiagnostic", ...JSON.parse(target.query));
    await eventually(() => {
      const labels = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map(({ label }) => label));
      assert.match(labels.join(), /diagnostics\.md/);
    });
  });

  it("Show Log shows the output channel", async () => {
    await run("showLog");
    await eventually(() => {
      const uris = vscode.window.visibleTextEditors.map(({ document }) => document.uri.toString());
      assert.match(uris.join(), /output:.*Schemascope/);
    });
    await vscode.commands.executeCommand("workbench.action.closePanel");
  });
});
