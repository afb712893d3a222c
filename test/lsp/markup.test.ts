import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { describe, expect, test } from "vitest";
import { commandLink, markupFor } from "../../server/src/lsp/text/markup";

const renderer = new MarkdownIt({ html: true, linkify: true });
const markdown = markupFor("markdown");

const PIECES = "` ``` ~~~ [a](command:x) ![ ]( ) <b> <http://a.b> http://a.b a@b.co * ** _ \\ # - > & &lt; | a";
const texts = fc.string({ unit: fc.constantFrom(...PIECES.split(" "), " ", "\n", "\r"), minLength: 1 });

const tagsIn = (html: string) => [...new Set(html.match(/(?<=<)\w+/g))];

describe("users' text in Markdown", () => {
  test("adds no link, tag or block to a line", () => {
    fc.assert(
      fc.property(texts, texts, (name, message) => {
        const line = `${markdown.strong(markdown.code(name))}: ${markdown.prose(message)}`;
        expect(tagsIn(renderer.render(line)), line).toEqual(["p", "strong", "code"]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  test("can't leave a code block", () => {
    fc.assert(
      fc.property(texts, (text) => {
        const [block, ...rest] = renderer.parse(markdown.block("yaml", text), {});
        expect(block.content.trimEnd()).toBe(text.replace(/\r\n?/g, "\n").trimEnd());
        expect(rest).toEqual([]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("is escaped no more than it must be", () => {
    expect(markdown.prose("Page_User (src/a.ts) needs `@format`.")).toBe("Page_User (src/a.ts) needs `@format`.");
  });

  test("survives as a command's argument", () => {
    const subject = { document: "a) [b](c", component: "é #?%" };
    const [link] = renderer.parseInline(commandLink("Copy", "copy", subject), {})[0].children;
    expect(JSON.parse(decodeURIComponent(link.attrGet("href").replace("command:copy?", "")))).toEqual([subject]);
  });
});
