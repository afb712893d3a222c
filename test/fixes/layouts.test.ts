// Puts random mistakes in random layouts, and applies every fix that is offered.
import { expect, test } from "vitest";
import { TestProject } from "../support/project";
import { Random } from "../support/random";
import { COMPILER_OPTIONS } from "../support/workspace";

const SEEDS = import.meta.env.MODE === "long" ? 400 : 8;

const TYPES = [
  "Set<string>",
  "ReadonlySet<1 | 2>",
  "Map<string, Item>",
  "Map<number, Set<Item>>",
  "Map<Item,\n  1>",
  "Record<number, Item>",
  "Record<Key, 1>",
  "{ [n: number]: 1 }",
  "bigint",
  "(() => void)",
  "Promise<1>[]",
  "{ deep: symbol; fine: 1 }",
  "Box<bigint>",
  "Box<Set<1>>",
  "Checks<Item>",
  "Itme",
  "Bx<1>",
  "[string, number]",
];
const DOCS = [
  "",
  "",
  "/** Keep. */ ",
  "/** Keep. */\n",
  "/**\n * Keep.\n */\n",
  "// Keep.\n",
  "/**Keep.\n@deprecated*/",
  "/** Keep.\n```\n*/\n",
];
const TYPE_DOCS = [
  ...DOCS,
  "/** @fieldLabels drop=9 */\n",
  "/** @fieldLabels case=snake */ ",
  "/** @schemaNmae Top */\n",
];
const PRELUDE = `export interface Item { id: 1 }
export type Key = string & { brand: 1 };
export interface Box<T> { value: T }
export type Checks<T> = { [K in keyof T]: () => void };
export declare const Mark: (...args: any[]) => any;`;

/** Each declares `Root` with the field `f`. `doc` is its comment. */
const HOLDERS: ((type: string, doc: string) => string)[] = [
  (type, doc) => `export interface Root {\n  ${doc}f: ${type};\n  other: Box<string>;\n}`,
  (type, doc) => `export type Root = { a: 1, ${doc}readonly "f": ${type} }`,
  (type, doc) => `export class Root {\n  ${doc}@Mark\n  public readonly f!: ${type}\n}`,
  (type, doc) => `@Mark export abstract class Root { constructor(${doc}public f: ${type}, private g: 1) {} }`,
  (type, doc) => `export interface Root { a: 1 }\nexport interface Root { ${doc}f: ${type} }`,
  (type, doc) =>
    `export interface Root extends Base {}\ninterface Base { ${doc}f: ${type} }\nexport interface Heir extends Base {}`,
  (type, doc) => `export type Root = Readonly<Base> & { b: 1 }\nexport interface Base { ${doc}f: ${type} }`,
  (type, doc) => `export type Root = Of<1>\ninterface Of<T> { t: T\n${doc}f: ${type} }\nexport type Twin = Of<2>`,
  (type, doc) =>
    `export type Root = N.Inner\nexport namespace N {\n  export interface Inner {\n    ${doc}f: ${type}\n  }\n}`,
  (type, doc) => `interface Root { ${doc}f: ${type} }\nexport type { Root }\nexport default Root`,
];
const USES = [
  "",
  'import type { Root } from "./index"\nexport const read = (root: Root) => [root.f]',
  'import type * as all from "./index"\nexport const keep = (root: all.Root, set: Set<string>) => Object.assign(root, { f: set })',
  'import type { Root } from "./main"\nexport function sized({ f }: Root): { size: number } { return f }',
  "export interface Root { rival: 1 }",
];

function workspaceOf(random: Random) {
  const eol = random.pick(["\n", "\r\n"]);
  const indent = random.pick(["  ", "\t"]);
  const mark = random.pick(["", "", "\uFEFF", "// 😀\n"]);
  const layOut = (text: string) => `${mark}${text}\n`.replaceAll("  ", indent).replaceAll("\n", eol);
  const type = random.pick(TYPES);
  const imports = 'import { type Item, type Key, type Box, type Checks, Mark } from "./parts"\n';
  const holder =
    random.pick(TYPE_DOCS).replace(/^\/\*\*/, "/** @schema\n") + random.pick(HOLDERS)(type, random.pick(DOCS));
  const typedef = `/** @import { Item, Key, Box, Checks } from "./parts" */\n\n/** Keep.\n * @typedef {{ f: ${type.replace("\n", "")} }} Root */\nexport {}`;
  const isJavaScript = random.chance(0.15);
  const files = {
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, allowJs: true, checkJs: true } },
    "parts.ts": layOut(PRELUDE),
    [isJavaScript ? "main.js" : "main.ts"]: layOut(isJavaScript ? typedef : imports + holder),
    "index.ts": layOut(random.pick(['export * from "./main"', 'export type { Root } from "./main"'])),
    "use.ts": layOut(random.pick(USES)),
    "schemascope.json": layOut(`{\n  // Keep.\n  "target": "${random.pick(["openapi-3.0", "openapi-3.1"])}"\n}`),
  };
  return { files, eol };
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))("every fix keeps its promise, seed %i", (seed) => {
  const { files, eol } = workspaceOf(new Random(seed));
  const project = new TestProject(files);
  const allText = () => Object.keys(files).flatMap((file) => (file === "tsconfig.json" ? [] : project.text(file)));
  const before = allText();
  const hasWarning = project.analysis.diagnostics().some(({ severity }) => severity !== "error");
  const fixes = project.fixes();
  if (hasWarning) expect(fixes, before.join("\n")).not.toEqual([]);
  for (const { title, edits } of fixes) {
    project.apply(edits);
    const after = allText().join("");
    expect(after.match(/Keep\./g), title).toEqual(before.join("").match(/Keep\./g));
    expect(new Set(after.match(/\r\n?|\n/g)), title).toEqual(new Set([eol]));
    project.write(files);
  }
});
