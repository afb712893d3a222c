// The helper that every test of a fix relies on has to see each kind of harm.
import { expect, test } from "vitest";
import { harmsBetween, stateOf } from "../support/fixes";
import { TestProject } from "../support/project";

const TEXT = "export class A { s: Set<1> = new Set() }\nexport interface B { b: 1 }";
const MENDED = TEXT.replace("Set<1> = new Set()", "1[] = []");

test.each([
  [MENDED, []],
  [`${TEXT}\n`, ["leaves map-not-json"]],
  [TEXT.replace("Set<1> = new Set()", "bigint[] = []"), [expect.stringContaining("brings not-json")]],
  [MENDED.replace("b: 1", "b: 2"), ["changes main.ts#B"]],
  [TEXT.replace("Set<1>", "1[]"), [expect.stringContaining("doesn't compile")]],
])("the harms of writing %j", (text, harms) => {
  const project = new TestProject(TEXT);
  const before = stateOf(project.analysis);
  project.write({ "main.ts": text });
  expect(harmsBetween(before, stateOf(project.analysis), { title: "", diagnostic: before.diagnostics[0] })).toEqual(
    harms,
  );
});
