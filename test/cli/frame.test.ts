import pc from "picocolors";
import { expect, test } from "vitest";
import { codeFrame } from "../../server/src/cli/formats/frame";
import { LineIndex } from "../../server/src/model/text";

/** The frame of the text between « and », without its gutter. */
function frame(marked: string) {
  const lines = new LineIndex(marked.replace(/[«»]/g, ""));
  const range = lines.range({ start: marked.indexOf("«"), end: marked.indexOf("»") - 1 });
  return codeFrame(lines, range, pc.createColors(false), String).map((line) => line.slice("   1 | ".length));
}

test.each([
  ["a tab", "\t«id»: 1", ["    id: 1", "    ^^"]],
  ["wide and combining characters", "😀e\u0301 «名前»", ["😀e\u0301 名前", "    ^^^^"]],
  ["control characters", "\x1b[2J\u202e«a»", ["␛[2J\uFFFDa", "     ^"]],
  ["a range of several lines", "a «b {\r\n}»", ["a b {", "  ^^^"]],
  ["an empty range", "a«»", ["a", " ^"]],
])("marks line up after %s", (_, marked, expected) => expect(frame(marked)).toEqual(expected));

test("a long line is cut around the range", () => {
  const [code, marks] = frame(`${"a".repeat(5000)}«HERE»${"b".repeat(5000)}`);
  expect(code).toMatch(/^…a{50}HEREb{65}…$/);
  expect(marks.indexOf("^^^^")).toBe(code.indexOf("HERE"));
});
