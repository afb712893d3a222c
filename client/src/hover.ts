import { type Disposable, languages } from "vscode";
import { isData, isSource } from "./languages";
import type { Server } from "./server";

/**
 * VS Code puts first the hover whose selector fits the file best, and a built-in one last among equals. `*` fits worse
 * than any language does, which leaves TypeScript's own hover on top.
 */
export function registerHover(server: Server): Disposable {
  return languages.registerHoverProvider("*", {
    provideHover: (document, position, token) =>
      isSource(document) || isData(document) ? server.hover(document, position, token) : undefined,
  });
}
