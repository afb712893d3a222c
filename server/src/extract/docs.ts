import { remember } from "../model/collections";
import { isJsonObject } from "../model/json";
import type { Notes } from "../model/node";
import { isJavaScript, ts } from "../project/compiler";
import type { Context } from "./context";
import { declarationsOf, isPlatformNode, plainNameOf } from "./declarations";
import { type DocComment, docExtentsIn, parseDocComment } from "./doc-comment";
import { type Doc, readDoc } from "./tags";

export const NO_DOC: Doc = { notes: { keywords: {}, tags: [] }, shape: {} };

function commentsOf(declaration: ts.Node): DocComment[] {
  const source = declaration.getSourceFile();
  if (ts.isJSDocPropertyLikeTag(declaration)) {
    const description = ts.getTextOfJSDocComment(declaration.comment)?.replace(/^-\s*/, "").trim() ?? "";
    return [{ start: declaration.pos, end: declaration.end, description, tags: [] }];
  }
  if (ts.isJSDocTypedefTag(declaration)) {
    const comment = parseDocComment(source.text, { start: declaration.parent.pos, end: declaration.parent.end });
    const afterName = ts.getTextOfJSDocComment(declaration.comment)?.replace(/^-\s*/, "").trim();
    return [{ ...comment, description: comment.description || (afterName ?? "") }];
  }
  return docExtentsIn(source.text, { start: declaration.pos, end: declaration.getStart(source) })
    .map((extent) => parseDocComment(source.text, extent))
    .filter(({ tags }) => !tags.some(({ name }) => name === "typedef"));
}

function read(cx: Context, declarations: readonly ts.Node[], on: "type" | "field"): Doc {
  const comments = declarations
    .filter((declaration) => !isPlatformNode(declaration))
    .flatMap((declaration) =>
      commentsOf(declaration).map((comment) => ({ comment, spanOf: cx.spanIn.bind(cx, declaration.getSourceFile()) })),
    );
  if (comments.length === 0) return NO_DOC;
  const doc = readDoc(comments, on);
  if (on === "field" && doc.notes.tags.some(({ value }) => isJsonObject(value)))
    doc.notes.keys = [plainNameOf(declarations[0] as ts.NamedDeclaration), doc.label].flatMap((key) => key ?? []);
  return doc;
}

const COMMENT = /\s*\//y;

/** Most declarations have none, and this is far cheaper than finding that out by reading. */
function mayHaveComment(declaration: ts.Node): boolean {
  COMMENT.lastIndex = declaration.pos;
  return declaration.pos === 0 || isJavaScript(declaration) || COMMENT.test(declaration.getSourceFile().text);
}

/** What the comments of several declarations say together. */
export interface MergedDoc {
  declarations: readonly ts.Node[];
  doc: Doc;
}

const docs = new WeakMap<ts.Node, Doc>();

export function docOf(cx: Context, declarations: readonly ts.Node[], on: "type" | "field"): Doc {
  const commented = declarations.filter(mayHaveComment);
  const [first] = commented;
  if (!first) return NO_DOC;
  if (commented.length === 1) return remember(docs, first, () => read(cx, commented, on));
  const known = remember(cx.mergedDocs, first, () => []);
  const isSame = ({ declarations: others }: MergedDoc): boolean =>
    others.length === commented.length && others.every((other, index) => other === commented[index]);
  let merged = known.find(isSame);
  if (!merged) known.push((merged = { declarations: commented, doc: read(cx, commented, on) }));
  return merged.doc;
}

export function typeDocOf(cx: Context, symbol: ts.Symbol): Doc {
  const declarations = declarationsOf(symbol);
  for (const declaration of declarations) cx.readText(declaration);
  return docOf(cx, declarations, "type");
}

export function saysNothing({ keywords, nullable, asType, ignored, problems }: Notes): boolean {
  return !nullable && !asType && !ignored && !problems && Object.keys(keywords).length === 0;
}

function withKeywords(notes: Notes, keep: (keyword: string) => boolean): Notes {
  const keywords = Object.fromEntries(Object.entries(notes.keywords).filter(([keyword]) => keep(keyword)));
  return { ...notes, keywords, tags: notes.tags.filter(({ keyword }) => keep(keyword)) };
}

const ABOUT_THE_NAME = /^(description|title|deprecated|readOnly|writeOnly|\$comment|x-.*)$/;

/** Takes each doc apart only once, so that all the fields that are computed from it share the part. */
function partOfDoc(take: (doc: Doc) => Doc): (doc: Doc) => Doc {
  const parts = new WeakMap<Doc, Doc>();
  return (doc) => (doc === NO_DOC ? doc : remember(parts, doc, () => take(doc)));
}

/** What stays true of a field when a mapped type gives it another type. */
export const aboutTheName = partOfDoc((doc) => {
  const { keywords, tags, ignored } = withKeywords(doc.notes, (keyword) => ABOUT_THE_NAME.test(keyword));
  return { notes: { keywords, tags, ignored }, shape: {}, hidden: doc.hidden, label: doc.label };
});

/** What goes wherever the field's type goes, as through `User["id"]`. */
export const aboutTheValue = partOfDoc((doc) => {
  const notes = { ...withKeywords(doc.notes, (keyword) => !ABOUT_THE_NAME.test(keyword)), ignored: undefined };
  const isEmpty = saysNothing(notes) && !doc.inline && Object.keys(doc.shape).length === 0;
  return isEmpty ? NO_DOC : { notes, shape: doc.shape, inline: doc.inline };
});

/** For a part of the type that the doc describes, which its samples may not fit. */
export const withoutSamples = partOfDoc((doc) =>
  aboutTheValue({ ...doc, notes: withKeywords(doc.notes, (keyword) => !/^(default|examples?)$/.test(keyword)) }),
);
