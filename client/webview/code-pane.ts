import type { Preview } from "../../server/src/protocol";
import { button, html } from "./elements";
import { tokenize } from "./tokens";

type Part = "schema" | "example";

export interface CodePane {
  element: HTMLElement;
  /** `moved`: the preview is of another type now, so the scroll position means nothing. */
  update(preview: Preview, moved: boolean): void;
}

/** The schema and the example, as two tabs. */
export function createCodePane(onCopy: (part: Part) => void): CodePane {
  let part: Part = "schema";
  let current: Preview | undefined;

  const tab = (name: Part, label: string): HTMLButtonElement =>
    button({ role: "tab", id: `tab-${name}`, "aria-controls": "code" }, () => select(name), label);
  const tabs = { schema: tab("schema", "Schema"), example: tab("example", "Example") };
  const tablist = html("div", { role: "tablist" }, tabs.schema, tabs.example);
  const copy = button({ class: "link" }, () => onCopy(part), "Copy");
  const code = html("pre", { id: "code", role: "tabpanel", tabindex: 0 });

  tablist.addEventListener("keydown", ({ key }) => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    select(part === "schema" ? "example" : "schema");
    tabs[part].focus();
  });

  function select(chosen: Part): void {
    part = chosen;
    draw();
    code.scrollTo(0, 0);
  }

  function draw(): void {
    for (const [name, element] of Object.entries(tabs)) {
      element.setAttribute("aria-selected", String(name === part));
      element.tabIndex = name === part ? 0 : -1;
    }
    code.setAttribute("aria-labelledby", `tab-${part}`);
    if (!current) return;
    const shown = part === "schema" ? { text: current.schema } : current.example;
    copy.hidden = !("text" in shown);
    code.replaceChildren("text" in shown ? highlight(shown.text) : html("p", { class: "notice" }, shown.problem));
  }

  return {
    element: html("section", { class: "code-pane" }, html("div", { class: "tabs" }, tablist, copy), code),
    update(preview, moved) {
      current = preview;
      draw();
      if (moved) code.scrollTo(0, 0);
    },
  };
}

function highlight(text: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const token of tokenize(text)) {
    fragment.append(token.kind ? html("span", { class: token.kind }, token.text) : token.text);
  }
  return fragment;
}
