import { remember } from "../model/collections";
import { type Changes, WHOLE_FILE, declarationKey } from "../model/component";
import { ts } from "./compiler";
import { moduleSymbolOf } from "./internals";
import { MemoryShortage } from "./memory";
import { bodiesOf, exportedAs, importedAs, outlineOf } from "./outline";
import { isLibraryFile } from "./paths";
import type { Project } from "./project";
import { isTypeDeclaration } from "./syntax";

/** Whether a statement declares a type, or a member of one, that other files see without importing it. */
function isAmbient(statement: ts.Node, sourceFile: ts.SourceFile): boolean {
  if (ts.isSourceFile(statement)) return !isModule(sourceFile) && /@typedef|\bclass\b/.test(sourceFile.text);
  if (ts.isNamespaceExportDeclaration(statement)) return true;
  if (ts.isModuleDeclaration(statement)) {
    return (
      !isModule(sourceFile) ||
      ts.isStringLiteral(statement.name) ||
      (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0
    );
  }
  return isTypeDeclaration(statement) && !isModule(sourceFile);
}

function isModule(sourceFile: ts.SourceFile): boolean {
  return ts.isExternalModule(sourceFile) || moduleSymbolOf(sourceFile) !== undefined;
}

/** The ways in which a change can leave a file other than through an import of a name. */
interface GlobalEffects {
  /** The names that it declares for all files to see: types, and values. */
  ambient: Set<string>;
  globalValues: Set<string>;
  /** `export as namespace` lets other files see a module without importing it. */
  isNamespace: boolean;
  /** The specifiers of `export * from` and of `declare module`. */
  reexported: Set<string>;
  augmented: Set<string>;
}

const globalEffects = new WeakMap<ts.SourceFile, GlobalEffects>();

function globalEffectsOf(sourceFile: ts.SourceFile): GlobalEffects {
  return remember(globalEffects, sourceFile, () => {
    const { statements } = outlineOf(sourceFile);
    const namesOf = (test: (node: ts.Node) => boolean): Set<string> =>
      new Set(statements.flatMap(({ node, names }) => (test(node) ? names : [])));
    const specifiers = (of: (node: ts.Node) => ts.Node | false | undefined): Set<string> =>
      new Set(
        statements.map(({ node }) => of(node)).flatMap((name) => (name && ts.isStringLiteral(name) ? [name.text] : [])),
      );
    return {
      ambient: namesOf((node) => isAmbient(node, sourceFile)),
      globalValues: namesOf(() => !isModule(sourceFile)),
      isNamespace: sourceFile.statements.some(ts.isNamespaceExportDeclaration),
      reexported: specifiers((node) => ts.isExportDeclaration(node) && !node.exportClause && node.moduleSpecifier),
      augmented: specifiers((node) => ts.isModuleDeclaration(node) && node.name),
    };
  });
}

/** Does ahead of time what following a change through this file takes, so that no edit has to do it for all files. */
export function prepareForChanges(sourceFile: ts.SourceFile): void {
  outlineOf(sourceFile).mentions();
  globalEffectsOf(sourceFile);
}

export function isPreparedForChanges(sourceFile: ts.SourceFile): boolean {
  return globalEffects.has(sourceFile);
}

/** Follows a change from declaration to declaration, by the names that each mentions. */
class ChangePropagation {
  readonly direct = new Set<string>();
  readonly transitive = new Set<string>();
  /** A global type changed, which any result may have read. */
  everything = false;
  reachesGlobals = false;
  private readonly pending: { sourceFile: ts.SourceFile; name: string; direct: boolean }[] = [];
  private readonly seen = new Map<ts.SourceFile, Map<string, boolean>>();

  constructor(private readonly project: Project) {}

  /** Marks the names that differ between two versions of a file. */
  compare(old: ts.SourceFile | undefined, now: ts.SourceFile | undefined): void {
    const none = new Map<string, undefined>();
    const [was, is] = [old, now].map((sourceFile) => (sourceFile ? outlineOf(sourceFile).stamps() : none));
    const versions = [old, now].filter((sourceFile) => sourceFile !== undefined);
    const whole = !old || !now || isModule(old) !== isModule(now) || outlineOf(now).isOnePiece;
    for (const name of new Set([...was!.keys(), ...is!.keys()])) {
      const direct = whole || was!.get(name)?.direct !== is!.get(name)?.direct;
      if (direct || was!.get(name)?.transitive !== is!.get(name)?.transitive)
        for (const sourceFile of versions) this.mark(sourceFile, name, direct);
      if (direct || was!.get(name)?.bodies !== is!.get(name)?.bodies) {
        const key = declarationKey(versions[0]!.fileName, bodiesOf(name));
        this.direct.add(key);
        this.transitive.add(key);
      }
    }
    for (const sourceFile of versions) {
      this.direct.add(declarationKey(sourceFile.fileName, WHOLE_FILE));
      this.transitive.add(declarationKey(sourceFile.fileName, WHOLE_FILE));
      if (whole) this.mark(sourceFile, exportedAs(WHOLE_FILE), true);
    }
  }

  finish(): void {
    for (let next; !this.everything && (next = this.pending.pop());)
      this.follow(next.sourceFile, next.name, next.direct);
  }

  private mark(sourceFile: ts.SourceFile, name: string, direct: boolean): void {
    const seen = this.seen.get(sourceFile) ?? new Map<string, boolean>();
    this.seen.set(sourceFile, seen);
    if (seen.get(name) === true || seen.get(name) === direct) return;
    seen.set(name, direct);
    this.pending.push({ sourceFile, name, direct });
    // Nothing reads an export as such, unless it has no other name.
    if (name.startsWith(">") && name !== exportedAs("default") && name !== exportedAs(WHOLE_FILE)) return;
    const key = declarationKey(sourceFile.fileName, name);
    this.transitive.add(key);
    if (direct) this.direct.add(key);
  }

  private follow(sourceFile: ts.SourceFile, name: string, direct: boolean): void {
    const outline = outlineOf(sourceFile);
    const { direct: directUsers, transitive } = outline.mentions();
    for (const user of directUsers.get(name)) this.mark(sourceFile, user, direct);
    for (const user of transitive.get(name)) this.mark(sourceFile, user, false);
    if (name.startsWith("<")) return;
    if (name.startsWith(">")) return this.followExport(sourceFile, name.slice(1), direct);
    if (outline.isOnePiece) this.mark(sourceFile, exportedAs(WHOLE_FILE), direct);
    const { ambient, globalValues } = globalEffectsOf(sourceFile);
    if (ambient.has(name)) this.followGlobalType(direct);
    else if (globalValues.has(name)) this.followGlobalValue(name, direct);
  }

  private followGlobalType(direct: boolean): void {
    if (direct) this.everything = true;
    else this.reachesGlobals = true;
  }

  private followGlobalValue(name: string, direct: boolean): void {
    for (const other of this.project.loaded.values()) {
      if (isLibraryFile(other.fileName)) continue;
      const mentions = outlineOf(other).mentions();
      if (mentions.direct.get(name).size + mentions.transitive.get(name).size > 0) this.mark(other, name, direct);
    }
  }

  /** `WHOLE_FILE` stands for every export. */
  private followExport(sourceFile: ts.SourceFile, name: string, direct: boolean): void {
    const file = sourceFile.fileName;
    if (direct) this.direct.add(declarationKey(file, WHOLE_FILE));
    if (globalEffectsOf(sourceFile).isNamespace) this.followGlobalType(direct);
    for (const importer of this.project.importers.get(file)) {
      const user = this.project.loaded.get(importer);
      if (!user) continue;
      if (outlineOf(user).isOnePiece) this.mark(user, WHOLE_FILE, direct);
      for (const { specifier, target } of this.project.imports.get(importer)?.values() ?? []) {
        if (target === file) this.followImport(user, specifier, name, direct);
      }
    }
  }

  private followImport(user: ts.SourceFile, specifier: string, name: string, direct: boolean): void {
    const outline = outlineOf(user);
    const { direct: directUsers, transitive } = outline.mentions();
    const names =
      name === WHOLE_FILE
        ? [...directUsers.keys()].filter((mention) => mention.startsWith(importedAs(specifier, "")))
        : [importedAs(specifier, name)];
    for (const mention of [...names, importedAs(specifier, WHOLE_FILE)]) {
      if (directUsers.get(mention).size + transitive.get(mention).size > 0) this.mark(user, mention, direct);
    }
    if (outline.isOnePiece) this.mark(user, WHOLE_FILE, direct);
    const { reexported, augmented } = globalEffectsOf(user);
    if (reexported.has(specifier)) this.mark(user, exportedAs(name), direct);
    if (augmented.has(specifier)) this.mark(user, specifier, direct);
  }

  /** Marks the imports that lead to another file than they did. */
  compareImports(): void {
    const { project } = this;
    for (const [importer, followed] of project.imports) {
      const user = project.loaded.get(importer);
      if (!user) project.imports.delete(importer);
      for (const [key, { specifier, mode, target }] of user ? followed : []) {
        project.resolve(specifier, importer, mode);
        if (followed.get(key)!.target !== target) this.followImport(user!, specifier, WHOLE_FILE, true);
      }
    }
  }
}

/** Their order counts too, since it decides how global declarations merge. */
function globalsDiffer(old: readonly ts.SourceFile[], now: readonly ts.SourceFile[]): boolean {
  const declaring = (sourceFiles: readonly ts.SourceFile[]): string =>
    sourceFiles
      .filter((sourceFile) => isLibraryFile(sourceFile.fileName) || globalEffectsOf(sourceFile).ambient.size > 0)
      .map(({ fileName }) => fileName)
      .join("\n");
  return old !== now && declaring(old) !== declaring(now);
}

type FoundChanges = Changes & { direct: Set<string> };

/** Brings the files that a project has loaded up to date, and says what differs. `undefined`: anything may. */
function changesIn(project: Project): FoundChanges | undefined {
  const propagation = new ChangePropagation(project);
  const mayLeadElsewhere = !project.isSurveyed;
  const before = new Map(project.loaded);
  const oldGlobals = project.lastGlobalFiles;
  const { globalFiles } = project;
  if (globalsDiffer(oldGlobals, globalFiles)) return undefined;
  for (const [path, old] of before) {
    const now = project.load(path);
    if (now?.text !== old.text) propagation.compare(old, now);
  }
  // A new script declares its values for all files to see.
  for (const sourceFile of globalFiles)
    if (!before.has(sourceFile.fileName) && !isLibraryFile(sourceFile.fileName))
      propagation.compare(undefined, sourceFile);
  if (mayLeadElsewhere) propagation.compareImports();
  propagation.finish();
  const { everything, direct, transitive, reachesGlobals } = propagation;
  return everything ? undefined : { direct, transitive, reachesGlobals };
}

export function changesAmong(projects: readonly Project[]): FoundChanges | undefined {
  let found: (FoundChanges | undefined)[];
  try {
    found = projects.filter(({ lastGlobalFiles }) => lastGlobalFiles.length > 0).map(changesIn);
  } catch (error) {
    if (error instanceof MemoryShortage) return undefined;
    throw error;
  }
  if (found.includes(undefined)) return undefined;
  if (found.length === 1) return found[0];
  const all = (part: "direct" | "transitive"): Set<string> => new Set(found.flatMap((changes) => [...changes![part]]));
  return {
    direct: all("direct"),
    transitive: all("transitive"),
    reachesGlobals: found.some((changes) => changes!.reachesGlobals),
  };
}
