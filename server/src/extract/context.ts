import { type Reads, declarationKey } from "../model/component";
import type { Config } from "../model/config";
import type { Identity } from "../model/identity";
import type { Fault } from "../model/node";
import type { Extent, Span } from "../model/text";
import { messageOf, ts } from "../project/compiler";
import type { Files } from "../project/files";
import type { Framework } from "../project/framework";
import { type Checker, resetInstantiationCount, syntaxErrorsOf } from "../project/internals";
import { bodiesOf, outlineOf } from "../project/outline";
import type { Packages } from "../project/packages";
import { baseName } from "../project/paths";
import type { Program } from "../project/project";
import { originOf } from "./compiler/declarations";
import type { Facts, Question } from "./facts";
import type { Annotations } from "./sources/annotations";
import type { Source } from "./sources/source";
import type { JsonTraits } from "./types/written-type";

/** What extraction needs to know of the document that it reads for. */
export interface DocumentSettings {
  folder: string;
  files: Files;
  packages: Packages;
  config: Config;
  framework?: Framework;
  facts: Facts;
  incremental: boolean;
}

/** One program as one document sees it, and a record of what the extraction in hand has read. */
export class Context {
  readonly checker: Checker;
  readonly identities = new Map<ts.Symbol, Identity | undefined>();
  /** What names refer to. The checker would look each up anew every time. */
  readonly symbols = new Map<ts.Node, ts.Symbol | undefined>();
  /** The syntax in which no name is missing. */
  readonly sound = new Set<ts.Node>();
  readonly traits = new Map<ts.Symbol, { traits: JsonTraits; transitive: boolean }>();
  /** Kept only where no result records what it has read, since a cached answer would record nothing. */
  readonly typeAnnotations: Map<ts.Symbol, Annotations> | undefined;
  /** See `Reads`. */
  transitive = false;
  faults: Fault[] = [];
  /** A type argument was a union of named types. */
  metUnionArgument = false;
  /** A source has read a type that is inferred from a value. */
  metInferred = false;
  private keys = new Set<string>();
  /** A computed type comes back to the same places over and over. Their nodes share one span. */
  private spans = new Map<ts.Node, Span>();
  /** The names and the declarations that `keys` has been told of. */
  private recorded = new Set<ts.Node>();

  constructor(
    readonly program: Program,
    readonly sources: readonly Source[],
    readonly settings: DocumentSettings,
  ) {
    this.checker = program.checker as Checker;
    this.typeAnnotations = settings.incremental ? undefined : new Map();
  }

  begin(): void {
    if (this.transitive) resetInstantiationCount(this.checker);
    this.keys = new Set();
    // V8 is many times slower at clearing an old table than at making a new one.
    if (this.spans.size > 0) this.spans = new Map();
    if (this.recorded.size > 0) this.recorded = new Set();
    this.transitive = false;
    this.faults = [];
    this.metUnionArgument = false;
    this.metInferred = false;
  }

  get reads(): Reads {
    return { keys: this.keys, transitive: this.transitive };
  }

  /** Also tells whether the checker computed any part of this result, apart from what was read before it. */
  watchingChecker<Result>(read: () => Result): { result: Result; usedChecker: boolean } {
    const before = this.transitive;
    this.transitive = false;
    try {
      return { result: read(), usedChecker: this.transitive };
    } finally {
      this.transitive ||= before;
    }
  }

  /** Also tells what this result alone has read. `readAgain` has to follow, for that to count. */
  recording<Result>(read: () => Result): { result: Result; reads: Reads } {
    const { keys, recorded, transitive } = this;
    Object.assign(this, { keys: new Set(), recorded: new Set(), transitive: false });
    try {
      return { result: read(), reads: this.reads };
    } finally {
      Object.assign(this, { keys, recorded, transitive });
    }
  }

  /** Records that the result depends on all that a cached one did. */
  readAgain({ keys, transitive }: Reads): void {
    for (const key of keys) this.keys.add(key);
    this.transitive ||= transitive;
  }

  /** Records that the result depends on the answer. One key always stands for one question. */
  ask<Answer>(key: string, question: Question<Answer>): Answer {
    if (this.settings.incremental) this.keys.add(key);
    return this.settings.facts.answer(key, question);
  }

  /** Records that the result depends on what `name` means in the file of `node`. */
  readName(node: ts.Node, name: string): void {
    if (this.settings.incremental && originOf(node) !== "compiler")
      this.keys.add(declarationKey(node.getSourceFile().fileName, name));
  }

  /** Records that the result depends on what an identifier means. */
  readIdentifier(name: ts.Identifier): void {
    if (this.isUnrecorded(name)) this.readName(name, name.text);
  }

  /** Records that the result depends on the text of a declaration. */
  readText(node: ts.Node): void {
    if (this.isUnrecorded(node) && originOf(node) !== "compiler")
      this.readName(node, outlineOf(node.getSourceFile()).nameAt(node.pos));
  }

  /** As `readText`, with the bodies of the functions in the top-level declaration around `node`. */
  readBodies(node: ts.Node): void {
    this.readText(node);
    if (this.settings.incremental) this.readName(node, bodiesOf(outlineOf(node.getSourceFile()).nameAt(node.pos)));
  }

  /** As `readText`, for a declaration whose contents become part of the schema, so they have to be sound. */
  readDeclaration(declaration: ts.Node): void {
    this.readText(declaration);
    const sourceFile = declaration.getSourceFile();
    const error = syntaxErrorsOf(sourceFile).length > 0 && outlineOf(sourceFile).syntaxErrorIn(declaration);
    const isLossy = this.settings.files.isLossy(sourceFile.fileName) && declaration.getFullText().includes("\uFFFD");
    if (!error && !isLossy) return;
    const name = ts.getNameOfDeclaration(declaration as ts.Declaration) ?? declaration;
    if (error)
      this.report(
        `\`${name.getText()}\` has a syntax error, so its schema can't be trusted: ${messageOf(error)}`,
        name,
      );
    if (isLossy) {
      this.report(
        `${baseName(sourceFile.fileName)} isn't valid UTF-8, so \`${name.getText()}\` can't be read whole. Save it as UTF-8.`,
        name,
      );
    }
  }

  spanOf(node: ts.Node): Span {
    let span = this.spans.get(node);
    if (span) return span;
    const sourceFile = node.getSourceFile();
    span = this.spanIn(sourceFile, { start: node.getStart(sourceFile), end: node.end });
    if (this.transitive) this.spans.set(node, span);
    return span;
  }

  spanIn(sourceFile: ts.SourceFile, { start, end }: Extent): Span {
    if (!this.settings.incremental) return { file: sourceFile.fileName, start, end };
    const outline = outlineOf(sourceFile);
    if (outline.touchesBody({ start, end })) this.readName(sourceFile, bodiesOf(outline.nameAt(start)));
    return outline.anchor({ start, end });
  }

  private isUnrecorded(node: ts.Node): boolean {
    return this.settings.incremental && this.recorded.size < this.recorded.add(node).size;
  }

  private report(message: string, at: ts.Node): void {
    if (this.faults.some((fault) => fault.message === message)) return;
    this.faults.push({ kind: "fault", code: "unresolved-type", message, span: this.spanOf(at) });
  }
}
