import { type Json, isJsonObject } from "../../model/json";

/** A number in JSON's syntax, kept as the user wrote it because a double may not hold it. */
export class Numeral {
  constructor(readonly text: string) {}
}

/** JSON that can also hold what a user's file does: exact numbers, and keys such as `404` and `200` in any order. */
export type Data = Json | Numeral | Data[] | Map<string, Data>;

/** `undefined` unless the value is a mapping. */
export function entriesOf(value: Data): [string, Data][] | undefined {
  if (value instanceof Map) return [...value];
  return value instanceof Numeral || !isJsonObject(value) ? undefined : Object.entries(value);
}
