import { field, OLD, testCases } from "../support/rule-cases";

testCases({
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
});
