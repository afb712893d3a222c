// Writes a fix as decorators, in the file's own style, and imports them.
import type { Decorator as DecoratorSyntax, ObjectLiteralExpression, SourceFile, Node as Syntax } from "ts-morph";
import type { Annotation } from "../../../model/annotation";
import { type Replacement, compareText, lineEndOf } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { nodesStartingAt, syntaxOf } from "../../../project/editing";
import { nodeAt } from "../../../project/syntax";
import { plainNameOf } from "../../compiler/declarations";
import { classValue } from "../../values/names";
import { PROPERTY_DECORATORS } from "./class-fields";
import { type Decorator, decoratorsNamed, decoratorsOf } from "./decorators";
import type { OptionCode } from "./fitting-options";
import { type Nest, SWAGGER } from "./settings";

/** Collects the edits of one fix in one file. It is blocked where a name that it needs means something else. */
class Writer {
  readonly edits: Replacement[] = [];
  isBlocked = false;
  private readonly wanted = new Set<string>();
  private readonly text: string;
  private readonly quote: string;

  constructor(
    private readonly file: SourceFile,
    private readonly path: string,
  ) {
    this.text = file.getFullText();
    this.quote = file.getImportDeclarations()[0]?.getModuleSpecifier().getText()[0] ?? '"';
  }

  replace(start: number, end: number, text: string): void {
    this.edits.push({ span: { file: this.path, start, end }, text });
  }

