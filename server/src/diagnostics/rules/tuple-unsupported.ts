import { labelsOf } from "../../emit/lower/labels";
import { lowerItem, positionsOf } from "../../emit/lower/lists";
import { encodedMembersOf } from "../../emit/lower/unions";
import { distinct } from "../../emit/schema/combine";
import type { Node, TupleElement } from "../../model/node";
import { abbreviate } from "../../model/text";
import { type ComponentContext, type Rule, subjectAt, useNewerTarget } from "../finding";
import { nodeText } from "../node-text";

function elementsOf(node: Node, context: ComponentContext): TupleElement[] {
  if (node.kind === "tuple") return node.elements;
  if (node.kind === "object" && node.encoding?.as === "tuple") return positionsOf(labelsOf(context, node).fields);
  const member = node.kind === "union" && node.encoding?.as === "two-element" ? encodedMembersOf(node)[0] : undefined;
  return member ? [{ kind: "string" } as const, member].map((each) => ({ node: each, arity: "one" })) : [];
}

export const tupleUnsupported: Rule = {
  codes: ["tuple-unsupported"],
  visits: ["tuple", "object", "union"],
  check(trail, context) {
    const { node } = trail;
    const elements = elementsOf(node, context);
    if (elements.length < 2 || !("span" in node)) return undefined;
    const { dialect } = context;
    const rest = elements.findIndex(({ arity }) => arity === "rest");
    const fromRest = rest < 0 ? [] : elements.slice(rest);
    const lowering = { ...context, nameOf: ({ id }: { id: string }) => id };
    const differ = (some: TupleElement[]): boolean =>
      distinct(some.map((element) => lowerItem(lowering, element.node))).length > 1;
    if (!differ(dialect.can.tuples ? fromRest : elements)) return undefined;
    const text = `${subjectAt(trail, context)} contains the tuple \`${abbreviate(nodeText({ kind: "tuple", elements, span: node.span }), 120)}\``;
    const message = dialect.can.tuples
      ? `${text}. A schema can't describe positions after a rest element, so from there on any of these types is accepted in any position.`
      : `${text}, which ${dialect.title} can't express. It is published as an array that accepts any of these types in any position.`;
    return [
      {
        code: "tuple-unsupported",
        severity: "warning",
        message,
        span: node.span,
        trail,
        fixes: () => [!differ(fromRest) && useNewerTarget(context)],
      },
    ];
  },
};
