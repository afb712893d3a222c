// Tells when no message from the client is waiting.
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Message, MessageStrategy } from "vscode-languageserver/node";

/** A message takes a turn of the event loop each to be read, decoded and dispatched, and its answer one to be written. */
const QUIET_TURNS = 4;

/** Watches the messages come in, so that background work can keep out of their way. */
export class IdleDetector implements MessageStrategy {
  private dispatched = 0;

  handleMessage(message: Message, next: (message: Message) => Promise<void> | void): Promise<void> | void {
    this.dispatched++;
    return next(message);
  }

  /**
   * Resolves once every message that has arrived is handled. That takes microseconds if there is none, and lets a burst
   * of edits count as one without a timer.
   */
  async untilIdle(): Promise<void> {
    for (let quiet = 0; quiet < QUIET_TURNS;) {
      const before = this.dispatched;
      await nextTurn();
      quiet = this.dispatched === before ? quiet + 1 : 0;
    }
  }
}
