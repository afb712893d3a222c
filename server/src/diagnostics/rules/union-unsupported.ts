import { lower } from "../../emit/lower/lower";
import { acceptsOnlyNull, asSchema, listOf } from "../../emit/schema/keywords";
import { type Trail, alternativesOf } from "../../model/node";
import { type Rule, subjectAt, useNewerTarget } from "../finding";
import { isUnread } from "../unread";
import { nodeText } from "../node-text";

function isInUnion({ parent }: Trail): boolean {
  return !!parent && (parent.node.kind === "union" || (parent.node.kind === "noted" && isInUnion(parent)));
}

export const unionUnsupported: Rule = (trail, scope) => {
  const { node } = trail;
  const { dialect } = scope;
  if (dialect.can.unions || node.kind !== "union" || isInUnion(trail) || isUnread(scope, node)) return undefined;
  const schema = lower({ ...scope, nameOf: ({ id }) => id }, node);
  const parts = [
    schema,
    ...listOf(schema.anyOf)
      .filter((member) => !acceptsOnlyNull(member))
      .map(asSchema),
  ];
  const isLost = parts.some((part) =>
    dialect.lostKeywords(part).some((keyword) => /^(type|anyOf|oneOf)$/.test(keyword)),
  );
  if (!isLost && !alternativesOf(node).some(({ kind }) => kind === "null")) return undefined;
  const message = isLost
    ? `${subjectAt(trail, scope)} holds the union \`${nodeText(node)}\`, which ${dialect.title} can't express. Clients see only what its members have in common.`
    : `${subjectAt(trail, scope)} may be \`null\`, which ${dialect.title} can say only through the extension \`x-nullable\`.`;
  return [
    {
      code: "union-unsupported",
      severity: isLost ? "warning" : "information",
      message,
      span: node.span,
      trail,
      fixes: () => [useNewerTarget(scope)],
    },
  ];
};
