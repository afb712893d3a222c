import { library } from "../support/project";
import { field, testCases } from "../support/rule-cases";

testCases({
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
  "what is ignored, lowered or raised": {
    files:
      "/** @schemaIgnore map-not-json */\nexport interface A { s: Set<1> }\nexport interface B { s: Set<1>; n: Record<number, 1>; b: bigint }",
    config: { rules: { "map-key-coerced": "error", "not-json": "off" } },
    reports: ["warning map-not-json main.ts Set<1>", "error map-key-coerced main.ts Record<number, 1>"],
  },
});
