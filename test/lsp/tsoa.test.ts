import { expect, test } from "vitest";
import { startEditor } from "./editor";

const API = `import { Get, Route } from "tsoa";
interface Page<T> { items: T[] }
/** @schemaName Tree */
interface Leaf {
  /** @minimum 1 */
  size: number;
}
@Route("leaves") export class Leaves { @Get() list(): Page<Leaf> { throw 0; } }`;

async function start() {
  const editor = await startEditor({ "tsoa.json": { entryFile: "api.ts", spec: { specVersion: 3 } }, "api.ts": API });
  await editor.open("api.ts");
  return editor;
}

test("renaming a component renames its type, or says why it can't", async () => {
  const editor = await start();
  const subject = (marked: string) => ({ uri: editor.uri("api.ts"), position: editor.at("api.ts", marked) });
  const prepared = await editor.request("schemascope/prepareRename", { subject: subject("interface |Leaf") });
  expect(prepared).toEqual({ name: "Leaf", suggestion: "Leaf", renamesType: true });
  const rename = (marked: string, name: string) =>
    editor.request("schemascope/rename", { subject: subject(marked), name });
  await expect(rename("|Page<Leaf>", "Twigs")).rejects.toThrow("tsoa makes up the name Page_Leaf_");
  await expect(rename("interface |Leaf", "a-b")).rejects.toThrow("a type can't be called a-b");
  await expect(rename("interface |Leaf", "enum")).rejects.toThrow("a type can't be called enum");
  await expect(rename("interface |Leaf", "Route")).rejects.toThrow("No safe edit");
  await editor.apply(await rename("interface |Leaf", "Twig"));
  expect(editor.text("api.ts")).toBe(API.replace(/Leaf\b/g, "Twig"));
});

test("completion and hover go by the tags that tsoa reads", async () => {
  const editor = await start();
  const labels = (await editor.ask("completion", "api.ts", "@|minimum")).map(({ label }) => label);
  expect(labels).toEqual(expect.arrayContaining(["isInt", "minimum", "schemaIgnore"]));
  expect(labels).not.toContain("fieldLabel");
  expect(await editor.hoverText("api.ts", "@schema|Name")).toContain("changes nothing in what tsoa publishes");
  expect(await editor.hoverText("api.ts", "@mini|mum")).not.toContain("changes nothing");
});
