import { expect, test } from "vitest";
import { createAnalysis } from "../../server/src/analysis/analysis";
import type { Analysis } from "../../server/src/analysis/api";
import { Random } from "../support/random";
import { IMPORTS, contentsOf, realDocument, tsoaApp, unordered } from "./real";

const isLong = (import.meta as any).env.MODE === "long";
const MODELS = ["A", "B", "C", "D"];

/** Writes models and controllers. Now and then one has something that tsoa stops at. */
class Author {
  constructor(private readonly random: Random) {}

  simple() {
    return this.random.pick([
      "string",
      "number",
      "boolean",
      "Date",
      "Colour",
      "Level",
      "Id",
      '"a" | "b"',
      "1 | 2",
      "any",
    ]);
  }

  argument() {
    const { random } = this;
    const model = random.pick(MODELS);
    return random.pick([
      model,
      model,
      `${model}[]`,
      "string",
      "Colour",
      `${model} | null`,
      "{ n: number }",
      `Box<${model}>`,
    ]);
  }

  type(depth = 0): string {
    const { random } = this;
    const inner = () => (depth > 1 ? this.simple() : this.type(depth + 1));
    const model = () => random.pick(MODELS);
    if (random.chance(0.004)) return random.pick(["[string]", "Set<string>", "bigint", "Box<Date>"]);
    return random.pick([
      () => this.simple(),
      () => this.simple(),
      model,
      model,
      () => `(${inner()})[]`,
      () => `Array<${inner()}>`,
      () => `${inner()} | ${random.pick(["null", "undefined", inner()])}`,
      () => `${model()} & { extra?: ${this.simple()} }`,
      () => `{\n${this.fields(["p", "q"], depth + 1)} }`,
      () => `{ [key: string]: ${inner()} }`,
      () => `${random.pick(["Box", "Reply"])}<${this.argument()}>`,
      () => `Record<${random.pick(["string", "Colour", '"x" | "y"'])}, ${random.pick([model(), "number"])}>`,
      () => `${random.pick(["Partial", "Required", "Readonly"])}<${random.pick(["Flat", "Base"])}>`,
      () => `${random.pick(["Pick", "Omit"])}<Flat, ${random.pick(['"f"', '"g" | "f"'])}>`,
      () => random.pick(["keyof Flat", 'Flat["g"]', "Colour.Red", "object", "unknown"]),
    ])();
  }

  doc() {
    const tags = [
      "@isInt",
      "@isDate",
      "@minimum 1",
      "@maxLength 5",
      "@format x",
      '@default "d"',
      "@example [1]",
      "@deprecated",
      "@ignore",
    ];
    const { random } = this;
    return random.chance(0.4) ? `/** ${random.pick(["", "Text."])}\n * ${random.pick(tags)} */\n` : "";
  }

  fields(names: string[], depth = 0, write = () => this.type(depth)) {
    return names.map((name) => `${this.doc()}${name}${this.random.pick(["", "?"])}: ${write()};\n`).join("");
  }

  model(name: string) {
    const { random } = this;
    const fields = this.fields([`own${name}`, "y", "z"].slice(0, 1 + random.below(3)));
    const earlier = MODELS.slice(0, MODELS.indexOf(name));
    const base = random.pick(["", "extends Base", ...earlier.map((other) => `extends ${other}`)]);
    return `${this.doc()}export ${random.pick([
      `interface ${name} ${base} {\n${fields}}`,
      `interface ${name} ${base} {\n${fields}}`,
      `class ${name} ${base.replace("extends", "implements")} {\n${fields} count = 1; private own = 2; }`,
      `type ${name} = {\n${fields}}`,
    ])}`;
  }

  basics() {
    return `export enum Colour { Red = "red", Blue = "blue" }
      export enum Level { Low, High }
      ${this.doc()}export type Id = ${this.random.pick(["string", "number"])};
      export interface Box<T> {\n${this.doc()}value: T; others?: T[] }
      export type Reply<T> = { ok: true; box: Box<T> | null };
      export interface Base {\n${this.fields(["x", "w"], 0, () => this.simple())}}
      export interface Flat {\n${this.fields(["f", "g", "h"], 0, () => this.random.pick([this.simple(), "A | null", "B[]"]))}}`;
  }

