import { expect, test } from "vitest";
import { writeWorkspace } from "../support/workspace";
import { read, run } from "./run";

test("init writes a config that generates, and never overwrites it", () => {
  const folder = writeWorkspace({
    "package.json": { scripts: { schema: "typescript-json-schema tsconfig.json Order --out order.json" } },
    "order.ts": "export interface Order { id: string }",
  });
  expect(run(folder, "init")).toEqual({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("the script `schema`"),
  });
  const config = read(folder, "schemascope.json");
  expect(run(folder, "generate").status).toBe(0);
  expect(JSON.parse(read(folder, "order.json")).definitions.Order.required).toEqual(["id"]);

  expect(run(".", ["init", folder])).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
  expect(read(folder, "schemascope.json")).toBe(config);
});
