import { entriesOf } from "../../emit/lower/keys";
import { isSentAsText } from "../../emit/lower/operation-parts";
import { type Field, type Foreign, type Trail, isUnwritten, nonNullish, walk } from "../../model/node";
import { type FixTools, type Rule, fieldAt, subjectAt } from "../finding";
import { isSentAsBytes } from "../uploads";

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

function outcome({ what, text, file, bytes }: Foreign): string {
  if (file)
    return `\`${text}\`, which can't be written as JSON. It is published as a binary string, which can be sent only as a whole body or as a field of an operation's \`body\``;
  if (bytes)
    return `\`${text}\`, which can't be written as JSON. Its schema accepts any value, unless it is a whole body whose \`@mediaType\` isn't JSON`;
  if (what === "bigint")
    return "a bigint, which makes `JSON.stringify` throw. It is published as an integer, so your serializer has to write it as one";
  if (what === "host")
    return `\`${text}\`, a built-in object that can't be written as JSON. Its schema accepts any value, or in a union any object`;
  return `a ${what}, which \`JSON.stringify\` leaves out. The schema leaves it out too`;
}

/** A tag on the `value` of `Box<T>`, or on a field that a mapped type borrows its key from, would hide far more. */
function isAtFault({ span }: Field, tools: FixTools): boolean {
  const declared = tools.declaredTypeAt(span);
  let found = !declared;
  if (declared) walk(declared, ({ node }) => void (found ||= node.kind === "foreign"));
  return found;
}

export const notJson: Rule = {
  codes: ["not-json"],
  visits: ["foreign"],
  check(trail, context) {
    const { node } = trail;
    if (node.kind !== "foreign" || isKey(trail) || (isUnwritten(node) && hasWrittenAlternative(trail)))
      return undefined;
    if ((node.file || node.bytes) && isSentAsBytes(context, context.component, trail)) return undefined;
    if (node.what === "bigint" && isSentAsText(context.component, trail)) return undefined;
    const field = fieldAt(trail);
    return [
      {
        code: "not-json",
        severity: "warning",
        message: `${subjectAt(trail, context)} contains ${outcome(node)}.`,
        span: field?.span ?? node.span,
        trail,
        fixes: (tools) => [
          field?.declared &&
            isAtFault(field, tools) && {
              title: `Leave ${field.name} out of the schema`,
              preferred: true,
              replacements: [tools.annotate(field.span, { kind: "hidden" })],
            },
        ],
      },
    ];
  },
};
