import { describe, expect, test } from "vitest";
import { startEditor } from "../lsp/editor";
import { ref } from "../support/project";
import { testCases } from "../support/rule-cases";
import { IMPORT, zodProject } from "./support";

const ROOT = { roots: ["Root"] };
const PET = 'export const pet = z.object({ age: z.number().default(0) }).meta({ id: "Pet" });';

test.each<[string, Record<string, string> | string, object | undefined, string[]]>([
  [
    "automatic roots are the exports with an id",
    `${PET} export const plain = z.null(); const own = z.null().meta({ id: "Own" });`,
    undefined,
    ["Pet"],
  ],
  [
    "a glob takes what a file passes on",
    { "pet.ts": PET, "main.ts": 'export * from "./pet";' },
    { roots: ["main.ts"] },
    ["Pet"],
  ],
  ["a nested constant is written in place", "const a = z.null(); const Root = z.object({ a });", ROOT, ["Root"]],
  ["unless it is a root", "const a = z.null(); const Root = z.object({ a });", { roots: ["Root", "a"] }, ["Root", "a"]],
  [
    "or holds itself",
    "const tree = z.object({ get kids() { return tree.array(); } }); const Root = z.object({ tree });",
    ROOT,
    ["Root", "tree"],
  ],
  [
    "recursion with no name is named after its holder",
    "const make = () => { const t = z.lazy(() => t.array()); return t; }; const Root = z.object({ t: make() });",
    ROOT,
    ["Root", "Root_Item"],
  ],
  [
    "an id inside a constant is one component",
    'const shape = { a: z.null().openapi("A") }; const one = z.object(shape).openapi("One"); const Root = one.extend({ one });',
    ROOT,
    ["A", "One", "Root"],
  ],
  [
    "a helper may give the id",
    'const named = (id) => z.null().meta({ id }); const Root = z.tuple([named("A"), named("B")]);',
    ROOT,
    ["A", "B", "Root"],
  ],
  [
    "a registry gives one",
    'import { OpenAPIRegistry } from "@asteasolutions/zod-to-openapi"; const registry = new OpenAPIRegistry();\nexport const a = registry.register("A", z.null()); export const b = z.null();\nregistry.register("B", b);\nexport const c = z.null();\nz.globalRegistry.add(c, { id: "C" });',
    undefined,
    ["A", "B", "C"],
  ],
  [
    "a type of the same name is meant",
    "const Root = z.null().meta({ id: 'Other' }); interface Root { a: 1 }",
    ROOT,
    ["Root"],
  ],
  [
    "unless `typeof` says otherwise",
    "const Root = z.null().meta({ id: 'Other' }); interface Root { a: 1 }",
    { roots: ["typeof Root"] },
    ["Other"],
  ],
  ["a constant and its alias are one", `${PET} export type Pet = z.infer<typeof pet>;`, undefined, ["Pet"]],
  [
    "also across files",
    { "pet.ts": PET, "types.ts": 'import { pet } from "./pet"; export type Pet = z.infer<typeof pet>;' },
    undefined,
    ["Pet"],
  ],
  [
    "the input side yields to the alias",
    `${PET} export type Pet = z.infer<typeof pet>; export const a = pet.array().meta({ id: "Pets" });`,
    undefined,
    ["Pet", "Pet_Input", "Pets"],
  ],
  [
    "an output side alone has the id",
    `${PET} const a = pet.array(); type Root = z.infer<typeof a>;`,
    ROOT,
    ["Pet", "Root"],
  ],
  [
    "and yields to the input side",
    `${PET} const a = pet.array(); export type Root = z.infer<typeof a>;`,
    undefined,
    ["Pet", "Pet_Output", "Root"],
  ],
])("%s", (_, files, config, names) => {
  const project = zodProject(files, config);
  expect(project.reports()).toEqual([]);
  expect(project.names().sort()).toEqual(names);
});

