import { expect } from "vitest";
import { operation, testCases } from "../support/rule-cases";

testCases({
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
  "a label rule beside an operation, which binds only its JSON": {
    files: operation("PUT /a/{id}", "path: { id: 1 }; body: { itemName: 1; item: 2 }; responses: { 200: 1 }"),
    config: { fieldLabels: { drop: 4 } },
    reports: ["error label-empty main.ts item"],
  },
});
