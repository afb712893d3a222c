import { workspace } from "vscode";
import { DEFAULT_SETTINGS, type Settings } from "../../server/src/protocol";

export function readSettings(): Settings {
  const section = workspace.getConfiguration("schemascope");
  return {
    hover: { ...section.get("hover", DEFAULT_SETTINGS.hover) },
    inlayHints: { ...section.get("inlayHints", DEFAULT_SETTINGS.inlayHints) },
    codeLens: { ...section.get("codeLens", DEFAULT_SETTINGS.codeLens) },
  };
}
