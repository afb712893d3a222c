// Lets a fix find its way in one file and change it through ts-morph. There is no checker here, only syntax.
import type { Node, Project, SourceFile } from "ts-morph";
import { type Replacement, differenceOf, lineEndOf } from "../model/text";
import type { ts } from "./compiler";
import { loadMorph } from "./ts-morph";

type FileText = Pick<ts.SourceFile, "fileName" | "text">;

/** What ts-morph writes follows the file's line ends, indentation and quotes. */
function projectFor(text: string): Project {
  const { IndentationText, NewLineKind, Project, QuoteKind } = loadMorph();
  const indent = /^(\t| {4}| {2})(?![\s*])/m.exec(text)?.[1];
  return new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    manipulationSettings: {
      newLineKind: lineEndOf(text) === "\r\n" ? NewLineKind.CarriageReturnLineFeed : NewLineKind.LineFeed,
      indentationText: Object.values(IndentationText).find((each) => each === indent) ?? IndentationText.TwoSpaces,
      quoteKind: /\bfrom\s*'/.test(text) ? QuoteKind.Single : QuoteKind.Double,
    },
  });
}

function parse({ fileName, text }: FileText): SourceFile {
  // ts-morph would drop a byte-order mark, and every offset would be one short.
  return projectFor(text).createSourceFile(fileName, text.replace(/^\uFEFF/, " "));
}

/** The fixes of one request are mostly in one file. */
let last: (FileText & { parsed: SourceFile }) | undefined;

/** The file as ts-morph sees it, with the same offsets. It is shared, so change it only through `editsBy`. */
export function syntaxOf({ fileName, text }: FileText): SourceFile {
  if (last?.fileName !== fileName || last.text !== text) last = { fileName, text, parsed: parse({ fileName, text }) };
  return last.parsed;
}

/** The nodes that start at `offset`, innermost first. */
export function nodesStartingAt(sourceFile: SourceFile, offset: number): Node[] {
  const innermost = sourceFile.getDescendantAtPos(offset);
  return innermost ? [innermost, ...innermost.getAncestors()].filter((node) => node.getStart() === offset) : [];
}

/**
 * Runs each change on a fresh copy of the file, and returns the shortest replacement that has its effect. Give changes
 * in different places, such as a decorator and its import, separately: the text between them then stays untouched.
 */
export function editsBy(file: FileText, ...changes: ((copy: SourceFile) => unknown)[]): Replacement[] {
  return changes.flatMap((change) => {
    const copy = parse(file);
    const before = copy.getFullText();
    change(copy);
    const { text, ...extent } = differenceOf(before, copy.getFullText());
    return text === "" && extent.start === extent.end ? [] : [{ span: { file: file.fileName, ...extent }, text }];
  });
}
