import { describe, expect, test } from "vitest";
import { writeGenerated } from "../../server/src/project/write";
import { ref, TestProject } from "../support/project";

const LOCK = "schemascope.lock.json";
const PETS = `export interface Cat { purrs: boolean }
export interface Dog { barks: boolean }
export interface Box<T> { item: T }
`;
const ROOT = { roots: ["Root"] };

const boxes = (project: TestProject) => project.names().filter((name) => name.includes("Box"));

function fix(project: TestProject, title: string) {
  const { analysis } = project;
  const fixes = analysis.diagnostics().flatMap(({ file, range }) => analysis.fixes(file, range));
  project.apply(fixes.flatMap((each) => each.fixes).find((each) => each.title.startsWith(title))!.edits);
}

const publish = (project: TestProject, options = {}) =>
  project.analysis.filesChanged(writeGenerated(project.generate(options)));

test("an instantiation has one component, however its union is written", () => {
  const project = new TestProject(
    `${PETS}interface Outer<T> { box: Box<T | Cat> }
    declare const box: Box<Dog | Cat>;
    export interface Root { a: Box<Cat | Dog>; b: Box<Dog | (Cat | Dog) | never>; c: typeof box; d: Outer<Dog> }`,
    ROOT,
  );
  const { Root, Outer_Dog, Box_CatOrDog } = project.schemas();
  expect([Root.properties.a, Root.properties.b, Root.properties.c, Outer_Dog.properties.box]).toEqual(
    Array(4).fill(ref("Box_CatOrDog")),
  );
  expect(Box_CatOrDog.properties.item).toEqual({ anyOf: [ref("Cat"), ref("Dog")] });
});

test.each<[string, object, string[]]>([
  ["Box<null | Dog | string>", {}, ["Box_DogOrStringOrNull"]],
  ["Box<boolean | number>", {}, ["Box_numberOrBoolean"]],
  ["Box<Box<Dog | Cat> | null>", {}, ["Box_Box_CatOrDogOrNull", "Box_CatOrDog"]],
  ["Box<Cat | Dog | string | number | null>", {}, [expect.stringMatching(/^Box_CatOrDogOr3More_\w{6}$/)]],
  ["Box<Cat | { fins: number }>", {}, []],
  ['Box<"a" | "b">', {}, []],
  ["Box<Cat | Dog>", { names: { Cat: "Feline" } }, ["Box_FelineOrDog"]],
  ["Box<Cat | Dog>", { names: { Box: "{T}Box" } }, ["CatOrDogBox"]],
  ["Box<Cat | Dog>", { names: { "Box<Dog|main.ts#Cat>": "PetBox" } }, ["PetBox"]],
  ["Box<Cat | Dog | null>", { names: { "Box<Dog | Cat>": "PetBox" } }, ["Box_CatOrDogOrNull"]],
])("%s with %j is named %j", (type, config, names) => {
  expect(boxes(new TestProject(`${PETS}export interface Root { a: ${type} }`, { ...ROOT, ...config }))).toEqual(names);
});

test("a union that only repeats the default adds nothing to the name", () => {
  const source = `${PETS}interface PetBox<T = Cat | Dog> { item: T }
    export interface Root { a: PetBox; b: PetBox<Dog | Cat> }`;
  expect(boxes(new TestProject(source, ROOT))).toEqual(["PetBox"]);
});

test("the members keep their aliases and tags through computed types", () => {
  const project = new TestProject(
    `/** @minLength 2 */ type Code = string;
    /** @minimum 1 */ type Count = number;
    type Lists<T> = T extends unknown ? T[] : never;
    type Maybe<T> = T | undefined;
    export interface Root { lists: Lists<Count | Code>; maybe: Maybe<Code | null> }`,
    ROOT,
  );
  project.judges(
    [{ lists: ["ab"] }, { lists: [1], maybe: null }],
    [{ lists: ["a"] }, { lists: [0] }, { lists: [1, "ab"] }, { lists: [], maybe: "a" }],
  );
});

test("a member that may be missing keeps a field optional without strictNullChecks", () => {
  const project = new TestProject(
    {
      "tsconfig.json": { compilerOptions: { strict: false } },
      "main.ts": `${PETS}type Stray = Dog | undefined;
        type Either<T> = T | number;
        interface Home<T> { pet: Either<T> }
        export interface Root { home: Home<Cat | Stray> }`,
    },
    ROOT,
  );
  project.judges([{ home: {} }, { home: { pet: 1 } }], [{ home: { pet: "a" } }]);
});

test("a generic that adds to its own union doesn't get a component for every combination", () => {
  const members = ["A", "B", "C", "D"];
  const project = new TestProject(
    `${PETS}${members.map((name) => `interface ${name} { ${name}: 1 }`).join("\n")}
    interface Grow<T> { item: T; ${members.map((name) => `${name}?: Grow<T | ${name}>`).join("; ")} }
    export interface Root { a: Grow<Cat | Dog> }`,
    ROOT,
  );
  expect(project.names().filter((name) => /^Grow_[A-Za-z]+$/.test(name))).toEqual(["Grow_CatOrDog"]);
  const cat = { purrs: true };
  project.judges([{ a: { item: cat, A: { item: { A: 1 } } } }], [{ a: { item: cat, A: { item: { B: 1 } } } }]);
});

