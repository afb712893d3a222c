/** What a user does in the editor, and what they see. Files are named relative to the workspace, a copy of examples/. */
import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../eventually.mjs";

export const AUTH_USER = "src/auth/user.ts";
export const BILLING_USER = "src/billing/user.ts";
export const INVOICE = "src/billing/invoice.ts";
export const SHIPMENT = "src/shipping/shipment.ts";
export const PERMISSIONS = "src/auth/permissions.ts";

export const extension = vscode.extensions.getExtension("schemascope.schemascope")!;
export const commandsRun = new Set<string>();

export function uriOf(file: string): vscode.Uri {
  return vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, file);
}

export function builtIn(command: string, ...args: unknown[]): Promise<any> {
  return Promise.resolve(vscode.commands.executeCommand(command, ...args));
}

export function run(command: string, ...args: unknown[]): Promise<any> {
  commandsRun.add(`schemascope.${command}`);
  return builtIn(`schemascope.${command}`, ...args);
}

/** Accepts whatever the command offers in its input boxes and lists. */
export async function runAndAccept(command: string, ...args: unknown[]): Promise<any> {
  const accepting = setInterval(() => void builtIn("workbench.action.acceptSelectedQuickOpenItem"), 300);
  try {
    return await run(command, ...args);
  } finally {
    clearInterval(accepting);
  }
}

/** The position of the `|` in `marked`, which is a piece of the file's text. */
export async function locate(file: string, marked: string): Promise<[vscode.Uri, vscode.Position]> {
  const document = await vscode.workspace.openTextDocument(uriOf(file));
  const start = document.getText().indexOf(marked.replace("|", ""));
  assert.notEqual(start, -1, `${file} has no “${marked}”`);
  return [document.uri, document.positionAt(start + marked.indexOf("|"))];
}

export async function open(file: string, marked = "|"): Promise<vscode.TextEditor> {
  const [uri, position] = await locate(file, marked);
  const selection = new vscode.Range(position, position);
  return vscode.window.showTextDocument(uri, { selection, viewColumn: vscode.ViewColumn.One });
}

export async function textOf(file: string): Promise<string> {
  return (await vscode.workspace.openTextDocument(uriOf(file))).getText();
}

/** Edits without saving. */
export async function replace(file: string, before: string, after: string): Promise<void> {
  const [uri, start] = await locate(file, `|${before}`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, new vscode.Range(start, start.translate(0, before.length)), after);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

/** Our part of the hover, beside TypeScript's own. */
export async function hoverAt(file: string, marked: string): Promise<vscode.MarkdownString | undefined> {
  const hovers = await builtIn("vscode.executeHoverProvider", ...(await locate(file, marked)));
  return hovers.flatMap((hover) => hover.contents).find((part) => part.value.includes("command:schemascope."));
}

export function codeOf(diagnostic: vscode.Diagnostic): string {
  return String(typeof diagnostic.code === "object" ? diagnostic.code.value : diagnostic.code);
}

export function diagnosticsOf(file: string, code: string): vscode.Diagnostic[] {
  return vscode.languages.getDiagnostics(uriOf(file)).filter((diagnostic) => codeOf(diagnostic) === code);
}

export function filesWith(code: string): string[] {
  return vscode.languages
    .getDiagnostics()
    .filter(([, diagnostics]) => diagnostics.some((diagnostic) => codeOf(diagnostic) === code))
    .map(([uri]) => vscode.workspace.asRelativePath(uri))
    .sort();
}

/** Waits until the server reports the mistakes that the example has on disk. */
export function exampleIsChecked(): Promise<void> {
  return eventually(async () => {
    assert.ok(extension.exports.server.settled);
    // This is answered only once the server has caught up.
    await extension.exports.server.request("schemascope/documents", {});
    assert.deepEqual(filesWith("name-clash"), ["src/api.ts", AUTH_USER, INVOICE, BILLING_USER]);
    assert.deepEqual(filesWith("label-empty"), [SHIPMENT]);
  });
}

export async function withSetting(key: string, value: unknown, body: () => Promise<unknown>): Promise<void> {
  const settings = vscode.workspace.getConfiguration("schemascope");
  await settings.update(key, value, vscode.ConfigurationTarget.Global);
  try {
    await body();
  } finally {
    await settings.update(key, undefined, vscode.ConfigurationTarget.Global);
  }
}

export async function remove(...files: string[]): Promise<void> {
  for (const file of files) await vscode.workspace.fs.delete(uriOf(file), { recursive: true });
}

/** Drops every unsaved edit and closes every editor. */
export async function reset(): Promise<void> {
  await builtIn("workbench.action.closeQuickOpen");
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await builtIn("workbench.action.revertAndCloseActiveEditor");
  }
  await builtIn("workbench.action.closeAllEditors");
  await builtIn("notifications.clearAll");
  await exampleIsChecked();
}
