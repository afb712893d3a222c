import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DIST } from "../../scripts/build/dist.mjs";
import { writeWorkspace } from "../support/workspace";
import { CLASH, Editor, startEditor, WITH_COMMANDS } from "./editor";

const FILE = "billing/user.ts";
const AUTOMATIC = { triggerKind: 2 };

const TWO_CLASHES = {
  ...CLASH,
  "auth/item.ts": "export interface Item { a: 1 }\n",
  "billing/item.ts": "export interface Item { b: 1 }\n",
};

const LIBRARY_CLASH = {
  "node_modules/crm/package.json": { name: "crm", types: "index.d.ts" },
  "node_modules/crm/index.d.ts": "export interface User { a: 1 }",
  "node_modules/pay/package.json": { name: "pay", types: "index.d.ts" },
  "node_modules/pay/index.d.ts": "export interface User { b: 1 }",
  "a.ts": 'import * as crm from "crm";\nimport * as pay from "pay";\nexport interface A { a: crm.User; b: pay.User }',
};

describe("quick fixes", () => {
  test("start with the preferred one, a versioned edit that clears both diagnostics", async () => {
    const editor = await startEditor(CLASH);
    await editor.open(FILE);
    await editor.change(
      FILE,
      "namespace A {}\r\n  /**\r\n   * Pays.\r\n   */\r\n  export interface User { iban: 1 }\r\n",
    );
    const [fix] = await editor.actionsAt(FILE, "|User");
    expect(fix).toMatchObject({
      kind: "quickfix",
      isPreferred: true,
      diagnostics: editor.diagnostics.get(editor.uri(FILE)),
      edit: { documentChanges: [{ textDocument: { uri: editor.uri(FILE), version: 2 } }] },
    });
    await editor.apply(fix.edit);
    expect(editor.text(FILE)).toContain("   * Pays.\r\n   * @schemaName BillingUser\r\n   */\r\n");
    expect(await editor.codes()).toEqual({});
  });

  test("create the config for a library's type", async () => {
    const editor = await startEditor(LIBRARY_CLASH);
    await editor.open("a.ts");
    await editor.settled();
    const [{ range }] = editor.diagnostics.get(editor.uri("a.ts"));
    const [{ edit }] = await editor.codeActions("a.ts", range);
    expect(edit.documentChanges[0]).toEqual({ kind: "create", uri: editor.uri("schemascope.json") });
    await editor.apply(edit);
    expect(Object.values(JSON.parse(editor.text("schemascope.json")).names)).toEqual(["CrmUser"]);
    expect(await editor.codes()).toEqual({});
  });

  test("are plain changes for a client that knows no better", async () => {
    const editor = await startEditor(LIBRARY_CLASH, { capabilities: {} });
    await editor.open("a.ts");
    await editor.settled();
    const [{ range }] = editor.diagnostics.get(editor.uri("a.ts"));
    const [{ edit }] = await editor.codeActions("a.ts", range);
    expect(edit).toEqual({ changes: { [editor.uri("schemascope.json")]: [expect.anything()] } });
  });

  test("include fixing all clashes, beside a clash", async () => {
    const editor = await startEditor(TWO_CLASHES);
    const actions = await editor.actionsAt(FILE, "|User", { only: ["quickfix"] });
    await editor.apply(actions.find(({ title }) => title === "Fix all name clashes").edit);
    expect(await editor.codes()).toEqual({});
  });
});

