import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { readData } from "../data/read/read";
import type { DataRecord } from "../data/read/record";
import { UsageError } from "../model/diagnostic";
import { LineIndex } from "../model/text";
import { type Decoded, decode } from "../project/encoding";
import { reasonOf } from "../project/write";
import { noteError, printable } from "./terminal";

const STANDARD_INPUT = "-";

/** A data file that the user named. It reports what can't be read as it comes upon it. */
export class DataFile {
  /** Some or all of it couldn't be read. */
  hasFailed: boolean;
  private lines: LineIndex | undefined;

  constructor(
    readonly name: string,
    private readonly content: Decoded | undefined,
  ) {
    this.hasFailed = !content;
  }

  get length(): number {
    return this.content?.text.length ?? 0;
  }

  *records(): Generator<DataRecord> {
    for (const entry of this.content ? readData(this.name, this.content) : []) {
      if ("value" in entry) yield entry;
      else this.fail(entry.offset, entry.problem);
    }
  }

  /** `name:line:column` */
  place(offset: number): string {
    const { line, character } = (this.lines ??= new LineIndex(this.content?.text ?? "")).position(offset);
    return `${printable(this.name)}:${line + 1}:${character + 1}`;
  }

  fail(offset: number, problem: string): void {
    this.hasFailed = true;
    noteError(`${this.place(offset)}: ${problem}`);
  }
}

/** Reads one file at a time. One that can't be read doesn't stop the others. */
export async function* dataFiles(paths: readonly string[]): AsyncGenerator<DataFile> {
  if (paths.filter((path) => path === STANDARD_INPUT).length > 1) {
    throw new UsageError("Standard input (-) can be read only once.");
  }
  for (const path of paths) {
    const name = path === STANDARD_INPUT ? "<stdin>" : path;
    let content: Decoded | undefined;
    try {
      content = decode(await (path === STANDARD_INPUT ? buffer(process.stdin) : readFile(path)));
    } catch (error) {
      const isFolder = (error as NodeJS.ErrnoException).code === "EISDIR";
      noteError(`Can't read ${name}: ${isFolder ? "it is a folder" : reasonOf(error)}.`);
    }
    yield new DataFile(name, content);
  }
}
