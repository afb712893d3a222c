import { expect, test } from "vitest";
import { Context } from "../../server/src/extract/context";
import { evaluatorOf } from "../../server/src/extract/values/evaluator";
import { jsonOf } from "../../server/src/extract/values/json";
import { ts } from "../../server/src/project/compiler";
import { Workspace } from "../../server/src/project/workspace";
import { library } from "../support/project";
import { type Files, writeWorkspace } from "../support/workspace";

const PRELUDE = `
  const LIMIT = 10, NAMES = ["a", "b"] as const;
  enum Colour { Red = "red", Blue = "blue" }
  enum Level { Low, High = Low + 5, Top }
  class Paths { static readonly ROOT = "v1"; static of(name: string) { return this.ROOT + "/" + name; } }
  function options({ min = 1, ...rest }: any = {}) { if (min > 5) return { big: true }; return { min, ...rest }; }
  function gather(flag: boolean) { const all: any[] = [1]; if (flag) all.push(2); for (const each of NAMES) all.push(each); return all; }
  function pick(kind: string) { switch (kind) { case "a": case "b": return 1; default: return 2; } }
`;

/** Evaluates each expression as the initializer of a constant in `main.ts`. */
function evaluateAll(expressions: string[], prelude = PRELUDE, files: Files = {}) {
  const text = `${prelude}\n${expressions.map((each, index) => `export const probe${index} = ${each};`).join("\n")}`;
  const folder = writeWorkspace({ ...files, "main.ts": text });
  const workspace = new Workspace([], true);
  workspace.setFolders([folder]);
  workspace.refresh();
  const [plan] = workspace.plans;
  const { program } = workspace.projectsOf(plan)[0];
  const { files: read, packages } = workspace;
  const cx = new Context(program, [], { folder, files: read, packages, config: plan.config, incremental: true });
  const evaluator = evaluatorOf(cx);
  const probes = program.getSourceFile(`${folder}/main.ts`)!.statements.slice(-expressions.length);
  return probes.map((statement: any) => {
    const { initializer } = statement.declarationList.declarations[0];
    const value: any = evaluator.evaluate(initializer);
    const gaps: any[] = [];
    const json =
      value?.kind === "library" && value.module !== "enums" ? undefined : jsonOf(evaluator, value, initializer, gaps);
    return { value, json, stoppedAt: gaps[0]?.node.getText(), parsed: workspace.counts().parsed };
  });
}

test("what it works out is what JavaScript computes", () => {
  const expressions = [
    "-LIMIT * 2 ** 3 + 1 % 2",
    "`${LIMIT} of ${NAMES}`",
    'LIMIT > 5 ? "many" : "few"',
    "[null ?? 1, 0 || 2, 0 && 3, !LIMIT, typeof NAMES, LIMIT == 10]",
    "[...NAMES, ...[1, 2]].length",
    "({ a: 1, ...{ b: 2, a: 3 }, [Colour.Red]: 4, LIMIT, 1: 0 })",
    "[Object.values(Colour), Object.keys(Level), Object.values(Level), Level[5]]",
    "Object.fromEntries(Object.entries(Colour).map(([key, value]) => [value, key.toUpperCase()]))",
    'Object.values(Level).filter((each) => typeof each === "number").map(String)',
    '[Paths.of("x"), Paths.name, String.name]',
    "[options(), options({ min: 2, max: 3 }), options({ min: 9 })]",
    "[gather(true), gather(false), pick('b'), pick('c')]",
    '"a-b_c".replace(/[-_]/g, " ").split(" ").slice(1).concat("z").join()',
    "[NAMES.includes('b'), NAMES.indexOf('b'), NAMES.find((each) => each > 'a'), NAMES.every(Boolean), NAMES.at(-1)]",
    "[...new Set([2, 1, 2])].sort().reduce((sum, each) => sum * 10 + each, 0)",
    "[Math.max(1, LIMIT), Number.MAX_SAFE_INTEGER, Number('7'), JSON.stringify({ a: [undefined] })]",
    "[new Date('2020-01-02T03:04:05Z'), new RegExp('a/b', 'i').source, /x\\/y/g.flags, String.raw`\\d${LIMIT}`]",
    "Object.assign({}, { a: 1 }, { b: (() => 2)() }, { get c() { return 3; } })",
    "(undefined as any)?.a.b ?? ({ a: 1 } as any).b",
  ];
  const run = (code: string) =>
    new Function(
      `${ts.transpile(`${PRELUDE}; var result = ${code};`, { target: ts.ScriptTarget.ES2022 })}; return result;`,
    )();
  const actual = evaluateAll(expressions);
  expect(actual.map(({ json, stoppedAt }) => JSON.stringify(stoppedAt ?? json))).toEqual(
    expressions.map((each) => JSON.stringify(run(each))),
  );
});

