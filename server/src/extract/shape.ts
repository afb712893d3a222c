import { type Node, type TagProblem, withoutNotes } from "../model/node";
import { saysNothing } from "./docs";
import type { Doc, Shape } from "./tags";

/** How far references are replaced by what they refer to: not at all, at the top, or in unions and lists too. */
export type Open = "no" | "top" | "members";

/** A tag that reshapes a type has to reach the type's own structure, and can't stand beside a reference to it. */
export function openingFor({ closed, fieldLabels, tagValues, encoding, sumEncoding, discriminator }: Shape): Open {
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

function shaped(node: Node, shape: Shape): Node {
  switch (node.kind) {
    case "noted":
      return { ...node, node: shaped(node.node, shape) };
    case "array":
    case "set":
      return { ...node, items: shaped(node.items, shape) };
    case "all":
      return { ...node, members: node.members.map((member) => shaped(member, shape)) };
    case "union":
      return {
        ...node,
        members: node.members.map((member) =>
          shaped(member, { ...shape, discriminator: undefined, sumEncoding: undefined }),
        ),
        discriminator: shape.discriminator ?? node.discriminator,
        encoding: shape.sumEncoding ?? node.encoding,
      };
    case "literal":
      return shape.tagValues ? { ...node, rule: shape.tagValues } : node;
    case "object": {
      const { tagValues } = shape;
      const isTag = (value: Node): boolean => /^(literal|union)$/.test(withoutNotes(value).kind);
      return {
        ...node,
        fields: node.fields.map((field) =>
          tagValues && isTag(field.node) ? { ...field, node: shaped(field.node, { tagValues }) } : field,
        ),
        closed: shape.closed ?? node.closed,
        rule: shape.fieldLabels ?? node.rule,
        encoding: shape.encoding ?? node.encoding,
      };
    }
    default:
      return node;
  }
}

function misplaced(node: Node, { encoding, sumEncoding, discriminator }: Shape): TagProblem[] {
  const inner = withoutNotes(node);
  if (inner.kind === "array" || inner.kind === "set")
    return misplaced(inner.items, { encoding, sumEncoding, discriminator });
  if (/^(fault|override|union|ref)$/.test(inner.kind)) return [];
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

/** Applies all that a doc comment says of a type's values. */
export function annotate(node: Node, { notes, shape }: Doc): Node {
  if (openingFor(shape) === "no") return saysNothing(notes) ? node : { kind: "noted", node, notes };
  const problems = [...(notes.problems ?? []), ...misplaced(node, shape)];
  return annotate(shaped(node, shape), { notes: problems.length > 0 ? { ...notes, problems } : notes, shape: {} });
}
