import { type JsonObject, isJsonObject } from "../../model/json";
import type { SecurityRequirement, SecuritySchemes } from "../../model/publication";
import { asSchema, pick, present } from "../schema/keywords";
import type { Version } from "./versions";

/** Swagger 2.0's names for the flows of OAuth 2, in the order in which one is chosen. */
export const SWAGGER_FLOWS: ReadonlyMap<string, string> = new Map([
  ["authorizationCode", "accessCode"],
  ["clientCredentials", "application"],
  ["password", "password"],
  ["implicit", "implicit"],
]);

/** Without the scopes of those schemes for which the version demands an empty list. */
export function requirementsIn(
  { scoped }: Version,
  requirements: readonly SecurityRequirement[] | undefined,
  schemes: SecuritySchemes,
): SecurityRequirement[] | undefined {
  const keepsScopes = (name: string): boolean =>
    !Object.hasOwn(schemes, name) || scoped.has(schemes[name]!.type as string);
  return requirements?.map((requirement) =>
    Object.fromEntries(Object.entries(requirement).map(([name, scopes]) => [name, keepsScopes(name) ? scopes : []])),
  );
}

/** A scheme that Swagger 2.0 lacks is written as the header that carries it. */
export function swaggerScheme(scheme: JsonObject): JsonObject {
  const shared = pick(scheme, (key) => key === "description" || key.startsWith("x-"));
  const header = (name: string, hint: string): JsonObject => ({
    type: "apiKey",
    name,
    in: "header",
    ...shared,
    description: typeof scheme.description === "string" ? `${scheme.description}\n\n${hint}` : hint,
  });
  if (scheme.type === "apiKey") {
    return scheme.in === "cookie"
      ? header("Cookie", `Send \`${scheme.name as string}=<key>\`.`)
      : present({ type: "apiKey", name: scheme.name, in: scheme.in, ...shared });
  }
  const flows = asSchema(scheme.flows ?? {});
  for (const [name, flow] of SWAGGER_FLOWS) {
    const chosen = flows[name];
    if (!isJsonObject(chosen)) continue;
    const authorizationUrl = name === "implicit" || name === "authorizationCode" ? chosen.authorizationUrl : undefined;
    const tokenUrl = name === "implicit" ? undefined : chosen.tokenUrl;
    return present({ type: "oauth2", flow, authorizationUrl, tokenUrl, scopes: chosen.scopes ?? {}, ...shared });
  }
  const word = typeof scheme.scheme === "string" ? scheme.scheme : "bearer";
  if (word.toLowerCase() === "basic") return { type: "basic", ...shared };
  return header("Authorization", `Send \`${word.replace(/^./, (first) => first.toUpperCase())} <credentials>\`.`);
}
