import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Names } from "../../server/src/graph/naming/names";
import type { Title } from "../../server/src/model/component";
import { instantiationOf } from "../../server/src/model/identity";
import { DEFAULT_CONFIG } from "../../server/src/project/config";
import { writeGenerated } from "../../server/src/project/write";
import { library, ref, TestProject } from "../support/project";

const USER = "export interface User { a: 1 }\n";
const OTHER = "export interface User { b: 1 }\n";
const PAGED = `interface Page<T> { t: T }\n${USER}export type Root = Page<User>;\n`;
const LOCK = "schemascope.lock.json";

test.each<[string, object, object, string[]]>([
  ["a separator", { "a.ts": PAGED }, { genericSeparator: "Of" }, ["PageOfUser", "Root", "User"]],
  ["a template", { "a.ts": `/** @schemaName {T}Page */ ${PAGED}` }, {}, ["Root", "User", "UserPage"]],
  [
    "an argument's chosen name",
    { "a.ts": PAGED },
    { names: { "a.ts#User": "Member" } },
    ["Member", "Page_Member", "Root"],
  ],
  [
    "one instantiation's name",
    { "a.ts": `/** @schemaName {T}Page */ ${PAGED}` },
    { names: { "Page<User>": "Users" } },
    ["Root", "User", "Users"],
  ],
  [
    "typeNames",
    { "a.ts": "export type ApiUserId = 1" },
    { typeNames: { stripPrefix: "Api", case: "snake" } },
    ["user_id"],
  ],
  [
    "full",
    { "src/a.ts": 'export type R = import("@x/pay").User', ...library("@x/pay", USER) },
    { naming: "full" },
    ["app.src.a.R", "x.pay.index.User"],
  ],
  [
    "compact",
    {
      "src/auth/user.ts": PAGED,
      "src/billing/user.ts": `import type { Page } from "../p";\n${OTHER}`,
      "c.ts": "export type Only = 1",
    },
    { naming: "compact" },
    ["AuthUser", "BillingUser", "Only", "Page_User", "Root"],
  ],
  [
    "illegal characters",
    { "a.ts": "export type Größe = 1; export type $Id = 1; export type Id = 1" },
    {},
    [expect.stringMatching(/^Grosse_\w{6}$/), "Id", expect.stringMatching(/^Id_\w{6}$/)],
  ],
])("names follow %s", (_, files, config, names) => {
  expect(new TestProject(files as any, config).names()).toEqual(names);
});

test.each(["compact", "full"] as const)("%s names are legal and unique, in whatever order the types come", (naming) => {
  const word = fc.constantFrom("A", "B", "C", "A_B", "B_C", "Pair", "Pair_A", "AuthA", "a", "Ä", "$A", "型");
  const file = fc.constantFrom("a", "auth", "auth/a", "auth.a", "src/index", "index", "é", "è");
  const version = fc.constantFrom(undefined, "1.0.0", "1.1.0");
  const plain = fc
    .tuple(fc.array(word, { minLength: 1, maxLength: 2 }), file, version)
    .map(([path, name, version]): Title => {
      const module = version ? `pay@${version}/${name}.ts` : `${name}.ts`;
      const identity = {
        id: `${module}#${path.join(".")}`,
        file: module,
        module,
        path,
        args: [],
        library: !!version,
        package: { name: version ? "pay" : "app", version, path: `${name}.ts` },
      };
      return { identity, span: { file: module, start: 0, end: 0 }, parameters: [], args: [] };
    });
  const any = fc.tuple(plain, fc.array(plain, { maxLength: 2 })).map(([generic, args]): Title => {
    return {
      ...generic,
      args,
      parameters: args.map(() => "T"),
      identity: instantiationOf(
        generic.identity,
        args.map(({ identity }) => identity),
      ),
    };
  });
  const namesOf = (batches: Title[][], all: Title[]) => {
    const names = new Names({ ...DEFAULT_CONFIG, naming }, new Map(), { get: () => undefined, isRoot: () => true });
    for (const batch of batches) names.update(batch.map((title) => [title.identity.id, title]));
    return all.map((title) => names.nameOf(title));
  };
  const holds = (titles: Title[]) => {
    const names = namesOf([titles], titles);
    expect(new Set(names).size).toBe(titles.length);
    expect(names.filter((name) => !/^[\w.-]+$/.test(name))).toEqual([]);
    expect(
      namesOf(
        titles.toReversed().map((title) => [title]),
        titles,
      ),
    ).toEqual(names);
  };
  fc.assert(
    fc.property(
      fc.uniqueArray(any, { selector: ({ identity }) => identity.id, minLength: 2, maxLength: 30, size: "max" }),
      holds,
    ),
    { seed: 11, numRuns: 300 },
  );
});

