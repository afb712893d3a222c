import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { layOut } from "../../client/webview/layout";
import { tokenize } from "../../client/webview/tokens";

describe("tokenize", () => {
  it.each(['{ "a": ["b", 1, null] }', "a:\n  - b\n  - 1\n  - null\n"])("tells keys from values in %j", (text) => {
    expect(tokenize(text).flatMap(({ kind }) => kind ?? [])).toEqual(["key", "string", "number", "keyword"]);
  });

  it("keeps every character", () => {
    const texts = fc.jsonValue().chain((value) => fc.constantFrom(JSON.stringify(value, null, 2), stringify(value)));
    const rejoined = (text) => tokenize(text).reduce((joined, token) => joined + token.text, "");
    fc.assert(
      fc.property(fc.oneof(texts, fc.string()), (text) => rejoined(text) === text),
      { seed: 1 },
    );
  });
});

describe("layOut", () => {
  const lay = (ids, edges) =>
    layOut({ centre: ids[0], nodes: ids.map((id) => ({ id })), edges, omitted: 0 }, () => ({ width: 80, height: 24 }));
  const uses = (from, to) => ({ from, to, kind: "uses" });

  it("puts users before what they use, whatever their ids", () => {
    const { nodes } = lay(
      ["constructor", "__proto__", "A"],
      [uses("A", "constructor"), uses("constructor", "__proto__")],
    );
    expect(nodes.map(({ node }) => node.id)).toEqual(["A", "constructor", "__proto__"]);
  });

  it("draws recursion, and a clash between two types of which one uses the other", () => {
    const { edges } = lay(
      ["A", "B"],
      [uses("A", "A"), uses("A", "B"), uses("B", "A"), { from: "A", to: "B", kind: "clash" }],
    );
    expect(edges.map(({ kind }) => kind)).toEqual(["uses", "uses", "uses", "clash"]);
    for (const { points } of edges) {
      expect(points.filter(({ x, y }) => Number.isFinite(x + y)).length).toBeGreaterThan(1);
    }
  });
});
