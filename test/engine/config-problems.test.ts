import { testCases } from "../support/rule-cases";

testCases({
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
});
