import { CreateFile, TextDocumentEdit, type TextEdit, type WorkspaceEdit } from "vscode-languageserver/node";
import type { Subject } from "../analysis/api";
import type { Diagnostic } from "../model/diagnostic";
import { isLibFile } from "../model/lib-files";
import type { FileEdit, Location, Position, Range } from "../model/text";
import type * as protocol from "../protocol";
import type { Client } from "./client";
import type { Workspace } from "./workspace";

export interface Cursor {
  file: string;
  position: Position;
}

/** Translates URIs, positions and edits from the client's terms and to them. */
export class Converter {
  constructor(
    private readonly workspace: Workspace,
    private readonly client: Client,
  ) {}

  fromPosition(uri: string, position: Position): Cursor | undefined {
    const file = this.workspace.fileOf(uri);
    return file === undefined ? undefined : { file, position: this.shift(file, position, -1) };
  }

  fromRange(uri: string, { start, end }: Range): Location | undefined {
    const file = this.workspace.fileOf(uri);
    if (file === undefined) return undefined;
    return { file, range: { start: this.shift(file, start, -1), end: this.shift(file, end, -1) } };
  }

  toRange(file: string, { start, end }: Range): Range {
    return { start: this.shift(file, start, 1), end: this.shift(file, end, 1) };
  }

  toPlace({ file, range }: Location): protocol.Place {
    return { uri: this.workspace.uriOf(file), range: this.toRange(file, range) };
  }

  /** A place to go to, if there is one that the editor can open. */
  toLink(location: Location | undefined): protocol.Place | undefined {
    return location && !isLibFile(location.file) ? this.toPlace(location) : undefined;
  }

  toSubject(subject: Subject): protocol.Subject {
    if (!("file" in subject)) return subject;
    return { uri: this.workspace.uriOf(subject.file), position: this.shift(subject.file, subject.position, 1) };
  }

  toProblem(diagnostic: Omit<Diagnostic, "related">): protocol.Problem {
    const { code, severity, message } = diagnostic;
    return { code, severity, message, place: this.toPlace(diagnostic) };
  }

  /** A client that can't create files gets the new text as an edit all the same: most then open an empty buffer. */
  toWorkspaceEdit(fileEdits: readonly FileEdit[]): WorkspaceEdit {
    const { workspace, client } = this;
    const textEdits = ({ file, edits }: FileEdit): TextEdit[] =>
      edits.map(({ range, newText }) => ({ range: this.toRange(file, range), newText }));

    if (!client.versionedEdits) {
      const changes: Record<string, TextEdit[]> = {};
      for (const edit of fileEdits) (changes[workspace.uriOf(edit.file)] ??= []).push(...textEdits(edit));
      return { changes };
    }
    return {
      documentChanges: fileEdits.flatMap((edit) => {
        const uri = workspace.uriOf(edit.file);
        const change = TextDocumentEdit.create(
          { uri, version: workspace.versionOf(edit.file) ?? null },
          textEdits(edit),
        );
        return edit.create && client.createsFiles ? [CreateFile.create(uri), change] : [change];
      }),
    };
  }

  private shift(file: string, position: Position, by: 1 | -1): Position {
    if (position.line > 0 || !this.workspace.hasByteOrderMark(file)) return position;
    return { line: 0, character: Math.max(0, position.character + by) };
  }
}
