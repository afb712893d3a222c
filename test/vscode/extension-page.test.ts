import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";

const page = readFileSync(new URL("../../client/extension-page.md", import.meta.url), "utf8");

describe("the extension's page", () => {
  // VS Code loads nothing from the .vsix for that page, so a picture would be broken and a link dead.
  it("has no local picture or link", () => {
    expect(page).not.toMatch(/\]\((?!https:)|<img/);
  });

  it("names only commands that exist", () => {
    const named = Array.from(page.matchAll(/_Schemascope: ([^_]+)_/g), ([, title]) => title);
    expect(named).toContain("Show API Reference");
    expect(manifest.contributes.commands.map(({ title }) => title)).toEqual(expect.arrayContaining(named));
  });
});
