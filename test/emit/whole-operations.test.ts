import { describe, expect, test } from "vitest";
import { swaggerServers } from "../../server/src/emit/operations/servers";
import type { Target } from "../../server/src/model/target";
import { documentOf, faultsOf, number, OPENAPI_TARGETS, record, ref, string } from "./support";

const binary = { ...string, format: "binary" };
const SCHEMAS = {
  Size: { type: "integer" },
  Upload: { ...record({ image: binary, sizes: { type: "array", items: ref("Size") } }), required: ["image"] },
};
const call = (fields: object) => ({ method: "post", path: "/a", tags: [], parameters: [], responses: [], ...fields });
const flows = {
  implicit: { authorizationUrl: "https://example.com/allow", scopes: { read: "Read" } },
  clientCredentials: { tokenUrl: "https://example.com/token", scopes: { read: "Read" } },
};
const api = (target: Target) =>
  documentOf(target, SCHEMAS, {
    servers: [{ url: "https://example.com/v1" }],
    security: [{ token: ["admin"] }],
    securitySchemes: {
      token: { type: "http", scheme: "bearer" },
      password: { type: "http", scheme: "Basic" },
      session: { type: "apiKey", in: "cookie", name: "sid" },
      oauth: { type: "oauth2", flows },
    },
    operations: [
      call({
        parameters: [
          { name: "sid", in: "cookie", required: true, schema: string },
          { name: "ids", in: "query", schema: { type: "array", items: number }, extra: { explode: false } },
        ],
        body: { required: true, content: [{ mediaType: "multipart/form-data", schema: ref("Upload") }] },
        responses: [
          {
            status: "200",
            headers: [{ name: "X-Left", required: true, schema: ref("Size") }],
            content: [{ mediaType: "text/csv", schema: string }, { schema: string }],
          },
        ],
        security: [{ oauth: ["read"] }, { session: [] }],
      }),
      call({ method: "query", security: [] }),
    ],
  });

describe.each(OPENAPI_TARGETS)("%s", (target) => {
  test("is valid", async () => expect(await faultsOf(api(target))).toEqual([]));

  test("has QUERY where the version keeps it", () => {
    const item = api(target).paths["/a"];
    const operation = target === "openapi-3.2" ? item.query : item["x-oai-additionalOperations"].QUERY;
    expect(operation.security).toEqual([]);
  });

  test("has a token's roles from 3.1 on", () => {
    const roles = target === "openapi-3.0" || target === "swagger-2.0" ? [] : ["admin"];
    expect(api(target).security).toEqual([{ token: roles }]);
    expect(api(target).paths["/a"].post.security).toEqual([{ oauth: ["read"] }, { session: [] }]);
  });
});

test("OpenAPI 3 has cookies, headers and a schema for each media type", () => {
  const { parameters, responses } = api("openapi-3.0").paths["/a"].post;
  expect(parameters).toMatchObject([{ name: "sid", in: "cookie", required: true }, { explode: false }]);
  expect(responses[200]).toEqual({
    description: "OK",
    headers: { "X-Left": { required: true, schema: { $ref: "#/components/schemas/Size" } } },
    content: { "text/csv": { schema: string }, "application/json": { schema: string } },
  });
});

describe("swagger-2.0", () => {
  test("a form is a parameter for each field", () => {
    const { consumes, produces, parameters, responses } = api("swagger-2.0").paths["/a"].post;
    expect([consumes, produces]).toEqual([["multipart/form-data"], ["text/csv", "application/json"]]);
    expect(parameters).toEqual([
      { name: "ids", in: "query", type: "array", items: number, collectionFormat: "csv" },
      { name: "image", in: "formData", required: true, type: "file" },
      { name: "sizes", in: "formData", type: "array", items: { type: "integer" }, collectionFormat: "multi" },
    ]);
    expect(responses[200]).toEqual({ description: "OK", headers: { "X-Left": { type: "integer" } }, schema: string });
  });

  test("a union of forms has the fields of all, and requires those that each does", () => {
    const schema = { anyOf: [record({ id: string, file: binary }), record({ id: string, url: string })] };
    const body = { required: true, content: [{ mediaType: "multipart/form-data", schema }] };
    const { parameters } = documentOf("swagger-2.0", {}, { operations: [call({ body })] }).paths["/a"].post;
    expect(parameters.map(({ name, type, required }) => [name, type, required])).toEqual([
      ["id", "string", true],
      ["file", "file", undefined],
      ["url", "string", undefined],
    ]);
  });

  test("a scheme that it lacks becomes the header that carries it", () => {
    expect(api("swagger-2.0").securityDefinitions).toEqual({
      token: { type: "apiKey", name: "Authorization", in: "header", description: "Send `Bearer <credentials>`." },
      password: { type: "basic" },
      session: { type: "apiKey", name: "Cookie", in: "header", description: "Send `sid=<key>`." },
      oauth: { type: "oauth2", flow: "application", ...flows.clientCredentials },
    });
  });

  test.each([
    [["https://a.io/v1/", "http://a.io/v1"], { host: "a.io", basePath: "/v1", schemes: ["https", "http"] }, []],
    [["https://{zone}.a.io:8443", "https://b.io"], { host: "eu.a.io:8443", schemes: ["https"] }, [1]],
    [["../v2", "/api"], { basePath: "/api" }, [0]],
  ])("the servers %j", (urls, fields, lost) => {
    const servers = urls.map((url) => ({ url, variables: { zone: { default: "eu" } } }));
    expect(swaggerServers(servers)).toEqual({ fields, lost });
  });
});
