import { describe, expect, it } from "vitest";
import { extensionPage } from "../../scripts/vscode/extension-page.mjs";

describe("the extension's page", () => {
  it("has no local picture or link", () => {
    const readme = 'One\n\n![Hover](docs/images/hover.png)\n\nSee [`tags`](docs/tags.md#format).<img src="a.png">\n';
    expect(extensionPage(readme)).toBe("One\n\nSee `tags`.\n");
  });

  it("keeps web addresses, anchors and code", () => {
    const readme = "![a](https://example.com/a.png) [b](https://example.com) [c](#limits)\n```ts\nlist[0](x);\n```\n";
    expect(extensionPage(readme)).toBe(readme);
  });
});
