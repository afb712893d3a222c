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

/** What no `..` leads out of: `/`, a drive such as `c:/`, or a share such as `//server/share/`. Empty if relative. */
function rootOf(path: string): string {
  if (path.startsWith("/") && path[1] !== "/") return "/";
  return /^(?:[a-z]:|\/\/[^/]+\/[^/]+)(?:\/|$)|^\//.exec(path)?.[0] ?? "";
}

export function folderOf(path: string): string {
  const root = rootOf(path);
  const folder = posix.dirname(path);
  return folder.length < root.length ? root : folder;
}

export function baseName(path: string): string {
  return posix.basename(path);
}

/** An empty, `.` or `..` segment, a backslash or a drive. */
const NEEDS_NORMALIZING = /\/\.{0,2}(?:\/|$)|[\\:]/;

/** `path` as seen from `folder`, unless it is absolute already. */
export function joinPath(folder: string, path: string): string {
  const plain = `${folder}/${path}`;
  if (folder.startsWith("/") && !NEEDS_NORMALIZING.test(plain)) return plain;
  const slashed = normalizePath(path).replaceAll("\\", "/");
  const isAbsolute = rootOf(slashed) !== "";
  const whole = isAbsolute ? slashed : `${folder.replace(/\/$/, "")}/${slashed}`;
  const root = rootOf(isAbsolute ? slashed : folder);
  if (root === "") return posix.join(folder, slashed).replace(/\/$/, "");
  const rest = posix.normalize(`/${whole.slice(root.length)}`).slice(1);
  return root.replace(/\/?$/, "/") + (isAbsolute ? rest : rest.replace(/\/$/, ""));
}

/** A path on another drive or share stays absolute. */
export function relativePath(folder: string, path: string): string {
  if (path !== folder && isWithin(folder, path)) return path.slice(folder.length).replace(/^\//, "");
  return isWithin(rootOf(folder), path) ? posix.relative(`/${folder}`, `/${path}`) : path;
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
