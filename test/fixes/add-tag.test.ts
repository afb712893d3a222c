import { expect, test } from "vitest";
import { TestProject } from "../support/project";

test.each([
  ["export type A = 1", "/** @schemaName B */\nexport type A = 1"],
  ["/** Text. */\r\nexport type A = 1", "/**\r\n * Text.\r\n * @schemaName B\r\n */\r\nexport type A = 1"],
  [
    "export namespace N {\n\t/**\n\t * Text.\n\t */\n\texport type A = 1\n}",
    "export namespace N {\n\t/**\n\t * Text.\n\t * @schemaName B\n\t */\n\texport type A = 1\n}",
  ],
  ["/** One\n * two */\nexport type A = 1", "/** One\n * two\n * @schemaName B */\nexport type A = 1"],
  ["let x; /** Text. */ export type A = 1", "let x; /** Text. @schemaName B */ export type A = 1"],
  [
    "// Noted.\n// eslint-disable-next-line\nexport type A = 1",
    "// Noted.\n/** @schemaName B */\n// eslint-disable-next-line\nexport type A = 1",
  ],
  ["/** ```\n * open\n */\nexport type A = 1", "/** @schemaName B */\n/** ```\n * open\n */\nexport type A = 1"],
  [
    "declare const mark: any\n@mark\nexport class A { a = 1 }",
    "declare const mark: any\n/** @schemaName B */\n@mark\nexport class A { a = 1 }",
  ],
  ["/** @license MIT */\nexport type A = 1", "/** @license MIT */\n/** @schemaName B */\nexport type A = 1"],
  ["/** @schemaName Old */ export type A = 1", "/** @schemaName B */ export type A = 1"],
])("a name goes into the doc comment of %j", (before, after) => {
  const project = new TestProject(before);
  project.apply(project.analysis.rename(project.at("main.ts", "|A "), "B"));
  expect([project.text("main.ts"), project.names()]).toEqual([after, ["B"]]);
});
