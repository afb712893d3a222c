import assert from "node:assert/strict";
import { describe, it } from "mocha";
import * as vscode from "vscode";
import { eventually } from "../eventually.mjs";
import { BILLING_USER, exampleIsChecked, extension, open, uriOf } from "./editor";

describe("start", () => {
  it("activates in a workspace with a config, but starts no server", async () => {
    await eventually(() => assert.ok(extension.isActive));
    await vscode.workspace.openTextDocument(uriOf("package.json"));
    await open("README.md");
    assert.equal(extension.exports.server.state, "idle");
    assert.equal(extension.exports.server.processId, undefined);
  });

  it("starts the server when a TypeScript file opens, and checks the closed files too", async () => {
    await open(BILLING_USER);
    await exampleIsChecked();
  });
});
