import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { writeFiles, writeWorkspace } from "../support/workspace";
import { CLASH, Editor, startEditor } from "./editor";

const CLASHING = ["auth/user.ts", "billing/user.ts"];

const filesWithProblems = async (editor: Editor) => Object.keys(await editor.codes()).sort();

describe("workspace folders", () => {
  test("can be added and removed", async () => {
    const editor = await startEditor({ "a.ts": "export interface User { name: string }" });
    const other = { uri: editor.uri(writeWorkspace(CLASH)), name: "other" };
    await editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [other], removed: [] } });
    expect(await filesWithProblems(editor)).toEqual(CLASHING.map((file) => `${other.uri}/${file}`));
    await editor.notify("workspace/didChangeWorkspaceFolders", { event: { added: [], removed: [other] } });
    expect(await editor.codes()).toEqual({});
    expect(await editor.settled()).toMatchObject([{ folderUri: editor.uri("."), components: 1 }]);
  });

  test("may be nested without doubling a diagnostic", async () => {
    const editor = new Editor(writeWorkspace(CLASH));
    await editor.start({ workspaceFolders: ["auth", "."].map((name) => ({ uri: editor.uri(name), name })) });
    expect(await editor.codes()).toEqual({ "auth/user.ts": ["name-clash"], "billing/user.ts": ["name-clash"] });
  });

  test("fall back to rootUri", async () => {
    const editor = new Editor(writeWorkspace(CLASH));
    await editor.start({ workspaceFolders: null, rootUri: `${editor.uri(".")}/` });
    expect(await filesWithProblems(editor)).toEqual(CLASHING);
  });

  test("are, where there are none, the projects around the open files", async () => {
    const editor = await startEditor(CLASH, { workspaceFolders: null });
    expect(editor.all("schemascope/status")).toEqual([{ documents: [] }]);
    await editor.open("auth/user.ts");
    expect(await filesWithProblems(editor)).toEqual(CLASHING);
    await editor.close("auth/user.ts");
    expect(await editor.codes()).toEqual({});
  });

  test("aren't needed for a hover", async () => {
    const editor = await startEditor({ "tsconfig.json": null }, { workspaceFolders: null });
    await editor.open("unsaved.ts", "interface Point { x: number }");
    expect(await editor.hoverText("unsaved.ts", "|Point")).toContain('"x": { "type": "number" }');
  });
});

describe("URIs", () => {
  test("go through the link by which the folder was opened", async () => {
    const link = join(writeWorkspace({}), "my café");
    symlinkSync(writeWorkspace(CLASH), link, "junction");
    const editor = new Editor(link);
    await editor.start();
    expect(await filesWithProblems(editor)).toEqual(CLASHING);

    const [fix] = await editor.actionsAt("billing/user.ts", "|User");
    expect(await editor.apply(fix.edit)).toEqual([editor.uri("billing/user.ts")]);
    expect(await editor.codes()).toEqual({});
  });

  test("are the client's own while a file is open, and leave nothing behind", async () => {
    const editor = await startEditor({ "schemascope.json": {}, "é.ts": "export type Tags = Set<string>" });
    const spelling = `${editor.uri(".")}/%c3%a9.ts`;
    await editor.open(spelling);
    expect(await filesWithProblems(editor)).toEqual(["%c3%a9.ts"]);
    await editor.close(spelling);
    expect(await filesWithProblems(editor)).toEqual(["%C3%A9.ts"]);
  });

  test("that aren't files get empty answers", async () => {
    const editor = await startEditor({}, { workspaceFolders: [{ uri: "memory:/app", name: "app" }] });
    const file = "untitled:Untitled-1";
    await editor.open(file, "/** @schema */ export type Tags = Set<string>");
    for (const feature of ["hover", "completion", "definition", "prepareRename"]) {
      expect(await editor.ask(feature, file, "|Tags")).toBeNull();
    }
    expect(await editor.actionsAt(file, "|Tags")).toEqual([]);
    expect(await editor.codes()).toEqual({});
  });
});

