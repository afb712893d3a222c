// Parses files on demand, once for all the projects that would parse them alike.
import { remember } from "../model/collections";
import { ts } from "./compiler";
import type { Files } from "./files";
import {
  type FileFormat,
  emptySourceFile,
  fillSourceFile,
  getEmitModuleDetectionKind,
  getSetExternalModuleIndicator,
} from "./internals";
import { checkMemory } from "./memory";
import { isDeclarationFile } from "./paths";

/** One version of one file. Its `sourceFile` is the same object before and after it is parsed. */
export interface Slot {
  readonly sourceFile: ts.SourceFile;
  readonly variant: string;
  readonly format: FileFormat;
  isParsed: boolean;
}

/** `undefined` for nesting that overflows the parser's stack, which costs this file and not the program. */
export function parse(path: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
  try {
    // Doc comments are read from the text, on demand. Only JavaScript needs the parser for them, for its types.
    return ts.createSourceFile(path, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** Equal wherever the file would be parsed alike. No option changes how a declaration file is. */
export function variantOf(path: string, format: FileFormat, options: ts.CompilerOptions): string {
  const own = `${format.impliedNodeFormat} ${String(format.packageJsonScope?.contents.packageJsonContent.type)}`;
  return isDeclarationFile(path)
    ? own
    : `${own} ${getEmitModuleDetectionKind(options)} ${options.module} ${options.jsx}`;
}

/** The compiler's own files never change, so a workspace that starts afresh keeps them. */
const librarySlots = new Map<string, Slot>();

export class ParsedFiles {
  /** How many files have been parsed. */
  count = 0;
  private readonly slots = new Map<string, Slot[]>();

  constructor(
    private readonly files: Files,
    private readonly beforeParsing?: () => void,
  ) {}

  /** Starts from what has been parsed here. What it parses itself goes when it does. */
  fork(files: Files, beforeParsing: () => void): ParsedFiles {
    const fork = new ParsedFiles(files, beforeParsing);
    for (const [path, slots] of this.slots) {
      const parsed = slots.filter(({ isParsed }) => isParsed);
      if (parsed.length > 0) fork.slots.set(path, parsed);
    }
    return fork;
  }

  /** For the file's current text. */
  slot(path: string, variant: string, format: FileFormat): Slot {
    const slots = remember(this.slots, path, () => []);
    const index = slots.findIndex((slot) => slot.variant === variant);
    const known = slots[index];
    if (known && this.isCurrent(known)) return known;
    return (slots[known ? index : slots.length] = {
      sourceFile: emptySourceFile(path),
      variant,
      format,
      isParsed: false,
    });
  }

  /** `undefined` if the file can't be read or parsed. */
  load(slot: Slot, options: ts.CompilerOptions): ts.SourceFile | undefined {
    if (slot.isParsed) return slot.sourceFile;
    const path = slot.sourceFile.fileName;
    const text = this.files.read(path);
    if (text === undefined) return undefined;
    this.beforeParsing?.();
    checkMemory(text.length);
    const parsed = parse(path, text, {
      languageVersion: ts.ScriptTarget.ESNext,
      impliedNodeFormat: slot.format.impliedNodeFormat,
      setExternalModuleIndicator: (sourceFile) =>
        getSetExternalModuleIndicator(options)(Object.assign(sourceFile, slot.format)),
    });
    if (!parsed) return undefined;
    fillSourceFile(slot.sourceFile, parsed, slot.format);
    slot.isParsed = true;
    this.count += 1;
    return slot.sourceFile;
  }

  /** One of the compiler's own files. */
  loadLibrary(path: string, options: ts.CompilerOptions): ts.SourceFile | undefined {
    const empty = (): Slot => ({ sourceFile: emptySourceFile(path), variant: "", format: {}, isParsed: false });
    const slot = remember(librarySlots, path, empty);
    this.slots.set(path, [slot]);
    return this.load(slot, options);
  }

  /** The file as some project has parsed its current text. */
  parsed(path: string): ts.SourceFile | undefined {
    return this.slots.get(path)?.find((slot) => slot.isParsed && this.isCurrent(slot))?.sourceFile;
  }

  /** Lets go of the files that `isUsed` rejects. */
  prune(isUsed: (path: string) => boolean): void {
    for (const path of this.slots.keys()) if (!isUsed(path)) this.slots.delete(path);
  }

  private isCurrent({ sourceFile, isParsed }: Slot): boolean {
    return !isParsed || sourceFile.text === this.files.read(sourceFile.fileName);
  }
}
