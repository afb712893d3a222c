import { describe, expect, test } from "vitest";
import { IMPORTS, expectSame, returning, tsoaApp } from "../tsoa/real";

describe("what tsoa loses by the order in which it reads", () => {
  const TREE = `interface Entry { id: string; children: Folder[] }
    interface Folder extends Entry { open?: boolean }
    interface Drive extends Folder { size: number }`;

  test("the fields of a base that holds its own subtype", () => {
    const project = tsoaApp(returning("Entry | Drive", TREE));
    expect(project.reports()).toEqual([
      "warning field-unpublished api.ts Folder",
      "warning field-unpublished api.ts Drive",
    ]);
    const { schemas } = expectSame(project).components;
    expect(Object.keys(schemas.Folder.properties)).toEqual(["open"]);
    expect(project.describe("interface Fol|der", "api.ts")!.schema).toEqual(schemas.Folder);
    project.write({ "api.ts": IMPORTS + returning("Folder | Drive", TREE) });
    expect(project.reports()).toEqual([]);
    expectSame(project);
  });

  test("the arguments of a mapped type inside a generic", () => {
    const types = "interface Leaf { a: 1 } interface Edit<T> { patch: Partial<T> }";
    const project = tsoaApp(returning("Edit<Leaf> | Partial<Leaf>", types));
    expect(project.reports()).toEqual(["warning type-erased api.ts Edit"]);
    const { schemas } = expectSame(project).components;
    expect(schemas.Partial_Leaf_.properties).toEqual({});
    expect(project.describe("Part|ial<Leaf>", "api.ts")!.schema).toEqual(schemas.Partial_Leaf_);
    project.write({ "api.ts": IMPORTS + returning("Partial<Leaf> | Edit<Leaf>", types) });
    expect(project.reports()).toEqual([]);
    expectSame(project);
  });
});
