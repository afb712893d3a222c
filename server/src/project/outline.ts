import { MultiMap, remember } from "../model/collections";
import { WHOLE_FILE } from "../model/component";
import type { Extent, Span } from "../model/text";
import { descend, hasModifier, isJavaScript, syntaxErrorsOf, ts } from "./compiler";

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
  near: MultiMap<string, string>;
  far: MultiMap<string, string>;
}

/** The name in a file's outline for what it exports as `name`. */
export function exportedAs(name: string): string {
  return `>${name}`;
}

/** The name in a file's outline for what `specifier` exports as `name`. */
export function importedAs(specifier: string, name: string): string {
  return `<${specifier}>${name}`;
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

/** A file as a list of top-level declarations, which can be compared with the list after an edit. */
export class Outline {
  private readonly entries: Entry[] = [];
  private readonly byAnchor = new Map<string, Entry>();
  private knownMentions: Mentions | undefined;

  constructor(readonly source: ts.SourceFile) {
    const counts = new Map<string, number>();
    // In JavaScript any comment or assignment can declare a type, so the file is one piece.
    for (const node of this.isOnePiece ? [source] : source.statements) {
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
    return isJavaScript(this.source) || this.source.fileName.endsWith(".json");
  }

  get statements(): readonly { names: readonly string[]; node: ts.Node }[] {
    return this.entries;
  }

  /** The name of the top-level declaration around `offset`. */
  nameAt(offset: number): string {
    return this.entryAt(offset)?.names[0] ?? WHOLE_FILE;
  }

  anchor({ start, end }: Extent): Span {
    const file = this.source.fileName;
    const entry = this.entryAt(start);
    if (!entry) return { file, start, end };
    const bodies = this.bodiesOf(entry);
    const skip = (offset: number): number =>
      bodies.reduce(
        (left, body) => left - Math.max(0, Math.min(offset, body.end) - body.start),
        offset - entry.node.pos,
      );
    return { file, anchor: entry.anchor, start: skip(start), end: skip(end) };
  }

  resolve(span: Span): Extent {
    const entry = span.anchor === undefined ? undefined : this.byAnchor.get(span.anchor);
    if (!entry) return span;
    const place = (offset: number): number =>
      this.bodiesOf(entry).reduce(
        (at, { start, end }) => (at > start ? at + end - start : at),
        entry.node.pos + offset,
      );
    return { start: place(span.start), end: place(span.end) };
  }

  /** For each name, its statements' text: `near` without any function body, `far` with those that decide a type. */
  stamps(): Map<string, { near: string; far: string }> {
    const { text } = this.source;
    const stamps = new Map<string, { near: string; far: string }>();
    for (const entry of this.entries) {
      let near = `${entry.anchor}\n${this.syntaxErrorIn(entry.node)?.code}`;
      let far = "";
      let done = entry.node.pos;
      for (const { start, end, inferred } of this.bodiesOf(entry)) {
        near += text.slice(done, start);
        if (inferred) far += text.slice(start, end);
        done = end;
      }
      near += text.slice(done, entry.node.end);
      const links = new Map(linksOf(entry.node));
      for (const name of entry.names) {
        const stamp = remember(stamps, name, () => ({ near: "", far: "" }));
        stamp.near += links.get(name) ?? near;
        stamp.far += far;
      }
    }
    return stamps;
  }

  mentions(): Mentions {
    if (this.knownMentions) return this.knownMentions;
    const mentions: Mentions = { near: new MultiMap(), far: new MultiMap() };
    for (const { node, names } of this.entries) {
      if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
        for (const [own, other] of linksOf(node)) mentions.near.add(other, own);
        continue;
      }
      if (hasModifier(node, ts.ModifierFlags.Default)) mentions.near.add(names[0]!, exportedAs("default"));
      else for (const name of names) mentions.near.add(name, exportedAs(name));
      const collect = (root: ts.Node, into: MultiMap<string, string>): void =>
        descend(root, (inner) => {
          if (into === mentions.near && inner !== node && shields(inner)) {
            collect(inner, mentions.far);
            return false;
          }
          const imported = importIn(inner);
          const mention = ts.isIdentifier(inner) ? inner.text : imported && importedAs(imported, WHOLE_FILE);
          if (mention) for (const name of names) into.add(mention, name);
          return !isBody(inner) || decidesType(inner.parent);
        });
      collect(node, mentions.near);
    }
    return (this.knownMentions = mentions);
  }

  /** The first syntax error that may have changed what `node` declares. */
  syntaxErrorIn(node: ts.Node): ts.DiagnosticWithLocation | undefined {
    const errors = syntaxErrorsOf(this.source);
    if (errors.length === 0) return undefined;
    const nextToken = ts.createScanner(ts.ScriptTarget.ESNext, true, undefined, this.source.text, undefined, node.end);
    nextToken.scan();
    const bodies = bodiesIn(node);
    return errors.find(({ start, code }) => {
      if (start >= node.end) return start <= nextToken.getTokenStart() && UNFINISHED.has(code);
      return start >= node.getStart(this.source) && !bodies.some((body) => start > body.start && start < body.end);
    });
  }

  private bodiesOf(entry: Entry): NonNullable<Entry["bodies"]> {
    return (entry.bodies ??= this.isOnePiece || this.source.isDeclarationFile ? [] : bodiesIn(entry.node));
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

export function outlineOf(source: ts.SourceFile): Outline {
  return remember(outlines, source, () => new Outline(source));
}
