import { expect, test } from "vitest";
import { lintProblems } from "../support/linters";
import { TestProject } from "../support/project";
import { documentOf, faultsOf, number, OPENAPI_TARGETS, schemasIn, string } from "./support";

/** These ask for what only the user can give. */
const ABOUT_THE_API = { ignore: ["no-empty-servers"] };

const TYPES = `
  export enum Role { Admin = "admin", Guest = "guest" }
  export interface Owner { /** @readOnly */ id: string }
  export interface Root {
    pair: [string, number];
    point: [x: number, y: number] | null;
    nested: [[Owner, Owner], [null, string?]];
    empty: [];
    rest: [string, ...number[]];
    anything: unknown[];
    nothing: never[];
    byPattern: { id: string; [key: \`x-\${string}\`]: [string, number] };
    word: "a" | "b" | null;
    one: 1 | null;
    mixed: "a" | 1 | null;
    role: Role | null;
    roles: Role | "other" | null;
    owner: Owner | null;
    none: null;
    /** @asType array */
    opaque: string;
  }`;

test.each(OPENAPI_TARGETS)("neither linter finds an error in the schemas of %s", async (target) => {
  const document = new TestProject(TYPES, { target }).document();
  expect(await lintProblems(document, ABOUT_THE_API)).toEqual([]);
});

test("a tuple's `items` is a choice, which client generators don't take for a further position", () => {
  const itemsOf = (...prefixItems: object[]) =>
    schemasIn(documentOf("openapi-3.1", { Root: { type: "array", prefixItems, maxItems: 2 } })).Root.items;
  expect(itemsOf({ ...string, title: "name" }, number)).toEqual({ anyOf: [string, number] });
  expect(itemsOf(number, number)).toEqual({ anyOf: [number, { not: {} }] });
});

test.each(OPENAPI_TARGETS)("any `info` is valid in %s, and none of it is lost", async (target) => {
  const isOld = target === "openapi-3.0" || target === "swagger-2.0";
  const own = { title: "Shop", version: "1" };
  const infos = [
    [{ summary: "Sells" }, { [isOld ? "x-summary" : "summary"]: "Sells" }],
    [{ license: { identifier: "MIT" } }, { license: { name: "MIT", [isOld ? "x-identifier" : "identifier"]: "MIT" } }],
    [
      { license: { name: "MIT", identifier: "MIT", url: "https://mit.test/" } },
      { license: { name: "MIT", "x-identifier": "MIT", url: "https://mit.test/" } },
    ],
    [
      { license: "MIT", contact: { name: "Ada", phone: "1" }, termsOfService: 1, team: "a", "x-logo": {} },
      {
        license: { name: "MIT" },
        contact: { name: "Ada", "x-phone": "1" },
        "x-termsOfService": 1,
        "x-team": "a",
        "x-logo": {},
      },
    ],
  ];
  for (const [given, written] of infos) {
    const document = documentOf(target, {}, { info: { ...own, ...given } });
    expect(document.info).toEqual({ ...own, ...written });
    expect(await faultsOf(document)).toEqual([]);
  }
});

test("both linters are heard", async () => {
  const schemas = { List: { type: "array" }, Word: { type: "string", enum: [1] } };
  const document = { openapi: "3.1.0", info: { title: "Shop", version: "1" }, paths: {}, components: { schemas } };
  expect(await lintProblems(document, ABOUT_THE_API)).toEqual([
    expect.stringMatching(/^redocly no-enum-type-mismatch at #\/components\/schemas\/Word\/enum\/0: /),
    expect.stringMatching(/^spectral array-items at #\/components\/schemas\/List: /),
  ]);
});
