import { LIB_FOLDER, isLibFile } from "../model/lib-files";
import { readLibFile, ts } from "./ts-morph";

export { LIB_FOLDER, isLibFile, ts };

export function libText(path: string): string | undefined {
  return readLibFile(path.slice(LIB_FOLDER.length + 1));
}

export function messageOf(diagnostic: ts.Diagnostic): string {
  return ts.flattenDiagnosticMessageText(diagnostic.messageText, " ");
}
