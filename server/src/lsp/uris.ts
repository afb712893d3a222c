import { URI } from "vscode-uri";
import { canonicalPath, isWithin, normalizePath, relativePath } from "../project/paths";

/** A folder as the client spells it, and as the engine does. */
export interface Folder {
  uri: string;
  path: string;
}

/** The path in a `file:` URI, with its links unresolved. Other URIs have none. */
export function pathOfUri(uri: string): string | undefined {
  if (!/^file:/i.test(uri)) return undefined;
  try {
    return normalizePath(URI.parse(`file:${uri.slice("file:".length)}`).fsPath);
  } catch {
    return undefined;
  }
}

export function folderOfUri(uri: string): Folder | undefined {
  const path = pathOfUri(uri);
  return path === undefined ? undefined : { uri, path: canonicalPath(path) };
}

/** Spells a canonical path through the innermost folder that holds it, which may have been opened through a link. */
export function uriOfPath(path: string, folders: readonly Folder[]): string {
  const [folder] = folders.filter((each) => isWithin(each.path, path)).sort((a, b) => b.path.length - a.path.length);
  if (!folder) return URI.file(path).toString();
  if (folder.path === path) return folder.uri;
  const rest = URI.from({ scheme: "file", path: `/${relativePath(folder.path, path)}` }).toString();
  return folder.uri.replace(/\/$/, "") + rest.slice("file://".length);
}
