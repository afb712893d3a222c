import type { DocumentSummary } from "../../server/src/protocol";

/** Why a command can't do what was asked. Its message is for the user. */
export class Refusal extends Error {
  override readonly name = "Refusal";
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/**
 * Notifications, input boxes and status items turn `[text](command:…)` into a link and `$(name)` into an icon, and
 * have no escape for the first. A zero-width space keeps a workspace's text as text.
 */
export function inert(text: string): string {
  return text.replace(/([\]$])\(/g, "$1\u200b(");
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;
}

export function componentCount(documents: readonly Pick<DocumentSummary, "components" | "partial">[]): string {
  const total = documents.reduce((sum, { components }) => sum + components, 0);
  return count(total, "component") + (documents.some(({ partial }) => partial) ? " read so far" : "");
}
