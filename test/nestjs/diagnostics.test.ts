import { describe, expect, test } from "vitest";
import { app, IMPORTS, nestProject, realDocument, type Setup } from "./generator";

const TYPES = `export enum Colour { Red = "red", Blue = "blue" }
export interface Size { width: number }
export class Leaf { @ApiProperty() id: string }
export class Twig { @ApiProperty() length: number }
export class Page<T> { @ApiProperty({ type: [Object] }) items: T[] }
`;
const LEAF = { $ref: "#/components/schemas/Leaf" };
const TWIG = { $ref: "#/components/schemas/Twig" };

function withField(field: string, setup?: Setup) {
  return nestProject(app(`${TYPES}export class Root {\n  @ApiProperty() id: string;\n  ${field}\n}`), setup);
}

const codesOf = (project: ReturnType<typeof nestProject>) => project.analysis.diagnostics().map(({ code }) => code);

describe("a fix makes the real generator publish what the type says", () => {
  test.each<[field: string, code: string, schema: object | undefined, required: boolean, setup?: Setup]>([
    ["@ApiProperty() x?: string;", "decorator-mismatch", { type: "string" }, false],
    [
      "@IsOptional() @ApiProperty({ minLength: 1 }) x: string;",
      "decorator-mismatch",
      { type: "string", minLength: 1 },
      false,
    ],
    ["@ApiPropertyOptional() @IsString() x: string;", "decorator-mismatch", { type: "string" }, true],
    ["@ApiProperty() x: string | null;", "decorator-mismatch", { type: "string", nullable: true }, true],
    ["@ApiProperty({ type: Leaf }) x: Leaf[];", "decorator-mismatch", { type: "array", items: LEAF }, true],
    [
      "@ApiProperty() x: number[];",
      "decorator-mismatch",
      { type: "array", items: { type: "number" } },
      true,
      { version: 11 },
    ],
    [
      '@ApiProperty({ type: "integer" }) x: number[];',
      "decorator-mismatch",
      { type: "array", items: { type: "integer" } },
      true,
    ],
    [
      "@ApiProperty({ required: true, ...{ required: true } }) x?: string;",
      "decorator-mismatch",
      { type: "string" },
      false,
    ],
    ["@ApiProperty({ type: String }) x: number;", "decorator-mismatch", { type: "number" }, true],
    ["@ApiProperty() x: Colour;", "decorator-mismatch", { type: "string", enum: ["red", "blue"] }, true],
    [
      '@ApiProperty({ enum: ["red"] }) x: Colour[];',
      "decorator-mismatch",
      { type: "array", items: { type: "string", enum: ["red", "blue"] } },
      true,
    ],
    ["@ApiProperty() @Exclude() x: string;", "decorator-mismatch", undefined, false],
    ["@IsEmail() x?: string;", "field-unpublished", { type: "string" }, false],
    ["@Expose() x: Leaf[];", "field-unpublished", { type: "array", items: LEAF }, true],
    ["@ApiProperty() x: Leaf | Twig;", "type-erased", { anyOf: [LEAF, TWIG] }, true],
    ["x?: string | number;", "type-erased", { anyOf: [{ type: "string" }, { type: "number" }] }, false, { plugin: {} }],
    [
      "@ApiProperty() x: Record<Colour, number>;",
      "map-key-lost",
      { type: "object", additionalProperties: { type: "number" } },
      true,
    ],
    ["@ApiProperty() x: Map<string, Leaf>;", "map-key-lost", { type: "object", additionalProperties: LEAF }, true],
    ['@ApiProperty({ name: "" }) x: string;', "label-empty", { type: "string" }, true],
    ["@ApiProperty({ oneOf: [{ $ref: getSchemaPath(Twig) }] }) x: unknown;", "ref-dangling", { oneOf: [TWIG] }, true],
  ])("%s", async (field, code, schema, required, setup) => {
    const project = withField(field, setup);
    expect(codesOf(project)).toEqual([code]);
    project.apply(project.fixes().find(({ preferred }) => preferred)!.edits);
    const { schemas } = (await realDocument(project)).components;
    expect([schemas.Root.properties.x, schemas.Root.required.includes("x"), codesOf(project)]).toEqual([
      schema,
      required,
      [],
    ]);
    for (const [, name] of JSON.stringify(schemas).matchAll(/schemas\/(\w+)/g)) expect(schemas).toHaveProperty(name);
  });

  test.each<[handler: string, code: string, operation: object]>([
    [
      "@Post() add(@Body() all: Leaf[]) {}",
      "decorator-mismatch",
      { requestBody: { content: { "application/json": { schema: { items: LEAF } } } } },
    ],
    ['@Post() add(@Query("q") q?: string) {}', "decorator-mismatch", { parameters: [{ name: "q", required: false }] }],
    [
      '@Post() @ApiQuery({ name: "q" }) add(@Query("q") q: string = "") {}',
      "decorator-mismatch",
      { parameters: [{ required: false }] },
    ],
    [
      '@Post() add(@Query("c") c: Colour) {}',
      "decorator-mismatch",
      { parameters: [{ schema: { enum: ["red", "blue"] } }] },
    ],
    [
      '@Post() add(@Query("n") n: number | undefined) {}',
      "type-erased",
      { parameters: [{ required: false, schema: { type: "number" } }] },
    ],
    ['@Post(":id") add() {}', "operation-invalid", { parameters: [{ name: "id", in: "path" }] }],
  ])("%s", async (handler, code, operation) => {
    const project = nestProject(app(TYPES, handler));
    expect(codesOf(project)).toEqual([code]);
    project.apply(project.fixes().find(({ preferred }) => preferred)!.edits);
    expect(Object.values<any>((await realDocument(project)).paths)[0].post).toMatchObject(operation);
  });

  test("for a name under @Expose, a name that two fields have, and an empty class", async () => {
    const project = nestProject(
      app(`export class Bare { a: string; b?: number[] }
export class Root { @ApiProperty() @Expose({ name: "the_bare" }) bare: Bare; @ApiProperty() one: string; @ApiProperty({ name: "one" }) two: string }`),
    );
    for (const title of ["Mend the options of bare", "Keep the name two", "Add @ApiProperty to every field"])
      project.fix(title);
    const { Root, Bare } = (await realDocument(project)).components.schemas;
    expect([Root.required, Bare.required, Bare.properties.b.items, codesOf(project)]).toEqual([
      ["the_bare", "one", "two"],
      ["a"],
      { type: "number" },
      [],
    ]);
  });

  test("for two classes and two enums of one name", async () => {
    const project = nestProject({
      ...app(`import { Item as Other } from "./other";
export class Item { @ApiProperty({ enum: ["a"], enumName: "Kind" }) a: string; @ApiProperty({ enum: ["a"], enumName: "Kind" }) b: string }
export class Root { @ApiProperty() item: Item; @ApiProperty() other: Other }`),
      "other.ts": `import { ApiProperty } from '@nestjs/swagger'\nexport class Item { @ApiProperty({ enum: ['b'], enumName: 'Kind' }) b: string }`,
    });
    expect(codesOf(project)).toEqual(Array(4).fill("name-clash"));
    project.apply(project.analysis.fixAllClashes());
    expect(["src/other.ts", "src/shop.dto.ts"].map((file) => project.text(file)).join()).not.toContain("@schemaName");
    expect([Object.keys((await realDocument(project)).components.schemas).length, codesOf(project)]).toEqual([5, []]);
  });
});

