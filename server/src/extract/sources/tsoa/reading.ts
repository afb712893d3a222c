// The state of one extraction: what it has referred to, and what tsoa would stumble on.
import type { SourceFinding } from "../../../model/annotation";
import type { NameInfo } from "../../../model/name-info";
import type { Fault } from "../../../model/node";
import { abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { folderOf, isDeclarationFile } from "../../../project/paths";
import { descend } from "../../../project/syntax";
import { isLibraryNode } from "../../compiler/declarations";
import type { Context } from "../../context";
import { type Settings, settingsOf } from "./settings";
import { type Definition, type Reference, type Shape, UNREAD } from "./shape";

/** A type argument. tsoa keeps its syntax, and reads that among the parameters of whichever generic uses it. */
export interface Binding {
  node: ts.TypeNode;
  spelling: Spelling;
}

export interface Spelling {
  /** What tsoa makes a name from. */
  text: string;
  /** Differs wherever the schema may, which `text` doesn't promise. */
  key: string;
}

export interface Scope {
  bindings: ReadonlyMap<string, Binding>;
  /** The bindings that are being read. */
  entered?: readonly Binding[];
  /** The declaration whose `@isInt` or `@isDate` applies. */
  holder?: ts.Node;
  /** What the checker makes of the node, where that has been handed down. `unbound` says why it lacks the arguments. */
  checked?: { type: ts.Type | undefined; unbound?: string };
  /** The nearest code that a finding can sit on. */
  at: ts.Node;
}

export type Remark = Pick<SourceFinding, "code" | "severity" | "message"> & { at: ts.Node };

/** A definition, with the components that tsoa registers while it reads it. */
export interface Defined {
  definition?: Definition;
  references: Reference[];
}

export function scopeAt(at: ts.Node, holder?: ts.Node): Scope {
  return { bindings: new Map(), at, holder };
}

/** The checker made it, so it has no place and no doc comment. */
export function isSynthetic(node: ts.Node): boolean {
  return node.pos < 0 || !node.parent;
}

export function isNullish(node: ts.TypeNode): boolean {
  const { kind } = ts.isLiteralTypeNode(node) ? node.literal : node;
  return kind === ts.SyntaxKind.NullKeyword || kind === ts.SyntaxKind.UndefinedKeyword;
}

export function quoted(node: ts.Node): string {
  return `\`${abbreviate(textOf(node).replace(/\s+/g, " "))}\``;
}

let printing: { printer: ts.Printer; file: ts.SourceFile } | undefined;

export function textOf(node: ts.Node): string {
  if (!isSynthetic(node)) return node.getText();
  printing ??= { printer: ts.createPrinter(), file: ts.createSourceFile("type.ts", "", ts.ScriptTarget.ESNext) };
  return printing.printer.printNode(ts.EmitHint.Unspecified, node, printing.file);
}

export class Reading {
  readonly settings: Settings;
  readonly remarks: Remark[] = [];
  readonly faults: Fault[] = [];
  /** By id. */
  readonly defined = new Map<string, Defined>();
  /** The components that only a use can describe, such as `Page<User>`. By id. */
  readonly shared = new Map<string, NameInfo>();
  /** The declarations whose names tsoa has seen, whether or not it publishes them. */
  readonly named = new Map<string, NameInfo>();
  /** The indexed accesses that are being followed. */
  readonly lookups = new Set<ts.Node>();
  /** Of the definition in hand, in tsoa's order. */
  references: Reference[] = [];
  /** How many definitions are being read, one inside the other. */
  depth = 0;
  /** A generic has grown without end, so no further one is read. */
  isExhausted = false;
  /** A decorator's argument comes from an import that can't be found, so tsoa may know more of it. */
  lacksValue = false;

  constructor(
    readonly cx: Context,
    private readonly subject: ts.Node,
  ) {
    this.settings = settingsOf(cx.settings.framework!);
  }

  /** Whatever the checker computes rests on all that the declarations mention. */
  get checker(): Context["checker"] {
    this.cx.transitive = true;
    return this.cx.checker;
  }

  /** `node` if a finding can sit on it. */
  place(node: ts.Node | undefined, otherwise: ts.Node): ts.Node {
    if (!node || isSynthetic(node)) return otherwise;
    return !isLibraryNode(node) || node.getSourceFile() === this.subject.getSourceFile() ? node : otherwise;
  }

  /**
   * A union's members as tsoa's checker has them. Without `strictNullChecks` it computes no `null` and no `undefined`.
   * Ours sorts literals by value, and tsoa's as it first met them, for which the code at `at` is the best guide.
   */
  membersOf(union: ts.UnionTypeNode, at?: ts.Node): readonly ts.TypeNode[] {
    if (!isSynthetic(union)) return union.types;
    const others = union.types.filter((member) => this.settings.strictNulls || !isNullish(member));
    const written: string[] = [];
    if (at) descend(at, (node) => void (ts.isStringLiteral(node) && written.push(node.text)));
    const rank = (member: ts.TypeNode): number =>
      ts.isLiteralTypeNode(member) && ts.isStringLiteral(member.literal) ? written.indexOf(member.literal.text) : -1;
    const ranked = others.filter((member) => rank(member) >= 0).sort((a, b) => rank(a) - rank(b));
    return others.length > 0
      ? others.map((member) => (rank(member) < 0 ? member : ranked.shift()!))
      : union.types.slice(0, 1);
  }

  /** Whether the parentheses are there only for members that tsoa's checker doesn't have. */
  isBare({ type }: ts.ParenthesizedTypeNode): boolean {
    return ts.isUnionTypeNode(type) && this.membersOf(type).length === 1;
  }

  /** We read another package of the workspace from its source, and tsoa from the declarations that its build writes. */
  isBuilt(node: ts.Node): boolean {
    const { packages, folder } = this.cx.settings;
    const home = packages.around(folderOf(node.getSourceFile().fileName));
    if (!home || home.name === packages.around(folder)?.name || this.settings.mapsImports) return false;
    const entries = packages.manifests.in(home.folder)?.entries ?? [];
    return entries.length > 0 && entries.every((entry) => isDeclarationFile(entry) || !/\.[cm]?tsx?$/.test(entry));
  }

  /** `cause` completes "tsoa stops here, and writes no document: ". */
  stop(at: ts.Node, cause: string): Shape {
    const message = `tsoa stops here, and writes no document: ${cause}`;
    this.remark({ code: "generator-fails", severity: "error", message, at });
    return UNREAD;
  }

  unread(at: ts.Node, message: string): void {
    this.remark({ code: "value-unread", severity: "information", message, at });
  }

  fault(fault: Fault): Shape {
    if (!this.faults.some(({ message, span }) => message === fault.message && span.start === fault.span.start))
      this.faults.push(fault);
    return UNREAD;
  }

  remark(remark: Remark): void {
    const at = this.place(remark.at, this.subject);
    if (!this.remarks.some((other) => other.at === at && other.message === remark.message))
      this.remarks.push({ ...remark, at });
  }

  /** Reads a definition once. Inside itself it has none yet. */
  define(id: string, read: () => Definition): Defined {
    const known = this.defined.get(id);
    if (known) return known;
    const defined: Defined = { references: [] };
    const outer = this.references;
    this.defined.set(id, defined);
    this.references = defined.references;
    this.depth += 1;
    defined.definition = read();
    this.depth -= 1;
    this.references = outer;
    return defined;
  }
}