describe("a clash", () => {
  const NAMESAKES = {
    "main.ts": `${PETS}import type * as Wild from "./wild";
      export interface Root { a: Box<Cat | Dog>; b: Box<Wild.Cat | Dog> }`,
    "wild.ts": "export interface Cat { roars: boolean }",
  };

  test("of a member is reported once, and mended along with it", () => {
    const project = new TestProject(NAMESAKES, ROOT);
    expect(project.reports()).toEqual(["error name-clash main.ts Cat", "error name-clash wild.ts Cat"]);
    fix(project, "Rename the component");
    expect([project.reports(), boxes(project).length]).toEqual([[], 2]);
  });

  test("follows the members' qualifiers under compact", () => {
    const project = new TestProject(NAMESAKES, { ...ROOT, naming: "compact" });
    expect(boxes(project)).toEqual(["Box_MainCatOrDog", "Box_WildCatOrDog"]);
  });

  test("with a declared type is mended by naming the instantiation", () => {
    const project = new TestProject(
      `${PETS}type CatOrDog = Cat;\nexport interface Root { a: Box<Cat | Dog>; b: Box<CatOrDog> }`,
      ROOT,
    );
    expect(project.reports().join()).toContain("error name-clash");
    const { analysis } = project;
    const fixes = analysis.diagnostics().flatMap(({ file, range }) => analysis.fixes(file, range));
    const edits = fixes.flatMap((each) => each.fixes).map((each) => each.edits);
    project.apply(edits.find((each) => JSON.stringify(each).includes("main.ts#Box<main.ts#Cat | main.ts#Dog>"))!);
    expect([project.reports(), boxes(project).length]).toEqual([[], 2]);
  });
});

describe("the lock", () => {
  const CONFIG = { ...ROOT, out: "api.json" };
  const lockOf = (project: TestProject) => JSON.parse(project.text(LOCK)).names;

  test("follows a member that moves to another file", () => {
    const uses = "export interface Root { a: Box<Dog | Cat> }";
    const project = new TestProject(PETS + uses, { ...CONFIG, naming: "compact" });
    publish(project);
    expect(lockOf(project)["main.ts#Box<main.ts#Cat | main.ts#Dog>"]).toBe("Box_CatOrDog");
    const [cat, dog, box] = PETS.split("\n");
    project.write({ "a.ts": dog, "main.ts": `import type { Dog } from "./a";\n${cat}\n${box}\n${uses}` });
    expect(project.reports()).toEqual([]);
    publish(project);
    expect(lockOf(project)["main.ts#Box<main.ts#Cat | a.ts#Dog>"]).toBe("Box_CatOrDog");
  });

  const fields = Array.from({ length: 160 }, (_, index) => `f${index}?: T`).join("; ");
  const TYPES = `${PETS}export interface Wide<T> { ${fields} }
export interface Tree<T> { item: T; children: Tree<T>[] }
export interface Other { tree: Box<Cat | Dog> }
`;
  const OWNER = "export interface Root { a: Wide<Cat | Dog>; b: Wide<Cat | Dog>; c: Tree<Cat | null>; other: Other }";
  /** As version 0.1.0 writes it for these types. */
  const EARLIER = {
    "main.ts#Cat": "Cat",
    "main.ts#Dog": "Dog",
    "main.ts#Other": "Other",
    "main.ts#Root": "Root",
    "main.ts#Root~Tree": "Root_Tree",
    "main.ts#Root~Wide": "Root_Wide",
  };
  const upgraded = (files: object, config = {}) =>
    new TestProject({ ...files, [LOCK]: { version: 1, names: EARLIER } }, { ...CONFIG, ...config });

  test.each(["short", "compact"])("keeps the components that are named after their owner, under %s", (naming) => {
    const project = upgraded({ "main.ts": TYPES + OWNER }, { naming });
    for (let run = 0; run < 2; run++) {
      expect([project.reports(), project.names()]).toEqual([[], ["Box_CatOrDog", ...Object.values(EARLIER)]]);
      publish(project);
    }
  });

  const IMPORTS = 'import type { Cat, Dog, Other, Tree, Wide } from "./main";\n';

  test.each([
    ["moves", { "main.ts": TYPES, "root.ts": IMPORTS + OWNER }, "Root"],
    ["is renamed and pinned", { "main.ts": `${TYPES}/** @schemaName Root */ ${OWNER.replace("Root", "Top")}` }, "Top"],
  ])("keeps them when their owner %s", (_, files, root) => {
    const project = upgraded(files, { roots: [root] });
    expect([project.reports(), project.names()]).toEqual([[], ["Box_CatOrDog", ...Object.values(EARLIER)]]);
  });

  test("gives them up once their lines are deleted", () => {
    const project = upgraded({ "main.ts": TYPES + OWNER });
    expect(project.names()).toContain("Root_Wide");
    const names = Object.fromEntries(Object.entries(EARLIER).filter(([key]) => !key.includes("~")));
    project.write({ [LOCK]: { version: 1, names } });
    expect([project.reports(), project.names().filter((name) => name.includes("_"))]).toEqual([
      [],
      ["Box_CatOrDog", "Tree_CatOrNull", "Wide_CatOrDog"],
    ]);
  });

  test("stays as it is where an owner has both kinds of component", () => {
    const source = `${TYPES}export interface Root { a: Tree<{ id: string }>; b: Tree<Cat | Dog> }`;
    const project = new TestProject(source, CONFIG);
    publish(project);
    expect([project.reports(), project.names()]).toEqual([[], ["Cat", "Dog", "Root", "Root_Tree", "Tree_CatOrDog"]]);
  });
});
