import { readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { demo } from "../../scripts/demo.mjs";

test("the demo shows diagnostics, a hover and a fix, and leaves the example as it is", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => undefined);
  onTestFinished(() => log.mockRestore());
  await demo();

  const output = stripVTControlCharacters(log.mock.calls.join("\n"));
  for (const code of ["name-clash", "label-empty", "map-key-lost"]) expect(output).toContain(code);
  expect(output).toContain("Permissions · component · OpenAPI 3.0");
  expect(output).toMatch(/^ {2}\+.*@schemaName BillingUser/m);
  expect(readFileSync("examples/src/billing/user.ts", "utf8")).not.toContain("@schemaName");
});
