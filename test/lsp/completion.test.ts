import { describe, expect, test } from "vitest";
import { startEditor, WITH_COMMANDS, type Editor } from "./editor";

async function complete(editor: Editor, marked: string) {
  await editor.open("a.ts", marked.replace("|", ""));
  return (await editor.ask("completion", "a.ts", marked)) ?? [];
}

const labels = async (editor: Editor, marked: string) => (await complete(editor, marked)).map(({ label }) => label);

describe("completion", () => {
  test("offers the tags that fit a type or a field, and only in doc comments", async () => {
    const editor = await startEditor({});
    const onType = await labels(editor, "/** @| */ interface A {}");
    const onField = await labels(editor, "interface A { /** @| */ a: string }");
    expect(onType).toEqual(expect.arrayContaining(["schemaName", "format"]));
    expect(onType).not.toContain("fieldLabel");
    expect(onField).toEqual(expect.arrayContaining(["fieldLabel", "format"]));
    expect(onField).not.toContain("schemaName");
    expect(await labels(editor, "@| class A {}")).toEqual([]);
  });

  test("offers a tag's values", async () => {
    const editor = await startEditor({});
    expect(await labels(editor, "/** @format | */")).toEqual(expect.arrayContaining(["uuid", "int32"]));
    expect(await labels(editor, "/** @fieldLabels drop=1 | */")).toEqual(["stripPrefix=", "case="]);
    expect(await labels(editor, "/** @tagValues case=| */")).toContain("snake");
    expect(await labels(editor, "/** @operation GET | */")).toEqual([]);
    const [{ textEdit }] = await complete(editor, "/** @schemaIgnore map-k|ey */");
    expect(editor.textIn("a.ts", textEdit.range)).toBe("map-key");
  });

  test("offers media types, and the document's security schemes and scopes", async () => {
    const flows = { password: { tokenUrl: "/token", scopes: { "pets:read": "", "pets:write": "" } } };
    const editor = await startEditor({
      "a.ts": "",
      "schemascope.json": { securitySchemes: { oauth: { type: "oauth2", flows } } },
    });
    expect(await labels(editor, "/** @security | */")).toEqual(["oauth", "none"]);
    expect(await labels(editor, "/** @security oauth pets:read pets:| */")).toEqual(["pets:write"]);
    expect(await labels(editor, "/** @security key & | */")).toEqual(["oauth"]);
    const items = await complete(editor, "/** @mediaType text/c|s*/");
    const { textEdit } = items.find(({ label }) => label === "text/csv");
    expect(editor.textIn("a.ts", textEdit.range)).toBe("text/cs");
  });

  test.each([
    ["snippets", {}, { textEdit: { newText: "format ${1:uuid}" }, insertTextFormat: 2 }],
    ["commands", WITH_COMMANDS, { textEdit: { newText: "format " }, command: { title: "Suggest a value" } }],
    ["neither", { capabilities: {} }, { textEdit: { newText: "format" }, documentation: { kind: "plaintext" } }],
  ])("leads on to the value as far as a client with %s can", async (_name, params, expected) => {
    const items = await complete(await startEditor({}, params), "/** @for| */");
    expect(items.find(({ label }) => label === "format")).toMatchObject(expected);
  });
});
