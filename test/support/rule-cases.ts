// Tests a rule from a table of small workspaces.
import { describe, expect, test, vi } from "vitest";
import { DOCUMENT_RULES, RULES } from "../../server/src/diagnostics/check";
import { TestProject } from "./project";
import type { Files } from "./workspace";

interface Case {
  files: Files | string;
  config?: object;
  /** Severity, code, file and the text under each diagnostic. */
  reports: string[];
  says?: string;
  /** The titles of the first diagnostic's fixes. Each is tried. */
  fixes?: string[];
}

export const OLD = { target: "openapi-3.0" };
export const operation = (route: string, fields: string) =>
  `/** @operation ${route} */\nexport interface Op { ${fields} }\n`;
export const field = (type: string, before = "") =>
  `${before}\nexport interface Root {\n  // Keep.\n  f: ${type};\n}\n`;

/** The codes that rules report during `work` without having declared them. */
export function undeclaredCodesIn(work: () => unknown) {
  const spies = [...RULES, ...DOCUMENT_RULES].map((rule) => ({ rule, spy: vi.spyOn(rule, "check") }));
  try {
    work();
    return spies.flatMap(({ rule, spy }) =>
      spy.mock.results
        .flatMap(({ type, value }): any[] => (type === "return" && value) || [])
        .map((each) => (each.finding ?? each).code)
        .filter((code) => !rule.codes.includes(code)),
    );
  } finally {
    for (const { spy } of spies) spy.mockRestore();
  }
}

export function testCases(cases: Record<string, Case>) {
  describe.each(Object.entries(cases))("%s", (_, { files, config, reports, says = "", fixes }) => {
    function firstOf(project: TestProject) {
      const [first] = project.analysis.diagnostics();
      return project.analysis.fixes(first.file, first.range).find(({ diagnostic }) => diagnostic === first)!;
    }

    test("is reported", () => {
      const project = new TestProject(files, config);
      expect(undeclaredCodesIn(() => expect(project.reports()).toEqual(reports))).toEqual([]);
      if (says) expect(firstOf(project).diagnostic.message).toContain(says);
      if (fixes) expect(firstOf(project).fixes.map(({ title }) => title)).toEqual(fixes);
    });

    test.each(fixes ?? [])("is mended by: %s", (title) => {
      const project = new TestProject(files, config);
      const [gone, ...others] = project.reports();
      const { edits } = firstOf(project).fixes.find((fix) => fix.title === title)!;
      const comments = () => edits.map(({ file }) => project.analysis.text(file)?.match(/Keep\.|Signs in\./g) ?? null);
      const before = comments();
      project.apply(edits);
      expect(project.reports()).not.toContain(gone);
      expect(others).toEqual(expect.arrayContaining(project.reports()));
      expect(comments()).toEqual(before);
    });
  });
}
