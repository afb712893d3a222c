import { type Dirent, type Stats, readFileSync, readdirSync } from "node:fs";
import { remember } from "../model/collections";
import { LIMITS } from "../model/limits";
import { isLibFile, libText } from "./compiler";
import { decode } from "./encoding";
import { Layout, statOf } from "./layout";
import { baseName, folderOf, isLibraryFile, isWithin } from "./paths";

export interface FolderListing {
  files: string[];
  directories: string[];
}

interface Stored {
  text?: string;
  /** Why a file that exists has no text. */
  problem?: string;
  tooLarge?: true;
  /** It holds bytes that aren't text in its encoding. */
  lossy?: boolean;
  stamp: string;
}

function stampOf(stats: Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.mtimeMs} ${stats.size}` : "";
}

function load(path: string): Stored {
  const stats = statOf(path);
  const stamp = stampOf(stats);
  if (!stats?.isFile()) return { stamp };
  if (stats.size > LIMITS.fileBytes) {
    return { stamp, tooLarge: true, problem: `it is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB` };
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
  private readonly listings = new Map<string, FolderListing & { stamp: string }>();
  /** The stamps of the workspace's files that were read and not kept. */
  private readonly peeked = new Map<string, string>();
  /** `peek` keeps this much of the workspace's own text all the same, which spares most projects a second reading. */
  private spareCharacters = 4 * 2 ** 20;
  readonly layout = new Layout();

  /** With other texts for some files that exist. What is known of the disk is shared. */
  fork(texts: ReadonlyMap<string, string>): Files {
    return Object.assign(new Files(), this, { buffers: new Map([...this.buffers, ...texts]) });
  }

  read(path: string): string | undefined {
    if (isLibFile(path)) return libText(path);
    return this.buffers.get(path) ?? this.onDisk(path).text;
  }

  /** As `read`, for a text that may be needed only once and needn't stay in memory. */
  peek(path: string): string | undefined {
    if (this.buffers.has(path) || this.stored.has(path)) return this.read(path);
    if (this.spareCharacters > 0 && !isLibraryFile(path)) {
      const text = this.read(path);
      this.spareCharacters -= text?.length ?? 0;
      return text;
    }
    const { text, stamp } = load(path);
    if (!isLibraryFile(path)) remember(this.peeked, path, () => stamp);
    return text;
  }

  /** Its text as it was last read, without a look at the disk. */
  lastRead(path: string): string | undefined {
    return this.buffers.get(path) ?? this.stored.get(path)?.text;
  }

  /** Why a file that exists can't be read. */
  problem(path: string): string | undefined {
    return this.buffers.has(path) ? undefined : this.onDisk(path).problem;
  }

  /** Whether the system won't let the file be read. */
  isRefused(path: string): boolean {
    return this.problem(path) !== undefined && !this.onDisk(path).tooLarge;
  }

  isLossy(path: string): boolean {
    return !this.buffers.has(path) && !!this.stored.get(path)?.lossy;
  }

  isFile(path: string): boolean {
    if (isLibFile(path)) return libText(path) !== undefined;
    return this.layout.kindOf(path) === "file" || this.unsaved.has(path);
  }

  isFolder(path: string): boolean {
    return (
      this.layout.kindOf(path) === "folder" || [...this.unsaved].some((file) => file !== path && isWithin(path, file))
    );
  }

  opened(): string[] {
    return [...this.buffers.keys()];
  }

  /** Whether anything has asked for this path. */
  isKnown(path: string): boolean {
    return this.stored.has(path) || this.listings.has(path) || this.layout.has(path);
  }

  canonical(path: string): string {
    return this.layout.canonical(path);
  }

  list(folder: string): FolderListing {
    return remember(this.listings, folder, () => this.listNow(folder));
  }

  /** Returns whether this makes a file appear or vanish. */
  setBuffer(path: string, text: string | undefined): boolean {
    if (text === undefined) {
      this.buffers.delete(path);
      this.stored.delete(path);
      return this.unsaved.delete(path);
    }
    const isOpened = !this.buffers.has(path);
    this.buffers.set(path, text);
    if (!isOpened) return false;
    if (!statOf(path)) this.unsaved.add(path);
    // An editor may open a new file before its watcher reports it.
    return this.unsaved.has(path) || this.isListed(path) === false;
  }

  /** Forgets what was read at or under `path`. Returns whether files may have appeared or vanished. */
  invalidate(path: string): boolean {
    const wasRead = this.stored.get(path)?.text !== undefined || !!this.peeked.get(path);
    const wasFile = (this.isListed(path) ?? wasRead) && this.layout.kindOf(path) === "file";
    const isFile = !!statOf(path)?.isFile();
    if (isFile) this.unsaved.delete(path);
    for (const read of [this.stored, this.peeked]) {
      read.delete(path);
      if (!isFile && !wasFile) for (const file of read.keys()) if (isWithin(path, file)) read.delete(file);
    }
    return !isFile || !wasFile;
  }

  /** The files under a folder that have been read. */
  readUnder(folder: string): string[] {
    return [...this.stored.keys()].filter((file) => isWithin(folder, file));
  }

  /** Forgets what exists at, under and above `path`. Returns the outermost path that has come or gone with it. */
  forgetAround(path: string): string {
    for (const folder of this.listings.keys())
      if (isWithin(path, folder) || isWithin(folder, path)) this.listings.delete(folder);
    return this.layout.forgetAround(path);
  }

  /** Forgets which files exist. */
  forgetLayout(): void {
    this.listings.clear();
    this.layout.clear();
  }

  forgetAll(): void {
    this.forgetLayout();
    this.stored.clear();
    this.peeked.clear();
  }

  /** Lets go of the texts that `isUsed` rejects. A change to one is still noticed. */
  release(isUsed: (path: string) => boolean): void {
    for (const [path, { stamp }] of this.stored) {
      if (isUsed(path)) continue;
      this.stored.delete(path);
      if (!isLibraryFile(path)) remember(this.peeked, path, () => stamp);
    }
  }

  /** The files and folders that aren't as they were read, of those that `isWanted` accepts. */
  findChanged(isWanted: (path: string) => boolean): string[] {
    const stamps = new Map([...Array.from(this.stored, ([path, { stamp }]) => [path, stamp] as const), ...this.peeked]);
    const changed = [...stamps]
      .filter(([path, stamp]) => isWanted(path) && stamp !== stampOf(statOf(path)))
      .map(([path]) => path);
    for (const [folder, before] of [...this.listings]) {
      if (!isWanted(folder) || before.stamp === stampOf(statOf(folder))) continue;
      const after = this.listNow(folder);
      const [old, now] = [before, after].map(({ files, directories }) => new Set([...files, ...directories]));
      const differing = [...new Set([...old!, ...now!])].filter((name) => old!.has(name) !== now!.has(name));
      // A listing that differs stays as it was, since `invalidate` tells by it what is new.
      if (differing.length === 0) this.listings.set(folder, after);
      for (const name of differing) changed.push(`${folder}/${name}`);
    }
    const mayHaveCome = (path: string): boolean => path.includes("/node_modules") || !this.listings.has(folderOf(path));
    return [...changed, ...this.layout.missing().filter((path) => isWanted(path) && mayHaveCome(path) && statOf(path))];
  }

  private listNow(folder: string): FolderListing & { stamp: string } {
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
  }

  /** `undefined` if its folder hasn't been listed. */
  private isListed(path: string): boolean | undefined {
    return this.listings.get(folderOf(path))?.files.includes(baseName(path));
  }

  private onDisk(path: string): Stored {
    return remember(this.stored, path, () => load(path));
  }
}
