import { field, OLD, testCases } from "../support/rule-cases";

testCases({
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
});
