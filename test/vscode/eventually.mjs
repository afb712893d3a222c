import { setTimeout as sleep } from "node:timers/promises";

/** How long anything may take, in milliseconds. Only a failure waits this long, so it allows for a busy machine. */
export const PATIENCE = 120_000;

/** Longer, so that a test fails with what it was waiting for and not with a bare timeout. */
export const TEST_TIMEOUT = 4 * PATIENCE;

/** Tries `attempt` until it no longer throws, and resolves to its result. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(100);
    }
  }
}
