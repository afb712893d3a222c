// The parts of the workbench that the browser test and the screenshots reach with the mouse and the keyboard.
import path from "node:path";
import { eventually } from "./eventually.mjs";

/** A busy workbench now and then drops a key or closes a popup, so a gesture waits this long and is then made again. */
const GESTURE = { timeout: 5000 };

export function screenOf({ page, workspace, open }) {
  const editor = page.locator(".editor-group-container").first();
  const preview = page.frameLocator("iframe.webview").frameLocator("#active-frame");

  /** The middle of `word` in the first line that holds `line`. */
  async function pointAt(line, word) {
    const token = editor.locator(".view-line", { hasText: line }).first().getByText(word).first();
    const { x, y, width, height } = await token.boundingBox(GESTURE);
    return [x + width / 2, y + height / 2];
  }

  async function dismiss() {
    await page.keyboard.press("Escape");
    await page.mouse.move(0, 0);
  }

  return {
    editor,
    preview,
    /** Only one of the two may be open. */
    reference: preview,
    dismiss,
    errors: editor.locator(".squiggly-error"),
    row: (name) => page.locator(".sidebar").getByRole("treeitem", { name }),

    start: (file) => open({ openFile: path.join(workspace, file) }),

    click: (line, word) => eventually(async () => page.mouse.click(...(await pointAt(line, word)))),

    hover: (line, word) =>
      eventually(async () => {
        await dismiss();
        await page.mouse.move(...(await pointAt(line, word)), { steps: 4 });
        const hover = page.locator(".monaco-hover", { has: page.locator("a[data-href^='command:schemascope.copy']") });
        await hover.waitFor(GESTURE);
        return hover;
      }),

    /** Opens the menu of fixes, and returns the one that Enter would take. */
    quickFix: (line, word, title) =>
      eventually(async () => {
        await dismiss();
        await page.mouse.click(...(await pointAt(line, word)));
        await page.mouse.move(0, 0);
        await page.keyboard.press("ControlOrMeta+.");
        const fix = page.locator(".action-widget .monaco-list-row.focused", { hasText: title });
        await fix.waitFor(GESTURE);
        return fix;
      }),

    /** Picks an entry in Quick Open: a file or, after `>`, a command. */
    async pick(query, label) {
      await eventually(async () => {
        await dismiss();
        await page.keyboard.press("F1");
        await page.locator(".quick-input-box input").fill(query, GESTURE);
        await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click(GESTURE);
      });
    },
  };
}