describe("a byte-order mark", () => {
  test("on disk takes no column", async () => {
    const editor = await startEditor({ ...CLASH, "auth/user.ts": `\uFEFF${CLASH["auth/user.ts"]}` });
    expect(editor.diagnostics.get(editor.uri("auth/user.ts"))[0].range.start.character).toBe(17);
  });

  test("in a buffer takes the column that the client gives it", async () => {
    const editor = await startEditor(CLASH);
    const file = "auth/user.ts";
    await editor.open(file, `\uFEFF${CLASH[file]}`);
    await editor.settled();
    expect(editor.textIn(file, editor.diagnostics.get(editor.uri(file))[0].range)).toBe("User");
    expect(editor.textIn(file, (await editor.ask("hover", file, "|User")).range)).toBe("User");
    await editor.apply((await editor.actionsAt(file, "|User"))[0].edit);
    expect(editor.text(file)).toBe(`\uFEFF/** @schemaName AuthUser */\n${CLASH[file]}`);
  });
});

describe("clients", () => {
  test("that can watch files are asked to watch folders too", async () => {
    const editor = await startEditor({});
    expect(editor.all("client/registerCapability").flatMap(({ registrations }) => registrations)).toMatchObject([
      { method: "workspace/didChangeWatchedFiles", registerOptions: { watchers: [{ globPattern: "**/*" }] } },
    ]);
  });

  test("that watch their folders still hear of a change to an imported file outside them", async () => {
    const outer = writeWorkspace({
      "app/schemascope.json": {},
      "app/main.ts": 'import type { Part } from "../part";\nexport interface Root { part: Part }',
      "part.ts": "export interface Prat {}",
    });
    const editor = new Editor(`${outer}/app`);
    await editor.start();
    await editor.until(() => editor.diagnostics.size === 1);
    writeFiles(outer, { "part.ts": "export interface Part { a: 1 }" });
    await editor.until(() => editor.diagnostics.size === 0);
    expect(editor.all("client/registerCapability")).not.toEqual([]);
  });

  test("that can do nothing are asked nothing, and still hear of changes on disk", async () => {
    const editor = await startEditor({ ...CLASH, "billing/user.ts": null }, { capabilities: {} });
    writeFiles(editor.root, { "billing/user.ts": CLASH["billing/user.ts"] });
    await editor.until(() => editor.diagnostics.size === 2);
    writeFiles(editor.root, { billing: null });
    await editor.until(() => editor.diagnostics.size === 0);
    const methods = new Set(editor.received.map(({ method }) => method));
    expect(methods).toEqual(new Set(["schemascope/status", "textDocument/publishDiagnostics"]));
  });

  test("can cancel a request that waits for the work", async () => {
    const editor = new Editor(writeWorkspace(CLASH));
    await editor.start();
    const source = new CancellationTokenSource();
    // The server reads the request and its cancellation at once.
    editor.process.stdin.cork();
    const request = editor.request("schemascope/documents", {}, source.token);
    source.cancel();
    editor.process.stdin.uncork();
    await expect(request).rejects.toMatchObject({ code: -32800 });
    expect(await filesWithProblems(editor)).toEqual(CLASHING);
  });

  test("lose only the request that raises an exception", async () => {
    const editor = await startEditor(CLASH);
    await expect(editor.request("textDocument/hover", {})).rejects.toMatchObject({ code: -32603 });
    expect(editor.all("window/logMessage")).toMatchObject([{ message: expect.stringContaining("hover failed") }]);
    editor.received = [];
    expect(await editor.hoverText("auth/user.ts", "|User")).toContain('"id"');
  });

  test("can start the server through the CLI", async () => {
    const cli = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));
    const editor = new Editor(writeWorkspace(CLASH), [cli, "lsp", "--stdio"]);
    await editor.start();
    expect(await filesWithProblems(editor)).toEqual(CLASHING);
  });
});
