import { describe, expect, test } from "vitest";
import { encode } from "../../server/src/project/encoding";
import { writeFiles, writeWorkspace } from "../support/workspace";
import { run } from "./run";

const TYPES = {
  "api/types.ts": `
    /** @format uuid */
    export type UserId = string;
    export type Payment = { kind: "card"; last4: string } | { kind: "bank"; iban: string };
    /** @closed */
    export type Order = { payment: Payment } & { shares?: Record<UserId, number> };
    export interface Endless { next: Endless }
    export interface Broken { what: Missing }`,
};

const CARD = { kind: "card", last4: "4242" };

describe("validate", () => {
  test("gives each error's place, path and cause, in every kind of file", () => {
    const folder = writeWorkspace({
      ...TYPES,
      "good.json": { payment: CARD, shares: {} },
      "bad.json": encode('{\r\n  "payment": { "kind": "bank", "iban": 1 },\r\n  "share": {}\r\n}', "utf16le"),
      "log.jsonl": `${JSON.stringify({ payment: CARD })}\n\n{"payment": {"kind": "cash"}}\n`,
      "bad.yaml": "payment: { kind: card, last4: '1' }\nshares:\n  me: 1\n",
    });
    expect(run(folder, "validate good.json bad.json log.jsonl bad.yaml --type Order")).toEqual({
      status: 1,
      stdout: `good.json: valid
bad.json:2:40: $.payment.iban: expected a string, found 1
bad.json:3:3: $.share: unknown field "share"; did you mean "shares"?
log.jsonl:3:22: $.payment.kind: expected "card" or "bank", found "cash"
bad.yaml:3:3: $.shares.me: invalid key: expected a UUID, found "me"
`,
      stderr: "log.jsonl: 1 of 2 values invalid\n",
    });
  });

  test("prints a file's first errors, and says how many more there are", () => {
    const shares = Object.fromEntries(Array.from({ length: 1200 }, (_, index) => [`k${index}`, 1]));
    const folder = writeWorkspace({ ...TYPES, "many.json": { payment: CARD, shares }, "log.jsonl": "1\n2\n3\n" });
    const many = run(folder, "validate many.json --type Order");
    expect([many.status, many.stdout.match(/^many\.json:/gm)?.length, many.stderr]).toEqual([
      1,
      1000,
      "many.json: 200 more errors not shown; --max-errors raises the limit\n",
    ]);
    expect(run(folder, "validate log.jsonl --type Order --max-errors 2")).toMatchObject({
      stdout: "log.jsonl:1:1: $: expected an object, found 1\nlog.jsonl:2:1: $: expected an object, found 2\n",
      stderr: expect.stringMatching(/1 more error not shown.*\nlog\.jsonl: 3 of 3 values invalid/),
    });
  });

  test("reads standard input, for a project elsewhere", () => {
    const args = ["validate", "-", "--type", "api/types.ts#Payment", "--project", writeWorkspace(TYPES)];
    const input = encode(`${JSON.stringify(CARD)}\n`.repeat(2), "utf8-bom");
    expect(run(".", args, { input })).toEqual({ status: 0, stdout: "<stdin>: valid (2 values)\n", stderr: "" });
  });

  test("goes on after a file that it can't read", () => {
    const folder = writeWorkspace({ ...TYPES, "cut.json": '{\n"kind": ', "good.json": CARD });
    expect(run(folder, "validate none.json cut.json good.json --type Payment")).toEqual({
      status: 2,
      stdout: "good.json: valid\n",
      stderr: "error: Can't read none.json: no such file or directory.\nerror: cut.json:2:9: expected a value\n",
    });
  });

  test("gives no verdict on a type that has errors", () => {
    const result = run(writeWorkspace(TYPES), "validate - --type Broken", { input: '{"what": 1}' });
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("unresolved-type") });
  });
});

describe("example", () => {
  test("prints a value that validates", () => {
    const folder = writeWorkspace(TYPES);
    const { stdout } = run(folder, "example --type Order");
    expect(Object.keys(JSON.parse(stdout).shares)[0]).toMatch(/^[0-9a-f-]{36}$/);
    expect(run(folder, "validate - --type Order", { input: stdout }).status).toBe(0);
  });

  test("says why there is none", () => {
    expect(run(writeWorkspace(TYPES), "example --type Endless")).toEqual({
      status: 1,
      stdout: "",
      stderr: "error: No example of Endless can be made: $.next.next must contain itself, without end.\n",
    });
  });
});

describe("sketch", () => {
  const samples = {
    "event-1.json": { id: 1, "*/ odd": "a */ @hidden `b`", at: "2024-01-15", list: [{}, [null]] },
    "event-2.yaml": "id: two\nat: 2024-01-16\n",
    "other.json": { id: 3, at: "2024-01-17" },
  };

  test.each([
    ["", 0],
    ["--strict", 1],
  ])("drafts a type that has no problems and accepts its samples %s", (flag, statusOfOther) => {
    const folder = writeWorkspace(samples);
    writeFiles(folder, { "event.ts": run(folder, `sketch event-1.json event-2.yaml --as typescript ${flag}`).stdout });
    expect(run(folder, "check").stdout).toMatch(/^No problems/);
    expect(run(folder, "validate event-1.json event-2.yaml --type Event").status).toBe(0);
    expect(run(folder, "validate other.json --type Event").status).toBe(statusOfOther);
  });

  test("drafts a schema unless told otherwise", () => {
    const { stdout } = run(".", "sketch -", { input: '{"a": 1}\n{}' });
    expect(JSON.parse(stdout)).toMatchObject({ properties: { a: { type: "number" } }, examples: [{ a: 1 }] });
  });
});

test("under tsoa, a use of a generic is judged as tsoa publishes it", () => {
  const folder = writeWorkspace({
    "tsoa.json": { entryFile: "api.ts", noImplicitAdditionalProperties: "throw-on-extras", spec: { specVersion: 3 } },
    "api.ts": `import { Get, Route } from "tsoa";
      interface Page<T> { items: T[] }
      @Route("a") export class A { @Get() list(): Page<string> { throw 0; } }`,
    "page.json": { items: [], more: 1 },
  });
  for (const type of ["Page<string>", "Page_string_"])
    expect(run(folder, `validate page.json --type ${type}`).stdout).toContain('unknown field "more"');
});
