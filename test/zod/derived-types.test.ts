import { describe, expect, test } from "vitest";
import { validatorOf } from "../support/project";
import { installed, zodProject } from "./support";

const PET = `const pet = z.strictObject({
  name: z.string().min(1).describe("As on its collar."),
  age: z.int().min(0).max(40).optional(),
});
type Pet = z.infer<typeof pet>;
`;
const ROOT = { roots: ["Root"] };
const name = { type: "string", minLength: 1, description: "As on its collar." };
const age = { type: "integer", minimum: 0, maximum: 40 };
const id = { type: "string" };
const object = (properties: object, ...required: string[]) => ({
  type: "object",
  properties,
  ...(required.length > 0 && { required }),
});

describe.each([
  ["isn't installed", (code: string) => zodProject(PET + code, ROOT)],
  ["is installed", (code: string) => installed(zodProject(PET + code, ROOT))],
])("where zod %s", (_, projectOf) => {
  test.each([
    ['type Root = Omit<Pet, "age">', object({ name }, "name")],
    ['type Root = Pick<z.infer<typeof pet>, "age">', object({ age })],
    ['type Root = Partial<Readonly<Omit<Pet, "age">>>', object({ name })],
    ["type Root = Required<Pet>", object({ name, age }, "name", "age")],
    ["interface Root extends Pet { id: string }", object({ name, age, id }, "name", "id")],
    [
      'interface Root extends Omit<Pet, "age"> { name: "Rex" }',
      object({ name: { type: "string", const: "Rex" } }, "name"),
    ],
    ['type Root = Pick<Pet, "name"> & { id: string }', object({ name, id }, "name", "id")],
    ['interface Root { name: Pet["name"]; age: Pet["age"] }', object({ name, age }, "name")],
  ])("%s keeps the checks", (code, schema) => {
    const project = projectOf(`export ${code}`);
    expect(project.schemas()).toEqual({ Root: schema });
    expect(project.reports()).toEqual([]);
  });
});

test("parts that share a field are left to the compiler", () => {
  const project = installed(zodProject(`${PET}export type Root = Pet & { age: 1 };`, ROOT));
  expect(project.schemas().Root).toMatchObject({ properties: { age: { const: 1 } }, required: ["name", "age"] });
});

test("a derived type may hold itself", () => {
  const project = installed(zodProject(`${PET}export interface Root extends Pet { mother: Partial<Root> }`, ROOT));
  expect(project.reports()).toEqual([]);
  const isValid = validatorOf({ $ref: "#/components/schemas/Root", components: { schemas: project.schemas() } });
  expect(isValid({ name: "Rex", mother: { mother: { age: 1 } } })).toBe(true);
  expect(isValid({ name: "Rex", mother: { mother: { age: "1" } } })).toBe(false);
  expect(isValid({ name: "", mother: {} })).toBe(false);
});

test("an edit to a check reaches a derived type", () => {
  const project = zodProject(`${PET}export type Root = Omit<Pet, "age">;`, ROOT);
  project.schemas();
  project.edit("main.ts", "min(1)", "min(2)");
  expect(project.schemas().Root).toMatchObject({ properties: { name: { minLength: 2 } } });
});
