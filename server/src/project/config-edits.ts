import { applyEdits, modify } from "jsonc-parser";
import type { Json } from "../model/json";
import { type Extent, differenceOf, lineEndOf } from "../model/text";

export interface Setting {
  path: string[];
  value: Json;
}

/** The one change to a config's text that makes all the settings, and keeps its comments and its layout. */
export function configEdit(text: string, settings: readonly Setting[]): Extent & { text: string } {
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const eol = lineEndOf(text);
  const formattingOptions = { insertSpaces: !indent.startsWith("\t"), tabSize: indent.length, eol };
  // A new key goes first, which leaves a comment at the end of the last line with its own entry.
  const options = { formattingOptions, getInsertionIndex: (keys: string[]) => (/\/[/*]/.test(text) ? 0 : keys.length) };
  const edited = settings.reduce(
    (current, { path, value }) => applyEdits(current, modify(current, path, value, options)),
    text.trim() === "" ? `{}${eol}` : text,
  );
  return differenceOf(text, edited);
}
