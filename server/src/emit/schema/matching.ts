// Runs users' regular expressions under a time limit.
import { type Context, Script, createContext } from "node:vm";

/** Thrown when a regular expression backtracks for too long. */
export class RunawayPattern extends Error {
  constructor(pattern: string) {
    super(`the pattern ${pattern} takes too long to match`);
  }
}

/** JSON Schema asks for the `u` flag, but people write patterns such as `\-` and `[\w-.]` that are only valid without. */
export function compilePattern(pattern: string): RegExp {
  try {
    return new RegExp(pattern, "u");
  } catch {
    return new RegExp(pattern);
  }
}

let runner: { script: Script; context: Context } | undefined;

/** Only `node:vm` can interrupt a regular expression. */
function matchWithin(expression: RegExp, text: string, milliseconds: number): boolean {
  runner ??= { script: new Script("match()"), context: createContext({}) };
  runner.context.match = (): boolean => expression.test(text);
  const before = process.cpuUsage();
  for (;;) {
    try {
      return runner.script.runInContext(runner.context, { timeout: Math.max(1, Math.ceil(milliseconds)) }) as boolean;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
      // The timeout follows the clock, which also runs while a busy machine keeps us waiting.
      if (process.cpuUsage(before).user / 1000 >= milliseconds / 2) throw new RunawayPattern(expression.source);
    }
  }
}

const HARMLESS_STEPS = 1e7;

/** The length up to which even the worst backtracking is quick. A repeated group can be exponential. */
function harmlessLength(pattern: string): number {
  const structure = pattern.replace(/\[(?:\\.|[^\]\\])*\]|\\./gs, "x").replace(/\(\?|(?<!\))\{\d{1,2}\}/g, "");
  if (/\)[*+{]/.test(structure)) return -1;
  const loops = structure.match(/[*+{]/g)?.length ?? 0;
  const choices = structure.match(/[?|]/g)?.length ?? 0;
  return (HARMLESS_STEPS / 2 ** choices) ** (1 / (loops + 1)) - 1;
}

/** A user's pattern, whose matches are cut off after a limit of processor time. */
export class GuardedPattern {
  private readonly expression: RegExp;
  /** A timeout costs a thread, which is too much to pay for each string of a large file. */
  private readonly harmlessLength: number;

  constructor(
    pattern: string,
    private readonly milliseconds: number,
  ) {
    this.expression = compilePattern(pattern);
    this.harmlessLength = harmlessLength(pattern);
  }

  test(text: string): boolean {
    if (text.length <= this.harmlessLength) return this.expression.test(text);
    return matchWithin(this.expression, text, this.milliseconds);
  }

  /** Ajv tells patterns apart by this. */
  toString(): string {
    return this.expression.toString();
  }
}

const MATCH_MILLISECONDS = 100;

/** Tries candidates against users' patterns. One that is invalid, or has run away once, matches nothing. */
export class Matcher {
  private readonly patterns = new Map<string, GuardedPattern | undefined>();

  matches(pattern: string, text: string): boolean {
    try {
      if (!this.patterns.has(pattern)) this.patterns.set(pattern, new GuardedPattern(pattern, MATCH_MILLISECONDS));
      return this.patterns.get(pattern)?.test(text) ?? false;
    } catch {
      this.patterns.set(pattern, undefined);
      return false;
    }
  }
}
