import { readLibFile, ts } from "./ts-morph";

export { ts };

/** Where the compiler's own `lib.*.d.ts` files seem to be. They are part of the bundle. */
export const LIB_FOLDER = "/schemascope/node_modules/typescript/lib";

export function isLibFile(path: string): boolean {
  return path.startsWith(LIB_FOLDER);
}

export function libText(path: string): string | undefined {
  return readLibFile(path.slice(LIB_FOLDER.length + 1));
}

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}