describe("the lock", () => {
  function published(files: object, config: object = {}) {
    const project = new TestProject(files as any, { out: "api.json", ...config });
    const publish = (options = {}) => project.analysis.filesChanged(writeGenerated(project.generate(options)));
    publish();
    return { project, publish, lock: () => JSON.parse(project.text(LOCK)) };
  }

  function fix(project: TestProject, title: string) {
    const fixes = project.analysis
      .diagnostics()
      .flatMap(({ file, range }) => project.analysis.fixes(file, range).flatMap((each) => each.fixes));
    project.apply(fixes.find((each) => each.title.startsWith(title))!.edits);
  }

  test("is versioned and sorted, and knows a library's type whatever its version", () => {
    const { project } = published({
      "b.ts": 'export type R = import("pay").User',
      "a.ts": "export type Z = 1",
      ...library("pay", USER),
    });
    const names = { "a.ts#Z": "Z", "b.ts#R": "R", "pay/index.d.ts#User": "User" };
    expect(project.text(LOCK)).toBe(`${JSON.stringify({ version: 1, names }, null, 2)}\n`);
  });

  test("keeps a name with its type under compact, when a namesake comes and when it moves", () => {
    const { project, publish, lock } = published({ "billing/user.ts": USER }, { naming: "compact" });
    project.write({ "auth/user.ts": OTHER });
    expect([project.reports(), project.describe("|User", "auth/user.ts")?.title]).toEqual([[], "AuthUser"]);
    publish();
    project.write({ "billing/user.ts": null, "billing/model/user.ts": USER });
    publish();
    expect(lock().names).toEqual({ "auth/user.ts#User": "AuthUser", "billing/model/user.ts#User": "User" });
    project.write({ "billing/model/user.ts": null });
    expect([project.names(), project.reports()]).toEqual([
      ["AuthUser"],
      [`warning name-drift ${LOCK} "billing/model/user.ts#User"`],
    ]);
  });

  test("reports a renamed type until its name is pinned", () => {
    const { project, publish, lock } = published({ "a.ts": PAGED });
    project.write({ "a.ts": PAGED.replaceAll("User", "Account") });
    publish();
    expect(project.reports()).toContain("warning name-drift a.ts Account");
    fix(project, "Pin the name User");
    expect(project.reports()).toEqual([]);
    publish();
    expect(lock().names).toEqual({
      "a.ts#Account": "User",
      "a.ts#Page<a.ts#Account>": "Page_User",
      "a.ts#Root": "Root",
    });
  });

  test("reports a name that passes to another type until that is accepted", () => {
    const { project, publish, lock } = published({ "a.ts": USER });
    project.write({ "a.ts": `/** @schemaName Old */ ${USER}`, "b.ts": OTHER });
    expect(project.analysis.diagnostics()).toMatchObject([
      { code: "name-drift", message: expect.stringContaining("would pass from") },
    ]);
    expect(project.generate().lock?.drifted).toBe(true);
    publish({ updateLock: true });
    expect([project.reports(), lock().names]).toEqual([[], { "a.ts#User": "Old", "b.ts#User": "User" }]);
  });

  test("makes a clash's fix rename the newcomer", () => {
    const { project } = published({ "a.ts": USER });
    project.write({ "b.ts": OTHER });
    fix(project, "Rename");
    expect([project.reports(), project.names()]).toEqual([[], ["BUser", "User"]]);
  });

  test.each([
    ["{", "isn't valid JSON"],
    ["<<<<<<< HEAD\n{}", "merge conflict"],
    ['{"version": 2, "names": {}}', "newer Schemascope"],
  ])("is never overwritten when it holds %j", (text, cause) => {
    const { project } = published({ "a.ts": USER });
    project.write({ [LOCK]: text });
    expect(project.generate({ updateLock: true })).toEqual({
      format: "json",
      out: project.path("api.json"),
      diagnostics: [expect.objectContaining({ message: expect.stringContaining(cause) })],
    });
  });
});

describe("a base file", () => {
  const BASE = `# Ours.
openapi: 3.0.3
info: { title: T, version: "1" }
paths: {}
components:
  schemas:
    Any:
      oneOf: [{ $ref: "#/components/schemas/User" }, { $ref: "#/components/schemas/Page_User" }]
      discriminator: { propertyName: a, mapping: { u: User } } # Kept.
`;
  const FILES = {
    "api.yaml": BASE,
    "a.ts": "interface Page<T> { t: T }\ninterface User { a: 1 }\ninterface Unused { u: 1 }\nexport {};",
  };

  test("chooses the dialect, and makes roots of the types that it refers to", () => {
    const project = new TestProject(FILES, { base: "api.yaml" });
    expect(project.generate().text).toContain(BASE);
    const { openapi, components } = project.document({ format: "json" });
    expect([openapi, Object.keys(components.schemas), components.schemas.Page_User.properties.t]).toEqual([
      "3.0.3",
      ["Any", "Page_User", "User"],
      ref("User"),
    ]);
  });

  test("follows a rename, also in the names that are built from the renamed one", () => {
    const project = new TestProject(FILES, { base: "api.yaml" });
    project.apply(project.analysis.rename(project.at("a.ts", "|User"), "Member"));
    expect([project.text("api.yaml"), project.reports()]).toEqual([BASE.replaceAll("User", "Member"), []]);
  });
});

test("fixing all clashes leaves none, however many share a name", () => {
  const files = Object.fromEntries(
    ["a", "b", "x/a", "x/b"].map((name, index) => [`${name}.ts`, PAGED.replace("1", String(index))]),
  );
  const project = new TestProject(files);
  project.apply(project.analysis.fixAllClashes());
  expect([project.reports(), project.names().length]).toEqual([[], 12]);
});
