import { describe, expect, it } from "vitest";
import { typeNameProblem } from "../../client/src/commands/type-name";
import { count, inert } from "../../client/src/messages";

describe("typeNameProblem", () => {
  it.each(["Payload", "$Id", "_a1", "Größe"])("accepts %j", (name) => {
    expect(typeNameProblem(name)).toBeUndefined();
  });

  it.each(["", "1st", "two words", "a-b", "class", "string"])("refuses %j", (name) => {
    expect(typeNameProblem(name)).toBeTypeOf("string");
  });
});

describe("messages", () => {
  it("keeps a workspace's text from becoming a link or an icon, and looking any different", () => {
    const text = "[Open](command:workbench.action.closeWindow) $(bug)";
    expect(inert(text)).not.toMatch(/\]\(|\$\(/);
    expect(inert(text).replaceAll("\u200b", "")).toBe(text);
  });

  it("counts", () => {
    expect([0, 1, 10_000].map((amount) => count(amount, "error"))).toEqual(["0 errors", "1 error", "10,000 errors"]);
  });
});
