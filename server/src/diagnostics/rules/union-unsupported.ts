import { lower } from "../../emit/lower/lower";
import { acceptsOnlyNull, asSchema, listOf } from "../../emit/schema/keywords";
import { isOneOf } from "../../model/collections";
import { type Trail, alternativesOf, nonNullish } from "../../model/node";
import { type Rule, subjectAt, useNewerTarget } from "../finding";
import { nodeText } from "../node-text";
import { isUnread } from "../unread";

function isInUnion({ parent }: Trail): boolean {
  return !!parent && (parent.node.kind === "union" || (parent.node.kind === "noted" && isInUnion(parent)));
}

export const unionUnsupported: Rule = {
  codes: ["union-unsupported"],
  visits: ["union"],
  check(trail, context) {
    const { node } = trail;
    const { dialect } = context;
    if (dialect.can.unions || node.kind !== "union" || isInUnion(trail) || isUnread(context, node)) return undefined;
    const schema = lower({ ...context, nameOf: ({ id }) => id }, node);
    const parts = [
      schema,
      ...listOf(schema.anyOf)
        .filter((member) => !acceptsOnlyNull(member))
        .map(asSchema),
    ];
    // `"a" | (string & {})` takes just what `string` does.
    const values = nonNullish(node);
    const wide = values.find((each) => "branded" in each && !("pattern" in each && each.pattern));
    const isOneType =
      !!wide && values.every((each) => each === wide || (each.kind === "literal" && typeof each.value === wide.kind));
    const isLost =
      !isOneType &&
      parts.some((part) => dialect.lostKeywords(part).some((keyword) => isOneOf(keyword, "type", "anyOf", "oneOf")));
    if (!isLost && !alternativesOf(node).some(({ kind }) => kind === "null")) return undefined;
    const message = isLost
      ? `${subjectAt(trail, context)} contains the union \`${nodeText(node)}\`, which ${dialect.title} can't express. Clients see only what its members have in common.`
      : `${subjectAt(trail, context)} may be \`null\`, which ${dialect.title} can express only with the extension \`x-nullable\`.`;
    return [
      {
        code: "union-unsupported",
        severity: isLost ? "warning" : "information",
        message,
        span: node.span,
        trail,
        fixes: () => [useNewerTarget(context)],
      },
    ];
  },
};
