import { OLD, testCases } from "../support/rule-cases";

testCases({
  "a keyword that 3.0 lacks": {
    files: '/** @contains {"const": 1} */\nexport type Root = number[]',
    config: OLD,
    reports: ['warning keyword-unsupported main.ts @contains {"const": 1}'],
  },
});
