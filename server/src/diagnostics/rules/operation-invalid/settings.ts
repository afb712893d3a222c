// What the config says of all operations, and the document won't hold as it stands.
import { SWAGGER_FLOWS } from "../../../emit/operations/security";
import { swaggerServers } from "../../../emit/operations/servers";
import { OPENAPI_3_1, SWAGGER_2_0, type Version } from "../../../emit/operations/versions";
import { asSchema, omit } from "../../../emit/schema/keywords";
import type { JsonObject } from "../../../model/json";
import type { Access } from "../../../model/publication";
import type { Extent, Span } from "../../../model/text";
import type { DocumentContext, DocumentRule } from "../../document-context";
import { type Finding, useNewerTarget } from "../../finding";
import { invalid, lost } from "./findings";
import { BODILESS, bodyNeverSent } from "./messages";

function checkOverruled({ config, base, inConfig }: DocumentContext): Finding[] {
  if (!base) return [];
  const overruled = (path: string[], extent: Extent | undefined): Finding[] => {
    if (!extent) return [];
    const finding = lost(
      `The base file says this too, and its text stands, so \`${path.join(".")}\` does nothing.`,
      inConfig(path, "key"),
    );
    return [
      {
        ...finding,
        code: "config-invalid",
        related: [{ span: { file: base.file, ...extent }, message: "In the base file" }],
      },
    ];
  };
  return [
    ...(["servers", "security"] as const).flatMap((key) => (config[key] ? overruled([key], base.settles[key]) : [])),
    ...Object.keys(config.securitySchemes ?? {}).flatMap((name) =>
      overruled(["securitySchemes", name], base.securitySchemes.get(name)?.extent),
    ),
  ];
}

function checkTooNew({ lacks }: Version, context: DocumentContext): Finding[] {
  const { config, dialect, inConfig } = context;
  const keysOf = (object: JsonObject, path: (string | number)[]): [string, Span][] =>
    Object.keys(object)
      .filter((key) => lacks.has(key))
      .map((key) => [key, inConfig([...path, key], "key")]);
  const found = [
    ...(config.servers ?? []).flatMap((server, index) => keysOf(server, ["servers", index])),
    ...Object.entries(config.securitySchemes ?? {}).flatMap(([name, scheme]): [string, Span][] => {
      const path = ["securitySchemes", name];
      if (lacks.has(scheme.type as string)) return [[scheme.type as string, inConfig([...path, "type"])]];
      // It is a server's `name` that is new.
      return [...keysOf(omit(scheme, "name"), path), ...keysOf(asSchema(scheme.flows ?? {}), [...path, "flows"])];
    }),
  ];
  return found.map(([word, span]) => {
    const target = OPENAPI_3_1.lacks.has(word) ? "openapi-3.2" : "openapi-3.1";
    const message = `${dialect.title} has no \`${word}\` here. Remove it, or use the target ${target}.`;
    return { ...invalid(message, span), fixes: () => [useNewerTarget(context, target)] };
  });
}

function swaggerLoss(scheme: JsonObject): string | undefined {
  const flows = [...SWAGGER_FLOWS.keys()].filter((flow) => flow in asSchema(scheme.flows ?? {}));
  if (flows.length > 1) return `has one flow to a scheme, so only \`${flows[0]}\` is published`;
  if (scheme.in === "cookie") return "has no keys in cookies, so this is published as a key in the `Cookie` header";
  const asKey = "so this is published as a key in the `Authorization` header";
  if (scheme.type === "openIdConnect") return `has no OpenID Connect, ${asKey}`;
  const isOther = typeof scheme.scheme === "string" && scheme.scheme.toLowerCase() !== "basic";
  return isOther ? `has no HTTP scheme but \`basic\`, ${asKey}` : undefined;
}

/** The app's own schemes and servers are right for its generator, so it is the target that loses them. */
function frameworkLosses({ config, dialect, base, graph, inConfig }: DocumentContext): Finding[] {
  const { securitySchemes = {}, servers = [] }: Access = graph.roots.document;
  const isOverruled = (name: string): boolean =>
    Object.hasOwn(config.securitySchemes ?? {}, name) || !!base?.securitySchemes.has(name);
  const losses = [
    ...Object.entries(securitySchemes).flatMap(([name, scheme]) => {
      const loss = !isOverruled(name) && swaggerLoss(scheme);
      return loss ? `${loss}. The app declares it as \`${name}\`` : [];
    }),
    ...swaggerServers(config.servers || base?.settles.servers ? [] : servers).lost.map(
      (index) =>
        `has one host and one absolute base path, so the server \`${servers[index]!.url as string}\` is left out`,
    ),
  ];
  return losses.map((loss) => lost(`${dialect.title} ${loss}.`, inConfig(["target"])));
}

function checkSwagger(context: DocumentContext): Finding[] {
  const { config, dialect, base, inConfig } = context;
  const schemes = Object.entries(config.securitySchemes ?? {}).flatMap(([name, scheme]) => {
    const loss = !base?.securitySchemes.has(name) && swaggerLoss(scheme);
    return loss ? [lost(`${dialect.title} ${loss}.`, inConfig(["securitySchemes", name], "key"))] : [];
  });
  const servers = swaggerServers(base?.settles.servers ? [] : (config.servers ?? [])).lost.map((index) =>
    lost(
      `${dialect.title} has one host and one absolute base path, so this server is left out.`,
      inConfig(["servers", index, "url"]),
    ),
  );
  return [...schemes, ...servers, ...frameworkLosses(context)].map((finding) => ({
    ...finding,
    fixes: () => [useNewerTarget(context)],
  }));
}

export const operationSettings: DocumentRule = {
  codes: ["operation-invalid", "config-invalid"],
  check(context) {
    const { config, dialect, inConfig } = context;
    if (!dialect.version) return [];
    return [
      ...config.responses
        .filter(({ status }) => BODILESS.test(status))
        .map(({ status }) => lost(bodyNeverSent(status), inConfig(["responses", status], "key"))),
      ...checkOverruled(context),
      ...checkTooNew(dialect.version, context),
      ...(dialect.version === SWAGGER_2_0 ? checkSwagger(context) : []),
    ].map((finding) => ({ finding }));
  },
};
