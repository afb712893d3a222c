import { expect, test } from "vitest";
import { lintProblems } from "../support/linters";

test("both linters are heard", async () => {
  const schemas = { List: { type: "array" }, Word: { type: "string", enum: [1] } };
  const document = { openapi: "3.1.0", info: { title: "Shop", version: "1" }, paths: {}, components: { schemas } };
  expect(await lintProblems(document, { ignore: ["no-empty-servers"] })).toEqual([
    expect.stringMatching(/^redocly no-enum-type-mismatch at #\/components\/schemas\/Word\/enum\/0: /),
    expect.stringMatching(/^spectral array-items at #\/components\/schemas\/List: /),
  ]);
});
