import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Project } from "ts-morph";
import { expect, test } from "vitest";
import { PROJECT } from "../../scripts/folders.mjs";
import { readLibFile } from "../../server/src/project/ts-morph";

function membersByInterface(text: string) {
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions: { lib: ["lib.es5.d.ts"] } });
  return project
    .createSourceFile("web.d.ts", text)
    .getInterfaces()
    .map((each) => {
      const names = each
        .getType()
        .compilerType.getProperties()
        .map(({ name }) => name);
      // A symbol's name holds a serial number.
      return [each.getName(), ...names.filter((name) => !name.startsWith("__@")).sort()].join(" ");
    });
}

test.each(["lib.dom.d.ts", "lib.webworker.d.ts"])("the build's %s keeps every member", { tags: "slow" }, (name) => {
  const shipped = JSON.parse(readFileSync(join(PROJECT, "dist/lib-web.json"), "utf8"));
  const { text } = shipped.find(({ fileName }: { fileName: string }) => fileName === name);
  expect(membersByInterface(text)).toEqual(membersByInterface(readLibFile(name)!));
});
