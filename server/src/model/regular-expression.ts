// Turns a JavaScript regular expression into a schema's `pattern`, which validators compile with the `u` flag alone.
import { type AST, RegExpParser, RegExpSyntaxError } from "@eslint-community/regexpp";

/** `problem` is a clause, such as "unterminated group". */
export type PatternResult = { pattern: string } | { problem: string };

const LINE_END = String.raw`[\n\r\u2028\u2029]`;
const LAST_CASED = 0x1e943;
const MODIFIERS = { i: "ignoreCase", m: "multiline", s: "dotAll" } as const;

/** A part whose meaning under its flags no pattern can express. */
class Inexpressible extends Error {}

function parse(source: string, unicode: boolean): AST.Pattern | RegExpSyntaxError {
  try {
    return new RegExpParser().parsePattern(source, 0, source.length, { unicode });
  } catch (error) {
    if (error instanceof RegExpSyntaxError) return error;
    throw error;
  }
}

/** With the `u` flag if it is valid that way, and else without. `undefined` if it is valid in neither. */
export function parsePattern(source: string): AST.Pattern | undefined {
  const strict = parse(source, true);
  const parsed = strict instanceof Error ? parse(source, false) : strict;
  return parsed instanceof Error ? undefined : parsed;
}

let cased: string | undefined;

function casedCharacters(): string {
  return (cased ??= Array.from({ length: LAST_CASED + 1 }, (_, code) => String.fromCodePoint(code))
    .filter((each) => each.toLowerCase() !== each.toUpperCase())
    .join(""));
}

function characterText({ raw, value }: AST.Character, inClass: boolean): string {
  if (/^\\([tnvfr/]|x[\da-fA-F]{2}|u[\da-fA-F{].+)$/.test(raw)) return raw;
  const character = String.fromCodePoint(value);
  // A digit that was escaped must not join a back reference before it.
  if (value < 0x20 || (/\d/.test(character) && raw !== character)) return `\\x${value.toString(16).padStart(2, "0")}`;
  return (inClass ? /[\\[\]^-]/ : /[\\^$.*+?()[\]{}|]/).test(character) ? `\\${character}` : character;
}

/** As the inside of a class, with runs written as ranges. */
function rangesOf(characters: readonly string[]): string {
  const codes = new Set(characters.map((each) => each.codePointAt(0)!));
  const text = (code: number): string => {
    if (!codes.has(code - 1) || !codes.has(code + 1)) return String.fromCodePoint(code);
    return codes.has(code - 2) ? "" : "-";
  };
  return [...codes].map(text).join("");
}

function classElementText(element: AST.CharacterClassElement): string {
  if (element.type === "Character") return characterText(element, true);
  if (element.type !== "CharacterClassRange") return element.raw;
  return `${characterText(element.min, true)}-${characterText(element.max, true)}`;
}

/** A class that matches without the `i` flag what `[inside]` matches with it, if the flag makes a difference. */
function inEitherCase(inside: string, flags: string): string | undefined {
  if (!flags.includes("i")) return undefined;
  const matches = (mode: string): string[] => casedCharacters().match(new RegExp(`[${inside}]`, `g${mode}`)) ?? [];
  const own = new Set(matches("u"));
  // Without `u`, the flag folds fewer characters: `k` doesn't match the Kelvin sign.
  const foldsAll = /[uv]/.test(flags) || /\\[pPu]\{|[\u{10000}-\u{10ffff}]/u.test(inside);
  const others = matches(foldsAll ? "iu" : "i").filter((each) => !own.has(each));
  return others.length === 0 ? undefined : inside + rangesOf(others);
}

function alternativesText({ alternatives }: { alternatives: AST.Alternative[] }, flags: string): string {
  return alternatives.map(({ elements }) => elements.map((each) => elementText(each, flags)).join("")).join("|");
}

function flagsIn({ modifiers }: AST.Group, flags: string): string {
  return Object.entries(MODIFIERS).reduce(
    (own, [flag, name]) =>
      modifiers?.add[name] ? own + flag : modifiers?.remove?.[name] ? own.replaceAll(flag, "") : own,
    flags,
  );
}

function assertionText(node: AST.Assertion, flags: string): string {
  if (node.kind === "lookahead" || node.kind === "lookbehind")
    return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negate ? "!" : "="}${alternativesText(node, flags)})`;
  if (node.kind === "word" || !flags.includes("m")) return node.raw;
  return node.kind === "start" ? `(?<=^|${LINE_END})` : `(?=$|${LINE_END})`;
}

function elementText(node: AST.Element, flags: string): string {
  switch (node.type) {
    case "Character": {
      const both = inEitherCase(characterText(node, true), flags);
      return both ? `[${both}]` : characterText(node, false);
    }
    case "CharacterClass": {
      const inside = node.elements.map(classElementText).join("");
      return `[${node.negate ? "^" : ""}${inEitherCase(inside, flags) ?? inside}]`;
    }
    case "CharacterSet": {
      if (node.kind === "any") return flags.includes("s") ? String.raw`[\s\S]` : ".";
      const both = node.kind === "property" && inEitherCase(node.raw, flags);
      return both ? `[${both}]` : node.raw;
    }
    case "Quantifier": {
      const { element } = node;
      const text = elementText(element, flags);
      return (element.type === "Assertion" ? `(?:${text})` : text) + node.raw.slice(element.raw.length);
    }
    case "Group":
      return `(?:${alternativesText(node, flagsIn(node, flags))})`;
    case "CapturingGroup":
      return `(${node.name === null ? "" : `?<${node.name}>`}${alternativesText(node, flags)})`;
    case "Assertion":
      return assertionText(node, flags);
    case "Backreference":
      if (flags.includes("i")) throw new Inexpressible("a back reference can't ignore case in a schema");
      return node.raw;
    case "ExpressionCharacterClass":
      throw new Inexpressible("a schema has no operations on classes");
  }
}

/** Whether a class holds what only the `v` flag reads: another class, an operator or a string. */
function usesSetNotation(source: string): boolean {
  return /\[[^\]]*(\[|&&|--|\\q\{)/.test(source.replace(/\\[^q]/g, "_"));
}

/**
 * The pattern that matches the same strings as `new RegExp(source, flags)`. A source that is valid with the `u` flag is
 * read that way, as validators will read it, and stays as it is unless a flag changes its meaning.
 */
export function schemaPatternOf(source: string, flags = ""): PatternResult {
  if (flags.includes("v") && usesSetNotation(source)) return { problem: "a schema has no operations on classes" };
  try {
    const strict = parse(source, true);
    const parsed = strict instanceof Error && !/[uv]/.test(flags) ? parse(source, false) : strict;
    if (parsed instanceof Error) return { problem: parsed.message.split(": ").at(-1)!.toLowerCase() };
    const isReady = parsed === strict && !/[ims]/.test(flags) && !/\(\?[ims-]+:/.test(source);
    const pattern = isReady ? source : alternativesText(parsed, flags);
    return { pattern: flags.includes("y") ? `^(?:${pattern})` : pattern };
  } catch (error) {
    if (error instanceof Inexpressible) return { problem: error.message };
    if (error instanceof RangeError) return { problem: "it nests too deeply" };
    throw error;
  }
}
