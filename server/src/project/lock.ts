import { isJsonObject } from "../model/json";
import { compareText } from "../model/text";

const VERSION = 1;

/** Published names by identity. */
export type Lock = ReadonlyMap<string, string>;

export function parseLock(text: string): { lock: Lock } | { problem: string } {
  if (/^(<{7}|={7}|>{7})/m.test(text)) {
    return { problem: "holds a merge conflict. Resolve it, keeping the entries of both sides" };
  }
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    return { problem: "isn't valid JSON. Restore it from version control, or delete it to publish names afresh" };
  }
  const { version, names } = isJsonObject(json) ? json : { version: undefined, names: undefined };
  if (typeof version === "number" && version > VERSION) {
    return { problem: `has format version ${version}, from a newer Schemascope. Upgrade to read it` };
  }
  if (version !== VERSION || !isJsonObject(names) || !Object.values(names).every((name) => typeof name === "string")) {
    return { problem: `must hold \`"version": ${VERSION}\` and \`names\`, a component name for each type` };
  }
  return { lock: new Map(Object.entries(names as Record<string, string>)) };
}

export function lockText(lock: Lock): string {
  const names = Object.fromEntries([...lock].sort(([a], [b]) => compareText(a, b)));
  return `${JSON.stringify({ version: VERSION, names }, null, 2)}\n`;
}
