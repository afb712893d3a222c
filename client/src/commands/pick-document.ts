import { Uri, window } from "vscode";
import { TARGET_TITLES, type DocumentSummary } from "../../../server/src/protocol";
import { componentCount, inert, Refusal } from "../messages";
import type { Server } from "../server";
import { documentsAround, type DocumentArgument } from "../subjects";

/** The document that a command was given, else the active file's, else the one that the user picks. */
export async function pickDocument(server: Server, argument?: DocumentArgument): Promise<DocumentSummary | undefined> {
  if (typeof argument === "object" && "document" in argument) return argument.document;

  const documents = await server.request("schemascope/documents", { partial: true });
  if (typeof argument === "string") {
    const named = documents.find(({ id, title }) => id === argument || title === argument);
    if (!named) throw new Refusal(`There is no document “${argument}”.`);
    return named;
  }
  if (documents.length === 0) throw new Refusal("There are no types here. Open a folder with TypeScript in it.");

  const near = documentsAround(documents, argument instanceof Uri ? argument : window.activeTextEditor?.document.uri);
  if (near.length === 1) return near[0];
  if (documents.length === 1) return documents[0];

  const items = documents.map((document) => ({
    label: inert(document.title),
    description: `${TARGET_TITLES[document.target]} · ${componentCount([document])}`,
    document,
  }));
  return (await window.showQuickPick(items, { placeHolder: "Which document?" }))?.document;
}
