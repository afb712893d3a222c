import RandExp from "randexp";
import { withNumbersAs } from "../../model/patterns";
import { compilePattern } from "../schema/matching";

const LOWER = "abcdefghijklmnopqrstuvwxyz";
const UPPER = LOWER.toUpperCase();
const DIGITS = "0123456789";
const PRINTABLE = `${LOWER}${UPPER}${DIGITS} !"#$%&'()*+,-./:;<=>?@[\\]^_\`{|}~`;

/** A character class, an escape, a dot or either end of a group, and a `*` or `?` that follows. */
const TOKEN = /(\[(?:\\.|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\k<\w+>|\\.|\.|\(\?<(?:[=!]|\w+>)|\(\?|\(|\))([*?]?)/gs;
const CLASS = /^(\[|\.|\\[dDsSwW]|\\[pPu]\{)/;
const ANYTHING = /^(\.|\[\\s\\S\]|\[\^\])$/;

/** The attempts that leave out all that is optional and keep to letters and digits. */
const PLAIN_ATTEMPTS = 3;
const MOST_CHARACTERS = 100_000;

/** A generator of whole numbers from `least` to `most` that depends on the seed alone. */
export function seededRandom(seed: number): (least: number, most: number) => number {
  let state = seed;
  return (least, most) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    return least + (((mixed ^ (mixed >>> 16)) >>> 0) % (most - least + 1));
  };
}

/** Some characters of a class. Asking the engine covers `\p{…}` and all else that randexp can't read. */
function membersOf(characterClass: RegExp, plain: boolean): string[] {
  for (const alphabet of plain ? [LOWER + DIGITS, UPPER, PRINTABLE] : [PRINTABLE]) {
    const members = [...alphabet].filter((character) => characterClass.test(character));
    if (members.length > 0) return members;
  }
  const members: string[] = [];
  for (let code = 0; code < 0x20000 && members.length < 8; code++) {
    const character = String.fromCodePoint(code);
    if ((code < 0xd800 || code > 0xdfff) && characterClass.test(character)) members.push(character);
  }
  return members;
}

function escape(character: string): string {
  return /^[\w\u0080-\u{10ffff}]$/u.test(character)
    ? character
    : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/** The pattern in the syntax that randexp knows, narrowed to characters that read well. */
function simplify(pattern: string, plain: boolean, word: string): string {
  const { flags } = compilePattern(pattern);
  const groups: string[] = [];
  return pattern.replace(TOKEN, (whole, token: string, quantifier: string) => {
    if (token === "(" || token.startsWith("(?<")) {
      if (/[=!]$/.test(token)) return "(?=";
      groups.push(token.slice(2));
      return "(";
    }
    if (token.startsWith("\\k<")) return `\\${groups.indexOf(token.slice(2)) + 1}${quantifier}`;
    if (plain && quantifier === "*" && ANYTHING.test(token)) return `(?:${word}){1}`;
    const repeat = plain && quantifier && (quantifier === "?" || token === "\\s" || token === ")") ? "{0}" : quantifier;
    if (!CLASS.test(token)) return token.startsWith("(") ? whole : token + repeat;
    const members = membersOf(new RegExp(`^${token}$`, flags), plain);
    return `(?:${members.map(escape).join("|")})${repeat}`;
  });
}

/**
 * A string that probably matches: lookarounds are ignored, so the caller must check. Later attempts stray further
 * from what looks natural. `word` stands in where any text will do.
 */
export function textFromPattern(pattern: string, word: string, variant: number, attempt: number): string | undefined {
  const plain = attempt < PLAIN_ATTEMPTS;
  const random = seededRandom(variant * 1009 + attempt);
  try {
    const generator = new RandExp(simplify(plain ? withNumbersAs(pattern, "[1-9]\\d") : pattern, plain, word));
    generator.defaultRange.add(0, 0xffff);
    generator.max = plain ? 4 : 2 + (attempt % 12);
    let draws = 0;
    generator.randInt = (least, most) => {
      if (least > MOST_CHARACTERS || ++draws > MOST_CHARACTERS) throw new RangeError("too long");
      return random(least, Math.min(most, least + 99));
    };
    return generator.gen();
  } catch {
    return undefined;
  }
}
