import { type CancellationToken, Emitter } from "vscode-languageserver/node";
import type { Progress } from "../analysis/api";

/** About the longest that a request waits behind background work. */
const SLICE_MILLISECONDS = 10;

export interface SchedulerHost {
  /** Returns `undefined` once all is done. */
  work(milliseconds: number): Progress | undefined;
  /** Work that nothing waits for. Returns whether there is more. */
  prepare(milliseconds: number): boolean;
  /** Resolves when the next slice may run. */
  pause(): Promise<void>;
  fail(error: unknown): void;
}

/** Catches up with changes in short slices, and pauses before each for the client's messages. */
export class Scheduler {
  private state: "idle" | "working" | "stopped" = "idle";
  private rounds = 0;
  private readonly waiting = new Set<() => void>();
  private readonly progressed = new Emitter<Progress>();
  private readonly finished = new Emitter<void>();

  readonly onProgress = this.progressed.event;
  readonly onSettled = this.finished.event;

  constructor(private readonly host: SchedulerHost) {}

  get working(): boolean {
    return this.state === "working";
  }

  /** Notes that something has changed. */
  wake(): void {
    if (this.state !== "idle") return;
    this.state = "working";
    void this.run();
  }

  stop(): void {
    this.state = "stopped";
    this.release();
  }

  /** Resolves once no work is left, or the token is cancelled. */
  async settled(token: CancellationToken): Promise<void> {
    if (!this.working || token.isCancellationRequested) return;
    await new Promise<void>((resolve) => {
      this.waiting.add(resolve);
      token.onCancellationRequested(() => resolve());
    });
  }

  private async run(): Promise<void> {
    for (;;) {
      await this.host.pause();
      if (!this.working) return;
      const progress = this.slice();
      if (!progress) break;
      this.progressed.fire(progress);
    }
    this.state = "idle";
    this.finished.fire();
    this.release();
    await this.useIdleTime();
  }

  /** Stops as soon as there is other work, whose end starts it again. */
  private async useIdleTime(): Promise<void> {
    const round = ++this.rounds;
    do await this.host.pause();
    while (this.state === "idle" && round === this.rounds && this.host.prepare(SLICE_MILLISECONDS));
  }

  private slice(): Progress | undefined {
    try {
      return this.host.work(SLICE_MILLISECONDS);
    } catch (error) {
      // Trying again at once would most likely spin. The next change tries again.
      this.host.fail(error);
      return undefined;
    }
  }

  private release(): void {
    for (const resolve of this.waiting) resolve();
    this.waiting.clear();
  }
}
