// Finds where a part of a JSON text stands. A syntax tree of a large file would take many times its memory.
import { createScanner } from "jsonc-parser";
import type { PathSegment } from "../../emit/schema/values";
import { remember } from "../../model/collections";
import type { DataRecord } from "./record";

/** The offsets of what an array or an object holds. */
interface Contents {
  items: number[];
  fields: Map<string, { key: number; value: number }>;
}

function contentsAt(text: string, offset: number): Contents {
  const contents: Contents = { items: [], fields: new Map() };
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  const isObject = text[offset] === "{";
  let key: { name: string; offset: number } | undefined;
  let depth = 0;
  do {
    scanner.scan();
    const at = scanner.getTokenOffset();
    const first = text.charAt(at);
    if (first === "]" || first === "}") depth--;
    else if (depth === 1 && first !== "," && first !== ":") {
      if (!isObject) contents.items.push(at);
      else if (!key) key = { name: scanner.getTokenValue(), offset: at };
      else {
        // Of two equal keys, the last counts.
        contents.fields.set(key.name, { key: key.offset, value: at });
        key = undefined;
      }
    }
    if (first === "[" || first === "{") depth++;
  } while (depth > 0 && scanner.getPosition() < text.length);
  return contents;
}

/** The offset of the first thing that is neither a space nor a comment. */
export function firstTokenOffset(text: string): number {
  const scanner = createScanner(text, true);
  scanner.scan();
  return scanner.getTokenOffset();
}

/** For a text that is valid JSON, but for comments and trailing commas. `start` is where it lies in its file. */
export function jsonLocator(text: string, start: number): DataRecord["locate"] {
  let scanned: Map<number, Contents> | undefined;
  return (steps: readonly PathSegment[], onKey?: boolean) => {
    let value = firstTokenOffset(text);
    let key: number | undefined;
    for (const step of steps) {
      const { items, fields } = remember((scanned ??= new Map<number, Contents>()), value, () =>
        contentsAt(text, value),
      );
      const field = typeof step === "string" ? fields.get(step) : undefined;
      key = field?.key;
      value = (typeof step === "number" ? items[step] : field?.value) ?? value;
    }
    return start + ((onKey ? key : undefined) ?? value);
  };
}
