import { remember } from "../model/collections";
import { type Changes, WHOLE_FILE, declarationKey } from "../model/component";
import { ts } from "./compiler";
import { MemoryShortage } from "./memory";
import { exportedAs, importedAs, outlineOf } from "./outline";
import { isLibraryFile } from "./paths";
import type { Project } from "./project";

/** Whether a statement declares a type, or a member of one, that other files see without importing it. */
function isAmbient(statement: ts.Node, source: ts.SourceFile): boolean {
  if (ts.isSourceFile(statement)) return !isModule(source) && /@typedef|\bclass\b/.test(source.text);
  if (ts.isNamespaceExportDeclaration(statement)) return true;
  if (ts.isModuleDeclaration(statement)) {
    return (
      !isModule(source) ||
      ts.isStringLiteral(statement.name) ||
      (statement.flags & ts.NodeFlags.GlobalAugmentation) !== 0
    );
  }
  const declaresType =
    ts.isInterfaceDeclaration(statement) ||
    ts.isTypeAliasDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isEnumDeclaration(statement);
  return declaresType && !isModule(source);
}

function isModule(source: ts.SourceFile): boolean {
  return ts.isExternalModule(source) || ("symbol" in source && source.symbol !== undefined);
}

/** The ways in which a change can leave a file other than through an import of a name. */
interface Outlets {
  /** The names that it declares for all files to see: types, and values. */
  ambient: Set<string>;
  globalValues: Set<string>;
  /** `export as namespace` lets other files see a module without importing it. */
  isNamespace: boolean;
  /** The specifiers of `export * from` and of `declare module`. */
  reexported: Set<string>;
  augmented: Set<string>;
}

const outlets = new WeakMap<ts.SourceFile, Outlets>();

function outletsOf(source: ts.SourceFile): Outlets {
  return remember(outlets, source, () => {
    const { statements } = outlineOf(source);
    const namesOf = (test: (node: ts.Node) => boolean): Set<string> =>
      new Set(statements.flatMap(({ node, names }) => (test(node) ? names : [])));
    const specifiers = (of: (node: ts.Node) => ts.Node | false | undefined): Set<string> =>
      new Set(
        statements.map(({ node }) => of(node)).flatMap((name) => (name && ts.isStringLiteral(name) ? [name.text] : [])),
      );
    return {
      ambient: namesOf((node) => isAmbient(node, source)),
      globalValues: namesOf(() => !isModule(source)),
      isNamespace: source.statements.some(ts.isNamespaceExportDeclaration),
      reexported: specifiers((node) => ts.isExportDeclaration(node) && !node.exportClause && node.moduleSpecifier),
      augmented: specifiers((node) => ts.isModuleDeclaration(node) && node.name),
    };
  });
}

/** Does ahead of time what following a change through this file takes, so that no edit has to do it for all files. */
export function prepareForChanges(source: ts.SourceFile): void {
  outlineOf(source).mentions();
  outletsOf(source);
}

export function isPreparedForChanges(source: ts.SourceFile): boolean {
  return outlets.has(source);
}

/** Follows a change from declaration to declaration, by the names that each mentions. */
class Spread {
  readonly near = new Set<string>();
  readonly far = new Set<string>();
  /** A global type changed, which any result may have read. */
  everything = false;
  reachesGlobals = false;
  private readonly pending: { source: ts.SourceFile; name: string; near: boolean }[] = [];
  private readonly seen = new Map<ts.SourceFile, Map<string, boolean>>();

  constructor(private readonly project: Project) {}

  /** Marks the names that differ between two versions of a file. */
  compare(old: ts.SourceFile | undefined, now: ts.SourceFile | undefined): void {
    const none = new Map<string, undefined>();
    const [was, is] = [old, now].map((source) => (source ? outlineOf(source).stamps() : none));
    const versions = [old, now].filter((source) => source !== undefined);
    const whole = !old || !now || isModule(old) !== isModule(now) || outlineOf(now).isOnePiece;
    for (const name of new Set([...was!.keys(), ...is!.keys()])) {
      const near = whole || was!.get(name)?.near !== is!.get(name)?.near;
      if (near || was!.get(name)?.far !== is!.get(name)?.far)
        for (const source of versions) this.mark(source, name, near);
    }
    for (const source of versions) {
      this.near.add(declarationKey(source.fileName, WHOLE_FILE));
      this.far.add(declarationKey(source.fileName, WHOLE_FILE));
      if (whole) this.mark(source, exportedAs(WHOLE_FILE), true);
    }
  }

  finish(): void {
    for (let next; !this.everything && (next = this.pending.pop());) this.follow(next.source, next.name, next.near);
  }

