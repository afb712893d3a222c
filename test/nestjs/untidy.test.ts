// Apps as teams really write them, beside the real generator's documents.
import { expect, test } from "vitest";
import { TestProject } from "../support/project";
import { app, comparable, IMPORTS, main, nestProject, realDocument, TOLERANT } from "./generator";

const MORE = `import { ConfigurableModuleBuilder, createParamDecorator, RequestMapping, RequestMethod } from "@nestjs/common";\n`;
const controller = (name: string) => `@Controller("${name}") export class ${name}Controller { @Get() list() {} }`;

const UNTIDY = {
  "main.ts": `import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.module";
import { configure, setupSwagger } from "./setup";
export async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  configure(app, { version: "2" });
  const document = setupSwagger(app, { operationIdFactory: (controller, method) => method + controller });
  app.setGlobalPrefix("late");
  return document;
}`,
  "setup/index.ts": `export * from "./swagger";`,
  "setup/swagger.ts": `import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
const IS_LEGACY = false;
export const configure = (app: any, { version }: any) => {
  app.enableVersioning({ type: 0, defaultVersion: version });
  if (IS_LEGACY) app.setGlobalPrefix("old");
};
export function setupSwagger(app: any, options: any) {
  const builder = new DocumentBuilder().setTitle("Shop");
  builder.addGlobalParameters({ name: "lang", in: "header", schema: { type: "string" } }).addBearerAuth();
  if (IS_LEGACY) builder.addBasicAuth();
  return SwaggerModule.createDocument(app, builder.build(), options);
}`,
  "app.module.ts": `${IMPORTS}${MORE}import { ShopController } from "./shop.controller";
${["A", "B", "C", "D"].map(controller).join("\n")}
const { ConfigurableModuleClass } = new ConfigurableModuleBuilder<any>().build();
@Module({ controllers: [AController] }) class Configured extends ConfigurableModuleClass {}
@Module({ controllers: [BController] }) class Extended extends ConfigurableModuleClass {
  static register(options: any) { return { ...super.register(options), controllers: [CController] }; }
}
@Module({ controllers: [DController] }) class Base {}
@Module({ providers: [] }) class Heir extends Base {}
@Module({ imports: [Configured.register({}), Extended.register({}), Heir], controllers: [ShopController] })
export class AppModule {}`,
  "shop.controller.ts": `${IMPORTS}${MORE}import { Leaf, named, Root } from "./shop.dto";
const Paging = createParamDecorator(() => 1, [
  (target: any, key: any) => ApiQuery({ name: "limit", type: Number })(target, key, Object.getOwnPropertyDescriptor(target, key)!),
]);
@Controller("things")
export class ShopController {
  @Post() add(@Body() body: Root) {}
  @Get() @ApiOkResponse({ type: named(Leaf) }) list(@Paging() paging: any) {}
  @RequestMapping({ path: "all", method: RequestMethod.PUT }) replace() {}
}`,
  "shop.dto.ts": `${IMPORTS}import { Text } from "./text";
export const enum Size { Small = "s", Large = "l" }
const Named = (value: string): ClassDecorator => (target) => { Object.defineProperty(target, "name", { value }); };
@Named("Foliage") export class Leaf { @ApiProperty() id: string }
export function named(base: any) {
  const name = base.name + "View";
  return { [name]: class extends base {} }[name];
}
export class Root {
  @Text() title: string;
  @ApiProperty() size: Size;
  @ApiProperty() lazy: Promise<Leaf[]>;
  @ApiProperty({ type: Number }) @Expose() total() { return 1; }
}`,
  "text.ts": `import { plain } from "./plain";
export const Text = (): PropertyDecorator => (target, key) => { plain()(target, key); };`,
  "plain.ts": `${IMPORTS}export const plain = () => ApiProperty({ maxLength: 9 });`,
};

test.each([{}, { plugin: {} }])("an untidy app's document is the real generator's, with %j", async (setup) => {
  const project = nestProject(UNTIDY, setup, TOLERANT);
  const [ours, real] = [project.document(), await realDocument(project)];
  expect(comparable(ours)).toEqual(comparable(real));
  expect(ours.components.securitySchemes).toEqual(real.components.securitySchemes);
  expect(project.reports().filter((each) => each.includes("value-unread"))).toEqual([]);
});

