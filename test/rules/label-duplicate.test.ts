import { testCases } from "../support/rule-cases";

testCases({
  "one label twice": {
    files: "/** @fieldLabels case=snake */\nexport interface Root { userId: 1; user_id: 2 }",
    reports: ["error label-duplicate main.ts userId", "error label-duplicate main.ts user_id"],
    fixes: ["Label userId as userId"],
  },
});
