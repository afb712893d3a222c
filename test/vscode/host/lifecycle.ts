import assert from "node:assert/strict";
import { afterEach, describe, it } from "mocha";
import { eventually } from "../eventually.mjs";
import { AUTH_USER, exampleIsChecked, extension, hoverAt, open, replace, reset, run } from "./editor";

/** Ends the server that this test run started, and waits for the client to notice. */
async function crash(): Promise<void> {
  const { server } = extension.exports;
  const { processId } = server;
  process.kill(processId, "SIGKILL");
  await eventually(() => assert.ok(server.state === "failed" || (server.settled && server.processId !== processId)));
}

describe("the server", () => {
  afterEach(reset);

  it("is replaced by Restart Server", async () => {
    const { server } = extension.exports;
    const before = server.processId;
    await run("restart");
    await exampleIsChecked();
    assert.notEqual(server.processId, before);
    await eventually(() => assert.throws(() => process.kill(before, 0), { code: "ESRCH" }));
  });

  it("comes back after a crash, with the unsaved text", async () => {
    await open(AUTH_USER);
    await replace(AUTH_USER, '"guest"', '"visitor"');
    await crash();
    await eventually(async () => assert.match((await hoverAt(AUTH_USER, "type |Role")).value, /"visitor"/));
  });

  it("waits for the user after crashing again and again", async () => {
    const { server, statusItem } = extension.exports;
    while (server.state !== "failed") await crash();
    assert.equal(statusItem.item.command.command, "schemascope.restart");
    await run("restart");
    await exampleIsChecked();
  });
});
