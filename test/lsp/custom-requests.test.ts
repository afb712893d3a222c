import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { CLASH, startEditor, type Editor } from "./editor";

const SHOP = {
  "schemascope.json": { out: "api.yaml" },
  "shop.ts":
    "interface Item { sku: 'a' }\n/** @schema */\nexport interface Order { item: Item; note: string | null }\n",
};

const REFUSED = -32803;

const subjectAt = (editor: Editor, file: string, snippet: string) => ({
  uri: editor.uri(file),
  position: editor.at(file, snippet),
});

describe("schemascope/preview", () => {
  test("gives the schema, an example and the neighbours, as asked", async () => {
    const editor = await startEditor(SHOP);
    const subject = subjectAt(editor, "shop.ts", "|Order");
    const options = { target: "openapi-3.0", format: "yaml", inline: true };
    const preview = await editor.request("schemascope/preview", { subject, ...options });
    expect(preview).toMatchObject({ title: "Order", target: "openapi-3.0", place: { uri: subject.uri }, problems: [] });
    expect(parse(preview.schema).properties).toMatchObject({ item: { type: "object" }, note: { nullable: true } });
    expect(parse(preview.example.text).item).toEqual({ sku: "a" });
    expect(preview.neighbourhood.nodes.map(({ name }) => name).sort()).toEqual(["Item", "Order"]);
  });

  test("finds a component again after an edit, until it is gone", async () => {
    const editor = await startEditor(SHOP);
    const preview = (subject: object) => editor.request("schemascope/preview", { subject });
    const { subject } = await preview(subjectAt(editor, "shop.ts", "|Order"));
    await editor.open("shop.ts", `\n\n${SHOP["shop.ts"].replace("note", "remark")}`);
    expect(JSON.parse((await preview(subject)).schema).required).toEqual(["item", "remark"]);
    await editor.change("shop.ts", "");
    expect(await preview(subject)).toBeNull();
  });
});

describe("schemascope/documents and components", () => {
  test("say what is published, and why", async () => {
    const editor = await startEditor(SHOP);
    const documents = await editor.request("schemascope/documents", {});
    expect(documents).toMatchObject([
      { folderUri: editor.uri("."), configUri: editor.uri("schemascope.json"), components: 2, errors: 0 },
    ]);
    expect(await editor.request("schemascope/components", { document: documents[0].id })).toMatchObject([
      { name: "Item", kind: "reached", path: [{ name: "Order", field: "item" }, { name: "Item" }] },
      { name: "Order", kind: "root", place: { uri: editor.uri("shop.ts") }, problems: [] },
    ]);
    await expect(editor.request("schemascope/components", { document: "?" })).rejects.toMatchObject({ code: REFUSED });
  });
});

describe("schemascope/generate", () => {
  test("writes the document and the lock only when asked", async () => {
    const editor = await startEditor(SHOP);
    const [{ id: document }] = await editor.settled();
    const { text, format } = await editor.request("schemascope/generate", { document });
    expect(format).toBe("yaml");
    expect(existsSync(join(editor.root, "api.yaml"))).toBe(false);

    const { writtenUri } = await editor.request("schemascope/generate", { document, write: true });
    expect(editor.text(writtenUri)).toBe(text);
    expect(editor.text("schemascope.lock.json")).toContain("Order");
  });

  test("gives the errors instead of a document", async () => {
    const editor = await startEditor({ ...SHOP, ...CLASH, "shop.ts": null, "schemascope.json": { out: "api.yaml" } });
    const [{ id: document }] = await editor.settled();
    const result = await editor.request("schemascope/generate", { document, write: true });
    expect(result).toEqual({ format: "yaml", errors: Array(2).fill(expect.objectContaining({ code: "name-clash" })) });
    expect(existsSync(join(editor.root, "api.yaml"))).toBe(false);
  });

  test("says why a file can't be written", async () => {
    const editor = await startEditor({ ...SHOP, "api.yaml/inside.txt": "" });
    const [{ id: document }] = await editor.settled();
    await expect(editor.request("schemascope/generate", { document, write: true })).rejects.toMatchObject({
      code: REFUSED,
      message: expect.stringContaining("api.yaml"),
    });
  });
});

describe("the requests that rename", () => {
  test("suggest a name, check one, and give the edit", async () => {
    const editor = await startEditor(CLASH);
    const subject = subjectAt(editor, "billing/user.ts", "|User");
    const ask = (method: string, name?: string) => editor.request(`schemascope/${method}`, { subject, name });
    expect(await ask("prepareRename")).toEqual({ name: "User", suggestion: "BillingUser" });
    expect(await ask("checkName", "a b")).toEqual({ problem: expect.any(String) });
    expect(await ask("checkName", "Payer")).toEqual({});
    await editor.apply(await ask("rename", "Payer"));
    expect(editor.text("billing/user.ts")).toContain("@schemaName Payer");
    expect(await editor.codes()).toEqual({});
  });

  test("fix all clashes, and then have nothing to do", async () => {
    const editor = await startEditor(CLASH);
    await editor.apply(await editor.request("schemascope/fixAllClashes", {}));
    expect(await editor.codes()).toEqual({});
    expect(await editor.request("schemascope/fixAllClashes", {})).toEqual({ documentChanges: [] });
  });
});

describe("schemascope/sketch", () => {
  test("drafts a type, or says where the JSON is broken", async () => {
    const editor = await startEditor({});
    const sketch = (text: string) => editor.request("schemascope/sketch", { text, name: "Order" });
    expect((await sketch('{ "id": 1 }')).text).toMatch(/Order[^]*id: number/);
    await expect(sketch('{\n  "id": }')).rejects.toMatchObject({
      code: REFUSED,
      message: expect.stringMatching(/2\D+9/),
    });
  });
});
