import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../scripts/folders.mjs";
import { comparable, main, nestProject, realDocument, TOLERANT } from "./generator";

const FOLDER = `${EXAMPLES}/nestjs/src`;
const files = readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
const SOURCES = {
  ...Object.fromEntries(files.map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")])),
  "main.ts": main({ setup: 'app.setGlobalPrefix("api");' }),
};

test("the example's document is the real generator's", async () => {
  const project = nestProject(SOURCES, {}, TOLERANT);
  expect(comparable(project.document())).toEqual(comparable(await realDocument(project)));
});

test("the example has the mistakes that its README lists", () => {
  expect(nestProject(SOURCES, {}, {}).reports()).toEqual([
    "error name-clash src/orders/order.dto.ts LineItem",
    "warning decorator-mismatch src/orders/order.dto.ts note",
    "warning field-unpublished src/orders/order.dto.ts coupon",
    "error name-clash src/reports/report.dto.ts LineItem",
    "warning map-key-lost src/reports/report.dto.ts totals",
  ]);
});
