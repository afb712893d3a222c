import { Uri, window, workspace } from "vscode";
import { type DocumentSummary, TARGET_TITLES, type Target } from "../../../server/src/protocol";
import { CONFIG_NAME } from "../languages";
import { Refusal, inert } from "../messages";
import type { Server } from "../server";

/** In the order in which they are offered: `Enter` takes the first. */
const TARGET_HINTS: Record<Target, string> = {
  "openapi-3.1": "can express every type; the default",
  "openapi-3.2": "as 3.1, with the QUERY method; few tools read it yet",
  "openapi-3.0": "for tools that don't read 3.1 yet",
  "swagger-2.0": "has no unions",
  "json-schema-2020-12": "the current draft",
  "json-schema-draft-07": "what most validators and editors read",
};

/** Writes a `schemascope.json`, unless there is one already, and opens it. Resolves to its URI. */
export async function createConfig(
  server: Server,
  argument?: Uri | string | { document: DocumentSummary },
  givenTarget?: unknown,
): Promise<Uri | undefined> {
  const folder = argument ? folderOf(argument) : await pickFolder(server);
  if (!folder) return undefined;

  const present = Uri.joinPath(folder, CONFIG_NAME);
  // The explorer's menu passes the selected files in the place of a target.
  const file = (await exists(present))
    ? present
    : await writeDraft(server, folder, typeof givenTarget === "string" ? checkTarget(givenTarget) : undefined);
  if (file) await window.showTextDocument(file, { preview: false });
  return file;
}

/** It asks for a target only where nothing in the folder says which. */
async function writeDraft(server: Server, folder: Uri, target: Target | undefined): Promise<Uri | undefined> {
  const draft = await server.request("schemascope/draftConfig", { folderUri: folder.toString(), target });
  if (draft.origin === undefined && target === undefined) {
    const picked = await pickTarget();
    return picked && writeDraft(server, folder, picked);
  }
  const file = Uri.parse(draft.uri);
  if (await exists(file)) return file;
  await workspace.fs.writeFile(file, Buffer.from(draft.text));
  if (draft.origin !== undefined)
    void window.showInformationMessage(inert([`Wrote ${CONFIG_NAME} from ${draft.origin}.`, ...draft.notes].join(" ")));
  return file;
}

function folderOf(argument: Uri | string | { document: DocumentSummary }): Uri {
  if (argument instanceof Uri) return argument;
  return Uri.parse(typeof argument === "string" ? argument : argument.document.folderUri, true);
}

async function pickFolder(server: Server): Promise<Uri | undefined> {
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  if (roots.length === 0) throw new Refusal("Open a folder first.");
  const projects = (server.status?.documents ?? []).map(({ folderUri }) => Uri.parse(folderUri));
  const folders = [...new Map([...roots, ...projects].map((uri) => [uri.toString(), uri])).values()];
  if (folders.length === 1) return folders[0];

  const items = folders.map((uri) => ({ label: inert(workspace.asRelativePath(Uri.joinPath(uri, CONFIG_NAME))), uri }));
  const placeHolder = "A config covers the projects in and under its folder";
  return (await window.showQuickPick(items, { title: "Create Configuration", placeHolder }))?.uri;
}

async function pickTarget(): Promise<Target | undefined> {
  const items = (Object.keys(TARGET_HINTS) as Target[]).map((target) => ({
    label: TARGET_TITLES[target],
    description: TARGET_HINTS[target],
    target,
  }));
  const placeHolder = "What should your types be published as?";
  return (await window.showQuickPick(items, { title: "Create Configuration", placeHolder }))?.target;
}

function checkTarget(target: string): Target {
  if (Object.hasOwn(TARGET_TITLES, target)) return target as Target;
  throw new Refusal(`“${target}” is not a target. Use one of ${Object.keys(TARGET_TITLES).join(", ")}.`);
}

async function exists(uri: Uri): Promise<boolean> {
  try {
    await workspace.fs.stat(uri);
    return true;
  } catch {
    return false;
  }
}
