import { withFileTypes } from "../support/project";
import { OLD, operation, testCases } from "../support/rule-cases";

const SWAGGER = { target: "swagger-2.0" };
const NEWER = ["Use the target openapi-3.1", "Ignore operation-invalid here"];
const warns = (...texts: string[]) => texts.map((text) => `warning operation-invalid main.ts ${text}`);
const secured = (tag: string) => operation(`GET /a\n * @security ${tag}\n`, "responses: { 204: void }");
const flow = { tokenUrl: "/token", scopes: { "pets:read": "" } };
const securitySchemes = {
  token: { type: "http", scheme: "bearer" },
  oauth: { type: "oauth2", flows: { password: flow } },
};
const withBase = (main: string, base: object) => ({
  files: { "main.ts": main, "base.json": { openapi: "3.1.0", ...base } },
  config: { base: "base.json" },
});

testCases({
  "a parameter with no text form": {
    files: operation("GET /a", "query: { ok?: (1 | 2)[]; filter: { a: 1 } }"),
    reports: ["error operation-invalid main.ts filter"],
  },
  "a segment with no field": {
    files: operation("GET /a/{id}", "responses: { ok: 1 }"),
    reports: ["error operation-invalid main.ts @operation GET /a/{id}", "error operation-invalid main.ts ok"],
  },
  "a misspelt part": {
    files: operation("GET /a", "response: { 200: 1 }"),
    reports: ["error operation-invalid main.ts response"],
    fixes: ["Change to responses"],
  },
  "a route described twice": {
    files: { "a.ts": operation("GET /a/{x}", "path: { x: 1 }"), "b.ts": operation("GET /a/{y}", "path: { y: 1 }") },
    reports: [
      "error operation-invalid a.ts @operation GET /a/{x}",
      "error operation-invalid b.ts @operation GET /a/{y}",
    ],
  },
  "headers that tools ignore": {
    files: operation("POST /a", 'headers: { authorization: string; Accept: "text/csv"; "Content-Type": string }'),
    reports: warns("authorization", "Accept", '"Content-Type"'),
    says: "@security",
    fixes: ["Ignore operation-invalid here"],
  },
  "the same headers in Swagger 2.0, which has no such rule": {
    files: operation("GET /a", "headers: { Authorization: string; Accept: string }"),
    config: SWAGGER,
    reports: [],
  },
  "headers that differ in case": {
    files: operation(
      "GET /a",
      "headers: { ETag: 1; etag: 1 }; responses: { 200: 1 }; responseHeaders: { 200: { A: 1; a: 1 } }",
    ),
    reports: ["error operation-invalid main.ts etag", "error operation-invalid main.ts a"],
  },
  "names that HTTP doesn't allow": {
    files: operation("GET /a", 'headers: { "a b": 1 }; cookies: { "c=": 1 }; query: { "d e": 1 }'),
    reports: warns('"a b"', '"c="'),
  },
  "a tag and a header that disagree": {
    files: operation("PUT /a", 'headers: { "content-type": "text/csv" };\n/** @mediaType text/html */\nbody: string'),
    reports: warns('"content-type"'),
  },
  "bodies that HTTP doesn't send": {
    files: operation("PUT /a", "responses: { 101: 1; 200: 1; 204: { a: 1 }; 205: null; 304: string }"),
    reports: warns("101", "204", "304"),
  },
  "a body on GET in 3.0": { files: operation("GET /a", "body: 1"), config: OLD, reports: warns("body"), fixes: NEWER },
  "a body on GET in 3.1": { files: operation("GET /a", "body: 1"), reports: [] },
  "response headers that can't be sent": {
    files: operation(
      "GET /a",
      "responses: { 200: 1; 201: 1 }; responseHeaders: { 200: { X: { a: 1 } }; 201: string; 202: { Y: 1 }; ok: {} }",
    ),
    reports: ["X", "201", "202", "ok"].map((text) => `error operation-invalid main.ts ${text}`),
  },
  "QUERY before 3.2": {
    files: operation("QUERY /a", "body: 1"),
    reports: ["error operation-invalid main.ts @operation QUERY /a"],
    fixes: ["Use the target openapi-3.2"],
  },
  "cookies in Swagger 2.0": {
    files: operation("GET /a", "cookies: { sid: string }"),
    config: SWAGGER,
    reports: warns("cookies"),
    fixes: NEWER,
  },
  "a form that Swagger 2.0 can't describe": {
    files: withFileTypes(operation("POST /a", "body: { one?: File; many: File[]; meta: { a: 1 }; sizes: number[] }")),
    config: SWAGGER,
    reports: warns("body", "body"),
  },
  "a form or JSON in Swagger 2.0": {
    files: operation(
      "POST /a",
      "\n/** @mediaType application/json, application/x-www-form-urlencoded */\nbody: { a: 1 }",
    ),
    config: SWAGGER,
    reports: warns("body"),
    says: "`application/x-www-form-urlencoded` is left out",
  },
  "an unknown scheme": {
    files: secured("tokn"),
    config: { securitySchemes },
    reports: ["error operation-invalid main.ts tokn"],
    fixes: ["Change to token"],
  },
  "an unknown scope": {
    files: secured("token & oauth pets:red"),
    config: { securitySchemes },
    reports: ["error operation-invalid main.ts pets:red"],
    fixes: ["Change to pets:read"],
  },
  "an unknown scheme in the config": {
    files: secured("none"),
    config: { securitySchemes, security: [{ tokn: [] }] },
    reports: ['error config-invalid schemascope.json "tokn"'],
    fixes: ['Change to "token"'],
  },
  "a scheme with a mistake, which is reported only there": {
    files: secured("key"),
    config: { securitySchemes: { key: { type: "apiKey", name: "k", in: "body" } } },
    reports: ['error config-invalid schemascope.json "body"'],
  },
  "a role in 3.0": {
    files: secured("token admin"),
    config: { ...OLD, securitySchemes },
    reports: warns("admin"),
    fixes: NEWER,
  },
  "@security as prose on another type": { files: "/** @security */\nexport interface Key { a: 1 }", reports: [] },
  "settings that only later versions have": {
    files: secured("tls"),
    config: { ...OLD, securitySchemes: { tls: { type: "mutualTLS" } }, servers: [{ url: "/", name: "own" }] },
    reports: [
      'error operation-invalid schemascope.json "mutualTLS"',
      'error operation-invalid schemascope.json "name"',
    ],
    says: "openapi-3.1",
  },
  "settings that Swagger 2.0 can't hold": {
    files: secured("token"),
    config: { ...SWAGGER, securitySchemes, servers: [{ url: "https://a.example" }, { url: "https://b.example" }] },
    reports: ['"token"', '"https://b.example"'].map((text) => `warning operation-invalid schemascope.json ${text}`),
  },
  "an id that a callback in the base file has": {
    ...withBase(operation("GET /a", "query: { a: 1 }"), {
      webhooks: { w: { post: { callbacks: { c: { "{$url}": { get: { operationId: "op" } } } } } } },
    }),
    reports: ["error operation-invalid main.ts @operation GET /a"],
    says: "has the id `op`",
  },
  "a path that the base file spells otherwise": {
    ...withBase(operation("GET /a/{x}", "path: { x: 1 }"), { paths: { "/a/{y}": { put: {} } } }),
    reports: ["error operation-invalid main.ts @operation GET /a/{x}"],
    says: "`/a/{y}`",
  },
  "a scheme of the base file": {
    ...withBase(secured("oauth pets:read"), { components: { securitySchemes } }),
    reports: [],
  },
  "settings that the base file has too": {
    ...withBase(secured("token"), { servers: [], components: { securitySchemes: { token: securitySchemes.token } } }),
    config: { base: "base.json", securitySchemes, servers: [{ url: "/" }] },
    reports: ['"token"', '"servers"'].map((text) => `warning config-invalid schemascope.json ${text}`),
  },
});
