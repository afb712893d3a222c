export interface Coalesced {
  /** Asks for a run soon. */
  schedule(): void;
  dispose(): void;
}

/**
 * Runs `task` a short while after it is asked for, one run at a time. All that is asked for during a run leads to one
 * more, so the last run always sees the newest state and a slow server never gathers a queue. `task` must not reject.
 */
export function coalesce(milliseconds: number, task: () => Promise<void>): Coalesced {
  let timer: NodeJS.Timeout | undefined;
  let wanted = false;

  function schedule(): void {
    wanted = true;
    timer ??= setTimeout(() => void run(), milliseconds);
  }

  async function run(): Promise<void> {
    wanted = false;
    await task();
    timer = undefined;
    if (wanted) schedule();
  }

  return {
    schedule,
    dispose() {
      wanted = false;
      clearTimeout(timer);
    },
  };
}
