import { describe, expect, test } from "vitest";
import { library } from "../support/project";
import { COMPILER_OPTIONS } from "../support/workspace";
import { IMPORTS, expectSame, realDocument, returning, tsoaApp } from "./real";

const field = (type: string, declarations = "") => returning("Root", `${declarations}\ninterface Root { a: ${type} }`);
const tagged = (tag: string) => returning("Root", `interface Root {\n/** ${tag} */\nsize: number }`);
const method = (text: string, declarations = "") =>
  `${declarations}\n@Route("things") export class Things {\n${text} {} }`;

/** Each with the text that the diagnostic sits on. */
const STOPS: [source: string, at: string][] = [
  [field("[string, number]"), "[string, number]"],
  [field("Map<string, number>"), "Map<string, number>"],
  [field("Set<string>"), "Set<string>"],
  [field("() => void"), "() => void"],
  [field("bigint"), "bigint"],
  [field("never"), "never"],
  [field("-1 | 1"), "-1"],
  [field("typeof x", "const x = 1;"), "typeof x"],
  [field("ReturnType<typeof f>", "function f() { return 1; }"), "typeof f"],
  [field("`id-${string}`"), "`id-${string}`"],
  [field("{ [key: number]: string }"), "number"],
  [field("Record<string, Date>"), "Date"],
  [field("keyof {}"), "keyof {}"],
  [field("Leaf['a' | 'b']", "interface Leaf { a: 1; b: 2 }"), "Leaf['a' | 'b']"],
  [field("Partial<string>"), "Partial<string>"],
  [field("Partial<Leaf>", "interface Leaf { pair: [1, 2] }"), "[1, 2]"],
  [field("Box<[1]>", "interface Box<T> { value: T }"), "[1]"],
  [field("Outer<1>", "interface Box<T> { value: T } interface Outer<U> { box: Box<U[]> }"), "U"],
  [field("Outer<1>", "interface Box<T> { value: T } interface Outer<T> { box: Box<T[]> }"), "T[]"],
  [field("Sub<1>", "interface Box<T> { value: T } interface Sub<U> extends Box<U> {}"), "U"],
  [field("Grows<1>", "interface Grows<T> { next: Grows<T[]> }"), "Grows<T[]>"],
  [field("Sub", "namespace N { export interface Base {} } interface Sub extends N.Base {}"), "N.Base"],
  [tagged("@minimum one"), "size"],
  [tagged("@pattern"), "size"],
  [tagged("@default some text"), "size"],
  [tagged("@minDate tomorrow"), "size"],
  [tagged('@extension {"a": 1}'), "size"],
  [method("@Get() a(id: string)"), "id"],
  [method("@Get() a(@Body() body: string)"), "body"],
  [method("@Get() a(@Query() filter: { a: 1 })"), "filter"],
  [method("@Get() a(@Query() ids: Ids)", "type Ids = string[];"), "ids"],
  [method("@Get() a(@Header() ids: string[])"), "ids"],
  [method("@Get() a(@Queries() filter: Filter)", "type Filter = { a: 1 };"), "filter"],
  [method("@Get() a(@Queries() filter: { a: { b: 1 } })"), "filter"],
  [method("@Get() a(@Queries() filter: { a: 1 }, @Query() more: string)"), "more"],
  [method("@Get() a(@Query() @Hidden() debug: boolean)"), "debug"],
  [method("@Post() a(@Body() one: string, @Body() two: string)"), "two"],
  [method("@Post() a(@Body() one: string, @FormField() two: string)"), "two"],
  [method("@Get() a(@Res() fail: () => void)"), "fail"],
  [method("/** @deprecated */\n@Get() a(@Query() q: string)"), "a"],
  [method("/** @example q words */\n@Get() a(@Query() q: string)"), "q"],
  [method("@Get() @Post() a()"), "@Post()"],
  [method('@Get() @Tags("a") @Tags("b") a()'), '@Tags("b")'],
  [method('@Get() @NoSecurity() @Security("a") a()'), "@NoSecurity()"],
  [method('@Get() @Extension("cost", 1) a()'), '@Extension("cost", 1)'],
  [method("@Get() @Example({ ...base }) a()", "const base = {};"), "...base"],
  [method("@Get() @SuccessResponse<string>(200) a()"), "string"],
];

test("each thing that stops tsoa is reported, once and in its place", () => {
  const project = tsoaApp("");
  for (const [source, at] of STOPS) {
    project.write({ "api.ts": IMPORTS + source });
    expect.soft(project.reports(), source).toEqual([`error generator-fails api.ts ${at}`]);
    expect.soft(() => realDocument(project), source).toThrow();
  }
});

