import { type Rule, draftsOf } from "../finding";

/** What a source found while it read the code, which takes more than the plain model to tell. */
export const sourceFindings: Rule = {
  codes: [
    "decorator-mismatch",
    "field-unpublished",
    "type-erased",
    "generator-fails",
    "value-unread",
    "map-key-lost",
    "label-empty",
    "label-duplicate",
    "operation-invalid",
    "not-json",
    "keyword-unsupported",
    "unresolved-type",
  ],
  visits: ["noted"],
  check(trail) {
    const findings = trail.node.kind === "noted" ? trail.node.notes.findings : undefined;
    return findings?.map(({ fixes, ...finding }) => ({ ...finding, trail, fixes: (tools) => draftsOf(fixes, tools) }));
  },
};
