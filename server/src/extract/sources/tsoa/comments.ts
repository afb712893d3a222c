// Doc comments as tsoa gets them from the compiler: tags from the first comment, and the description from the last.
import { remember } from "../../../model/collections";
import { ts } from "../../../project/compiler";
import { parseDocsOf, symbolOf } from "../../../project/internals";
import { originOf } from "../../compiler/declarations";
import { type Reading, isSynthetic } from "./reading";

export interface Tag {
  name: string;
  text?: string;
}

/** tsoa publishes the doc comments of the compiler's library, and our copy of that has none. */
const LIBRARY_DESCRIPTIONS = new Map([
  ["Partial", "Make all properties in T optional"],
  ["Required", "Make all properties in T required"],
  ["Readonly", "Make all properties in T readonly"],
  ["Pick", "From T, pick a set of properties whose keys are in the union K"],
  ["Record", "Construct a type with a set of properties K of type T"],
  ["Exclude", "Exclude from T those types that are assignable to U"],
  ["Extract", "Extract from T those types that are assignable to U"],
  ["Omit", "Construct a type with the properties of T except for those in type K."],
  ["NonNullable", "Exclude null and undefined from T"],
  ["Parameters", "Obtain the parameters of a function type in a tuple"],
  ["ReturnType", "Obtain the return type of a function type"],
  ["InstanceType", "Obtain the return type of a constructor function type"],
  [
    "Awaited",
    'Recursively unwraps the "awaited type" of a type. Non-promise "thenables" should resolve to `never`. This emulates the behavior of `await`.',
  ],
]);

const parsed = new WeakMap<ts.Node, ts.JSDoc[]>();

function docsOf(node: ts.Node): ts.JSDoc[] {
  return isSynthetic(node) ? [] : remember(parsed, node, () => parseDocsOf(node));
}

/** Of a link, only the text after its target is left. */
function flatText(comment: ts.JSDoc["comment"]): string | undefined {
  return typeof comment === "object" ? comment.map(({ text }) => text).join(" ") : comment;
}

export function tagsOf(node: ts.Node): Tag[] {
  return (docsOf(node)[0]?.tags ?? []).map(({ tagName, comment }) => ({ name: tagName.text, text: flatText(comment) }));
}

export function hasTag(node: ts.Node, name: string): boolean {
  return tagsOf(node).some((tag) => tag.name === name);
}

export function tagTexts(node: ts.Node, name: string): string[] {
  return tagsOf(node).flatMap((tag) => (tag.name === name && tag.text ? [tag.text] : []));
}

/** The tags that say what kind of number or date a declaration holds. A parameter has them on its method. */
export function tagNamesFor(reading: Reading, holder: ts.Node | undefined): string[] {
  if (!holder || isSynthetic(holder)) return [];
  if (!ts.isParameter(holder)) return tagsOf(holder).map(({ name }) => name);
  const method = holder.parent;
  const tags = (docsOf(method)[0]?.tags ?? []).filter((tag) => !ts.isJSDocParameterTag(tag));
  const bare = tags.find(({ comment }) => comment === undefined)?.tagName.text;
  if (bare !== undefined) {
    reading.stop(
      ts.getNameOfDeclaration(method) ?? holder,
      `where there are parameters, every tag needs some text after it, and \`@${bare}\` has none.`,
    );
  }
  const isOwn = ({ comment }: ts.JSDocTag): boolean => !!flatText(comment)?.startsWith(holder.name.getText());
  return tags.filter(isOwn).map(({ tagName }) => tagName.text);
}

export function methodDescription(method: ts.Node): string | undefined {
  return flatText(docsOf(method)[0]?.comment) || undefined;
}

function entityParts(name: ts.EntityName | ts.JSDocMemberName): string[] {
  return ts.isIdentifier(name) ? [name.text] : [...entityParts(name.left), name.right.text];
}

function leadsSomewhere({ cx }: Reading, [first, ...rest]: string[], host: ts.Node): boolean {
  const { checker } = cx;
  const { Value, Type, Namespace, Alias } = ts.SymbolFlags;
  const memberOf = (owner: ts.Symbol, name: string): ts.Symbol | undefined =>
    owner.exports?.get(ts.escapeLeadingUnderscores(name)) ?? checker.getDeclaredTypeOfSymbol(owner).getProperty(name);
  cx.readName(host, first!);
  const container = ts.findAncestor(host, (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node));
  let symbol =
    checker.resolveName(first!, host, Value | Type | Namespace, false) ??
    (container && memberOf(symbolOf(checker, container), first!));
  if (symbol && symbol.flags & Alias) symbol = checker.getAliasedSymbol(symbol);
  for (const name of rest) symbol &&= memberOf(symbol, name);
  return !!symbol?.declarations?.length;
}

