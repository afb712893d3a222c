import { env, window } from "vscode";
import { Refusal } from "../messages";
import type { Server } from "../server";
import { typeNameProblem } from "./type-name";

const DEFAULT_NAME = "Payload";

/** Replaces the selection by a type drafted from `text`, or else from the clipboard. Resolves to what it wrote. */
export async function pasteJsonAsType(
  server: Server,
  options?: { name?: string; text?: string },
): Promise<string | undefined> {
  const editor = window.activeTextEditor;
  if (!editor?.document.languageId.startsWith("typescript")) {
    throw new Refusal("Open a TypeScript file to paste the type into.");
  }
  const text = options?.text ?? (await env.clipboard.readText());
  if (text.trim() === "") throw new Refusal("The clipboard is empty. Copy some JSON first.");

  const sketch = async (name: string): Promise<string> =>
    (await server.request("schemascope/sketch", { text, name })).text;

  // Text that isn't JSON is refused before the user has thought of a name.
  await sketch(DEFAULT_NAME);
  const name =
    options?.name ??
    (await window.showInputBox({
      title: "Paste JSON as Type",
      prompt: "The name of the new type.",
      value: DEFAULT_NAME,
      validateInput: typeNameProblem,
    }));
  if (name === undefined) return undefined;
  const problem = typeNameProblem(name);
  if (problem) throw new Refusal(problem);

  const declaration = await sketch(name);
  const { start } = editor.selection;
  const followsCode = editor.document.lineAt(start.line).text.slice(0, start.character).trim() !== "";
  const pasted = await editor.edit((edit) => {
    edit.delete(editor.selection);
    edit.insert(start, followsCode ? `\n\n${declaration}` : declaration);
  });
  if (!pasted) throw new Refusal("The type could not be pasted. The file may be read-only.");
  editor.revealRange(editor.selection);
  return declaration;
}
