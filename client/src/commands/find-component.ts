import { window } from "vscode";
import { inert, Refusal } from "../messages";
import type { Server } from "../server";
import { openPlace, type DocumentArgument } from "../subjects";
import { pickDocument } from "./pick-document";

/** Goes from a published name to its type, which a search of the source can't do. */
export async function findComponent(server: Server, argument?: DocumentArgument): Promise<void> {
  const document = await pickDocument(server, argument);
  if (!document) return;
  const components = await server.request("schemascope/components", { document: document.id });
  const items = components.flatMap(({ name, type, place }) =>
    place ? [{ label: inert(name), description: inert(type), place }] : [],
  );
  if (items.length === 0) throw new Refusal("The document has no components yet.");
  const picked = await window.showQuickPick(items, { placeHolder: "Go to a component", matchOnDescription: true });
  if (picked) await openPlace(picked.place);
}
