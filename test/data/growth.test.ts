// Large data must cost in proportion to its size. The work is counted, since time says little on a busy machine.
import { describe, expect, test, vi } from "vitest";
import { Alias } from "yaml";
import { readData } from "../../server/src/data/read/read";
import { createValidator, spell } from "../../server/src/data/validate";
import { Judge } from "../../server/src/data/judge";
import { decode } from "../../server/src/project/encoding";
import { object, ref } from "./schemas";

const number = { type: "number" };
const range = (length: number) => [...Array(length).keys()];
const byKey = (length: number, value: unknown) => Object.fromEntries(range(length).map((n) => [`k${n}`, value]));

describe("of many errors, the first are kept and the rest are counted", () => {
  test.each([
    ["rows", { type: "array", items: object({ a: number, b: number }) }, range(25).map(() => ({ a: "" })), "$[0]"],
    ["nested lists", { items: { items: number } }, range(10).map(() => Array(5).fill("")), "$[0][0]"],
    ["a map's values", { additionalProperties: number }, byKey(50, ""), "$.k0"],
    ["a map's keys", { propertyNames: { maxLength: 1 } }, byKey(50, ""), "$.k0"],
    ["values by pattern", { patternProperties: { "^k": number } }, byKey(50, ""), "$.k0"],
    ["unknown fields", { additionalProperties: false }, byKey(50, ""), "$.k0"],
    ["unevaluated fields", { unevaluatedProperties: false }, byKey(50, ""), "$.k0"],
    ["a union of lists", { anyOf: [{ items: number }, { items: { type: "null" } }] }, Array(50).fill(""), "$[0]"],
  ])("in %s", (_, schema, value, firstPath) => {
    const errors = vi.spyOn(Judge.prototype, "errors");
    const { kept, omitted } = createValidator(schema, { mostErrors: 8 })(value);
    const mostFromAjv = Math.max(...errors.mock.results.map((result) => result.value.length));
    errors.mockRestore();
    expect([kept.length, omitted, spell(kept[0]).path]).toEqual([8, 42, firstPath]);
    expect(mostFromAjv).toBeLessThanOrEqual(2);
  });

  test("one that two schemas find counts once", () => {
    const list = () => ({ items: number });
    expect(createValidator({ allOf: [list(), list()] }, { mostErrors: 2 })(["", ""])).toMatchObject({ omitted: 0 });
  });
});

test.each([
  ["valid", (n) => ({ kind: `m${n}`, size: 1 })],
  ["wrong within", (n) => ({ kind: `m${n}`, size: "" })],
  ["of no member", (n) => ({ kind: `other${n}` })],
  ["without its tag", () => ({ size: 1 })],
])("a value that is %s costs the same in a union of 5 members as in one of 50", (_, valueOf) => {
  const readsAmong = (count: number) => {
    const members = range(count).map((n) => [`M${n}`, object({ kind: { const: `m${n}` }, size: number })]);
    const validate = createValidator({ oneOf: members.map(([name]) => ref(name)), $defs: Object.fromEntries(members) });
    let reads = 0;
    const counted = (_target, key) => (reads++, Reflect.getOwnPropertyDescriptor(_target, key));
    validate(new Proxy(valueOf(count - 1), { getOwnPropertyDescriptor: counted }));
    return reads;
  };
  expect(readsAmong(5)).toBeGreaterThan(0);
  expect(readsAmong(50)).toBe(readsAmong(5));
});

describe("YAML", () => {
  const read = (text: string): any => [...readData("a.yaml", decode(Buffer.from(text)))][0];

  test("finds anchors and repeated keys without the library's searches", () => {
    const text = `base: &base { a: 1 }\n${range(300)
      .map((n) => `k${n}: { <<: *base }\n`)
      .join("")}`;
    const [resolve, some] = [vi.spyOn(Alias.prototype, "resolve"), vi.spyOn(Array.prototype, "some")];
    const record = read(text);
    const offset = record.locate(["k299", "a"]);
    const searches = resolve.mock.calls.length + some.mock.contexts.filter((list: any) => list.length > 100).length;
    vi.restoreAllMocks();
    expect([record.value.k299, offset, searches]).toEqual([{ a: 1 }, text.indexOf("1"), 0]);
  });

  test("refuses aliases that expand without bound", () => {
    const levels = range(12).map((n) => `l${n + 1}: &l${n + 1} [${Array(9).fill(`*l${n}`).join()}]\n`);
    expect(read(`l0: &l0 x\n${levels.join("")}`).problem).toBe("the aliases expand to too much data");
  });
});
