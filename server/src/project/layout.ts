// Which paths exist and where links lead, as the disk last said.
import { type Stats, lstatSync, statSync } from "node:fs";
import { baseName, canonicalPath, folderOf, foldersUpFrom, isLibraryFile, isWithin } from "./paths";

interface Entry {
  kind: "file" | "folder" | undefined;
  canonical: string;
  isLink: boolean;
}

/** Elsewhere only the system can say how a name is really spelt. */
const KEEPS_SPELLING = process.platform === "linux";
const NEEDS_NORMALIZING = /^(?![a-z]:\/|\/)|\/\.{0,2}(\/|$)|\\/;

export function statOf(path: string, stat = statSync): Stats | undefined {
  try {
    return stat(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A path without its extensions, which stands for all the files that one import may mean. */
export function stemOf(path: string): string {
  const dot = path.indexOf(".", path.lastIndexOf("/") + 2);
  return dot < 0 ? path : path.slice(0, dot);
}

export class Layout {
  private readonly entries = new Map<string, Entry>();
  private probes: Set<string> | undefined;

  kindOf(path: string): Entry["kind"] {
    const { kind, canonical } = this.entryOf(path);
    if (this.probes && !isLibraryFile(`${canonical}/`)) this.probes.add(stemOf(canonical));
    return kind;
  }

  canonical(path: string): string {
    return this.entryOf(path).canonical;
  }

  /** Whether the disk finds a folder by its name in another case, as it does by default on Windows and macOS. */
  ignoresCase(folder: string): boolean {
    const swap = (letter: string): string => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase());
    const swapped = folder.replace(/[a-z](?=[^a-z]*$)/i, swap);
    const [own, other] = [statOf(folder, lstatSync), statOf(swapped, lstatSync)];
    return swapped !== folder && !!own && own.ino === other?.ino && own.dev === other.dev;
  }

  has(path: string): boolean {
    return this.entries.has(path);
  }

  /** Whether it is a link now, or was one when it was last seen. */
  involvesLink(path: string): boolean {
    return !!this.entries.get(path)?.isLink || !!statOf(path, lstatSync)?.isSymbolicLink();
  }

  /** The paths that were looked for in vain, without those in a folder that is missing itself. */
  missing(): string[] {
    return [...this.entries]
      .filter(([path, { kind }]) => !kind && this.entries.get(folderOf(path))?.kind)
      .map(([path]) => path);
  }

  /** Also returns the stems of the paths that `work` asked about, but for those of installed packages. */
  recording<Result>(work: () => Result): { result: Result; probes: ReadonlySet<string> } {
    const outer = this.probes;
    const probes = (this.probes = new Set<string>());
    try {
      return { result: work(), probes };
    } finally {
      this.probes = outer;
    }
  }

  /** Returns the outermost path that has come or gone with `path`, and forgets all that is in it. */
  forgetAround(path: string): string {
    const hasChanged = (folder: string): boolean => {
      const known = this.entries.get(folder);
      return !!known && !known.kind !== !statOf(folder);
    };
    const outermost = [...foldersUpFrom(path)].findLast(hasChanged) ?? path;
    for (const [spelt, { canonical }] of this.entries) if (isWithin(outermost, canonical)) this.entries.delete(spelt);
    return outermost;
  }

  clear(): void {
    this.entries.clear();
  }

  private entryOf(path: string): Entry {
    let entry = this.entries.get(path);
    if (!entry) this.entries.set(path, (entry = this.look(path)));
    return entry;
  }

  /** Resolving each path's links anew would take a call of the system for every folder on the way. */
  private look(path: string): Entry {
    const folder = folderOf(path);
    const parent = folder === path || NEEDS_NORMALIZING.test(path) ? undefined : this.entryOf(folder);
    const own = !parent || parent.kind === "folder" ? statOf(path, lstatSync) : undefined;
    const isLink = !!own?.isSymbolicLink();
    const stats = isLink ? statOf(path) : own;
    const kind = stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
    if (!parent || isLink || (own && !KEEPS_SPELLING)) return { kind, isLink, canonical: canonicalPath(path) };
    const canonical = parent.canonical === folder ? path : `${parent.canonical.replace(/\/$/, "")}/${baseName(path)}`;
    return { kind, isLink, canonical };
  }
}
