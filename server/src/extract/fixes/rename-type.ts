// Renames a type through ts-morph's language service, which is given only the files that may name it.
import type { Project as MorphProject, Node } from "ts-morph";
import type { Identity } from "../../model/identity";
import { type Replacement, editedTexts } from "../../model/text";
import { ts } from "../../project/compiler";
import { moduleSymbolOf } from "../../project/internals";
import { isLibraryFile, isSourceFile } from "../../project/paths";
import type { Project } from "../../project/project";
import { filesUnder } from "../../project/selection";
import { descend, isTypeDeclaration } from "../../project/syntax";
import { type CodePart, compilesAsWell } from "../../project/trial/compiles";
import type { Deadline } from "../../project/trial/deadline";
import { PASSES_ALL_ON, importersIn, projectsUsing, wordPattern } from "../../project/trial/users";
import { loadMorph } from "../../project/ts-morph";
import type { Workspace } from "../../project/workspace";

type Names = [oldName: string, name: string];

const STAR_EXPORT = /\bexport\s*(type\s*)?\*/;

/** A file that may name the type or pass it on, and the project whose settings resolve its imports. */
interface User {
  text: string;
  project: Project;
}

function resolved({ project }: User, specifier: string, importer: string): ts.ResolvedModuleFull | undefined {
  return project.resolve(specifier, importer, ts.ModuleKind.ESNext) ?? project.resolve(specifier, importer, undefined);
}

function usersOf(workspace: Workspace, file: string, name: string, deadline: Deadline): Map<string, User> {
  const pattern = wordPattern([name]);
  const users = new Map<string, User>();
  const reached = new Set<string>();
  for (const project of projectsUsing(workspace, [file], new Set([name]), deadline)) {
    const { members } = project.membership;
    const importers = importersIn(project);
    const above = new Set(members.get(file)!.summary.ambient ? members.keys() : [file]);
    for (const each of above) {
      deadline.check();
      for (const importer of importers.get(each)) above.add(importer);
      const text = reached.has(each) || isLibraryFile(each) ? "" : (workspace.files.peek(each) ?? "");
      reached.add(each);
      const passesOn = (importers.get(each).size > 0 ? PASSES_ALL_ON : STAR_EXPORT).test(text);
      if (passesOn || pattern.test(text)) users.set(each, { text, project });
    }
  }
  // Tests and scripts that no tsconfig includes import the type all the same.
  const project = users.get(file)?.project;
  const included = workspace.plans.flatMap(({ specs }) => specs.map(({ rootFiles }) => rootFiles));
  for (const each of project ? workspace.folders.flatMap((folder) => [...filesUnder(workspace.files, folder)]) : []) {
    if (!isSourceFile(each) || reached.has(each) || included.some((files) => files.has(each))) continue;
    deadline.check();
    const user = { text: workspace.files.peek(each) ?? "", project: project! };
    const imports = pattern.test(user.text) ? (workspace.index.get(each)?.imports ?? []) : [];
    if (imports.some(({ specifier }) => users.has(resolved(user, specifier, each)?.resolvedFileName ?? "")))
      users.set(each, user);
  }
  return users;
}

/** `paths` is filled with our path for each of ts-morph's. */
function morphProjectOf(
  users: ReadonlyMap<string, User>,
  paths: Map<string, string>,
  deadline: Deadline,
): MorphProject {
  const project = new (loadMorph().Project)({
    useInMemoryFileSystem: true,
    compilerOptions: {
      allowJs: true,
      jsx: ts.JsxEmit.Preserve,
      // Enough to see through `await import(…)`.
      lib: ["lib.es5.d.ts", "lib.es2015.promise.d.ts"],
      module: ts.ModuleKind.Preserve,
      target: ts.ScriptTarget.ESNext,
      types: [],
    },
    resolutionHost: () => ({
      resolveModuleNames: (specifiers, importer) =>
        specifiers.map((specifier) => {
          const path = paths.get(importer);
          const found = path === undefined ? undefined : resolved(users.get(path)!, specifier, path);
          const { resolvedFileName = "", extension } = found ?? {};
          return users.has(resolvedFileName) ? { resolvedFileName, extension } : undefined;
        }),
    }),
  });
  for (const [path, { text }] of users) {
    deadline.check();
    paths.set(project.createSourceFile(path, text.replace(/^\uFEFF/, " ")).getFilePath(), path);
  }
  return project;
}

function declaredName(project: MorphProject, file: string, name: string): Node | undefined {
  const sourceFile = project.getSourceFileOrThrow(file);
  let start: number | undefined;
  descend(sourceFile.compilerNode, (node) => {
    if (isTypeDeclaration(node) && node.name?.text === name) start ??= node.name.getStart();
    return !ts.isBlock(node) && !ts.isModuleBlock(node);
  });
  return start === undefined ? undefined : sourceFile.getDescendantAtPos(start);
}

