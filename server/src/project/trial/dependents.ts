// Finds the statements that may stop compiling when a declared type changes, by following names through imports.
import { MultiMap } from "../../model/collections";
import { WHOLE_FILE } from "../../model/component";
import type { Span } from "../../model/text";
import { ts } from "../compiler";
import { exportedAs, importedAs, outlineOf } from "../outline";
import { isLibraryFile } from "../paths";
import type { Project } from "../project";
import { descend } from "../syntax";
import type { Workspace } from "../workspace";
import type { CodePart } from "./compiles";
import type { Deadline } from "./deadline";
import { PASSES_ALL_ON, importersIn, projectsUsing, wordPattern } from "./users";

const EXPORTED = exportedAs("");

function isStarExport(statement: ts.Statement, specifier: string): boolean {
  if (!ts.isExportDeclaration(statement) || statement.exportClause) return false;
  return (statement.moduleSpecifier as ts.StringLiteral | undefined)?.text === specifier;
}

/** Unlike the propagation of an edit, this takes in files that no checker has loaded. Names are an outline's. */
class Reach {
  /** By file, the words by which it may refer to something that changes. */
  readonly words = new MultiMap<string, string>();
  private readonly marked = new MultiMap<string, string>();
  private readonly pending: [file: string, name: string][] = [];
  private readonly importers: MultiMap<string, string>;
  private readonly leads = new Map<string, MultiMap<string | undefined, string>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly project: Project,
    /** Is told of each name under which something that changes is exported. */
    private readonly exported: Set<string>,
    private readonly deadline: Deadline,
  ) {
    this.importers = importersIn(project);
  }

  from(places: readonly Span[]): this {
    for (const { file, start } of places) {
      const sourceFile = this.project.load(file);
      if (sourceFile) this.mark(file, outlineOf(sourceFile).nameAt(start));
    }
    for (let next; (next = this.pending.pop());) this.follow(...next);
    return this;
  }

  private mark(file: string, name: string): void {
    if (this.marked.get(file).has(name)) return;
    this.marked.add(file, name);
    this.pending.push([file, name]);
  }

  private follow(file: string, name: string): void {
    this.deadline.check();
    const sourceFile = this.project.load(file);
    if (!sourceFile) return;
    const { direct, transitive } = outlineOf(sourceFile).mentions();
    for (const user of [...direct.get(name), ...transitive.get(name)]) this.mark(file, user);
    const word = name.slice(name.lastIndexOf(EXPORTED) + 1);
    this.words.add(file, word);
    if (name.startsWith(EXPORTED)) this.followExport(file, word);
    else if (word === name) this.followGlobal(file, name);
  }

  private followExport(file: string, name: string): void {
    const isNamed = name !== WHOLE_FILE && name !== "default";
    for (const each of isNamed ? [name] : (this.workspace.index.get(file)?.names ?? [])) this.exported.add(each);
    const pattern = wordPattern([name]);
    for (const importer of this.importers.get(file)) {
      const text = this.workspace.files.read(importer) ?? "";
      const user = (!isNamed || pattern.test(text) || PASSES_ALL_ON.test(text)) && this.project.load(importer);
      if (!user) continue;
      const outline = outlineOf(user);
      if (outline.isOnePiece) this.mark(importer, WHOLE_FILE);
      for (const specifier of this.specifiersTo(file, user)) {
        const imported = [...outline.mentions().direct.keys()].filter(
          (mention) => name === WHOLE_FILE && mention.startsWith(importedAs(specifier, "")),
        );
        for (const mention of [...imported, importedAs(specifier, name), importedAs(specifier, WHOLE_FILE)])
          this.mark(importer, mention);
        if (user.statements.some((each) => isStarExport(each, specifier))) this.mark(importer, exportedAs(name));
      }
    }
  }

  private followGlobal(file: string, name: string): void {
    const { members } = this.project.membership;
    const { ambient, names } = members.get(file)!.summary;
    // A block such as `declare global` goes by its own name, and not by those of the types in it.
    for (const global of ambient ? new Set([name, ...names]) : []) {
      if (global === WHOLE_FILE || this.marked.get("").has(global)) continue;
      this.marked.add("", global);
      this.exported.add(global);
      const pattern = wordPattern([global]);
      for (const other of members.keys())
        if (!isLibraryFile(other) && pattern.test(this.workspace.files.peek(other) ?? "")) this.mark(other, global);
    }
  }

  private specifiersTo(file: string, user: ts.SourceFile): ReadonlySet<string> {
    const { project } = this;
    if (!this.leads.has(user.fileName)) {
      const leads = new MultiMap<string | undefined, string>();
      const specifiers = new Set(this.workspace.index.get(user.fileName)?.imports.map(({ specifier }) => specifier));
      descend(user, (node) => {
        if (!ts.isStringLiteralLike(node) || !specifiers.has(node.text)) return;
        const mode = ts.getModeForUsageLocation(user, node, project.options);
        leads.add(project.resolve(node.text, user.fileName, mode)?.resolvedFileName, node.text);
      });
      this.leads.set(user.fileName, leads);
    }
    return this.leads.get(user.fileName)!.get(file);
  }
}

/** All the code that rests on the declarations at `places`, which have no anchors. It loads files, so give it a fork. */
export function dependentsOf(workspace: Workspace, places: readonly Span[], deadline: Deadline): CodePart[] {
  const files = [...new Set(places.map(({ file }) => file))];
  const exported = new Set<string>();
  const parts: CodePart[] = [];
  for (const project of projectsUsing(workspace, files, exported, deadline)) {
    const { words } = new Reach(workspace, project, exported, deadline).from(places);
    for (const file of words.keys()) {
      const sourceFile = project.load(file)!;
      const pattern = wordPattern([...words.get(file)].filter((word) => word !== WHOLE_FILE));
      const starts = places.filter((place) => place.file === file).map(({ start }) => start);
      const statements = sourceFile.statements.flatMap(({ pos, end }, index) =>
        starts.some((start) => pos <= start && start < end) || pattern.test(sourceFile.text.slice(pos, end))
          ? [index]
          : [],
      );
      // Only a check of the whole file sees its typedefs, or an import that the edit leaves unused.
      const isWhole = outlineOf(sourceFile).isOnePiece || (starts.length > 0 && project.options.noUnusedLocals);
      parts.push({ spec: project.spec, file, statements: isWhole ? undefined : statements });
    }
  }
  return parts;
}
