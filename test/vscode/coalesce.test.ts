import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
import { coalesce } from "../../client/src/coalesce";

describe("coalesce", () => {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());

  const slowTask = () => vi.fn(() => new Promise<void>((resolve) => setTimeout(resolve, 1000)));

  it("runs once for a burst", async () => {
    const task = slowTask();
    const { schedule } = coalesce(10, task);
    for (let key = 0; key < 5; key++) schedule();
    await vi.runAllTimersAsync();
    expect(task).toHaveBeenCalledTimes(1);
  });

  it("runs once more, afterwards, for all that was asked during a run", async () => {
    const task = slowTask();
    const { schedule } = coalesce(10, task);
    for (let key = 0; key < 5; key++) {
      schedule();
      await vi.advanceTimersByTimeAsync(100);
    }
    expect(task).toHaveBeenCalledTimes(1);
    await vi.runAllTimersAsync();
    expect(task).toHaveBeenCalledTimes(2);
  });

  it("drops what is pending when disposed", async () => {
    const task = slowTask();
    const { schedule, dispose } = coalesce(10, task);
    schedule();
    dispose();
    await vi.runAllTimersAsync();
    expect(task).not.toHaveBeenCalled();
  });
});
