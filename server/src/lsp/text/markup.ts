import { MarkupKind } from "vscode-languageserver/node";

/** Writes the parts of a hover. Whatever `text`, `code`, `prose` and `block` are given stays inert. */
export interface Markup {
  text(text: string): string;
  code(text: string): string;
  /** Text in which backticks set off code, and nothing else has a meaning. */
  prose(text: string): string;
  block(language: string, text: string): string;
  /** Takes markup. */
  strong(markup: string): string;
  /** Takes markup, and the URI of a file with a line that counts from 0. */
  link(markup: string, uri: string, line: number): string;
  /** Takes markup. */
  list(items: readonly string[]): string;
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
}

/** A run of backticks that doesn't occur in `text`. */
function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}

/** Markdown's punctuation, and what makes a link of a bare address. Escaping more would show in terminal editors. */
const ACTIVE = /[\\`*[\]<>&~|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\.|(?<=\S)@|\$(?=\()/giu;

const MARKDOWN: Markup = {
  text: (text) => oneLine(text).replace(ACTIVE, "\\$&"),
  code(text) {
    const content = oneLine(text) || '""';
    const fence = fenceFor(content, 1);
    const padding = /^[` ]|[` ]$/.test(content) ? " " : "";
    return fence + padding + content + padding + fence;
  },
  prose: (text) =>
    text
      // Two spans that touched would fuse their fences.
      .split(/(?<!`)`([^`]+)`(?!`)/)
      .map((part, index) => (index % 2 === 1 ? MARKDOWN.code(part) : MARKDOWN.text(part)))
      .join(""),
  block(language, text) {
    const fence = fenceFor(text, 3);
    return `${fence}${language}\n${text}\n${fence}`;
  },
  strong: (markup) => `**${markup}**`,
  link: (markup, uri, line) => `[${markup}](${uri.replaceAll("(", "%28").replaceAll(")", "%29")}#L${line + 1})`,
  list: (items) => items.map((item) => `- ${item}`).join("\n"),
};

const PLAIN_TEXT: Markup = {
  text: oneLine,
  code: (text) => oneLine(text) || '""',
  prose: oneLine,
  block: (_language, text) => text,
  strong: (markup) => markup,
  link: (markup) => markup,
  list: (items) => MARKDOWN.list(items),
};

export function markupFor(kind: MarkupKind): Markup {
  return kind === MarkupKind.Markdown ? MARKDOWN : PLAIN_TEXT;
}

/** A Markdown link that runs one of the client's commands. */
export function commandLink(label: string, command: string, argument: object): string {
  const query = encodeURIComponent(JSON.stringify([argument]))
    .replaceAll("(", "%28")
    .replaceAll(")", "%29");
  return `[${label}](command:${command}?${query})`;
}
