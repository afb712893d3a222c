import openapiTS, { astToString } from "openapi-typescript";
import { describe, expect, test } from "vitest";
import { parseConfig } from "../../server/src/project/config";
import { faultsOf, OPENAPI_TARGETS } from "../emit/support";
import { compilerOn } from "../support/judge";
import { lintProblems } from "../support/linters";
import { ref, TestProject, withFileTypes } from "../support/project";
import { operation } from "../support/rule-cases";
import { writeWorkspace } from "../support/workspace";

const DATA = `
export type Role = "admin" | "guest";
export interface Entity { id: string; createdAt?: string }
export interface User extends Entity { name: string; role: Role; age: number | null; boss?: User; tags: string[] }
export interface Card extends Entity { kind: "card"; last4: string }
export interface Cash extends Entity { kind: "cash"; counted: boolean }
export type Payment = Card | Cash;
export interface Page<T> { items: T[]; next: string | null }
export type Account = User & { limits: Record<string, number>; payment: Payment | null; level: 1 | 2 };
export interface Problem { message: string }
/**
 * Save an account
 * @operation PUT /accounts/{id}
 * @security oauth write
 * @security key & token
 */
export interface Save {
  path: { id: string };
  query: { notify?: boolean; roles: Role[] };
  headers: { "If-Match": string };
  cookies: { sid: string };
  body: Account;
  responses: { 200: Page<User>; 404: Problem };
}`;
const API = `${DATA}
export interface Upload {
  /** @contentMediaType image/png */
  image: File; extras?: Blob[]; caption?: string }
interface Limits { "X-Left": number; /** In seconds. */ "Retry-After"?: number }
/**
 * Add a photo
 * @operation POST /photos
 * @security none
 */
export interface AddPhoto {
  body: Upload;
  responses: { 202: void; 429: Problem };
  responseHeaders: { 202: { Location: string }; 429: Limits; 500: { "Content-Type": "application/problem+json" } };
}
/**
 * Convert
 * @operation POST /convert
 * @security token
 * @security none
 */
export interface Convert {
  headers: { "Content-Type"?: "text/csv" | "text/plain; charset=utf-8" };
  body: string;
  responses: {
    /** @mediaType image/png, image/* */
    200: Blob;
  };
}`;
const CONFIG = {
  roots: [],
  responses: { 500: "Problem" },
  fieldLabels: { case: "camel" },
  servers: [{ url: "https://api.shop.test/v1" }],
  security: [{ token: [] }],
  securitySchemes: {
    token: { type: "http", scheme: "bearer" },
    key: { type: "apiKey", in: "header", name: "X-Key" },
    oauth: {
      type: "oauth2",
      flows: { clientCredentials: { tokenUrl: "https://shop.test/token", scopes: { write: "" } } },
    },
  },
};
const binary = { type: "string", format: "binary" };

test("an API with uploads, cookies, headers and security", () => {
  const project = new TestProject(withFileTypes(API), { ...CONFIG, target: "openapi-3.0" });
  const { paths, components, servers, security } = project.document();
  expect(project.reports()).toEqual([]);
  expect({ servers, security, securitySchemes: components.securitySchemes }).toEqual({
    servers: CONFIG.servers,
    security: CONFIG.security,
    securitySchemes: CONFIG.securitySchemes,
  });
  const [save, photo, convert] = [paths["/accounts/{id}"].put, paths["/photos"].post, paths["/convert"].post];
  expect(save.parameters.at(-1)).toEqual({ name: "sid", in: "cookie", required: true, schema: { type: "string" } });
  expect([save, photo, convert].map((each) => each.security)).toEqual([
    [{ oauth: ["write"] }, { key: [], token: [] }],
    [],
    [{ token: [] }, {}],
  ]);
  expect(photo.requestBody.content).toEqual({
    "multipart/form-data": { schema: ref("Upload"), encoding: { image: { contentType: "image/png" } } },
  });
  expect(components.schemas.Upload.properties).toMatchObject({ image: binary, extras: { items: binary } });
  expect(photo.responses[429].headers).toEqual({
    "X-Left": { required: true, schema: { type: "number" } },
    "Retry-After": { description: "In seconds.", schema: { type: "number" } },
  });
  expect(components.schemas).not.toHaveProperty("Limits");
  expect(photo.responses[500]).toEqual({
    description: "Internal Server Error",
    content: { "application/problem+json": { schema: ref("Problem") } },
  });
  expect(convert.parameters).toBeUndefined();
  expect(Object.keys(convert.requestBody.content)).toEqual(["text/csv", "text/plain; charset=utf-8"]);
  expect(convert.responses[200].content).toEqual({ "image/png": { schema: binary }, "image/*": { schema: binary } });
  expect(project.describe("interface |AddPhoto")?.schema).toEqual(paths["/photos"]);
});

