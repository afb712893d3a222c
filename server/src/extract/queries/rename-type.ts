import type { Identity } from "../../model/identity";
import type { Replacement } from "../../model/text";
import { ts } from "../../project/compiler";
import { isLibraryFile } from "../../project/paths";
import { descend } from "../../project/syntax";
import type { Context } from "../context";
import { identityOfSymbol } from "../types/identities";
import { targetOf } from "../types/resolve";

function meaningOf({ checker }: Context, name: ts.Identifier): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) return checker.getShorthandAssignmentValueSymbol(parent);
  const isShorthand =
    ts.isBindingElement(parent) &&
    !parent.propertyName &&
    parent.name === name &&
    ts.isObjectBindingPattern(parent.parent);
  return isShorthand
    ? checker.getTypeAtLocation(parent.parent).getProperty(name.text)
    : checker.getSymbolAtLocation(name);
}

/** The edits that rename a type in the `files` of one project, or nothing if a file that uses it has the new name already. */
export function renameIn(
  cx: Context,
  files: readonly string[],
  identity: Identity,
  newName: string,
): Replacement[] | undefined {
  const oldName = identity.path.at(-1)!;
  const replacements: Replacement[] = [];
  for (const file of files) {
    const mayMention = !isLibraryFile(file) && cx.settings.files.peek(file)?.includes(oldName);
    const sourceFile = mayMention ? cx.program.getSourceFile(file) : undefined;
    if (!sourceFile) continue;
    const before = replacements.length;
    let taken = false;
    descend(sourceFile, (node) => {
      if (!ts.isIdentifier(node)) return;
      taken ||= node.text === newName;
      const symbol = node.text === oldName ? targetOf(cx, meaningOf(cx, node)) : undefined;
      if (!symbol || identityOfSymbol(cx, cx.checker.getExportSymbolOfSymbol(symbol))?.id !== identity.id) return;
      const { parent } = node;
      const isBinding = ts.isBindingElement(parent) && !parent.propertyName && parent.name === node;
      const text = ts.isShorthandPropertyAssignment(parent)
        ? `${oldName}: ${newName}`
        : isBinding
          ? `${newName}: ${oldName}`
          : newName;
      replacements.push({ span: { file: sourceFile.fileName, start: node.getStart(sourceFile), end: node.end }, text });
    });
    if (taken && replacements.length > before) return undefined;
  }
  return replacements;
}
