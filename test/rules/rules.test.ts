// What holds for all rules.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECT } from "../../scripts/folders.mjs";
import { checkComponent, DOCUMENT_RULES, RULES } from "../../server/src/diagnostics/check";
import { notJson } from "../../server/src/diagnostics/rules/not-json";
import { TestProject } from "../support/project";
import { undeclaredCodesIn } from "../support/rule-cases";

const FOLDER = join(PROJECT, "server/src/diagnostics/rules");
const NAMES = readdirSync(FOLDER).map((file) => file.replace(/\.ts$/, ""));

test("each rule file has a test file", () => {
  const tests = readdirSync(join(PROJECT, "test/rules"));
  expect(NAMES).toContain("not-json");
  expect(NAMES.filter((name) => !tests.includes(`${name}.test.ts`))).toEqual([]);
});

// A rule doesn't run where all its declared codes are off, so one that it left out would be lost with them.
test.each(NAMES)("%s is listed, and declares each code that it writes", async (name) => {
  const listed: unknown[] = [...RULES, ...DOCUMENT_RULES];
  const path = join(FOLDER, name);
  const files = existsSync(path) ? readdirSync(path).map((file) => join(path, file)) : [`${path}.ts`];
  const modules = await Promise.all(files.map((file) => import(file)));
  const rules = modules.flatMap((exports) => Object.values<any>(exports)).filter((each) => each.codes);
  const written = files.flatMap((file) => [...readFileSync(file, "utf8").matchAll(/\bcode: "([\w-]+)"/g)]);
  expect(rules.filter((rule) => !listed.includes(rule))).toEqual([]);
  expect(rules.flatMap(({ codes }) => codes)).toEqual(expect.arrayContaining(Array.from(written, ([, code]) => code)));
});

test("the cases notice a code that a rule reports without declaring it", () => {
  const { codes } = notJson;
  notJson.codes = ["map-not-json"];
  try {
    expect(undeclaredCodesIn(() => new TestProject("export type A = bigint").reports())).toEqual(["not-json"]);
  } finally {
    notJson.codes = codes;
  }
});

test("a rule that throws costs only its own findings", () => {
  const component: any = { node: { kind: "string" }, nameInfo: { span: {} } };
  const broken = () => {
    throw new Error("broken");
  };
  const rules: any = [broken, () => [{ code: "not-json" }]].map((check) => ({
    codes: ["not-json"],
    visits: ["string"],
    check,
  }));
  const findings = checkComponent({ config: { rules: {} } } as any, component, String, rules);
  expect(findings.map(({ code }) => code)).toEqual(["internal-error", "not-json"]);
});
