import { expect, test } from "vitest";
import { TestProject, ref } from "../support/project";

const CORE = "export interface Money { cents: number }\nexport interface Page<T> { items: T[] }";
const IMPORT = 'import type { Money as CoreMoney, Page as CorePage } from "./core";\n';
const ALIAS = "export type Money = CoreMoney;\n";
const MONEY = { type: "object", properties: { cents: { type: "number" } }, required: ["cents"] };

function projectOf(main: string, config?: object, more: object = {}) {
  return new TestProject({ "core.ts": CORE, "main.ts": IMPORT + main, ...more }, config);
}

test.each(["short", "compact"])("under %s naming, an alias shares its namesake's component", (naming) => {
  const project = projectOf(`${ALIAS}export interface Root { a: Money; b: CoreMoney }`, { naming });
  expect(project.reports()).toEqual([]);
  expect(project.names()).toEqual(["Money", "Root"]);
  expect(project.schemas()).toMatchObject({ Money: MONEY, Root: { properties: { a: ref("Money"), b: ref("Money") } } });
  expect(project.describe("type |Money")?.schema).toEqual(MONEY);
  expect(project.analysis.schemasOf("main.ts#Money").standalone.$defs).toEqual({ Money: MONEY });
});

test("so it does through re-exports and other aliases, whichever file sorts first", () => {
  const project = projectOf("export type Cash = CoreMoney;", undefined, {
    "barrel.ts": 'export * from "./main";',
    "a.ts": 'import type * as all from "./barrel";\nexport type Money = all.Cash;',
    "z.ts": 'export type Money = import("./a").Money;',
  });
  expect(project.reports()).toEqual([]);
  expect(project.schemas()).toEqual({ Money: MONEY, Cash: ref("Money") });
});

test.each(["short", "compact"])("under %s naming, generics pass through, and take either as an argument", (naming) => {
  const root = "export interface Root { a: Page<Money>; b: CorePage<CoreMoney>; c: Page<CoreMoney> }";
  const project = projectOf(`${ALIAS}export type Page<T> = CorePage<T>;\n${root}`, { naming });
  expect(project.reports()).toEqual([]);
  expect(project.names()).toEqual(["Money", "Page_Money", "Root"]);
  expect(project.schemas().Page_Money.properties.items.items).toEqual(ref("Money"));
});

test("an alias's tags stand where it is used, and bind no other use", () => {
  const tags = "/** A price.\n * @maxProperties 1 */\n";
  const project = projectOf(`${tags}${ALIAS}export interface Root { a: Money; b: CoreMoney }`, { roots: ["Root"] });
  expect(project.reports()).toEqual([]);
  expect(project.schemas().Money).toEqual(MONEY);
  expect(project.schemas().Root.properties).toEqual({
    a: { ...ref("Money"), description: "A price.", maxProperties: 1 },
    b: ref("Money"),
  });
  project.judges([{ a: { cents: 1 }, b: { cents: 1, x: 1 } }], [{ a: { cents: 1, x: 1 }, b: { cents: 1 } }]);
});

test("a root's description reaches the shared component, and its constraints are a clash", () => {
  const project = projectOf(`/** A price. */\n${ALIAS}`);
  expect(project.schemas()).toEqual({ Money: { description: "A price.", ...MONEY } });
  project.edit("main.ts", "A price.", "@maxProperties 1");
  expect(project.reports()).toEqual(["error name-clash core.ts Money", "error name-clash main.ts Money"]);
});

test("a generic clashes with itself if the alias in it has other values", () => {
  const root = "export interface Root { a: CorePage<Money>; b: CorePage<CoreMoney> }";
  const project = projectOf(`/** @maxProperties 1 */\n${ALIAS}${root}`, { roots: ["Root"] });
  expect(project.reports()).toEqual([
    "error name-clash main.ts CorePage<Money>",
    "error name-clash main.ts CorePage<CoreMoney>",
  ]);
});

test("a third namesake still clashes, and so does an alias that stops being one", () => {
  const third = projectOf(ALIAS, undefined, { "third.ts": "export interface Money { coins: number }" });
  expect(third.reports()).toEqual(["error name-clash core.ts Money", "error name-clash third.ts Money"]);
  const project = projectOf(ALIAS);
  expect(project.reports()).toEqual([]);
  project.edit("main.ts", "= CoreMoney", "= CoreMoney[]");
  expect(project.reports()).toHaveLength(2);
  project.edit("main.ts", "= CoreMoney[]", "= CoreMoney");
  expect(project.reports()).toEqual([]);
});

test("names that a lock holds apart stay apart", () => {
  const names = { "core.ts#Money": "CoreMoney", "main.ts#Money": "MainMoney" };
  const project = projectOf(ALIAS, { naming: "compact" }, { "schemascope.lock.json": { version: 1, names } });
  expect(project.reports()).toEqual([]);
  expect(project.schemas()).toEqual({ CoreMoney: MONEY, MainMoney: ref("CoreMoney") });
});

test("a type that moves and leaves an alias keeps its name against a newcomer, also once the alias goes", () => {
  const project = projectOf(
    ALIAS,
    { naming: "compact", out: "api.json" },
    {
      "schemascope.lock.json": { version: 1, names: { "main.ts#Money": "Money" } },
      "bank.ts": "export interface Money { coins: number }",
    },
  );
  const { text, lock } = project.generate();
  expect(project.schemas().Money).toEqual(MONEY);
  project.write({ "schemascope.lock.json": lock!.text });
  expect(project.generate()).toMatchObject({ text, lock, diagnostics: [] });
  project.write({ "main.ts": "" });
  expect(project.generate()).toMatchObject({ text, diagnostics: [] });
});

test("an alias that is named after its instantiation is no near clash, and a lookalike is", () => {
  const project = projectOf(`export type PageMoney = CorePage<CoreMoney>;`, { genericSeparator: "_" });
  expect(project.reports()).toEqual([]);
  expect(project.schemas().PageMoney).toEqual(ref("Page_Money"));
  project.edit("main.ts", "= CorePage<CoreMoney>", "= { page: CorePage<CoreMoney> }");
  expect(project.analysis.diagnostics().map(({ code }) => code)).toEqual(["name-near-clash", "name-near-clash"]);
});
