import type { Fault, Trail } from "../../model/node";
import { type Finding, type Rule, changeTo } from "../finding";

function findingOf({ code, message, span, unknownName, missing }: Fault, trail: Trail): Finding {
  const fixes: Finding["fixes"] = (tools) => changeTo(span, tools.nearestTypeName(span), "types");
  return { code, severity: "error", message, span, trail, missing, fixes: unknownName && fixes };
}

/** `unresolved-type` and `too-complex`: what couldn't be read. */
export const faults: Rule = {
  codes: ["unresolved-type", "too-complex", "internal-error"],
  visits: ["component", "fault"],
  check(trail, { component }) {
    if (trail.parent) return trail.node.kind === "fault" ? [findingOf(trail.node, trail)] : undefined;
    return [...component.faults, ...(trail.node.kind === "fault" ? [trail.node] : [])].map((fault) =>
      findingOf(fault, trail),
    );
  },
};