test("what no route reaches, or what a Pick leaves out, stops nothing", () => {
  const project = tsoaApp(
    field("Pick<Leaf, 'a'>", "interface Leaf { a: 1; pair: [1, 2] } interface Unused { a: bigint }"),
  );
  expect(project.reports()).toEqual([]);
  expectSame(project);
});

test("a type that can't be found is only that", () => {
  const project = tsoaApp(
    method(
      "@Get() a(@Queries() filter: Filter, @Header() id: Partial<Filter>)",
      'import type { Filter } from "absent";',
    ),
  );
  expect(new Set(project.analysis.diagnostics().map(({ code }) => code))).toEqual(new Set(["unresolved-type"]));
});

test("nothing rests on a value from a package that isn't installed", () => {
  const project = tsoaApp(method("@Get(PATHS.one) a(id: string)", 'import { PATHS } from "absent";'));
  expect(project.reports()).toEqual(["information value-unread api.ts PATHS.one"]);
});

test("half-written code never costs more than its own diagnostics", () => {
  const source = `interface Box<T> { value: T } /** @default 1 */ type Id = keyof Box<1>;
    class Leaf extends Box<Id> { @Example([1]) a?: Partial<Leaf>["a"] = -1; constructor(public b: Id) {} }
    @Route("a") class A { /** {@link Box.value} */ @Get("{id}") @Response<Leaf>(404) a(id: Id, @Res() r: TsoaResponse<1, Id>): Box<Leaf> {} }`;
  const project = tsoaApp("");
  for (const { index, 0: token } of source.matchAll(/\w+|\S/g)) {
    project.write({ "api.ts": IMPORTS + source.slice(0, index) + source.slice(index + token.length) });
    expect.soft(project.reports().join(), source.slice(0, index)).not.toContain("internal-error");
  }
});

test("an import that only the tsconfig explains stops tsoa", () => {
  const paths = { "@/*": ["./*"] };
  const files = {
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths } },
    "leaf.ts": "export interface Leaf { a: 1 }",
    "api.ts": IMPORTS + returning("Leaf", 'import { Leaf } from "@/leaf";'),
  };
  const project = tsoaApp(files);
  expect(project.reports()).toEqual(["error generator-fails api.ts Leaf"]);
  expect(() => realDocument(project)).toThrow(/No declarations found/);
  project.write({
    "tsoa.json": { ...JSON.parse(project.text("tsoa.json")), compilerOptions: { baseUrl: project.folder, paths } },
  });
  expectSame(project);
});

test("a value that tsoa doesn't read is published as tsoa does, and reported", () => {
  const project = tsoaApp(`const BASE = "things"; const ID = "id";
    @Route(BASE) export class Things { @Get(\`by-\${ID}\`) @Example({ a: 1, b: Math.abs(1) }) one(): object { throw 0; } }`);
  expect(project.reports().sort()).toEqual(
    ["BASE", "Math.abs(1)", "`by-${ID}`"].map((text) => `information value-unread api.ts ${text}`),
  );
  expect(Object.keys(expectSame(project).paths)).toEqual(["/BASE"]);
});

test("a segment with no parameter, and an id or a route that comes twice", () => {
  const project = tsoaApp(`@Route("a") export class A { @Get("{id}") list() {} @Put() one() {} @Put("/") two() {} }
    @Route("b") export class B { @Get() list() {} @Post() @Hidden() one() {} }`);
  expect(project.reports().sort()).toEqual(
    ['@Get("{id}")', '@Get("{id}")', "@Get()", '@Put("/")', "@Put()"].map(
      (text) => `error operation-invalid api.ts ${text}`,
    ),
  );
});

test("settings that stop tsoa, or that aren't followed", () => {
  const reports = (settings: object) => tsoaApp(returning("string"), settings).reports();
  expect(reports({ entryFile: "gone.ts" })).toEqual(["error generator-fails tsoa.json entryFile"]);
  expect(reports({ controllerPathGlobs: ["none/*.ts"] })).toEqual([
    "error generator-fails tsoa.json controllerPathGlobs",
  ]);
  expect(reports({ spec: { operationIdTemplate: "{{#if a}}b{{/if}}" } })).toEqual([
    "information value-unread tsoa.json operationIdTemplate",
  ]);
});

