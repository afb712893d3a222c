import { expect, test } from "vitest";
import { patternIn } from "../../server/src/extract/sources/doc-comments/pattern-text";
import { schemaPatternOf } from "../../server/src/model/regular-expression";
import { TestProject } from "../support/project";
import { Random } from "../support/random";

const { raw } = String;

test.each([
  [raw`^\d{3}\-\d{2}$`, raw`^\d{3}-\d{2}$`],
  [raw`^[\w-.]+\@x{$`, raw`^[\w\-.]+@x\{$`],
  ["`^a+$`", "^a+$"],
  ["`a+` letters", "a+"],
  ["`/^a$/i`", "^[aA]$"],
  [raw`"^\d+$"`, raw`^\d+$`],
  [raw`"^\\d+$"`, raw`^\d+$`],
  ["'^a b$' two letters", "^a b$"],
  ["/^[a-z ]+$/", "^[a-z ]+$"],
  ["/^[^a-f]+$/gi no hex (at all", "^[^a-fA-F]+$"],
  ["/^a.b/s", raw`^a[\s\S]b`],
  ["^a$|^b c$ must be one (or the other)", "^a$|^b c$"],
  ["(^a$|^b$) - a or b", "(^a$|^b$)"],
  [raw`/v\d+/`, raw`/v\d+/`],
  ["^/a/i$", "^/a/i$"],
  ["[a-f]+ only", "[a-f]+ only"],
  [raw`^\p{L}+ \p{L}+$`, raw`^\p{L}+ \p{L}+$`],
])("@pattern %s", (line, pattern) => {
  expect(patternIn(line)).toEqual({ pattern });
});

test.each(["a (b", raw`\Aa\z`, "^[[:alpha:]]+$", raw`^\p{L}\-$`, raw`/^(a)\1$/i`, raw`/^[\w--a]$/v`])(
  "@pattern %s is reported",
  (line) => {
    const project = new TestProject(`export interface Root {\n/** @pattern ${line} */\na: string }`);
    expect(project.reports()).toEqual([`error tag-invalid main.ts @pattern ${line}`]);
  },
);

test("a pattern for items is rewritten too", () => {
  const project = new TestProject("export interface Root {\n/** @items.pattern /^a\\-b$/i */\na: string[] }");
  project.judges([{ a: ["A-b"] }], [{ a: ["ab"] }]);
});

const PIECES = raw`a K é 1 - \- \_ . ^ $ | * + ? {1,2} { } ] ( ( ) ) (?: (?= (?<! [ [^ ] a-k \w \W \d \b \1 \8 \01 \c \cJ \x4 \x41 \n \/`;

test("a rewritten pattern matches what the expression does under its flags", () => {
  const random = new Random(3);
  const texts = random.several(60, 60, () =>
    random.several(0, 3, () => random.pick([..."aAkKéÉ18-_{}]\\c\n\x01"])).join(""),
  );
  let rewritten = 0;
  for (let round = 0; round < 3000; round++) {
    const source = random.several(1, 6, () => random.pick(PIECES.split(" "))).join("");
    const flags = [..."imsy"].filter(() => random.chance(0.3)).join("");
    const result = schemaPatternOf(source, flags);
    if ("problem" in result) {
      if (!source.includes("\\1")) expect(() => new RegExp(source, flags), source).toThrow();
      continue;
    }
    rewritten += Number(result.pattern !== source);
    const [theirs, ours] = [new RegExp(source, flags), new RegExp(result.pattern, "u")];
    const differing = texts.filter((text) => text.search(theirs) >= 0 !== ours.test(text));
    expect(differing, `/${source}/${flags} as ${result.pattern}`).toEqual([]);
  }
  expect(rewritten).toBeGreaterThan(500);
});
