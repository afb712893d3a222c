import { DidChangeWatchedFilesNotification } from "vscode-languageserver/node";
import { baseName, canonicalPath, folderOf, joinPath } from "../project/paths";
import type { Session } from "./session";
import { pathOfUri } from "./uris";

const POLL_MILLISECONDS = 1000;

/** The pause after a poll, as a multiple of the time it took. */
const POLL_REST = 50;

/** The file, and the link itself if it is one. */
function canonicalPathsOf(uri: string): string[] {
  const path = pathOfUri(uri);
  return path === undefined ? [] : [canonicalPath(path), joinPath(canonicalPath(folderOf(path)), baseName(path))];
}

/** Follows the disk: through the client's watcher in the folders that it watches, and elsewhere by polling. */
export function watchDisk(session: Session): void {
  const { analysis, client, connection, scheduler, workspace } = session;
  let clientWatches = client.watchesFiles;
  let timer: NodeJS.Timeout | undefined;
  let pause = POLL_MILLISECONDS;
  let distrustsWatcher = false;

  const noteChanges = (uris: string[]): void => {
    const files = [...new Set(uris.flatMap(canonicalPathsOf))].filter((file) => analysis.isRelevant(file));
    if (files.length === 0) return;
    analysis.filesChanged(files);
    scheduler.wake();
  };

  const pollSoon = (): void => {
    timer ??= setTimeout(poll, pause).unref();
  };

  const poll = (): void => {
    timer = undefined;
    if (scheduler.working) return pollSoon();
    const start = performance.now();
    const isWatched = clientWatches && workspace.hasOpenedFolders && !distrustsWatcher;
    distrustsWatcher = false;
    session.attempt("Looking for changes on disk", () => {
      if (analysis.poll(isWatched ? "outside-folders" : "everywhere")) scheduler.wake();
    });
    pause = Math.max(POLL_MILLISECONDS, POLL_REST * (performance.now() - start));
    pollSoon();
  };

  connection.onDidChangeWatchedFiles(({ changes }) => noteChanges(changes.map(({ uri }) => uri)));
  // A watcher misses what the user excludes from it, and some editors report only their own writes.
  const lookEverywhere = (): void => void (distrustsWatcher = true);
  workspace.onOpenOrClose(lookEverywhere);
  workspace.onSave(lookEverywhere);

  session.onStart(() => {
    pollSoon();
    if (!clientWatches) return;
    // A deleted or renamed folder is one event with the folder's name, which a list of extensions would miss.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch(() => {
        clientWatches = false;
      });
  });
}
