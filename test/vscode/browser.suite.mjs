// A visit to each example with the mouse and the keyboard. Each step starts where the last one ended.
import assert from "node:assert/strict";
import path from "node:path";
import { after, afterEach, before, describe, it } from "mocha";
import { PROJECT } from "../../scripts/folders.mjs";
import { eventually } from "./eventually.mjs";
import { NESTJS_EXAMPLE } from "./sandbox.mjs";
import { screenOf } from "./screen.mjs";
import { startWorkbench } from "./workbench.mjs";

let workbench, page, screen;

const shows = (locator, pattern) => eventually(async () => assert.match(await locator.innerText(), pattern));

/** Gives the suite a workbench that shows the errors of `file`. */
function visit(file, example) {
  before(async function () {
    workbench = await startWorkbench(this.vsix, { example });
    ({ page } = workbench);
    screen = screenOf(workbench);
    await screen.start(file);
    await screen.errors.first().waitFor();
  });

  afterEach(async function () {
    if (this.currentTest.state !== "failed") return;
    const picture = path.join(PROJECT, ".cache", "browser-failure.png");
    await page.screenshot({ path: picture });
    console.log(`The screen is in ${picture}.`);
  });

  after(() => workbench?.stop());
}

const hoverShows = (line, word, pattern) =>
  eventually(async () => assert.match(await (await screen.hover(line, word)).innerText(), pattern));

describe("in the browser", function () {
  this.bail(true);
  visit("src/billing/user.ts");

  it("the hover shows the schema, and its link opens the preview", async () => {
    await eventually(async () => {
      const hover = await screen.hover("interface User", "User");
      assert.match(await hover.innerText(), /OpenAPI 3\.0[^]*vatNumber/);
      await hover.locator("a[data-href^='command:schemascope.showPreview']").click({ timeout: 5000 });
    });
    await shows(screen.preview.getByRole("tabpanel"), /"vatNumber"/);
  });

  it("the preview changes its format, and shows an example from the keyboard", async () => {
    await screen.preview.getByLabel("Format").selectOption("yaml");
    await shows(screen.preview.getByRole("tabpanel"), /^type: object$/m);
    await screen.preview.getByRole("tab", { name: "Schema" }).press("ArrowRight");
    await shows(screen.preview.getByRole("tabpanel"), /^company: Acme Ltd$/m);
  });

  it("the preview runs no script but its own", async () => {
    const ran = await screen.preview.locator("body").evaluate((body) => {
      const script = body.ownerDocument.createElement("script");
      script.textContent = "document.body.dataset.ran = 'yes'";
      body.append(script);
      return body.dataset.ran;
    });
    assert.equal(ran, undefined);
  });

  it("the quick fix ends the clash, and the preview follows", async () => {
    await screen.quickFix("interface User", "User", "BillingUser");
    await page.keyboard.press("Enter");
    await screen.errors.waitFor({ state: "detached" });
    await shows(screen.preview.getByRole("heading"), /^BillingUser$/);
  });

  it("a box in the picture opens its declaration", async () => {
    await screen.preview.getByRole("link", { name: /^Address/ }).click();
    await shows(screen.editor.locator(".tab.active"), /address\s*\.ts/);
    await shows(screen.preview.getByRole("heading"), /^Address$/);
  });

  it("the view leads to a component with a problem", async () => {
    await page.locator(".activitybar").getByRole("tab", { name: "Schemascope" }).click();
    await screen
      .row(/^Weight/)
      .first()
      .click();
    await shows(screen.editor.locator(".tab.active"), /shipment\s*\.ts/);
  });

  const operation = () => screen.reference.locator(".opblock", { hasText: "/v1/permissions" });
  const scrolled = () => screen.reference.locator(".viewer").evaluate((viewer) => viewer.scrollTop);

  it("the API reference opens at the operation under the cursor, and says that there are errors", async () => {
    await screen.pick(">View: Close Editors in Other Groups", "Close Editors in Other Groups");
    await screen.pick("api.ts", "api.ts");
    await screen.click("200: Permissions", "responses");
    await screen.pick(">Schemascope: Show API Reference", "Show API Reference");
    await shows(operation(), /Responses[^]*200/);
    await shows(screen.reference.locator("header"), /OpenAPI 3\.0[^]*has \d+ errors/);
    assert.ok((await scrolled()) > 0);
    assert.equal(await screen.reference.locator(".opblock.is-open").count(), 1);
    assert.equal(await screen.reference.getByRole("button", { name: /Try it out|Authorize/ }).count(), 0);
  });

  it("it follows the typing, keeps its place, keeps text as text and loads nothing", async () => {
    const requests = [];
    const picture = new URL("/logo.png", page.url()).href;
    page.on("request", (request) => request.url() === picture && requests.push(picture));
    await operation().getByRole("tab", { name: "Schema" }).first().click();
    const before = await scrolled();
    await screen.click("Get everyone's permissions", "permissions");
    await page.keyboard.press("End");
    await page.keyboard.press("Enter");
    await page.keyboard.insertText(`A **bold** Page<User> ![logo](${picture})`);
    await shows(operation(), /A bold Page<User> logo/);
    assert.equal(await scrolled(), before);
    assert.equal(await operation().getByRole("tab", { name: "Schema" }).first().getAttribute("aria-selected"), "true");
    assert.equal(await screen.reference.locator("img").count(), 0);
    assert.deepEqual(requests, []);
  });

  it("it follows the theme", async () => {
    const ground = () =>
      screen.reference
        .locator("html")
        .evaluate((root) => root.ownerDocument.defaultView.getComputedStyle(root).colorScheme);
    const before = await ground();
    await screen.pick(">Preferences: Toggle between Light/Dark Themes", "Toggle between Light/Dark");
    await eventually(async () => assert.notEqual(await ground(), before));
  });

  it("it leads back to the source", async () => {
    await screen.reference.locator("#model-Money").getByRole("button", { name: "Source" }).click();
    await shows(screen.editor.locator(".tab.active"), /invoice\s*\.ts/);
  });

  it("the hover on a zod constant has its checks and names its side", async () => {
    await screen.pick(">View: Close Editors in Other Groups", "Close Editors in Other Groups");
    await screen.pick("product.ts", "product.ts");
    await hoverShows("export const product =", "product", /input[^]*"maxLength": 80/);
  });
});

describe("a NestJS app in the browser", function () {
  this.bail(true);
  visit("src/reports/report.dto.ts", NESTJS_EXAMPLE);

  it("the hover shows what the decorators publish", async () => {
    await hoverShows("class CashFlow", "CashFlow", /map-key-lost[^]*"totals": \{\s*"type": "object"\s*\}/);
  });

  it("the quick fix names the class as NestJS obeys, and ends the clash", async () => {
    await screen.quickFix("class LineItem", "LineItem", "LineItem");
    await page.keyboard.press("Enter");
    await shows(screen.editor.locator(".view-lines"), /ApiProperty,\sApiSchema\s\}[^]*@ApiSchema\(\{\sname:/);
    await hoverShows("class LineItem", "LineItem", /^(?![^]*name-clash)[^]*\wLineItem · component/);
  });

  it("the API reference has the controllers' routes", async () => {
    await screen.pick(">Schemascope: Show API Reference", "Show API Reference");
    await shows(screen.reference.locator(".viewer"), /orders[^]*reports/);
  });
});
