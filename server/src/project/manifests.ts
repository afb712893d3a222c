import { remember } from "../model/collections";
import { isJsonObject } from "../model/json";
import type { Files } from "./files";
import { joinPath } from "./paths";

/** What is used of a `package.json`. */
export interface Manifest {
  name?: string;
  version?: string;
  /** What it asks for under each name, such as `^1.2.0` or `workspace:*`. */
  dependencies: ReadonlyMap<string, string>;
  /** The globs of its members, if it is the root of an npm or Yarn workspace. */
  workspaces?: string[];
  /** The files that it names for an import of the bare package name, under any condition. */
  entries: string[];
  /** The file that a bundler builds that entry from. */
  source?: string;
  scripts: Record<string, string>;
}

/** Where a name is listed twice, the later field decides. */
const DEPENDENCY_FIELDS = ["peerDependencies", "devDependencies", "dependencies", "optionalDependencies"];

function textOf(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** The globs of a workspace, given as a list or as `{ packages }`. */
export function globsIn(value: unknown): string[] | undefined {
  const list = isJsonObject(value) ? value.packages : value;
  return Array.isArray(list) ? list.filter((glob): glob is string => typeof glob === "string") : undefined;
}

function entriesIn(target: unknown): string[] {
  if (typeof target === "string") return [target.replace(/^\.\//, "")];
  if (Array.isArray(target)) return target.flatMap(entriesIn);
  if (!isJsonObject(target)) return [];
  return Object.entries(target).flatMap(([key, value]) => (key.startsWith("./") ? [] : entriesIn(value)));
}

function parse(text: string): Manifest | undefined {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    // The package manager reports a broken manifest; here it only costs the package its name.
    return undefined;
  }
  if (!isJsonObject(json)) return undefined;
  const dependencies = new Map<string, string>();
  for (const field of DEPENDENCY_FIELDS) {
    const listed = json[field];
    for (const [name, wanted] of Object.entries(isJsonObject(listed) ? listed : {}))
      if (typeof wanted === "string") dependencies.set(name, wanted);
  }
  const scripts = Object.entries(isJsonObject(json.scripts) ? json.scripts : {});
  return {
    name: textOf(json.name),
    version: textOf(json.version),
    dependencies,
    workspaces: globsIn(json.workspaces),
    entries: entriesIn(json.exports ?? [json.types, json.typings, json.main, json.module]),
    source: textOf(json.source),
    scripts: Object.fromEntries(scripts.filter((entry): entry is [string, string] => typeof entry[1] === "string")),
  };
}

/** The package that an import names: `@scope/name` for `@scope/name/part`. Nothing for a path or a `#` import. */
export function packageNameOf(specifier: string): string | undefined {
  return /^(@[^/:]+\/)?[^./#@~$][^/:]*(?=\/|$)/.exec(specifier)?.[0];
}

/** Reads each `package.json` once. */
export class Manifests {
  private readonly byFolder = new Map<string, Manifest | undefined>();

  constructor(private readonly files: Files) {}

  in(folder: string): Manifest | undefined {
    return remember(this.byFolder, folder, () => {
      const file = joinPath(folder, "package.json");
      return this.files.isFile(file) ? parse(this.files.read(file) ?? "") : undefined;
    });
  }
}