/** The compiler spaces a link by whether it finds the target. */
function linkText(reading: Reading, link: Exclude<ts.JSDocComment, ts.JSDocText>, host: ts.Node): string {
  const tag = ts.isJSDocLink(link) ? "link" : ts.isJSDocLinkCode(link) ? "linkcode" : "linkplain";
  if (!link.name) return `{@${tag} ${link.text}}`;
  const [, suffix = "", bar, label = ""] = /^(:\/\/[^|]*|\(\)|<.*>)?(\| *)?([^]*)$/.exec(link.text)!;
  const target = host.getSourceFile().text.slice(link.name.pos, link.name.end).trim() + suffix;
  const isSpaced =
    (suffix === "" || (!!bar && !target.endsWith(" "))) && !leadsSomewhere(reading, entityParts(link.name), host);
  return `{@${tag} ${target}${isSpaced ? " " : ""}${label}}`;
}

function ownTexts(reading: Reading, declaration: ts.Node): string[] {
  if (originOf(declaration) === "compiler")
    return ts.isTypeAliasDeclaration(declaration) ? [LIBRARY_DESCRIPTIONS.get(declaration.name.text) ?? ""] : [];
  reading.cx.readText(declaration);
  const doc = docsOf(declaration).at(-1);
  const isAboutIt = (tag: ts.JSDocTag): boolean =>
    ts.isJSDocParameterTag(tag) &&
    ts.isIdentifier(tag.name) &&
    tag.name.text === (declaration as ts.ParameterDeclaration).name.getText();
  const tags = ts.isParameter(declaration) ? (docsOf(declaration.parent).at(-1)?.tags ?? []).filter(isAboutIt) : [];
  const render = (comment: ts.JSDoc["comment"] = ""): string =>
    typeof comment === "string"
      ? comment
      : comment
          .map((part) => (part.kind === ts.SyntaxKind.JSDocText ? part.text : linkText(reading, part, declaration)))
          .join("");
  return [
    render(doc?.comment) + render(inheritTagOf(declaration)?.comment),
    ...tags.map(({ comment }) => render(comment)),
  ];
}

function inheritTagOf(declaration: ts.Node): ts.JSDocTag | undefined {
  return docsOf(declaration)
    .at(-1)
    ?.tags?.find(({ tagName }) => /^inherit[dD]oc$/.test(tagName.text));
}

function inheritedText(reading: Reading, member: ts.Declaration, seen: Set<ts.Symbol>): string | undefined {
  const { checker } = reading.cx;
  const owner = ts.isConstructorDeclaration(member.parent) ? member.parent.parent : member.parent;
  if (!ts.isClassLike(owner) && !ts.isInterfaceDeclaration(owner)) return undefined;
  for (const base of owner.heritageClauses?.flatMap(({ types }) => types) ?? []) {
    const inherited = checker.getTypeAtLocation(base).getProperty(symbolOf(checker, member).name);
    if (inherited && !seen.has(inherited)) return descriptionOf(reading, inherited, seen);
  }
  return undefined;
}

/** From all of a symbol's declarations, or else from the member that it overrides. */
export function descriptionOf(
  reading: Reading,
  symbol: ts.Symbol | undefined,
  seen = new Set<ts.Symbol>(),
): string | undefined {
  if (!symbol?.declarations) return undefined;
  seen.add(symbol);
  const texts = [...new Set(symbol.declarations.flatMap((each) => ownTexts(reading, each)))].filter(Boolean);
  if (texts.length === 0 || symbol.declarations.some(inheritTagOf))
    for (const declaration of symbol.declarations) texts.unshift(inheritedText(reading, declaration, seen) ?? "");
  return texts.filter(Boolean).join("\n") || undefined;
}

export function descriptionAt(reading: Reading, declaration: ts.Node): string | undefined {
  const { checker } = reading.cx;
  return isSynthetic(declaration) ? undefined : descriptionOf(reading, symbolOf(checker, declaration));
}
