import type { PathSegment } from "../../emit/schema/values";
import type { Json } from "../../model/json";

/** One value of a data file: all of a JSON file, a line of JSON Lines, or a YAML document. */
export interface DataRecord {
  value: Json;
  /** Its offset in the file's text. */
  start: number;
  /** The offset in the file's text of the value, or its key, at the end of `steps`. */
  locate(steps: readonly PathSegment[], onKey?: boolean): number;
}

/** Text that stands where a value should, and why it isn't one. */
export interface Malformed {
  offset: number;
  problem: string;
}

export type Entry = DataRecord | Malformed;

export const IN_FENCE = "this is a Markdown code fence; give only the data within it";

export function isFenceAt(text: string, offset: number): boolean {
  return text.startsWith("```", offset) || text.startsWith("~~~", offset);
}
