import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILER_OPTIONS, writeFiles } from "../support/workspace";
import { CLASH, startEditor } from "./editor";

const BOTH = { "auth/user.ts": ["name-clash"], "billing/user.ts": ["name-clash"] };
const PUBLISH = "textDocument/publishDiagnostics";

describe("diagnostics", () => {
  test("come for closed files, linked to the other party and to the manual", async () => {
    const editor = await startEditor(CLASH);
    expect(editor.shown()).toEqual(BOTH);
    const [clash] = editor.diagnostics.get(editor.uri("auth/user.ts"));
    expect(clash).toMatchObject({ severity: 1, source: "schemascope" });
    expect(editor.textIn("auth/user.ts", clash.range)).toBe("User");
    expect(clash.relatedInformation.map(({ location }) => location.uri)).toContain(editor.uri("billing/user.ts"));
    const manual = new URL(clash.codeDescription.href);
    expect(manual.hash).toBe("#name-clash");
    expect(existsSync(manual)).toBe(true);
  });

  test("don't nag a project that hasn't opted in", async () => {
    const editor = await startEditor({ ...CLASH, "schemascope.json": null });
    expect(editor.shown()).toEqual({});
    await editor.open("auth/user.ts");
    expect(await editor.codes()).toEqual(BOTH);
    expect([...editor.diagnostics.values()].flat().map(({ severity }) => severity)).toEqual([3, 3]);
    await editor.close("auth/user.ts");
    expect(await editor.codes()).toEqual({});
  });

  test("follow a buffer, on the other file too, and go back to the disk when it closes", async () => {
    const editor = await startEditor(CLASH);
    await editor.open("auth/user.ts");
    const position = editor.at("auth/user.ts", "|User");
    await editor.change("auth/user.ts", "Auth", { start: position, end: position });
    expect(await editor.codes()).toEqual({});
    expect(editor.all(PUBLISH).slice(-2)).toEqual([
      { uri: editor.uri("auth/user.ts"), version: 2, diagnostics: [] },
      { uri: editor.uri("billing/user.ts"), diagnostics: [] },
    ]);
    await editor.close("auth/user.ts");
    expect(await editor.codes()).toEqual(BOTH);
  });

  test("are sent only for the files in which they changed", async () => {
    const editor = await startEditor({ ...CLASH, "tags.ts": "export interface Tags { all: string[] }" });
    editor.received = [];
    await editor.open("tags.ts");
    await editor.change("tags.ts", "export interface Tags { all: Set<string> }");
    await editor.settled();
    expect(editor.all(PUBLISH).map(({ uri }) => uri)).toEqual([editor.uri("tags.ts")]);
  });

  test("prefer a buffer to a change on disk", async () => {
    const editor = await startEditor(CLASH);
    await editor.open("auth/user.ts");
    writeFiles(editor.root, { "auth/user.ts": "export interface Other {}" });
    await editor.touched({ changed: ["auth/user.ts"] });
    expect(await editor.codes()).toEqual(BOTH);
    await editor.close("auth/user.ts");
    expect(await editor.codes()).toEqual({});
  });

  test("follow files and folders that are deleted, created and renamed", async () => {
    const editor = await startEditor(CLASH);
    writeFiles(editor.root, { "billing/user.ts": null });
    await editor.touched({ deleted: ["billing/user.ts"] });
    expect(await editor.codes()).toEqual({});

    writeFiles(editor.root, CLASH);
    await editor.touched({ created: ["billing/user.ts"] });
    expect(await editor.codes()).toEqual(BOTH);

    renameSync(join(editor.root, "billing"), join(editor.root, "pay.v2"));
    await editor.touched({ deleted: ["billing"], created: ["pay.v2"] });
    expect(await editor.codes()).toEqual({ "auth/user.ts": ["name-clash"], "pay.v2/user.ts": ["name-clash"] });

    writeFiles(editor.root, { "pay.v2": null });
    await editor.touched({ deleted: ["pay.v2"] });
    expect(await editor.codes()).toEqual({});
  });

  test("clear when a created file resolves an import", async () => {
    const order = 'import type { Item } from "./item";\nexport interface Order { item: Item }';
    const editor = await startEditor({ "schemascope.json": {}, "order.ts": order });
    expect(editor.shown()).toEqual({ "order.ts": ["unresolved-type"] });
    writeFiles(editor.root, { "item/index.ts": "export interface Item { id: string }" });
    await editor.touched({ created: ["item"] });
    expect(await editor.codes()).toEqual({});
  });

  test("follow a switch of branches that touches 1,000 files", { tags: "slow" }, async () => {
    const names = Array.from({ length: 1000 }, (_, index) => `src/m${index}.ts`);
    const branch = (type: string) =>
      Object.fromEntries(names.map((name, index) => [name, `export interface T${index} { all: ${type} }`]));
    const editor = await startEditor({ "schemascope.json": {}, ...branch("string[]") });

    writeFiles(editor.root, branch("Set<string>"));
    await editor.touched({ changed: names });
    expect(await editor.hoverText("src/m7.ts", "|T7")).toContain("uniqueItems");
    expect(await editor.codes()).toEqual(Object.fromEntries(names.map((name) => [name, ["map-not-json"]])));

    writeFiles(editor.root, { src: null });
    await editor.touched({ deleted: names });
    expect(await editor.codes()).toEqual({});
    await editor.until(() => (editor.all("$/progress").at(-1)?.value.kind ?? "end") === "end");
    expect(editor.all("schemascope/status").at(-1)).toEqual({ documents: await editor.settled() });
  });

  test("count columns in UTF-16, whatever the line ends", async () => {
    const editor = await startEditor({
      "schemascope.json": {},
      "a.ts": '// 😀\r\nexport interface A { "😀": 1; all: Set<string> }\r\n',
    });
    const [{ range }] = editor.diagnostics.get(editor.uri("a.ts"));
    expect(range.start).toEqual(editor.at("a.ts", "|Set"));
  });
});

describe("the server goes on answering", () => {
  test("while a declaration is typed letter by letter", async () => {
    const editor = await startEditor(CLASH);
    const file = "auth/user.ts";
    const start = editor.text(file);
    const typed = '/** @fieldLabels drop=2 */\nexport type Box<T> = { it: T; by: Record<`a${1}`, "b"> };';
    await editor.open(file);
    for (let length = 1; length <= typed.length; length++) {
      await editor.change(file, start + typed.slice(0, length));
      const cursor = `${typed.slice(0, length)}|`;
      await Promise.all([editor.ask("hover", file, cursor), editor.actionsAt(file, cursor)]);
      expect(await editor.hoverText(file, "|User")).toContain('"id"');
    }
    expect(await editor.codes()).toEqual(BOTH);
  });

  test.each([
    ["tsconfig.json", { compilerOptions: COMPILER_OPTIONS }],
    ["schemascope.json", {}],
  ])("with a broken %s, and says what is wrong with it", async (file, mended) => {
    const editor = await startEditor({ ...CLASH, [file]: '{ "exclude": [' });
    expect(editor.shown()[file]).toContain("config-invalid");
    expect(await editor.hoverText("auth/user.ts", "|User")).toContain('"id"');
    await editor.open(file, JSON.stringify(mended));
    expect(await editor.codes()).toEqual(BOTH);
  });
});
