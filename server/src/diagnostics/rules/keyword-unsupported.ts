import { walk } from "../../emit/schema/subschemas";
import type { JsonObject } from "../../model/json";
import type { Span } from "../../model/text";
import { type Finding, type Rule, fieldAt, useNewerTarget } from "../finding";

export const keywordUnsupported: Rule = (trail, scope) => {
  const { node } = trail;
  const check = (schema: JsonObject, span: Span): Finding[] => {
    const lost = new Set<string>();
    walk(schema, (part) => scope.dialect.lostKeywords(part).forEach((keyword) => lost.add(keyword)));
    return Array.from(lost, (keyword) => ({
      code: "keyword-unsupported",
      severity: "warning",
      message: `${scope.dialect.title} can't enforce \`${keyword}\` here, so the schema accepts more than it should.`,
      span,
      trail,
      fixes: () => [scope.dialect.openapi && useNewerTarget(scope)],
    }));
  };
  if (node.kind === "override") return check(node.schema, fieldAt(trail)?.span ?? scope.component.title.span);
  return node.kind === "noted"
    ? node.notes.tags.flatMap(({ keyword, value, span }) => check({ [keyword]: value }, span))
    : undefined;
};
