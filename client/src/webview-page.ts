import { randomUUID } from "node:crypto";
import { type ExtensionContext, Uri, type WebviewPanel } from "vscode";

interface Page {
  /** Of its script and its style sheet in `dist/webview`. */
  name: string;
  title: string;
  /** Its style sheet holds pictures. */
  hasIcons?: boolean;
}

/** The page holds nothing from the workspace; its script fills it in from messages. It can reach no address. */
export function loadPage(panel: WebviewPanel, { extensionUri }: ExtensionContext, page: Page): void {
  const { webview } = panel;
  const assets = Uri.joinPath(extensionUri, "dist", "webview");
  const nonce = randomUUID();
  const asset = (type: string): string => webview.asWebviewUri(Uri.joinPath(assets, `${page.name}.${type}`)).toString();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    ...(page.hasIcons ? ["img-src data:"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  panel.iconPath = Uri.joinPath(extensionUri, "media", "icon.png");
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [assets] };
  webview.html = `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${page.title}</title>
    <link rel="stylesheet" href="${asset("css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${asset("js")}"></script>
  </body>
</html>`;
}
