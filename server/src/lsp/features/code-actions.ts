import {
  type CodeAction,
  type CodeActionContext,
  CodeActionKind,
  CodeActionRequest,
  CodeActionTriggerKind,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import type { Location } from "../../model/text";
import { CLIENT_COMMANDS } from "../../protocol";
import { DIAGNOSTIC_SOURCE, toLspDiagnostic } from "../publisher";
import type { Session } from "../session";
import { inClientForm } from "./action-commands";

const { QuickFix, RefactorRewrite } = CodeActionKind;
const FIX_ALL = `${CodeActionKind.SourceFixAll}.schemascope`;
const KINDS = [QuickFix, RefactorRewrite, FIX_ALL];

export function serveCodeActions(session: Session): ServerCapabilities {
  const { analysis, convert } = session;

  session.serve(CodeActionRequest.type, async ({ textDocument, range, context }, token) => {
    const location = convert.fromRange(textDocument.uri, range);
    const kinds = wantedKinds(context);
    if (!location || kinds.length === 0) return [];
    await session.settled(token, location);

    const actions = withoutRepeats([
      ...(kinds.includes(QuickFix) ? quickFixes(session, location) : []),
      ...(kinds.includes(RefactorRewrite) ? renameComponent(session, location) : []),
      ...(kinds.includes(FIX_ALL) ? fixAllClashes(session, location.file, FIX_ALL) : []),
    ]);
    return inClientForm(actions, session.client);
  });

  session.serveCustom("schemascope/fixAllClashes", async (_params, token) => {
    await session.settledWhole(token);
    return convert.toWorkspaceEdit(analysis.fixAllClashes());
  });
  return { codeActionProvider: session.client.codeActionLiterals ? { codeActionKinds: KINDS } : true };
}

function wantedKinds({ only, triggerKind, diagnostics }: CodeActionContext): string[] {
  const automatic = triggerKind === CodeActionTriggerKind.Automatic;
  if (!only?.length) {
    // Editors ask at every move of the cursor. A light bulb on every type would be noise.
    const quiet = automatic && !diagnostics.some(({ source }) => source === DIAGNOSTIC_SOURCE);
    return quiet ? [] : [QuickFix, RefactorRewrite];
  }
  return KINDS.filter((kind) => {
    // Renaming changes the API, so "fix all on save" does it only for those who name this very kind.
    if (kind === FIX_ALL && automatic) return only.includes(kind);
    return only.some((wanted) => wanted === CodeActionKind.Empty || `${kind}.`.startsWith(`${wanted}.`));
  });
}

/** Several diagnostics may share a fix, and fixing all clashes may be no more than fixing this one. */
function withoutRepeats(actions: CodeAction[]): CodeAction[] {
  const byEffect = new Map<string, CodeAction>();
  for (const action of actions) {
    const effect = JSON.stringify([action.edit, action.command, action.kind === FIX_ALL]);
    const first = byEffect.get(effect);
    if (first) first.diagnostics?.push(...(action.diagnostics ?? []));
    else byEffect.set(effect, action);
  }
  return [...byEffect.values()];
}

function quickFixes(session: Session, { file, range }: Location): CodeAction[] {
  const { analysis, convert } = session;
  const found = analysis.fixes(file, range);
  const actions = found.flatMap(({ diagnostic, fixes }) =>
    fixes.map(({ title, preferred, edits }): CodeAction => ({
      title,
      kind: QuickFix,
      isPreferred: preferred,
      diagnostics: [toLspDiagnostic(diagnostic, convert)],
      edit: convert.toWorkspaceEdit(edits),
    })),
  );
  actions.sort((a, b) => Number(b.isPreferred ?? false) - Number(a.isPreferred ?? false));
  const atClash = found.some(({ diagnostic }) => diagnostic.code === "name-clash");
  return atClash ? [...actions, ...fixAllClashes(session, file, QuickFix)] : actions;
}

function fixAllClashes({ analysis, convert }: Session, file: string, kind: string): CodeAction[] {
  const edits = analysis.fixAllClashes(file);
  return edits.length > 0 ? [{ title: "Fix all name clashes", kind, edit: convert.toWorkspaceEdit(edits) }] : [];
}

function renameComponent({ analysis, client, convert }: Session, { file, range }: Location): CodeAction[] {
  const subject = analysis.nameAt(file, range.start)?.subject ?? { file, position: range.start };
  const names = analysis.prepareRename(subject);
  if (!names) return [];
  const { name, suggestion } = names;

  if (client.commands) {
    const title = `Rename component ${name}…`;
    const command = { title, command: CLIENT_COMMANDS.rename, arguments: [convert.toSubject(subject)] };
    return [{ title, kind: RefactorRewrite, command }];
  }
  // LSP can't ask for a name. This writes one, which the editor's own rename can then change.
  if (analysis.checkName(subject, suggestion) !== undefined) return [];
  const edits = analysis.rename(subject, suggestion);
  if (edits.length === 0) return [];
  const title = suggestion === name ? `Pin the component's name, ${name}` : `Rename component ${name} to ${suggestion}`;
  return [{ title, kind: RefactorRewrite, edit: convert.toWorkspaceEdit(edits) }];
}
