import { remember } from "../model/collections";
import { ts } from "./compiler";
import type { Files } from "./files";

/** Parsed files, shared by every program that would parse them alike. */
export class Sources {
  private readonly parsed = new Map<string, Map<string, ts.SourceFile>>();

  constructor(private readonly files: Files) {}

  /** `variant` stands for the compiler options that affect parsing. */
  get(path: string, options: ts.CreateSourceFileOptions, variant: string): ts.SourceFile | undefined {
    const text = this.files.read(path);
    if (text === undefined) return undefined;
    const variants = remember(this.parsed, path, () => new Map<string, ts.SourceFile>());
    const key = `${options.impliedNodeFormat}${variant}`;
    let source = variants.get(key);
    if (source?.text !== text) {
      source = parse(path, text, options);
      if (source) variants.set(key, source);
    }
    return source;
  }

  /** Lets go of the files that `isUsed` rejects. */
  prune(isUsed: (path: string) => boolean): void {
    for (const path of this.parsed.keys()) if (!isUsed(path)) this.parsed.delete(path);
  }
}

function parse(path: string, text: string, options: ts.CreateSourceFileOptions): ts.SourceFile | undefined {
  try {
    // Doc comments are read from the text, on demand. Only JavaScript needs the parser for them, for its types.
    return ts.createSourceFile(path, text, { ...options, jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo });
  } catch (error) {
    // Nesting that overflows the parser's stack costs this file, not the program.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
