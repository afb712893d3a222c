import { describe, expect, test } from "vitest";
import { tagAt } from "../../server/src/lsp/text/doc-comment";
import { LineIndex } from "../../server/src/model/text";

function siteIn(marked: string) {
  const text = marked.replace("|", "");
  return tagAt(text, new LineIndex(text).position(marked.indexOf("|")));
}

describe("the tag at the cursor", () => {
  test.each([
    ["/** @| */\ninterface A {}", { tag: "", on: "type", word: "" }],
    ["/**@for|mat uuid*/ export declare const enum A {}", { tag: "format", on: "type" }],
    [
      "/**\r\n * Text.\r\n * @format uu|id\r\n */\r\n readonly id?: string",
      { tag: "format", on: "field", word: "uuid" },
    ],
    ["/** @minimum 1 @format | */ type: number", { tag: "format", on: "field", valueBefore: "", word: "" }],
    ["/** @fieldLabels drop=1 case=sn| */", { tag: "fieldLabels", valueBefore: "drop=1 case=", word: "sn" }],
    ["/** @items.min| */ 'a b': string[]", { tag: "items.min", on: "field" }],
    ["/** @clo|", { tag: "clo", on: undefined }],
    ["const a = /[`'/]/, b = `/*`, c = 1 / 2; /** @clo| */ type A = `a`", { tag: "clo", on: "type" }],
    ["/**\n * @typedef {object} A\n * @clo|\n */\nfunction f() {}", { tag: "clo" }],
  ])("is found in %j", (marked, site) => {
    expect(siteIn(marked)).toMatchObject(site);
  });

  test.each([
    "@Deco|rator class A {}",
    "/* @sch| */",
    "// /** @sch|",
    'const glob = "src/** @sch|";',
    "const text = `\n/** @sch| */`;",
    "/** @schema */ inter|face A {}",
    "/** Write to team@exa|mple.com */",
    "/**\n * @format uuid\n * More te|xt.\n */",
    "/** @exam|ple */ export async function f() {}",
    "/** @exam|ple */ const a = 1;",
    "class A { /** @depre|cated */ run(): void {} }",
  ])("is absent in %j", (marked) => {
    expect(siteIn(marked)).toBeUndefined();
  });
});