describe.each(["flatten", "reference"])("with inheritance %s", (inheritance) => {
  test.each(OPENAPI_TARGETS)("%s passes its meta-schema and the linters", async (target) => {
    const document = new TestProject(withFileTypes(API), { ...CONFIG, target, inheritance }).document();
    expect(await faultsOf(document)).toEqual([]);
    expect(await lintProblems(document)).toEqual([]);
  });

  test.each(["openapi-3.2", "openapi-3.1", "openapi-3.0"])(
    "a client made from %s has the original types",
    async (target) => {
      const client = astToString(await openapiTS(new TestProject(DATA, { ...CONFIG, target, inheritance }).document()));
      const save = 'operations["save"]';
      const pairs = [
        ...["Role", "User", "Payment", "Account"].map((name) => [name, `components["schemas"]["${name}"]`]),
        ...Object.entries({ path: "path", query: "query", headers: "header", cookies: "cookie" }).map(
          ([part, place]) => [`Save["${part}"]`, `${save}["parameters"]["${place}"]`],
        ),
        ['Save["body"]', `${save}["requestBody"]["content"]["application/json"]`],
        ['Save["responses"][200]', `${save}["responses"][200]["content"]["application/json"]`],
        ["Card", 'components["schemas"]["Cash"]'],
      ];
      const aliases = pairs.map(
        ([ours, theirs], index) => `type Ours${index} = ${ours};\ntype Theirs${index} = ${theirs};`,
      );
      const compiler = compilerOn(
        writeWorkspace({ "main.ts": [DATA, client, ...aliases, "type Alien = symbol;"].join("\n") }),
        "main.ts",
      );
      // A type that failed to resolve would be assignable to anything.
      expect(
        pairs.filter((_, at) => ["Ours", "Theirs"].some((side) => compiler.isAssignable(side + at, "Alien"))),
      ).toEqual([]);
      const differing = pairs.filter(
        (_, index) =>
          !compiler.isAssignable(`Ours${index}`, `Theirs${index}`) ||
          !compiler.isAssignable(`Theirs${index}`, `Ours${index}`),
      );
      // The last pair shows that the comparison can fail.
      expect(differing).toEqual([pairs.at(-1)]);
    },
  );
});