test.each<[field: string, code: string, setup?: Setup]>([
  ["@ApiProperty() x: Size;", "type-erased"],
  ["@ApiProperty() x: Page<Leaf>;", "type-erased"],
  ["x: [number, string];", "generator-fails", { plugin: {} }],
  ["@ApiProperty() x: Nowhere;", "unresolved-type"],
  ["@ApiProperty({ required: Math.random() > 1 }) x?: string;", "value-unread"],
  ["@ApiProperty((globalThis as any).options) x?: Colour[];", "value-unread"],
])("%s is %s and nothing else", (field, code, setup) => {
  expect(new Set(codesOf(withField(field, setup)))).toEqual(new Set([code]));
});

test.each([
  "@ApiPropertyOptional() x?: string;",
  "@ApiPropertyOptional() @IsOptional() @IsString() x: string;",
  "@ApiProperty() x: Record<string, unknown>;",
  "@ApiProperty({ type: Object }) x: Size;",
  '@ApiProperty({ type: "integer" }) x: number;',
  '@ApiProperty({ type: "string", format: "binary" }) x: any;',
  '@ApiProperty({ enum: ["red"] }) @IsIn(["red"]) x: Colour;',
  "@ApiHideProperty() @IsString() x: string;",
  "/** @schemaIgnore decorator-mismatch */ @ApiProperty() x?: string;",
  "unvalidated: string;",
])("%s is no mistake", (field) => {
  expect(withField(field).reports()).toEqual([]);
});

