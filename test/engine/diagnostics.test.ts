import { describe, expect, test } from "vitest";
import { checkComponent } from "../../server/src/diagnostics/check";
import { compilerOn } from "../support/judge";
import { library, TestProject } from "../support/project";
import type { Files } from "../support/workspace";

interface Case {
  files: Files | string;
  config?: object;
  /** Severity, code, file and the text under each diagnostic. */
  reports: string[];
  says?: string;
  /** The titles of the first diagnostic's fixes. Each is tried. */
  fixes?: string[];
}

const OLD = { target: "openapi-3.0" };
const USERS = {
  "auth/user.ts": "// Keep.\n/** Signs in. */\nexport class User { login = 1 }\n",
  "billing/user.ts": "export interface User { iban: 1 }\n",
};
const BOXES =
  "export interface Item { sku: 1 }\nexport interface Box<T> { content: T }\nexport interface Box_Item { w: 1 }\nexport interface Root { b: Box<Item> }";
const ADDRESSES = {
  ...library("pay", "export interface Address { iban: 1 }"),
  ...library("ship", "export interface Address { zip: 1 }"),
  "main.ts":
    'import * as Pay from "pay";\nimport * as Ship from "ship";\nexport interface Root { a: Pay.Address; b: Ship.Address }',
};
const operation = (route: string, fields: string) => `/** @operation ${route} */\nexport interface Op { ${fields} }\n`;
const field = (type: string, before = "") => `${before}\nexport interface Root {\n  // Keep.\n  f: ${type};\n}\n`;

