/** What the extension and the preview's webview tell each other. */
import type { Format, Preview, Target } from "../../../server/src/protocol";

export interface ViewOptions {
  /** Absent for the document's own target. */
  target?: Target;
  format: Format;
  inline: boolean;
  /** Stay on this type when the cursor moves. */
  pinned: boolean;
}

export type Content = { preview: Preview; file?: string } | { notice: string };

export interface ToWebview {
  options: ViewOptions;
  content: Content;
}

/** The webview names things that it was shown; it never supplies a URI or a text to act on. */
export type FromWebview =
  | { kind: "ready" }
  | { kind: "options"; options: ViewOptions }
  | { kind: "copy"; part: "schema" | "example" }
  | { kind: "openDeclaration" }
  | { kind: "openNode"; id: string }
  | { kind: "openProblem"; index: number }
  | { kind: "explain"; code: string };
