import { type Dirent, type Stats, readFileSync, readdirSync, statSync } from "node:fs";
import { remember } from "../model/collections";
import { LIMITS } from "../model/limits";
import { isLibFile, libText } from "./compiler";
import { decode } from "./encoding";
import { baseName, canonicalPath, folderOf, isWithin } from "./paths";

export interface Listing {
  files: string[];
  directories: string[];
}

interface Stored {
  text?: string;
  /** Why a file that exists has no text. */
  problem?: string;
  /** It holds bytes that aren't text in its encoding. */
  lossy?: boolean;
  stamp: string;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.mtimeMs} ${stats.size}` : "";
}

function load(path: string): Stored {
  const stats = statOf(path);
  const stamp = stampOf(stats);
  if (!stats?.isFile()) return { stamp };
  if (stats.size > LIMITS.fileBytes) {
    return { stamp, problem: `it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB` };
  }
  try {
    const { text, lossy } = decode(readFileSync(path));
    return { stamp, text, lossy };
  } catch (error) {
    return { stamp, problem: `the system refused it (${(error as NodeJS.ErrnoException).code})` };
  }
}

export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The disk as it was last read, with the editor's buffers over it. */
export class Files {
  private readonly buffers = new Map<string, string>();
  /** Open files that the disk has never held. One that was deleted while open has left its project. */
  private readonly unsaved = new Set<string>();
  private readonly stored = new Map<string, Stored>();
  private readonly listings = new Map<string, Listing & { stamp: string }>();
  private readonly kinds = new Map<string, "file" | "folder" | undefined>();
  private readonly canonicals = new Map<string, string>();

  read(path: string): string | undefined {
    if (isLibFile(path)) return libText(path);
    return this.buffers.get(path) ?? this.onDisk(path).text;
  }

  /** Its text as it was last read, without a look at the disk. */
  lastRead(path: string): string | undefined {
    return this.buffers.get(path) ?? this.stored.get(path)?.text;
  }

  /** Why a file that exists can't be read. */
  problem(path: string): string | undefined {
    return this.buffers.has(path) ? undefined : this.onDisk(path).problem;
  }

  isLossy(path: string): boolean {
    return !this.buffers.has(path) && !!this.stored.get(path)?.lossy;
  }

  isFile(path: string): boolean {
    return this.unsaved.has(path) || (isLibFile(path) ? libText(path) !== undefined : this.kindOf(path) === "file");
  }

  isFolder(path: string): boolean {
    return this.kindOf(path) === "folder" || [...this.unsaved].some((file) => file !== path && isWithin(path, file));
  }

  opened(): string[] {
    return [...this.buffers.keys()];
  }

  /** Whether anything has asked for this path. */
  isKnown(path: string): boolean {
    return this.stored.has(path) || this.listings.has(path) || this.kinds.has(path);
  }

  canonical(path: string): string {
    return remember(this.canonicals, path, () => canonicalPath(path));
  }

  list(folder: string): Listing {
    return remember(this.listings, folder, () => {
      const stamp = stampOf(statOf(folder));
      const files = new Set<string>();
      const directories = new Set<string>();
      for (const entry of entriesOf(folder)) {
        const stats = entry.isSymbolicLink() ? statOf(`${folder}/${entry.name}`) : entry;
        if (stats?.isFile()) files.add(entry.name);
        else if (stats?.isDirectory()) directories.add(entry.name);
      }
      for (const file of this.unsaved) {
        if (folderOf(file) === folder) files.add(baseName(file));
        else if (isWithin(folder, file)) directories.add(file.slice(folder.length + 1).split("/")[0]!);
      }
      return { stamp, files: [...files].sort(), directories: [...directories].sort() };
    });
  }

  /** Returns whether this makes a file appear or vanish. */
  setBuffer(path: string, text: string | undefined): boolean {
    if (text === undefined) {
      this.buffers.delete(path);
      this.stored.delete(path);
      return this.unsaved.delete(path);
    }
    const appears = !this.buffers.has(path) && !statOf(path);
    this.buffers.set(path, text);
    if (appears) this.unsaved.add(path);
    return appears;
  }

  /** Forgets what was read at or under `path`. Returns whether files may have appeared or vanished. */
  invalidate(path: string): boolean {
    const wasFile = this.stored.get(path)?.text !== undefined;
    this.stored.delete(path);
    if (statOf(path)?.isFile()) {
      this.unsaved.delete(path);
      return !wasFile;
    }
    if (!wasFile) for (const file of this.stored.keys()) if (isWithin(path, file)) this.stored.delete(file);
    return true;
  }

  /** Forgets which files exist. */
  forgetLayout(): void {
    this.listings.clear();
    this.kinds.clear();
    this.canonicals.clear();
  }

  forgetAll(): void {
    this.forgetLayout();
    this.stored.clear();
  }

  /** The files and folders that aren't as they were read. */
  findChanged(): string[] {
    const changed = [...this.stored]
      .filter(([path, { stamp }]) => stamp !== stampOf(statOf(path)))
      .map(([path]) => path);
    for (const [folder, before] of [...this.listings]) {
      if (before.stamp === stampOf(statOf(folder))) continue;
      this.listings.delete(folder);
      const after = this.list(folder);
      const [old, now] = [before, after].map(({ files, directories }) => new Set([...files, ...directories]));
      for (const name of new Set([...old!, ...now!])) {
        if (old!.has(name) !== now!.has(name)) changed.push(`${folder}/${name}`);
      }
    }
    for (const [path, kind] of this.kinds)
      if (!kind && path.includes("/node_modules") && statOf(path)) changed.push(path);
    return changed;
  }

  private onDisk(path: string): Stored {
    return remember(this.stored, path, () => load(path));
  }

  private kindOf(path: string): "file" | "folder" | undefined {
    return remember(this.kinds, path, () => {
      const stats = statOf(path);
      return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
    });
  }
}
