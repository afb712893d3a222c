import fc from "fast-check";
import { expect, test } from "vitest";
import { parseDocComment } from "../../server/src/extract/sources/doc-comments/parse";
import { readDoc } from "../../server/src/extract/sources/doc-comments/read-tags";
import { schemaProblem } from "../../server/src/model/keywords";
import { DIRECTIVES, KEYWORDS } from "../../server/src/model/tags";
import { DEFAULT_CONFIG, parseConfig } from "../../server/src/project/config";
import { ref, TestProject } from "../support/project";

function fieldSchema(tags: string, type: string) {
  return new TestProject(`type Count = number;\nexport interface Root {\n/** ${tags} */\nf: ${type} }`).schemas().Root
    .properties.f;
}

test.each<[string, string, object]>([
  ["@pattern ^\\w+@\\w+$ @minLength 3", "string", { type: "string", pattern: "^\\w+@\\w+$", minLength: 3 }],
  [
    "@format uint8 @maximum 100",
    "number | null",
    { type: ["integer", "null"], format: "uint8", minimum: 0, maximum: 100 },
  ],
  ["@format int8", "Count", { ...ref("Count"), type: "integer", format: "int8", minimum: -128, maximum: 127 }],
  ["@format int64", "number", { type: "integer", format: "int64" }],
  ["@format int64 @minimum 1 @maximum 9223372036854775807", "number", { type: "integer", format: "int64", minimum: 1 }],
  ["@format uint64", "number", { type: "integer", format: "uint64", minimum: 0 }],
  ["@format int64", "string", { type: "string", format: "int64" }],
  ["@format byte", "string", { type: "string", format: "byte", contentEncoding: "base64" }],
  ["@format email @minItems 1", "string[]", { type: "array", items: { type: "string", format: "email" }, minItems: 1 }],
  ["@isDate", "Date", { type: "string", format: "date" }],
  ["@TJS-type integer @TJS-minimum 1", "number", { type: "integer", minimum: 1 }],
  ["@items.type integer", "number[]", { type: "array", items: { type: "integer" } }],
  ["@asType string @nullable", "bigint", { type: ["string", "null"] }],
  [
    "Size. @title T @default 3 @example 4 @example 5 @deprecated",
    "number",
    { title: "T", description: "Size.", type: "number", default: 3, examples: [4, 5], deprecated: true },
  ],
  ["@example 90210", "string", { type: "string", examples: ["90210"] }],
  ["@example call(it)", "string", { type: "string" }],
  ["@inline", "Count[]", { type: "array", items: { type: "number" } }],
])("%s on %s", (tags, type, schema) => {
  expect(fieldSchema(tags, type)).toEqual(schema);
});

const SHAPES = 'interface Circle { kind: "bigCircle"; r: number } interface Dot { kind: "dot" }\n';

