import { field, testCases } from "../support/rule-cases";

testCases({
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
});
