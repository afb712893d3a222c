import type { TextDocument } from "vscode";

export const CONFIG_NAME = "schemascope.json";

export const SOURCE_LANGUAGES: readonly string[] = ["typescript", "typescriptreact", "javascript", "javascriptreact"];

/** The languages of a config and of a `base` file. */
export const DATA_LANGUAGES: readonly string[] = ["json", "jsonc", "yaml"];

export function isSource(document: TextDocument): boolean {
  return document.uri.scheme === "file" && SOURCE_LANGUAGES.includes(document.languageId);
}

export function isData(document: TextDocument): boolean {
  return document.uri.scheme === "file" && DATA_LANGUAGES.includes(document.languageId);
}
