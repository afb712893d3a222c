import { walk } from "../../emit/schema/subschemas";
import type { JsonObject } from "../../model/json";
import type { Span } from "../../model/text";
import { type Finding, type Rule, fieldAt, useNewerTarget } from "../finding";

export const keywordUnsupported: Rule = {
  codes: ["keyword-unsupported"],
  visits: ["noted", "override"],
  check(trail, context) {
    const { node } = trail;
    const check = (schema: JsonObject, span: Span): Finding[] => {
      const lost = new Set<string>();
      walk(schema, (part) => context.dialect.lostKeywords(part).forEach((keyword) => lost.add(keyword)));
      return Array.from(lost, (keyword) => ({
        code: "keyword-unsupported",
        severity: "warning",
        message: `${context.dialect.title} can't express \`${keyword}\` here, so the published schema doesn't enforce it.`,
        span,
        trail,
        fixes: () => [context.dialect.openapi && useNewerTarget(context)],
      }));
    };
    if (node.kind === "override") return check(node.schema, fieldAt(trail)?.span ?? context.component.nameInfo.span);
    return node.kind === "noted"
      ? node.notes.tags.flatMap(({ keyword, value, span }) => check({ [keyword]: value }, span))
      : undefined;
  },
};
