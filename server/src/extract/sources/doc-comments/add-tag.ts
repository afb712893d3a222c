import type { Annotation } from "../../../model/annotation";
import { KEYWORDS } from "../../../model/tags";
import { type Extent, type Replacement, lineEndOf } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { nodesStartingAt, syntaxOf } from "../../../project/editing";
import { isFieldDeclaration, isTypeDeclaration } from "../../../project/syntax";
import { docExtentsIn, parseDocComment } from "./parse";

/** Comments such as `// @ts-ignore` apply to the line below them, so nothing may come between. */
const LINE_DIRECTIVES =
  /(?:^[ \t]*\/\/\s*(?:@ts-|eslint-disable-next|prettier-ignore|biome-ignore).*(?:\r\n?|\n))+[ \t]*$(?![\s\S])/m;

function takesDoc(node: ts.Node): boolean {
  if (ts.isJSDocTypedefTag(node)) return true;
  // What a typedef declares stands in a comment, and comments don't nest.
  if (node.flags & ts.NodeFlags.JSDoc || ts.isJSDocPropertyTag(node)) return false;
  const isMember = ts.isTypeElement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);
  return isMember || isTypeDeclaration(node) || isFieldDeclaration(node);
}

/** With `orAround`, a declaration around the one at `offset` will do. */
function declarationAt(sourceFile: ts.SourceFile, offset: number, orAround: boolean): ts.Node | undefined {
  const name = nodesStartingAt(syntaxOf(sourceFile), offset)[0];
  const found = name && [name, ...name.getAncestors()].find((node) => takesDoc(node.compilerNode));
  const declaration = found?.compilerNode as ts.NamedDeclaration | undefined;
  return orAround || [declaration, declaration?.name].some((node) => node?.getStart() === offset)
    ? declaration
    : undefined;
}

/** The white space before `offset`, if there is nothing else on its line. */
function indentAt(text: string, offset: number): string | undefined {
  const before = text.slice(
    Math.max(text.lastIndexOf("\n", offset - 1), text.lastIndexOf("\r", offset - 1)) + 1,
    offset,
  );
  return offset === 0 ? "" : /^[ \t]*$/.test(before) ? before : undefined;
}

function intoComment(text: string, comment: Extent, tag: string): Extent & { text: string } {
  const eol = lineEndOf(text);
  const closing = /\s*\*+\/$/.exec(text.slice(comment.start + 3, comment.end));
  const end = comment.start + 3 + (closing?.index ?? 0);
  const body = text.slice(comment.start + 3, end);
  const indent = indentAt(text, comment.start);
  const margin = /[\r\n]([ \t]*\*?)[^\r\n]*$/.exec(body)?.[1] ?? `${indent ?? ""} *`;
  const line = `${eol}${margin}${margin.endsWith("*") ? " " : ""}${tag}`;
  if (/[\r\n]/.test(text.slice(comment.start, comment.end))) return { start: end, end, text: line };
  const endsLine = /^[ \t]*[\r\n]/.test(text.slice(comment.end, comment.end + 200));
  if (indent === undefined || !endsLine || body.trim() === "") return { start: end, end, text: ` ${tag}` };
  return { start: comment.start + 3, end: comment.end, text: `${eol}${margin} ${body.trim()}${line}${eol}${margin}/` };
}

function isTypedef(text: string, comment: Extent): boolean {
  return parseDocComment(text, comment).tags.some(({ name }) => name === "typedef");
}

function tagFor(annotation: Annotation): string | undefined {
  switch (annotation.kind) {
    case "name":
      return `@schemaName ${annotation.name}`;
    case "label":
      return `@fieldLabel ${/^[\w$.-]+$/.test(annotation.label) ? annotation.label : JSON.stringify(annotation.label)}`;
    case "keyword": {
      const { keyword, value } = annotation;
      return `@${keyword} ${KEYWORDS.get(keyword)?.value === "word" && typeof value === "string" ? value : JSON.stringify(value)}`;
    }
    case "hidden":
    case "tuple":
      return `@${annotation.kind}`;
    case "options":
    case "decorator":
      return undefined;
    case "ignore":
      return `@schemaIgnore ${annotation.code}`;
  }
}

/** Adds a tag to the doc comment of the type or the field at `offset`, which gets one if it has none. */
export function addTag(sourceFile: ts.SourceFile, offset: number, annotation: Annotation): Replacement | undefined {
  const declaration = declarationAt(sourceFile, offset, annotation.kind === "ignore");
  return declaration && addTagTo(declaration, annotation);
}

export function addTagTo(declaration: ts.Node, annotation: Annotation): Replacement | undefined {
  const { text, fileName: file } = declaration.getSourceFile();
  // Only a quoted value can hold these, and JSON reads `\/` as `/`.
  const tag = tagFor(annotation)?.replaceAll("*/", "*\\/");
  if (tag === undefined) return undefined;
  const comment = ts.isJSDocTypedefTag(declaration)
    ? { start: declaration.parent.pos, end: declaration.parent.end }
    : docExtentsIn(text, { start: declaration.pos, end: declaration.getStart() }).findLast(
        (extent) => !isTypedef(text, extent),
      );
  if (comment) {
    const { text: inserted, ...extent } = intoComment(text, comment, tag);
    const edited = text.slice(comment.start, extent.start) + inserted + text.slice(extent.end, comment.end);
    const { length } = parseDocComment(edited, { start: 0, end: edited.length }).tags;
    if (length > parseDocComment(text, comment).tags.length) return { span: { file, ...extent }, text: inserted };
    // An open code fence would take the tag for code. It gets a comment of its own, above the one that editors show.
    if (ts.isJSDocTypedefTag(declaration)) return undefined;
  }
  const start = comment?.start ?? declaration.getStart();
  const indent = indentAt(text, start);
  if (indent === undefined) return { span: { file, start, end: start }, text: `/** ${tag} */ ` };
  const at = start - (LINE_DIRECTIVES.exec(text.slice(declaration.pos, start))?.[0].trimStart().length ?? 0);
  return { span: { file, start: at, end: at }, text: `/** ${tag} */${lineEndOf(text)}${indent}` };
}
