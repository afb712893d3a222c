import { describe, expect, test } from "vitest";
import { pathOfUri, uriOfPath } from "../../server/src/lsp/uris";

describe("URIs", () => {
  test.each([
    ["file:///c%3A/My%20App/a.ts", "c:/My App/a.ts"],
    ["file:///C:/My%20App/a.ts", "c:/My App/a.ts"],
    ["FILE:///caf%c3%a9/%40app/a%23b%25.ts", "/café/@app/a#b%.ts"],
    ["file:/café/a.ts", "/café/a.ts"],
    ["untitled:Untitled-1", undefined],
    ["git:/app/a.ts?ref", undefined],
    ["not a URI", undefined],
  ])("%s is the path %s", (uri, path) => {
    expect(pathOfUri(uri)).toBe(path);
  });

  test.each([
    ["c:/app/src/a b.ts", "file:///C:/app/src/a%20b.ts"],
    ["c:/app", "file:///C:/app/"],
    ["c:/application/a.ts", "file:///c%3A/application/a.ts"],
    ["/real/a#.ts", "file:///link/a%23.ts"],
    ["/real/inner/é.ts", "file:///other/%C3%A9.ts"],
  ])("%s is spelt as the client spelt its folder: %s", (path, uri) => {
    const folders = [
      { uri: "file:///C:/app/", path: "c:/app" },
      { uri: "file:///link", path: "/real" },
      { uri: "file:///other", path: "/real/inner" },
    ];
    expect(uriOfPath(path, folders)).toBe(uri);
  });
});
