import { workspace, type Disposable, type TextDocument } from "vscode";
import { CONFIG_NAME, isData, isSource } from "./languages";
import type { Server } from "./server";

/** Starts the server once a file opens that it has something to say about. */
export function startWhenRelevant(server: Server): Disposable {
  const consider = async (document: TextDocument): Promise<void> => {
    if (server.state === "idle" && (await isRelevant(document))) server.wake();
  };
  for (const document of workspace.textDocuments) void consider(document);
  return workspace.onDidOpenTextDocument(consider);
}

async function isRelevant(document: TextDocument): Promise<boolean> {
  if (isSource(document)) return true;
  if (!isData(document)) return false;
  // Any JSON or YAML file may be a config's `base`.
  return document.uri.path.endsWith(`/${CONFIG_NAME}`) || workspaceHasConfig();
}

export async function workspaceHasConfig(): Promise<boolean> {
  const found = await workspace.findFiles(`**/${CONFIG_NAME}`, "**/node_modules/**", 1);
  return found.length > 0;
}
