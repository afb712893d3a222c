import { MultiMap, remember } from "../model/collections";
import { WHOLE_FILE } from "../model/component";
import type { Extent, Span } from "../model/text";
import { ts } from "./compiler";
import { syntaxErrorsOf } from "./internals";
import { descend, hasModifier, isJavaScript } from "./syntax";

/** One top-level statement. */
interface Entry {
  anchor: string;
  /** What it declares. One that declares nothing goes by `WHOLE_FILE`. */
  names: string[];
  node: ts.Node;
  /** Its function bodies, in order. `inferred` ones decide a type. */
  bodies?: (Extent & { inferred: boolean })[];
}

/** Who in a file depends on a name. An import or a re-export is a mention of `specifier` + `name`. */
export interface Mentions {
  /** Through these the mentioning name takes on the other's members or meaning: aliases, bases, imports, exports. */
  direct: MultiMap<string, string>;
  transitive: MultiMap<string, string>;
}

/** The name in a file's outline for what it exports as `name`. */
export function exportedAs(name: string): string {
  return `>${name}`;
}

/** The name in a file's outline for what `specifier` exports as `name`. */
export function importedAs(specifier: string, name: string): string {
  return `<${specifier}>${name}`;
}

const BODIES = "()";

/** The name in a file's outline for all the text of a declaration, its function bodies included. */
export function bodiesOf(name: string): string {
  return name + BODIES;
}

interface Stamp {
  /** Without any function body. */
  direct: string;
  /** The bodies that decide a type. */
  transitive: string;
  bodies: string;
}

function boundNames(name: ts.BindingName): string[] {
  if (ts.isIdentifier(name)) return [name.text];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** Pairs of a name that an import or export statement brings about, and the name that it stands for. */
function linksOf(statement: ts.Node): [string, string][] {
  if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
  const from = statement.moduleSpecifier;
  const source = (name: string): string => (from && ts.isStringLiteral(from) ? importedAs(from.text, name) : name);
  const clause = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : statement.exportClause;
  const own = ts.isImportDeclaration(statement) ? (name: string) => name : exportedAs;
  const links: [string, string][] = [];
  if (ts.isImportDeclaration(statement) && statement.importClause?.name) {
    links.push([statement.importClause.name.text, source("default")]);
  }
  if (clause && "elements" in clause) {
    for (const { name, propertyName } of clause.elements)
      links.push([own(name.text), source((propertyName ?? name).text)]);
  } else if (clause) links.push([own(clause.name.text), source(WHOLE_FILE)]);
  return links;
}

function namesOf(statement: ts.Node): string[] {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  if (ts.isExportAssignment(statement)) return [exportedAs(statement.isExportEquals ? WHOLE_FILE : "default")];
  if (ts.isExportDeclaration(statement) && !statement.exportClause) return [exportedAs(WHOLE_FILE)];
  const { name } = statement as ts.DeclarationStatement;
  if (name) return [name.text];
  if (ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement)) return [exportedAs("default")];
  if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
    // `f.extra = 1` adds a member to the function `f`.
    const { left } = statement.expression;
    if (ts.isPropertyAccessExpression(left) && ts.isIdentifier(left.expression)) return [left.expression.text];
  }
  return linksOf(statement).map(([own]) => own);
}

/** Where a mention under `node` is only a member of the declared type, and doesn't say what kind of type that is. */
function shields(node: ts.Node): boolean {
  return ts.isTypeElement(node) || ts.isClassElement(node) || ts.isArrayTypeNode(node) || ts.isFunctionLike(node);
}

/** Whether a statement runs without declaring anything, as `if (!url) throw …` does, and so may narrow what follows. */
function mayNarrow(statement: ts.Node): boolean {
  return !ts.isSourceFile(statement) && !ts.isVariableStatement(statement) && !ts.isDeclarationStatement(statement);
}