describe("code actions", () => {
  test("are of the kinds asked for", async () => {
    const editor = await startEditor(TWO_CLASHES, WITH_COMMANDS);
    const kinds = async (context: object) => [
      ...new Set((await editor.actionsAt(FILE, "|User", context)).map(({ kind }) => kind)),
    ];
    expect(await kinds({})).toEqual(["quickfix", "refactor.rewrite"]);
    expect(await kinds({ only: ["refactor"] })).toEqual(["refactor.rewrite"]);
    expect(await kinds({ only: ["source.fixAll"] })).toEqual(["source.fixAll.schemascope"]);
    expect(await kinds({ only: ["source.organizeImports", "quick"] })).toEqual([]);
  });

  test("rename on save only for those who ask for just that", async () => {
    const editor = await startEditor(TWO_CLASHES);
    expect(await editor.actionsAt(FILE, "|export", { ...AUTOMATIC, only: ["source.fixAll"] })).toEqual([]);
    const [{ edit }] = await editor.actionsAt(FILE, "|export", { ...AUTOMATIC, only: ["source.fixAll.schemascope"] });
    await editor.apply(edit);
    expect(await editor.codes()).toEqual({});
  });

  test("rename any component through the client's command, without a light bulb on every type", async () => {
    const editor = await startEditor({ [FILE]: CLASH[FILE] }, WITH_COMMANDS);
    const subject = { uri: editor.uri(FILE), position: editor.at(FILE, "|User") };
    expect(await editor.actionsAt(FILE, "|User")).toMatchObject([
      { command: { command: "schemascope.renameComponent", arguments: [subject] } },
    ]);
    expect(await editor.actionsAt(FILE, "|User", AUTOMATIC)).toEqual([]);
    expect(await editor.actionsAt(FILE, "|iban")).toEqual([]);
  });

  test("rename any component by a plain edit where there is no such command", async () => {
    const editor = await startEditor({ [FILE]: CLASH[FILE] });
    const [{ edit }] = await editor.actionsAt(FILE, "|User");
    await editor.apply(edit);
    expect(editor.text(FILE)).toMatch(/^\/\*\* @schemaName \w+ \*\/\nexport interface User/);
  });
});

describe("rename", () => {
  const NAMED = {
    "a.ts": "/** @schemaName Account */\nexport interface User { id: 1 }\nexport interface Team { id: 2 }",
  };

  test("leaves all but a component's name to TypeScript", async () => {
    const editor = await startEditor(NAMED);
    expect(await editor.ask("prepareRename", "a.ts", "Acc|ount")).toMatchObject({ placeholder: "Account" });
    expect(await editor.ask("prepareRename", "a.ts", "|User")).toBeNull();
    expect(await editor.ask("rename", "a.ts", "|User", { newName: "Member" })).toBeNull();
  });

  test.each(["Team", "a b", "*/"])("refuses the name %s", async (newName) => {
    const editor = await startEditor(NAMED);
    await expect(editor.ask("rename", "a.ts", "Acc|ount", { newName })).rejects.toMatchObject({ code: -32803 });
  });
});

test("ts-morph is loaded by the first fix, and brings no second compiler", async () => {
  const spy = `const { prototype } = require("node:module"), load = prototype.require;
    prototype.require = function (id) {
      if (id === "./morph.cjs") require("node:fs").writeFileSync(__dirname + "/loaded.txt", "");
      return load.call(this, id);
    };`;
  const folder = writeWorkspace({ ...CLASH, "spy.cjs": spy });
  const editor = new Editor(folder, ["--require", join(folder, "spy.cjs"), join(DIST, "server.cjs"), "--stdio"]);
  await editor.start();
  await editor.open(FILE);
  await editor.settled();
  expect(await editor.hoverText(FILE, "|User")).toContain("iban");
  expect(existsSync(join(folder, "loaded.txt"))).toBe(false);
  const actions = await editor.actionsAt(FILE, "|User");
  expect(existsSync(join(folder, "loaded.txt"))).toBe(true);
  await editor.apply(actions.find(({ title }) => title.startsWith("Rename the type")).edit);
  expect(editor.text(FILE)).toContain("interface BillingUser");
  const holdsCompiler = (file: string) =>
    readFileSync(join(DIST, file), "utf8").includes("function createTypeChecker(");
  expect(["engine.cjs", "morph.cjs"].map(holdsCompiler)).toEqual([true, false]);
});
