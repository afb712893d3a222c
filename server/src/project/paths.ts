import { realpathSync } from "node:fs";
import { posix, resolve } from "node:path";

/** Forward slashes and a lower-case drive letter. */
export function normalizePath(path: string): string {
  const slashed = /^[a-z]:|^\\\\/i.test(path) ? path.replaceAll("\\", "/") : path;
  return slashed.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** The one spelling of a file that the engine uses: absolute, normalized, links resolved. It needn't exist. */
export function canonicalPath(path: string): string {
  const absolute = normalizePath(resolve(path));
  try {
    return normalizePath(realpathSync.native(absolute));
  } catch {
    const folder = folderOf(absolute);
    return folder === absolute ? absolute : joinPath(canonicalPath(folder), baseName(absolute));
  }
}

export function folderOf(path: string): string {
  const folder = posix.dirname(path);
  if (/^[a-z]:\/?$/.test(path)) return path;
  return /^[a-z]:$/.test(folder) ? `${folder}/` : folder;
}

export function baseName(path: string): string {
  return posix.basename(path);
}

/** `path` as seen from `folder`, unless it is absolute already. */
export function joinPath(folder: string, path: string): string {
  const slashed = normalizePath(path).replaceAll("\\", "/");
  if (/^([a-z]:)?\//.test(slashed)) return posix.normalize(slashed);
  const share = folder.startsWith("//") ? "/" : "";
  return share + posix.join(folder, slashed).replace(/(?<=[^:])\/$/, "");
}

export function relativePath(folder: string, path: string): string {
  if (path !== folder && isWithin(folder, path)) return path.slice(folder.length).replace(/^\//, "");
  return posix.relative(`/${folder}`, `/${path}`);
}

export function isWithin(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/" || folder.endsWith("/"))
  );
}

/** `folder` and then each folder above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let current = folder; ; current = folderOf(current)) {
    yield current;
    if (folderOf(current) === current) return;
  }
}

/** Installed code, which the user can't edit. */
export function isLibraryFile(path: string): boolean {
  return path.includes("/node_modules/");
}

export function isSourceFile(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/.test(path);
}

export function isDeclarationFile(path: string): boolean {
  return /\.d(\.[^./]+)?\.ts$|\.d\.[cm]ts$/.test(path);
}

/** By the usual names of tests, stories and their folders. `path` counts from the project's folder. */
export function isTestFile(path: string): boolean {
  return /\.(test|spec|e2e-spec|stories|story|cy|test-d|bench)\.[cm]?[jt]sx?$|(^|\/)(tests?|__tests__|__mocks__|__fixtures__|e2e|cypress|stories|\.storybook)\//.test(
    path,
  );
}
