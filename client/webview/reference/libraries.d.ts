// The parts of two libraries that the reference uses. Neither package has types.
declare module "markdown-it" {
  interface Token {
    content: string;
    attrGet(name: string): string | null;
  }

  export default class MarkdownIt {
    constructor(options: { html: boolean });
    validateLink: (url: string) => boolean;
    renderer: { rules: Record<string, (tokens: Token[], index: number) => string> };
    utils: { escapeHtml: (text: string) => string };
    render(source: string): string;
  }
}

declare module "swagger-ui-dist/swagger-ui-bundle.js" {
  /** The keys that lead to a part of the document, or that name something that folds. */
  export type Path = string[];

  export interface System {
    React: { createElement(tag: string, props: object | null, ...children: unknown[]): unknown };
    specActions: {
      updateSpec(text: string): void;
      requestResolvedSubtree(path: Path): void;
      updateResolvedSubtree(path: Path, value: unknown): void;
    };
    specSelectors: { specResolvedSubtree(path: Path): unknown };
    errActions: { clear(filter: { source: string }): void };
    layoutActions: {
      show(key: Path, shown: boolean): void;
      scrollToVirtualizedOperation(key: Path): void;
      scrollToVirtualizedSchema(name: string): void;
    };
    fn: { opId(operation: object, path: string, method: string): string };
  }

  export type Plugin = (system: System) => object;

  export default function SwaggerUI(options: { domNode: Element; plugins: Plugin[]; [key: string]: unknown }): System;
}
