import { expect, test } from "vitest";
import { ref } from "../support/project";
import { realDocument, tsoaApp } from "./real";

const API = `
interface Leaf {
  /** @isInt */
  size: number;
  owner: Account | null;
  inner: { deep: Date };
}
class Account { name = "none"; private secret = ""; }
interface Page<T> { items: T[]; total: number }
class Service { constructor(private store: Map<1, 2>) {} run() {} }
type Listener = () => void;
interface Unused { count: number; pair: [1, 2] }
@Route("leaves") export class Leaves {
  @Get() list(@Query() limit = 10): Page<Leaf> { throw 0; }
  @Put() @Hidden() reset() {}
}`;

test("with no config, hover shows what tsoa publishes", () => {
  const project = tsoaApp(API, {}, null);
  const { paths, components } = realDocument(project);
  const at = (snippet: string) => project.describe(snippet, "api.ts");
  expect(at("li|st(")).toMatchObject({ kind: "operation", title: "GET /leaves" });
  expect(at("li|st(")!.schema).toEqual(paths["/leaves"]);
  expect(at("interface Le|af")!.schema).toEqual(components.schemas.Leaf);
  expect(at("Pa|ge<Leaf>")).toMatchObject({ title: "Page_Leaf_", schema: components.schemas.Page_Leaf_ });
  expect(at("si|ze:")!.schema).toEqual({ type: "integer", format: "int32" });
  expect(at("ow|ner:")!.schema).toEqual({ allOf: [ref("Account")], nullable: true });
  expect(at("de|ep:")!.schema).toEqual({ type: "string", format: "date-time" });
  expect(at("na|me =")!.schema).toEqual(components.schemas.Account.properties.name);
  expect(at("li|mit =")!.schema).toEqual(paths["/leaves"].get.parameters[0].schema);
  expect(at("to|tal:")!.schema).toEqual({ type: "number", format: "double" });
  expect(at("interface Pa|ge")).toMatchObject({ kind: "inline", title: "Page<T>" });
});

test("hover says what is left out, and what would stop tsoa", () => {
  const project = tsoaApp(API);
  expect(project.reports()).toEqual([]);
  const at = (snippet: string) => project.describe(snippet, "api.ts");
  expect(at("se|cret")).toMatchObject({ kind: "field", schema: undefined });
  expect(at("re|set")).toMatchObject({ schema: undefined });
  expect(at("Un|used")).toMatchObject({ published: false, problems: [{ code: "generator-fails", field: "pair" }] });
  expect(["Serv|ice", "sto|re", "List|ener", "class Lea|ves"].map(at)).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
  expect(at("co|unt:")!.problems).toEqual([]);
});

test("other targets get the same API", () => {
  const { schemas } = tsoaApp(API, {}, { target: "openapi-3.1" }).document().components;
  expect(schemas.Leaf.properties.owner).toEqual({ anyOf: [ref("Account"), { type: "null" }] });
  expect(schemas.Page_Leaf_.properties.items).toEqual({ type: "array", items: ref("Leaf") });
});
