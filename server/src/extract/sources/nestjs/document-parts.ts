// The top-level fields that the calls on a `DocumentBuilder` give.
import type { Json, JsonObject } from "../../../model/json";
import { jsonOf } from "../../values/json";
import type { Unknown } from "../../values/value";
import type { Bootstrap } from "./bootstrap";
import { objectIn } from "./options";
import type { Nest } from "./settings";

const SCHEMES = new Map<string, [name: string, usual: JsonObject]>([
  ["addBearerAuth", ["bearer", { scheme: "bearer", bearerFormat: "JWT" }]],
  ["addOAuth2", ["oauth2", { type: "oauth2", flows: {} }]],
  ["addBasicAuth", ["basic", { type: "http", scheme: "basic" }]],
]);

const INFO_FIELDS = new Map(
  Object.entries({
    setTitle: "title",
    setDescription: "description",
    setVersion: "version",
    setTermsOfService: "termsOfService",
  }),
);

function defined(json: Record<string, Json | undefined>): JsonObject {
  return Object.fromEntries(Object.entries(json).filter((entry): entry is [string, Json] => entry[1] !== undefined));
}

function schemeOf(
  method: string,
  [first, second, third]: (Json | undefined)[],
): [name: Json, scheme: JsonObject] | undefined {
  const usual = SCHEMES.get(method);
  if (usual)
    return [
      second ?? usual[0],
      { ...usual[1], ...(first === undefined && method === "addBearerAuth" ? { type: "http" } : objectIn(first)) },
    ];
  if (method === "addApiKey")
    return [second ?? "api_key", { type: "apiKey", in: "header", name: second ?? "api_key", ...objectIn(first) }];
  if (method === "addCookieAuth")
    return [third ?? "cookie", { type: "apiKey", in: "cookie", name: first ?? "connect.sid", ...objectIn(second) }];
  return method === "addSecurity" && first !== undefined ? [first, objectIn(second)] : undefined;
}

export function documentPartsOf({ evaluator }: Nest, { builderCalls }: Bootstrap, gaps: Unknown[]): JsonObject {
  const info: JsonObject = {};
  const parts: JsonObject = { info };
  const append = (field: string, entry: Json): void => void (parts[field] = [parts[field] ?? [], entry].flat());
  for (const { name, args: given, node } of builderCalls) {
    // These are read with each operation.
    if (name === "addGlobalResponse" || name === "addGlobalParameters") continue;
    const args = given.map((each) => jsonOf(evaluator, each, node, gaps));
    const [first, second, third] = args;
    const [field, scheme] = [INFO_FIELDS.get(name), schemeOf(name, args)];
    if (scheme && typeof scheme[0] === "string")
      parts.securitySchemes = { ...objectIn(parts.securitySchemes), [scheme[0]]: scheme[1] };
    else if (first === undefined) continue;
    else if (field) info[field] = first;
    else if (name === "setContact") info.contact = defined({ name: first, url: second, email: third });
    else if (name === "setLicense") info.license = defined({ name: first, url: second });
    else if (name === "setExternalDoc") parts.externalDocs = defined({ description: first, url: second });
    else if (name === "addServer") append("servers", defined({ url: first, description: second, variables: third }));
    else if (name === "addTag")
      append("tags", defined({ name: first, description: second ?? "", externalDocs: third }));
    else if (name === "addSecurityRequirements")
      append("security", typeof first === "string" ? { [first]: second ?? [] } : first);
    else if (name === "addExtension" && typeof first === "string" && second !== undefined)
      (third === "info" ? info : parts)[first] = second;
  }
  return parts;
}
