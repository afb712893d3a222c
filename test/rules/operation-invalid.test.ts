import { operation, testCases } from "../support/rule-cases";

testCases({
  "a parameter with no text form": {
    files: operation("GET /a", "query: { ok?: (1 | 2)[]; filter: { a: 1 } }"),
    reports: ["error operation-invalid main.ts filter"],
  },
  "a segment with no field": {
    files: operation("GET /a/{id}", "responses: { ok: 1 }"),
    reports: ["error operation-invalid main.ts @operation GET /a/{id}", "error operation-invalid main.ts ok"],
  },
  "a misspelt part": {
    files: operation("GET /a", "response: { 200: 1 }"),
    reports: ["error operation-invalid main.ts response"],
    fixes: ["Change to responses"],
  },
  "a route described twice": {
    files: { "a.ts": operation("GET /a/{x}", "path: { x: 1 }"), "b.ts": operation("GET /a/{y}", "path: { y: 1 }") },
    reports: [
      "error operation-invalid a.ts @operation GET /a/{x}",
      "error operation-invalid b.ts @operation GET /a/{y}",
    ],
  },
});
