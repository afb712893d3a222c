import { entriesOf } from "../../emit/lower/keys";
import { type Foreign, type Trail, isUnwritten, nonNullish } from "../../model/node";
import { type Rule, fieldAt, subjectAt } from "../finding";

function isKey({ parent, node }: Trail): boolean {
  if (!parent) return false;
  return parent.node.kind === "union" || parent.node.kind === "noted"
    ? isKey(parent)
    : entriesOf(parent.node).some(({ key }) => key === node);
}

/** Of `string | (() => void)` the schema has the strings, and so all that JSON can hold. */
function hasWrittenAlternative({ parent, node }: Trail): boolean {
  if (parent?.node.kind === "union" || parent?.node.kind === "noted") return hasWrittenAlternative(parent);
  return nonNullish(node).some((each) => !isUnwritten(each) && each.kind !== "never" && each.kind !== "hidden");
}

function outcome({ what, text }: Foreign): string {
  if (what === "bigint")
    return "a bigint, on which `JSON.stringify` throws. It is published as an integer, which takes a serializer that writes one";
  if (what === "host") return `\`${text}\`, an object of the runtime with no JSON form. Its schema accepts anything`;
  return `a ${what}, which \`JSON.stringify\` leaves out. So does the schema`;
}

export const notJson: Rule = {
  codes: ["not-json"],
  visits: ["foreign"],
  check(trail, context) {
    const { node } = trail;
    if (node.kind !== "foreign" || isKey(trail) || (isUnwritten(node) && hasWrittenAlternative(trail)))
      return undefined;
    const field = fieldAt(trail);
    return [
      {
        code: "not-json",
        severity: "warning",
        message: `${subjectAt(trail, context)} holds ${outcome(node)}.`,
        span: field?.span ?? node.span,
        trail,
        fixes: (tools) => [
          field?.declared && {
            title: `Leave ${field.name} out of the schema`,
            preferred: true,
            replacements: [tools.annotate(field.span, { kind: "hidden" })],
          },
        ],
      },
    ];
  },
};
