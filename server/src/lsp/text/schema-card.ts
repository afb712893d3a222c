import type { Description } from "../../analysis/api";
import { groupBy } from "../../model/collections";
import type { Severity } from "../../model/diagnostic";
import { listOf } from "../../model/text";
import { type Settings, TARGET_TITLES } from "../../protocol";
import { excerptOf } from "./excerpt";
import type { Markup } from "./markup";

const LONGEST_TITLE = 80;
const MOST_KINDS_OF_PROBLEM = 4;
const MOST_FIELDS = 4;
const MOST_MAPS = 5;
const MOST_RENAMED = 8;

const SEVERITY_TITLES: Record<Severity, string> = { error: "Error", warning: "Warning", information: "Note" };

function firstOf<Item>(items: readonly Item[], most: number, write: (item: Item) => string): string[] {
  const written = items.slice(0, most).map(write);
  return items.length > most ? [...written, `and ${items.length - most} more`] : written;
}

function heading({ kind, title, target, published, side, unread }: Description, markup: Markup): string {
  const letters = [...title.replace(/\s+/g, " ")];
  const name = letters.length > LONGEST_TITLE ? `${letters.slice(0, LONGEST_TITLE).join("")}…` : letters.join("");
  const parts = [markup.strong(markup.code(name)), kind === "inline" ? "inline schema" : kind, TARGET_TITLES[target]];
  if (side) parts.push(side === "both" ? "input and output" : `${side} side`);
  if (kind === "component" && !published) parts.push("not in the document");
  if (unread.length > 0) parts.push("partly read");
  return parts.join(" · ");
}

function schemaParagraphs({ schema }: Description, settings: Settings["hover"], markup: Markup): string[] {
  if (schema === undefined) return ["Left out of the JSON."];
  const { text, omitted } = excerptOf(schema, settings.format, settings.maxLines);
  const block = markup.block(settings.format, text);
  return omitted.length > 0 ? [block, `Not shown: ${omitted.join(", ")}.`] : [block];
}

function facts({ maps, renamed }: Description, markup: Markup): string[] {
  const keys = firstOf(maps, MOST_MAPS, ({ path, key, form }) => {
    const where = path === "" ? "Keys" : `Keys of ${markup.code(path)}`;
    return `${where}: ${markup.code(key)}${form === "" || form === key ? "" : ` (${markup.prose(form)})`}`;
  });
  const labels = firstOf(renamed, MOST_RENAMED, ({ field, label }) => `${markup.code(field)} → ${markup.code(label)}`);
  return labels.length > 0 ? [...keys, `Renamed: ${labels.join(", ")}`] : keys;
}

/** Problems of one kind: the gravest in full, and where the others are. */
function problemLine([first, ...others]: Description["problems"], markup: Markup): string {
  const { severity, code, message, field: own } = first!;
  const line = `${markup.strong(SEVERITY_TITLES[severity])} ${markup.code(code)}: ${markup.prose(message)}`;
  if (others.length === 0) return line;
  const fields = [...new Set(others.flatMap(({ field }) => field ?? []))];
  if (fields.length < others.length || (own !== undefined && fields.includes(own)))
    return `${line} And ${others.length} more of this kind.`;
  const named = fields.slice(0, MOST_FIELDS).map((field) => markup.code(field));
  const more = fields.length - named.length;
  return `${line} Also on ${listOf(more > 0 ? [...named, `${more} more`] : named)}.`;
}

function unreadLine({ unread }: Description, markup: Markup, uriOf: (file: string) => string): string[] {
  const links = firstOf(unread, MOST_FIELDS, ({ text, file, range }) =>
    markup.link(markup.code(text), uriOf(file), range.start.line),
  );
  return links.length > 0 ? [`Can't be worked out without running the code: ${links.join(", ")}`] : [];
}

/** The paragraphs of a hover on a type or a field. The schema comes last, since editors show only its first lines. */
export function schemaCard(
  description: Description,
  settings: Settings["hover"],
  markup: Markup,
  uriOf: (file: string) => string,
): string[] {
  const { remark } = description;
  const kinds = [
    ...groupBy(
      description.problems.filter(({ code }) => code !== "value-unread"),
      ({ code }) => code,
    ).values(),
  ];
  const problems = firstOf(kinds, MOST_KINDS_OF_PROBLEM, (kind) => problemLine(kind, markup));
  return [
    heading(description, markup),
    markup.list([...(remark ? [markup.prose(remark)] : []), ...problems, ...unreadLine(description, markup, uriOf)]),
    markup.list(facts(description, markup)),
    ...schemaParagraphs(description, settings, markup),
  ].filter((paragraph) => paragraph !== "");
}
