import { window } from "vscode";
import { applyServerEdit, type Server } from "../server";

/** Resolves to whether there was anything to fix. */
export async function fixAllClashes(server: Server): Promise<boolean> {
  const edited = await applyServerEdit(server, await server.request("schemascope/fixAllClashes", {}));
  if (edited) window.setStatusBarMessage("$(check) Renamed the components that clashed", 5000);
  else void window.showInformationMessage("There are no name clashes to fix.");
  return edited;
}
