// The index of the workspace: a summary of each file, from its text alone.
import { remember } from "../model/collections";
import { ts } from "./compiler";
import type { Files } from "./files";
import { parse } from "./parsed-files";
import { isDeclarationFile, isLibraryFile, isSourceFile } from "./paths";
import { type Language, skim } from "./skim";
import { type CodeSummary, type Summary, markersIn, mayHaveRootTags, summarizeParsed } from "./summary";
import { schemaIdsIn, summarizeZod } from "./zod-summary";

const NONE: readonly never[] = [];
const NO_CODE: CodeSummary = { imports: NONE, ambient: false, names: NONE };

function languageOf(path: string): Language {
  return isDeclarationFile(path) ? "declarations" : /\.[cm]?jsx?$/.test(path) ? "javascript" : "typescript";
}

function summarizeCode(path: string, text: string): CodeSummary {
  const language = languageOf(path);
  const skimmed = skim(text, language);
  const sourceFile = skimmed ? undefined : parse(path, text, { languageVersion: ts.ScriptTarget.ESNext });
  return skimmed ?? (sourceFile ? summarizeParsed(sourceFile, language === "javascript") : NO_CODE);
}

/** V8 keeps a whole text alive for as long as a slice of it lives. These copies are slices of a short text. */
function copied(texts: readonly string[]): readonly string[] {
  return texts.length === 0 ? NONE : `${texts.join("\n")}\n`.split("\n", texts.length);
}

export function summarize(path: string, text: string): Summary {
  const code = isSourceFile(path) ? summarizeCode(path, text) : NO_CODE;
  const header = text.includes("<reference") ? ts.preProcessFile(text, false) : undefined;
  const specifiers = copied(code.imports.map(({ specifier }) => specifier));
  const typeNames = copied(header?.typeReferenceDirectives.map(({ fileName }) => fileName) ?? NONE);
  const isOwn = !isLibraryFile(path);
  const tagged = isOwn ? Array.from(text.matchAll(/@schemaName[ \t]+([\w.-]+)/g), ([, name]) => name!) : NONE;
  const zod = isOwn ? summarizeZod(text, copied) : undefined;
  return {
    imports: code.imports.map(({ form }, index) => ({ specifier: specifiers[index]!, form })),
    referencedPaths: copied(header?.referencedFiles.map(({ fileName }) => fileName) ?? NONE),
    referencedTypes: typeNames.map((name, index) => ({
      name,
      mode: header!.typeReferenceDirectives[index]!.resolutionMode,
    })),
    jsxSource: isOwn ? /@jsxImportSource\s+([^\s*]+)/.exec(text)?.[1] : undefined,
    ambient: code.ambient || !!header?.libReferenceDirectives.length,
    names: copied([...code.names, ...tagged, ...(zod ? schemaIdsIn(text) : NONE)]),
    hasRootTags: mayHaveRootTags(text),
    markers: isOwn ? markersIn(text) : NONE,
    zod,
  };
}

/** Summarizes a file when it is first asked for, and keeps none of its text. */
export class FileIndex {
  private readonly summaries = new Map<string, Summary | undefined>();

  constructor(
    private readonly files: Files,
    /** For a fork: the index that answers for all but the edited files. */
    private readonly original?: { index: FileIndex; edited: ReadonlySet<string> },
  ) {}

  /** `undefined` for a file that can't be read. */
  get(path: string): Summary | undefined {
    if (this.original && !this.original.edited.has(path)) return this.original.index.get(path);
    return remember(this.summaries, path, () => {
      const text = this.files.peek(path);
      return text === undefined ? undefined : summarize(path, text);
    });
  }

  has(path: string): boolean {
    return this.summaries.has(path);
  }

  forget(isChanged: (path: string) => boolean): void {
    for (const path of this.summaries.keys()) if (isChanged(path)) this.summaries.delete(path);
  }

  forgetFile(path: string): void {
    this.summaries.delete(path);
  }
}