const CASES: Record<string, Case> = {
  "one name in two modules": {
    files: {
      ...USERS,
      "use.ts":
        'import { User } from "./auth/user";\nexport { User };\nconst made = { User, one: new User() };\nexport const { User: Again } = made;',
    },
    reports: ["error name-clash auth/user.ts User", "error name-clash billing/user.ts User"],
    fixes: ["Rename the component to AuthUser", "Rename the type User to AuthUser everywhere"],
  },
  "an instantiation and its namesake": {
    files: BOXES.replace("export interface Box_Item { w: 1 }\n", "") + "\nexport interface Box_Item { w: 1 }",
    reports: ["error name-clash main.ts Box<Item>", "error name-clash main.ts Box_Item"],
    fixes: [
      "Rename the component to BoxOfItem",
      "Name this instantiation BoxOfItem",
      `Join generics' names with "Of" throughout`,
    ],
  },
  "two libraries' types": {
    files: ADDRESSES,
    config: { $schema: "x" },
    reports: ["error name-clash main.ts Pay.Address", "error name-clash main.ts Ship.Address"],
    fixes: ["Rename the component to PayAddress"],
  },
  "equal schemas under one name": {
    files: { "a.ts": "/** A. */ export interface T { x: 1; y: 2 }", "b.ts": "export interface T { y: 2; x: 1 }" },
    reports: ["warning name-clash a.ts T", "warning name-clash b.ts T"],
  },
  "schemas that differ only in what they refer to": {
    files: { "a.ts": "export interface T { l: L } type L = 1", "b.ts": "export interface T { l: L } type L = 2" },
    reports: ["a.ts T", "a.ts L", "b.ts T", "b.ts L"].map((place) => `error name-clash ${place}`),
  },
  "a clash that instantiations only repeat": {
    files: {
      ...USERS,
      "main.ts":
        'interface P<T> { t: T }\nexport type Root = [P<import("./auth/user").User>, P<import("./billing/user").User>];',
    },
    reports: ["error name-clash auth/user.ts User", "error name-clash billing/user.ts User"],
  },
  "two copies of a library, a re-export, a merged interface": {
    files: {
      ...library("id", "export interface Id { n: 1 }"),
      ...library("id", "export interface Id { n: 1 }", "2.0.0", "node_modules/user/"),
      ...library("user", 'export { Id } from "id";'),
      "main.ts": 'export interface Root { a: import("id").Id }\nexport interface Root { b: import("user").Id }',
      "index.ts": 'export * from "./main"; export type { Root as Top } from "./main";',
    },
    reports: [],
  },
  "names that differ in case": {
    files: "export interface ApiKey { a: 1 }\nexport interface APIKey { b: 1 }",
    reports: ["warning name-near-clash main.ts ApiKey", "warning name-near-clash main.ts APIKey"],
    fixes: [
      "Rename the component to AppApiKey",
      "Rename the type ApiKey to AppApiKey everywhere",
      "Ignore name-near-clash here",
    ],
  },
  "an illegal name": {
    files: "/** @schemaName my café */\nexport type A = 1",
    reports: ["error name-invalid main.ts my café"],
    fixes: ["Rename the component to MyCafe"],
  },
  "an illegal name in the config": {
    files: "export type A = 1",
    config: { names: { A: "a b" } },
    reports: ['error name-invalid schemascope.json "a b"'],
    fixes: ["Rename the component to AB"],
  },
  "a rule that empties every label": {
    files:
      "/**\n * Keep.\n * @fieldLabels drop=9\n */\nexport interface Root {\n  itemName: string;\n  itemSize: number;\n}",
    reports: ["error label-empty main.ts itemName", "error label-empty main.ts itemSize"],
    says: "the tuple `[string, number]`",
    fixes: [
      "Keep the names of all these fields",
      "Keep the name itemName",
      "Shorten the rule to drop=4",
      "Make it a tuple on purpose",
    ],
  },
  "an empty label far below the root": {
    files: {
      "leaf.ts": "export interface Leaf { userAge: 1; user: 2 }",
      "main.ts": 'export interface Root { rows: { cells: import("./leaf").Leaf[] }[] }',
    },
    config: { roots: ["main.ts"], fieldLabels: { stripPrefix: "user" } },
    reports: ["error label-empty leaf.ts user"],
    says: "Reached from `Root.rows[].cells[].user`",
    fixes: ["Keep the name user", "Shorten the rule to drop=0 for the whole document"],
  },
  "a real empty key": {
    files: 'export interface Root { "": 1 }',
    reports: ['warning label-empty main.ts ""'],
    fixes: ["Label it value", "Ignore label-empty here"],
  },
  "an empty key from remapping": {
    files: "interface A { id: 1 }\nexport type Root = { [K in keyof A as K extends `id${infer R}` ? R : K]: 1 }",
    reports: [expect.stringMatching(/^warning label-empty main.ts \{ \[K/)],
  },
  "one label twice": {
    files: "/** @fieldLabels case=snake */\nexport interface Root { userId: 1; user_id: 2 }",
    reports: ["error label-duplicate main.ts userId", "error label-duplicate main.ts user_id"],
    fixes: ["Label userId as userId"],
  },
  "a mixed tuple in 3.0": {
    files: field("[string, number]; g: [x: number, y: number]"),
    config: OLD,
    reports: ["warning tuple-unsupported main.ts [string, number]"],
    fixes: ["Use the target openapi-3.1", "Ignore tuple-unsupported here"],
  },
  "an element after a rest": {
    files: field("[...string[], number]"),
    reports: ["warning tuple-unsupported main.ts [...string[], number]"],
  },
  "object keys": {
    files: field("Map<{ x: 1 }, 2>"),
    config: { serializedCollections: true },
    reports: ["warning map-key-not-string main.ts Map<{ x: 1 }, 2>"],
    fixes: ["Use an array of pairs", "Ignore map-key-not-string here"],
  },
  "symbol keys": {
    files: field("Record<symbol, 1>; g: Record<PropertyKey, 1>"),
    reports: ["warning map-key-not-string main.ts Record<symbol, 1>"],
  },
  "number keys": {
    files: field("{ [n: number]: 1 }"),
    reports: ["information map-key-coerced main.ts [n: number]: 1"],
    fixes: ["Say that the keys are strings", "Ignore map-key-coerced here"],
  },
  "keys that collide": {
    files: field("Record<string | number, 1>"),
    reports: ["warning map-key-coerced main.ts Record<string | number, 1>"],
    fixes: ["Say that the keys are strings", "Ignore map-key-coerced here"],
  },
  "typed keys in 3.0": {
    files: field("Record<Id, 1>", "/** @format uuid */ type Id = string;"),
    config: OLD,
    reports: ["warning map-key-lost main.ts Record<Id, 1>"],
    fixes: ["Use the target openapi-3.1", "Ignore map-key-lost here"],
  },
  "a key type that says nothing": {
    files: field("Record<TeamId, 1>", "type TeamId = string & { brand: 1 };"),
    reports: ["information map-key-opaque main.ts Record<TeamId, 1>"],
    fixes: ["Add an example to TeamId", "Say that TeamId is a UUID", "Ignore map-key-opaque here"],
  },
  "a Map": {
    files: field("Map<string, 1>"),
    reports: ["warning map-not-json main.ts Map<string, 1>"],
    fixes: ["Use a Record", "My serializer writes Map and Set", "Ignore map-not-json here"],
  },
  "a Set": {
    files: field("Set<1 | 2>"),
    reports: ["warning map-not-json main.ts Set<1 | 2>"],
    fixes: ["Use an array", "My serializer writes Map and Set", "Ignore map-not-json here"],
  },
  "what JSON can't hold": {
    files: field("() => void; s: symbol; b: bigint; p: Promise<1>; m(): void", "/** @schema */"),
    reports: ["f", "s", "b", "p"].map((name) => `warning not-json main.ts ${name}`),
    fixes: ["Leave f out of the schema", "Ignore not-json here"],
  },
  "a generic's own mistake once, and an argument's at the reference": {
    files:
      "interface G<T> { own: Set<1>; v: T }\ntype Big = bigint;\nexport interface Root { a: G<string>; b: G<RegExp> }",
    reports: ["warning map-not-json main.ts Set<1>", "warning not-json main.ts G<RegExp>"],
  },
  "a library's mistake, at the reference": {
    files: {
      ...library("lib", "export interface A { b: B }\ninterface B {\n/** @minimum x */ n: 1; s: Set<1> }"),
      "main.ts": field('import("lib").A'),
    },
    reports: ['warning map-not-json main.ts import("lib").A'],
    fixes: ["My serializer writes Map and Set", "Ignore map-not-json here"],
  },
  "a host object that a mapped type has been through": {
    files: field("ReturnType<typeof freeze<Promise<1>>>", "declare function freeze<T>(it: T): Readonly<T>;"),
    reports: ["warning not-json main.ts f"],
  },
  "a union in Swagger": {
    files: field('string | number; g: "a" | "b"; h: 1 | null'),
    config: { target: "swagger-2.0" },
    reports: ["warning union-unsupported main.ts string | number", "information union-unsupported main.ts 1 | null"],
    fixes: ["Use the target openapi-3.1", "Ignore union-unsupported here"],
  },
  "a keyword that 3.0 lacks": {
    files: '/** @contains {"const": 1} */\nexport type Root = number[]',
    config: OLD,
    reports: ['warning keyword-unsupported main.ts @contains {"const": 1}'],
  },
  "a misspelt type": {
    files: field("Adress", "interface Address { a: 1 }"),
    reports: ["error unresolved-type main.ts Adress"],
    fixes: ["Change to Address"],
  },
  "a missing module behind a computed type": {
    files: field("keyof Gone", 'import type { Gone } from "./gone";'),
    reports: ["error unresolved-type main.ts Gone"],
    says: "./gone",
  },
  "a missing base": {
    files: "export interface Root extends Gone { a: 1 }",
    reports: ["error unresolved-type main.ts Gone"],
  },
  "a half-typed field": {
    files: "export interface Root { a: }\nexport interface Fine { a: 1 }",
    reports: ["error unresolved-type main.ts Root", "error unresolved-type main.ts"],
  },
  "a type that an open brace swallows": {
    files: "function f() {\nexport interface Root { a: 1 }",
    reports: ["error unresolved-type main.ts Root"],
  },
  "a circular alias": { files: "export type A = B | 1; type B = A;", reports: ["error unresolved-type main.ts A"] },
  "a bad value in a tag": {
    files: "/** @minimum few @pattern ( */\nexport type Root = number",
    reports: ["error tag-invalid main.ts @minimum few", "error tag-invalid main.ts @pattern ("],
  },
  "a misspelt tag": {
    files: "/** @schemaNmae B */\nexport type Root = 1",
    reports: ["warning tag-invalid main.ts schemaNmae"],
    fixes: ["Change to schemaName", "Ignore tag-invalid here"],
  },
  "a constraint for another type": {
    files: "/** @minItems 1 */\nexport type Root = string",
    reports: ["warning tag-invalid main.ts @minItems 1"],
    fixes: ["Change to @minLength 1", "Ignore tag-invalid here"],
  },
  "a wrong discriminator": {
    files: '/** @discriminator type */\nexport type Root = { kind: "a" } | { kind: "b" }',
    reports: ["error tag-invalid main.ts @discriminator type"],
    fixes: ["Change to @discriminator kind"],
  },
  "@unwrap on two fields": {
    files: "/** @unwrap */\nexport interface Root { a: 1; b: 2 }",
    reports: ["error tag-invalid main.ts @unwrap"],
  },
  "@schema on a generic": {
    files: "/** @schema */\nexport interface Page<T> { t: T }",
    reports: ["error tag-invalid main.ts Page"],
  },
  "a misspelt key": {
    files: "export type A = 1",
    config: { taget: "openapi-3.0" },
    reports: ['error config-invalid schemascope.json "taget"'],
    fixes: ['Change to "target"'],
  },
  "roots that name nothing": {
    files: "export type Order = 1",
    config: { roots: ["main.ts#Ordre", "gone/**"], names: { Nobody: "X" } },
    reports: [
      'error config-invalid schemascope.json "main.ts#Ordre"',
      'error config-invalid schemascope.json "gone/**"',
      'warning config-invalid schemascope.json "Nobody"',
    ],
    fixes: ['Change to "main.ts#Order"'],
  },
  "a config in a legacy code page": {
    files: { "main.ts": "export type A = 1", "schemascope.json": Buffer.from('{"info": {"title": "Café"}}', "latin1") },
    reports: ["error config-invalid schemascope.json"],
  },
  "a broken tsconfig": {
    files: { "main.ts": "export type A = 1", "tsconfig.json": '{ "extends": "./gone.json" }' },
    reports: ["error config-invalid tsconfig.json"],
  },
  "a dangling reference": {
    files: {
      "main.ts": "export type Order = 1",
      "api.yaml": "# Keep.\nopenapi: 3.1.0\nx-a: { $ref: '#/components/schemas/Ordre' }\n",
    },
    config: { base: "api.yaml" },
    reports: ["error ref-dangling api.yaml Ordre"],
    fixes: ["Change to Order"],
  },
  "a name that the base file has": {
    files: {
      "main.ts": "export type Order = 1",
      "api.yaml": "openapi: 3.1.0\ncomponents: { schemas: { Order: {} } }\n",
    },
    config: { base: "api.yaml" },
    reports: ["error name-clash api.yaml Order", "error name-clash main.ts Order"],
    fixes: ["Rename the component to AppOrder", "Rename the type Order to AppOrder everywhere"],
  },
  "a parameter with no text form": {
    files: operation("GET /a", "query: { ok?: (1 | 2)[]; filter: { a: 1 } }"),
    reports: ["error operation-invalid main.ts filter"],
  },
  "a segment with no field": {
    files: operation("GET /a/{id}", "responses: { ok: 1 }"),
    reports: ["error operation-invalid main.ts @operation GET /a/{id}", "error operation-invalid main.ts ok"],
  },
  "a label rule beside an operation, which binds only its JSON": {
    files: operation("PUT /a/{id}", "path: { id: 1 }; body: { itemName: 1; item: 2 }; responses: { 200: 1 }"),
    config: { fieldLabels: { drop: 4 } },
    reports: ["error label-empty main.ts item"],
  },
  "a misspelt part": {
    files: operation("GET /a", "response: { 200: 1 }"),
    reports: ["error operation-invalid main.ts response"],
    fixes: ["Change to responses"],
  },
  "a route described twice": {
    files: { "a.ts": operation("GET /a/{x}", "path: { x: 1 }"), "b.ts": operation("GET /a/{y}", "path: { y: 1 }") },
    reports: [
      "error operation-invalid a.ts @operation GET /a/{x}",
      "error operation-invalid b.ts @operation GET /a/{y}",
    ],
  },
  "samples that don't fit": {
    files:
      '/** @example {"n": "x"} @example {"n": 1} */\nexport interface Root {\n/** @minimum 1 @default 0 */\nn: number }',
    reports: ['warning example-invalid main.ts @example {"n": "x"}', "warning example-invalid main.ts @default 0"],
  },
  "a runaway pattern": {
    files: `/** @pattern ^(a+)+$ @example "${"a".repeat(60)}!" */\nexport type Root = string`,
    reports: [`warning example-invalid main.ts @example "${"a".repeat(60)}!"`],
    says: "can't be checked",
  },
  "what is ignored, lowered or raised": {
    files:
      "/** @schemaIgnore map-not-json */\nexport interface A { s: Set<1> }\nexport interface B { s: Set<1>; n: Record<number, 1>; b: bigint }",
    config: { rules: { "map-key-coerced": "error", "not-json": "off" } },
    reports: ["warning map-not-json main.ts Set<1>", "error map-key-coerced main.ts Record<number, 1>"],
  },
};

describe.each(Object.entries(CASES))("%s", (_, { files, config, reports, says = "", fixes }) => {
  function firstOf(project: TestProject) {
    const [first] = project.analysis.diagnostics();
    return project.analysis.fixes(first.file, first.range).find(({ diagnostic }) => diagnostic === first)!;
  }

  test("is reported", () => {
    const project = new TestProject(files, config);
    expect(project.reports()).toEqual(reports);
    if (says) expect(firstOf(project).diagnostic.message).toContain(says);
    if (fixes) expect(firstOf(project).fixes.map(({ title }) => title)).toEqual(fixes);
  });

  test.each(fixes ?? [])("is mended by: %s", (title) => {
    const project = new TestProject(files, config);
    const [gone, ...others] = project.reports();
    const { edits } = firstOf(project).fixes.find((fix) => fix.title === title)!;
    const comments = () => edits.map(({ file }) => project.analysis.text(file)?.match(/Keep\.|Signs in\./g) ?? null);
    const before = comments();
    project.apply(edits);
    expect(project.reports()).not.toContain(gone);
    expect(others).toEqual(expect.arrayContaining(project.reports()));
    expect(comments()).toEqual(before);
    expect(compilerOn(project.folder, "main.ts").errors()).toEqual([]);
  });
});

test.each([
  ["export type A = 1", "/** @schemaName B */\nexport type A = 1"],
  ["/** Text. */\r\nexport type A = 1", "/**\r\n * Text.\r\n * @schemaName B\r\n */\r\nexport type A = 1"],
  [
    "export namespace N {\n\t/**\n\t * Text.\n\t */\n\texport type A = 1\n}",
    "export namespace N {\n\t/**\n\t * Text.\n\t * @schemaName B\n\t */\n\texport type A = 1\n}",
  ],
  ["/** One\n * two */\nexport type A = 1", "/** One\n * two\n * @schemaName B */\nexport type A = 1"],
  ["let x; /** Text. */ export type A = 1", "let x; /** Text. @schemaName B */ export type A = 1"],
  [
    "// A note.\n// eslint-disable-next-line\nexport type A = 1",
    "// A note.\n/** @schemaName B */\n// eslint-disable-next-line\nexport type A = 1",
  ],
  ["/** @license MIT */\nexport type A = 1", "/** @license MIT */\n/** @schemaName B */\nexport type A = 1"],
  ["/** @schemaName Old */ export type A = 1", "/** @schemaName B */ export type A = 1"],
])("a name goes into the doc comment of %j", (before, after) => {
  const project = new TestProject(before);
  project.apply(project.analysis.rename(project.at("main.ts", "|A ="), "B"));
  expect([project.text("main.ts"), project.names()]).toEqual([after, ["B"]]);
});

test("a setting joins the config's comments and layout", () => {
  const project = new TestProject({
    ...ADDRESSES,
    "schemascope.json": '{\r\n\t// Why.\r\n\t"closed": true, // So.\r\n}\r\n',
  });
  project.apply(project.analysis.fixAllClashes());
  expect(project.text("schemascope.json")).toBe(
    '{\r\n\t"names": {\r\n\t\t"ship#Address": "ShipAddress"\r\n\t},\r\n\t// Why.\r\n\t"closed": true, // So.\r\n}\r\n',
  );
});

test("types whose clash is turned off don't overwrite each other", () => {
  expect(new TestProject(USERS, { rules: { "name-clash": "off" } }).names()).toEqual([
    "User",
    expect.stringMatching(/^User_/),
  ]);
});

test("a rule that throws costs only its own findings", () => {
  const component: any = { node: { kind: "string" }, nameInfo: { span: {} } };
  const broken = () => {
    throw new Error("broken");
  };
  const rules: any = [broken, () => [{ code: "not-json" }]].map((check) => ({
    codes: ["not-json"],
    visits: ["string"],
    check,
  }));
  const findings = checkComponent({ config: { rules: {} } } as any, component, String, rules);
  expect(findings.map(({ code }) => code)).toEqual(["internal-error", "not-json"]);
});
