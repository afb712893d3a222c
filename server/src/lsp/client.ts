import { type InitializeParams, MarkupKind, ResourceOperationKind } from "vscode-languageserver/node";
import type { InitializationOptions } from "../protocol";

/** What the editor can do, of all that matters here. */
export interface Client {
  /** It implements `CLIENT_COMMANDS`, and VS Code's own. */
  commands: boolean;
  hoverFormat: MarkupKind;
  completionFormat: MarkupKind;
  snippets: boolean;
  /** It takes code actions with a kind and an edit, and not only commands. */
  codeActionLiterals: boolean;
  preparesRename: boolean;
  /** It answers `workspace/applyEdit`. */
  appliesEdits: boolean;
  versionedEdits: boolean;
  createsFiles: boolean;
  watchesFiles: boolean;
  answersConfiguration: boolean;
  registersConfiguration: boolean;
  refreshesInlayHints: boolean;
  refreshesCodeLenses: boolean;
}

function formatAmong(formats: MarkupKind[] | undefined): MarkupKind {
  return formats?.includes(MarkupKind.Markdown) ? MarkupKind.Markdown : MarkupKind.PlainText;
}

export function describeClient({ capabilities, initializationOptions }: InitializeParams): Client {
  const { textDocument, workspace } = capabilities;
  const item = textDocument?.completion?.completionItem;
  const createsFiles = workspace?.workspaceEdit?.resourceOperations?.includes(ResourceOperationKind.Create) ?? false;
  return {
    commands: (initializationOptions as InitializationOptions | null | undefined)?.clientCommands === true,
    hoverFormat: formatAmong(textDocument?.hover?.contentFormat),
    completionFormat: formatAmong(item?.documentationFormat),
    snippets: item?.snippetSupport ?? false,
    codeActionLiterals: !!textDocument?.codeAction?.codeActionLiteralSupport,
    preparesRename: textDocument?.rename?.prepareSupport ?? false,
    appliesEdits: workspace?.applyEdit ?? false,
    // Files are created only through `documentChanges`, so a client that can do that understands them.
    versionedEdits: createsFiles || (workspace?.workspaceEdit?.documentChanges ?? false),
    createsFiles,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
    answersConfiguration: workspace?.configuration ?? false,
    registersConfiguration: workspace?.didChangeConfiguration?.dynamicRegistration ?? false,
    refreshesInlayHints: workspace?.inlayHint?.refreshSupport ?? false,
    refreshesCodeLenses: workspace?.codeLens?.refreshSupport ?? false,
  };
}
