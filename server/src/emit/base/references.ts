import type { Extent } from "../../model/text";
import { words } from "../schema/keywords";
import { SECTIONS } from "./read";
import { type BaseProblem, type Entry, type Node, entriesIn, isNull, nodeAt } from "./tree";

export interface BaseReference {
  name: string;
  /** As a dialect's `refPrefix` spells it; empty for a bare name in a discriminator's mapping. */
  prefix: string;
  /** Of the name alone, as it is written. */
  extent: Extent;
}

/** These hold sample data, in which `$ref` is a key like any other. */
const DATA = words("example examples default enum const");
/** The keys within these are names of the user's choosing, such as a field called `default`. */
const NAMES = words(`properties patternProperties dependentSchemas schemas definitions $defs responses parameters
  headers requestBodies callbacks pathItems webhooks encoding`);

const PREFIXES = SECTIONS.map((path) => `#/${path.join("/")}/`);
/** JSON may escape a slash. Where the closing quote isn't typed yet, a name ends at what can't be part of one. */
const WRITTEN_SEGMENT = /\\?\/((?:[^/\\"'\r\n,}\]]|\\u)*)/g;

/** The references to schema components, in the order of the text. */
export function findReferences(root: Node | undefined, text: string, problems: BaseProblem[]): BaseReference[] {
  const found = new Map<number, BaseReference>();
  const note = (entry: Entry | undefined, mayBeBare: boolean): void => {
    if (!entry) return;
    const reference = referenceIn(entry.value, text, mayBeBare);
    if (reference) found.set(reference.extent.start, reference);
    if (isNull(entry.value) && /^[ \t]*:[ \t]+#\//.test(text.slice(entry.key.end, entry.key.end + 40))) {
      problems.push({ message: "Put this reference in quotes: YAML reads `#` as a comment.", extent: entry.key });
    }
  };

  // By node, so that an alias is visited once; the value says whether its keys are names.
  const pending = new Map<Node, boolean>(root ? [[root, false]] : []);
  for (const [node, holdsNames] of pending) {
    if (node.kind === "list") for (const item of node.items) pending.set(item, false);
    if (node.kind !== "mapping") continue;
    for (const [key, { value }] of node.entries) {
      if (holdsNames || !DATA.has(key)) pending.set(value, !holdsNames && NAMES.has(key));
    }
    note(node.entries.get("$ref"), false);
    if (holdsNames) continue;
    for (const entry of entriesIn(nodeAt(node, ["discriminator", "mapping"])).values()) note(entry, true);
    note(entriesIn(nodeAt(node, ["discriminator"])).get("defaultMapping"), true);
  }
  return [...found.values()].sort((a, b) => a.extent.start - b.extent.start);
}

function referenceIn(node: Node, text: string, mayBeBare: boolean): BaseReference | undefined {
  if (node.kind !== "scalar" || typeof node.value !== "string") return undefined;
  const { start, end } = node.extent;
  const written = text.slice(start, end);
  const at = (offset: number, length: number): Extent => ({ start: start + offset, end: start + offset + length });

  if (mayBeBare && /^[\w.-]*$/.test(node.value) && !/\.(?:json|ya?ml)$/.test(node.value)) {
    const offset = node.value === "" ? 1 : written.lastIndexOf(node.value);
    return offset < 0 ? undefined : { name: node.value, prefix: "", extent: at(offset, node.value.length) };
  }

  // Where the closing quote is missing, the YAML parser takes the last character for it.
  const pointer = `${decodePercents(node.value)}/`;
  const prefix = PREFIXES.find((each) => pointer.startsWith(each));
  const segment = prefix && [...written.matchAll(WRITTEN_SEGMENT)][prefix.split("/").length - 2];
  if (!segment) return undefined;
  const spelling = segment[1]!.trimEnd();
  const unescaped = spelling.replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  const name = decodePercents(unescaped).replaceAll("~1", "/").replaceAll("~0", "~");
  return { name, prefix, extent: at(segment.index + segment[0].indexOf("/") + 1, spelling.length) };
}

function decodePercents(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray `%` stands for itself.
    return text;
  }
}
