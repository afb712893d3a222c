// Finds the doc comments of declarations, and reads each once.
import { remember } from "../../../model/collections";
import { isJsonObject } from "../../../model/json";
import { ts } from "../../../project/compiler";
import { isJavaScript } from "../../../project/syntax";
import { isPlatformNode, plainNameOf } from "../../compiler/declarations";
import type { Context } from "../../context";
import type { Annotations } from "../annotations";
import { type DocComment, docExtentsIn, parseDocComment } from "./parse";
import { readDoc } from "./read-tags";

function commentsOf(declaration: ts.Node): DocComment[] {
  const sourceFile = declaration.getSourceFile();
  if (ts.isJSDocPropertyLikeTag(declaration)) {
    const description = ts.getTextOfJSDocComment(declaration.comment)?.replace(/^-\s*/, "").trim() ?? "";
    return [{ start: declaration.pos, end: declaration.end, description, tags: [] }];
  }
  if (ts.isJSDocTypedefTag(declaration)) {
    const comment = parseDocComment(sourceFile.text, { start: declaration.parent.pos, end: declaration.parent.end });
    const afterName = ts.getTextOfJSDocComment(declaration.comment)?.replace(/^-\s*/, "").trim();
    return [{ ...comment, description: comment.description || (afterName ?? "") }];
  }
  return docExtentsIn(sourceFile.text, { start: declaration.pos, end: declaration.getStart(sourceFile) })
    .map((extent) => parseDocComment(sourceFile.text, extent))
    .filter(({ tags }) => !tags.some(({ name }) => name === "typedef"));
}

function read(cx: Context, declarations: readonly ts.Node[], on: "type" | "field"): Annotations | undefined {
  const comments = declarations
    .filter((declaration) => !isPlatformNode(declaration))
    .flatMap((declaration) =>
      commentsOf(declaration).map((comment) => ({ comment, spanOf: cx.spanIn.bind(cx, declaration.getSourceFile()) })),
    );
  if (comments.length === 0) return undefined;
  const annotations = readDoc(comments, on);
  if (on === "field" && annotations.notes.tags.some(({ value }) => isJsonObject(value)))
    annotations.notes.keys = [plainNameOf(declarations[0] as ts.NamedDeclaration), annotations.label].flatMap(
      (key) => key ?? [],
    );
  return annotations;
}

const COMMENT = /\s*\//y;

/** Most declarations have none, and this is far cheaper than finding that out by reading. */
function mayHaveComment(declaration: ts.Node): boolean {
  COMMENT.lastIndex = declaration.pos;
  return declaration.pos === 0 || isJavaScript(declaration) || COMMENT.test(declaration.getSourceFile().text);
}

/** What the comments of several declarations say together. */
interface MergedDoc {
  declarations: readonly ts.Node[];
  annotations: Annotations | undefined;
}

/** A comment's meaning rests on its own text alone, so it holds as long as its node lives, in any program. */
const docs = new WeakMap<ts.Node, Annotations | undefined>();
/** By the first of the declarations. The others may be in other files, so these last for one program. */
const mergedDocs = new WeakMap<Context, Map<ts.Node, MergedDoc[]>>();

export function readComments(
  cx: Context,
  declarations: readonly ts.Node[],
  on: "type" | "field",
): Annotations | undefined {
  const commented = declarations.filter(mayHaveComment);
  const [first] = commented;
  if (!first) return undefined;
  if (commented.length === 1) return remember(docs, first, () => read(cx, commented, on));
  const known = remember(
    remember(mergedDocs, cx, () => new Map<ts.Node, MergedDoc[]>()),
    first,
    () => [],
  );
  const isSame = ({ declarations: others }: MergedDoc): boolean =>
    others.length === commented.length && others.every((other, index) => other === commented[index]);
  let merged = known.find(isSame);
  if (!merged) known.push((merged = { declarations: commented, annotations: read(cx, commented, on) }));
  return merged.annotations;
}
