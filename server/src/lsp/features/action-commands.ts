// Gives code actions as commands, which is all that a client without `codeActionLiteralSupport` may be sent.
import {
  type CodeAction,
  type Command,
  ExecuteCommandRequest,
  type ServerCapabilities,
  WorkspaceEdit,
} from "vscode-languageserver/node";
import { UsageError } from "../../model/diagnostic";
import type { Client } from "../client";
import type { Session } from "../session";

const APPLY_EDIT = "schemascope.applyEdit";

export function inClientForm(actions: CodeAction[], client: Client): (CodeAction | Command)[] {
  if (client.codeActionLiterals) return actions;
  return actions.map((action) => {
    const command = action.command ?? { title: action.title, command: APPLY_EDIT, arguments: [action.edit] };
    // A client that takes no edit from us can't run the command. It may still read the action's own fields.
    return client.appliesEdits ? command : { ...action, ...command };
  });
}

export function serveActionCommands(session: Session): ServerCapabilities {
  const { client, connection } = session;
  if (client.codeActionLiterals) return {};
  session.serve(ExecuteCommandRequest.type, async ({ command, arguments: given }) => {
    const edit: unknown = given?.[0];
    if (command !== APPLY_EDIT || !WorkspaceEdit.is(edit))
      throw new UsageError(`There is no command ${command} with these arguments.`);
    if (!client.appliesEdits) throw new UsageError("This editor doesn't let a language server edit files.");
    const { applied, failureReason } = await connection.workspace.applyEdit(edit);
    if (!applied) throw new UsageError(`The editor refused the edit${failureReason ? `: ${failureReason}` : "."}`);
    return null;
  });
  return { executeCommandProvider: { commands: [APPLY_EDIT] } };
}
