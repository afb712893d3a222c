import { describe, expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import type { Analysis } from "../../server/src/analysis/api";
import { withFullPrograms } from "../support/full-program";
import { library, TestProject } from "../support/project";
import { Random } from "../support/random";
import { COMPILER_OPTIONS } from "../support/workspace";

const MODULES = ["a", "b", "c", "sub/d"];
const NAMES = ["A", "B", "C", "Id"];

/** Writes modules that use each other's types in every way, and often wrongly. */
class Author {
  constructor(private readonly random: Random) {}

  reference() {
    const { random } = this;
    return random.pick([
      random.pick(NAMES),
      `m${random.below(MODULES.length)}.${random.pick(NAMES)}`,
      `all.${random.pick(NAMES)}`,
      "Other",
      "Global",
    ]);
  }

  type(): string {
    const { random } = this;
    const other = () => this.reference();
    return random.pick([
      other,
      other,
      () => random.pick(["string", "number", '"x" | "y"', "[string, number]", "Set<string>", "() => void"]),
      () => `${other()} | ${random.pick(["null", "undefined", other()])}`,
      () => `${other()}[]`,
      () => `Box<${other()}>`,
      () => `Record<${random.pick(["string", "Id", "number"])}, ${other()}>`,
      () => `${random.pick(["Partial", "Required", "NonNullable"])}<${other()}>`,
      () => `Omit<${other()}, "x">`,
      () => `{ x: ${other()} } & { z: 1 }`,
      () => `keyof ${other()}`,
      () => `(${other()} extends string ? 1 : 2)`,
      () => random.pick(["typeof value", "ReturnType<typeof make>", "typeof m0.value", "typeof shared"]),
    ])();
  }

  doc() {
    const tags = [
      "Text.",
      "@schemaName Named",
      "@inline",
      "@hidden",
      "@closed",
      "@fieldLabels drop=1",
      "@format uuid",
      "@schemaIgnore not-json name-clash",
      "@operation GET /a",
      "@example 1",
    ];
    return this.random.chance(0.3) ? `/** ${this.random.chance(0.08) ? "@schema" : this.random.pick(tags)} */ ` : "";
  }

  declaration(name: string) {
    const { random } = this;
    const fields = () =>
      ["x", "yy"].map((key) => `${this.doc()}${key}${random.pick(["", "?"])}: ${this.type()};`).join(" ");
    const body = random.pick([
      () => `interface ${name} { ${fields()} }`,
      () => `interface ${name} { kind: "${random.pick(["k", "l", "m"])}"; ${fields()} }`,
      () => `interface ${name} extends ${random.pick(["Base", "m0.Base"])} { ${fields()} }`,
      () =>
        `type ${name} = ${name === "Id" ? random.pick(["string", "number", '"x" | "y"']) : `{ x: ${this.type()} }`};`,
      () => `type ${name} = (${this.type()})[];`,
      () =>
        name === "Id"
          ? "type Id = string;"
          : `type ${name} = ${random.pick(["Id", "m1.Id", "Base | m0.Base", "Partial<Base>"])};`,
      () => `enum ${name} { One = ${random.pick(["1", '"x"', "count"])} }`,
    ])();
    return `${this.doc()}${random.chance(0.85) ? "export " : ""}${body}`;
  }

  /** The line of a module that has this index. */
  line(module: string, index: number) {
    const { random } = this;
    const path = (target: string) => `${module.includes("/") ? ".." : "."}/${target}`;
    const lines = [
      () =>
        [
          ...MODULES.map((each, at) => `import * as m${at} from "${path(each)}";`),
          `import * as all from "${path("index")}";`,
        ].join(" "),
      () => `import type { ${random.pick(NAMES)} as Other } from "${path(random.pick([...MODULES, "index"]))}";`,
      () =>
        `export const count = ${random.below(3)}; export const value = { n: ${random.pick(["1", '"s"', "count"])} } as const;`,
      () =>
        `function make() { return ${random.pick(["1", "value", "[true]"])}; } function idle(): void { ${" ".repeat(random.below(3))} }`,
      () =>
        `interface Box<T> { ${random.pick(["v", "w"])}: T } export interface Base { base: ${random.pick(["string", "Id"])} }`,
      ...NAMES.map((name) => () => this.declaration(name)),
    ];
    return lines[index]?.();
  }

  module(name: string) {
    return Array.from({ length: 5 + NAMES.length }, (_, index) => this.line(name, index)).join("\n");
  }

  index() {
    return this.random.pick([
      `export * from "./${this.random.pick(MODULES)}";`,
      'export { A, B as C } from "./a"; export * from "./b";',
    ]);
  }

  base() {
    const [own, used] = [
      ["Own", "B"],
      ["Named", "Box_A", "C"],
    ].map((names) => this.random.pick(names));
    return { components: { schemas: { [own]: { $ref: `#/components/schemas/${used}` } } } };
  }

  config() {
    const { random } = this;
    return {
      naming: random.pick(["short", "compact", "compact"]),
      target: random.pick(["openapi-3.1", "openapi-3.0"]),
      inheritance: random.pick(["flatten", "reference"]),
      roots: random.pick([undefined, ["a.ts"], ["index.ts", "b.ts#A"]]),
      base: random.pick([undefined, undefined, "api.json"]),
      // With errors lowered there is a document to compare.
      rules: Object.fromEntries(
        [
          "unresolved-type",
          "label-empty",
          "name-clash",
          "config-invalid",
          "tag-invalid",
          "ref-dangling",
          "operation-invalid",
        ].map((code) => [code, "warning"]),
      ),
    };
  }
}

function stateOf(analysis: Analysis) {
  return {
    diagnostics: analysis.diagnostics(),
    documents: analysis.outputs().map(({ id }) => analysis.generate(id).text),
  };
}

const SEEDS = Array.from({ length: import.meta.env.MODE === "long" ? 150 : 5 }, (_, index) => index + 1);

test.each(SEEDS)("after any changes, the results are those of a fresh start that loads every file: seed %i", (seed) => {
  const random = new Random(seed * 104729);
  const author = new Author(random);
  const project = new TestProject(
    {
      ...Object.fromEntries(MODULES.map((name) => [`${name}.ts`, author.module(name)])),
      "index.ts": author.index(),
      "api.json": author.base(),
      "global.d.ts": "interface Global { g: string }",
      ...library("geo", 'export * from "./more";'),
      "node_modules/geo/more.d.ts": "export {}; declare global { interface Global { geo: 1 } }",
      "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, lib: ["es5", "es2015.collection"] } },
    },
    seed % 3 === 0 ? undefined : author.config(),
    { gentle: true },
  );
  const { analysis } = project;
  const buffers = new Map<string, string>();
  const published = new Map<string, unknown[]>();
  const setLine = (change: (line: string, index: number, module: string) => string) => {
    const module = random.pick(MODULES);
    const file = project.path(`${module}.ts`);
    const lines = analysis.text(file)?.split("\n");
    if (!lines) return;
    const index = 1 + random.below(lines.length - 1);
    lines[index] = change(lines[index], index, module);
    buffers.set(file, lines.join("\n"));
    analysis.setBuffer(file, lines.join("\n"));
  };
  const onDisk = (files: Record<string, any>) => {
    for (const file of Object.keys(files).map((name) => project.path(name)))
      if (buffers.delete(file)) analysis.setBuffer(file, undefined);
    project.write(files);
  };
  const rewrite = () => setLine((line, index, module) => author.line(module, index) ?? line);
  const changes = [
    ...Array.from({ length: 10 }, () => rewrite),
    () => setLine((line) => `   ${line}`),
    () => setLine((line) => line.slice(0, random.below(line.length))),
    () => ((name) => onDisk({ [`${name}.ts`]: random.chance(0.4) ? null : author.module(name) }))(random.pick(MODULES)),
    () => onDisk({ "c/index.ts": analysis.text(project.path("c.ts")) ?? null, "c.ts": null }),
    () => onDisk({ "index.ts": author.index() }),
    () => onDisk({ "api.json": author.base() }),
    () => onDisk({ "global.d.ts": `interface Global { g: ${random.pick(["number", 'import("./a").A'])} }` }),
    () => onDisk({ "more.ts": random.pick([null, 'export {}; declare module "./a" { interface Base { more: 1 } }']) }),
    () => onDisk({ "boot.ts": random.pick([null, 'export function boot() { void import("geo"); }']) }),
    () => onDisk({ "script.ts": random.pick([null, "", "const shared = 1;", 'const shared = "s";']) }),
    () => onDisk({ "schemascope.json": random.chance(0.2) ? null : author.config() }),
    () => onDisk({ "schemascope.lock.json": project.generate({ out: project.path("out.json") }).lock?.text ?? null }),
  ];

  for (let step = 0; step < 25; step++) {
    for (const change of random.several(1, 2, () => random.pick(changes))) {
      change();
      // Work that is cut short, and a hover in the middle of it, must leave no trace.
      for (let slices = random.pick([1, 1, 30, 200]); slices > 0 && analysis.work(0); slices--)
        for (const [file, diagnostics] of analysis.takeEarlyDiagnostics()) published.set(file, diagnostics);
      analysis.describe({ file: project.path("a.ts"), position: { line: 5 + random.below(4), character: 18 } });
    }
    const fresh = createAnalysis({ folders: [project.folder], gentle: true });
    for (const [file, text] of buffers) fresh.setBuffer(file, text);
    const expected = withFullPrograms(() => stateOf(fresh));
    expect(stateOf(analysis), `step ${step}`).toEqual(expected);
    expect(expected.diagnostics.filter(({ code }) => code === "internal-error")).toEqual([]);
    for (const [file, diagnostics] of analysis.takeChangedDiagnostics()) published.set(file, diagnostics);
    expect([...published.keys()].sort().flatMap((file) => published.get(file))).toEqual(expected.diagnostics);
  }
});

describe("an edit re-extracts", () => {
  const FILES = {
    "a.ts": `export interface Leaf { n: number }
export interface Apart { s: string }
export function work(): number { return 1; }
function make() { return { made: 1 }; }
export type Made = ReturnType<typeof make>;`,
    "b.ts": `import type { Leaf } from "./a";
export interface Middle { leaf: Leaf }
export interface Top { middle: Middle }
export type Keys = keyof Leaf;`,
  };

  function extractionsAfter(change: (project: TestProject) => void) {
    const project = new TestProject(FILES);
    project.analysis.settle();
    const before = project.analysis.stats().extractions;
    change(project);
    project.analysis.settle();
    return project.analysis.stats().extractions - before;
  }

  test.each([
    ["nothing for a function body that no type reads", "return 1;", "const two = 2;\nreturn two;", 0],
    ["one type that nothing uses", "s: string", "s: boolean", 1],
    ["the type that a function's body decides", "made: 1", "made: true", 1],
    ["a type, what refers to it and what is computed from it, but nothing further up", "n: number", "m: number", 3],
  ])("%s", (_, from, to, count) => {
    expect(extractionsAfter((project) => project.edit("a.ts", from, to))).toBe(count);
  });

  test("only the types of a new file", () => {
    expect(extractionsAfter((project) => project.write({ "c.ts": "export interface Late { a: 1 }" }))).toBe(1);
  });
});

test("only the files whose diagnostics changed are published again", () => {
  const project = new TestProject({
    "a.ts": "export interface A { s: Set<1> }",
    "b.ts": "export interface B { s: Set<1>; n: 1 }",
  });
  const changed = () =>
    [...project.analysis.takeChangedDiagnostics().keys()].map((file) => file.slice(project.folder.length + 1));
  expect(changed()).toEqual(["a.ts", "b.ts"]);
  project.edit("b.ts", "n: 1", "n: 2");
  expect(changed()).toEqual([]);
  project.edit("b.ts", "Set<1>", "1[]");
  expect(changed()).toEqual(["b.ts"]);
});
