// Judges an OpenAPI document by the default rules of the two common linters, with their own libraries.
import { createConfig, lintFromString } from "@redocly/openapi-core";
import { Spectral } from "@stoplight/spectral-core";
import { oas } from "@stoplight/spectral-rulesets";

const redoclyConfig = await createConfig({ extends: ["recommended"] });
const spectral = new Spectral();
spectral.setRuleset({ extends: [oas], rules: {} } as any);

/** Spectral's severities, by their number. */
const SEVERITIES = ["error", "warn", "info", "hint"];

export interface LintOptions {
  /** Warnings count too. */
  warnings?: boolean;
  /** Rules to pass over, by name, such as those that ask for a licence or a server. */
  ignore?: string[];
}

/**
 * What Redocly's `recommended` and Spectral's `oas` rules find wrong, each as `linter rule at pointer: message`.
 * The document's references must stay within it, since both linters would fetch any others.
 */
export async function lintProblems(document: object, { warnings = false, ignore = [] }: LintOptions = {}) {
  const source = JSON.stringify(document);
  if (/"\$ref":"(?!#)/.test(source)) throw new Error("The document refers to something outside itself.");
  const byRedocly = await lintFromString({ source, absoluteRef: "/openapi.json", config: redoclyConfig });
  const problems = [
    ...byRedocly.map(({ ruleId, severity, location, message }) => ({
      linter: "redocly",
      rule: ruleId,
      severity,
      pointer: location[0]?.pointer,
      message,
    })),
    ...(await spectral.run(source)).map(({ code, severity, path, message }) => ({
      linter: "spectral",
      rule: String(code),
      severity: SEVERITIES[severity],
      pointer: ["#", ...path].join("/"),
      message,
    })),
  ];
  return problems
    .filter(
      ({ rule, severity }) => !ignore.includes(rule) && (severity === "error" || (warnings && severity === "warn")),
    )
    .map(({ linter, rule, pointer, message }) => `${linter} ${rule} at ${pointer}: ${message}`);
}