test("what it can't work out is unknown, with the place that stopped it", () => {
  const prelude = `
    declare const flag: boolean;
    const grown = ["a"]; grown.push("b");
    let count = 1; function bump() { count++; }
    const SHARED = [1]; function add(list: number[]) { list.push(2); return list; }
    function maybe() { const all = [1]; [2].forEach((each) => { if (flag) all.push(each); }); return all; }
    function forever(n: number): number { return forever(n + 1) + forever(n + 2); }
    function double(text: string): string { return double(text + text); }
    const first: any = second, second: any = first;
  `;
  const cases = {
    "process.env.NAME ?? 'x'": "process.env.NAME",
    "flag ? 1 : 2": "flag",
    grown: "grown",
    count: "count",
    "[SHARED].map(add)[0]": "list.push(2)",
    "maybe()": "flag",
    "[1, ...(flag ? [2] : [])]": "flag",
    "new Date()": "new Date()",
    "new Date('2020-01-02T03:04')": "new Date('2020-01-02T03:04')",
    "Math.random()": "Math.random()",
    "'aaaa'.replace(/(a+)+$/, '')": "'aaaa'.replace(/(a+)+$/, '')",
    "forever(0)": "forever(n + 1)",
    "double('x')": "text + text",
    first: "first",
  };
  const results = evaluateAll(Object.keys(cases), prelude);
  expect(results.map(({ json, stoppedAt }) => json ?? stoppedAt)).toEqual(Object.values(cases));
});

test("an unknown part of an object leaves the others known, unless it may replace them", () => {
  const results = evaluateAll(
    ["({ a: 1, b: Date.now() })", "({ a: 1, ...extra, b: 2 })", "({ a: 1, b: 2, ...(extra ? { b: 3 } : {}) })"],
    "declare const extra: object;",
  );
  expect(results.map(({ json }) => json)).toEqual([{ a: 1 }, { b: 2 }, { a: 1 }]);
});

test("imports are followed through every kind of re-export", () => {
  const files = {
    "a.ts": "export const A = 1; export default { d: 4 }; export namespace Inner { export const N = 5; }",
    "b.ts": 'export * from "./a"; export { A as B, default as D } from "./a"; export * as all from "./a";',
    ...library("enums", 'export declare const Role: { ADMIN: "ADMIN" }; export declare enum Size { S = "s" }'),
  };
  const prelude =
    'import { A, B, D, all, Inner } from "./b"; import * as b from "./b"; import { Role, Size } from "enums";';
  const expressions = ["[A, B, D.d, all.A, b.B, Inner.N]", "[Role.ADMIN, ...Object.values(Size)]"];
  expect(evaluateAll(expressions, prelude, files).map(({ json }) => json)).toEqual([
    [1, 1, 4, 1, 1, 5],
    ["ADMIN", "s"],
  ]);
});

test.each([
  ["installed", library("lib", "export declare const make: () => void;")],
  ["not installed", {}],
])("a library that is %s is known by its specifier, under any alias", (_, installed) => {
  const files = {
    ...installed,
    "named.ts": 'import { make } from "lib"; export { make as renamed }; export default make;',
    "star.ts": 'export * from "lib";',
  };
  const prelude = `import { make as own } from "lib"; import * as whole from "lib"; import standard, { renamed } from "./named";
    import { make } from "./star"; import * as star from "./star"; const { make: taken } = whole;`;
  const results = evaluateAll(
    ["own", "whole.make", "taken", "renamed", "standard", "make", "star.make"],
    prelude,
    files,
  );
  expect(new Set(results.map(({ value }) => `${value.module} ${value.path}`))).toEqual(new Set(["lib make"]));
  expect(results[2].parsed).toBe(evaluateAll(["1"], "")[0].parsed);
});

test("a list or an object is unknown once its file hands it to a function that changes it", () => {
  const prelude = `
    const grown = ["a"], filled: any = { a: 1 }, copied = ["a"], second = ["a"];
    function grow(list: string[], other?: string[]) { list.push("b"); }
    const fill = (object: any) => { object.b = 2; };
    function longer(list: string[]) { list = [...list, "b"]; return list; }
    grow(grown, second); fill(filled); longer(copied);`;
  const found = evaluateAll(["grown", "filled", "copied", "second"], prelude);
  expect(found.map(({ json, stoppedAt }) => stoppedAt ?? json)).toEqual(["grown", "filled", ["a"], ["a"]]);
});
