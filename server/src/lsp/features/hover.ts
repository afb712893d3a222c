import { HoverRequest, MarkupKind, type ServerCapabilities } from "vscode-languageserver/node";
import type { Description, Subject } from "../../analysis/api";
import type { Range } from "../../model/text";
import { isSourceFile } from "../../project/paths";
import { CLIENT_COMMANDS } from "../../protocol";
import type { Cursor } from "../converter";
import type { Session } from "../session";
import { tagAt } from "../text/doc-comment";
import { type Markup, commandLink, markupFor } from "../text/markup";
import { schemaCard } from "../text/schema-card";
import { tagInfo, tagValues } from "../text/tag-help";
import { lastingSubject } from "./preview";

interface Card {
  paragraphs: string[];
  range: Range | undefined;
}

export function serveHover(session: Session): ServerCapabilities {
  const { client, convert, settings } = session;
  const markup = markupFor(client.hoverFormat);

  session.serve(HoverRequest.type, ({ textDocument, position }) => {
    const cursor = convert.fromPosition(textDocument.uri, position);
    if (!cursor || !settings.current.hover.enabled) return null;
    const card = schemaHover(session, cursor, markup) ?? tagHover(session, cursor, markup);
    if (!card) return null;
    return {
      contents: { kind: client.hoverFormat, value: card.paragraphs.join("\n\n") },
      range: card.range && convert.toRange(cursor.file, card.range),
    };
  });
  return { hoverProvider: true };
}

function schemaHover(session: Session, cursor: Cursor, markup: Markup): Card | undefined {
  const { analysis, client, settings } = session;
  const name = analysis.nameAt(cursor.file, cursor.position);
  const subject = name ? name.subject : cursor;
  const description = subject && analysis.describe(subject);
  if (!description) return undefined;

  const paragraphs = schemaCard(description, settings.current.hover, markup, (file) => session.workspace.uriOf(file));
  if (client.commands && client.hoverFormat === MarkupKind.Markdown && description.schema !== undefined) {
    // At the end they would be out of sight under any schema of a dozen lines.
    paragraphs.splice(1, 0, links(session, subject, description));
  }
  return { paragraphs, range: name?.range ?? description.range };
}

function links({ convert }: Session, subject: Subject, description: Description): string {
  const argument = convert.toSubject(lastingSubject(subject, description));
  const all = [
    commandLink("Open preview", CLIENT_COMMANDS.preview, argument),
    commandLink("Copy schema", CLIENT_COMMANDS.copy, argument),
  ];
  if (description.kind === "component") all.push(commandLink("Rename component", CLIENT_COMMANDS.rename, argument));
  return all.join(" · ");
}

function tagHover({ analysis }: Session, { file, position }: Cursor, markup: Markup): Card | undefined {
  const site = isSourceFile(file) ? tagAt(analysis.text(file) ?? "", position) : undefined;
  if (!site) return undefined;
  const framework = analysis.frameworkTags(file);
  const info = framework?.tags.get(site.tag) ?? tagInfo(site.tag);
  if (!info) return undefined;

  const isIgnored = framework && !framework.tags.has(site.tag);
  const summary = isIgnored ? `This tag changes nothing in what ${framework.generator} publishes.` : info.summary;
  const paragraphs = [`${markup.strong(markup.code(`@${site.tag}`))} · Schemascope`, markup.prose(summary)];
  if (site.valueBefore !== undefined) {
    const help = tagValues(site.tag, site.valueBefore, () => analysis.securitySchemes(file)).find(
      ({ value }) => value.replace(/=$/, "") === site.word,
    );
    if (!help || isIgnored) return undefined;
    if (help.summary) paragraphs.push(`${markup.code(site.word)}: ${markup.prose(help.summary)}`);
  }
  return { paragraphs, range: site.range };
}
