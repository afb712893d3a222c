import { expect, test } from "vitest";
import { Random } from "../support/random";
import { app, comparable, nestProject, realDocument, TOLERANT } from "./generator";

const SEEDS = import.meta.env.MODE === "long" ? 400 : 16;

const COMMON = `
export enum Colour { Red = "red", Blue = "blue" }
export enum Level { Low, High }
export interface Size { width: number }
export type Word = string;
export const LIMIT = 7;
export const GONE = 410;
export const ApiFailureResponse = () => applyDecorators(ApiResponse({ status: 500 }));
export const Conflicts = () => applyDecorators(ApiResponse({ status: 409 }));
export class Leaf { @ApiProperty() id: string; @ApiPropertyOptional() note?: string; plain: number }
export const Short = (max: number) => applyDecorators(ApiProperty({ maxLength: max }), MaxLength(max));
`;

/** Each type, with options that someone might give it. */
const TYPES: Record<string, string[]> = {
  string: ["type: String", 'type: "string"', 'format: "uuid"', "minLength: LIMIT", 'enum: ["a", "b"]', 'example: "x"'],
  number: ["type: Number", 'type: "integer"', "minimum: 1", "default: 3"],
  boolean: ["type: Boolean"],
  Date: ["type: Date", 'format: "date"'],
  bigint: [],
  any: ["type: Object", "oneOf: [{ $ref: getSchemaPath(Leaf) }, { type: 'string' }]"],
  Word: [],
  Size: [
    'type: "object", additionalProperties: true',
    'type: "object", properties: { a: { type: "string" } }, required: ["a"]',
  ],
  "string | null": ["type: String, nullable: true", "nullable: true"],
  "string | undefined": ["type: String"],
  "string | null | undefined": ["type: String, nullable: true"],
  "string | number": ["oneOf: [{ type: 'string' }, { type: 'number' }]"],
  '"a" | "b"': ['enum: ["a", "b"]', 'enum: ["a", "b"], enumName: "Letter"'],
  Colour: ["enum: Colour", 'enum: Colour, enumName: "Colour"'],
  "Colour | null": ["enum: Colour, nullable: true"],
  "Colour | undefined": ["enum: Colour"],
  "Colour | null | undefined": ["enum: Colour, nullable: true"],
  "Colour[] | null": ["enum: Colour, isArray: true, nullable: true"],
  "Colour[]": ["enum: Colour", "enum: Colour, isArray: true", 'enum: Colour, enumName: "Colour", isArray: true'],
  Level: ["enum: Level"],
  Leaf: ["type: Leaf", "type: () => Leaf"],
  "Leaf | null": ["type: Leaf, nullable: true"],
  "Leaf[]": ["type: [Leaf]", "type: Leaf", "type: Leaf, isArray: true", "type: () => [Leaf]"],
  "string[]": [
    "type: [String]",
    "isArray: true, type: String, maxLength: 3",
    'type: "array", items: { type: "string" }',
  ],
  "number[][]": [],
  "{ a: number; b?: Leaf }": [],
  "{ a: string }[]": [],
  "Record<string, number>": ['type: "object", additionalProperties: { type: "number" }'],
  "Record<string, Leaf>": [],
};
const QUERY_TYPES = ["string", "number", "boolean", "Date", "Colour", "Colour[]", "string[]", '"a" | "b"', "Leaf"];
const EXTRAS = ['description: "Text"', "required: false", "deprecated: true", "nullable: true"];
const VALIDATORS = [
  "IsOptional()",
  "IsString()",
  "Min(1)",
  "Max(LIMIT)",
  "Length(1, 5)",
  "IsEmail()",
  "IsPositive()",
  "Matches(/^a+$/i)",
  "ArrayMinSize(1)",
];

function field(random: Random, name: string, types = Object.keys(TYPES)) {
  const type = random.pick(types);
  const own = TYPES[type].length > 0 && random.chance(0.6) ? [random.pick(TYPES[type])] : [];
  // The component of a named enum takes the description of whichever use comes first.
  const extra = random.chance(0.4) && !/required|nullable|enumName/.test(own.join()) ? [random.pick(EXTRAS)] : [];
  const options = [...own, ...extra, ...(random.chance(0.1) ? [`name: "${name}_label"`] : [])];
  const decorator =
    random.pick(["ApiProperty", "ApiProperty", "ApiPropertyOptional"]) +
    `(${options.length > 0 ? `{ ${options.join(", ")} }` : ""})`;
  const decorators = [
    ...(random.chance(0.75) ? [type === "string" && random.chance(0.2) ? "Short(LIMIT)" : decorator] : []),
    ...(random.chance(0.3) ? [random.pick(VALIDATORS)] : []),
    ...(random.chance(0.04) ? ["ApiHideProperty()"] : []),
  ];
  const comment = random.chance(0.2) ? "/** Some words. */ " : "";
  const initializer = type === "number" && random.chance(0.3) ? " = LIMIT" : "";
  return `  ${comment}${decorators.map((each) => `@${each} `).join("")}${name}${random.chance(0.3) ? "?" : ""}: ${type}${initializer};`;
}

