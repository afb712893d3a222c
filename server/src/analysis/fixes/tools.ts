import type { FixTools } from "../../diagnostics/finding";
import { type Node, walk } from "../../model/node";
import { type Span, isSameSpan } from "../../model/text";
import { MemoryShortage } from "../../project/memory";
import { type Deadline, OutOfTime } from "../../project/trial/deadline";
import type { Document } from "../document";

/** `undefined` if time or memory runs out, or the work fails. It is all on forks, so nothing is left half done. */
export function attempt<Result>({ options }: Document, work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof OutOfTime || error instanceof MemoryShortage)) options.describeInternalError(error);
    return undefined;
  }
}

function declaredTypeAt({ extractor, workspace }: Document, span: Span): Node | undefined {
  const hit = extractor.atPosition(span.file, workspace.extentOf(span).start);
  let found: Node | undefined;
  for (const { node } of hit?.kind === "field" ? hit.alone().components : []) {
    walk(node, ({ field }) => {
      if (field?.declared && isSameSpan(field.span, span)) found ??= field.node;
    });
  }
  return found;
}

export function toolsOf(document: Document, deadline: Deadline): FixTools {
  const { workspace, extractor } = document;
  return {
    text: (span) => {
      const { start, end } = workspace.extentOf(span);
      return workspace.files.read(span.file)?.slice(start, end) ?? "";
    },
    annotate: (span, annotation) => extractor.annotate(span, annotation),
    rewriteCollection: (span, form) => extractor.rewriteCollection(span, form),
    declaredTypeAt: (span) => declaredTypeAt(document, span),
    nearestTypeName: (span) => extractor.nearestTypeName(span),
    renameType: (identity, name) => attempt(document, () => extractor.renameType(identity, name, deadline)),
  };
}
