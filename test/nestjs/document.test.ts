// Apps that are put together in many ways, each judged by the real generator.
import { describe, expect, test } from "vitest";
import { TestProject } from "../support/project";
import { app, comparable, IMPORTS, main, nestProject, realDocument, TOLERANT } from "./generator";

const WRAPPERS = app(
  `const LIMITS = { name: 40 } as const;
export function Text({ max = LIMITS.name, optional = false, ...rest }: any = {}) {
  const decorators: any[] = [IsString(), ApiProperty({ ...rest, maxLength: max, required: !optional })];
  if (optional) decorators.push(IsOptional());
  return applyDecorators(...decorators);
}
const Flag = (): PropertyDecorator => (target, key) => { ApiPropertyOptional({ type: Boolean })(target, key); };
export function Paged(Item: any, name: string) {
  class Page {
    @ApiProperty({ type: [Item] }) items: unknown[];
    @ApiProperty() total: number;
  }
  Object.defineProperty(Page, "name", { value: \`\${name}Page\` });
  return Page;
}
export const Enveloped = (model: any) =>
  applyDecorators(ApiExtraModels(model), ApiOkResponse({ schema: { properties: { data: { $ref: getSchemaPath(model) } } } }));
@ApiSchema({ name: "Plant" })
export class Leaf { @Text() name: string; @Text({ optional: true, example: "x".toUpperCase() }) note?: string; @Flag() dry: boolean }
export class Twig extends Leaf { @ApiProperty({ type: () => [Twig] }) twigs: Twig[]; @ApiProperty() get size(): number { return 1; } }
export class Root extends Paged(Leaf, "Leaf") { @ApiProperty() seen: Map<string, number>; @ApiProperty({ description: "Own" }) total: number }`,
  `@Post() add(@Body() body: Root) {}
  @Get("twigs") @ApiOkResponse({ type: Paged(Twig, "Twig") }) twigs() {}
  @Get("one") @Enveloped(Twig) one() {}
  @Put() @ApiBody({ type: PickType(Leaf, ["name"]) }) put() {}
  @Patch() @ApiBody({ type: IntersectionType(Leaf, Root) }) patch() {}`,
);

const MODULES = {
  "main.ts": main({
    imports: 'import { RequestMethod, VersioningType } from "@nestjs/common"; import { Extra, PREFIX } from "./parts";',
    setup: `app.setGlobalPrefix(PREFIX, { exclude: ["health", { path: "admin/users/:id", method: RequestMethod.DELETE }] });
      app.enableVersioning({ type: VersioningType.URI, defaultVersion: "1" });`,
    builder:
      '.setVersion("2").addBearerAuth().addApiKey({ type: "apiKey", name: "x-key", in: "header" }, "key").addServer("https://example.com").addTag("users").addSecurityRequirements("key")',
    options: "{ extraModels: [Extra] }",
  }),
  "parts.ts": `${IMPORTS}import { VERSION_NEUTRAL } from "@nestjs/common";
import { ApiExcludeController, ApiExcludeEndpoint } from "@nestjs/swagger";
export const PREFIX = "api";
export class Extra { @ApiProperty() id: string }
function Crud(path: string) {
  @Controller(path)
  class Base { @Get() list() {} @Delete(":id") remove(@Param("id") id: string) {} }
  return Base;
}
@Controller("users") export class UsersController extends Crud("unused") {
  @Version(["2", "3"]) @Get(["me", "self"]) me() {}
  @Get("files/*rest") @ApiParam({ name: "rest" }) files() {}
  @ApiExcludeEndpoint() @Get("secret") secret() {}
}
@Controller({ path: "health", version: VERSION_NEUTRAL }) export class Health { @Get() check() {} }
@ApiExcludeController() @Controller("hidden") export class Hidden { @Get() get() {} }
@Controller("orphan") export class Orphan { @Get() get() {} }
@Controller("plugged") export class Plugged { @Get() get() {} }`,
  "app.module.ts": `import { forwardRef, Module } from "@nestjs/common";
import { RouterModule } from "@nestjs/core";
import * as parts from "./parts";
@Module({ controllers: [parts.UsersController] }) class UsersModule {}
@Module({ controllers: [parts.Orphan] }) export class OrphanModule {}
@Module({}) class Dynamic { static register(on: boolean) { return { module: Dynamic, controllers: on ? [parts.Plugged] : [] }; } }
const FEATURES = [forwardRef(() => UsersModule), Dynamic.register(true)];
@Module({
  imports: [...FEATURES, RouterModule.register([{ path: "admin", children: [UsersModule] }])],
  controllers: [parts.Health, parts.Hidden],
})
export class AppModule {}`,
};

