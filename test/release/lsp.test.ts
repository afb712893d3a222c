// The messages of release 0.1.0 keep their names and their fields, and its settings their effect.
import { expect, test } from "vitest";
import { CLI, read } from "../cli/run";
import { Editor } from "../lsp/editor";
import { releasedWorkspace } from "./workspaces";

const ORDERS = "src/orders.ts";
const [text, number] = [expect.any(String), expect.any(Number)];
const position = { line: number, character: number };
const place = { uri: text, range: { start: position, end: position } };
const problem = { code: "name-clash", severity: "error", message: text, place };
const anEdit = { documentChanges: expect.arrayContaining([expect.objectContaining({ edits: expect.any(Array) })]) };

async function startServer() {
  const editor = new Editor(releasedWorkspace("api"), [CLI, "lsp", "--stdio", `--clientProcessId=${process.pid}`]);
  const settings = { hover: { format: "yaml", maxLines: 6 }, codeLens: { enabled: true } };
  const { capabilities } = await editor.start({ initializationOptions: { clientCommands: true, settings } });
  await editor.open(ORDERS);
  await editor.settled();
  return { editor, capabilities };
}

test("the custom messages", async () => {
  const { editor } = await startServer();
  const ask = (method: string, params: object): Promise<any> => editor.request(`schemascope/${method}`, params);

  const [summary] = await ask("documents", {});
  const folder = { folderUri: editor.uri("."), configUri: editor.uri("schemascope.json") };
  expect(summary).toMatchObject({
    id: text,
    title: text,
    ...folder,
    target: "openapi-3.0",
    components: 11,
    errors: 0,
    warnings: 0,
  });
  expect(editor.all("schemascope/status").at(-1)).toMatchObject({ documents: [{ id: summary.id }] });
  const document = summary.id;

  const componentNamed = async (wanted) => (await ask("components", { document })).find(({ name }) => name === wanted);
  expect(await componentNamed("Decimal")).toMatchObject({
    id: text,
    type: "src/parts.ts#Decimal",
    kind: "reached",
    place,
    path: [{ id: text, name: "OrderLine", field: "unitPrice", place }, { name: "Decimal" }],
    problems: [],
  });

  const subject = { uri: editor.uri(ORDERS), position: editor.at(ORDERS, "interface |DtoLine") };
  const { id } = await componentNamed("OrderLine");
  expect(await ask("preview", { subject, target: "swagger-2.0", format: "yaml", inline: true })).toMatchObject({
    title: "OrderLine",
    subject: { document, component: id },
    target: "swagger-2.0",
    place,
    schema: expect.stringContaining("pattern: "),
    example: { text: expect.stringContaining("unit_price: ") },
    problems: [],
    neighbourhood: {
      centre: id,
      nodes: expect.arrayContaining([
        expect.objectContaining({ id, name: "OrderLine", type: text, clash: false, place }),
      ]),
      edges: expect.arrayContaining([expect.objectContaining({ from: id, to: text, kind: "uses" })]),
      omitted: 0,
    },
  });

  const released = read(editor.root, "openapi.yaml");
  const written = { text: released, format: "yaml", writtenUri: editor.uri("openapi.yaml"), errors: [] };
  expect(await ask("generate", { document, write: true })).toMatchObject(written);
  expect(await ask("prepareRename", { subject: { document, component: id } })).toMatchObject({
    name: "OrderLine",
    suggestion: text,
  });
  expect(await ask("checkName", { subject, name: "Order" })).toMatchObject({ problem: text });
  expect(await ask("rename", { subject, name: "Line" })).toMatchObject(anEdit);
  expect(await ask("sketch", { text: '{"a": 1}', name: "Draft" })).toMatchObject({
    text: expect.stringContaining("Draft"),
  });

  await editor.change(ORDERS, `${editor.text(ORDERS)}/** @schemaName OrderLine */\nexport type Rival = string;\n`);
  expect((await ask("generate", { document })).errors).toMatchObject([problem, problem]);
  expect((await componentNamed("OrderLine")).problems).toMatchObject([problem]);
  expect(await ask("fixAllClashes", {})).toMatchObject(anEdit);
});

test("the standard features, the client's commands and the settings", async () => {
  const { editor, capabilities } = await startServer();
  const textDocument = { uri: editor.uri(ORDERS) };
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const hints = async () =>
    (await editor.request("textDocument/inlayHint", { textDocument, range })).map(({ label }) => label);
  const lenses = (): Promise<any> => editor.request("textDocument/codeLens", { textDocument });
  const hover = () => editor.hoverText(ORDERS, "interface |DtoOrder");

  const kinds = ["quickfix", "refactor.rewrite", "source.fixAll.schemascope"];
  expect(capabilities.codeActionProvider.codeActionKinds).toEqual(expect.arrayContaining(kinds));
  const card = await hover();
  expect(card).toMatch(/```yaml\n(.*\n){1,6}```/);
  for (const command of ["showPreview", "copySchema"]) expect(card).toContain(`command:schemascope.${command}`);
  expect(await hints()).toEqual(expect.arrayContaining(["as Order", 'as "order_id"']));
  expect((await lenses())[0].command.command).toBe("schemascope.showPreview");
  expect(await editor.actionsAt(ORDERS, "interface |DtoOrder")).toMatchObject([
    { command: { command: "schemascope.renameComponent" } },
  ]);

  await editor.open("base.yaml");
  const inBase = (feature: string, more = {}) => editor.ask(feature, "base.yaml", "schemas/|Order", more);
  expect(await inBase("definition")).toMatchObject({ ...place, ...textDocument });
  expect(JSON.stringify(await inBase("completion"))).toContain("OrderLine");
  expect(await inBase("prepareRename")).toMatchObject({ placeholder: "Order" });
  expect(await inBase("rename", { newName: "Purchase" })).toMatchObject(anEdit);

  editor.configuration = {
    hover: { enabled: false },
    inlayHints: { labels: false, names: false },
    codeLens: { enabled: false },
  };
  await editor.notify("workspace/didChangeConfiguration", { settings: { schemascope: editor.configuration } });
  await expect
    .poll(async () => [await hover(), await hints(), await lenses()], { timeout: 60_000 })
    .toEqual([undefined, [], []]);

  await editor.change(ORDERS, editor.text(ORDERS).replace("orderId: string", "orderId: Missing"));
  await editor.settled();
  expect(editor.diagnostics.get(textDocument.uri)).toMatchObject([
    { source: "schemascope", code: "unresolved-type", severity: 1 },
  ]);
});
