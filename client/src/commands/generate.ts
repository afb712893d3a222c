import { commands, ProgressLocation, Uri, window, workspace } from "vscode";
import type { Problem } from "../../../server/src/protocol";
import { count, inert } from "../messages";
import type { Server } from "../server";
import { openPlace, type DocumentArgument } from "../subjects";
import { pickDocument } from "./pick-document";

/** Writes the config's `out` and opens it; with no `out`, opens the text unsaved. Resolves to what it opened. */
export async function generate(server: Server, argument?: DocumentArgument): Promise<Uri | undefined> {
  const document = await pickDocument(server, argument);
  if (!document) return undefined;

  const { text, format, writtenUri, errors } = await window.withProgress(
    { location: ProgressLocation.Window, title: "Generating the document" },
    // `out` may name any file, so an untrusted workspace doesn't get to choose one.
    () => server.request("schemascope/generate", { document: document.id, write: workspace.isTrusted }),
  );
  if (text === undefined) {
    void reportErrors(errors);
    return undefined;
  }
  if (writtenUri) {
    const uri = Uri.parse(writtenUri);
    window.setStatusBarMessage(`$(check) Wrote ${inert(workspace.asRelativePath(uri))}`, 5000);
    await commands.executeCommand("vscode.open", uri);
    return uri;
  }
  const untitled = await workspace.openTextDocument({ language: format, content: text });
  await window.showTextDocument(untitled);
  return untitled.uri;
}

async function reportErrors(errors: readonly Problem[]): Promise<void> {
  const [first] = errors;
  const message = `Nothing was generated: the document has ${count(errors.length, "error")}. ${first?.message ?? ""}`;
  const choice = await window.showErrorMessage(inert(message), "Go to Error", "Show Problems");
  if (choice === "Show Problems") await commands.executeCommand("workbench.actions.view.problems");
  else if (choice && first) await openPlace(first.place);
}