function replacementsIn(
  users: ReadonlyMap<string, User>,
  file: string,
  [oldName, name]: Names,
  deadline: Deadline,
): Replacement[] {
  const paths = new Map<string, string>();
  const project = morphProjectOf(users, paths, deadline);
  const found = new Map<string, Replacement>();
  const pending = new Set([declaredName(project, file, oldName)].filter((node) => node !== undefined));
  for (const node of pending) {
    deadline.check();
    for (const location of project.getLanguageService().findRenameLocations(node, { usePrefixAndSuffixText: true })) {
      const start = location.getTextSpan().getStart();
      const span = {
        file: paths.get(location.getSourceFile().getFilePath())!,
        start,
        end: location.getTextSpan().getEnd(),
      };
      const key = `${start} ${span.file}`;
      if (found.has(key)) continue;
      const [prefix = "", suffix = ""] = [location.getPrefixText(), location.getSuffixText()];
      const renamed = suffix ? location.getSourceFile().getDescendantAtPos(start) : undefined;
      let text = `${prefix}${name}${suffix}`;
      if (renamed?.getParentIfKind(ts.SyntaxKind.ExportSpecifier)) {
        // The service would keep the old name alive, as `export { New as Old }`. The rename goes on from there instead.
        pending.add(renamed);
        text = name;
      } else if (renamed?.getParentIfKind(ts.SyntaxKind.ShorthandPropertyAssignment)) {
        // For an imported name, the service renames the key of `{ Old }` and not its value.
        text = `${oldName}: ${name}`;
      }
      found.set(key, { span, text });
    }
  }
  return [...found.values()];
}

/** Whether the new name would hide another, or be hidden by one, which the compiler needn't object to. */
function isInUse(file: string, { text, project }: User, name: string): boolean {
  if (wordPattern([name]).test(text)) return true;
  const sourceFile = project.holds(file) ? project.program.getSourceFile(file) : undefined;
  if (!sourceFile) return false;
  const { checker } = project.program;
  const module = moduleSymbolOf(sourceFile);
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Namespace;
  return !!(module
    ? checker.tryGetMemberInModuleExports(name, module)
    : checker.resolveName(name, undefined, meaning, false));
}

/** Whether a name that the rename has left alone still means something. */
function isResolved(checker: ts.TypeChecker, name: ts.Node): boolean {
  // There the name is both a key and a variable, and only one of them would be looked up.
  if (ts.isShorthandPropertyAssignment(name.parent) || ts.isBindingElement(name.parent)) return false;
  const symbol = checker.getSymbolAtLocation(name);
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return !!target?.declarations?.length;
}

/** Compiling takes long. A statement can break only if it still has the old name, or imports or exports the new one. */
function doubtfulPart(
  after: Workspace,
  file: string,
  { project: { spec }, text }: User,
  [oldName, name]: Names,
): CodePart[] {
  const project = after.projectOf(spec);
  const sourceFile = project.load(file);
  if (!sourceFile) return [];
  let hasString = false;
  const statements = sourceFile.statements.flatMap((statement, index) => {
    const isLink = ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement);
    let isDoubtful = false;
    descend(statement, (node) => {
      if (ts.isIdentifier(node)) {
        isDoubtful ||=
          node.text === oldName ? !isResolved(project.program.checker, node) : isLink && node.text === name;
      } else if (ts.isStringLiteralLike(node) && node.text === oldName) {
        hasString = true;
        isDoubtful ||= ts.isElementAccessExpression(node.parent) || ts.isLiteralTypeNode(node.parent);
      }
    });
    return isDoubtful ? [index] : [];
  });
  // Beside a whole module, a string may be used as a key anywhere.
  if (hasString && PASSES_ALL_ON.test(text)) return [{ spec, file }];
  return statements.length > 0 ? [{ spec, file, statements }] : [];
}

/** The edits in every project of the workspace, or nothing if they would break the code or change its meaning. */
export function renameType(
  workspace: Workspace,
  { file, path }: Identity,
  name: string,
  deadline: Deadline,
): Replacement[] | undefined {
  const names: Names = [path.at(-1)!, name];
  if (names[0] === name) return undefined;
  deadline.check();
  const before = workspace.fork(new Map(), deadline).workspace;
  const users = usersOf(before, file, names[0], deadline);
  const replacements = users.has(file) ? replacementsIn(users, file, names, deadline) : [];
  if (replacements.length === 0) return undefined;
  const texts = editedTexts(replacements, (each) => users.get(each)!.text);
  const mayHaveName = (each: string, { text }: User): boolean => texts.has(each) || STAR_EXPORT.test(text);
  if ([...users].some(([each, user]) => mayHaveName(each, user) && isInUse(each, user, name))) return undefined;
  const after = before.fork(texts, deadline).workspace;
  const oldName = wordPattern([names[0]]);
  const parts = [...users]
    .filter(([, { text }]) => oldName.test(text))
    .flatMap(([each, user]) => doubtfulPart(after, each, user, names));
  return compilesAsWell(before, after, parts, deadline) ? replacements : undefined;
}
