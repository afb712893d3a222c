import { describe, expect, test } from "vitest";
import { parseBase } from "../../server/src/emit/base/parse";
import type { OutputFormat } from "../../server/src/model/target";

function read(text: string, format: OutputFormat = "yaml") {
  const { problems, target, defined, refs, routes } = parseBase(text, format);
  const at = ({ start, end }: { start: number; end: number }) => text.slice(start, end);
  return {
    target,
    problems: problems.map(({ message, extent }) => [at(extent), message]),
    defined: defined.map(({ name, extent }) => [name, at(extent)]),
    refs: refs.map(({ prefix, name, extent }) => [prefix, name, at(extent)]),
    routes: routes.map(({ method, path }) => `${method} ${path}`),
  };
}

const PREFIX = "#/components/schemas/";

test.each(["\n", "\r\n"])("finds components, references and routes, with %j line ends", (lineEnd) => {
  const text = `\ufeffopenapi: 3.0.3 # 😀
paths:
  x-draft: { get: {} }
  /users:
    summary: Users
    get: &list
      responses:
        default:
          content: { application/json: { schema: { $ref: '${PREFIX}User' } } }
        404: { $ref: "#/components/responses/Missing" }
    head: *list
components:
  schemas:
    "Own":
      example: { $ref: "${PREFIX}Data" }
      properties:
        example: { $ref: "${PREFIX}Deep/properties/id" }
        $ref: { $ref: "${PREFIX}Gr%C3%B6%C3%9Fe~1x" }
        remote: { $ref: "other.yaml${PREFIX}Remote" }
        folded:
          $ref: >-
            ${PREFIX}Folded
      discriminator:
        mapping: { cat: Cat, dog: "${PREFIX}Dog", cow: cow.yaml }
`.replaceAll("\n", lineEnd);
  expect(read(text)).toEqual({
    target: "openapi-3.0",
    problems: [],
    defined: [["Own", '"Own"']],
    refs: [
      [PREFIX, "User", "User"],
      [PREFIX, "Deep", "Deep"],
      [PREFIX, "Größe/x", "Gr%C3%B6%C3%9Fe~1x"],
      [PREFIX, "Folded", "Folded"],
      ["", "Cat", "Cat"],
      [PREFIX, "Dog", "Dog"],
    ],
    routes: ["get /users", "head /users"],
  });
});

test("reads JSON with comments, trailing commas and escapes", () => {
  const text = String.raw`{ // ours
    "swagger": "2.0",
    "definitions": { "Own": { "allOf": [{ "$ref": "#\/definitions\/Us\u0065r" }, { "$ref": "#/%24defs/Id" },] } },
  }`;
  expect(read(text, "json")).toMatchObject({
    target: "swagger-2.0",
    problems: [],
    defined: [["Own", '"Own"']],
    refs: [
      ["#/definitions/", "User", String.raw`Us\u0065r`],
      ["#/$defs/", "Id", "Id"],
    ],
  });
});

test.each([
  ["openapi: 3.1.1", "openapi-3.1"],
  ["openapi: 3.0", "openapi-3.0"],
  ["swagger: 2.0", "swagger-2.0"],
  ["$schema: http://json-schema.org/draft-07/schema#", "json-schema-draft-07"],
  ["$schema: https://json-schema.org/draft/2020-12/schema", "json-schema-2020-12"],
  ["# nothing yet", undefined],
])("%s declares %s", (text, target) => {
  expect(read(text)).toMatchObject({ target, problems: [] });
});

describe("half-typed text", () => {
  test.each([
    ["yaml", `a:\n  $ref: "${PREFIX}‸"\n`, ""],
    ["yaml", `a:\n  $ref: '${PREFIX}‸\nb: 1\n`, ""],
    ["yaml", `a:\n  $ref: "${PREFIX}Us‸`, "Us"],
    ["yaml", `a:\n  $ref: "${PREFIX}‸`, ""],
    ["yaml", `a: [\nb:\n  $ref: "${PREFIX}Us‸"`, "Us"],
    ["yaml", `discriminator: { mapping: { a: "‸" } }`, ""],
    ["json", `{ "a": { "$ref": "${PREFIX}Us‸ }\n}`, "Us"],
    ["json", `{ "a": 1 "b": { "$ref": "${PREFIX}‸"`, ""],
  ] as const)("%s: %j", (format, marked, name) => {
    const end = marked.indexOf("‸");
    const { refs } = parseBase(marked.replace("‸", ""), format);
    expect(refs).toMatchObject([{ name, extent: { start: end - name.length, end } }]);
  });
});

test.each([
  ["json", `{ "a": 1 "b": 2 }`, '"b"', "This isn't valid JSON: comma expected."],
  ["json", `{ "a": 1, "a": 2 }`, '"a"', 'The key "a" appears twice here.'],
  ["json", `[1]`, "[1]", "which is an object"],
  ["json", "[".repeat(100_000), "", "nested too deeply"],
  ["yaml", `a:\n\tb: 1`, "\t", "This isn't valid YAML: Tabs"],
  ["yaml", `200: a\n"200": b`, '"200"', "appears twice"],
  ["yaml", `a: 1\n---\nb: 2`, "---\nb: 2", "one document"],
  ["yaml", `a: *b`, "*b", "has no anchor"],
  ["yaml", `a: &a [*a]`, "*a", "within its own anchor"],
  ["yaml", `a: .inf`, ".inf", "no number"],
  ["yaml", `a:\n  $ref: ${PREFIX}User`, "$ref", "in quotes"],
  ["yaml", `components:\n  schemas: []`, "schemas", "`components.schemas` has to be an object."],
  ["yaml", `openapi: 4.0.0`, "4.0.0", "isn't supported"],
] as const)("problem %#: in %s", (format, text, at, message) => {
  expect(read(text, format).problems).toEqual([[at, expect.stringContaining(message)]]);
});
