import { DefinitionRequest, type ServerCapabilities } from "vscode-languageserver/node";
import { isSourceFile } from "../../project/paths";
import type { Session } from "../session";

/** Leads from a `$ref` in a `base` file to the type behind it. */
export function serveDefinition(session: Session): ServerCapabilities {
  const { analysis, convert } = session;
  session.serve(DefinitionRequest.type, ({ textDocument, position }) => {
    const cursor = convert.fromPosition(textDocument.uri, position);
    if (!cursor || isSourceFile(cursor.file)) return null;
    const subject = analysis.nameAt(cursor.file, cursor.position)?.subject;
    return convert.toLink(subject && analysis.describe(subject)?.location) ?? null;
  });
  return { definitionProvider: true };
}
