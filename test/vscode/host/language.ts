import assert from "node:assert/strict";
import { afterEach, describe, it } from "mocha";
import * as vscode from "vscode";
import { eventually } from "../eventually.mjs";
import {
  AUTH_USER,
  BILLING_USER,
  builtIn,
  diagnosticsOf,
  filesWith,
  hoverAt,
  locate,
  open,
  PERMISSIONS,
  remove,
  replace,
  reset,
  SHIPMENT,
  textOf,
  uriOf,
  withSetting,
} from "./editor";

const WHOLE_FILE = new vscode.Range(0, 0, 1000, 0);

async function underlined(file: string, code: string): Promise<string[]> {
  const document = await vscode.workspace.openTextDocument(uriOf(file));
  return diagnosticsOf(file, code).map(({ range }) => document.getText(range));
}

async function completions(file: string, marked: string): Promise<string> {
  const { items } = await builtIn("vscode.executeCompletionItemProvider", ...(await locate(file, marked)));
  return items.map(({ label }) => label.label ?? label).join(" ");
}

describe("hover", () => {
  afterEach(reset);

  it("shows the name, the target and the schema", async () => {
    const { value } = await hoverAt(AUTH_USER, "type |Role");
    assert.match(value, /Role/);
    assert.match(value, /OpenAPI 3\\?\.0/);
    assert.match(value, /"admin",\s*"member",\s*"guest"/);
  });

  it("comes after TypeScript's own", async () => {
    await open(AUTH_USER);
    await eventually(async () => {
      const hovers = await builtIn("vscode.executeHoverProvider", ...(await locate(AUTH_USER, "type |Role")));
      const texts = hovers.map(({ contents }) => contents.map(({ value }) => value).join());
      assert.equal(texts.length, 2);
      assert.match(texts[0], /type Role/);
      assert.match(texts[1], /command:schemascope\./);
    });
  });

  it("follows unsaved text", async () => {
    await replace(AUTH_USER, '"guest"', '"visitor"');
    await eventually(async () => assert.match((await hoverAt(AUTH_USER, "type |Role")).value, /"visitor"/));
  });

  it("trusts links to our own commands alone", async () => {
    const { isTrusted, supportHtml } = await hoverAt(AUTH_USER, "interface |User");
    assert.deepEqual(isTrusted, {
      enabledCommands: ["schemascope.showPreview", "schemascope.copySchema", "schemascope.renameComponent"],
    });
    assert.ok(!supportHtml);
  });
});

describe("diagnostics", () => {
  afterEach(reset);

  it("reports a name clash on both types, each linked to the other", async () => {
    for (const [file, other] of [
      [AUTH_USER, BILLING_USER],
      [BILLING_USER, AUTH_USER],
    ]) {
      const [clash] = diagnosticsOf(file, "name-clash");
      assert.equal(clash.severity, vscode.DiagnosticSeverity.Error);
      assert.deepEqual(await underlined(file, "name-clash"), ["User"]);
      assert.ok(clash.relatedInformation.some(({ location }) => location.uri.path === uriOf(other).path));
    }
  });

  it("reports empty labels on the fields", async () => {
    assert.deepEqual(await underlined(SHIPMENT, "label-empty"), ["amount", "unit"]);
  });

  it("reports map keys that the target loses, until the config names one that keeps them", async () => {
    assert.deepEqual(filesWith("map-key-lost"), [PERMISSIONS]);
    await replace("schemascope.json", "openapi-3.0", "openapi-3.1");
    await eventually(() => assert.deepEqual(filesWith("map-key-lost"), []));
  });

  it("follows files that are created and deleted", async () => {
    const file = "src/extra/money.ts";
    await vscode.workspace.fs.writeFile(uriOf(file), Buffer.from("/** @schema */\nexport type Money = string;\n"));
    await eventually(() => assert.equal(diagnosticsOf(file, "name-clash").length, 1));
    await remove("src/extra");
    await eventually(() => assert.equal(diagnosticsOf(file, "name-clash").length, 0));
  });

  it("clears both sides of a clash with the preferred quick fix", async () => {
    await open(BILLING_USER);
    const [{ range }] = diagnosticsOf(BILLING_USER, "name-clash");
    const actions = await builtIn("vscode.executeCodeActionProvider", uriOf(BILLING_USER), range, "quickfix", 20);
    const fix = actions.find(({ isPreferred }) => isPreferred);
    assert.match(fix.title, /BillingUser/);
    assert.ok(await vscode.workspace.applyEdit(fix.edit));

    assert.match(await textOf(BILLING_USER), /Someone who pays invoices\.\s+\* @schemaName BillingUser\s+\*\//);
    await eventually(() => {
      assert.deepEqual([...diagnosticsOf(BILLING_USER, "name-clash"), ...diagnosticsOf(AUTH_USER, "name-clash")], []);
    });
  });
});

describe("writing help", () => {
  afterEach(reset);

  it("completes tags", async () => {
    await replace(BILLING_USER, "Someone who pays invoices.", "@");
    await eventually(async () => assert.match(await completions(BILLING_USER, "/** @| */"), /schemaName/));
  });

  it("completes schemascope.json from its schema", async () => {
    await open("schemascope.json");
    await eventually(async () => assert.match(await completions("schemascope.json", '"|target"'), /genericSeparator/));
  });

  it("hints at labels that differ from the field's name", async () => {
    await open(SHIPMENT);
    const hints = await builtIn("vscode.executeInlayHintProvider", uriOf(SHIPMENT), WHOLE_FILE);
    assert.match(JSON.stringify(hints.map(({ label }) => label)), /barcode.*weight/);
  });
});

describe("settings apply without a reload", () => {
  afterEach(reset);

  it("hover.format", () =>
    withSetting("hover.format", "yaml", () =>
      eventually(async () => assert.match((await hoverAt(AUTH_USER, "type |Role")).value, /type: string/)),
    ));

  it("hover.enabled", () =>
    withSetting("hover.enabled", false, () =>
      eventually(async () => assert.equal(await hoverAt(AUTH_USER, "type |Role"), undefined)),
    ));

  it("codeLens.enabled", async () => {
    await open(BILLING_USER);
    const lenses = async () => {
      const found = await builtIn("vscode.executeCodeLensProvider", uriOf(BILLING_USER), 20);
      return found.map(({ command }) => command?.command);
    };
    assert.deepEqual(await lenses(), []);
    await withSetting("codeLens.enabled", true, () =>
      eventually(async () => assert.ok((await lenses()).includes("schemascope.showPreview"))),
    );
  });
});
