// Runs the real @nestjs/swagger on an app that a test has written, and puts Schemascope's document beside it.
import { createRequire } from "node:module";
import { posix } from "node:path";
import ts from "typescript";
import { TestProject } from "../support/project";
import { MANIFESTS, VERSIONS } from "./releases";

const REQUIRE = { 11: createRequire(MANIFESTS[11]), 12: createRequire(MANIFESTS[12]) };

export interface Setup {
  version?: 11 | 12;
  /** The release that the app declares, where that isn't the installed one. */
  release?: string;
  /** The plugin's options, where it is on. */
  plugin?: object;
  strict?: boolean;
}

const COMPILER_OPTIONS = {
  target: "es2022",
  module: "node16",
  lib: ["es2022"],
  types: [],
  strictPropertyInitialization: false,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** A `main.ts` whose `bootstrap` returns the document. */
export function main({ setup = "", builder = "", options = "{}", imports = "" } = {}) {
  return `import { NestFactory } from "@nestjs/core";
import { DocumentBuilder, SwaggerModule } from "@nestjs/swagger";
import { AppModule } from "./app.module";
${imports}
export async function bootstrap() {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  ${setup}
  const config = new DocumentBuilder().setTitle("Shop")${builder}.build();
  return SwaggerModule.createDocument(app, config, ${options});
}`;
}

/** `sources` are the files of `src/`. */
export function nestProject(sources: Record<string, string>, setup: Setup = {}, config?: object, options = {}) {
  const { version = 12, plugin, strict = true } = setup;
  const files = {
    "package.json": { name: "shop", dependencies: { "@nestjs/swagger": setup.release ?? VERSIONS[version] } },
    "tsconfig.json": { compilerOptions: { ...COMPILER_OPTIONS, strict } },
    "nest-cli.json": { compilerOptions: { plugins: plugin ? [{ name: "@nestjs/swagger", options: plugin }] : [] } },
    ...Object.fromEntries(
      Object.entries({ "main.ts": main(), ...sources }).map(([name, text]) => [`src/${name}`, text]),
    ),
  };
  const project = new TestProject(files, config && { framework: "nestjs", ...config }, options);
  return Object.assign(project, { setup, sources: Object.keys(files).filter((name) => name.endsWith(".ts")) });
}

type NestProject = ReturnType<typeof nestProject>;

const libraryFiles = new Map<string, ts.SourceFile | undefined>();

function compile(project: NestProject) {
  const { version = 12, plugin, strict = true } = project.setup;
  const { options } = ts.convertCompilerOptionsFromJson({ ...COMPILER_OPTIONS, strict }, project.folder);
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (file, format) => {
    if (file.startsWith(project.folder)) return ts.createSourceFile(file, project.analysis.text(file)!, format);
    if (!libraryFiles.has(file)) libraryFiles.set(file, getSourceFile(file, format));
    return libraryFiles.get(file);
  };
  const program = ts.createProgram(
    project.sources.map((name) => project.path(name)),
    options,
    host,
  );
  const before = plugin ? [REQUIRE[version]("@nestjs/swagger/plugin").before({ ...plugin }, program)] : [];
  const scripts = new Map<string, string>();
  program.emit(undefined, (file, text) => scripts.set(file, text), undefined, false, { before });
  return scripts;
}

/** Throws where the generator does. */
export async function realDocument(project: NestProject) {
  const requireLibrary = REQUIRE[project.setup.version ?? 12];
  requireLibrary("reflect-metadata");
  const scripts = compile(project);
  const modules = new Map<string, object>();
  const load = (path: string) => {
    const file = scripts.has(`${path}.js`) ? `${path}.js` : `${path}/index.js`;
    if (modules.has(file)) return modules.get(file);
    modules.set(file, {});
    const require = (name: string) =>
      name.startsWith(".") ? load(posix.join(posix.dirname(file), name).replace(/\.js$/, "")) : requireLibrary(name);
    new Function("exports", "require", scripts.get(file)!)(modules.get(file), require);
    return modules.get(file);
  };
  return JSON.parse(JSON.stringify(await (load(project.path("src/main")) as any).bootstrap()));
}

/** The order of `required` depends on which class the generator happened to meet first. */
export function comparable({ paths, components }: any) {
  const sorted = (key: string, value: unknown) =>
    key === "required" && Array.isArray(value) ? value.toSorted() : value;
  return JSON.parse(JSON.stringify({ paths, schemas: components?.schemas ?? {} }, sorted));
}

/** Lets the document be written with the faults that the generator would publish. */
export const TOLERANT = {
  rules: {
    "name-clash": "off",
    "ref-dangling": "off",
    "operation-invalid": "off",
    "label-duplicate": "off",
    "label-empty": "off",
  },
};

export const IMPORTS = `import { applyDecorators, Body, Controller, Delete, Get, Headers, HttpCode, HttpStatus, Module, Param, Patch, Post, Put, Query, Version } from "@nestjs/common";
import { ApiBearerAuth, ApiBody, ApiConsumes, ApiCreatedResponse, ApiExtraModels, ApiHeader, ApiHideProperty, ApiNotFoundResponse, ApiOkResponse, ApiOperation, ApiParam, ApiProduces, ApiProperty, ApiPropertyOptional, ApiQuery, ApiResponse, ApiSchema, ApiTags, getSchemaPath, IntersectionType, OmitType, PartialType, PickType } from "@nestjs/swagger";
import { Exclude, Expose } from "class-transformer";
import { ArrayMinSize, IsEmail, IsIn, IsInt, IsOptional, IsPositive, IsString, Length, Matches, Max, MaxLength, Min } from "class-validator";
`;

/** An app with one controller, whose handlers may use what `dtos` exports. */
export function app(dtos: string, handlers = "@Post() add(@Body() body: Root) {}", onController = "") {
  const names = Array.from(
    dtos.matchAll(/export (?:class|enum|const|interface|type|function) (\w+)/g),
    ([, name]) => name,
  );
  return {
    "shop.dto.ts": IMPORTS + dtos,
    "shop.controller.ts": `${IMPORTS}import { ${[...new Set(names)].join(", ")} } from "./shop.dto";
${onController}
@Controller("things")
export class ShopController {
  ${handlers}
}`,
    "app.module.ts": `import { Module } from "@nestjs/common";
import { ShopController } from "./shop.controller";
@Module({ controllers: [ShopController] })
export class AppModule {}`,
  };
}
