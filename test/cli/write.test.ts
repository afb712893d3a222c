import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { writeAtomically } from "../../server/src/project/write";
import { writeWorkspace } from "../support/workspace";

test("a link whose target doesn't exist yet is written through", () => {
  const folder = writeWorkspace({});
  symlinkSync("built/api.json", `${folder}/api.json`);
  writeAtomically(`${folder}/api.json`, "{}");
  expect(readFileSync(`${folder}/built/api.json`, "utf8")).toBe("{}");
});

test.each(["docs", "docs/a.md/api.json"])("a failed write to %s names the file and leaves nothing behind", (name) => {
  const folder = writeWorkspace({ "docs/a.md": "", "package.json": null, "tsconfig.json": null });
  expect(() => writeAtomically(`${folder}/${name}`, "{}")).toThrow(`Can't write ${folder}/${name}: `);
  expect(readdirSync(folder, { recursive: true })).toHaveLength(2);
});
