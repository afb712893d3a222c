import { remember } from "../model/collections";
import type { Span } from "../model/text";
import { ts } from "./compiler";
import type { Files } from "./files";
import { packageNameOf } from "./manifests";
import { baseName, folderOf, isLibraryFile, relativePath } from "./paths";
import { PNP_CAUSE, usesPlugAndPlay } from "./unreadable-modules";
import type { WorkspacePackages } from "./workspace-packages";

const FILE_NOT_FOUND = 6053;

/** A package, or a file that an install or a framework writes, such as `./.nuxt/tsconfig.json`. */
function isPreset(extended: string): boolean {
  return packageNameOf(extended) !== undefined || /(^|\/)(node_modules|\.[^./][^/]*)\//.test(extended);
}

/** Finds what one tsconfig extends: through links, and in workspace packages that aren't linked yet. */
export class Presets {
  /** What isn't there, as it was written. */
  private readonly missing: { name: string; span: Span }[] = [];
  private readonly links = new Map<string, string | undefined>();

  constructor(
    private readonly source: ts.TsConfigSourceFile,
    private readonly files: Files,
    private readonly workspace: WorkspacePackages,
  ) {}

  /** Where a path in `node_modules` would lead after an install. */
  locate(path: string): string {
    const [, from, name, rest = ""] = /^(.*?)\/node_modules\/((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(path) ?? [];
    if (!from || !name) return path;
    // The compiler looks first beside the file that asks, whose manifest decides.
    const target = remember(this.links, name, () =>
      this.workspace.installed(name, from) ? undefined : this.workspace.linkTarget(name, from),
    );
    return target ? target + rest : path;
  }

  /** Whether a file that isn't there is a preset. If so, it is noted. */
  excusesFile(path: string): boolean {
    const { fileName: file, statements } = this.source;
    const name = relativePath(folderOf(file), path);
    if (this.files.isFile(path) || !isPreset(`./${name}`)) return false;
    const written = statements[0]?.expression;
    const property = (written && ts.isObjectLiteralExpression(written) ? [...written.properties] : [])
      .filter(ts.isPropertyAssignment)
      .find((each) => ts.isStringLiteral(each.name) && each.name.text === "extends");
    const value = property?.initializer;
    this.missing.push({ name, span: { file, start: value?.getStart(this.source) ?? 0, end: value?.end ?? 0 } });
    return true;
  }

  /** Whether an error is about a preset that isn't there. If so, it is noted. */
  excusesError({ code, file, start = 0, length = 0 }: ts.Diagnostic): boolean {
    const name = file?.text.slice(start + 1, start + length - 1);
    if (code !== FILE_NOT_FOUND || !file || !name || !isPreset(name)) return false;
    const at = this.files.canonical(this.locate(file.fileName));
    // The user can't mend an installed preset that lacks its own.
    const span = isLibraryFile(at)
      ? { file: this.source.fileName, start: 0, end: 0 }
      : { file: at, start, end: start + length };
    this.missing.push({ name, span });
    return true;
  }

  warnings(): { message: string; span: Span; severity: "warning" }[] {
    return this.missing.map(({ name, span }) => {
      const isZipped = packageNameOf(name) !== undefined && usesPlugAndPlay(this.files, folderOf(span.file));
      const cause = isZipped ? PNP_CAUSE : "it isn't there. It may need installing or generating";
      const message = `${baseName(span.file)} is read without \`${name}\`, which it extends: ${cause}.`;
      return { message, span, severity: "warning" };
    });
  }
}