const NAMESAKES = {
  ...app(
    `import { Item as First } from "./first.dto"; import { Item as Second } from "./second.dto";
export class Root { @ApiProperty() first: First; @ApiProperty() second: Second }
export const Last = Second;`,
  ),
  "first.dto.ts": `${IMPORTS}export class Item { @ApiProperty() price: string }`,
  "second.dto.ts": `${IMPORTS}class Part { @ApiProperty() id: string }\nexport class Item { @ApiProperty() part: Part }`,
};

describe.each([11, 12] as const)("version %i", (version) => {
  test.each([
    ["wrappers, class factories and mapped types", WRAPPERS, undefined],
    ["the same under the plugin", WRAPPERS, {}],
    ["modules, prefixes and versions", MODULES, undefined],
    ["namesakes of which the first field's wins", NAMESAKES, undefined],
  ])("%s", async (_, sources, plugin) => {
    const project = nestProject(sources, { version, plugin }, TOLERANT);
    const [ours, real] = [project.document(), await realDocument(project)];
    expect(comparable(ours)).toEqual(comparable(real));
    expect(Object.keys(ours.paths)).toEqual(Object.keys(real.paths));
    expect([
      ours.servers ?? [],
      ours.tags ?? [],
      ours.security,
      ours.components.securitySchemes,
      ours.info.title,
    ]).toEqual([real.servers, real.tags, real.security, real.components.securitySchemes, real.info.title]);
    expect(project.reports().filter((each) => each.includes("value-unread"))).toEqual([]);
  });
});

test("a response overwrites a namesake, and the clash says which class wins", async () => {
  const handlers = "@Post() add(@Body() body: Root) {} @Get() @ApiOkResponse({ type: Last }) get() {}";
  const sources = {
    ...NAMESAKES,
    "shop.controller.ts": app("export class Root export const Last", handlers)["shop.controller.ts"],
  };
  const project = nestProject(sources, {}, TOLERANT);
  expect(comparable(project.document())).toEqual(comparable(await realDocument(project)));
  expect(
    nestProject(sources)
      .analysis.diagnostics()
      .map(({ message }) => /NestJS keeps.*?,/.exec(message)![0]),
  ).toEqual(["NestJS keeps `Item` in src/second.dto.ts,", "NestJS keeps this one,"]);
});

test("the document's options and the config's prefix", async () => {
  const options =
    "{ include: [AppModule], autoTagControllers: false, operationIdFactory: (_: string, method: string) => method }";
  const sources = { ...MODULES, "main.ts": main({ setup: 'app.setGlobalPrefix("api");', options }) };
  const project = nestProject(sources);
  expect(comparable(project.document())).toEqual(comparable(await realDocument(project)));
  expect(Object.keys(nestProject(sources, {}, { pathPrefix: "/v9" }).document().paths)).toEqual(["/v9/health"]);
});

test("without code that starts the app, the modules that none imports are the roots", () => {
  const project = nestProject({ ...MODULES, "main.ts": "", "app.spec.ts": MODULES["main.ts"] });
  expect(Object.keys(project.document().paths)).toEqual(
    expect.arrayContaining(["/orphan", "/admin/users", "/plugged"]),
  );
});

test("other targets get the same API in their own words", () => {
  const sources = app(`export class Leaf { @ApiProperty({ minimum: 1, exclusiveMinimum: true, example: 2 }) n: number }
export class Root { @ApiProperty({ type: Leaf, nullable: true, description: "One" }) leaf: Leaf | null }`);
  const project = nestProject(sources, {}, { target: "openapi-3.1" });
  expect(project.schemas().Leaf.properties.n).toEqual({ type: "number", exclusiveMinimum: 1, examples: [2] });
  project.judges([{ leaf: null }, { leaf: { n: 2 } }], [{}, { leaf: { n: 1 } }]);
  expect(nestProject(sources, {}, { target: "swagger-2.0" }).document().paths["/things"].post.parameters).toEqual([
    { name: "body", in: "body", required: true, schema: { $ref: "#/definitions/Root" } },
  ]);
});