describe("a file of global declarations", () => {
  const GLOBALS = { "types/index.d.ts": "interface Money { cents: Cents }\ntype Cents = number;" };

  test("stops tsoa until something leads to it", () => {
    const project = tsoaApp({
      ...GLOBALS,
      "api.ts": IMPORTS + returning("Money", 'import "./setup";'),
      "setup.ts": "export {};",
    });
    expect(() => realDocument(project)).toThrow(/No declarations found/);
    expect(project.reports()).toEqual(["error generator-fails api.ts Money"]);
    project.write({ "setup.ts": '/// <reference path="./types/index.d.ts" />\nexport {};' });
    expect(project.reports()).toEqual([]);
    expectSame(project);
  });

  test("is loaded by a glob, unless it is a declaration file", () => {
    const app = (name: string) =>
      tsoaApp(
        { [name]: "interface Money { cents: number }", "api.ts": IMPORTS + returning("Money") },
        { controllerPathGlobs: ["*.ts"] },
      );
    expectSame(app("globals.ts"));
    expect(app("globals.d.ts").reports()).toEqual(["error generator-fails api.ts Money"]);
  });

  test("adds no field to a module's type while nothing leads to it", () => {
    const project = tsoaApp({
      "user.ts": "export interface User { name: string }",
      "more.ts": 'import "./user"; declare module "./user" { interface User { age: number } }',
      "api.ts": IMPORTS + returning("User", 'import { User } from "./user";'),
    });
    expect(expectSame(project).components.schemas.User.required).toEqual(["name"]);
    project.write({ "user.ts": 'import "./more"; export interface User { name: string }' });
    expect(expectSame(project).components.schemas.User.required).toEqual(["name", "age"]);
  });
});

test("settings that can't be read are the only finding", () => {
  const project = tsoaApp({
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, paths: { "@/*": ["./*"] } } },
    "tsoa.json": '{ "entry',
    "user.ts": "export interface User { name: string }",
    "api.ts": IMPORTS + returning("User", 'import { User } from "@/user";'),
  });
  expect(project.reports()).toEqual(["error config-invalid tsoa.json"]);
});

describe("namesakes", () => {
  const app = (one: string, other: string, generic = "") =>
    tsoaApp({
      "billing.ts": `export interface Item${generic} { price: number }\nexport interface Bill ${one}`,
      "stock.ts": `export interface Item${generic} { count: number }\nexport interface Shelf ${other}`,
      "api.ts":
        IMPORTS + returning("Bill | Shelf", 'import { Bill } from "./billing"; import { Shelf } from "./stock";'),
    });

  test.each([
    ["published", "{ item: Item }", "{ item: Item }", ""],
    ["only arguments", "{ item: Partial<Item> }", "{ item: Partial<Item> }", ""],
    ["a base and a field", "extends Item {}", "{ item: Item }", ""],
    ["generics", "{ item: Item<1> }", "{ item: Item<2> }", "<T>"],
  ])("stop tsoa if they are %s, and renaming one mends that", (_, one, other, generic) => {
    const project = app(one, other, generic);
    expect(project.reports()).toEqual(["error name-clash billing.ts Item", "error name-clash stock.ts Item"]);
    expect(() => realDocument(project)).toThrow(/different model definitions/);
    const [{ file, range }] = project.analysis.diagnostics();
    const [fix] = project.analysis.fixes(file, range)[0].fixes;
    expect(fix.title).toBe("Rename the type Item to BillingItem");
    project.apply(fix.edits);
    expect(project.reports()).toEqual([]);
    expectSame(project);
  });

  test("are no clash where no route reaches one", () => {
    expect(app("{ item: Item }", "{}").reports()).toEqual([]);
  });

  test("are reported at the use where one is a library's", () => {
    const project = tsoaApp({
      ...library("shop", "export interface Item { sku: string; more: 1 }"),
      "api.ts":
        IMPORTS + returning("Item | Partial<shop.Item>", 'import * as shop from "shop"; interface Item { a: 1 }'),
    });
    expect(project.reports()).toEqual(["error name-clash api.ts Item", "error name-clash api.ts shop.Item"]);
    expect(() => realDocument(project)).toThrow(/different model definitions/);
  });
});

test("a name that drifts is kept by renaming the type, since tsoa ignores `@schemaName`", () => {
  const project = tsoaApp(returning("Twig", "interface Twig { a: 1 }"), {}, { out: "api.json" });
  project.write({ "schemascope.lock.json": { version: 1, names: { "api.ts#Leaf": "Leaf" } } });
  expect(project.analysis.diagnostics()).toMatchObject([
    { code: "name-drift", message: expect.stringContaining("Have tsoa publish the old name") },
  ]);
  project.fix("Rename the type Twig to Leaf");
  expect(project.reports()).toEqual([]);
});
