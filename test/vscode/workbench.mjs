// VS Code in a headless browser, on a copy of an example, with the packaged extension in a fresh profile.
import { chromium } from "playwright-core";
import which from "which";
import { startCodeServer, workbenchUrl } from "../../scripts/vscode/code-server.mjs";
import { PATIENCE } from "./eventually.mjs";
import { createSandbox, TEST_SETTINGS } from "./sandbox.mjs";

const BROWSERS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const BROWSER_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-proxy-server",
  // Nothing but loopback can be reached.
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

export function findChromium() {
  const given = process.env.SCHEMASCOPE_CHROMIUM;
  const found = (given ? [given] : BROWSERS).map((name) => which.sync(name, { nothrow: true })).find(Boolean);
  if (found) return found;
  throw new Error(
    given
      ? `SCHEMASCOPE_CHROMIUM is ${given}, which is not a program.`
      : "There is no Chromium on the PATH. Install it, or set SCHEMASCOPE_CHROMIUM to its path.",
  );
}

export async function startWorkbench(vsix, { example, settings, flags, viewport = { width: 1280, height: 800 } } = {}) {
  const executablePath = findChromium();
  const { profile, workspace } = createSandbox(example);
  const server = await startCodeServer({ profile, vsix, settings: { ...TEST_SETTINGS, ...settings }, flags });
  const browser = await chromium.launch({ executablePath, args: BROWSER_FLAGS });
  const page = await browser.newPage({ viewport, permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(PATIENCE);

  return {
    page,
    workspace,
    open: (payload) => page.goto(workbenchUrl(server.origin, workspace, payload), { waitUntil: "commit" }),
    async stop() {
      await browser.close();
      await server.stop();
    },
  };
}
