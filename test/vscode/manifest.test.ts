import { existsSync } from "node:fs";
import { describe, expect, it } from "vitest";
import manifest from "../../package.json";
import { DEFAULT_SETTINGS } from "../../server/src/protocol";

const { commands, configuration, menus, keybindings, viewsWelcome, walkthroughs } = manifest.contributes;

describe("the manifest", () => {
  it("declares the server's settings, with its defaults", () => {
    const expected = Object.entries(DEFAULT_SETTINGS).flatMap(([section, values]) =>
      Object.entries(values).map(([key, value]) => [`schemascope.${section}.${key}`, value]),
    );
    const declared = Object.entries(configuration.properties).map(([key, setting]) => [key, setting.default]);
    expect(Object.fromEntries(declared)).toMatchObject(Object.fromEntries(expected));
  });

  it("refers only to commands that it declares", () => {
    const text = JSON.stringify([menus, keybindings, viewsWelcome, walkthroughs]);
    const used = [...text.matchAll(/command(?::|":")(schemascope\.\w+)/gi)].map(([, id]) => id);
    expect(used).toContain("schemascope.restart");
    expect(commands.map(({ command }) => command)).toEqual(expect.arrayContaining(used));
  });

  it("refers only to media that exist", () => {
    const files = JSON.stringify(manifest).match(/(?<=")(?:media|docs)\/[^"]+/g);
    expect(files.filter((file) => !existsSync(new URL(`../../${file}`, import.meta.url)))).toEqual([]);
  });
});
