import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: false });
markdown.validateLink = (url) => /^(https?|mailto):/i.test(url);
markdown.renderer.rules.image = (tokens, index) => {
  const { escapeHtml } = markdown.utils;
  const picture = tokens[index]!;
  const address = picture.attrGet("src") ?? "";
  return `<a href="${escapeHtml(address)}">${escapeHtml(picture.content || address)}</a>`;
};

/** A description as HTML. Its Markdown is drawn, but HTML in it stays text, and a picture becomes a link. */
export function descriptionHtml(source: string): string {
  return markdown.render(source);
}