  /** Code with the file's quotes, and its names for what comes from the generator's package. */
  code(text: string): string {
    return text.replace(/"(?:\\.|[^"\\])*"|\bgetSchemaPath(?=\()/g, (part) => {
      if (!part.startsWith('"')) {
        // The class that it names gets registered by the same fix, and both imports go to the same place.
        this.nameOf("ApiExtraModels");
        return this.nameOf(part);
      }
      return this.quote === "'" ? `'${part.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'")}'` : part;
    });
  }

  addDecorator(owner: Syntax, name: string, args: string): void {
    const start = owner.getStart();
    const indent = /(?:^|\n)([ \t]*)$/.exec(this.text.slice(Math.max(0, start - 200), start))?.[1];
    const first = owner.getFirstChildByKind(ts.SyntaxKind.SyntaxList)?.getFirstChildIfKind(ts.SyntaxKind.Decorator);
    const isInline =
      indent === undefined ||
      (!!first && /^[ \t]*[^\s]/.test(this.text.slice(first.getEnd(), first.getEnd() + 80).split(/\r?\n/)[0]!));
    this.replace(
      start,
      start,
      `@${this.nameOf(name)}(${this.code(args)})${isInline ? " " : lineEndOf(this.text) + indent}`,
    );
  }

  /** The old name's import goes with its last use, since `noUnusedLocals` refuses it. */
  rename(decorator: DecoratorSyntax, name: string): void {
    const callee = decorator.getCallExpressionOrThrow().getExpression();
    this.replace(callee.getStart(), callee.getEnd(), this.nameOf(name));
    const [imported, ...others] = this.identifiersNamed(callee.getText()).filter((each) => each !== callee);
    const specifier = imported?.getParentIfKind(ts.SyntaxKind.ImportSpecifier);
    if (!specifier || others.length > 0) return;
    const all = specifier.getImportDeclaration().getNamedImports();
    const [before, after] = [-1, 1].map((step) => all[all.indexOf(specifier) + step]);
    if (this.wanted.delete(name)) this.replace(specifier.getStart(), specifier.getEnd(), name);
    else if (after) this.replace(specifier.getStart(), after.getStart(), "");
    else this.replace(before?.getEnd() ?? specifier.getStart(), specifier.getEnd(), "");
  }

  /** Returns `false` where its argument is no object literal, and so can't be edited. */
  setOptions(decorator: DecoratorSyntax, options: OptionCode): boolean {
    const call = decorator.getCallExpression();
    const [argument] = call?.getArguments() ?? [];
    const literal = argument?.asKind(ts.SyntaxKind.ObjectLiteralExpression);
    if (!call || (argument && !literal)) return false;
    // A spread would overrule an option that is changed before it.
    const members = literal?.getProperties().map(({ compilerNode }) => compilerNode) ?? [];
    const overruled = members.slice(0, members.findLastIndex(ts.isSpreadAssignment) + 1);
    if (overruled.some((each) => typeof options[plainNameOf(each) ?? ""] === "string")) return false;
    if (literal) this.editLiteral(literal, options);
    else this.replace(call.getEnd() - 1, call.getEnd() - 1, this.code(literalCode(options)));
    return true;
  }

  /** Adds the imports that the edits need. */
  finish(): Replacement[] {
    const names = [...this.wanted].sort(compareText);
    const imports = this.file.getImportDeclarations();
    const last = this.swaggerImports()
      .findLast((each) => each.getNamedImports().length > 0)
      ?.getNamedImports()
      .at(-1);
    if (names.length > 0 && last) this.append(last, names);
    else if (names.length > 0) {
      const after = imports.findLast((each) => each.getModuleSpecifierValue().startsWith("@nestjs/")) ?? imports.at(-1);
      const semicolon = !after || after.getText().endsWith(";") ? ";" : "";
      const line = `import { ${names.join(", ")} } from ${this.quote}${SWAGGER}${this.quote}${semicolon}`;
      const eol = lineEndOf(this.text);
      // A comment that ends the line stays on it.
      const end = after
        ? (after.getTrailingCommentRanges().at(-1) ?? after).getEnd()
        : (this.file.getStatements()[0]?.getStart(true) ?? 0);
      const start = this.edits.find(({ span }) => span.start === end);
      if (start) start.text = line + eol + eol + start.text;
      else this.replace(end, end, after ? eol + line : line + eol + eol);
    }
    return this.isBlocked ? [] : this.edits;
  }

  private swaggerImports(): ReturnType<SourceFile["getImportDeclarations"]> {
    return this.file
      .getImportDeclarations()
      .filter((each) => each.getModuleSpecifierValue() === SWAGGER && !each.isTypeOnly());
  }

  private identifiersNamed(name: string): Syntax[] {
    return this.file.getDescendantsOfKind(ts.SyntaxKind.Identifier).filter((each) => each.getText() === name);
  }

  private nameOf(exported: string): string {
    for (const each of this.swaggerImports()) {
      const named = each
        .getNamedImports()
        .find((specifier) => specifier.getName() === exported && !specifier.isTypeOnly());
      if (named) return named.getAliasNode()?.getText() ?? exported;
      if (each.getNamespaceImport()) return `${each.getNamespaceImport()!.getText()}.${exported}`;
    }
    this.isBlocked ||= this.identifiersNamed(exported).length > 0;
    this.wanted.add(exported);
    return exported;
  }

  /** Adds items to a list after its last one, on lines of their own if that has one. */
  private append(last: Syntax, items: readonly string[]): void {
    const indent = /\n([ \t]*)$/.exec(this.text.slice(last.getPos(), last.getStart()))?.[1];
    const separator = indent === undefined ? " " : lineEndOf(this.text) + indent;
    const ending = indent === undefined ? undefined : /^,[ \t]*\/\/[^\r\n]*/.exec(this.text.slice(last.getEnd()))?.[0];
    const at = last.getEnd() + (ending?.length ?? 0);
    this.replace(at, at, items.map((item) => (ending ? `${separator}${item},` : `,${separator}${item}`)).join(""));
  }

  private editLiteral(literal: ObjectLiteralExpression, options: OptionCode): void {
    const all = literal.getProperties();
    const nameOf = (each: Syntax): string | undefined => plainNameOf(each.compilerNode as ts.NamedDeclaration);
    const kept = all.filter((each) => options[nameOf(each) ?? ""] !== null);
    const added = Object.entries(options).flatMap(([key, value]) =>
      value === null || all.some((each) => nameOf(each) === key) ? [] : [`${key}: ${this.code(value)}`],
    );
    if (kept.length === 0)
      return this.replace(literal.getStart(), literal.getEnd(), added.length > 0 ? `{ ${added.join(", ")} }` : "");
    all.forEach((each, index) => {
      const value = options[nameOf(each) ?? ""];
      if (typeof value === "string")
        this.replace(each.getStart(), each.getEnd(), `${nameOf(each)}: ${this.code(value)}`);
      else if (value === null && index < all.indexOf(kept.at(-1)!))
        this.replace(each.getStart(), all[index + 1]!.getStart(), "");
    });
    const [last, end] = [kept.at(-1)!, all.at(-1)!.getEnd()];
    const count = this.edits.length;
    if (added.length > 0) this.append(last, added);
    if (last.getEnd() === end) return;
    // Two edits can't start in one place, so what is added replaces what is removed.
    const [appended] = this.edits.splice(count);
    this.replace(
      last.getEnd(),
      end,
      appended?.span.start === last.getEnd() ? appended.text : added.map((each) => `, ${each}`).join(""),
    );
  }
}