function dtos(random: Random) {
  const fields = (prefix: string, types?: string[]) =>
    [0, 1, 2, 3, 4].map((index) => field(random, prefix + index, types)).join("\n");
  const base = random.pick([
    "Base",
    "PartialType(Base)",
    'PickType(Base, ["b0", "b1"])',
    'OmitType(Base, ["b2"])',
    "IntersectionType(Base, Leaf)",
  ]);
  return `${COMMON}
export class Base {\n${fields("b")}\n}
${random.chance(0.3) ? '@ApiSchema({ name: "Renamed" })' : ""}
export class Root extends ${base} {\n${fields("r")}\n}
export class Filter {\n${fields("f", QUERY_TYPES)}\n}`;
}

const PARAMETERS = [
  "@Query() filter: Filter",
  '@Query("q") q?: string',
  '@Query("colour") colour: Colour',
  '@Query("ids") ids: string[]',
  '@Query("since") since: Date',
  '@Headers("x-key") key: string',
];
const BODIES = ["Root", "Leaf[]", "Size", "string", "Partial<Leaf>"];
const RESULTS = [
  "",
  ": Root",
  ": Promise<Leaf[]>",
  ": Promise<Size>",
  ": string",
  ": Leaf | null",
  ": Promise<void>",
  ": Colour",
];
const ON_HANDLER = [
  'ApiOperation({ summary: "Does it" })',
  "ApiOkResponse({ type: Leaf })",
  "ApiCreatedResponse({ type: [Root], description: 'Made' })",
  "ApiResponse({ status: HttpStatus.ACCEPTED, type: Number, isArray: true })",
  "ApiOkResponse({ schema: { type: 'array', items: { $ref: getSchemaPath(Leaf) } } })",
  "ApiNotFoundResponse()",
  "ApiResponse({ status: 409 })",
  "ApiResponse({ status: HttpStatus.GONE })",
  "ApiResponse({ status: GONE })",
  "ApiFailureResponse()",
  "Conflicts()",
  "HttpCode(204)",
  'ApiQuery({ name: "q", required: false, description: "Words" })',
  'ApiQuery({ name: "colour", enum: Colour, enumName: "Colour" })',
  'ApiQuery({ name: "more", enum: Colour, isArray: true })',
  'ApiQuery({ name: "page", type: Number, example: 1 })',
  'ApiQuery({ name: "ids", type: [String] })',
  "ApiQuery({ type: Leaf })",
  'ApiHeader({ name: "x-trace", required: true })',
  "ApiBody({ type: [Leaf] })",
  "ApiBody({ schema: { type: 'object' }, required: false })",
  'ApiConsumes("multipart/form-data")',
  'ApiProduces("text/csv")',
  'ApiTags("extra")',
  "ApiBearerAuth()",
  "ApiExtraModels(Base)",
];

function handler(random: Random, index: number) {
  const method = random.pick(["Get", "Post", "Put", "Delete"]);
  const hasId = random.chance(0.5);
  const parameters = [
    ...(hasId
      ? [random.pick(['@Param("id") id: string', '@Param("id") id: number', '@Param("id") id: "x" | "y"'])]
      : []),
    ...(method !== "Get" && random.chance(0.7) ? [`@Body() body: ${random.pick(BODIES)}`] : []),
    ...(random.chance(0.7) ? [random.pick(PARAMETERS)] : []),
  ];
  const decorators = new Set(
    [random.pick(ON_HANDLER), random.pick(ON_HANDLER), random.pick(ON_HANDLER)].filter(() => random.chance(0.7)),
  );
  return `${random.chance(0.3) ? "/** Handles it. */" : ""}
  @${method}("p${index}${hasId ? "/:id" : ""}") ${Array.from(decorators, (each) => `@${each}`).join(" ")}
  h${index}(${parameters.join(", ")})${random.pick(RESULTS)} { return undefined as any; }`;
}

test.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
  "the document is the real generator's: seed %i",
  async (seed) => {
    const random = new Random(seed + 1);
    const setup = {
      version: seed % 2 === 0 ? (12 as const) : (11 as const),
      plugin: seed % 4 < 2 ? undefined : { introspectComments: random.chance(0.5) },
      strict: random.chance(0.75),
    };
    const onController = random.pick([
      "",
      '@ApiTags("shop")',
      '@ApiBearerAuth("key") @ApiHeader({ name: "x-org" })',
      "@ApiNotFoundResponse({ type: Leaf })",
    ]);
    const handlers = [
      '@Post("root") root(@Body() body: Root) {}',
      ...[1, 2, 3, 4].map((index) => handler(random, index)),
    ];
    const project = nestProject(app(dtos(random), handlers.join("\n"), onController), setup, TOLERANT);
    const real = await realDocument(project).catch((error) => error);
    if (real instanceof Error) expect(project.reports().join(), real.message).toContain("generator-fails");
    else expect(comparable(project.document())).toEqual(comparable(real));
  },
);
