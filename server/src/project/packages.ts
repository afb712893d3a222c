import { remember } from "../model/collections";
import type { PackageRef } from "../model/identity";
import { LIB_FOLDER, isLibFile } from "./compiler";
import type { Files } from "./files";
import { Manifests } from "./manifests";
import { folderOf, relativePath } from "./paths";
import { WorkspacePackages } from "./workspace-packages";

export interface Package {
  folder: string;
  name: string;
  version?: string;
}

/** Says which package a file belongs to. */
export class Packages {
  readonly manifests: Manifests;
  readonly workspace: WorkspacePackages;
  private readonly byFolder = new Map<string, Package | undefined>();

  constructor(files: Files) {
    this.manifests = new Manifests(files);
    this.workspace = new WorkspacePackages(files, this.manifests);
  }

  around(folder: string): Package | undefined {
    return remember(this.byFolder, folder, () => {
      // An installed package may hold further manifests, which don't name it.
      const installed = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(folder);
      if (installed && installed[0] !== folder) return this.around(installed[0]);
      const manifest = this.manifests.in(folder);
      const name = installed?.[1] ?? manifest?.name;
      if (name) return { folder, name, version: manifest?.version };
      return folderOf(folder) === folder ? undefined : this.around(folderOf(folder));
    });
  }

  refOf(file: string): PackageRef | undefined {
    if (isLibFile(file)) return { name: "typescript", path: relativePath(LIB_FOLDER, file) };
    const found = this.around(folderOf(file));
    return found && { name: found.name, version: found.version, path: relativePath(found.folder, file) };
  }
}
