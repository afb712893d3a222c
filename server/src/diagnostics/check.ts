// The list of rules, and how they are run.
import { remember } from "../model/collections";
import type { Component } from "../model/component";
import type { Config } from "../model/config";
import { walk } from "../model/node";
import type { ComponentFinding, DocumentContext, DocumentRule } from "./document-context";
import type { Finding, Rule, RuleContext } from "./finding";
import { exampleInvalid } from "./rules/example-invalid";
import { faults } from "./rules/faults";
import { keywordUnsupported } from "./rules/keyword-unsupported";
import { labelDuplicate } from "./rules/label-duplicate";
import { labelEmpty } from "./rules/label-empty";
import { mapKeys } from "./rules/map-keys";
import { mapNotJson } from "./rules/map-not-json";
import { nameClashes, nearClashes } from "./rules/name-clash";
import { nameDrifts } from "./rules/name-drift";
import { nameInvalid } from "./rules/name-invalid";
import { notJson } from "./rules/not-json";
import { operationInvalid } from "./rules/operation-invalid";
import { operationConflicts } from "./rules/operation-invalid/conflicts";
import { securityUses } from "./rules/operation-invalid/security";
import { operationSettings } from "./rules/operation-invalid/settings";
import { lostArguments, lostFields } from "./rules/reading-order";
import { danglingMentions, danglingRefs } from "./rules/ref-dangling";
import { sourceFindings } from "./rules/source-findings";
import { tagInvalid } from "./rules/tag-invalid";
import { tupleUnsupported } from "./rules/tuple-unsupported";
import { unionUnsupported } from "./rules/union-unsupported";

export const RULES: readonly Rule[] = [
  faults,
  nameInvalid,
  labelEmpty,
  labelDuplicate,
  tupleUnsupported,
  mapKeys,
  mapNotJson,
  notJson,
  unionUnsupported,
  keywordUnsupported,
  tagInvalid,
  exampleInvalid,
  sourceFindings,
  operationInvalid,
];

export const DOCUMENT_RULES: readonly DocumentRule[] = [
  nameClashes,
  nearClashes,
  nameDrifts,
  danglingRefs,
  danglingMentions,
  lostFields,
  lostArguments,
  operationConflicts,
  securityUses,
  operationSettings,
];

function isOn({ rules }: Config, { codes }: Rule | DocumentRule): boolean {
  return codes.some((code) => rules[code] !== "off");
}

/** The rules that are on, by the kind of node that they visit. */
function byKind(config: Config, rules: readonly Rule[]): Map<Rule["visits"][number], Rule[]> {
  const found = new Map<Rule["visits"][number], Rule[]>();
  for (const rule of rules.filter((each) => isOn(config, each)))
    for (const kind of rule.visits) remember(found, kind, () => []).push(rule);
  return found;
}

const visitors = new WeakMap<Config, ReturnType<typeof byKind>>();

/** Turns an exception into the message of an `internal-error`. */
export type DescribeInternalError = (error: unknown) => string;

/** A rule that throws costs only its own findings. */
export function checkComponent(
  ruleContext: RuleContext,
  component: Component,
  describeInternalError: DescribeInternalError,
  rules = RULES,
): Finding[] {
  const context = { ...ruleContext, component };
  const findings: Finding[] = [];
  const { config } = ruleContext;
  const visiting = rules === RULES ? remember(visitors, config, () => byKind(config, rules)) : byKind(config, rules);
  walk(component.node, (trail) => {
    const ofKind = visiting.get(trail.node.kind) ?? [];
    for (const rule of trail.parent ? ofKind : new Set([...(visiting.get("component") ?? []), ...ofKind])) {
      try {
        for (const finding of rule.check(trail, context) ?? []) findings.push(finding);
      } catch (error) {
        findings.push({
          code: "internal-error",
          severity: "error",
          message: describeInternalError(error),
          span: component.nameInfo.span,
        });
      }
    }
  });
  return findings;
}

export function checkDocument(
  context: DocumentContext,
  describeInternalError: DescribeInternalError,
): ComponentFinding[] {
  return DOCUMENT_RULES.flatMap((rule): ComponentFinding[] => {
    try {
      return isOn(context.config, rule) ? rule.check(context) : [];
    } catch (error) {
      return [
        {
          finding: {
            code: "internal-error",
            severity: "error",
            message: describeInternalError(error),
            span: context.inConfig([""]),
          },
        },
      ];
    }
  });
}
