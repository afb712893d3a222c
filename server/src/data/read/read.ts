import type { Decoded } from "../../project/encoding";
import { readJson, readJsonLines, readJsonWithComments } from "./json";
import { firstTokenOffset } from "./json-positions";
import { type Entry, IN_FENCE } from "./record";
import { readYaml } from "./yaml";

/** A line that opens a Markdown code block. Within YAML, one would be indented. */
const FENCE = /^(```|~~~)[ \t]*[\w-]*[ \t]*$/m;

/** Broken JSON is often valid YAML, so what starts like JSON is held to JSON's rules. */
function readByContent(text: string): Iterable<Entry> {
  const whole = readJson(text);
  if ("value" in whole) return [whole];
  const [first] = readJsonLines(text);
  if (first && "value" in first) return readJsonLines(text);
  // A comment before it doesn't make it YAML.
  if (/[[{]/.test(text.charAt(firstTokenOffset(text)))) return [whole];
  const fence = FENCE.exec(text);
  return fence ? [{ offset: fence.index, problem: IN_FENCE }] : readYaml(text);
}

function readByName(name: string, text: string): Iterable<Entry> {
  if (/\.(jsonl|ndjson)$/i.test(name)) return readJsonLines(text);
  if (/\.ya?ml$/i.test(name)) return readYaml(text);
  if (/\.jsonc$/i.test(name)) return [readJsonWithComments(text)];
  return /\.json$/i.test(name) ? [readJson(text)] : readByContent(text);
}

/** The values in a JSON, JSON Lines or YAML file, and what is malformed between them. There is at least one entry. */
export function* readData(name: string, { text, encoding, lossy }: Decoded): Generator<Entry> {
  if (lossy || text.includes("\0")) {
    const problem = `not valid ${encoding.startsWith("utf8") ? "UTF-8" : "UTF-16"} text; save the file as UTF-8`;
    yield { offset: text.indexOf(lossy ? "\uFFFD" : "\0"), problem };
    return;
  }
  let isEmpty = true;
  try {
    for (const entry of text.trim() === "" ? [] : readByName(name, text)) {
      isEmpty = false;
      yield entry;
    }
    if (isEmpty) yield { offset: 0, problem: "the file holds no data" };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    yield { offset: 0, problem: "the data is nested too deeply" };
  }
}
