import { describe, expect, test } from "vitest";
import { startEditor } from "./editor";

const BASE = `openapi: 3.1.0
info: { title: Shop, version: "1" }
paths:
  /me:
    get:
      responses:
        "200":
          description: OK # stays
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/User"
`;

const FILES = {
  "schemascope.json": { base: "api.yaml" },
  "api.yaml": BASE,
  "user.ts": "export interface User { id: string }\nexport interface Team { size: number }\n",
};

describe("a $ref in the base file", () => {
  test("has a hover and a definition", async () => {
    const editor = await startEditor(FILES);
    const { contents, range } = await editor.ask("hover", "api.yaml", "Us|er");
    expect(contents.value).toContain('"id": { "type": "string" }');
    expect(editor.textIn("api.yaml", range)).toBe("User");

    const definition = await editor.ask("definition", "api.yaml", "Us|er");
    expect(definition).toMatchObject({ uri: editor.uri("user.ts"), range: { start: editor.at("user.ts", "|User") } });
    expect(await editor.ask("hover", "api.yaml", "Sh|op")).toBeNull();
    expect(await editor.ask("definition", "user.ts", "|User")).toBeNull();
  });

  test("is completed while it is typed, and reported while it dangles", async () => {
    const editor = await startEditor(FILES);
    await editor.open("api.yaml", BASE.replace("User", "Te"));
    const items = await editor.ask("completion", "api.yaml", "schemas/Te|");
    expect(items.map(({ label }) => label)).toEqual(["Team", "User"]);
    expect(editor.textIn("api.yaml", items[0].textEdit.range)).toBe("Te");
    expect(await editor.codes()).toEqual({ "api.yaml": ["ref-dangling"] });
  });

  test("renames its component, and follows a rename of the tag", async () => {
    const editor = await startEditor(FILES);
    expect(await editor.ask("prepareRename", "api.yaml", "Us|er")).toMatchObject({ placeholder: "User" });
    await editor.apply(await editor.ask("rename", "api.yaml", "Us|er", { newName: "Account" }));
    expect(editor.text("user.ts")).toBe(`/** @schemaName Account */\n${FILES["user.ts"]}`);

    await editor.apply(await editor.ask("rename", "user.ts", "Acc|ount", { newName: "Member" }));
    expect(editor.text("user.ts")).toBe(`/** @schemaName Member */\n${FILES["user.ts"]}`);
    expect(editor.text("api.yaml")).toBe(BASE.replace("User", "Member"));
    expect(await editor.codes()).toEqual({});
  });
});
