import type { Neighbourhood, Preview } from "../../server/src/protocol";
import type { FromWebview, ToWebview } from "../src/preview/messages";
import { createCodePane } from "./code-pane";
import { createControls } from "./controls";
import { button, html } from "./elements";
import { drawNeighbourhood } from "./neighbourhood";
import { problemItems } from "./problems";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const host = acquireVsCodeApi();
const controls = createControls((options) => host.postMessage({ kind: "options", options }));
const codePane = createCodePane((part) => host.postMessage({ kind: "copy", part }));

const title = html("h1");
const file = button({ class: "link", title: "Open the declaration" }, () =>
  host.postMessage({ kind: "openDeclaration" }),
);
const notice = html("p", { class: "notice", role: "status" });
const problems = html("ul", { class: "problems", "aria-label": "Problems" });
const omitted = html("span", { class: "omitted" });
const picture = html("div", { class: "picture" });
const graph = html("details", { open: "" }, html("summary", {}, "Neighbourhood", omitted), picture);
const main = html("main", { hidden: "" }, problems, codePane.element, graph);

document.body.append(
  html("header", {}, html("div", { class: "heading" }, title, file), controls.element),
  notice,
  main,
);

let previous: Preview | undefined;

function render({ options, content }: ToWebview): void {
  const preview = "preview" in content ? content.preview : undefined;
  controls.update(options, preview?.target);
  title.textContent = preview?.title ?? "Schema preview";
  file.textContent = ("file" in content && content.file) || "";
  file.hidden = file.textContent === "";
  notice.textContent = "notice" in content ? content.notice : "";
  notice.hidden = preview !== undefined;
  main.hidden = preview === undefined;

  if (preview) {
    const moved = preview.title !== previous?.title;
    codePane.update(preview, moved);
    problems.replaceChildren(...problemItems(preview.problems, (message) => host.postMessage(message)));
    problems.hidden = preview.problems.length === 0;
    showNeighbourhood(preview.neighbourhood, moved);
  }
  previous = preview;
}

function showNeighbourhood(neighbourhood: Neighbourhood | undefined, moved: boolean): void {
  graph.hidden = !neighbourhood || neighbourhood.edges.length === 0;
  if (!neighbourhood || graph.hidden) return;
  omitted.textContent = neighbourhood.omitted > 0 ? `${neighbourhood.omitted} more not shown` : "";
  picture.replaceChildren(drawNeighbourhood(neighbourhood, (id) => host.postMessage({ kind: "openNode", id })));
  if (moved) picture.querySelector(".centre")?.scrollIntoView({ block: "center", inline: "center" });
}

/** Parts of the page are replaced at each update, and the keyboard's place in them should outlast that. */
function keepingFocus(update: () => void): void {
  const key = document.hasFocus() ? document.activeElement?.getAttribute("data-focus") : undefined;
  update();
  if (key) document.querySelector<HTMLElement>(`[data-focus="${CSS.escape(key)}"]`)?.focus();
}

window.addEventListener("message", (event: MessageEvent<ToWebview>) => {
  if (event.origin === window.origin) keepingFocus(() => render(event.data));
});
host.postMessage({ kind: "ready" });