function literalCode(options: OptionCode): string {
  const entries = Object.entries(options).flatMap(([key, value]) => (value === null ? [] : [`${key}: ${value}`]));
  return entries.length > 0 ? `{ ${entries.join(", ")} }` : "";
}

/** The decorator that has the last word among those of its kind, if it is written on the declaration itself. */
function editableDecorator(nest: Nest, declaration: ts.Node, name: string): Decorator | undefined {
  const holder = ts.findAncestor(declaration, ts.isClassLike)!;
  const kin = name === "ApiProperty" ? PROPERTY_DECORATORS : [name];
  const last = decoratorsNamed(decoratorsOf(nest, declaration, classValue(holder, undefined)), SWAGGER, ...kin).at(-1);
  return last?.isDirect ? last : undefined;
}

/** `undefined` for what isn't on a class, or is said in a comment under NestJS too. */
export function writeAnnotation(
  nest: Nest,
  sourceFile: ts.SourceFile,
  offset: number,
  annotation: Annotation,
): Replacement[] | undefined {
  const place = nodeAt(sourceFile, offset);
  const declaration = ts.findAncestor(
    place,
    (node) => ts.isClassElement(node) || ts.isClassLike(node) || ts.isTypeNode(node),
  );
  if (!declaration || ts.isTypeNode(declaration) || annotation.kind === "ignore") return undefined;
  if (!ts.canHaveDecorators(declaration) || !ts.isClassDeclaration(ts.findAncestor(declaration, ts.isClassLike)!))
    return [];
  const file = syntaxOf(sourceFile);
  const writer = new Writer(file, sourceFile.fileName);
  const syntaxFor = (node: ts.Node): Syntax =>
    nodesStartingAt(file, node.getStart()).find((each) => each.getKind() === node.kind)!;
  const pointed = ts.findAncestor(place, ts.isDecorator);
  const set = (name: string, options: OptionCode): void => {
    const editable = pointed ? undefined : editableDecorator(nest, declaration, name);
    const existing = pointed ?? editable?.node;
    const syntax = existing && (syntaxFor(existing) as DecoratorSyntax);
    // `@ApiPropertyOptional` overrules its own `required`.
    const isOverruled =
      editable?.name === "ApiPropertyOptional" && "required" in options && options["required"] !== "false";
    if (syntax && isOverruled) writer.rename(syntax, "ApiProperty");
    if (syntax && writer.setOptions(syntax, isOverruled ? { ...options, required: null } : options)) return;
    // The topmost decorator takes effect last, and its options go over the others'.
    writer.isBlocked ||= !!pointed;
    writer.addDecorator(syntaxFor(declaration), name, literalCode(options));
  };
  switch (annotation.kind) {
    case "name":
      if (ts.isClassLike(declaration)) set("ApiSchema", { name: JSON.stringify(annotation.name) });
      else if (pointed || ts.isPropertyDeclaration(declaration))
        set("ApiProperty", { enumName: JSON.stringify(annotation.name) });
      break;
    case "label":
      set("ApiProperty", { name: JSON.stringify(annotation.label) });
      break;
    case "keyword":
      set("ApiProperty", { [annotation.keyword]: JSON.stringify(annotation.value) });
      break;
    case "options":
      set(annotation.decorator, annotation.options);
      break;
    case "hidden":
      writer.addDecorator(syntaxFor(declaration), "ApiHideProperty", "");
      break;
    case "decorator":
      writer.addDecorator(syntaxFor(declaration), annotation.decorator, annotation.args);
      break;
    case "tuple":
  }
  return writer.finish();
}