  private mark(source: ts.SourceFile, name: string, near: boolean): void {
    const seen = this.seen.get(source) ?? new Map<string, boolean>();
    this.seen.set(source, seen);
    if (seen.get(name) === true || seen.get(name) === near) return;
    seen.set(name, near);
    this.pending.push({ source, name, near });
    // Nothing reads an export as such, unless it has no other name.
    if (name.startsWith(">") && name !== exportedAs("default") && name !== exportedAs(WHOLE_FILE)) return;
    const key = declarationKey(source.fileName, name);
    this.far.add(key);
    if (near) this.near.add(key);
  }

  private follow(source: ts.SourceFile, name: string, near: boolean): void {
    const outline = outlineOf(source);
    const { near: nearby, far } = outline.mentions();
    for (const user of nearby.get(name)) this.mark(source, user, near);
    for (const user of far.get(name)) this.mark(source, user, false);
    if (name.startsWith("<")) return;
    if (name.startsWith(">")) return this.followExport(source, name.slice(1), near);
    if (outline.isOnePiece) this.mark(source, exportedAs(WHOLE_FILE), near);
    const { ambient, globalValues } = outletsOf(source);
    if (ambient.has(name)) this.followGlobalType(near);
    else if (globalValues.has(name)) this.followGlobalValue(name, near);
  }

  private followGlobalType(near: boolean): void {
    if (near) this.everything = true;
    else this.reachesGlobals = true;
  }

  private followGlobalValue(name: string, near: boolean): void {
    for (const other of this.project.loaded.values()) {
      if (isLibraryFile(other.fileName)) continue;
      const mentions = outlineOf(other).mentions();
      if (mentions.near.get(name).size + mentions.far.get(name).size > 0) this.mark(other, name, near);
    }
  }

  /** `WHOLE_FILE` stands for every export. */
  private followExport(source: ts.SourceFile, name: string, near: boolean): void {
    const file = source.fileName;
    if (near) this.near.add(declarationKey(file, WHOLE_FILE));
    if (outletsOf(source).isNamespace) this.followGlobalType(near);
    for (const importer of this.project.importers.get(file)) {
      const user = this.project.loaded.get(importer);
      if (!user) continue;
      if (outlineOf(user).isOnePiece) this.mark(user, WHOLE_FILE, near);
      for (const { specifier, target } of this.project.imports.get(importer)?.values() ?? []) {
        if (target === file) this.followImport(user, specifier, name, near);
      }
    }
  }

  private followImport(user: ts.SourceFile, specifier: string, name: string, near: boolean): void {
    const outline = outlineOf(user);
    const { near: nearby, far } = outline.mentions();
    const names =
      name === WHOLE_FILE
        ? [...nearby.keys()].filter((mention) => mention.startsWith(importedAs(specifier, "")))
        : [importedAs(specifier, name)];
    for (const mention of [...names, importedAs(specifier, WHOLE_FILE)]) {
      if (nearby.get(mention).size + far.get(mention).size > 0) this.mark(user, mention, near);
    }
    if (outline.isOnePiece) this.mark(user, WHOLE_FILE, near);
    const { reexported, augmented } = outletsOf(user);
    if (reexported.has(specifier)) this.mark(user, exportedAs(name), near);
    if (augmented.has(specifier)) this.mark(user, specifier, near);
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
  const declaring = (sources: readonly ts.SourceFile[]): string =>
    sources
      .filter((source) => isLibraryFile(source.fileName) || outletsOf(source).ambient.size > 0)
      .map(({ fileName }) => fileName)
      .join("\n");
  return old !== now && declaring(old) !== declaring(now);
}

/** Brings the files that a project has loaded up to date, and says what differs. `undefined`: anything may. */
function changesIn(project: Project): Changes | undefined {
  const spread = new Spread(project);
  const mayLeadElsewhere = !project.isSurveyed;
  const before = new Map(project.loaded);
  const oldGlobals = project.lastGlobalFiles;
  const { globalFiles } = project;
  if (globalsDiffer(oldGlobals, globalFiles)) return undefined;
  for (const [path, old] of before) {
    const now = project.load(path);
    if (now?.text !== old.text) spread.compare(old, now);
  }
  // A new script declares its values for all files to see.
  for (const source of globalFiles)
    if (!before.has(source.fileName) && !isLibraryFile(source.fileName)) spread.compare(undefined, source);
  if (mayLeadElsewhere) spread.compareImports();
  spread.finish();
  const { everything, near, far, reachesGlobals } = spread;
  return everything ? undefined : { near, far, reachesGlobals };
}

export function changesAmong(projects: readonly Project[]): Changes | undefined {
  let found: (Changes | undefined)[];
  try {
    found = projects.filter(({ lastGlobalFiles }) => lastGlobalFiles.length > 0).map(changesIn);
  } catch (error) {
    if (error instanceof MemoryShortage) return undefined;
    throw error;
  }
  if (found.includes(undefined)) return undefined;
  if (found.length === 1) return found[0];
  const all = (part: "near" | "far"): Set<string> => new Set(found.flatMap((changes) => [...changes![part]]));
  return { near: all("near"), far: all("far"), reachesGlobals: found.some((changes) => changes!.reachesGlobals) };
}
