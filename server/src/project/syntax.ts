// Questions about syntax trees that need no checker.
import { ts } from "./compiler";
import { attachedDocs } from "./internals";

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function hasModifier(node: ts.Node, modifiers: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & modifiers) !== 0;
}

/** Visits `root` and all below it without recursion. Where `visit` returns `false`, it goes no deeper. */
export function descend(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending = [root];
  const push = (node: ts.Node): void => void pending.push(node);
  for (let node; (node = pending.pop());) {
    if (visit(node) === false) continue;
    const first = pending.length;
    attachedDocs(node).forEach(push);
    ts.forEachChild(node, push);
    for (let low = first, high = pending.length - 1; low < high; low++, high--) {
      [pending[low], pending[high]] = [pending[high]!, pending[low]!];
    }
  }
}

/** The innermost node at `offset`, or that ends there. */
export function nodeAt(sourceFile: ts.SourceFile, offset: number): ts.Node {
  let found: ts.Node = sourceFile;
  descend(sourceFile, (node) => {
    if (offset < node.pos || offset > node.end) return false;
    const start = node.getStart(sourceFile);
    // A name wins over what starts at its end, and over a typedef's properties, whose range takes it in.
    const losesToName = ts.isIdentifier(found) && !ts.isIdentifier(node);
    if (start <= offset && start < node.end && !losesToName) found = node;
    return true;
  });
  return found;
}

export type TypeDeclaration =
  ts.InterfaceDeclaration | ts.ClassDeclaration | ts.TypeAliasDeclaration | ts.EnumDeclaration | ts.JSDocTypedefTag;

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return (
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isJSDocTypedefTag(node)
  );
}

/** A property of an interface, a class or a type literal, in any of the ways that one can be declared. */
export function isFieldDeclaration(node: ts.Node): boolean {
  return (
    ts.isPropertySignature(node) ||
    ts.isPropertyDeclaration(node) ||
    ts.isJSDocPropertyTag(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}
