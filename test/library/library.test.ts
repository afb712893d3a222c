import Ajv2020 from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { openProject, SchemaError, UsageError } from "../../server/src/library";
import { writeFiles, writeWorkspace } from "../support/workspace";

const FILES = {
  "order.ts": `
    export interface Order { item: Item; placed: Date; note?: string | null }
    export interface Item { sku: string }
    export interface Page<T> { items: T[] }`,
};

const ITEM = { type: "object", properties: { sku: { type: "string" } }, required: ["sku"] };

test("gives a type's name, schema, reference and inlined schema, in the chosen dialect", () => {
  const project = openProject(writeWorkspace(FILES), { target: "openapi-3.0" });
  expect(project.type("Order")).toMatchObject({
    name: "Order",
    reference: { $ref: "#/components/schemas/Order" },
    schema: { properties: { item: { $ref: "#/components/schemas/Item" }, note: { type: "string", nullable: true } } },
    inlined: { properties: { item: ITEM } },
    standalone: { $defs: { Item: ITEM } },
  });
  expect(project.type("Page<Item>").name).toBe("Page_Item");
  expect(project.document()).toMatchObject({
    openapi: expect.stringMatching(/^3\.0/),
    components: { schemas: { Item: ITEM } },
  });
});

test("validates what JSON.stringify writes", () => {
  const order = openProject(writeWorkspace(FILES)).type("Order");
  expect(order.validate({ item: { sku: "a" }, placed: new Date(), note: undefined })).toEqual({
    valid: true,
    errors: [],
  });
  expect(order.validate({ item: { sku: NaN }, placed: new Date() })).toEqual({
    valid: false,
    errors: [{ path: "$.item.sku", message: "expected a string, found null" }],
  });
  expect(order.validate(undefined).valid).toBe(false);
  expect(order.validate(order.example()).valid).toBe(true);
});

test("keeps a thousand errors, and counts the rest", () => {
  const page = openProject(writeWorkspace(FILES)).type("Page<Item>");
  const { valid, errors, omitted } = page.validate({ items: Array(1500).fill({}) });
  expect([valid, errors.length, omitted]).toEqual([false, 1000, 500]);
});

test("`standalone` compiles under Ajv's defaults, and gives our verdicts", () => {
  const source = `
    enum Role { /** The boss */ Admin = "admin", Guest = "guest" }
    interface Cat { kind: "cat" }
    interface Dog { kind: "dog" }
    export interface Root {
      role: Role;
      pet: Cat | Dog;
      /** @format uint8 */
      age: number;
      /**
       * @format slug
       * @if {"minLength": 1}
       */
      "x-name": string;
      /** @format email */
      mail?: string;
      [key: \`x-\${string}\`]: string;
    }`;
  const root = openProject(writeWorkspace({ "root.ts": source })).type("Root");
  const validate = addFormats(new Ajv2020({ logger: false })).compile(root.standalone);
  const good = { role: "admin", pet: { kind: "cat" }, age: 1, "x-name": "a" };
  const changes = [{}, { role: "" }, { pet: {} }, { age: 256 }, { "x-name": 1 }, { "x-other": 1 }, { mail: "a" }];
  const verdicts = changes.map((change) => validate({ ...good, ...change }));
  expect(verdicts).toEqual([true, false, false, false, false, false, false]);
  expect(changes.map((change) => root.validate({ ...good, ...change }).valid)).toEqual(verdicts);
});

test("a caller's changes to a result stay its own", () => {
  const project = openProject(writeWorkspace(FILES));
  (project.type("Item").schema as any).properties.sku.type = "number";
  expect(project.type("Item").schema).toEqual(ITEM);
});

test("reports errors after a refresh, and refuses only what they make unreliable", () => {
  const folder = writeWorkspace(FILES);
  const project = openProject(folder);
  expect([project.diagnostics(), project.refresh()]).toEqual([[], false]);
  writeFiles(folder, { "bad.ts": "export interface Bad { what: Missing }" });
  expect(project.refresh()).toBe(true);
  expect(project.diagnostics()).toMatchObject([{ code: "unresolved-type", file: "bad.ts", line: 1 }]);
  expect(() => project.document()).toThrow(SchemaError);
  expect(() => project.type("Bad")).toThrow(/bad\.ts:1:\d+: unresolved-type/);
  expect(project.type("Item").schema).toEqual(ITEM);
});

test("what can't be served is a UsageError", () => {
  const folder = writeWorkspace(FILES);
  expect(() => openProject(`${folder}/nowhere`)).toThrow(UsageError);
  expect(() => openProject(folder, { target: "openapi-4" as any })).toThrow(UsageError);
  expect(() => openProject(folder).type("Nobody")).toThrow(UsageError);
});

test("a type that is too large to inline can still be used", () => {
  const levels = Array.from({ length: 22 }, (_, n) => `export interface T${n} { a?: T${n + 1}; b?: T${n + 1} }`);
  const type = openProject(writeWorkspace({ "a.ts": `${levels.join("\n")}\ntype T22 = 1;` })).type("T0");
  expect([type.validate({ a: {} }).valid, type.validate({ a: 1 }).valid]).toEqual([true, false]);
  expect(() => type.inlined).toThrow(UsageError);
});
