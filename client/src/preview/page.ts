import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** The page holds nothing from the workspace; the script fills it in from messages, as text. */
export function previewPage(webview: Webview, assets: Uri): string {
  const nonce = randomUUID();
  const asset = (name: string): string => webview.asWebviewUri(Uri.joinPath(assets, name)).toString();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Schema Preview</title>
    <link rel="stylesheet" href="${asset("preview.css")}">
  </head>
  <body>
    <script nonce="${nonce}" src="${asset("preview.js")}"></script>
  </body>
</html>`;
}
