import { field, testCases } from "../support/rule-cases";

testCases({
  "what JSON can't hold": {
    files: field("() => void; s: symbol; b: bigint; p: Promise<1>; m(): void", "/** @schema */"),
    reports: ["f", "s", "b", "p"].map((name) => `warning not-json main.ts ${name}`),
    fixes: ["Leave f out of the schema", "Ignore not-json here"],
  },
  "a host object that a mapped type has been through": {
    files: field("ReturnType<typeof freeze<Promise<1>>>", "declare function freeze<T>(it: T): Readonly<T>;"),
    reports: ["warning not-json main.ts f"],
  },
});
