import {
  type CancellationToken,
  type CodeLens,
  CodeLensRefreshRequest,
  CodeLensRequest,
  type InlayHint,
  InlayHintRefreshRequest,
  InlayHintRequest,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import type { HintSite } from "../../analysis/api";
import { isSourceFile } from "../../project/paths";
import { CLIENT_COMMANDS } from "../../protocol";
import type { Session } from "../session";

/** A refresh makes the editor ask again for every visible file, so it waits for a pause in the typing. */
const REFRESH_MILLISECONDS = 200;

/** Inlay hints where a published name differs from the source, and a CodeLens on each component. */
export function serveHintSites(session: Session): ServerCapabilities {
  const { analysis, convert, settings, workspace } = session;

  /** With their ranges as the client counts them. */
  const landmarksOf = async (uri: string, kinds: HintSite["kind"][], token: CancellationToken): Promise<HintSite[]> => {
    const file = workspace.fileOf(uri);
    if (file === undefined || !isSourceFile(file) || kinds.length === 0) return [];
    await session.settled(token, { file });
    return analysis
      .hintSites(file)
      .filter(({ kind }) => kinds.includes(kind))
      .map((site) => ({ ...site, range: convert.toRange(file, site.range) }));
  };

  session.serve(InlayHintRequest.type, async ({ textDocument, range }, token) => {
    const { labels, names } = settings.current.inlayHints;
    const kinds = [...(labels ? ["label" as const] : []), ...(names ? ["name" as const] : [])];
    return (await landmarksOf(textDocument.uri, kinds, token))
      .filter(({ range: { end } }) => end.line >= range.start.line && end.line <= range.end.line)
      .map(toInlayHint);
  });

  session.serve(CodeLensRequest.type, async ({ textDocument }, token) => {
    const hintSites = await landmarksOf(
      textDocument.uri,
      settings.current.codeLens.enabled ? ["component"] : [],
      token,
    );
    return hintSites.map((site) => toCodeLens(site, session));
  });

  keepFresh(session);
  return { inlayHintProvider: true, codeLensProvider: {} };
}

function toInlayHint({ kind, range, text }: HintSite): InlayHint {
  return {
    position: range.end,
    label: `as ${kind === "label" ? JSON.stringify(text) : text}`,
    tooltip: kind === "label" ? "The field's label in JSON" : "The component's name",
    paddingLeft: true,
  };
}

function toCodeLens({ range, text, subject, users = 0 }: HintSite, { client, convert }: Session): CodeLens {
  const title = users === 0 ? `Schema ${text}` : `Schema ${text} · used by ${users}`;
  // With no command, a lens is plain text.
  const command = client.commands
    ? { title, command: CLIENT_COMMANDS.preview, arguments: [convert.toSubject(subject)] }
    : { title, command: "" };
  return { range, command };
}

/** An edit to one file can rename the components of another. */
function keepFresh({ client, connection, scheduler, settings }: Session): void {
  const refresh = (hints: boolean, lenses: boolean): void => {
    if (hints && client.refreshesInlayHints) void connection.sendRequest(InlayHintRefreshRequest.type);
    if (lenses && client.refreshesCodeLenses) void connection.sendRequest(CodeLensRefreshRequest.type);
  };
  const refreshShown = (): void => {
    const { inlayHints, codeLens } = settings.current;
    refresh(inlayHints.labels || inlayHints.names, codeLens.enabled);
  };

  let timer: NodeJS.Timeout | undefined;
  settings.onChange(() => refresh(true, true));
  scheduler.onSettled(() => {
    clearTimeout(timer);
    timer = setTimeout(refreshShown, REFRESH_MILLISECONDS).unref();
  });
}