describe("which projects follow NestJS", () => {
  const SOURCES = app("export class Root { @ApiProperty() id: string; note?: string }");
  const fieldsOf = (project: TestProject) =>
    Object.keys(project.analysis.schemasOf("Root").standalone.$defs!["Root"].properties);

  test("one that hasn't opted in does, until it has a tag", () => {
    const project = nestProject(SOURCES);
    expect([fieldsOf(project), project.document().openapi]).toEqual([["id"], expect.stringMatching(/^3\.0/)]);
    project.edit("src/shop.dto.ts", "export class", "/** @schema */ export class");
    expect(fieldsOf(project)).toEqual(["id", "note"]);
  });

  test("one with a config doesn't until it says so, and its hover tells", () => {
    const project = nestProject(SOURCES, {}, { framework: undefined });
    expect(fieldsOf(project)).toEqual(["id", "note"]);
    expect(project.describe("class R|oot", "src/shop.dto.ts")!.remark).toContain('"framework": "nestjs"');
    project.write({ "schemascope.json": { framework: "none" } });
    expect(project.describe("class R|oot", "src/shop.dto.ts")!.remark).toBeUndefined();
  });

  test("the editor reports on all of it, a step lower", () => {
    const project = nestProject(app("export class Root { @ApiProperty() note?: string }"), {}, undefined, {
      gentle: true,
      smallWorkspace: 0,
    });
    expect(project.reports()).toEqual(["information decorator-mismatch src/shop.dto.ts note"]);
  });

  test("a broken nest-cli.json is named", () => {
    const project = nestProject(SOURCES);
    project.write({ "nest-cli.json": "{ nonsense" });
    expect(project.reports()).toEqual(["error config-invalid nest-cli.json"]);
  });
});

test("hover shows a class, a field and a handler as they are published", () => {
  const project = nestProject(
    app(
      "export class Root { @ApiProperty({ name: 'n', maxLength: Number(process.env.MOST) }) name: string; plain: string }\nexport class Service { run() {} }",
    ),
  );
  const at = (snippet: string, file = "src/shop.dto.ts") => project.describe(snippet, file);
  expect(at("class R|oot")).toMatchObject({
    published: true,
    schema: { required: ["n"] },
    unread: [{ text: "process.env.MOST" }],
  });
  expect([at("na|me: string")!.schema, at("pl|ain")!.schema, at("Ser|vice")]).toEqual([
    { type: "string" },
    undefined,
    undefined,
  ]);
  expect(at("a|dd(", "src/shop.controller.ts")).toMatchObject({
    title: "POST /things",
    published: true,
    schema: { post: project.document().paths["/things"].post },
  });
});

test("after an edit to a constant, a wrapper's body or a module, the results are those of a fresh start", () => {
  const project = nestProject(
    {
      ...MODULES,
      ...WRAPPERS,
      "app.module.ts":
        MODULES["app.module.ts"].replace("parts.Hidden]", "parts.Hidden, ShopController]") +
        'import { ShopController } from "./shop.controller";',
    },
    {},
    TOLERANT,
  );
  const stateOf = (each: TestProject) => [each.generate().text, each.reports()];
  const edits = [
    ["src/shop.dto.ts", "name: 40", "name: 41"],
    ["src/shop.dto.ts", "required: !optional", "required: true"],
    ["src/shop.dto.ts", "{ type: Boolean }", "{ type: Boolean, example: Math.random() }"],
    ["src/shop.dto.ts", "  class Page {", "  // Moves what follows.\n  class Page { @ApiProperty() more?: string;"],
    ["src/shop.dto.ts", '"Plant"', '"Herb"'],
    ["src/parts.ts", '"api"', '"rest"'],
    ["src/parts.ts", "@Get() list", '@Get("all") list'],
    ["src/app.module.ts", "register(true)", "register(false)"],
    ["src/app.module.ts", "on ? [parts.Plugged] : []", "[parts.Orphan]"],
    ["src/app.module.ts", '"admin"', '"staff"'],
    ["src/main.ts", 'defaultVersion: "1"', 'defaultVersion: "4"'],
  ];
  let before = stateOf(project);
  for (const [file, from, to] of edits) {
    project.edit(file, from, to);
    const sources = Object.fromEntries(project.sources.map((name) => [name.slice("src/".length), project.text(name)]));
    const after = stateOf(project);
    expect(after, to).toEqual(stateOf(nestProject(sources, {}, TOLERANT)));
    expect(after, to).not.toEqual(before);
    before = after;
  }
});

test("an edit to a field reads its class again, and no other", () => {
  const project = nestProject(NAMESAKES);
  project.analysis.settle();
  const before = project.analysis.stats().extractions;
  project.edit("src/second.dto.ts", "id: string", "id: number");
  project.analysis.settle();
  expect(project.analysis.stats().extractions - before).toBeLessThanOrEqual(2);
});
