import { describe, expect, it } from "vitest";
import { LONGEST_LIST, rowsOfDocument, rowsUnder } from "../../client/src/components/rows";

const component = (name, more = {}) => ({ id: name, name, type: name, kind: "root", path: [], problems: [], ...more });
const descendants = (rows) => rows.flatMap((row) => [row, ...descendants(rowsUnder(row))]);

describe("the rows of the Components view", () => {
  it("puts errors and warnings first, but not information", () => {
    const rows = rowsOfDocument("api", [
      component("Broken", { problems: [{ severity: "error" }] }),
      component("Noted", { problems: [{ severity: "information" }] }),
      component("GET /users", { kind: "operation" }),
    ]);
    expect(rows.map(({ label, members }) => [label, members.map(({ name }) => name)])).toEqual([
      ["With problems", ["Broken"]],
      ["Operations", ["GET /users"]],
      ["Components", ["Broken", "Noted"]],
    ]);
  });

  it("gives each row an id of its own, though a component is listed twice", () => {
    const problems = [{ severity: "error" }, { severity: "error" }];
    const path = [{ name: "Root" }, { name: "User" }];
    const ids = descendants(rowsOfDocument("api", [component("User", { problems, path })])).map(({ id }) => id);
    expect(ids).toHaveLength(14);
    expect(new Set(ids).size).toBe(14);
  });

  it.each([LONGEST_LIST, LONGEST_LIST + 1, LONGEST_LIST ** 2 + 1])("splits %i components into short lists", (size) => {
    const names = Array.from({ length: size }, (_, index) => `T${index}`);
    const rows = descendants(
      rowsOfDocument(
        "api",
        names.map((name) => component(name)),
      ),
    );
    expect(rows.filter(({ kind }) => kind === "component").map((row) => row.component.name)).toEqual(names);
    expect(rows.filter((row) => rowsUnder(row).length > LONGEST_LIST)).toEqual([]);
  });
});
