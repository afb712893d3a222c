import { expect, test } from "vitest";
import { parse } from "yaml";
import { readData } from "../../server/src/data/read/read";
import { IN_FENCE } from "../../server/src/data/read/record";
import { LineIndex } from "../../server/src/model/text";
import { decode, encode } from "../../server/src/project/encoding";

function place(text, offset) {
  const { line, character } = new LineIndex(text).position(offset);
  return `${line + 1}:${character + 1}`;
}

/** Each value, or else each problem with its position. */
function read(name, content) {
  const decoded = decode(Buffer.from(content));
  return [...readData(name, decoded)].map((it) =>
    "value" in it ? it.value : `${place(decoded.text, it.offset)} ${it.problem}`,
  );
}

const FILES = {
  "a.json": '{\n  "é": [1]\n}\n',
  "a.jsonc": '// note\n{ "é": [1,], }',
  "a.jsonl": '\n{"é": [1]}\n  \n',
  "a.yaml": "# note\n---\né:\n  - 1\n---\n",
};

test.each(Object.entries(FILES))("%s reads the same however it was saved", (name, text) => {
  for (const encoding of ["utf8", "utf8-bom", "utf16le", "utf16be"] as const) {
    for (const end of ["\n", "\r\n", "\r"]) {
      expect(read(name, encode(text.replaceAll("\n", end), encoding))).toEqual([{ é: [1] }]);
    }
  }
});

test.each([
  ['{\n"a": 1}', [{ a: 1 }]],
  ['{"a": 1}\n{"a": 2}', [{ a: 1 }, { a: 2 }]],
  ["a: 1\n---\na: 2024-01-15", [{ a: 1 }, { a: "2024-01-15" }]],
  ['"a": no', [{ a: "no" }]],
  ["{a: 1}", ["1:2 expected JSON; keys and strings take double quotes"]],
  ['// note\n{"a": 1}', ["1:1 JSON has no comments; they are allowed in a .jsonc file"]],
  ["/* note */ [1]", ["1:1 JSON has no comments; they are allowed in a .jsonc file"]],
  ['```json\n{"a": 1}\n```', [`1:1 ${IN_FENCE}`]],
  ["Here it is:\r\n\r\n~~~\r\na: 1\r\n~~~", [`3:1 ${IN_FENCE}`]],
  ["//host/share: 1\nhelp: |\n  ```\n", [{ "//host/share": 1, help: "```\n" }]],
])("a file with no telling name is read by its content: %j", (text, values) => {
  expect(read("<stdin>", text)).toEqual(values);
});

test.each([
  ["a.json", '{\n  "a": 1,\n}', "2:9 JSON allows no comma after the last entry"],
  ["a.json", '{"a": 1 "b": 2}', "1:9 expected a comma"],
  ["a.json", '{"a": [1', "1:9 expected a closing bracket"],
  ["a.json", '{"a":\u00a01}', "1:6 unexpected character U+00A0"],
  ["a.json", "{}\n{}", "2:1 expected nothing after the first value"],
  ["a.json", " \n", "1:1 the file holds no data"],
  ["a.json", Buffer.from('{"a":\n"caf\xe9"}', "latin1"), "2:5 not valid UTF-8 text"],
  ["a.json", "[".repeat(100_000), "1:1 the data is nested too deeply"],
  ["a.json", "```json\n{}\n```", `1:1 ${IN_FENCE}`],
  ["a.yaml", "```yaml\na: 1\n```", `1:1 ${IN_FENCE}`],
  ["a.yaml", "a: { <<: 1 }", "1:10 `<<` can merge only maps"],
  ["a.yaml", "# nothing", "1:1 the file holds no data"],
  ["a.yaml", "a: 1\na: 2", "2:1 map keys must be unique"],
  ["a.yaml", "a: .inf", "1:4 JSON has no number .inf"],
  ["a.yaml", "a: *b", "1:4 no anchor &b"],
  ["a.yaml", "&a\nb: *a", "2:4 this alias makes a value contain itself"],
  ["a.yaml", "[1]: a", "1:1 a key can't be a list or a map"],
])("a malformed %s gets its position: %#", (name, content, problem) => {
  expect(read(name, content)).toEqual([expect.stringContaining(problem)]);
});

test("YAML's values are those of the library's own conversion", () => {
  const text = `a: &a { x: 1, y: [1, b: 2] }
b: &b { x: 2, z: ~, __proto__: 1 }
c: { y: 0, <<: [*a, *b], z: 3 }
&k d: "<<"
e: { *k : 1, ~: 2, 1.0: 3, true: 4, "<<": 5, f }`;
  expect(JSON.stringify(read("a.yaml", text))).toBe(JSON.stringify([parse(text, { merge: true })]));
});

test("a malformed line costs only itself", () => {
  expect(read("a.ndjson", "1\n[\n3")).toEqual([1, "2:2 expected a closing bracket", 3]);
});

test.each([
  ["a.json", '{"a": 0,\n "a": ["😀", {"b": 1}]}', ["a", 1, "b"], "2:20", "2:15"],
  ["a.jsonc", '/* [ */ {"a": ["]", /* , */ {"b": 1,},],}', ["a", 1, "b"], "1:35", "1:30"],
  ["a.jsonl", '\r\n\r\n {"a": 1}', ["a"], "3:8", "3:3"],
  ["a.yaml", "a:\n  - x\n  - 7: 1", ["a", 1, "7"], "3:8", "3:5"],
  ["a.yaml", "base: &base\n  b: 1\na:\n  <<: *base", ["a", "b"], "2:6", "2:3"],
])("finds a value and its key in %s: %#", (name, text, steps, value, key) => {
  const [record]: any = readData(name, decode(Buffer.from(text)));
  expect([place(text, record.locate(steps)), place(text, record.locate(steps, true))]).toEqual([value, key]);
});
