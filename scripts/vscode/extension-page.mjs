const LOCAL = String.raw`(?![a-z]+:|#)`;
const IMAGE = new RegExp(String.raw`!\[[^\]]*\]\(${LOCAL}[^)]*\)|<img\b[^>]*\bsrc="${LOCAL}[^>]*>`, "g");
const LINK = new RegExp(String.raw`\[([^\]]*)\]\(${LOCAL}[^)]*\)`, "g");
const CODE = /(```[^]*?```)/;

/**
 * The README as VS Code's page for the extension. That page loads nothing from the .vsix, nor a `data:` URI, so a local
 * picture would show as broken and a local link would be dead. The walkthrough shows the pictures instead.
 */
export function extensionPage(readme) {
  const prose = (text) =>
    text
      .replace(IMAGE, "")
      .replace(LINK, "$1")
      .replace(/\n{3,}/g, "\n\n");
  return readme
    .split(CODE)
    .map((part, index) => (index % 2 === 0 ? prose(part) : part))
    .join("");
}
