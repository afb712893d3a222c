import { expect, test } from "vitest";
import { ref, TestProject } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";

const FILES = {
  "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, allowJs: true } },
  "lib.ts":
    "export namespace Shop { export interface Item { sku: string } }\nexport class Line { qty = 1; total() { return 1; } }",
  "old.js": "/**\n * @typedef {Object} Legacy\n * @property {string} code\n */\nexport {};",
  "main.ts": `import { Line, Shop } from "./lib";
export enum Role { Admin = "admin" }
export interface Page<T extends object> { items: T[]; self: Page<T> }
/** @fieldLabels case=snake */
export interface Order { firstItem: Shop.Item | null; nested: { deep: 1 }; lines: Page<Line>; part: Partial<Line>; done(): void }
type Handler = () => void;
class Service { run() {} }
function use(options: { limit: number }, wait: Promise<Order>) { return [new Line(), Role.Admin]; }`,
};

test.each<[string, object]>([
  ["import { |Line", { kind: "component", title: "Line", published: false }],
  ["enum |Role", { kind: "component", published: true }],
  ["Shop.|Item", { kind: "component", title: "Shop.Item" }],
  ["|Page<Line>", { kind: "component", title: "Page_Line" }],
  [
    "interface |Page",
    { kind: "inline", title: "Page<T>", schema: { properties: { items: { items: { type: ["object", "array"] } } } } },
  ],
  ["|Partial<", { kind: "inline", title: "Partial<Line>", schema: { properties: { qty: { type: "number" } } } }],
  ["|firstItem", { kind: "field", componentName: "Shop.Item", renamed: [{ field: "firstItem", label: "first_item" }] }],
  ["|deep", { kind: "field", componentName: "Order", schema: { const: 1 } }],
  ["|items", { kind: "field", schema: { type: "array" } }],
  ["|lines", { kind: "field", schema: ref("Page_Line") }],
  ["|limit", { kind: "field", schema: { type: "number" } }],
  ["{ |Admin", { title: "Role.Admin", schema: { const: "admin" } }],
])("hover answers on %s", (snippet, expected) => {
  const project = new TestProject(FILES);
  project.analysis.settle();
  expect(project.describe(snippet)).toMatchObject(expected);
});

test("hover answers on a typedef and its properties", () => {
  const project = new TestProject(FILES);
  expect(["|Legacy", "|code"].map((snippet) => project.describe(snippet, "old.js")?.title)).toEqual(["Legacy", "code"]);
});

test("hover is silent on what has no schema", () => {
  const project = new TestProject(FILES);
  const snippets = [
    "|Shop.Item",
    "|T[]",
    "|done",
    "|Handler",
    "|Service",
    "|use(",
    "|options",
    "|Promise",
    "new |Line",
    "|Role.Admin",
  ];
  expect(snippets.filter((snippet) => project.describe(snippet))).toEqual([]);
});

test("hover reads only what it shows", () => {
  const project = new TestProject(FILES);
  expect([project.describe("enum |Role")?.title, project.analysis.stats().extractions]).toEqual(["Role", 1]);
});
