import { expect, test } from "vitest";
import { library, TestProject } from "../support/project";
import { testCases } from "../support/rule-cases";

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

testCases({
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
  "a name that the base file has": {
    files: {
      "main.ts": "export type Order = 1",
      "api.yaml": "openapi: 3.1.0\ncomponents: { schemas: { Order: {} } }\n",
    },
    config: { base: "api.yaml" },
    reports: ["error name-clash api.yaml Order", "error name-clash main.ts Order"],
    fixes: ["Rename the component to AppOrder", "Rename the type Order to AppOrder everywhere"],
  },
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
