import { expect, test } from "vitest";
import { checkComponent } from "../../server/src/diagnostics/check";
import { sourceFindings } from "../../server/src/diagnostics/rules/source-findings";
import { withFindings } from "../../server/src/model/node";

test("a source's finding is reported where its node is, and its fix asks the source for the edit", () => {
  const span = { file: "a.ts", start: 1, end: 2 };
  const annotation = { kind: "label", label: "id" } as const;
  const fixes = [{ title: "Label it", changes: [{ span, annotation }] }];
  const items = withFindings({ kind: "string" }, [
    { code: "label-empty", severity: "error", message: "Empty.", span, fixes },
  ]);
  const component: any = { node: { kind: "array", items } };
  const [finding, ...others] = checkComponent({ config: { rules: {} } } as any, component, String, [sourceFindings]);
  expect([finding.code, finding.trail?.node, others]).toEqual(["label-empty", items, []]);
  expect(finding.fixes!({ annotate: (...request: unknown[]) => request } as any)).toMatchObject([
    { title: "Label it", replacements: [[span, annotation]] },
  ]);
});