/** Whether a statement may take a type from a variable as it is at that point in the file. */
function mayBeNarrowed(statement: ts.Node): boolean {
  return (
    ts.isVariableStatement(statement) ||
    ts.isExportAssignment(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isModuleDeclaration(statement) ||
    statement.getText().includes("typeof")
  );
}

/** A file as a list of top-level declarations, which can be compared with the list after an edit. */
export class Outline {
  private readonly entries: Entry[] = [];
  private readonly byAnchor = new Map<string, Entry>();
  private knownMentions: Mentions | undefined;

  constructor(readonly sourceFile: ts.SourceFile) {
    const counts = new Map<string, number>();
    // In JavaScript any comment or assignment can declare a type, so the file is one piece.
    for (const node of this.isOnePiece ? [sourceFile] : sourceFile.statements) {
      const declared = this.isOnePiece ? [] : namesOf(node);
      const names = declared.length > 0 ? declared : [WHOLE_FILE];
      const count = counts.get(names[0]!) ?? 0;
      counts.set(names[0]!, count + 1);
      const anchor = count === 0 ? names[0]! : `${names[0]} ${count}`;
      const entry = { anchor, names, node };
      this.entries.push(entry);
      this.byAnchor.set(anchor, entry);
    }
  }

  get isOnePiece(): boolean {
    return isJavaScript(this.sourceFile) || this.sourceFile.fileName.endsWith(".json");
  }

  get statements(): readonly { names: readonly string[]; node: ts.Node }[] {
    return this.entries;
  }

  /** The name of the top-level declaration around `offset`. */
  nameAt(offset: number): string {
    return this.entryAt(offset)?.names[0] ?? WHOLE_FILE;
  }

  /** Whether it starts or ends inside a function's body. */
  touchesBody({ start, end }: Extent): boolean {
    const entry = this.entryAt(start);
    const bodies = entry ? this.bodiesAt(entry) : [];
    return bodies.some((body) => (start >= body.start && start < body.end) || (end > body.start && end < body.end));
  }

  /** A span that touches a body holds only as long as that body does. */
  anchor({ start, end }: Extent): Span {
    const file = this.sourceFile.fileName;
    const entry = this.entryAt(start);
    if (!entry) return { file, start, end };
    const { pos } = entry.node;
    if (this.touchesBody({ start, end }))
      return { file, anchor: bodiesOf(entry.anchor), start: start - pos, end: end - pos };
    const bodies = this.bodiesAt(entry);
    const skip = (offset: number): number =>
      bodies.reduce((left, body) => left - Math.max(0, Math.min(offset, body.end) - body.start), offset - pos);
    return { file, anchor: entry.anchor, start: skip(start), end: skip(end) };
  }

  resolve(span: Span): Extent {
    const { anchor } = span;
    const countsBodies = anchor?.endsWith(BODIES);
    const entry = anchor && this.byAnchor.get(countsBodies ? anchor.slice(0, -BODIES.length) : anchor);
    if (!entry) return span;
    if (countsBodies) return { start: entry.node.pos + span.start, end: entry.node.pos + span.end };
    const place = (offset: number): number =>
      this.bodiesAt(entry).reduce(
        (at, { start, end }) => (at > start ? at + end - start : at),
        entry.node.pos + offset,
      );
    return { start: place(span.start), end: place(span.end) };
  }

  /** For each name, its statements' text. */
  stamps(): Map<string, Stamp> {
    const { text } = this.sourceFile;
    const stamps = new Map<string, Stamp>();
    let steps = 0;
    for (const entry of this.entries) {
      if (mayNarrow(entry.node)) steps += 1;
      let direct = `${entry.anchor}\n${this.syntaxErrorIn(entry.node)?.code}`;
      let transitive = steps > 0 && mayBeNarrowed(entry.node) ? `after ${steps}\n` : "";
      let bodies = "";
      let done = entry.node.pos;
      for (const { start, end, inferred } of this.bodiesAt(entry)) {
        direct += text.slice(done, start);
        if (inferred) transitive += text.slice(start, end);
        bodies += text.slice(start, end);
        done = end;
      }
      direct += text.slice(done, entry.node.end);
      const links = new Map(linksOf(entry.node));
      for (const name of entry.names) {
        const stamp = remember(stamps, name, () => ({ direct: "", transitive: "", bodies: "" }));
        stamp.direct += links.get(name) ?? direct;
        stamp.transitive += transitive;
        stamp.bodies += bodies;
      }
    }
    return stamps;
  }

  mentions(): Mentions {
    if (this.knownMentions) return this.knownMentions;
    const mentions: Mentions = { direct: new MultiMap(), transitive: new MultiMap() };
    const narrowers = new Set<string>();
    for (const { node, names } of this.entries) {
      if (mayNarrow(node)) narrowers.add(names[0]!);
      else if (narrowers.size > 0 && mayBeNarrowed(node))
        for (const narrower of narrowers) for (const name of names) mentions.transitive.add(narrower, name);
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
        for (const [own, other] of linksOf(node)) mentions.direct.add(other, own);
        continue;
      }
      if (hasModifier(node, ts.ModifierFlags.Default)) mentions.direct.add(names[0]!, exportedAs("default"));
      else for (const name of names) mentions.direct.add(name, exportedAs(name));
      const collect = (root: ts.Node, into: MultiMap<string, string>): void =>
        descend(root, (inner) => {
          if (into === mentions.direct && inner !== node && shields(inner)) {
            collect(inner, mentions.transitive);
            return false;
          }
          const imported = importIn(inner);
          const mention = ts.isIdentifier(inner) ? inner.text : imported && importedAs(imported, WHOLE_FILE);
          if (mention) for (const name of names) into.add(mention, name);
          return !isBody(inner) || decidesType(inner.parent);
        });
      collect(node, mentions.direct);
    }
    return (this.knownMentions = mentions);
  }

  /** The first syntax error that may have changed what `node` declares. */
  syntaxErrorIn(node: ts.Node): ts.DiagnosticWithLocation | undefined {
    const errors = syntaxErrorsOf(this.sourceFile);
    if (errors.length === 0) return undefined;
    const nextToken = ts.createScanner(
      ts.ScriptTarget.ESNext,
      true,
      undefined,
      this.sourceFile.text,
      undefined,
      node.end,
    );
    nextToken.scan();
    const bodies = bodiesIn(node);
    return errors.find(({ start, code }) => {
      if (start >= node.end) return start <= nextToken.getTokenStart() && UNFINISHED.has(code);
      return start >= node.getStart(this.sourceFile) && !bodies.some((body) => start > body.start && start < body.end);
    });
  }

  private bodiesAt(entry: Entry): NonNullable<Entry["bodies"]> {
    return (entry.bodies ??= this.isOnePiece || this.sourceFile.isDeclarationFile ? [] : bodiesIn(entry.node));
  }

  private entryAt(offset: number): Entry | undefined {
    let low = 0;
    let high = this.entries.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.entries[middle]!.node.end <= offset) low = middle + 1;
      else high = middle;
    }
    return this.entries[low];
  }
}

