import { isLeftOut } from "../../../emit/lower/leaves";
import { objectIn, parametersIn, partOf } from "../../../emit/lower/operation-parts";
import { type Trail, walk } from "../../../model/node";
import type { Span } from "../../../model/text";
import type { Rule } from "../../finding";
import { isUnread } from "../../unread";
import { invalid } from "./findings";
import { checkFrameworkLimits } from "./framework-limits";
import { checkRequest, checkResponses } from "./messages";
import { checkPart, checkPath } from "./parts";
import { checkTargetLimits } from "./target-limits";

export const operationInvalid: Rule = {
  codes: ["operation-invalid"],
  visits: ["component"],
  check(trail, context) {
    const { component } = context;
    if (component.route?.framework) return checkFrameworkLimits(context).map((finding) => ({ ...finding, trail }));
    if (!component.route || isUnread(context, component.node)) return undefined;
    const object = objectIn(component.node);
    if (!object)
      return [invalid("`@operation` needs a type with fields such as `query` and `responses`.", component.route.span)];
    const path = partOf(component, "path");
    const findings = [
      ...object.fields.filter(({ node }) => !isLeftOut(node)).flatMap((field) => checkPart(field, context)),
      ...(path && isUnread(context, path.node) ? [] : checkPath(component, parametersIn(context, path))),
      ...checkRequest(context),
      ...checkResponses(context),
      ...checkTargetLimits(context),
    ];
    if (findings.length === 0) return undefined;
    // A warning takes its field's trail, so that `@schemaIgnore` there silences it and a hover there shows it.
    const trails = new Map<Span, Trail>();
    walk(component.node, (each) => each.field && trails.set(each.field.span, each));
    return findings.map((finding) => ({
      ...finding,
      trail: (finding.severity === "warning" && trails.get(finding.span)) || trail,
    }));
  },
};
