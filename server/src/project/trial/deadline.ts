export class OutOfTime extends Error {}

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** It passes by the clock and by processor time both, so that a busy machine gives the same answers as an idle one. */
export class Deadline {
  private readonly byClock: number;
  private readonly byProcessor: number;

  constructor(milliseconds = Infinity) {
    this.byClock = performance.now() + milliseconds;
    this.byProcessor = processorMilliseconds() + milliseconds;
  }

  get hasPassed(): boolean {
    return performance.now() > this.byClock && processorMilliseconds() > this.byProcessor;
  }

  /** Throws `OutOfTime` once it has passed. */
  readonly check = (): void => {
    if (this.hasPassed) throw new OutOfTime();
  };
}
