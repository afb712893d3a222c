// Finds a file's imports, type names and ambient declarations from its keywords alone, without parsing it.
import type { CodeSummary, Import } from "./summary";

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*\n)*`;
const NAME = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const SPECIFIER = String.raw`["'\x60]((?:[^"'\x60\n\\$]|\$(?!\{))*)["'\x60]`;

/** Matches right after a keyword, past white space and comments. */
function following(pattern: string): RegExp {
  return new RegExp(GAP + pattern, "yu");
}

const TOKEN = /["'`/{}]|\b(?:import|export|from|require|module|global|interface|type|class|enum)\b/g;
const STRINGS = { '"': /(?:[^"\\\n]|\\\r?[^])*"/y, "'": /(?:[^'\\\n]|\\\r?[^])*'/y };
const TEMPLATE_STOP = /[`\\]|\$\{/g;
const LINE_END = /[\r\n]|$/g;
const REGULAR_EXPRESSION = /(?:[^/[\\\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//y;
const BEFORE_OPERAND = /(?:[(,=:[!&|?{;+\-*%~^]|=>|\b(?:return|typeof|case|in|of|void|yield|await|else))\s*$/;

const LITERAL = following(SPECIFIER);
const CALL = following(String.raw`\(${GAP}${SPECIFIER}${GAP}[,)]`);
const IMPORT_EQUALS = following(String.raw`(?:type\s${GAP})?${NAME}${GAP}=${GAP}require${GAP}\(${GAP}${SPECIFIER}`);
const CLAUSE = following(String.raw`(?:[{*]|${NAME})`);
const AS_NAMESPACE = following(String.raw`as\s${GAP}namespace\b`);
const BLOCK = following(String.raw`\{`);
const EXPORTS = following(String.raw`\.exports\s*=[^=]`);
const DECLARED_NAME = following(`(${NAME})`);
const ALIAS_NAME = following(`(${NAME})${GAP}[=<]`);

export type Language = "typescript" | "declarations" | "javascript";

class Skimmer {
  private readonly statements: Import[] = [];
  private readonly expressions: Import[] = [];
  private readonly names: string[] = [];
  private isModule = false;
  private augments = false;
  /** For each open brace, whether it is a template's `${`. */
  private readonly braces: boolean[] = [];
  /** The depth of an import or export statement that may still have a `from`. */
  private clauseDepth = -1;
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly language: Language,
  ) {}

  run(): CodeSummary | undefined {
    for (;;) {
      TOKEN.lastIndex = this.offset;
      const token = TOKEN.exec(this.text);
      if (!token) break;
      this.offset = TOKEN.lastIndex;
      if (token[0].length > 1) this.keyword(token[0], token.index);
      else if (!this.punctuation(token[0])) return undefined;
    }
    if (this.braces.length > 0) return undefined;
    const { statements, expressions, names } = this;
    return { imports: [...statements, ...expressions], ambient: this.augments || !this.isModule, names };
  }

  private peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text);
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    const found = pattern.test(this.text);
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  /** Returns `false` at a bracket, a comment or a template that doesn't close as it should. */
  private punctuation(mark: string): boolean {
    switch (mark) {
      case "{":
        this.braces.push(false);
        return true;
      case "}":
        return this.braces.length > 0 && (!this.braces.pop() || this.template());
      case "`":
        return this.template();
      case "/":
        return this.slash();
      default:
        // A quote that doesn't close on its line is text in JSX.
        this.skip(STRINGS[mark as keyof typeof STRINGS]);
        return true;
    }
  }

  /** Skips a template's text, up to its end or its next `${`. */
  private template(): boolean {
    while (this.skip(TEMPLATE_STOP)) {
      const stop = this.text[this.offset - 1];
      if (stop === "{") this.braces.push(true);
      if (stop !== "\\") return true;
      this.offset += 1;
    }
    return false;
  }

  private slash(): boolean {
    const { text, offset } = this;
    if (text[offset] === "*") {
      const end = text.indexOf("*/", offset + 1);
      this.offset = end + 2;
      return end >= 0;
    }
    if (text[offset] === "/") this.skip(LINE_END);
    else if (this.language !== "declarations" && BEFORE_OPERAND.test(text.slice(Math.max(0, offset - 80), offset - 1)))
      this.skip(REGULAR_EXPRESSION);
    return true;
  }

  private keyword(word: string, start: number): void {
    const before = this.text[start - 1];
    const isMember = (before === "." && this.text[start - 2] !== ".") || before === "$" || before === "#";
    if (isMember || this.text[this.offset] === "$") return;
    switch (word) {
      case "import":
        return this.import();
      case "export":
        this.isModule ||= this.braces.length === 0 && (!!this.peek(CLAUSE) || this.text.startsWith(" =", this.offset));
        this.augments ||= !!this.peek(AS_NAMESPACE);
        this.clauseDepth = this.braces.length;
        return;
      case "from":
        if (this.clauseDepth === this.braces.length) this.statement(LITERAL, "static");
        return;
      case "require":
        return this.require();
      case "module":
        this.augments ||= !!this.peek(LITERAL);
        this.isModule ||= this.language === "javascript" && !!this.peek(EXPORTS);
        return;
      case "global":
        this.augments ||= !!this.peek(BLOCK);
        return;
      default:
        return this.declaration(word);
    }
  }

  private import(): void {
    const specifier = this.peek(CALL)?.[1];
    if (specifier !== undefined) {
      // Outside declaration files this may be a call or a type, and the two can lead to different files.
      if (this.language !== "javascript") this.expressions.push({ specifier, form: "static" });
      if (this.language !== "declarations") this.expressions.push({ specifier, form: "dynamic" });
    } else if (!this.statement(LITERAL, "static") && !this.statement(IMPORT_EQUALS, "require") && this.peek(CLAUSE))
      this.clauseDepth = this.braces.length;
  }

  private statement(pattern: RegExp, form: Import["form"]): boolean {
    const specifier = this.peek(pattern)?.[1];
    if (specifier === undefined) return false;
    this.statements.push({ specifier, form });
    this.isModule ||= this.braces.length === 0;
    this.clauseDepth = -1;
    return true;
  }

  private require(): void {
    const specifier = this.language === "javascript" ? this.peek(CALL)?.[1] : undefined;
    if (specifier === undefined) return;
    this.expressions.push({ specifier, form: "require" });
    this.isModule = true;
  }

  private declaration(keyword: string): void {
    const name = this.peek(keyword === "type" ? ALIAS_NAME : DECLARED_NAME)?.[1];
    const isAnonymous = name === undefined || name === "extends" || name === "implements";
    if (!isAnonymous) this.names.push(name);
    else if (keyword === "class") this.names.push("default");
  }
}

/**
 * It may take a file for ambient that isn't, and list names that are no types. It gives up where its brackets don't
 * balance, as after a syntax error or a misread piece of JSX, and on what only the parser reads: types in JSDoc, and
 * import attributes that choose a resolution mode.
 */
export function skim(text: string, language: Language): CodeSummary | undefined {
  if (text.includes("resolution-mode")) return undefined;
  if (language === "javascript" && /@(?:typedef|import)\b|@\w+\s*\{[^}]*\bimport\(/.test(text)) return undefined;
  try {
    return new Skimmer(text, language).run();
  } catch (error) {
    // A string of many megabytes is too much for a regular expression.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
