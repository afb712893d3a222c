import { describe, expect, it } from "vitest";
import { descriptionHtml } from "../../client/webview/reference/description";
import { firstTagOf, pathTo, securityText } from "../../client/webview/reference/outline";

describe("a description", () => {
  it("is drawn as Markdown", () => {
    expect(descriptionHtml("**Bold** [docs](https://docs.invalid)")).toBe(
      '<p><strong>Bold</strong> <a href="https://docs.invalid">docs</a></p>\n',
    );
  });

  it("keeps HTML as text", () => {
    expect(descriptionHtml("A Page<User> <img src=x>")).toBe("<p>A Page&lt;User&gt; &lt;img src=x&gt;</p>\n");
  });

  it.each([
    "![<img src=x>](https://docs.invalid/a.png)",
    "[run](command:workbench.action.quit)",
    "[file](../secret.md)",
  ])("loads and runs nothing: %s", (source) => expect(descriptionHtml(source)).not.toMatch(/<img|href="(?!https:)/));
});

describe("the outline", () => {
  it("finds a schema in each version", () => {
    expect(pathTo({ swagger: "2.0" }, { schema: "A" })).toEqual(["definitions", "A"]);
    expect(pathTo({ openapi: "3.1.0" }, { schema: "A" })).toEqual(["components", "schemas", "A"]);
  });

  it("files an operation under its first tag", () => {
    expect([{ tags: ["b", "a"] }, {}, null].map(firstTagOf)).toEqual(["b", "default", "default"]);
  });

  it.each([
    [undefined, "key"],
    [[], ""],
    [[{}], ""],
    [[{ oauth: ["read", "write"], key: [] }, {}], "oauth (read, write) and key or none"],
    ["nonsense", ""],
  ])("says what a caller needs: %j", (security, text) => {
    const root = { security: [{ key: [] }], paths: { "/a": { get: { security } } } };
    expect(securityText(root, ["paths", "/a", "get"])).toBe(text);
  });
});
