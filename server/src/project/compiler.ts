import { getLibFiles, ts } from "@ts-morph/common";

export { ts };

/** Where the compiler's own `lib.*.d.ts` files seem to be. They are part of the bundle. */
export const LIB_FOLDER = "/schemascope/node_modules/typescript/lib";

let libTexts: Map<string, string> | undefined;

export function isLibFile(path: string): boolean {
  return path.startsWith(LIB_FOLDER);
}

export function libText(path: string): string | undefined {
  libTexts ??= new Map(getLibFiles().map(({ fileName, text }) => [`${LIB_FOLDER}/${fileName}`, text]));
  return libTexts.get(path);
}

export function syntaxErrorsOf(source: ts.SourceFile): readonly ts.DiagnosticWithLocation[] {
  return (source as ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] }).parseDiagnostics;
}

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}

export function isJavaScript(node: ts.Node): boolean {
  return (node.flags & ts.NodeFlags.JavaScriptFile) !== 0;
}

export function hasModifier(node: ts.Node, modifiers: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node as ts.Declaration) & modifiers) !== 0;
}

/** The doc comments that the parser attached to `node`, which it does in JavaScript files alone. */
export function attachedDocs(node: ts.Node): readonly ts.JSDoc[] {
  return (node as ts.Node & { jsDoc?: ts.JSDoc[] }).jsDoc ?? [];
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
export function nodeAt(source: ts.SourceFile, offset: number): ts.Node {
  let found: ts.Node = source;
  descend(source, (node) => {
    if (offset < node.pos || offset > node.end) return false;
    const start = node.getStart(source);
    // A name wins over what starts at its end, and over a typedef's properties, whose range takes it in.
    const losesToName = ts.isIdentifier(found) && !ts.isIdentifier(node);
    if (start <= offset && start < node.end && !losesToName) found = node;
    return true;
  });
  return found;
}