test.each<[string, string, object | undefined, unknown[], unknown[]]>([
  [
    "a label rule, in its order",
    "/** @fieldLabels drop=1 stripPrefix=user case=kebab */ interface Root { _userFirstName: 1;\n/** @fieldLabel ID */ id: 2 }",
    undefined,
    [{ "first-name": 1, ID: 2 }],
    [{ _userFirstName: 1, id: 2 }],
  ],
  [
    "labels through utilities and bases",
    '/** @fieldLabels case=snake */ interface A { aB: 1; cD: 2 } interface E extends A { fG: 3 } type Root = [Pick<A, "aB">, Required<E>]',
    undefined,
    [[{ a_b: 1 }, { a_b: 1, c_d: 2, fG: 3 }]],
    [[{ aB: 1 }, { a_b: 1, c_d: 2, fG: 3 }]],
  ],
  [
    "the document's label rule",
    'type Key = "keyOne"; interface Root { aB: { cD: Record<Key, 1> } }',
    { fieldLabels: { case: "constant" } },
    [{ A_B: { C_D: { keyOne: 1 } } }],
    [{ A_B: { cD: { keyOne: 1 } } }],
  ],
  ["@tuple", "/** @tuple */ interface Root { a: string; b?: number }", undefined, [["a"], ["a", 1]], [[], { a: "a" }]],
  [
    "encodings under Readonly and as a key",
    "/** @tuple */ interface P { x: 1 } /** @unwrap */ interface K { k: string } type Root = [Readonly<P>, Map<K, 1>]",
    undefined,
    [[[1], { a: 1 }]],
    [
      [{ x: 1 }, {}],
      [[1], []],
    ],
  ],
  ["@unwrap", "/** @unwrap */ interface Root { value: number }", undefined, [1], [{ value: 1 }]],
  [
    "@closed in an intersection",
    "/** @closed */ interface A { a: 1 } /** @closed */ interface B { b: 1 } type Root = A & B",
    undefined,
    [{ a: 1, b: 1 }],
    [{ a: 1, b: 1, c: 1 }],
  ],
  [
    "closed unions of intersections",
    "type Root = ({ a: 1 } | { b: 1 }) & { c: 1 }",
    { closed: true },
    [{ a: 1, c: 1 }],
    [{ a: 1, b: 1, c: 1 }],
  ],
  [
    "@closed on one field",
    "interface A { a: 1 } interface Root {\n/** @closed */ x: A | null; y: A }",
    undefined,
    [{ x: null, y: { a: 1, z: 1 } }],
    [{ x: { a: 1, z: 1 }, y: { a: 1 } }],
  ],
  [
    "@additionalProperties",
    "/** @additionalProperties true */ interface Root { a: 1 }",
    { closed: true },
    [{ a: 1, z: 1 }],
    [{}],
  ],
  [
    "@hidden",
    "/** @hidden */ interface H { h: 1 } interface Root { a: H; b: H[]; c: H | 1;\n/** @ignore */ d: 1 }",
    undefined,
    [{ c: 1 }],
    [{ c: { h: 1 } }],
  ],
  [
    "single-field sums",
    `${SHAPES}/** @sumEncoding single-field */ type Root = Circle | Dot`,
    undefined,
    [{ bigCircle: { r: 1 } }, { dot: {} }],
    [{ kind: "dot" }, { bigCircle: {} }, { dot: {}, bigCircle: { r: 1 } }],
  ],
  [
    "two-element sums",
    `${SHAPES}/** @sumEncoding two-element @tagValues case=snake */ type Root = Circle | Dot | null`,
    undefined,
    [["big_circle", { r: 1 }], null],
    [["bigCircle", { r: 1 }], ["dot"]],
  ],
  [
    "@tagValues on a tagged sum",
    `${SHAPES}/** @tagValues case=kebab */ type Root = Circle | Dot`,
    undefined,
    [{ kind: "big-circle", r: 1 }],
    [{ kind: "bigCircle", r: 1 }],
  ],
  [
    "@tagValues on an enum",
    '/** @tagValues drop=2 case=snake */ enum E { A = "isOnHold" } type Root = [E, E.A, Record<E, 1>]',
    undefined,
    [["on_hold", "on_hold", { on_hold: 1 }]],
    [["isOnHold", "on_hold", { on_hold: 1 }]],
  ],
  [
    "enumsAsStrings",
    'enum E { A = "a" } type L = "x" | "y"; type Root = [E, L | null, Map<L, 1>]',
    { enumsAsStrings: false },
    [[{ tag: "a" }, { tag: "x" }, { x: 1 }]],
    [
      ["a", null, {}],
      [{ tag: "a" }, "x", {}],
    ],
  ],
  [
    "overrides",
    "class Decimal { d!: number[] } interface Root { a: Decimal; b: Date }",
    { overrides: { Decimal: { type: "string" }, Date: { type: "integer" } } },
    [{ a: "1", b: 1 }],
    [
      { a: { d: [] }, b: 1 },
      { a: "1", b: "2024-01-02T03:04:05Z" },
    ],
  ],
])("%s", (_, source, config, valid, invalid) => {
  new TestProject(`${source}\nexport {};`, config).judges(valid, invalid);
});

test("@inline leaves no component, unless the type holds itself", () => {
  const source =
    "/** @inline */ interface A { a: 1 } /** @inline */ interface L { next?: L } export interface Root { a: A; l: L }";
  expect(new TestProject(source).names()).toEqual(["L", "Root"]);
});

const FUZZ = { seed: 5, numRuns: 1500 };

test("no doc comment makes the tag reader throw, or gives an invalid keyword", () => {
  const tag = fc
    .constantFrom(...DIRECTIVES.keys(), ...KEYWORDS.keys(), "TJS-type", "items.minimum", "__proto__")
    .map((name) => ` @${name} `);
  const piece = fc.oneof(
    tag,
    fc.json({ maxDepth: 2 }),
    fc.string({ unit: "binary", maxLength: 4 }),
    fc.constantFrom("\n * ", "\r\n", "```", "drop=", "case=snake", "GET /", "{@link ", '"', "-1"),
  );
  const reads = (pieces: string[]) => {
    const text = `/**${pieces.join("")} */`;
    const comment = parseDocComment(text, { start: 0, end: text.length });
    const { notes } = readDoc([{ comment, spanOf: (extent) => ({ file: "", ...extent }) }], "type");
    expect(schemaProblem(notes.keywords)).toBeUndefined();
    for (const { span } of [...notes.tags, ...(notes.problems ?? [])])
      expect(span.end).toBeLessThanOrEqual(text.length);
  };
  fc.assert(fc.property(fc.array(piece, { maxLength: 10 }), reads), FUZZ);
});

test("no text makes the config reader throw, and none that is malformed passes", () => {
  const keys = fc.constantFrom(
    ...Object.keys(DEFAULT_CONFIG),
    "roots",
    "fieldLabels",
    "pathPrefix",
    "base",
    "__proto__",
  );
  const reads = (value: object, cut: number) => {
    const whole = JSON.stringify(value);
    const text = whole.slice(0, cut);
    const { config, problems } = parseConfig(text);
    expect([typeof config.closed, Array.isArray(config.exclude)]).toEqual(["boolean", true]);
    if (text !== whole && text !== "") expect(problems).not.toEqual([]);
  };
  fc.assert(fc.property(fc.dictionary(keys, fc.jsonValue({ maxDepth: 3 })), fc.nat(400), reads), FUZZ);
});
