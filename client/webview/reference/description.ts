import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({ html: false });
markdown.validateLink = (url) => /^(https?|mailto):/i.test(url);
// Without the rule for pictures, `![text](address)` is a link.
markdown.disable("image");

/** A description as HTML. Its Markdown is drawn, but HTML in it stays text, and nothing in it loads or runs. */
export function descriptionHtml(source: string): string {
  return markdown.render(source);
}
