// Photographs each part of the extension in a light and a dark theme, and keeps some pictures for the docs.
import { copyFileSync, mkdirSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { PROJECT } from "../../scripts/folders.mjs";
import { main } from "../../scripts/vscode/main.mjs";
import { buildVsix } from "../../scripts/vscode/vsix.mjs";
import { screenOf } from "./screen.mjs";
import { startWorkbench } from "./workbench.mjs";

const ALL = path.join(PROJECT, ".cache", "screenshots");
const DOCS = path.join(PROJECT, "docs", "images");
const KEPT = ["hover", "quick-fix", "preview", "reference"];

const SETTINGS = {
  "window.autoDetectColorScheme": true,
  "window.commandCenter": false,
  "breadcrumbs.enabled": false,
  "editor.fontSize": 13,
  "editor.occurrencesHighlight": "off",
};

await main(async () => {
  const { values } = parseArgs({ options: { vsix: { type: "string" } } });
  const vsix = values.vsix ? path.resolve(values.vsix) : await buildVsix();
  for (const theme of ["light", "dark"]) {
    const workbench = await startWorkbench(vsix, { settings: SETTINGS, viewport: { width: 1200, height: 760 } });
    try {
      await workbench.page.emulateMedia({ colorScheme: theme });
      await tour(workbench, theme);
    } finally {
      await workbench.stop();
    }
  }
  mkdirSync(DOCS, { recursive: true });
  for (const name of KEPT) copyFileSync(path.join(ALL, `${name}-dark.png`), path.join(DOCS, `${name}.png`));
  console.log(`The pictures are in ${ALL}, and those of the docs in ${DOCS}.`);
});

async function tour(workbench, theme) {
  const { page } = workbench;
  const screen = screenOf(workbench);

  /** With a `size`, only that much of the editor's top left corner. */
  async function shoot(name, size) {
    // Colours and icons arrive a moment after the text.
    await page.waitForTimeout(1500);
    const clip = size && { ...(await screen.editor.boundingBox()), ...size };
    await page.screenshot({ path: path.join(ALL, `${name}-${theme}.png`), clip });
  }

  await screen.start("src/billing/user.ts");
  await screen.errors.waitFor();
  await screen.quickFix("interface User", "User", "BillingUser");
  await shoot("quick-fix", { width: 800, height: 305 });

  await screen.pick("shipment.ts", "shipment.ts");
  await (await screen.hover("interface Weight", "Weight")).getByText("(loading...)").waitFor({ state: "detached" });
  await shoot("hover-problems");

  await screen.pick("invoice.ts", "invoice.ts");
  const hover = await screen.hover("interface Money", "Money");
  await hover.getByText("(loading...)").waitFor({ state: "detached" });
  await shoot("hover", { width: 800, height: 370 });

  await screen.dismiss();
  await page.locator("#status\\.languageStatus").click();
  await shoot("status");

  await screen.pick("billing/user.ts", "user.ts");
  await screen.click("interface User", "User");
  await screen.pick(">Schemascope: Show Schema Preview", "Show Schema Preview");
  await screen.preview.getByRole("tabpanel").getByText("vatNumber").waitFor();
  await screen.pick(">Schemascope: Show Components", "Show Components");
  await screen
    .row(/^Weight/)
    .first()
    .waitFor();
  await screen.preview.getByLabel("Format").selectOption("yaml");
  await shoot("preview");

  await screen.preview.getByRole("tab", { name: "Example" }).click();
  await shoot("example");

  await screen
    .row(/^Weight/)
    .first()
    .click();
  await screen
    .row(/^Weight/)
    .first()
    .press("ArrowRight");
  await shoot("view");

  await screen.pick(">View: Toggle Primary Side Bar Visibility", "Toggle Primary Side Bar Visibility");
  await screen.pick(">View: Close All Editor Groups", "Close All Editor Groups");
  await screen.pick("api.ts", "api.ts");
  await screen.click("interface GetUser", "GetUser");
  await screen.pick(">Schemascope: Show API Reference", "Show API Reference");
  await screen.reference.locator(".opblock.is-open .responses-table").waitFor();
  await shoot("reference");
}
