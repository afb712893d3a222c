import { expect, test } from "vitest";
import { TestProject } from "../support/project";
import { testCases } from "../support/rule-cases";

testCases({
  "a bad value in a tag": {
    files: "/** @minimum few @pattern ( */\nexport type Root = number",
    reports: ["error tag-invalid main.ts @minimum few", "error tag-invalid main.ts @pattern ("],
  },
  "a misspelt tag": {
    files: "/** @schemaNmae B */\nexport type Root = 1",
    reports: ["warning tag-invalid main.ts schemaNmae"],
    fixes: ["Change to schemaName", "Ignore tag-invalid here"],
  },
  "a constraint for another type": {
    files: "/** @minItems 1 */\nexport type Root = string",
    reports: ["warning tag-invalid main.ts @minItems 1"],
    fixes: ["Change to @minLength 1", "Ignore tag-invalid here"],
  },
  "a wrong discriminator": {
    files: '/** @discriminator type */\nexport type Root = { kind: "a" } | { kind: "b" }',
    reports: ["error tag-invalid main.ts @discriminator type"],
    fixes: ["Change to @discriminator kind"],
  },
  "@unwrap on two fields": {
    files: "/** @unwrap */\nexport interface Root { a: 1; b: 2 }",
    reports: ["error tag-invalid main.ts @unwrap"],
  },
  "@schema on a generic": {
    files: "/** @schema */\nexport interface Page<T> { t: T }",
    reports: ["error tag-invalid main.ts Page"],
  },
});

test("a value can't be both read-only and write-only, wherever the two tags stand", () => {
  const project = new TestProject(
    `/** @readOnly */ type Id = string;
    export interface Root {
      /** @writeOnly @readOnly */ both: string;
      /** @writeOnly */ inherited: Id;
      /** @writeOnly @readOnly false */ one: string;
      /** @writeOnly */ holder: { /** @readOnly */ inner: string };
    }`,
    {},
  );
  expect(project.reports()).toEqual(["error tag-invalid main.ts @readOnly", "error tag-invalid main.ts @writeOnly"]);
});
