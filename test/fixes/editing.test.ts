import { expect, test } from "vitest";
import { editsBy, nodesStartingAt, syntaxOf } from "../../server/src/project/editing";

const file = (text: string) => ({ fileName: "/app/a.ts", text });

test("changes through ts-morph are short edits in the file's own style", () => {
  const text = "import { A } from 'a';\r\n\r\nclass  B {\r\n\tc = 1\r\n}\r\n";
  const edits = editsBy(
    file(text),
    (copy) => copy.addImportDeclaration({ moduleSpecifier: "d", namedImports: ["D"] }),
    (copy) => copy.getClassOrThrow("B").getPropertyOrThrow("c").addDecorator({ name: "D", arguments: [] }),
    () => undefined,
  );
  expect(edits.map(({ span }) => span.end - span.start)).toEqual([0, 0]);
  expect(edits.reduceRight((all, { span, text }) => all.slice(0, span.start) + text + all.slice(span.end), text)).toBe(
    "import { A } from 'a';\r\nimport { D } from 'd';\r\n\r\nclass  B {\r\n\t@D()\r\n\tc = 1\r\n}\r\n",
  );
});

test("offsets hold after a byte-order mark", () => {
  const text = "\uFEFFtype A = Set<1>";
  expect(nodesStartingAt(syntaxOf(file(text)), text.indexOf("Set")).map((node) => node.getText())).toEqual([
    "Set",
    "Set<1>",
  ]);
});