test("after each change to an untidy app, the results are those of a fresh start", () => {
  const project = nestProject(UNTIDY, {}, TOLERANT);
  const stateOf = (each: TestProject) => [each.generate().text, each.reports()];
  const files = new Set([...project.sources, "package.json", "tsconfig.json", "nest-cli.json", "schemascope.json"]);
  const changes = [
    ["src/main.ts", 'version: "2"', 'version: "3"'],
    ["src/setup/swagger.ts", "IS_LEGACY = false", "IS_LEGACY = true"],
    ["src/text.ts", "plain()(target, key);", ""],
    ["src/text.ts", "=> {  }", "=> { while (key) plain()(target, key); }"],
    ["src/plain.ts", "ApiProperty({ maxLength: 9 })", "IsString()"],
    ["src/shop.controller.ts", '"limit"', '"size"'],
    ["src/shop.dto.ts", "export class Root", 'Object.defineProperty(Leaf, "name", {});\nexport class Root'],
    ["nest-cli.json", "[]", '["@nestjs/swagger"]'],
    ["src/app.module.ts", "import { ShopController }", 'import { EController } from "./e";\nimport { ShopController }'],
    ["src/app.module.ts", "[ShopController]", "[ShopController, EController]"],
    ["src/e.ts", "", IMPORTS + controller("E")],
    ["src/e.ts", "list() {} }", "list(@Query( {"],
  ];
  let before = stateOf(project);
  for (const [file, from, to] of changes) {
    files.add(file);
    project.write({ [file]: (project.text(file) ?? "").replace(from, to) });
    const after = stateOf(project);
    const fresh = new TestProject(Object.fromEntries(Array.from(files, (each) => [each, project.text(each)])));
    expect(after, to).toEqual(stateOf(fresh));
    if (!to.startsWith("import { EController }")) expect(after, to).not.toEqual(before);
    before = after;
  }
});

test("what can't be followed is reported, wherever it hides", () => {
  const project = nestProject({
    ...app(
      `import { Guarded, Text } from "./wrappers";
export class ByHand { static _OPENAPI_METADATA_FACTORY() { return {}; } }
export class Late { id: string }
ApiProperty()(Late.prototype, "id");
export class Root { @Text() title: string; @Guarded() @ApiProperty() hand: ByHand; @ApiProperty() late: Late }`,
      "@Post() add(@Body() body: Root) {} @Route() hidden() {}",
      'import { Route } from "./wrappers";',
    ),
    "wrappers.ts": `${IMPORTS}import { isNew, plain } from "./plain";
export function Text() { if (isNew()) return plain(); return plain(); }
export function Guarded() { if (process.env.GUARD) return IsString(); return IsInt(); }
export function Route() { if (process.env.ROUTE) return Get("a"); return Get("b"); }`,
    "plain.ts": `${IMPORTS}export const plain = () => ApiProperty();\nexport const isNew = () => !!process.env.NEW;`,
    "main.ts": main({ setup: 'if (process.env.API) app.setGlobalPrefix("api");', options: "JSON.parse(text)" }),
  });
  expect(project.reports().map((each) => each.replace(/^\w+ /, ""))).toEqual([
    'value-unread src/main.ts app.setGlobalPrefix("api")',
    "value-unread src/main.ts JSON.parse(text)",
    "value-unread src/plain.ts process.env.NEW",
    "value-unread src/shop.dto.ts _OPENAPI_METADATA_FACTORY",
    'value-unread src/shop.dto.ts ApiProperty()(Late.prototype, "id");',
    "value-unread src/wrappers.ts process.env.ROUTE",
  ]);
});

test("a finding names the handler, and then the way from the class that it uses", () => {
  const project = nestProject(
    app(`export class Leaf { @ApiProperty({ type: "enum" as any }) id: string }
export class Root { @ApiProperty({ type: [Leaf] }) leaves: Leaf[] }`),
  );
  expect(project.analysis.diagnostics().map(({ message }) => message)).toEqual([
    '`id` is published as `type: "enum"`, which OpenAPI doesn\'t have, but its type is `string`. Reached from `ShopController.add` through `Root.leaves.id`.',
  ]);
});