/** "… expected": the parser reports these on the token after the declaration that lacks something. */
const UNFINISHED = new Set([1003, 1005, 1109, 1110, 1131, 1132, 1068]);

function importIn(node: ts.Node): string | undefined {
  const { parent } = node;
  if (!ts.isStringLiteral(node)) return undefined;
  const imports =
    ts.isExternalModuleReference(parent) ||
    ts.isImportDeclaration(parent) ||
    ts.isExportDeclaration(parent) ||
    (ts.isLiteralTypeNode(parent) && ts.isImportTypeNode(parent.parent)) ||
    (ts.isCallExpression(parent) && parent.expression.kind === ts.SyntaxKind.ImportKeyword);
  return imports ? node.text : undefined;
}

function isBody(node: ts.Node): boolean {
  return ts.isBlock(node) && ts.isFunctionLike(node.parent);
}

function decidesType(owner: ts.Node): boolean {
  return !(owner as ts.SignatureDeclaration).type;
}

function bodiesIn(root: ts.Node): NonNullable<Entry["bodies"]> {
  const bodies: Entry["bodies"] = [];
  descend(root, (node) => {
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return false;
    if (!isBody(node)) return true;
    bodies.push({ start: node.pos, end: node.end, inferred: decidesType(node.parent) });
    return false;
  });
  return bodies;
}

const outlines = new WeakMap<ts.SourceFile, Outline>();

export function outlineOf(sourceFile: ts.SourceFile): Outline {
  return remember(outlines, sourceFile, () => new Outline(sourceFile));
}
