import { isOneOf } from "../../model/collections";
import { escapePattern, numberPattern } from "../../model/patterns";
import { ts } from "../../project/compiler";

const ANY = "[\\s\\S]";

function primitiveOf(type: ts.Type): ts.Type {
  return (type.isIntersection() && type.types.find(({ flags }) => !(flags & ts.TypeFlags.Object))) || type;
}

function isFree(type: ts.Type): boolean {
  return (primitiveOf(type).flags & (ts.TypeFlags.String | ts.TypeFlags.Any)) !== 0;
}

/** Any character, up to the first `delimiter`. */
function until(delimiter: string, excluded = ""): string {
  if ([...delimiter].length > 1) return `(?:(?!${escapePattern(delimiter)})${excluded ? `[^${excluded}]` : ANY})`;
  const stops = excluded + delimiter.replace(/[\\\]^-]/, "\\$&");
  return stops ? `[^${stops}]` : ANY;
}

/** Letter case is checked for ASCII alone, since few validators know Unicode's classes. */
function mappingPattern(type: ts.StringMappingType, delimiter: string): string {
  const { name } = type.symbol;
  const excluded = isOneOf(name, "Uppercase", "Capitalize") ? "a-z" : "A-Z";
  if (name.endsWith("case")) return `${until(delimiter, excluded)}*`;
  return `(?:${until(delimiter, excluded)}${until(delimiter)}*)?`;
}

function placeholderPattern(placeholder: ts.Type, delimiter: string): string {
  const type = primitiveOf(placeholder);
  if (type.flags & ts.TypeFlags.NumberLike) return numberPattern(delimiter.length === 1 ? delimiter : "");
  if (type.flags & ts.TypeFlags.BigIntLike) return "-?(?:0|[1-9]\\d*|0[xX][\\da-fA-F]+|0[bB][01]+|0[oO][0-7]+)";
  if (type.flags & ts.TypeFlags.StringMapping) return mappingPattern(type as ts.StringMappingType, delimiter);
  if (type.flags & ts.TypeFlags.TemplateLiteral) return templatePattern(type as ts.TemplateLiteralType);
  return `${until(delimiter)}*`;
}

/**
 * The compiler doesn't backtrack: a placeholder ends at the first occurrence of the text after it, and one that another
 * follows directly takes a single character.
 */
function templatePattern({ texts, types }: ts.TemplateLiteralType): string {
  const allFree = types.every(isFree);
  const parts = types.map((type, index) => {
    const next = texts[index + 1]!;
    const isLast = index === types.length - 1;
    if (!isLast && next === "") return primitiveOf(type).flags & ts.TypeFlags.NumberLike ? "[\\d\\s]" : ANY;
    return placeholderPattern(type, isLast || allFree ? "" : next) + escapePattern(next);
  });
  return escapePattern(texts[0]!) + parts.join("");
}

/** A regular expression for the strings of a template literal type, or of one such as `Uppercase<string>`. */
export function patternOf(type: ts.Type): string {
  return `^${placeholderPattern(type, "")}$`.replace(/(?<!\\)\[\\s\\S\]\*\$$/, "").replace(/^\^\[\\s\\S\]\*(?=.)/, "");
}
