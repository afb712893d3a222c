// Notices that the heap is nearly full while there is still room to say so. V8 itself would end the process.
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { UsageError } from "../model/diagnostic";

const MEGABYTE = 2 ** 20;
/** The limit that V8 reports includes its space for new objects, which lasting ones can't use. */
const NEW_SPACE = (Number(process.versions.node.split(".")[0]) < 24 ? 48 : 192) * MEGABYTE;
/** Nearer to the limit, V8 spends most of its time collecting, and gives up if that frees too little. */
const USABLE_SHARE = 0.75;
/** A file's syntax tree and symbols take about this many bytes for each character. */
const BYTES_PER_CHARACTER = 20;

export class MemoryShortage extends UsageError {
  constructor(megabytes: number) {
    super(
      `Reading these types needs more than the ${megabytes} MB of memory that Schemascope may use. Choose fewer \`roots\` in schemascope.json, or allow more with NODE_OPTIONS=--max-old-space-size=${2 * megabytes}.`,
    );
  }
}

let collect: (() => void) | undefined;
/** What the last collection left. Another is of no use until the heap has grown again. */
let surviving = 0;

function collectGarbage(): void {
  if (!collect) {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc") as () => void;
  }
  collect();
}

/** Throws `MemoryShortage` unless there is room to go on, and to parse so many characters more. */
export function checkMemory(characters = 0): void {
  const { used_heap_size: used, heap_size_limit: whole } = getHeapStatistics();
  const limit = Math.max(whole - NEW_SPACE, whole / 4);
  const room = USABLE_SHARE * limit - characters * BYTES_PER_CHARACTER;
  if (used < room || (surviving < room && used < surviving + 0.05 * limit)) return;
  collectGarbage();
  surviving = getHeapStatistics().used_heap_size;
  if (surviving >= room) throw new MemoryShortage(Math.round(limit / MEGABYTE));
}