test("a constant whose alias is a root is a reference to that", () => {
  const files = {
    "main.ts": "export const tag = z.string().min(1); export const post = z.object({ tag });",
    "types.ts":
      'import { post, tag } from "./main"; export type Tag = z.infer<typeof tag>; export type Post = z.infer<typeof post>;',
  };
  expect(zodProject(files).schemas().Post.properties.tag).toEqual(ref("Tag"));
  expect(zodProject(files, { roots: ["Post"] }).schemas().Post.properties.tag).toEqual({
    type: "string",
    minLength: 1,
  });
});

const party = (name: string, id: string) => `${IMPORT}export const ${name} = z.object({ ${name}: z.string() })${id};\n`;

testCases({
  "two schemas with one id": {
    files: { "auth.ts": party("buyer", '.meta({ id: "Party" })'), "billing.ts": party("seller", '.openapi("Party")') },
    reports: ["error name-clash auth.ts Party", "error name-clash billing.ts Party"],
    fixes: ["Rename the component to AuthParty"],
  },
  "a record's keys in OpenAPI 3.0": {
    files: `${IMPORT}export const Root = z.object({ byUser: z.record(z.uuid(), z.number()) });`,
    config: { ...ROOT, target: "openapi-3.0" },
    reports: ["warning map-key-lost main.ts byUser"],
  },
  "a field with no JSON form": {
    files: `${IMPORT}export const Root = z.object({\n  // Keep.\n  id: z.bigint(),\n});`,
    config: ROOT,
    reports: ["warning not-json main.ts id"],
    fixes: ["Leave id out of the schema", "Ignore not-json here"],
  },
  "an example that its checks refuse": {
    files: `${IMPORT}export const Root = z.string().min(2).meta({ example: "a" });`,
    config: ROOT,
    reports: ['warning example-invalid main.ts "a"'],
  },
});

test.each([
  ['z.null().meta({ id: "Old" })', 'const Root = z.null().meta({ id: "New" })'],
  ['named("Old")', 'const Root = named("New")'],
  ["z.null().meta({ id: ID })", "/** @schemaName New */\nconst Root = z.null().meta({ id: ID })"],
  ["z.null()", "/** @schemaName New */\nconst Root = z.null()"],
])("renaming %s edits its id where it can", (code, after) => {
  const project = zodProject(
    `const ID = "Old"; const named = (id: string) => z.null().meta({ id });\nconst Root = ${code};`,
    ROOT,
  );
  project.apply(project.analysis.rename(project.at("main.ts", "const |Root"), "New"));
  expect(project.text("main.ts")).toContain(after);
  expect(project.names()).toEqual(["New"]);
});

test.each([
  ["are alike", "z.string()"],
  ["differ", 'z.string().default("")'],
])("a clash's fix renames an id along with its alias, where the sides %s", (_, field) => {
  const file = (key: string) =>
    `export const user = z.object({ ${key}: ${field} }).meta({ id: "User" });\nexport type User = z.infer<typeof user>;`;
  const project = zodProject({ "a.ts": file("a"), "b.ts": file("b") }, { roots: ["*.ts"] });
  project.fix("Rename the component to AUser");
  expect(project.text("a.ts")).toContain('.meta({ id: "AUser" })');
  expect(project.reports()).toEqual([]);
  expect(project.names()).toEqual(expect.arrayContaining(["AUser", "User"]));
});

test.each([
  ["inside another schema", 'export const Root = z.object({ a: z.null().meta({ id: "Old" }) });'],
  [
    "that an alias shares",
    'export const Root = z.null().meta({ id: "Old" });\nexport type Old = z.infer<typeof Root>;',
  ],
])("the editor renames an id %s", async (_, code) => {
  const editor = await startEditor({ "api.ts": IMPORT + code, "schemascope.json": ROOT });
  await editor.open("api.ts");
  const position = { line: 1, character: code.indexOf("Old") + 1 };
  const textDocument = { uri: editor.uri("api.ts") };
  await editor.apply(await editor.request("textDocument/rename", { textDocument, position, newName: "New" }));
  expect(editor.text("api.ts")).toContain('id: "New"');
});

