import { isOneOf } from "../../model/collections";
import { type Node, type TagProblem, withoutNotes } from "../../model/node";
import { type Annotations, type Encoding, saysNothing } from "../sources/annotations";

/** Where references are replaced by what they refer to: not at all, at the top, or in unions and lists too. */
export type Open = "no" | "top" | "members";

/** A tag that reshapes a type has to reach the type's own structure, and can't stand beside a reference to it. */
export function openingFor({ closed, fieldLabels, tagValues, encoding, sumEncoding, discriminator }: Encoding): Open {
  if (closed !== undefined || fieldLabels || tagValues || (sumEncoding && sumEncoding.as !== "tagged"))
    return "members";
  return encoding || sumEncoding || discriminator ? "top" : "no";
}

/** What is left of an opening for a type's members or items. */
export function below(open: Open): Open {
  return open === "members" ? open : "no";
}

export function wider(a: Open, b: Open): Open {
  return a === "members" || b === "no" ? a : b;
}

function withEncoding(node: Node, encodingTags: Encoding): Node {
  switch (node.kind) {
    case "noted":
      return { ...node, node: withEncoding(node.node, encodingTags) };
    case "array":
    case "set":
      return { ...node, items: withEncoding(node.items, encodingTags) };
    case "all":
      return { ...node, members: node.members.map((member) => withEncoding(member, encodingTags)) };
    case "union":
      return {
        ...node,
        members: node.members.map((member) =>
          withEncoding(member, { ...encodingTags, discriminator: undefined, sumEncoding: undefined }),
        ),
        discriminator: encodingTags.discriminator ?? node.discriminator,
        encoding: encodingTags.sumEncoding ?? node.encoding,
      };
    case "literal":
      return encodingTags.tagValues ? { ...node, rule: encodingTags.tagValues } : node;
    case "object": {
      const { tagValues } = encodingTags;
      const isTag = (value: Node): boolean => isOneOf(withoutNotes(value).kind, "literal", "union");
      return {
        ...node,
        fields: node.fields.map((field) =>
          tagValues && isTag(field.node) ? { ...field, node: withEncoding(field.node, { tagValues }) } : field,
        ),
        closed: encodingTags.closed ?? node.closed,
        rule: encodingTags.fieldLabels ?? node.rule,
        encoding: encodingTags.encoding ?? node.encoding,
      };
    }
    default:
      return node;
  }
}

function misplaced(node: Node, { encoding, sumEncoding, discriminator }: Encoding): TagProblem[] {
  const inner = withoutNotes(node);
  if (inner.kind === "array" || inner.kind === "set")
    return misplaced(inner.items, { encoding, sumEncoding, discriminator });
  if (isOneOf(inner.kind, "fault", "override", "union", "ref")) return [];
  const problems: TagProblem[] = [];
  if (encoding && inner.kind !== "object" && inner.kind !== "tuple") {
    problems.push({ message: `\`@${encoding.as}\` needs a type with fields.`, span: encoding.span });
  }
  if (sumEncoding) problems.push({ message: "`@sumEncoding` needs a union.", span: sumEncoding.span });
  if (discriminator)
    problems.push({
      message: "`@discriminator` does nothing here: it needs a union.",
      span: discriminator.span,
      doubtful: true,
    });
  return problems;
}

/** Applies all that the annotations say of a type's values. */
export function applyAnnotations(start: Node, { notes, encodingTags }: Annotations): Node {
  const sum = encodingTags.sumEncoding;
  const isVariant = sum?.ofPart && withoutNotes(start).kind !== "union";
  const node: Node = isVariant ? { kind: "union", members: [start], span: sum.span } : start;
  if (openingFor(encodingTags) === "no") return saysNothing(notes) ? node : { kind: "noted", node, notes };
  const problems = [...(notes.problems ?? []), ...misplaced(node, encodingTags)];
  return applyAnnotations(withEncoding(node, encodingTags), {
    notes: problems.length > 0 ? { ...notes, problems } : notes,
    encodingTags: {},
  });
}
