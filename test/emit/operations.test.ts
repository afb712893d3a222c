import openapiTS, { astToString } from "openapi-typescript";
import { describe, expect, test } from "vitest";
import { dialectOf } from "../../server/src/emit/dialects";
import type { Operation } from "../../server/src/model/publication";
import type { Target } from "../../server/src/model/target";
import { documentOf, faultsOf, nothing, number, OPENAPI_TARGETS, record, ref, string } from "./support";

const SCHEMAS = {
  UserId: { ...string, format: "uuid", description: "A user's id" },
  Role: { ...string, enum: ["admin", "guest"], "x-enum-varnames": ["Admin", "Guest"] },
  Size: { type: "integer", exclusiveMinimum: 0 },
  User: record({ id: ref("UserId"), role: ref("Role"), boss: { anyOf: [ref("User"), nothing] } }),
  Problem: record({ message: string, field: string }),
  Outage: record({ message: string }),
  Picture: { ...string, format: "binary", contentMediaType: "image/png" },
};

function operation(fields: Partial<Operation>): Operation {
  return { method: "get", path: "/users", id: "listUsers", tags: [], parameters: [], responses: [], ...fields };
}

const OPERATIONS = [
  operation({
    parameters: [
      { name: "roles", in: "query", required: false, schema: { type: "array", items: ref("Role") } },
      { name: "X-Trace", in: "header", required: true, deprecated: true, description: "For logs", schema: string },
    ],
    responses: [{ status: "200", content: [{ schema: { type: "array", items: ref("User") } }] }],
  }),
  operation({ method: "delete", id: "dropUsers" }),
  operation({
    method: "put",
    path: "/users/{id}",
    id: "putUser",
    summary: "Replace a user",
    deprecated: true,
    tags: ["users"],
    parameters: [{ name: "id", in: "path", required: false, schema: ref("UserId") }],
    body: { required: true, description: "The user", content: [{ schema: ref("User") }] },
    responses: [
      { status: "204", content: [] },
      { status: "418", content: [] },
      { status: "4XX", description: "Our fault?", content: [{ schema: ref("Problem") }] },
      { status: "default", content: [{ schema: ref("Outage") }] },
    ],
  }),
  operation({
    path: "/picture",
    id: "getPicture",
    responses: [{ status: "200", content: [{ schema: ref("Picture") }] }],
  }),
];
const api = (target: Target) => documentOf(target, SCHEMAS, { operations: OPERATIONS });

describe.each(OPENAPI_TARGETS)("%s", (target) => {
  test("is valid, with each path once", async () => {
    const document = api(target);
    expect(await faultsOf(document)).toEqual([]);
    expect(Object.entries<object>(document.paths).map(([path, item]) => [path, ...Object.keys(item)])).toEqual([
      ["/users", "get", "delete"],
      ["/users/{id}", "put"],
      ["/picture", "get"],
    ]);
  });

  test("describes every response, and has at least one", () => {
    const { paths } = api(target);
    expect(paths["/users/{id}"].put.responses).toMatchObject({
      204: { description: "No Content" },
      418: { description: "Client error" },
    });
    expect(paths["/users"].delete).toEqual({
      operationId: "dropUsers",
      responses: { default: { description: "Any response" } },
    });
  });

  test("a path item on its own is as in the document", () => {
    const lookup = (name: string) => (SCHEMAS as any)[name];
    expect(dialectOf(target).pathItem(OPERATIONS[2]!, lookup)).toEqual(api(target).paths["/users/{id}"]);
  });
});

describe.each(["openapi-3.1", "openapi-3.0"] as const)("%s", (target) => {
  const json = (name: string) => ({ "application/json": { schema: { $ref: `#/components/schemas/${name}` } } });

  test("parameters, body and responses", () => {
    expect(api(target).paths["/users/{id}"].put).toMatchObject({
      tags: ["users"],
      summary: "Replace a user",
      operationId: "putUser",
      deprecated: true,
      parameters: [{ name: "id", in: "path", required: true, schema: { $ref: "#/components/schemas/UserId" } }],
      requestBody: { description: "The user", required: true, content: json("User") },
      responses: { "4XX": { description: "Our fault?", content: json("Problem") } },
    });
    expect(Object.keys(api(target).paths["/picture"].get.responses[200].content)).toEqual(["image/png"]);
  });

  test("openapi-typescript reads it", async () => {
    const types = astToString(await openapiTS(api(target), { silent: true }));
    expect(types).toContain('Role: "admin" | "guest";');
    expect(types).toMatch(/boss: components\["schemas"\]\["User"\] \| \(?null\)?;/);
    expect(types).toContain('roles?: components["schemas"]["Role"][];');
    expect(types).toContain('put: operations["putUser"];');
  });
});

describe("swagger-2.0", () => {
  test("the body is a parameter, and ranges join the default response", () => {
    const { consumes, produces, parameters, responses } = api("swagger-2.0").paths["/users/{id}"].put;
    expect([consumes, produces]).toEqual([["application/json"], ["application/json"]]);
    expect(parameters).toEqual([
      { name: "id", in: "path", description: "A user's id", required: true, type: "string", format: "uuid" },
      { name: "body", in: "body", description: "The user", required: true, schema: { $ref: "#/definitions/User" } },
    ]);
    expect(Object.keys(responses)).toEqual(["204", "418", "default"]);
    expect(responses.default).toMatchObject({
      description: "4XX: Our fault?\n\nAny other response",
      schema: record({ message: string }),
    });
  });

  test.each([
    [
      { type: "array", items: ref("Role") },
      { type: "array", items: SCHEMAS.Role, collectionFormat: "multi" },
    ],
    [{ anyOf: [ref("Role"), nothing], default: null }, SCHEMAS.Role],
    [{ anyOf: [ref("Role"), { const: "all" }] }, { type: "string", enum: ["admin", "guest", "all"] }],
    [
      { ...ref("Size"), default: 20, examples: [5] },
      { type: "integer", minimum: 0, exclusiveMinimum: true, default: 20, "x-example": 5 },
    ],
    [
      { ...ref("Size"), type: "integer", minimum: 10 },
      { type: "integer", minimum: 10 },
    ],
    [
      { enum: [1, "1", "all"], default: 1 },
      { type: "string", enum: ["1", "all"], default: "1" },
    ],
    [{ anyOf: [number, { type: "boolean" }] }, string],
    [{ anyOf: [string, { type: "array", items: string }] }, string],
  ])("a parameter of %j is spelt out in place", async (schema: any, expected) => {
    const parameters = [{ name: "q", in: "query" as const, required: false, schema }];
    const document = documentOf("swagger-2.0", SCHEMAS, { operations: [operation({ parameters })] });
    expect(document.paths["/users"].get.parameters).toEqual([{ name: "q", in: "query", ...expected }]);
    expect(await faultsOf(document)).toEqual([]);
  });
});

test("a JSON Schema document has no operations", () => {
  expect(Object.keys(api("json-schema-2020-12"))).toEqual(["$schema", "$defs"]);
});