  method(name: string) {
    const { random } = this;
    const verb = random.pick(["Get", "Post", "Put", "Delete"]);
    const maybe = (text: string) => (random.chance(0.3) ? [text] : []);
    const hasId = random.chance(0.5);
    const parameters = [
      ...(hasId ? [`@Path() id: ${this.simple()}`] : []),
      ...(verb === "Get"
        ? []
        : maybe(`${random.pick(["@Body()", "@BodyProp()", "@FormField()"])} body: ${this.type()}`)),
      ...maybe(
        random.pick([`@Query() q?: ${this.simple()}`, "@Query() q = 1", "@Queries() q: Base", "@Query() q: Level[]"]),
      ),
      ...maybe(`@Header("x-h") h?: ${this.simple()}`),
    ];
    const decorators = [
      `@${verb}("${name}${hasId ? random.pick(["/{id}", "/:id"]) : ""}")`,
      ...maybe(`@Response<${this.type()}>(404, "Gone")`),
      ...maybe('@SuccessResponse(201, "Made")'),
      ...maybe(
        random.pick(['@Tags("T")', '@Security("key", ["read"])', "@Hidden()", "@Deprecated()", "@Example({ a: [1] })"]),
      ),
    ];
    const doc = random.pick(["", "/** Does it.\n * @param q The query.\n * @isInt q\n * @minimum id 1 */\n"]);
    const result = random.pick([`: Promise<${this.type()}>`, `: Promise<${this.type()}>`, ": Promise<void>", ""]);
    return `${doc}${decorators.join(" ")} async ${name}(${parameters.join(", ")})${result} { return { made: [1], by: null as A | null }; }`;
  }

  file(name: string) {
    const basics = 'import { Colour, Level, Id, Box, Reply, Base, Flat } from "./basics";\n';
    const models = MODELS.map((model) =>
      `${model}.ts` === name ? "" : `import { ${model} } from "./${model}";\n`,
    ).join("");
    if (name === "basics.ts") return models + this.basics();
    if (name !== "api.ts") return basics + models + this.model(name[0]);
    const methods = this.random.several(2, 5, (index) => this.method(`m${index}`));
    return `${IMPORTS}${basics}${models}@Route("things") export class Things {\n${methods.join("\n")}\n}`;
  }
}

const FILES = ["api.ts", "basics.ts", ...MODELS.map((model) => `${model}.ts`)];

function filesBy(author: Author) {
  return Object.fromEntries(FILES.map((name) => [name, author.file(name)]));
}

const seeds = (quick: number, long: number) => Array.from({ length: isLong ? long : quick }, (_, index) => index + 1);

test.each([true, false])(
  "random apps are published as tsoa does, or stop both, with strict: %s",
  { timeout: 900_000 },
  (strict) => {
    const project = tsoaApp(
      {},
      { compilerOptions: { strict }, noImplicitAdditionalProperties: strict ? "throw-on-extras" : "ignore" },
    );
    let compared = 0;
    for (const seed of seeds(8, 100)) {
      project.write(filesBy(new Author(new Random(strict ? seed : 500 + seed))));
      let theirs;
      try {
        theirs = realDocument(project);
      } catch (error) {
        expect.soft(project.reports().join(), `seed ${seed}: ${String(error)}`).toContain("error generator-fails");
        continue;
      }
      expect.soft(unordered(contentsOf(project.document())), `seed ${seed}`).toEqual(unordered(contentsOf(theirs)));
      compared += 1;
    }
    expect(compared).toBeGreaterThan(4);
  },
);

function stateOf(analysis: Analysis) {
  const [{ id }] = analysis.outputs();
  return {
    diagnostics: analysis.diagnostics(),
    text: analysis.generate(id, {}).text,
    components: analysis.components(id),
  };
}

test.each(seeds(1, 30))("after random edits the server equals a fresh start: seed %i", (seed) => {
  const random = new Random(1000 + seed);
  const author = new Author(random);
  const project = tsoaApp(filesBy(author));
  for (let step = 0; step < 6; step++) {
    stateOf(project.analysis);
    const name = random.pick(FILES);
    project.write({ [name]: author.file(name) });
    const fresh = createAnalysis({ folders: [project.folder], incremental: true, log: console.error });
    expect(stateOf(project.analysis)).toEqual(stateOf(fresh));
  }
});

test("an edit reads again only what it touches", () => {
  const project = tsoaApp({
    "paths.ts": 'export const ONE = "one";',
    "models.ts": "export interface A { a: 1 }\nexport interface B { b: Partial<A> }\nexport interface C { c: 1 }",
    "api.ts": `${IMPORTS}import { ONE } from "./paths"; import { B, C } from "./models";
      @Route("b") export class Bs { @Get(ONE) b(): B { throw 0; } }
      @Route("c") export class Cs { @Get() c(): C { throw 1; } }`,
  });
  const cost = (file: string, from: string, to: string) => {
    project.document();
    const before = project.analysis.stats().extractions;
    project.edit(file, from, to);
    project.document();
    return project.analysis.stats().extractions - before;
  };
  expect(cost("api.ts", "throw 1", "throw 2")).toBe(0);
  expect(cost("paths.ts", '"one"', '"first"')).toBe(1);
  expect(cost("models.ts", "a: 1", "a: 2")).toBe(1);
  const { paths, components } = project.document();
  expect([Object.keys(paths), components.schemas.Partial_A_.properties.a.enum]).toEqual([["/b/first", "/c"], [2]]);
});
