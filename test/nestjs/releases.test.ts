// Where releases of @nestjs/swagger differ, on both sides of the change. Each value is what that release publishes.
import { expect, test } from "vitest";
import { app, comparable, nestProject, realDocument, TOLERANT } from "./generator";
import { VERSIONS } from "./releases";

const COMMON = `export enum Colour { Red = "red", Blue = "blue" }
export const ApiFailureResponse = () => applyDecorators(ApiResponse({ status: 500 }));`;
const COLOUR = { type: "string", enum: ["red", "blue"] };

/** Where the release is an installed one, the real generator is asked too. */
async function documentOf(release: string, field: string, decorator = "") {
  const version = release.startsWith("11.") ? 11 : 12;
  const handler = `@Post() ${decorator} add(@Body() body: Root) {}`;
  const sources = app(`${COMMON}\nexport class Root { ${field} }`, handler);
  const project = nestProject(sources, { version, release, plugin: {} }, TOLERANT);
  if (release === VERSIONS[version])
    expect(comparable(project.document())).toEqual(comparable(await realDocument(project)));
  return project.document();
}

test.each([
  ["11.0.3", "@Min(1) a: { b: string }[]", { type: "array", items: { type: "string", minimum: 1 } }],
  [
    "11.1.2",
    "@Min(1) a: { b: string }[]",
    { type: "array", items: { type: "object", properties: { b: { type: "string" } }, required: ["b"] } },
  ],
  ["11.0.3", "@ApiProperty() a?: Colour | null", { type: "object", nullable: true }],
  ["11.0.3", "@ApiProperty() a: Colour | undefined", COLOUR],
  ["11.2.6", "@ApiProperty() a?: Colour | null", { type: "object", enum: COLOUR.enum, nullable: true }],
  ["11.4.2", "@ApiProperty() a?: Colour | null", { ...COLOUR, nullable: true }],
  ["11.2.3", "@ApiProperty() a: Colour[]", { type: "array", items: { type: "array" } }],
  ["11.2.4", "@ApiProperty() a: Colour[]", { type: "array", items: COLOUR }],
  ["12.0.5", "a: string | null | undefined", { type: "object" }],
  ["12.1.3", "a: string | null | undefined", { type: "string", nullable: true }],
  ["12.0.5", "@ApiProperty() @ApiHideProperty() a: string", { type: "string" }],
  ["12.1.3", "@ApiProperty() @ApiHideProperty() a: string", undefined],
])("%s with the plugin on `%s`", async (release, field, schema) => {
  expect((await documentOf(release, field)).components.schemas.Root.properties.a).toEqual(schema);
});

test.each([
  ["11.0.3", "@ApiNotFoundResponse()", ["201", "404"]],
  ["11.2.7", "@ApiNotFoundResponse()", ["404"]],
  ["11.4.2", "@ApiNotFoundResponse()", ["201", "404"]],
  ["11.4.6", "@ApiResponse({ status: HttpStatus.GONE })", ["410"]],
  ["11.4.7", "@ApiResponse({ status: HttpStatus.GONE })", ["201", "410"]],
  ["12.1.3", "@ApiFailureResponse()", ["500"]],
])("%s with the plugin and %s", async (release, decorator, statuses) => {
  const { paths } = await documentOf(release, "a: string", decorator);
  expect(Object.keys(paths["/things"].post.responses)).toEqual(statuses);
});
