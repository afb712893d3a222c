import { draftConfig } from "../../analysis/init";
import { UsageError } from "../../model/diagnostic";
import type { Session } from "../session";

/** Drafts a folder's first config. The client writes it. */
export function serveInit(session: Session): void {
  const { workspace } = session;

  session.serveCustom("schemascope/draftConfig", ({ folderUri, target }) => {
    const folder = workspace.fileOf(folderUri);
    if (folder === undefined) throw new UsageError(`${folderUri} isn't a folder on disk.`);
    const { file, ...draft } = draftConfig(folder, target);
    return { uri: workspace.uriOf(file), ...draft };
  });
}
