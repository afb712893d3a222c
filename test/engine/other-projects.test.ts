import { describe, expect, test } from "vitest";
import { TestProject } from "../support/project";
import type { Files } from "../support/workspace";

const TSCONFIG = { compilerOptions: { strict: true, experimentalDecorators: true } };

function monorepo(api: Files, shared: string, dependencies: object, options: object = { smallWorkspace: 0 }) {
  const files = {
    "package.json": { private: true, workspaces: ["*"] },
    "shared/package.json": { name: "shared", main: "index.ts" },
    "shared/tsconfig.json": TSCONFIG,
    "shared/index.ts": shared,
    "web/package.json": { name: "web" },
    "web/tsconfig.json": TSCONFIG,
    "web/page.ts": "export interface Page { title: string }",
    "api/package.json": { name: "api", dependencies: { shared: "*", ...dependencies } },
    "api/tsconfig.json": TSCONFIG,
    ...api,
  };
  return new TestProject(files, undefined, { gentle: true, ...options });
}

function isApiRead(project: TestProject) {
  project.analysis.settle();
  const { partial, components } = project.analysis.documents().find(({ folder }) => folder === project.path("api"))!;
  expect(!partial).toBe(components > 0);
  return !partial;
}

describe("a tsoa API in a large workspace", () => {
  const API = {
    "api/tsoa.json": { controllerPathGlobs: ["*.ts"], spec: { specVersion: 3 } },
    "api/pets.ts": `import { Get, Route } from "tsoa";
import { Pet } from "shared";
@Route("pets") export class Pets { @Get() one(): Pet { throw 1; } }`,
  };
  const tsoaRepo = (options?: object) =>
    monorepo(API, "export interface Pet { age: number }", { tsoa: "6.6.0" }, options);
  const hoverOnPet = (project: TestProject) => project.describe("|Pet", "shared/index.ts")!;
  const AS_TSOA = { properties: { age: { type: "number", format: "double" } } };

  test("isn't read for another project's file, whose hover says so where the API could publish it", () => {
    const project = tsoaRepo().open("shared/index.ts", "web/page.ts");
    expect(isApiRead(project)).toBe(false);
    expect(hoverOnPet(project).remark).toMatch(/api.*may publish this through tsoa.*Open one of its files/);
    expect(project.describe("|Page", "web/page.ts")!.remark).toBeUndefined();
  });

  test("is read once one of its files is open, and stays so", () => {
    const project = tsoaRepo().open("shared/index.ts");
    project.analysis.settle();
    project.open("api/pets.ts");
    expect(hoverOnPet(project).remark).toContain("still being read");
    expect(isApiRead(project)).toBe(true);
    project.analysis.setBuffer(project.path("api/pets.ts"), undefined);
    expect(isApiRead(project)).toBe(true);
    expect(hoverOnPet(project)).toMatchObject({ schema: AS_TSOA, remark: undefined });
  });

  test("is read when a view asks for it", () => {
    const project = tsoaRepo().open("shared/index.ts");
    expect(isApiRead(project)).toBe(false);
    project.analysis.readWhole();
    expect(isApiRead(project)).toBe(true);
    expect(hoverOnPet(project).schema).toMatchObject(AS_TSOA);
  });

  test("is read while no source file is open, and always in a small workspace", () => {
    expect(isApiRead(tsoaRepo().open("api/tsoa.json"))).toBe(true);
    expect(isApiRead(tsoaRepo({}).open("web/page.ts"))).toBe(true);
  });

  test("is set aside if another project's file opens before it has been read", () => {
    const project = tsoaRepo();
    project.analysis.work(0);
    expect(isApiRead(project.open("web/page.ts"))).toBe(false);
  });
});

test("a NestJS API in a large workspace is read once another project's open file declares a class", () => {
  const api = {
    "api/pets.ts": `import { Body, Controller, Module, Post } from "@nestjs/common";
import { Pet } from "shared";
@Controller("pets") export class Pets { @Post() add(@Body() pet: Pet) {} }
@Module({ controllers: [Pets] }) export class App {}`,
  };
  const shared = 'import { ApiProperty } from "@nestjs/swagger";\nexport interface Pet { }';
  const project = monorepo(api, shared, { "@nestjs/swagger": "11.2.0" }).open("shared/index.ts");
  expect(isApiRead(project)).toBe(false);
  project.edit("shared/index.ts", "interface Pet {", "class Pet { @ApiProperty() name?: string;");
  expect(project.reports()).toContain("information decorator-mismatch shared/index.ts name");
});
