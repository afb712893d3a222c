// Rewrites a `Set<T>`, a `Map<K, V>` or a `Record<K, V>` as a type that JSON can hold.
import type { Node, SourceFile, TypeReferenceNode } from "ts-morph";
import type { PlainForm } from "../../model/annotation";
import { type Replacement, differenceOf } from "../../model/text";
import { ts } from "../../project/compiler";
import { editsBy, nodesStartingAt, syntaxOf } from "../../project/editing";

function referenceAt(sourceFile: SourceFile, offset: number): TypeReferenceNode | undefined {
  return nodesStartingAt(sourceFile, offset)
    .map((node) => node.asKind(ts.SyntaxKind.TypeReference))
    .find((node) => node !== undefined);
}

/** All that stands between the angle brackets is kept, comments and line ends too. */
function textAs(form: PlainForm, reference: TypeReferenceNode): string | undefined {
  const { text } = reference.getSourceFile().compilerNode;
  const [first, second] = reference.getTypeArguments();
  if (!first || (form === "array") !== !second) return undefined;
  const [start, end] = [first.getPos(), reference.getEnd() - 1];
  const inner = text.slice(start, end);
  const isReadonly = reference.getTypeName().getText().startsWith("Readonly");
  const list = (item: string): string => (isReadonly ? `ReadonlyArray<${item}>` : `${item}[]`);
  const record = (type: string): string => (isReadonly ? `Readonly<${type}>` : type);
  switch (form) {
    case "array":
      return isReadonly || /^[\w$.]+$/.test(inner) ? list(inner) : `Array<${inner}>`;
    case "record":
      return record(`Record<${inner}>`);
    case "partial-record":
      return record(`Partial<Record<${inner}>>`);
    case "pairs":
      return list(`[${inner}]`);
    case "entries": {
      const comma = second!.getPos() - 1;
      const gap = (from: number, to: number): string => text.slice(from, to) || " ";
      const key = `${gap(start, first.getStart())}key: ${text.slice(first.getStart(), comma)}`;
      const value = `${gap(comma + 1, second!.getStart())}value: ${second!.getText()}`;
      return list(`{${key};${value}${gap(second!.getEnd(), end)}}`);
    }
  }
}

/** The `new Set()` in `tags: Set<string> = new Set()`. */
function emptyInitializerOf(reference: TypeReferenceNode | undefined): Node | undefined {
  const owner =
    reference?.getParentIfKind(ts.SyntaxKind.PropertyDeclaration) ??
    reference?.getParentIfKind(ts.SyntaxKind.Parameter);
  const made = owner?.getInitializerIfKind(ts.SyntaxKind.NewExpression);
  return made?.getArguments().length === 0 && ["Set", "Map"].includes(made.getExpression().getText())
    ? made
    : undefined;
}

export function rewriteCollection(
  sourceFile: ts.SourceFile,
  offset: number,
  form: PlainForm,
): Replacement[] | undefined {
  const reference = referenceAt(syntaxOf(sourceFile), offset);
  const rewritten = reference && textAs(form, reference);
  if (rewritten === undefined) return undefined;
  const { start, end, text } = differenceOf(reference!.getText(), rewritten);
  const empty = form === "record" || form === "partial-record" ? "{}" : "[]";
  return [
    { span: { file: sourceFile.fileName, start: offset + start, end: offset + end }, text },
    ...(emptyInitializerOf(reference)
      ? editsBy(sourceFile, (copy) => emptyInitializerOf(referenceAt(copy, offset))!.replaceWithText(empty))
      : []),
  ];
}
