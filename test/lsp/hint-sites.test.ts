import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { startEditor, WITH_COMMANDS, type Editor } from "./editor";

const FILES = {
  "schemascope.json": {},
  "a.ts": `/** @schemaName Account @fieldLabels case=snake */
export interface User {
  id: string;
  firstName: string;
}
export interface Team { lead: User }
`,
};

function hints(editor: Editor, firstLine = 0) {
  const range = { start: { line: firstLine, character: 0 }, end: { line: 99, character: 0 } };
  return editor.request("textDocument/inlayHint", { textDocument: { uri: editor.uri("a.ts") }, range });
}

function lenses(editor: Editor) {
  return editor.request("textDocument/codeLens", { textDocument: { uri: editor.uri("a.ts") } });
}

function configure(editor: Editor, schemascope: object) {
  return editor.notify("workspace/didChangeConfiguration", { settings: { schemascope } });
}

describe("inlay hints", () => {
  test("show the names and labels that differ from the source", async () => {
    const editor = await startEditor(FILES);
    const name = { position: editor.at("a.ts", "User| {"), label: "as Account" };
    const label = { position: editor.at("a.ts", "firstName|"), label: 'as "first_name"' };
    expect(await hints(editor)).toMatchObject([name, label]);
    expect(await hints(editor, 2)).toMatchObject([label]);
    await configure(editor, { inlayHints: { labels: false } });
    expect(await hints(editor)).toMatchObject([name]);
  });

  test("are refreshed when another file changes them", async () => {
    const editor = await startEditor(FILES);
    await editor.open("schemascope.json", JSON.stringify({ names: { Team: "Crew" } }));
    await editor.settled();
    await once(editor, "workspace/inlayHint/refresh");
    expect((await hints(editor)).map(({ label }) => label)).toContain("as Crew");
  });
});

describe("code lenses", () => {
  test("appear when they are turned on, and open the preview", async () => {
    const editor = await startEditor(FILES, WITH_COMMANDS);
    expect(await lenses(editor)).toEqual([]);
    await Promise.all([once(editor, "workspace/codeLens/refresh"), configure(editor, { codeLens: { enabled: true } })]);
    const commands = (await lenses(editor)).map(({ command }) => command);
    expect(commands).toMatchObject([
      { title: "Schema Account · used by 1", command: "schemascope.showPreview" },
      { title: "Schema Team" },
    ]);
    const [subject] = commands[0].arguments;
    expect(await editor.request("schemascope/preview", { subject })).toMatchObject({ title: "Account" });
  });
});