describe("files", () => {
  const mediaTypes = (project: TestProject) => Object.keys(project.document().paths["/a"].post.requestBody.content);

  test.each([
    ["{ a?: File | null }", ""],
    ["{ a: readonly Blob[] } | { b: string }", ""],
    ["Record<string, File>", ""],
    ["Form", "export type Photos = File[];\nexport interface Form { a: Photos }"],
    ["Form & { b: string }", "export interface Form { a: File }"],
    ["Partial<Form>", "export interface Form { a: File }"],
    ["Sub", "export interface Form { a: File }\nexport interface Sub extends Form { b: 1 }"],
    ["{ a: Picked }", "export interface Picked extends File { path: string }"],
    ["Box<File>", "export interface Box<T> { a: T }"],
  ])("%s is a multipart form", (body, types) => {
    for (const inheritance of ["flatten", "reference"]) {
      const project = new TestProject(withFileTypes(operation("POST /a", `body: ${body}`) + types), { inheritance });
      expect([project.reports(), mediaTypes(project)]).toEqual([[], ["multipart/form-data"]]);
    }
  });

  test("a file alone is sent as it is", () => {
    const project = new TestProject(
      '/// <reference lib="dom" />\n' + operation("POST /a", "body: File; responses: { 200: Blob }"),
      {},
    );
    expect([project.reports(), mediaTypes(project)]).toEqual([[], ["application/octet-stream"]]);
  });

  test.each([
    "body: { meta: { a: File } }",
    "body: { a: File[][] }",
    "\n/** @mediaType application/json */\nbody: { a: File }",
    "responses: { 200: { a: File } }",
    "body: Form; responses: { 200: Form } }\nexport interface Form { a: File",
  ])("in %j it would have to be JSON", (fields) => {
    expect(new TestProject(withFileTypes(operation("POST /a", fields)), {}).reports()).toEqual([
      "warning not-json main.ts a",
    ]);
  });

  test("bytes are a binary string wherever the media type isn't JSON", () => {
    const fields = `responses: {
      /** @mediaType application/pdf */ 200: Buffer;
      /** @mediaType text/csv */ 201: Uint8Array | string;
      /** @mediaType application/problem+json */ 400: Buffer;
      500: Uint8Array }`;
    const project = new TestProject(withFileTypes(operation("GET /a", fields)), { target: "openapi-3.0" });
    const { responses } = project.document().paths["/a"].get;
    expect(responses[200].content).toEqual({ "application/pdf": { schema: binary } });
    expect(responses[201].content).toEqual({ "text/csv": { schema: binary } });
    expect(responses[400].content["application/problem+json"].schema).toHaveProperty("properties.data");
    expect(project.reports()).toEqual(["warning not-json main.ts 500"]);
  });

  test("a file in a union is still a binary string", () => {
    const source = operation("POST /a", "body: { a: File | string; b: File | File[] }");
    const { requestBody } = new TestProject(withFileTypes(source), { target: "openapi-3.0" }).document().paths["/a"]
      .post;
    expect(requestBody.content["multipart/form-data"].schema.properties).toEqual({
      a: { anyOf: [binary, { type: "string" }] },
      b: { anyOf: [binary, { type: "array", items: binary }] },
    });
  });

  test("a body that is a file or data has a media type for each", () => {
    const types = `export interface Report { a: 1 }\nexport type Either = Report | Blob;
      /** @contentMediaType image/png */\ntype Png = Blob;\n/** @contentMediaType image/gif */\ntype Gif = Blob;`;
    const fields = `responses: { 200: Either; 201: Png | Gif;
      /** @mediaType application/pdf, application/json */ 202: Report | Blob }`;
    const project = new TestProject(withFileTypes(operation("GET /a", fields) + types), { target: "openapi-3.0" });
    const { responses } = project.document().paths["/a"].get;
    const [json, file] = [{ "application/json": { schema: ref("Report") } }, { schema: binary }];
    expect(responses[200].content).toEqual({ ...json, "application/octet-stream": file });
    expect(responses[201].content).toEqual({ "image/png": file, "image/gif": file });
    expect(responses[202].content).toEqual({ ...json, "application/pdf": file });
    expect(project.reports()).toEqual([]);
  });

  test("a file may have several media types", () => {
    const types = "/** @contentMediaType image/png, text/csv; header=present as exported */\ntype Sent = Blob;";
    const source = operation("POST /a", "body: { a: Sent }; responses: { 200: Sent }") + types;
    const { requestBody, responses } = new TestProject(withFileTypes(source), {}).document().paths["/a"].post;
    const listed = ["image/png", "text/csv; header=present"];
    expect(requestBody.content["multipart/form-data"].encoding).toEqual({ a: { contentType: listed.join(", ") } });
    expect(Object.keys(responses[200].content)).toEqual(listed);
  });

  test.each([
    ["{ a: Png } | null", { a: { contentType: "image/png" } }],
    [
      "{ a: Png | null; b: (Png | Csv)[] }",
      { a: { contentType: "image/png" }, b: { contentType: "image/png, text/csv" } },
    ],
    ["{ a: Png } | { a: Csv; b: Csv }", { a: { contentType: "image/png, text/csv" }, b: { contentType: "text/csv" } }],
    ["{ a: Png | Blob }", undefined],
  ])("the form %s states its files' media types", (body, encoding) => {
    const types =
      "/** @contentMediaType image/png */ type Png = Blob;\n/** @contentMediaType text/csv */ type Csv = Blob;";
    const source = `${operation("POST /a", `body: ${body}`)}\n${types}`;
    const { requestBody } = new TestProject(withFileTypes(source), {}).document().paths["/a"].post;
    expect(requestBody.content["multipart/form-data"].encoding).toEqual(encoding);
  });

  test("a Buffer in a form is reported", () => {
    const project = new TestProject(withFileTypes(operation("POST /a", "body: { a: File; b?: Buffer[] }")), {});
    expect(project.reports()).toEqual(["warning operation-invalid main.ts body"]);
  });

  test("the report on a form follows an edit to its operation", () => {
    const project = new TestProject({
      ...withFileTypes(`import type { Form } from "./form";\n${operation("POST /a", "body: Form")}`),
      "form.ts": "export interface Form { a: File }",
    });
    expect(project.reports()).toEqual([]);
    project.edit("main.ts", "body: Form", "responses: { 200: Form }");
    expect(project.reports()).toEqual(["warning not-json form.ts a"]);
    project.edit("main.ts", "responses: { 200: Form }", "body: Form");
    expect(project.reports()).toEqual([]);
  });
});

