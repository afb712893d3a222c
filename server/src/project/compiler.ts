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

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}
