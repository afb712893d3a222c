// What the protocol demands of any server: the order of messages, and nothing that the client hasn't said it can take.
import { expect, test } from "vitest";
import { LspClient } from "../../scripts/lsp-client.mjs";
import { writeWorkspace } from "../support/workspace";
import { CLASH, Editor } from "./editor";

test("requests out of order get the protocol's errors, and notifications are dropped", async () => {
  const client = new LspClient(writeWorkspace(CLASH));
  const codeOf = (request: Promise<unknown>) =>
    request.then(
      () => "answered",
      ({ code }) => code,
    );
  const hover = () => codeOf(client.hover("auth/user.ts", { line: 0, character: 18 }));
  try {
    await client.open("auth/user.ts", "");
    expect([await hover(), await codeOf(client.request("shutdown"))]).toEqual([-32002, -32002]);

    await client.start();
    await client.settled();
    expect(client.diagnostics.size).toBe(2);
    expect([await hover(), await codeOf(client.start())]).toEqual(["answered", -32600]);

    await client.request("shutdown");
    expect([await hover(), await codeOf(client.settled())]).toEqual([-32600, -32600]);
    const exited = new Promise((resolve) => client.process.on("exit", resolve));
    await client.notify("exit");
    expect(await exited).toBe(0);
  } finally {
    client.process.kill();
  }
});

test("a client without action literals or prepared renames gets neither, and its fixes still work", async () => {
  const editor = new Editor(writeWorkspace(CLASH));
  const { capabilities } = await editor.start({ capabilities: { workspace: { applyEdit: true } } });
  expect(capabilities).toMatchObject({ codeActionProvider: true, renameProvider: true });

  const [action] = await editor.actionsAt("auth/user.ts", "|User", { only: ["quickfix"] });
  expect(Object.keys(action)).toEqual(["title", "command", "arguments"]);
  expect(capabilities.executeCommandProvider.commands).toEqual([action.command]);
  await editor.request("workspace/executeCommand", action);
  expect(await editor.codes()).toEqual({});
});
