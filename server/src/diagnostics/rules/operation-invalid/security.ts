// Checks that each use of a security scheme is declared, and can be written in the target.
import type { ParsedBase } from "../../../emit/base/parse";
import { asSchema } from "../../../emit/schema/keywords";
import type { SchemeUse } from "../../../model/component";
import { nearest } from "../../../model/nearest";
import type { Access } from "../../../model/publication";
import { NO_SECURITY, type SchemeFacts } from "../../../model/security";
import type { DocumentContext, DocumentRule } from "../../document-context";
import { type Finding, changeTo, useNewerTarget } from "../../finding";
import { invalid, lost } from "./findings";

/** All the schemes that a document has. Of two with one name, the base file's stands. */
export function schemesOf({ securitySchemes = {} }: Access, base: ParsedBase | undefined): Map<string, SchemeFacts> {
  const own = Object.entries(securitySchemes).map(([name, { type, flows = {} }]): [string, SchemeFacts] => {
    const scopes = Object.values(asSchema(flows)).flatMap((flow) => Object.keys(asSchema(asSchema(flow).scopes ?? {})));
    return [name, { type: type as string, scopes }];
  });
  return new Map([...own, ...(base?.securitySchemes ?? [])]);
}

/** The schemes may be in a base file that isn't read, or in a key of the config that has a mistake. */
function knowsAllSchemes({ config, base, inConfig }: DocumentContext): boolean {
  const isUnread = !config.securitySchemes && inConfig(["securitySchemes"]).end > 0;
  return !isUnread && (config.base === undefined || base?.problems.length === 0);
}

function checkUse(
  { name, span, scopes }: SchemeUse,
  schemes: ReadonlyMap<string, SchemeFacts>,
  context: DocumentContext,
  inTag: boolean,
): Finding[] {
  const { dialect, base } = context;
  const unknown = (message: string, at: SchemeUse["span"], meant: string | undefined): Finding => ({
    ...invalid(message, at, meant),
    code: inTag ? "operation-invalid" : "config-invalid",
    fixes: () => changeTo(at, inTag || meant === undefined ? meant : JSON.stringify(meant)),
  });
  if (inTag && name === "") return [invalid("`@security` needs the name of a scheme, or `none`.", span)];
  const scheme = schemes.get(name);
  if (!scheme) {
    const message = `There is no security scheme \`${name}\`. Declare it under \`securitySchemes\` in schemascope.json.`;
    const meant = nearest(name, [...schemes.keys(), ...(inTag && name !== NO_SECURITY ? [NO_SECURITY] : [])]);
    return knowsAllSchemes(context) ? [unknown(message, span, meant)] : [];
  }
  if (scheme.type === "oauth2") {
    return scopes
      .filter((scope) => !scheme.scopes.includes(scope.name))
      .map((scope) =>
        unknown(
          `No flow of \`${name}\` has the scope \`${scope.name}\`.`,
          scope.span,
          nearest(scope.name, scheme.scopes),
        ),
      );
  }
  const [role] = scopes;
  if (!role || !scheme.type || !dialect.version || dialect.version.scoped.has(scheme.type)) return [];
  const message = `${dialect.title} allows no scopes or roles on a scheme of the type \`${scheme.type}\``;
  // Only a scheme of the config is known to the writer, which then leaves them out.
  return base?.securitySchemes.has(name)
    ? [invalid(`${message}.`, role.span)]
    : [{ ...lost(`${message}, so they are left out.`, role.span), fixes: () => [useNewerTarget(context)] }];
}

function usesInConfig({ config, inConfig }: DocumentContext): SchemeUse[] {
  return (config.security ?? []).flatMap((requirement, index) =>
    Object.entries(requirement).map(([name, scopes]) => ({
      name,
      span: inConfig(["security", index, name], "key"),
      scopes: scopes.map((scope, at) => ({ name: scope, span: inConfig(["security", index, name, at]) })),
    })),
  );
}

export const securityUses: DocumentRule = {
  codes: ["operation-invalid", "config-invalid"],
  check(context) {
    const ofFramework: Access = context.graph.roots.document;
    const securitySchemes = { ...ofFramework.securitySchemes, ...context.config.securitySchemes };
    const schemes = schemesOf({ securitySchemes }, context.base);
    return [
      ...usesInConfig(context).flatMap((use) => checkUse(use, schemes, context, false).map((finding) => ({ finding }))),
      ...context.operations.flatMap((component) =>
        (component.route!.security ?? [])
          .flat()
          .flatMap((use) => checkUse(use, schemes, context, true).map((finding) => ({ finding, component }))),
      ),
    ];
  },
};
