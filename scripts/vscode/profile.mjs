import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

/** No telemetry, no downloads, and nothing on the screen but the editor. */
const QUIET_SETTINGS = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "git.openRepositoryInParentFolders": "never",
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "update.mode": "none",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
};

/**
 * Makes a profile in `folder`, apart from the user's own, and returns the arguments that select it in VS Code and in
 * code-server alike. A profile that is already there keeps its settings.
 */
export function createProfile(folder, settings = {}) {
  const data = path.join(folder, "data");
  const file = path.join(data, "User", "settings.json");
  if (!existsSync(file)) {
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(file, JSON.stringify({ ...QUIET_SETTINGS, ...settings }, undefined, 2));
  }
  return ["--user-data-dir", data, "--extensions-dir", path.join(folder, "extensions")];
}
