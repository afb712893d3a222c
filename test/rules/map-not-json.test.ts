import { field, testCases } from "../support/rule-cases";

testCases({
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
});