test.each(["STRICT ? z.string() : z.number()", "[z.string(), z.number()][0]"])("%s is a schema", (code) => {
  expect(zodProject(`const STRICT = true;\nexport const Root = ${code};`, ROOT).schemas().Root).toEqual({
    type: "string",
  });
});

test("a lock holds a constant's name", () => {
  const project = zodProject(PET, { out: "api.json" });
  const { lock } = project.generate({ out: project.path("api.json") });
  expect(JSON.parse(lock!.text).names).toEqual({ "main.ts#typeof pet": "Pet" });
  project.write({ "schemascope.lock.json": lock!.text });
  project.edit("main.ts", '"Pet"', '"Animal"');
  expect(project.analysis.diagnostics().map(({ code }) => code)).toEqual(["name-drift"]);
});

test("the names that a lock holds for the parts of an inferred type stay", () => {
  const names = { "main.ts#Root": "Root", "main.ts#Tree": "Tree", "main.ts#Role": "Role" };
  const main = `enum Role { Admin = "admin" }
interface Tree { kids: Tree[] }
const tree: z.ZodType<Tree> = z.lazy(() => z.object({ kids: tree.array() }));
const user = z.object({ role: z.enum(Role) }).meta({ id: "User" });
const root = z.object({ tree, user });
type Root = z.infer<typeof root>;`;
  const project = zodProject({ "main.ts": main, "schemascope.lock.json": { version: 1, names } }, ROOT);
  expect(project.reports()).toEqual([]);
  expect(project.names().sort()).toEqual(["Role", "Root", "Tree", "User"]);
});

test("an operation's parts may be inferred", () => {
  const project = zodProject(`const query = z.object({ page: z.int().min(1).default(1) });
/** @operation GET /pets */
export interface List { query: z.input<typeof query> }`);
  expect(project.document().paths["/pets"].get.parameters).toMatchObject([{ name: "page", schema: { minimum: 1 } }]);
});

test("before a project opts in, an open file hears of the other schema with its id", () => {
  const files = { "a.ts": party("buyer", '.meta({ id: "Party" })'), "b.ts": party("seller", '.openapi("Party")') };
  const project = zodProject(files, undefined, { gentle: true, smallWorkspace: 0 }).open("a.ts");
  expect(project.reports().map((report) => report.split(" ").slice(1).join(" "))).toEqual([
    "name-clash a.ts Party",
    "name-clash b.ts Party",
  ]);
});

describe("hover", () => {
  test("answers on a constant, its uses, its fields and its alias, and names the side", async () => {
    const editor = await startEditor({
      "api.ts": `${IMPORT}const LIMIT = 3;
export const user = z.object({ name: z.string().max(LIMIT).default("x"), odd: z.number().refine(Boolean) });
export type User = z.infer<typeof user>;
export const parse = (data: unknown) => user.parse(data);`,
    });
    const hover = (snippet: string) => editor.hoverText("api.ts", snippet);
    const card = await hover("const us|er");
    expect(card).toMatch(/^\*\*`user`\*\* · component · OpenAPI 3.1 · input side/);
    expect(card).toContain('"maxLength": 3');
    expect(card).toMatch(/partly read/);
    expect(await hover("=> us|er.parse")).toBe(card);
    expect(await hover("typeof us|er")).toBe(card);
    expect(await hover("type Us|er")).toMatch(/^\*\*`User`\*\* · component · OpenAPI 3.1 · output side/);
    expect(await hover("{ na|me:")).toMatch(/^\*\*`name`\*\* · field[^]*"maxLength": 3/);
    for (const silent of ["const LIM|IT", "const par|se", "(da|ta:", "z.obj|ect"])
      expect(await hover(silent)).toBeFalsy();
  });
});
