// The API reference's page: a line about the document, its errors, and the document itself.
import { TARGET_TITLES } from "../../server/src/protocol";
import type { FromWebview, ToWebview } from "../src/reference/messages";
import { html } from "./elements";
import { problemItems, withCode } from "./problems";
import { Viewer } from "./reference/viewer";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const MOST_ERRORS = 50;

const host = acquireVsCodeApi();
const post = (message: FromWebview): void => host.postMessage(message);

const about = html("p", { class: "about" });
const notice = html("p", { class: "notice", role: "status" });
const verdict = html("summary");
const problems = html("ul", { class: "problems", "aria-label": "Errors" });
const errors = html("details", { class: "verdict", hidden: "" }, verdict, problems);
document.body.append(html("header", {}, about, notice, errors));

let shown: { document: string; viewer: Viewer } | undefined;

function render({ document: id, title, reference, notice: failure, reveal }: ToWebview): void {
  about.textContent = reference ? `${title} · ${TARGET_TITLES[reference.target]}` : title;
  const outdated = failure !== undefined && reference ? `What is shown may be out of date. ${failure}` : failure;
  notice.replaceChildren(...withCode(outdated ?? reference?.note ?? ""));
  notice.hidden = notice.textContent === "";

  const found = reference?.errors ?? [];
  errors.hidden = found.length === 0;
  const counted = found.length === 1 ? "1 error" : `${found.length} errors`;
  verdict.textContent = `This document has ${counted}, so parts of it may be wrong.`;
  problems.replaceChildren(...problemItems(found.slice(0, MOST_ERRORS), post));
  if (found.length > MOST_ERRORS) problems.append(html("li", {}, `and ${found.length - MOST_ERRORS} more`));

  if (shown?.document !== id) {
    shown?.viewer.element.remove();
    shown = undefined;
  }
  if (!reference) return;
  shown ??= { document: id, viewer: new Viewer(document.body, (index) => post({ kind: "openSource", index })) };
  shown.viewer.update(reference);
  if (reveal) shown.viewer.reveal(reveal);
}

/** VS Code names the kind of theme on the body, and Swagger UI looks for it on the root. */
function followTheme(): void {
  const kind = document.body.dataset.vscodeThemeKind;
  document.documentElement.classList.toggle("dark-mode", kind === "vscode-dark" || kind === "vscode-high-contrast");
}

followTheme();
new MutationObserver(followTheme).observe(document.body, { attributeFilter: ["data-vscode-theme-kind"] });
window.addEventListener("message", (event: MessageEvent<ToWebview>) => {
  if (event.origin === window.origin) render(event.data);
});
post({ kind: "ready" });
