import openapiTS, { astToString } from "openapi-typescript";
import { expect, test } from "vitest";
import { TARGETS } from "../../server/src/model/target";
import { faultsOf } from "../emit/support";
import { ref, TestProject } from "../support/project";

const API = `
/** @format uuid */ type Id = string;
enum Role { Admin = "admin", Guest = "guest" }
interface Card { via: "card"; /** @exclusiveMinimum 0 @example 3 */ fee: number }
interface Cash { via: "cash"; at: [string, number] | null }
interface User { /** The id. */ id: Id; fullName: string; role: Role | null; boss?: User | null; pays: Card | Cash; byId: Record<Id, unknown>; no?: never }
interface Problem { title: string }
interface Paging { /** From 1. */ pageSize?: number; roles: Role[] }
interface Endpoint<Body> { path: { id: Id }; body: Body; responses: { /** Saved. */ 200: User; 204: void } }
/**
 * List users
 *
 * Newest first.
 * @operation GET /users
 * @tags people admin
 */
export interface ListUsers { query: Paging; headers?: { "X-Trace": string }; responses: { 200: User[] } }
/** @operation PUT /users/{id} @operationId save */
export type SaveUser = Endpoint<Partial<User>>;
`;
const CONFIG = {
  roots: [],
  pathPrefix: "v1/",
  responses: { "500": "Problem" },
  info: { title: "People" },
  fieldLabels: { case: "snake" },
};

test("an operation becomes a path item, and its parts need no components", () => {
  const { info, paths, components } = new TestProject(API, CONFIG).document();
  expect([info, Object.keys(components.schemas)]).toEqual([
    { title: "People", version: "1.0.0" },
    ["Card", "Cash", "Id", "Problem", "Role", "User"],
  ]);
  expect(paths["/v1/users"].get).toMatchObject({
    summary: "List users",
    description: "Newest first.",
    operationId: "listUsers",
    tags: ["people", "admin"],
    parameters: [
      { name: "pageSize", in: "query", description: "From 1.", schema: { type: "number" } },
      { name: "roles", in: "query", required: true, schema: { type: "array", items: ref("Role") } },
      { name: "X-Trace", in: "header" },
    ],
    responses: { 500: { content: { "application/json": { schema: ref("Problem") } } } },
  });
  const { put } = paths["/v1/users/{id}"];
  expect(put).toMatchObject({
    operationId: "save",
    parameters: [{ name: "id", in: "path", required: true }],
    responses: { 200: { description: "Saved." } },
  });
  expect(put.responses[204]).toEqual({ description: "No Content" });
  expect(put.requestBody.content["application/json"].schema.properties).toHaveProperty("full_name");
});

test.each(TARGETS)("the document passes the meta-schema of %s, and hover shows just what is in it", async (target) => {
  const project = new TestProject(API, { ...CONFIG, target });
  expect(await faultsOf(project.document())).toEqual([]);
  expect(await faultsOf(project.document({ inline: true }))).toEqual([]);
  for (const name of ["User", "Cash", "Role"])
    expect(project.describe(` |${name} {`)?.schema).toEqual(project.schemas()[name]);
});

test.each(["openapi-3.1", "openapi-3.0"])("openapi-typescript reads %s", async (target) => {
  const types = astToString(await openapiTS(new TestProject(API, { ...CONFIG, target }).document()));
  expect(types).toContain('pays: components["schemas"]["Card"] | components["schemas"]["Cash"];');
  expect(types).toContain('put: operations["save"];');
});

test.each([
  ["get things", ["warning tag-invalid main.ts @operationId get things"]],
  ["get - the old name", []],
])("`@operationId %s` gives its first word, and says so where more was meant", (text, reports) => {
  const project = new TestProject(
    `/** @operation GET /things\n * @operationId ${text} */ export interface List { responses: { 200: string } }`,
    {},
  );
  expect([project.document().paths["/things"].get.operationId, project.reports()]).toEqual(["get", reports]);
});

test.each([
  ["key&oauth read", { key: [], oauth: ["read"] }],
  ["oauth read& key", { oauth: ["read"], key: [] }],
  ["oauth https://example.com/?a&b", { oauth: ["https://example.com/?a&b"] }],
])("`@security %s` needs no space beside `&`", (text, requirement) => {
  const scopes = { read: "", "https://example.com/?a&b": "" };
  const securitySchemes = {
    key: { type: "apiKey", in: "header", name: "X-Key" },
    oauth: { type: "oauth2", flows: { clientCredentials: { tokenUrl: "https://example.com/token", scopes } } },
  };
  const project = new TestProject(
    `/** @operation GET /things\n * @security ${text} */ export interface List { responses: { 200: string } }`,
    { securitySchemes },
  );
  expect(project.document().paths["/things"].get.security).toEqual([requirement]);
});
