import { testCases } from "../support/rule-cases";

testCases({
  "a dangling reference": {
    files: {
      "main.ts": "export type Order = 1",
      "api.yaml": "# Keep.\nopenapi: 3.1.0\nx-a: { $ref: '#/components/schemas/Ordre' }\n",
    },
    config: { base: "api.yaml" },
    reports: ["error ref-dangling api.yaml Ordre"],
    fixes: ["Change to Order"],
  },
});