test("what Swagger 2.0 can't say of a framework's API is reported", () => {
  const sources = {
    ...app(
      `export class Leaf { @ApiProperty() id: string }
export class Root {
  @ApiProperty() leaf: Leaf;
  @ApiProperty({ enum: ["a"], enumName: "Kind" }) kind: "a";
  @ApiProperty({ type: "string", format: "binary", isArray: true }) files: any[];
}`,
      '@Post() @ApiConsumes("multipart/form-data", "application/json") @ApiQuery({ name: "near", type: Leaf }) add(@Body() body: Root) {}',
    ),
    "main.ts": main({ builder: '.addBearerAuth().addGlobalParameters({ name: "session", in: "cookie" })' }),
  };
  const messages = (target: string) =>
    nestProject(sources, {}, { target })
      .analysis.diagnostics()
      .map(({ message }) => message.replace("Swagger 2.0 ", ""));
  expect(messages("openapi-3.1")).toEqual([]);
  expect(messages("swagger-2.0").toSorted()).toEqual([
    "has no HTTP scheme but `basic`, so this is published as a key in the `Authorization` header. The app declares it as `bearer`.",
    "has no cookie parameters, so `session` is left out.",
    "has no objects in a form, so `leaf` is published as text.",
    "has no objects in parameters, so `near` is published as text.",
    "has one file to a field. `files` is published as a list of binary strings, which some tools take for text.",
    "takes either a form or another body, so `application/json` is left out.",
  ]);
});

test("hover shows an enum as NestJS writes it, and says what NestJS doesn't publish", () => {
  const project = nestProject(
    app(`export enum Colour { Red = "red" }
export interface Size { width: number }
export class Leaf { @ApiProperty({ enum: Colour }) colour: Colour }
export class Root extends PartialType(OmitType(Leaf, [])) {}
@Controller() export class Loose { @Get() list() {} }`),
  );
  const at = (snippet: string) => project.describe(snippet, "src/shop.dto.ts")!;
  for (const snippet of ["enum C|olour", "enum: C|olour", "colour: C|olour"])
    expect(at(snippet).schema, snippet).toEqual({ type: "string", enum: ["red"] });
  expect(at("OmitType(L|eaf").componentName).toBe("Leaf");
  expect(at("interface S|ize").remark).toContain("NestJS doesn't publish it");
  expect(at("l|ist()").remark).toContain("isn't in the document");
  expect(project.describe("a|dd(", "src/shop.controller.ts")!.remark).toBeUndefined();
});

test("a monorepo under one tsconfig shows its default app with that app's plugin, and reports the other", () => {
  const names = ["admin", "shop"];
  const sources = Object.entries({ "main.ts": main(), ...app("export class Root { id: string }") });
  const settingsOf = (name: string) => ({
    root: `apps/${name}`,
    sourceRoot: `apps/${name}/src`,
    compilerOptions: { plugins: name === "shop" ? ["@nestjs/swagger"] : [] },
  });
  const project = new TestProject({
    "package.json": { dependencies: { "@nestjs/swagger": "12.1.3" } },
    "tsconfig.json": { compilerOptions: { experimentalDecorators: true, lib: ["es2022"] } },
    "nest-cli.json": {
      root: "apps/shop",
      sourceRoot: "apps/shop/src",
      projects: Object.fromEntries(names.map((name) => [name, settingsOf(name)])),
    },
    ...Object.fromEntries(names.flatMap((name) => sources.map(([file, text]) => [`apps/${name}/src/${file}`, text]))),
  });
  expect(project.schemas().Root.properties).toEqual({ id: { type: "string" } });
  expect(project.reports()).toEqual([
    expect.stringContaining("value-unread apps/admin/src/main.ts NestFactory.create"),
  ]);
});

test("a field's decorator from a package that uses the generator is unread, and one from any other is passed over", () => {
  const project = nestProject(
    app(`import { Text } from "fields";
import { Column } from "columns";
export class Root { @Text() title: string; @Column() secret: string }`),
  );
  project.write({
    "node_modules/fields/package.json": {
      name: "fields",
      version: "1.0.0",
      peerDependencies: { "@nestjs/swagger": "*" },
    },
    "node_modules/columns/package.json": { name: "columns", version: "1.0.0" },
  });
  expect(project.reports()).toEqual([expect.stringContaining("value-unread src/shop.dto.ts Text()")]);
  expect(project.schemas().Root.properties).toEqual({ title: { type: "string" } });
});
