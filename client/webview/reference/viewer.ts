import SwaggerUI, { type Path, type System } from "swagger-ui-dist/swagger-ui-bundle.js";
import type { Reference, ReferencePart } from "../../../server/src/protocol";
import { html } from "../elements";
import { firstTagOf, pathTo, securityText, valueAt } from "./outline";
import { readerPlugin } from "./plugin";

/** How long a part may take to be drawn before scrolling to it is given up. */
const MOST_FRAMES = 300;

function keyOf(path: Path): string {
  return JSON.stringify(path);
}

/** Swagger UI on one document, which keeps its place while the document changes. */
export class Viewer {
  readonly element = html("div", { class: "viewer" });
  private readonly ui: System;
  private text: string | undefined;
  private root: unknown;
  /** By a part's path, its place in the reference's `sources`. */
  private sources = new Map<string, number>();
  /** The parts that have been unfolded. */
  private readonly resolved = new Map<string, Path>();
  private frame = 0;

  constructor(parent: Element, openSource: (index: number) => void) {
    parent.append(this.element);
    const plugin = readerPlugin({
      opener: (path) => {
        const key = keyOf(path);
        return this.sources.has(key) ? () => openSource(this.sources.get(key) ?? -1) : undefined;
      },
      security: (path) => securityText(this.root, path),
      resolving: (path) => this.resolved.set(keyOf(path), path),
    });
    this.ui = SwaggerUI({
      domNode: this.element,
      plugins: [plugin],
      supportedSubmitMethods: [],
      validatorUrl: null,
      // One way to draw a schema in every version of OpenAPI, and the only one with a link on each.
      unifiedJSONSchemaEnabled: true,
      requestInterceptor: () => {
        throw new Error("The API reference loads no other file.");
      },
    });
  }

  update({ text, sources }: Reference): void {
    const isSame = text === this.text;
    if (!isSame) this.root = JSON.parse(text);
    this.sources = new Map(sources.map(({ part }, index) => [keyOf(pathTo(this.root, part)), index]));
    if (isSame) return;
    this.text = text;

    const { specActions, specSelectors, errActions } = this.ui;
    const kept = [...this.resolved.values()]
      .filter((path) => valueAt(this.root, path) !== undefined)
      .map((path) => ({ path, before: specSelectors.specResolvedSubtree(path) }));
    this.resolved.clear();
    errActions.clear({ source: "resolver" });
    specActions.updateSpec(text);
    // What is unfolded would be empty until it is resolved again, and the page would jump. So the old stands in.
    for (const { path, before } of kept) {
      if (before !== undefined) specActions.updateResolvedSubtree(path, before);
      specActions.requestResolvedSubtree(path);
    }
  }

  reveal(part: ReferencePart): void {
    const { layoutActions, fn } = this.ui;
    const path = pathTo(this.root, part);
    const value = valueAt(this.root, path);
    if (value === undefined || value === null) return;
    if ("method" in part) {
      const tag = firstTagOf(value);
      const id = valueAt(value, ["operationId"]);
      const key = ["operations", tag, typeof id === "string" && id ? id : fn.opId(value, part.path, part.method)];
      layoutActions.show(["operations-tag", tag], true);
      layoutActions.show(key, true);
      this.scrollTo(path, () => layoutActions.scrollToVirtualizedOperation(key));
    } else {
      layoutActions.show(path.slice(0, -1), true);
      layoutActions.show(path, true);
      this.scrollTo(path, () => layoutActions.scrollToVirtualizedSchema(part.schema));
    }
  }

  /** A long list draws only the rows in sight. `approach` brings one into sight, once the list itself is drawn. */
  private scrollTo(path: Path, approach: () => void, frames = MOST_FRAMES): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const links = this.element.querySelector(`[data-part="${CSS.escape(keyOf(path))}"]`);
      const row = links?.closest(".opblock, [id^='model-']");
      if (row) return row.scrollIntoView({ block: "start" });
      approach();
      if (frames > 0) this.scrollTo(path, approach, frames - 1);
    });
  }
}
