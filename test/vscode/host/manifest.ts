import assert from "node:assert/strict";
import { describe, it } from "mocha";
import * as vscode from "vscode";
import { commandsRun, extension } from "./editor";

describe("the installed extension", () => {
  it("declares the commands that this suite has run, and no others", () => {
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual([...commandsRun].sort(), declared.sort());
  });

  it("holds the bundles that it needs, and no others", async () => {
    const entries = await vscode.workspace.fs.readDirectory(vscode.Uri.joinPath(extension.extensionUri, "dist"));
    assert.deepEqual(entries.map(([name]) => name).sort(), [
      "NOTICES.txt",
      "engine.cjs",
      "extension.cjs",
      "lib-web.json",
      "lib.json",
      "load.cjs",
      "morph.cjs",
      "schemascope.schema.json",
      "server.cjs",
      "webview",
    ]);
  });
});