test("what isn't known falls back to the type, or to nothing where a package isn't installed", () => {
  const project = nestProject(
    app(`import { Role } from "@prisma/client";\n${TYPES}
export class Root { @ApiProperty((globalThis as any).options) x?: Colour[]; @ApiProperty() role: Role }`),
  );
  expect(project.schemas().Root).toEqual({
    type: "object",
    properties: { x: { type: "array", items: { type: "string", enum: ["red", "blue"] } }, role: {} },
    required: ["role"],
  });
  expect(codesOf(project)).toEqual(["value-unread", "value-unread"]);
});

test("only what a route reaches is reported, and a query's fields count", () => {
  const dtos =
    "export class Unused { @ApiProperty() a?: string }\nexport class Filter { @ApiProperty() q?: string; @IsInt() page: number }";
  expect(nestProject(app(dtos, "@Get() list(@Query() filter: Filter) {}")).reports()).toEqual([
    "warning decorator-mismatch src/shop.dto.ts q",
    "warning field-unpublished src/shop.dto.ts page",
  ]);
});

test.each([
  ["@Post() add(@Body() size: Size) {}", "warning type-erased src/shop.controller.ts size"],
  ['@Get("a") one() {} @Get("a") two() {}', 'error operation-invalid src/shop.controller.ts @Get("a")'],
  ['@Get(":id?") one(@Param("id") id: string) {}', 'error generator-fails src/shop.controller.ts @Get(":id?")'],
  ["@Get(process.env.AT) one() {}", "information value-unread src/shop.controller.ts process.env.AT"],
])("%s", (handlers, report) => {
  expect(new Set(nestProject(app(TYPES, handlers)).reports())).toEqual(new Set([report]));
});

test("a mapped type that the generator can't see through", () => {
  const dtos = `import { PartialType as Blind } from "@nestjs/mapped-types";\n${TYPES}export class Root extends Blind(Leaf) {}`;
  const project = nestProject(app(dtos));
  expect([project.reports(), project.schemas().Root.properties]).toEqual([
    ["warning field-unpublished src/shop.dto.ts Root"],
    {},
  ]);
});

describe("a fix keeps the file's style", () => {
  const fixed = (text: string, title: string) => {
    const project = nestProject({ ...app("export class Root {}"), "shop.dto.ts": text });
    project.fix(title);
    return project.text("src/shop.dto.ts");
  };

  test("its quotes, semicolons, tabs and line ends", () => {
    const text =
      "import { IsIn } from 'class-validator' // Checks\r\n\r\nexport class Root {\r\n\t/** Which. */\r\n\t@IsIn(['a', 'b'])\r\n\tkind: 'a' | 'b'\r\n}\r\n";
    expect(fixed(text, "Add @ApiProperty")).toBe(
      text
        .replace("Checks", "Checks\r\nimport { ApiProperty } from '@nestjs/swagger'")
        .replace("\t@IsIn", "\t@ApiProperty({ enum: ['a', 'b'] })\r\n\t@IsIn"),
    );
  });

  test("its options on lines of their own, and its names for imports", () => {
    const text =
      'import * as api from "@nestjs/swagger";\nexport class Root {\n  @api.ApiProperty({\n    isArray: true,\n    example: 1, // One\n  })\n  n?: number;\n}\n';
    expect(fixed(text, "Mend")).toBe(
      text.replace("    isArray: true,\n", "").replace("One\n", "One\n    type: Number,\n    required: false,\n"),
    );
  });

  test.each([
    ["ApiPropertyOptional", "ApiProperty"],
    ["ApiProperty, ApiPropertyOptional", "ApiProperty"],
    ["ApiPropertyOptional, ApiProperty, ApiTags", "ApiProperty, ApiTags"],
  ])("with no import of %s left unused", (before, after) => {
    const text = (names: string, decorator: string) =>
      `import { ${names} } from "@nestjs/swagger";\nimport { IsInt } from "class-validator";\nexport class Root { @${decorator}() @IsInt() n: number }`;
    expect(fixed(text(before, "ApiPropertyOptional"), "Mend")).toBe(text(after, "ApiProperty"));
  });

  test("and leaves a wrapper that others use as it is", () => {
    const text = `${IMPORTS}const Text = () => ApiProperty({ minLength: 1 });\nexport class Root { @Text() a: string; @Text() b?: string }`;
    expect(fixed(text, "Mend")).toBe(text.replace("@Text() b", "@ApiProperty({ required: false }) @Text() b"));
  });
});
