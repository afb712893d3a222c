import picomatch from "picomatch";
import { type Spelling, parseSpelling } from "../model/spelling";
import type { Files } from "./files";
import { isLibraryFile, isSourceFile, isWithin, joinPath, relativePath } from "./paths";
import type { Resolver } from "./resolver";
import type { ProjectSpec } from "./tsconfig";

/** What one entry of `roots` or `exclude`, or one `--type`, points at. */
export interface Selection {
  text: string;
  /** Absent where it stands for all that the files export. */
  type?: Spelling;
  /** Empty for a bare name, which may be declared anywhere. */
  files: string[];
}

/** Every file under `folder`, but for installed packages, hidden folders and links to folders. */
export function* filesUnder(files: Files, folder: string): Generator<string> {
  const folders = [folder];
  for (const current of folders) {
    const listing = files.list(current);
    const prefix = current.endsWith("/") ? current : `${current}/`;
    for (const name of listing.files) yield prefix + name;
    for (const name of listing.directories) {
      const path = prefix + name;
      if (name !== "node_modules" && !name.startsWith(".") && files.canonical(path) === path) folders.push(path);
    }
  }
}

/** Tests paths against a glob, a folder or a file, given from `folder`. */
export function globMatcher(
  files: Files,
  folder: string,
  glob: string,
): { base: string; matches: (file: string) => boolean } {
  // A path such as `app/[id]/(admin)` is a glob too, but it means itself.
  const literal = files.canonical(joinPath(folder, glob));
  const scanned = picomatch.scan(glob.replaceAll("\\", "/"));
  if (!scanned.isGlob || files.isFile(literal) || files.isFolder(literal)) {
    return { base: literal, matches: (file) => isWithin(literal, file) };
  }
  const base = files.canonical(joinPath(folder, scanned.base));
  const matches = picomatch(scanned.glob);
  return { base, matches: (file) => isWithin(base, file) && matches(relativePath(base, file)) };
}

/** Finds the files that users name in a document's folder. */
export class Selector {
  constructor(
    private readonly folder: string,
    private readonly specs: readonly ProjectSpec[],
    private readonly files: Files,
    private readonly resolver: Resolver,
  ) {}

  /** An entry of `roots`. */
  entry(text: string): Selection {
    const files = text === "" || text.includes("#") ? [] : this.matching(text);
    if (files.length > 0) return { text, files };
    return text.includes("#") || !/[*/]|\.[cm]?[jt]sx?$/.test(text) ? this.type(text) : { text, files: [] };
  }

  type(text: string): Selection {
    const type = parseSpelling(text);
    return { text, type, files: type?.module ? this.matching(type.module) : [] };
  }

  /** The files of a path, a glob or a package. */
  matching(pattern: string): string[] {
    const { base, matches } = globMatcher(this.files, this.folder, pattern);
    if (this.files.isFile(base)) return isSourceFile(base) ? [base] : [];
    const included = new Set(this.specs.flatMap(({ rootFiles }) => [...rootFiles].filter((file) => matches(file))));
    if (included.size > 0) return [...included];
    if (this.files.isFolder(base)) {
      const found = [...filesUnder(this.files, base)].filter((file) => /\.[cm]?tsx?$/.test(file) && matches(file));
      if (found.length > 0 || isLibraryFile(base)) return found;
    }
    for (const spec of this.specs) {
      for (const specifier of [base, pattern]) {
        const file = this.resolver.resolve(specifier, joinPath(spec.folder, "index.ts"), spec)?.resolvedFileName;
        if (file && /\.[cm]?tsx?$/.test(file)) return [file];
      }
    }
    return [];
  }
}
