import { typeText } from "../model/identity";
import type { Node } from "../model/node";
import { abbreviate } from "../model/text";

/** A node in TypeScript's words, for messages. */
export function nodeText(node: Node): string {
  switch (node.kind) {
    case "noted":
      return nodeText(node.node);
    case "ref":
      return typeText(node.identity);
    case "literal":
      return JSON.stringify(node.value);
    case "union":
    case "all":
      return abbreviate(
        node.members
          .slice(0, 12)
          .map(nodeText)
          .join(node.kind === "all" ? " & " : " | "),
        50,
      );
    case "array":
    case "set":
      return /[|&]/.test(nodeText(node.items)) ? `(${nodeText(node.items)})[]` : `${nodeText(node.items)}[]`;
    case "tuple":
      return `[${node.elements.map(({ node: each, arity }) => (arity === "rest" ? `...${nodeText({ kind: "array", items: each })}` : nodeText(each) + (arity === "optional" ? "?" : ""))).join(", ")}]`;
    case "object":
    case "map":
    case "override":
    case "verbatim":
      return "{…}";
    case "foreign":
      return node.text;
    case "non-primitive":
      return "object";
    case "any":
    case "fault":
    case "hidden":
      return "unknown";
    default:
      return node.kind;
  }
}
