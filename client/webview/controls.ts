import { TARGET_TITLES, type Format, type Target } from "../../server/src/protocol";
import type { ViewOptions } from "../src/preview/messages";
import { html } from "./elements";

export interface Controls {
  element: HTMLElement;
  /** `shown` is the target that the server answered in. */
  update(options: ViewOptions, shown: Target | undefined): void;
}

/** Built once and then updated in place, so that a refresh never closes an open list. */
export function createControls(onChange: (options: ViewOptions) => void): Controls {
  const own = html("option", { value: "" }, "Document's target");
  const others = Object.entries(TARGET_TITLES).map(([value, title]) => html("option", { value }, title));
  const target = html("select", { "aria-label": "Target" }, own, ...others);
  const format = html(
    "select",
    { "aria-label": "Format" },
    html("option", { value: "json" }, "JSON"),
    html("option", { value: "yaml" }, "YAML"),
  );
  const inline = html("input", { type: "checkbox" });
  const follow = html("input", { type: "checkbox" });

  const element = html(
    "div",
    { class: "controls", role: "group", "aria-label": "Preview options" },
    target,
    format,
    html("label", { title: "Replace each reference that isn't recursive by its schema" }, inline, "Inline"),
    html("label", { title: "Turn this off to stay on one type" }, follow, "Follow cursor"),
  );
  element.addEventListener("change", () =>
    onChange({
      target: target.value === "" ? undefined : (target.value as Target),
      format: format.value as Format,
      inline: inline.checked,
      pinned: !follow.checked,
    }),
  );

  return {
    element,
    update(options, shown) {
      own.textContent = shown && !options.target ? `${TARGET_TITLES[shown]} (default)` : "Document's target";
      target.value = options.target ?? "";
      format.value = options.format;
      inline.checked = options.inline;
      follow.checked = !options.pinned;
    },
  };
}
