import type { Neighbourhood, Preview, Problem, Severity } from "../../server/src/protocol";
import type { FromWebview, ToWebview } from "../src/preview/messages";
import { createCodePane } from "./code-pane";
import { createControls } from "./controls";
import { button, html } from "./elements";
import { drawNeighbourhood } from "./neighbourhood";

declare function acquireVsCodeApi(): { postMessage(message: FromWebview): void };

const MARKS: Record<Severity, string> = { error: "×", warning: "!", information: "i" };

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
    problems.replaceChildren(...preview.problems.map(problemItem));
    problems.hidden = preview.problems.length === 0;
    showNeighbourhood(preview.neighbourhood, moved);
  }
  previous = preview;
}

/** Messages put code in backticks. */
function withCode(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 === 0 ? part : html("code", {}, part)));
}

function problemItem({ severity, message, code }: Problem, index: number): HTMLElement {
  const open = (): void => host.postMessage({ kind: "openProblem", index });
  const explain = (): void => host.postMessage({ kind: "explain", code });
  return html(
    "li",
    {},
    html("span", { class: `mark ${severity}`, role: "img", "aria-label": severity }, MARKS[severity]),
    button(
      { class: "message", title: "Go to the problem", "data-focus": `problem ${index}` },
      open,
      ...withCode(message),
    ),
    button({ class: "link", title: "Read about this diagnostic", "data-focus": `code ${index}` }, explain, code),
  );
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
