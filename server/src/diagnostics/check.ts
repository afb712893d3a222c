import type { Component } from "../model/component";
import { walk } from "../model/node";
import type { Finding, Rule, Setting } from "./finding";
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
import { operationConflicts, operationInvalid } from "./rules/operation-invalid";
import { danglingRefs } from "./rules/ref-dangling";
import { tagInvalid } from "./rules/tag-invalid";
import { tupleUnsupported } from "./rules/tuple-unsupported";
import { unionUnsupported } from "./rules/union-unsupported";
import type { Scene, Sited } from "./scene";

const RULES: readonly Rule[] = [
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
  operationInvalid,
];

const DOCUMENT_RULES = [nameClashes, nearClashes, nameDrifts, danglingRefs, operationConflicts];

/** No rule has anything to say of these, unless they are all of a component. */
const BLAMELESS = new Set(["string", "number", "boolean", "null", "undefined", "literal", "ref", "array", "any"]);

/** Turns an exception into the message of an `internal-error`. */
export type Excuse = (error: unknown) => string;

/** A rule that throws costs only its own findings. */
export function checkComponent(setting: Setting, component: Component, excuse: Excuse, rules = RULES): Finding[] {
  const scope = { ...setting, component };
  const findings: Finding[] = [];
  walk(component.node, (trail) => {
    if (trail.parent && BLAMELESS.has(trail.node.kind)) return;
    for (const rule of rules) {
      try {
        for (const finding of rule(trail, scope) ?? []) findings.push(finding);
      } catch (error) {
        findings.push({
          code: "internal-error",
          severity: "error",
          message: excuse(error),
          span: component.title.span,
        });
      }
    }
  });
  return findings;
}

export function checkDocument(scene: Scene, excuse: Excuse): Sited[] {
  return DOCUMENT_RULES.flatMap((rule): Sited[] => {
    try {
      return rule(scene);
    } catch (error) {
      return [
        { finding: { code: "internal-error", severity: "error", message: excuse(error), span: scene.inConfig([""]) } },
      ];
    }
  });
}
