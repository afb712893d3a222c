// Gives a declaration the description of the one that it overrides, and with `@inheritDoc` its keywords too.
import { roleOf } from "../../model/tags";
import { ts } from "../../project/compiler";
import { isTypeDeclaration } from "../../project/syntax";
import { declarationsOf, plainNameOf, typeNodeOf } from "../compiler/declarations";
import type { Context } from "../context";
import { annotationsOf } from "../sources/annotate";
import { type Annotations, aboutTheName, withKeywords } from "../sources/annotations";
import { isReference, nameIn, symbolAt, targetOf, typeOf } from "./resolve";
import { type Member, NO_ENV, syntax } from "./written-type";

const DESCRIPTIONS = ["description", "markdownDescription"];

/** A chain of `@inheritDoc` may go round. */
const MOST_STEPS = 100;

function heritageOf(node: ts.Node): ts.ExpressionWithTypeArguments[] {
  const clauses = ts.isInterfaceDeclaration(node) || ts.isClassLike(node) ? node.heritageClauses : undefined;
  return clauses?.flatMap(({ types }) => types) ?? [];
}

function propertyIn(cx: Context, type: ts.Type, name: string | undefined): ts.Declaration | undefined {
  return name === undefined ? undefined : cx.checker.getPropertyOfType(type, name)?.declarations?.[0];
}

/** What `Name` or `Name.field` means in the comment of `declaration`. */
function linkedFrom(cx: Context, declaration: ts.Node, link: string): ts.Declaration | undefined {
  const [name = "", field] = link.split(/[.#]/);
  cx.readName(declaration, name);
  cx.transitive = true;
  const symbol = targetOf(cx, cx.checker.resolveName(name, declaration, ts.SymbolFlags.Type, false));
  if (!symbol || field === undefined) return symbol && declarationsOf(symbol)[0];
  return propertyIn(cx, cx.checker.getDeclaredTypeOfSymbol(symbol), field);
}

function ownerOf(field: ts.Node): ts.Node {
  return ts.isParameter(field) ? field.parent.parent : field.parent;
}

function implementsAny(owner: ts.Node): boolean {
  return (
    ts.isClassLike(owner) && !!owner.heritageClauses?.some(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
  );
}

/** The field of the same name in the first base or implemented type that has one. */
function overriddenBy(cx: Context, field: ts.Node): ts.Declaration | undefined {
  const name = plainNameOf(field as ts.NamedDeclaration);
  for (const base of heritageOf(ownerOf(field))) {
    const found = propertyIn(cx, typeOf(cx, syntax(base, NO_ENV)), name);
    if (found) return found;
  }
  return undefined;
}

/** The tags stay where they are written, so that a mistake in one is reported once. */
function inheriting(own: Annotations, base: Annotations, hasSameType: boolean): Annotations {
  const isInherited = (keyword: string): boolean =>
    own.inherits ? hasSameType || roleOf(keyword) !== "sample" : DESCRIPTIONS.includes(keyword);
  const inherited = withKeywords(base.notes, isInherited).keywords;
  if (Object.keys(inherited).length === 0) return own;
  const keywords = { ...inherited, ...own.notes.keywords };
  const descriptions = [inherited.description, own.notes.keywords.description].filter(
    (text) => typeof text === "string",
  );
  if (descriptions.length > 0) keywords.description = descriptions.join("\n\n");
  const defaultIsText = "default" in own.notes.keywords ? own.notes.defaultIsText : base.notes.defaultIsText;
  return { ...own, notes: { ...own.notes, keywords, defaultIsText } };
}

/** With `member`, the syntax tells what the field overrides in its bases, which spares asking the checker. */
export function fieldAnnotationsOf(
  cx: Context,
  declarations: readonly ts.Node[],
  member?: Member,
  steps = 0,
): Annotations {
  const own = annotationsOf(cx, declarations, "field");
  const [field] = declarations;
  if (!field || ts.isSourceFile(field) || steps > MOST_STEPS || (!own.inherits && "description" in own.notes.keywords))
    return own;
  const link = own.inherits?.from;
  const overridden = link ? undefined : member?.overridden;
  const base = link
    ? linkedFrom(cx, field, link)
    : (overridden?.declaration ?? (!member || implementsAny(ownerOf(field)) ? overriddenBy(cx, field) : undefined));
  if (!base) return own;
  cx.readText(base);
  const hasSameType = !!own.inherits && typeNodeOf(field)?.getText() === typeNodeOf(base)?.getText();
  return inheriting(own, fieldAnnotationsOf(cx, [base], overridden, steps + 1), hasSameType);
}

/** A type inherits only where it says `@inheritDoc`. */
export function withInheritedDoc(cx: Context, declaration: ts.Node, own: Annotations, steps = 0): Annotations {
  if (!own.inherits || steps > MOST_STEPS) return own;
  const [written] = ts.isTypeAliasDeclaration(declaration) ? [declaration.type] : heritageOf(declaration);
  const symbol = written && isReference(written) ? symbolAt(cx, nameIn(written)) : undefined;
  const { from } = own.inherits;
  const base = from ? linkedFrom(cx, declaration, from) : symbol && declarationsOf(symbol)[0];
  if (!base) return own;
  cx.readText(base);
  const said = withInheritedDoc(
    cx,
    base,
    annotationsOf(cx, [base], isTypeDeclaration(base) ? "type" : "field"),
    steps + 1,
  );
  return inheriting(own, aboutTheName(said), false);
}
