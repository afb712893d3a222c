/** What the extension and the API reference's webview tell each other. */
import type { Reference, ReferencePart } from "../../../server/src/protocol";

export interface ToWebview {
  /** The document's id. Another document starts a fresh view. */
  document: string;
  title: string;
  /** The newest that the server has given. */
  reference?: Reference;
  /** Why there is none, or no newer one. */
  notice?: string;
  /** Open this part and scroll to it. */
  reveal?: ReferencePart;
}

/** The webview names things that it was shown; it never supplies a URI to act on. */
export type FromWebview =
  | { kind: "ready" }
  | { kind: "openSource"; index: number }
  | { kind: "openProblem"; index: number }
  | { kind: "explain"; code: string };
