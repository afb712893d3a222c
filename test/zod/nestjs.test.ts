import { expect, test } from "vitest";
import { app, main, nestProject, realDocument } from "../nestjs/generator";

const HEADER = 'import { createZodDto, ZodResponse } from "nestjs-zod";\nimport { z } from "zod";\n';

test("a nestjs-zod DTO is published as the generator publishes it", async () => {
  const files = app(
    `${HEADER}
const owner = z.object({ name: z.string().min(1) }).meta({ id: "Owner" });
const pet = z.object({ name: z.string().max(9).describe("Its name."), legs: z.number().default(4), owner });
export class PetDto extends createZodDto(pet) {}
export class NamesDto extends createZodDto(z.array(z.string())) {}
export class FilterDto extends createZodDto(
  z.object({ page: z.coerce.number().positive().default(1).describe("From 1."), kind: z.enum(["cat", "dog"]), tags: z.string().array().optional() }),
) {}`,
    `@Post() @ZodResponse({ status: 201, description: "Made.", type: PetDto }) add(@Body() body: PetDto) { return null as never; }
  @Patch() name(@Body() body: NamesDto) {}
  @Get() @ApiOkResponse({ type: [PetDto.Output] }) list(@Query() filter: FilterDto) {}`,
  );
  const project = nestProject(
    {
      ...files,
      "shop.controller.ts": HEADER + files["shop.controller.ts"],
      "main.ts": main({ imports: 'import { cleanupOpenApiDoc } from "nestjs-zod";' }).replace(
        /return (.*);/,
        "return cleanupOpenApiDoc($1);",
      ),
    },
    { version: 11 },
    {},
  );
  const [ours, theirs] = [project.document(), await realDocument(project)];
  expect(project.reports()).toEqual([]);
  expect(Object.keys(ours.components.schemas).sort()).toEqual([
    "NamesDto",
    "Owner",
    "Owner_Output",
    "PetDto",
    "PetDto_Output",
  ]);
  expect(ours.components.schemas).toEqual(theirs.components.schemas);
  expect(ours.paths).toEqual(theirs.paths);
  expect(project.describe("class Pet|Dto", "src/shop.dto.ts")).toMatchObject({ title: "PetDto", side: "input" });
});

test("a DTO whose schema has an id shares that schema's component", () => {
  const dtos = `${HEADER}const owner = z.object({ name: z.string() }).meta({ id: "Owner" });
export class OwnerDto extends createZodDto(owner) {}
export class Root extends createZodDto(z.object({ owner })) {}`;
  const project = nestProject(
    app(dtos, "@Post() add(@Body() body: Root) {} @Put() own(@Body() body: OwnerDto) {}"),
    {},
    {},
  );
  expect(project.reports()).toEqual([]);
  expect(project.names().sort()).toEqual(["Owner", "Root"]);
  expect(project.schemas().Owner.required).toEqual(["name"]);
});
