import { testCases } from "../support/rule-cases";

testCases({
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
});
