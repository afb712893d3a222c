// The two severities of `operation-invalid`.
import { didYouMean } from "../../../model/nearest";
import type { Span } from "../../../model/text";
import { type Finding, changeTo } from "../../finding";

/** The operation can't be published, or can't be called as it is. */
export function invalid(message: string, span: Span, suggestion?: string): Finding {
  const fixes: Finding["fixes"] = () => changeTo(span, suggestion, "types");
  return { code: "operation-invalid", severity: "error", message: message + didYouMean(suggestion), span, fixes };
}

/** The document is valid, but its readers won't get all that the type says. */
export function lost(message: string, span: Span): Finding {
  return { code: "operation-invalid", severity: "warning", message, span };
}
