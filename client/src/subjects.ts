import {
  Range,
  type TextDocumentShowOptions,
  type TextEditor,
  Uri,
  ViewColumn,
  type WebviewPanel,
  commands,
  window,
} from "vscode";
import type { DocumentSummary, Place, Subject } from "../../server/src/protocol";
import { isData, isSource } from "./languages";
import { Refusal } from "./messages";

/** A link passes a subject, the Components view a row, an editor's menu its file, and the palette nothing. */
export type SubjectArgument = Subject | { subject: Subject } | Uri;

/** A document's id, or its row in the Components view. */
export type DocumentArgument = string | { document: DocumentSummary } | Uri;

export function subjectAtCursor(editor: TextEditor | undefined): Subject | undefined {
  if (!editor || !(isSource(editor.document) || isData(editor.document))) return undefined;
  const { line, character } = editor.selection.start;
  return { uri: editor.document.uri.toString(), position: { line, character } };
}

/** The subject that a command was given outright, if any. */
export function givenSubject(argument: SubjectArgument | undefined): Subject | undefined {
  if (!argument || argument instanceof Uri) return undefined;
  if ("subject" in argument) return argument.subject;
  return "position" in argument || "component" in argument ? argument : undefined;
}

export function requireSubject(argument: SubjectArgument | undefined): Subject {
  const subject = givenSubject(argument) ?? subjectAtCursor(window.activeTextEditor);
  if (!subject) throw new Refusal("Open a TypeScript file and put the cursor on a type first.");
  return subject;
}

/** The arguments with which `vscode.open` puts the cursor at a place. */
export function openArguments(place: Place, options?: TextDocumentShowOptions): [Uri, TextDocumentShowOptions] {
  const { line, character } = place.range.start;
  return [Uri.parse(place.uri), { ...options, selection: new Range(line, character, line, character) }];
}

export async function openPlace(place: Place, options?: TextDocumentShowOptions): Promise<void> {
  await commands.executeCommand("vscode.open", ...openArguments(place, options));
}

/** Opens beside a panel, never over it. */
export async function openBeside(
  panel: WebviewPanel | undefined,
  place: Place | undefined,
  preferred?: ViewColumn,
): Promise<void> {
  if (!place) return;
  const columns = [preferred, ...window.tabGroups.all.map((group) => group.viewColumn)];
  const viewColumn = columns.find((column) => column !== undefined && column !== panel?.viewColumn);
  await openPlace(place, { viewColumn: viewColumn ?? ViewColumn.Beside });
}

/** The document of a whole workspace folder goes by that folder's name. */
export function documentTitle({ title, folderUri }: DocumentSummary): string {
  return title === "." || title === "" ? Uri.parse(folderUri).path.split("/").at(-1)! : title;
}

/** The documents whose folder is the nearest one above a file. */
export function documentsAround(documents: readonly DocumentSummary[], file: Uri | undefined): DocumentSummary[] {
  if (!file) return [];
  const prefix = (document: DocumentSummary): string => Uri.parse(document.folderUri).toString().replace(/\/?$/, "/");
  const above = documents.filter((document) => file.toString().startsWith(prefix(document)));
  const deepest = Math.max(...above.map((document) => prefix(document).length));
  return above.filter((document) => prefix(document).length === deepest);
}
