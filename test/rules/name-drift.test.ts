import { testCases } from "../support/rule-cases";

testCases({
  "a published name that would change": {
    files: {
      "main.ts": "export interface Customer { a: 1 }",
      "schemascope.lock.json": { version: 1, names: { "main.ts#Client": "Client" } },
    },
    config: { out: "api.json" },
    reports: ["warning name-drift main.ts Customer"],
    fixes: ["Pin the name Client on Customer", "Ignore name-drift here"],
  },
});