test("@mediaType lasts through an intersection, and is reported where it does nothing", () => {
  const types = `export interface Csv {\n/** @mediaType text/csv */\n200: string }
export interface Other {\ncopy: Csv[200];\n/** @mediaType text/html */\npage: string;\n/** @mediaType csv */\nbody: string }`;
  const project = new TestProject(operation("GET /a", "responses: Csv & { 404: void }") + types, {});
  expect(project.reports()).toEqual([
    "warning tag-invalid main.ts @mediaType text/html",
    "error tag-invalid main.ts @mediaType csv",
  ]);
  expect(project.describe("interface |Op")?.schema).toHaveProperty(["get", "responses", "200", "content", "text/csv"]);
});

describe("a discriminating field that one member leaves optional", () => {
  const PETS = `export interface Cat { kind: "cat" }\nexport interface Stray { kind?: "stray" }\nexport type Root = Cat | Stray;`;
  const rootIn = (source: string, target: string) => new TestProject(source, { target }).schemas().Root;

  test("gives a default mapping in 3.2", () => {
    const [cat, stray] = [ref("Cat"), ref("Stray")];
    expect(rootIn(PETS.replace("export type", "/** @discriminator kind */\nexport type"), "openapi-3.2")).toEqual({
      oneOf: [cat, stray],
      discriminator: {
        propertyName: "kind",
        mapping: { cat: cat.$ref, stray: stray.$ref },
        defaultMapping: stray.$ref,
      },
    });
  });

  test("passes the meta-schema and the linters, beside QUERY", async () => {
    const search = operation("QUERY /pets\n * @summary Search\n", "body: Cat; responses: { 200: Root }");
    const document = new TestProject(`${PETS}\n${search}`, {
      ...CONFIG,
      responses: {},
      target: "openapi-3.2",
    }).document();
    expect(document.paths["/pets"].query.operationId).toBe("op");
    expect([await faultsOf(document), await lintProblems(document)]).toEqual([[], []]);
  });

  test.each([
    ["before 3.2", PETS, "openapi-3.1"],
    ["where two may lack it", PETS.replace('kind: "cat"', 'kind?: "cat"'), "openapi-3.2"],
    ["where values overlap", PETS.replace('"stray"', "string"), "openapi-3.2"],
  ])("gives no discriminator %s", (_, source, target) => {
    expect(rootIn(source, target)).toEqual({ anyOf: [ref("Cat"), ref("Stray")] });
  });
});

