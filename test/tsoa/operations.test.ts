import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { library } from "../support/project";
import { IMPORTS, expectSame, tsoaApp, unordered } from "./real";

const API = `
interface Leaf { id: string }
interface Problem { message: string }
interface Secret { key: string }
interface Context { user: string }
enum Order { Up = "up", Down = "down" }
type Id = string;
type Nothing = void;
/** The headers. */
interface Paging { total: number }
interface Filter {
  /** Words.
   * @example "a"
   * @minLength 2 */
  q?: string;
  /** @default 10 */
  limit: number;
  order: Order; ids: number[]; maybe: string | undefined;
}
type NotFound = TsoaResponse<404, Problem>;
const PATHS = { one: "one/:id" };
const SAMPLE = { id: "a" };

@Route("/things/") @Tags("Things", "All") @Security("key") @Response<Problem>("default", "Any error", { message: "m" })
export class Things extends Controller {
  /**
   * Lists them.
   * @summary A list
   * @returns The list
   */
  @Get() @Tags("Lists") @Example([SAMPLE]) @Example([], "None")
  async list(@Queries() filter: Filter, @Request() request: unknown, @Inject() other: [1]): Promise<Leaf[]> { throw 0; }

  /**
   * @param id Which one.
   * @param q Words,
   *   on two lines.
   * @isInt id
   * @minimum id 1 too small
   * @example id 3
   * @example q.short "a"
   * @example q "b"
   */
  @Get(PATHS.one) @NoSecurity() @OperationId("fetch") @Extension("x-cost", 3)
  one(id: number, @Query("search") q = "all", @Query() order?: Order, @Query() tags?: ("a" | "b")[], @Query() any?: any,
    @Query() either?: string | number, @Query() @Deprecated() old?: "x" | null, @Query() @Hidden() debug?: boolean,
    @Header("x-key") key?: Id, @Query() since?: Date): Leaf | undefined { throw 0; }

  /** @param body What to make.
   * @example body {"id": "a"} */
  @Post() @SuccessResponse<{ location: string; etag?: string }>(201, "Made") @Security({ a: [], b: ["x"] }) @Security("c", ["y"])
  @Response<Problem, Paging>(400, "Bad", { message: "a" }) @Response<Problem>(400, "Worse", { message: "b" }, "text/plain") @Response(401)
  @Consumes("application/xml") @Deprecated()
  async create(@Body() body: Leaf, @RequestProp() context: Context) { return { ok: true, leaf: body, none: [1] }; }

  /** @example name "n"
   * @maxLength name 3 */
  @Put("{id}") @Produces("text/csv") @Produces("text/plain")
  change(@Path("id") key: Id, @BodyProp() name: string, @BodyProp("n") count = 1, @BodyProp() leaf?: Leaf): string { throw 0; }

  /** @param title Its title. */
  @Patch("upload") async upload(@FormField() title: number, @UploadedFile("f") file: unknown, @UploadedFiles() more?: unknown): Promise<Nothing> {}

  /** @param gone It is gone. */
  @Delete("{id}") async remove(@Path() id: string, @Res() gone: TsoaResponse<410 | 409, { why: string }, { "Content-Type": "text/html" }>,
    @Res() missing: NotFound, @Body() body?: { force: boolean }) {}

  @Get("hidden") @Hidden() hidden(): Secret { throw 0; }
  helper(): [1] { throw 0; }
}

@Route() @Produces("text/xml")
export class Home { @Head() ping(): void {} @Get() home() { return "hello"; } }`;

const RESPONDER = library("tsoa", "export type TsoaResponse<S, B, H = {}> = (status: S, body: B, headers?: H) => any;");

test.each([
  {},
  {
    spec: {
      rootSecurity: [{ root: [] }],
      useTitleTagsForInlineObjects: true,
      operationIdTemplate:
        "{{replace controllerName 'ings' ''}}_{{titleCase (replace method.name \"e\" \"E\")}}_{{method.method}}",
    },
  },
])("parameters, bodies, responses and security, with %j", (settings) => {
  const { components, paths } = expectSame(tsoaApp({ "api.ts": IMPORTS + API, ...RESPONDER }, settings), unordered);
  expect(components.schemas).toHaveProperty("Secret");
  expect(paths).not.toHaveProperty(["/things/hidden"]);
});

const controller = (name: string, imports = "") =>
  `${IMPORTS}${imports}\n@Route("${name}") export class C${name} { @Get() ${name}(): void {} }`;

test("the controllers are those of the globs or the entry file, and all that these import", () => {
  const files = {
    "api.ts": 'import "./other/c";',
    "routes/a.ts": controller("a"),
    "routes/index.ts": 'import "../other/b";',
    "routes/skipped.ts": controller("skipped"),
    "other/b.ts": controller("b"),
    "other/c.ts": controller("c"),
  };
  const globbed = tsoaApp(files, { controllerPathGlobs: ["routes/*.ts"], ignore: ["**/skipped.ts"] });
  expect(Object.keys(expectSame(globbed).paths).sort()).toEqual(["/a", "/b"]);
  const entered = tsoaApp(files);
  expect(Object.keys(expectSame(entered).paths)).toEqual(["/c"]);
  entered.write({ "api.ts": 'import "./routes";' });
  expect(Object.keys(entered.document().paths)).toEqual(["/b"]);
});

test("the top of the document is what `tsoa spec` writes", () => {
  const spec = {
    host: "example.com",
    basePath: "v1/",
    description: "Things.",
    tags: [{ name: "Things" }],
    securityDefinitions: {
      basic: { type: "basic" },
      key: { type: "apiKey", in: "header", name: "key" },
      oauth: { type: "oauth2", flow: "accessCode", tokenUrl: "/token", authorizationUrl: "/allow", scopes: { a: "A" } },
    },
    specMerging: "deepmerge",
    spec: { info: { "x-logo": "a.png" }, tags: [{ name: "More" }] },
  };
  const manifest = {
    name: "things",
    version: "2.0.0",
    license: "MIT",
    author: "A. Person <a@example.com> (https://example.com)",
  };
  const project = tsoaApp(
    { "api.ts": controller("a"), "package.json": manifest },
    { spec, compilerOptions: { lib: ["lib.es5.d.ts"], types: [] } },
  );
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve("@tsoa/cli/dist/cli.js"), "spec"], {
    cwd: project.folder,
  });
  const top = ({ info, servers, tags, paths, components }: any) => [
    info,
    servers,
    tags,
    paths,
    components.securitySchemes,
  ];
  expect(top(project.document())).toEqual(top(JSON.parse(readFileSync(project.path("out/swagger.json"), "utf8"))));
});

test("a controller counts wherever it lies, and wherever its decorators come from", () => {
  const controller = (name: string, from: string) =>
    `import { Get, Route } from "${from}";\n@Route("${name}") export class ${name} { @Get() get${name}() {} }`;
  const project = tsoaApp({
    "web.ts": 'export * from "tsoa";',
    "api.ts": `import "./test/exams";\n${controller("Courses", "./web")}`,
    "test/exams.ts": controller("Exams", "tsoa"),
    "test/fixture.ts": controller("Fixture", "tsoa"),
  });
  expect(Object.keys(expectSame(project).paths)).toEqual(["/Exams", "/Courses"]);
});
