import { env, window } from "vscode";
import type { PreviewParams } from "../../../server/src/protocol";
import { inert, Refusal } from "../messages";
import type { Server } from "../server";
import { readSettings } from "../settings";
import { requireSubject, type SubjectArgument } from "../subjects";

/** Copies the whole of what the hover shows, and resolves to it. */
export async function copySchema(
  server: Server,
  argument?: SubjectArgument,
  options?: Omit<PreviewParams, "subject">,
): Promise<string> {
  const preview = await server.request("schemascope/preview", {
    subject: requireSubject(argument),
    format: options?.format ?? readSettings().hover.format,
    target: options?.target,
    inline: options?.inline,
  });
  if (!preview) throw new Refusal("There is no schema here. Put the cursor on a type or a field.");
  await copy(preview.schema, `the schema of ${preview.title}`);
  return preview.schema;
}

export async function copy(text: string, what: string): Promise<void> {
  await env.clipboard.writeText(text);
  window.setStatusBarMessage(`$(check) Copied ${inert(what)}`, 3000);
}
