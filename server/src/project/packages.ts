import { remember } from "../model/collections";
import type { PackageRef } from "../model/identity";
import { isJsonObject } from "../model/json";
import { LIB_FOLDER, isLibFile } from "./compiler";
import type { Files } from "./files";
import { folderOf, joinPath, relativePath } from "./paths";

export interface Package {
  folder: string;
  name: string;
  version?: string;
}

/** Says which package a file belongs to. */
export class Packages {
  private readonly byFolder = new Map<string, Package | undefined>();

  constructor(private readonly files: Files) {}

  around(folder: string): Package | undefined {
    return remember(this.byFolder, folder, () => {
      // An installed package may hold further manifests, which don't name it.
      const installed = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(folder);
      if (installed && installed[0] !== folder) return this.around(installed[0]);
      const manifest = this.manifest(folder);
      const name = installed?.[1] ?? manifest.name;
      if (name) return { folder, name, version: manifest.version };
      return folderOf(folder) === folder ? undefined : this.around(folderOf(folder));
    });
  }

  refOf(file: string): PackageRef | undefined {
    if (isLibFile(file)) return { name: "typescript", path: relativePath(LIB_FOLDER, file) };
    const found = this.around(folderOf(file));
    return found && { name: found.name, version: found.version, path: relativePath(found.folder, file) };
  }

  private manifest(folder: string): { name?: string; version?: string } {
    const file = joinPath(folder, "package.json");
    try {
      const json: unknown = this.files.isFile(file) && JSON.parse(this.files.read(file) ?? "");
      if (!isJsonObject(json)) return {};
      const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
      return { name: text(json.name), version: text(json.version) };
    } catch {
      // The package manager reports a broken manifest; here it only costs the package its name.
      return {};
    }
  }
}
