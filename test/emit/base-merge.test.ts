import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { mergeIntoBase } from "../../server/src/emit/base/merge";
import { UsageError } from "../../server/src/model/diagnostic";

const OURS = {
  openapi: "3.1.0",
  info: { title: "Ours", version: "0.0.0", description: "Generated" },
  paths: { "/a": { post: { description: "Two\nlines" } } },
  components: { schemas: { User: { type: "object" } } },
};
const HEAD = "openapi: 3.1.1\ninfo: {title: Theirs, version: '1'}\n";
const merge = (text: string, document: any = OURS) => mergeIntoBase(text, "yaml", document, "yaml");
const load = (text: string) => parse(text, { merge: true });

/** The merge, done on plain values. */
function expected(theirs: any) {
  return {
    ...OURS,
    ...theirs,
    info: theirs?.info ? { title: "Ours", version: "0.0.0", ...theirs.info } : OURS.info,
    paths: { ...theirs?.paths, "/a": { ...OURS.paths["/a"], ...theirs?.paths?.["/a"] } },
    components: { ...theirs?.components, schemas: { ...OURS.components.schemas, ...theirs?.components?.schemas } },
  };
}

describe("YAML into YAML", () => {
  test.each(["\n", "\r\n"])("only adds lines, in the file's indentation and with its %j", (lineEnd) => {
    const marked = `# The shop
openapi: "3.1.1"
info:
    title:   'Theirs'   # spaced out
+    version: "0.0.0"
paths:
    /a:
        get:
            responses: &usual
                404: {description: Gone}
                200: {description: Fine}
            tags:
            - a
              # more to come
+        post:
+            description: |-
+                Two
+                lines

    # The other one
    /b: {get: {responses: *usual}}

components:
    schemas:
        Big: {maximum: 9223372036854775807, multipleOf: 0.10}
+        User:
+            type: object
# The end
`;
    const [before, after] = [/^\+.*\n/gm, /^\+/gm].map((mark) => marked.replace(mark, "").replaceAll("\n", lineEnd));
    expect(merge(before!)).toBe(after);
  });

  test.each([
    "",
    "# Only a comment",
    "---\n",
    "%YAML 1.2\n---\nx-a: 1\n...\n# after\n",
    "  x-a: 1\n  components:\n",
    `${HEAD}paths:\ncomponents:`,
    `${HEAD}paths: ~ # none\ncomponents: {} # none\nx-z: 1\n`,
    `${HEAD}components: # soon\n  schemas:   # sooner\n      # Deep: {}\n  responses: {}\n`,
    `${HEAD}components:\n  # why\n  {}\n`,
    `${HEAD}components: {schemas: {A: {}}}\n`,
    `${HEAD}components: {schemas: }\npaths: {/a}\n`,
    `${HEAD}components: {\n  schemas: { # none\n  },\n  links: {}, # last\n}\npaths: {\n  /b: {} # b, c\n  }\n`,
    `{"openapi": "3.1.0", "components": {"schemas": {"User": {"title": "Theirs"}}}}`,
    `${HEAD}components:\n  schemas:\n    A:\n      description: |+\n        # text\n\n\npaths:\n`,
    `${HEAD}components:\n  schemas:\n    A: {}\n# left\n    B: {}\n# left\n          # right\nx-z: 1\n`,
    `${HEAD}paths:\n  /a: &item\n    get: {}\n  /b: *item\n  /c:\n    <<: *item\n`,
    `${HEAD}paths:\n  /b: &item\n    get: {}\n  /a: *item # same\n`,
    `${HEAD}x-shared: &shared\n  schemas: {A: {}}\ncomponents:\n  <<: *shared\n  links: {}\n`,
    `${HEAD}x-shared: &shared {A: {}}\ncomponents: {schemas: {<<: *shared}}\n`,
    `${HEAD}paths: &empty {}\ncomponents: *empty\nx-z: *empty\n`,
    `${HEAD}components: !!map &all\n  schemas: &some\n    &name A: {}\nx-z: [*all, *some, *name]\n`,
  ])("%j", (text) => {
    const merged = merge(text);
    expect(load(merged)).toEqual(expected(load(text)));
    expect(merged.match(/#.*/g)).toEqual(text.match(/#.*/g));
    expect(merge(merged)).toBe(merged.replace(/(?<!\n)$/, "\n"));
  });

  test("an empty section becomes an object even with nothing to add", () => {
    expect(merge(`${HEAD}paths: # none\n`, { paths: {} })).toBe(`${HEAD}paths: {} # none\n`);
  });

  test("holds for any layout", () => {
    const value = fc.constantFrom<unknown>(null, "a", "a\n\n", " a\n# b", [], [{ a: [1] }], {
      a: { b: "c ".repeat(50) },
    });
    const section = (fields: object) =>
      fc.option(fc.record({ "x-a": value, ...fields, "x-z": value } as any, { requiredKeys: [] }));
    const theirs = section({ paths: section({ "/a": section({}) }), components: section({ schemas: section({}) }) });
    const layout = fc.record({
      indent: fc.integer({ min: 1, max: 5 }),
      indentSeq: fc.boolean(),
      collectionStyle: fc.constantFrom("any", "flow"),
      nullStr: fc.constantFrom("", "~"),
      lineWidth: fc.constantFrom(20, 80),
    });
    fc.assert(
      fc.property(theirs, layout, (document, options) => {
        const text = stringify(document ?? {}, options);
        expect(load(merge(text))).toEqual(expected(load(text)));
      }),
      { seed: 3, numRuns: Number(process.env.RUNS ?? 300) },
    );
  });
});

describe("other formats", () => {
  const few = { components: { schemas: { User: {} } } };

  test("JSON keeps its order, numbers, indentation and line ends, and comes out as strict JSON", () => {
    const text = `{\r\n\t// mine\r\n\t"x": {"404": 18446744073709551615, "200": 1.0, "__proto__": [],},\r\n}`;
    expect(mergeIntoBase(text, "json", few, "json").split("\r\n")).toEqual([
      ...["{", '\t"x": {', '\t\t"404": 18446744073709551615,', '\t\t"200": 1.0,', '\t\t"__proto__": []', "\t},"],
      ...['\t"components": {', '\t\t"schemas": {', '\t\t\t"User": {}', "\t\t}", "\t}", "}", ""],
    ]);
  });

  test("JSON into YAML", () => {
    expect(mergeIntoBase(`{"x": {"404": 18446744073709551615, "on": 1E5}}`, "json", few, "yaml")).toBe(
      'x:\n  "404": 18446744073709551615\n  "on": 1.0e+5\ncomponents:\n  schemas:\n    User: {}\n',
    );
  });

  test("YAML into JSON expands aliases and merge keys", () => {
    const text = "a: &a {404: 18446744073709551615, 200: 0x10}\nb: {<<: *a, 200: 2024-01-02}\n";
    expect(mergeIntoBase(text, "yaml", {}, "json").replace(/\s/g, "")).toBe(
      '{"a":{"404":18446744073709551615,"200":16},"b":{"404":18446744073709551615,"200":"2024-01-02"}}',
    );
  });

  test("Swagger's definitions are merged by name", () => {
    const merged = merge("swagger: '2.0'\ndefinitions:\n  A: {}\n", {
      swagger: "2.0",
      definitions: { A: { a: 1 }, B: {} },
    });
    expect(merged).toBe("swagger: '2.0'\ndefinitions:\n  A: {}\n  B: {}\n");
  });
});

describe("refuses", () => {
  test("a malformed file", () => {
    expect(() => merge("a: 1\na: 2")).toThrow(
      new UsageError('The base file has a problem on line 2. The key "a" appears twice here.'),
    );
  });

  test("a file of another dialect", () => {
    expect(() => merge("openapi: 3.0.3")).toThrow(/is OpenAPI 3\.0, so OpenAPI 3\.1 can't be merged/);
  });

  test("aliases that expand without end", () => {
    const levels = Array.from({ length: 40 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]\n`);
    expect(() => mergeIntoBase(`a0: &a0 1\n${levels.join("")}`, "yaml", OURS, "json")).toThrow(/too large/);
  });
});
