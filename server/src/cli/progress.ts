import { isInteractive } from "./terminal";

const QUIET_MILLISECONDS = 500;
const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** One line on a terminal that is redrawn in place. A short run shows nothing. */
export class ProgressLine {
  private due = isInteractive(process.stderr) ? performance.now() + QUIET_MILLISECONDS : Infinity;
  private drawn = false;

  show(activity: string, done: number, total: number): void {
    if (performance.now() < this.due) return;
    this.due = performance.now() + REDRAW_MILLISECONDS;
    this.drawn = true;
    process.stderr.write(`${CLEAR_LINE}${activity}… ${Math.floor((100 * done) / Math.max(1, total))}%`);
  }

  clear(): void {
    if (this.drawn) process.stderr.write(CLEAR_LINE);
    this.drawn = false;
  }
}
