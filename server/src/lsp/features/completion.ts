import {
  type CancellationToken,
  type Command,
  type CompletionItem,
  CompletionItemKind,
  CompletionRequest,
  InsertTextFormat,
  type MarkupContent,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { TAGS, type TagInfo } from "../../model/tags";
import type { Range } from "../../model/text";
import { isSourceFile } from "../../project/paths";
import type { Client } from "../client";
import type { Cursor } from "../converter";
import type { Session } from "../session";
import { tagAt } from "../text/doc-comment";
import { markupFor } from "../text/markup";
import { type TagValueHelp, tagValues } from "../text/tag-help";

/** VS Code suggests nothing in a comment unless it is asked. */
const SUGGEST_AGAIN: Command = { title: "Suggest a value", command: "editor.action.triggerSuggest" };

export function serveCompletion(session: Session): ServerCapabilities {
  session.serve(CompletionRequest.type, async ({ textDocument, position }, token) => {
    const cursor = session.convert.fromPosition(textDocument.uri, position);
    if (!cursor) return null;
    const items = isSourceFile(cursor.file) ? completeTag(session, cursor) : await completeRef(session, cursor, token);
    return items.length > 0 ? items : null;
  });
  return { completionProvider: { triggerCharacters: ["@", "=", "/"] } };
}

function completeTag({ analysis, client, convert }: Session, { file, position }: Cursor): CompletionItem[] {
  const text = analysis.text(file) ?? "";
  const site = tagAt(text, position);
  if (!site) return [];
  const range = convert.toRange(file, site.range);
  if (site.valueBefore !== undefined) {
    return tagValues(site.tag, site.valueBefore, () => analysis.securitySchemes(file)).map((help) =>
      valueItem(help, range, client),
    );
  }
  return [...(analysis.frameworkTags(file)?.tags ?? TAGS)]
    .filter(([, { on }]) => on === "both" || site.on === undefined || on === site.on)
    .map(([name, info]) => tagItem(name, info, range, client));
}

function documentation(prose: string, { completionFormat }: Client): MarkupContent {
  return { kind: completionFormat, value: markupFor(completionFormat).prose(prose) };
}

function tagItem(name: string, { summary, sample }: TagInfo, range: Range, client: Client): CompletionItem {
  const item: CompletionItem = {
    label: name,
    kind: CompletionItemKind.Keyword,
    detail: sample === undefined ? `@${name}` : `@${name} ${sample}`,
    documentation: documentation(summary, client),
    textEdit: { range, newText: name },
  };
  if (client.commands && tagValues(name, "").length > 0) {
    return { ...item, textEdit: { range, newText: `${name} ` }, command: SUGGEST_AGAIN };
  }
  if (client.snippets && sample !== undefined) {
    const newText = `${name} \${1:${sample.replace(/[$}\\]/g, "\\$&")}}`;
    return { ...item, textEdit: { range, newText }, insertTextFormat: InsertTextFormat.Snippet };
  }
  return item;
}

function valueItem({ value, summary }: TagValueHelp, range: Range, client: Client): CompletionItem {
  return {
    label: value,
    kind: CompletionItemKind.EnumMember,
    documentation: summary && documentation(summary, client),
    textEdit: { range, newText: value },
    command: client.commands && value === "case=" ? SUGGEST_AGAIN : undefined,
  };
}

async function completeRef(session: Session, cursor: Cursor, token: CancellationToken): Promise<CompletionItem[]> {
  const { analysis, convert } = session;
  const site = analysis.nameAt(cursor.file, cursor.position);
  if (!site) return [];
  const range = convert.toRange(cursor.file, site.range);
  // The user types on meanwhile, and the editor narrows the list by itself.
  await session.settled(token);

  const items = new Map<string, CompletionItem>();
  for (const { name, type, kind } of analysis.components(site.document)) {
    if (kind === "operation") continue;
    items.set(name, {
      label: name,
      kind: CompletionItemKind.Interface,
      detail: type,
      textEdit: { range, newText: name },
    });
  }
  return [...items.values()];
}
