import { Disposable, window, workspace, type TextDocument } from "vscode";
import { CONFIG_NAME, isData, isSource } from "./languages";
import type { Server } from "./server";

/** Starts the server once a file opens that it has something to say about. */
export function startWhenRelevant(server: Server): Disposable {
  const consider = async (document: TextDocument): Promise<void> => {
    if (server.state === "idle" && (await isRelevant(document))) server.wake();
  };
  // Other extensions open files such as package.json unseen, so a data file counts only once it is shown.
  const look = (): void => {
    const shown = window.visibleTextEditors.map(({ document }) => document);
    for (const document of [...shown, ...workspace.textDocuments.filter(isSource)]) void consider(document);
  };
  look();
  return Disposable.from(workspace.onDidOpenTextDocument(look), window.onDidChangeVisibleTextEditors(look));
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
