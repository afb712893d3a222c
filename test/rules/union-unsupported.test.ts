import { field, testCases } from "../support/rule-cases";

testCases({
  "a union in Swagger": {
    files: field('string | number; g: "a" | "b"; h: 1 | null'),
    config: { target: "swagger-2.0" },
    reports: ["warning union-unsupported main.ts string | number", "information union-unsupported main.ts 1 | null"],
    fixes: ["Use the target openapi-3.1", "Ignore union-unsupported here"],
  },
});
