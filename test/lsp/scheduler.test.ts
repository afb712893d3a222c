import { PassThrough } from "node:stream";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CancellationToken, CancellationTokenSource, createMessageConnection } from "vscode-jsonrpc/node";
import { Scheduler, type SchedulerHost } from "../../server/src/lsp/scheduler";
import { IdleDetector } from "../../server/src/lsp/idle";

const BUSY = { done: 0, total: 1 };

/** A scheduler behind a real connection. `edit` wakes it; `events` lists the messages handled. */
function serve(work: SchedulerHost["work"]) {
  const [input, idleDetector, fail] = [new PassThrough(), new IdleDetector(), vi.fn()];
  const scheduler = new Scheduler({ work, prepare: () => false, pause: () => idleDetector.untilIdle(), fail });
  const connection = createMessageConnection(input, new PassThrough(), undefined, { messageStrategy: idleDetector });
  const events: string[] = [];
  connection.onNotification((method) => {
    events.push(method);
    if (method === "edit") scheduler.wake();
  });
  connection.listen();
  onTestFinished(() => {
    scheduler.stop();
    connection.dispose();
  });
  const send = (method: string) => {
    const body = JSON.stringify({ jsonrpc: "2.0", method });
    input.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  };
  return { scheduler, events, send, fail };
}

describe("the scheduler", () => {
  test("works once for a burst of edits", async () => {
    const { scheduler, events, send } = serve(() => void events.push("work"));
    for (let count = 0; count < 50; count++) send("edit");
    await new Promise((resolve) => scheduler.onSettled(resolve));
    expect(events).toEqual([...Array(50).fill("edit"), "work"]);
  });

  test("handles all that arrives during one slice before the next", async () => {
    const { scheduler, events, send } = serve(() => {
      if (events.push("work") > 1) return undefined;
      send("hover");
      send("completion");
      return BUSY;
    });
    scheduler.wake();
    await scheduler.settled(CancellationToken.None);
    expect(events).toEqual(["work", "hover", "completion", "work"]);
  });

  test("lets a cancelled request go while the work continues", async () => {
    const { scheduler } = serve(() => BUSY);
    const source = new CancellationTokenSource();
    scheduler.wake();
    scheduler.onProgress(() => source.cancel());
    await scheduler.settled(source.token);
    expect(scheduler.working).toBe(true);
  });

  test("reports an exception, and works again after the next change", async () => {
    const error = new Error("Broken.");
    const work = vi.fn().mockImplementationOnce(() => {
      throw error;
    });
    const { scheduler, fail } = serve(work);
    for (const calls of [1, 2]) {
      scheduler.wake();
      await scheduler.settled(CancellationToken.None);
      expect(work).toHaveBeenCalledTimes(calls);
    }
    expect(fail.mock.calls).toEqual([[error]]);
  });
});
