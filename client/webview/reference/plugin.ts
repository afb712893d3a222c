// Makes Swagger UI a reader's view: nothing to send or sign in to, descriptions that are inert, and links to the source.
import type { Path, Plugin } from "swagger-ui-dist/swagger-ui-bundle.js";
import { descriptionHtml } from "./description";

export interface PluginHost {
  /** What to do on a click, if the part at `path` has a declaration. */
  opener(path: Path): (() => void) | undefined;
  security(path: Path): string;
  /** Swagger UI has asked for the references under `path` to be followed. */
  resolving(path: Path): void;
}

/** References count from the document's address, and Swagger UI can't count from a webview's. It is never fetched. */
const ADDRESS = "https://document.invalid/openapi.json";

const HIDDEN = ["AuthorizeBtnContainer", "authorizeOperationBtn", "InfoUrl"];

export function readerPlugin(host: PluginHost): Plugin {
  return ({ React }) => {
    const Markdown = ({ source }: { source: unknown }): unknown =>
      typeof source === "string"
        ? React.createElement("div", {
            className: "renderedMarkdown",
            dangerouslySetInnerHTML: { __html: descriptionHtml(source) },
          })
        : null;

    // Swagger UI puts this beside each operation and schema, for editors to fill in.
    const JumpToPath = (props: { path?: Iterable<string> }): unknown => {
      const path = [...(props.path ?? [])];
      const open = host.opener(path);
      const security = path[0] === "paths" && path.length === 3 ? host.security(path) : "";
      return React.createElement(
        "span",
        { className: "part-links", "data-part": JSON.stringify(path) },
        security && React.createElement("span", { className: "security", title: `Needs ${security}` }, security),
        open &&
          React.createElement(
            "button",
            { type: "button", className: "source", title: "Open the declaration", onClick: open },
            "Source",
          ),
      );
    };

    return {
      wrapComponents: {
        ...Object.fromEntries(HIDDEN.map((name) => [name, () => () => null])),
        Markdown: () => Markdown,
        JumpToPath: () => JumpToPath,
      },
      statePlugins: {
        spec: {
          wrapSelectors: { url: () => () => ADDRESS },
          wrapActions: {
            requestResolvedSubtree: (request: (path: Path) => void) => (path: Path) => {
              host.resolving(path);
              request(path);
            },
          },
        },
      },
    };
  };
}
