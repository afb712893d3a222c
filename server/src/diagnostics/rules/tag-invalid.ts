import { labelsOf } from "../../emit/lower/labels";
import { jsonTypesOf } from "../../emit/lower/meaning";
import { distributeNotes } from "../../emit/lower/notes";
import { encodedMembersOf, valueMembersOf } from "../../emit/lower/unions";
import { variantsOf } from "../../emit/lower/variants";
import { didYouMean } from "../../model/nearest";
import { type Node, type Notes, type TagProblem, type Union, withoutNotes } from "../../model/node";
import { KEYWORDS } from "../../model/tags";
import { type Finding, type Rule, type Scope, changeTo } from "../finding";
import { isUnread } from "../unread";

const BOUNDS = [
  ["minimum", "maximum"],
  ["minLength", "maxLength"],
  ["minItems", "maxItems"],
  ["minProperties", "maxProperties"],
] as const;

function ofConstraints(node: Node, notes: Notes, scope: Scope): TagProblem[] {
  const { keywords } = distributeNotes(node, notes);
  return notes.tags.flatMap(({ keyword, value, span }): TagProblem[] => {
    const upper = BOUNDS.find(([lower]) => lower === keyword)?.[1];
    if (upper && (value as number) > (notes.keywords[upper] as number)) {
      return [{ message: `\`@${keyword}\` is above \`@${upper}\`, so no value is valid.`, span }];
    }
    const wanted = keyword in keywords && !notes.asType && KEYWORDS.get(keyword)?.constrains;
    const types = wanted && jsonTypesOf(scope, node);
    if (!types || types.length === 0 || types.includes(wanted)) return [];
    const counterpart = /^(min|max)/
      .exec(keyword)?.[0]
      .concat({ array: "Items", string: "Length", object: "Properties", number: "imum" }[types[0] as string] ?? "");
    const replacement =
      counterpart && KEYWORDS.has(counterpart) ? `@${counterpart} ${JSON.stringify(value)}` : undefined;
    return [
      {
        message: `\`@${keyword}\` does nothing here: it constrains ${wanted}s.${didYouMean(replacement)}`,
        span,
        replacement,
        doubtful: true,
      },
    ];
  });
}

function ofUnion(union: Union, scope: Scope): TagProblem[] {
  const { discriminator, encoding } = union;
  const wraps = !!encoding && encoding.as !== "tagged";
  const members = wraps
    ? encodedMembersOf(union).filter((member) => withoutNotes(member).kind === "object")
    : valueMembersOf(union);
  if (members.some((member) => isUnread(scope, member)) || isUnread(scope, union) || members.length === 0) return [];
  if (discriminator && !variantsOf(scope, members, discriminator.field)) {
    const found = variantsOf(scope, members)?.label;
    const replacement = found === undefined ? undefined : `@discriminator ${found}`;
    const message = `\`${discriminator.field}\` doesn't tell this union's members apart: each must require it, with values that no other has.`;
    return [{ message: message + didYouMean(found), span: discriminator.span, replacement }];
  }
  return wraps && !variantsOf(scope, members)
    ? [{ message: "`@sumEncoding` needs a field whose literal value tells the members apart.", span: encoding.span }]
    : [];
}

function problemsOf(node: Node, scope: Scope): readonly TagProblem[] {
  if (node.kind === "noted") return [...(node.notes.problems ?? []), ...ofConstraints(node.node, node.notes, scope)];
  if (node.kind === "union" && (node.discriminator || node.encoding)) return ofUnion(node, scope);
  if (node.kind !== "object" || node.encoding?.as !== "unwrap" || node.partial) return [];
  const { length } = labelsOf(scope, node).fields;
  return length === 1
    ? []
    : [
        {
          message: `\`@unwrap\` needs a type with exactly one field, and this has ${length}.`,
          span: node.encoding.span,
        },
      ];
}

export const tagInvalid: Rule = (trail, scope) =>
  problemsOf(trail.node, scope).map(({ message, span, replacement, doubtful }): Finding => ({
    code: "tag-invalid",
    severity: doubtful ? "warning" : "error",
    message,
    span,
    trail,
    forAuthors: true,
    fixes: () => changeTo(span, replacement),
  }));
