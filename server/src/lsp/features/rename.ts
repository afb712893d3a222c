import {
  type CancellationToken,
  PrepareRenameRequest,
  RenameRequest,
  type ServerCapabilities,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from "vscode-languageserver/node";
import type { Subject } from "../../analysis/api";
import { UsageError } from "../../model/diagnostic";
import { LineIndex, type Location } from "../../model/text";
import type * as protocol from "../../protocol";
import type { Session } from "../session";

/** Renames components: by LSP's rename on a name that is ours, and by our own requests on any component. */
export function serveRename(session: Session): ServerCapabilities {
  const { analysis, convert } = session;

  /** All else is TypeScript's to rename, and it mustn't have to wait for our answer. */
  const componentNameAt = (params: TextDocumentPositionParams): (Location & { subject: Subject }) | undefined => {
    const cursor = convert.fromPosition(params.textDocument.uri, params.position);
    const site = cursor && analysis.nameAt(cursor.file, cursor.position);
    return cursor && site?.subject && { file: cursor.file, range: site.range, subject: site.subject };
  };

  /** A new name has to be free in the whole document. */
  const settledAround = async (subject: Subject, token: CancellationToken): Promise<void> => {
    const document = analysis.describe(subject)?.document;
    if (document !== undefined) await session.settledWhole(token, document, subject);
  };

  const settledSubject = async (given: protocol.Subject, token: CancellationToken): Promise<Subject> => {
    const subject = session.subjectOf(given);
    if (!subject) throw new UsageError("Only the types in files on disk are components.");
    await settledAround(subject, token);
    return subject;
  };

  const rename = (subject: Subject, name: string): WorkspaceEdit => {
    const problem = analysis.checkName(subject, name);
    if (problem !== undefined) throw new UsageError(problem);
    const edits = analysis.rename(subject, name);
    if (edits.length === 0 && analysis.prepareRename(subject)?.name !== name)
      throw new UsageError(`No safe edit gives the name ${name}. The code around the type may use that word already.`);
    return convert.toWorkspaceEdit(edits);
  };

  session.serve(PrepareRenameRequest.type, (params) => {
    const site = componentNameAt(params);
    if (!site) return null;
    const lines = new LineIndex(analysis.text(site.file) ?? "");
    const placeholder = lines.text.slice(lines.offset(site.range.start), lines.offset(site.range.end));
    return { range: convert.toRange(site.file, site.range), placeholder };
  });

  session.serve(RenameRequest.type, async (params, token) => {
    const site = componentNameAt(params);
    if (!site) return null;
    await settledAround(site.subject, token);
    return rename(site.subject, params.newName.trim());
  });

  session.serveCustom(
    "schemascope/prepareRename",
    async ({ subject }, token) => analysis.prepareRename(await settledSubject(subject, token)) ?? null,
  );
  session.serveCustom("schemascope/checkName", async ({ subject, name }, token) => ({
    problem: analysis.checkName(await settledSubject(subject, token), name),
  }));
  session.serveCustom("schemascope/rename", async ({ subject, name }, token) =>
    rename(await settledSubject(subject, token), name),
  );
  return { renameProvider: session.client.preparesRename ? { prepareProvider: true } : true };
}
