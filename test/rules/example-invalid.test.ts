import { testCases } from "../support/rule-cases";

testCases({
  "samples that don't fit": {
    files:
      '/** @example {"n": "x"} @example {"n": 1} */\nexport interface Root {\n/** @minimum 1 @default 0 */\nn: number }',
    reports: ['warning example-invalid main.ts @example {"n": "x"}', "warning example-invalid main.ts @default 0"],
  },
  "a runaway pattern": {
    files: `/** @pattern ^(a+)+$ @example "${"a".repeat(60)}!" */\nexport type Root = string`,
    reports: [`warning example-invalid main.ts @example "${"a".repeat(60)}!"`],
    says: "can't be checked",
  },
});