describe("with a base file", () => {
  const merged = (base: string, config: object = {}) =>
    new TestProject({ ...withFileTypes(API), "base.yaml": base }, { ...CONFIG, base: "base.yaml", ...config }).document(
      { format: "json" },
    );

  test("the settings join what it has", async () => {
    const document = merged("openapi: 3.2.0\ncomponents:\n  securitySchemes:\n    own: { type: mutualTLS }\n");
    expect(document).toMatchObject({ openapi: "3.2.0", servers: CONFIG.servers, security: CONFIG.security });
    expect(Object.keys(document.components.securitySchemes)).toEqual(["own", "token", "key", "oauth"]);
    expect(await faultsOf(document)).toEqual([]);
  });

  test("its host gets no base path of ours", () => {
    const document = merged('swagger: "2.0"\nhost: own.test\nsecurityDefinitions:\n  own: { type: basic }\n');
    expect([document.host, document.basePath, document.schemes]).toEqual(["own.test", undefined, undefined]);
    expect(Object.keys(document.securityDefinitions)).toEqual(["own", "token", "key", "oauth"]);
  });

  test("3.2 takes the target 3.1 too, and a default mapping brings its type in", () => {
    const base = "openapi: 3.2.0\nx-pet:\n  discriminator: { propertyName: kind, defaultMapping: Entity }\n";
    expect(merged(base, { target: "openapi-3.1" }).components.schemas).toHaveProperty("Entity");
  });
});

test.each([
  [{ servers: "https://a.test" }, "`servers` must be a list"],
  [{ servers: [{ uri: "/" }] }, "Did you mean `url`?"],
  [{ servers: [{ url: "https://{zone}.a.test" }] }, "`variables` has no such key"],
  [{ servers: [{ url: "/", variables: { v: { default: "a", enum: ["b"] } } }] }, "one of the values"],
  [{ security: [{ token: "read" }] }, "must be a list of strings"],
  [{ securitySchemes: { a: "bearer" } }, "must be an object with a `type`"],
  [{ securitySchemes: { a: { type: "http" } } }, "needs `scheme`"],
  [{ securitySchemes: { "a b": { type: "mutualTLS" } } }, "only letters"],
  [{ securitySchemes: { a: { type: "oauth2", flows: { implicit: { scopes: {} } } } } }, "needs `authorizationUrl`"],
])("the config %j is refused", (config, says) => {
  const { problems } = parseConfig(JSON.stringify(config));
  expect(problems.map(({ message }) => message)).toEqual([expect.stringContaining(says)]);
});

test("a parameter that can have no value isn't published, and a bigint or a Set is fine as text", () => {
  const fields = `query: { a?: never; b: undefined; id: bigint }; responses: { 204: void };
    responseHeaders: { 204: { Left?: never; Count: bigint; Ids: Set<string> } }`;
  const project = new TestProject(operation("GET /a", fields), { target: "swagger-2.0" });
  const { parameters, responses } = project.document().paths["/a"].get;
  expect(parameters).toEqual([{ name: "id", in: "query", required: true, type: "integer" }]);
  expect([Object.keys(responses[204].headers), project.reports()]).toEqual([["Count", "Ids"], []]);
});

test("a name in quotes is one tag", () => {
  const project = new TestProject(operation(`GET /a\n * @tags "User accounts", b 'c, d' it's`, ""), {});
  expect(project.document().paths["/a"].get.tags).toEqual(["User accounts", "b", "c, d", "it's"]);
});

test("a second @operation is reported, and an alias takes it", () => {
  const project = new TestProject(operation("PUT /a\n * @operation PATCH /a", "body: string"), {});
  expect(project.reports()).toEqual(["error tag-invalid main.ts @operation PATCH /a"]);
  project.write({ "main.ts": `${operation("PUT /a", "body: string")}/** @operation PATCH /a */\nexport type B = Op;` });
  const { put, patch } = project.document().paths["/a"];
  expect(patch).toEqual({ ...put, operationId: "b" });
});

test.each([{}, { roots: [] }, { roots: ["main.ts"] }])("a hidden operation isn't published, with %j", (config) => {
  const source = `interface Secret { a: 1 }\n${operation("POST /admin\n * @hidden", "body: Secret")}
    /** @operation GET /a */\nexport interface Shown { responses: { 200: string } }`;
  const { paths, components } = new TestProject(source, config).document();
  expect([Object.keys(paths), components.schemas]).toEqual([["/a"], {}]);
});

test("a response that holds only hidden types is left out, as a field is", () => {
  const fields = "responses: { 200: Secret; 201: Secret[]; 202: Secret | null; 204: void }";
  const project = new TestProject(`/** @hidden */\ninterface Secret { a: 1 }\n${operation("GET /a", fields)}`, {});
  expect(Object.keys(project.document().paths["/a"].get.responses)).toEqual(["204"]);
});
