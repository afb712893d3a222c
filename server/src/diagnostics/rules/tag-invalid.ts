import { variantsWithDefault } from "../../emit/lower/default-variant";
import { labelsOf } from "../../emit/lower/labels";
import { type Leaf, jsonTypesOf, keywordOf, leavesOf } from "../../emit/lower/leaves";
import { distributeNotes } from "../../emit/lower/notes";
import { encodedMembersOf, valueMembersOf } from "../../emit/lower/unions";
import { variantsOf } from "../../emit/lower/variants";
import { STATUS } from "../../model/config";
import { isOneOf } from "../../model/collections";
import { BOUNDS, boundOf } from "../../model/keywords";
import { didYouMean } from "../../model/nearest";
import { type Node, type Notes, type TagProblem, type Trail, type Union, withoutNotes } from "../../model/node";
import { KEYWORDS } from "../../model/tags";
import { type ComponentContext, type Finding, type Rule, changeTo } from "../finding";
import { isUnread } from "../unread";

function ofConstraints(node: Node, notes: Notes, context: ComponentContext): TagProblem[] {
  const { keywords } = distributeNotes(node, notes);
  return notes.tags.flatMap(({ keyword, value, span }): TagProblem[] => {
    const bound = boundOf(keyword);
    const upper = bound?.end === 0 && BOUNDS[bound.type][1];
    if (upper && (value as number) > (notes.keywords[upper] as number)) {
      return [{ message: `\`@${keyword}\` is greater than \`@${upper}\`, so no value is valid.`, span }];
    }
    const wanted = keyword in keywords && !notes.asType && KEYWORDS.get(keyword)?.constrains;
    const types = wanted && jsonTypesOf(context, node);
    if (!types || types.length === 0 || types.includes(wanted)) return [];
    const counterpart = bound && Object.entries(BOUNDS).find(([type]) => type === types[0])?.[1][bound.end];
    const replacement = counterpart && `@${counterpart} ${JSON.stringify(value)}`;
    return [
      {
        message: `\`@${keyword}\` does nothing here: it applies only to ${wanted}s.${didYouMean(replacement)}`,
        span,
        replacement,
        doubtful: true,
      },
    ];
  });
}

/** The other tag may stand on the type that a field refers to. */
function ofDirection(node: Node, { tags }: Notes, context: ComponentContext): TagProblem[] {
  const tag = tags.findLast(({ keyword, value }) => isOneOf(keyword, "readOnly", "writeOnly") && value === true);
  const isBoth = (leaf: Leaf): boolean => keywordOf(leaf, "readOnly") === true && keywordOf(leaf, "writeOnly") === true;
  if (!tag || !leavesOf(context, node).some(isBoth)) return [];
  const message =
    "A value can't be both `@readOnly` and `@writeOnly`: neither the client nor the server could send it.";
  return [{ message, span: tag.span }];
}

function ofUnion(union: Union, context: ComponentContext): TagProblem[] {
  const { discriminator, encoding } = union;
  const wraps = !!encoding && encoding.as !== "tagged";
  const members = wraps
    ? encodedMembersOf(union).filter((member) => withoutNotes(member).kind === "object")
    : valueMembersOf(union);
  if (members.some((member) => isUnread(context, member)) || isUnread(context, union) || members.length === 0)
    return [];
  if (discriminator && !variantsOf(context, members, discriminator.field)) {
    if (!wraps && context.dialect.version?.defaultMapping && variantsWithDefault(context, members, discriminator.field))
      return [];
    const found = variantsOf(context, members)?.label;
    const replacement = found === undefined ? undefined : `@discriminator ${found}`;
    const message = `\`${discriminator.field}\` doesn't tell this union's members apart: every member needs it as a required field, with a literal value of its own.`;
    return [{ message: message + didYouMean(found), span: discriminator.span, replacement }];
  }
  return wraps && !variantsOf(context, members)
    ? [{ message: "`@sumEncoding` needs a field whose literal value tells the members apart.", span: encoding.span }]
    : [];
}

function problemsOf(node: Node, context: ComponentContext): readonly TagProblem[] {
  if (node.kind === "noted")
    return [
      ...(node.notes.problems ?? []),
      ...ofConstraints(node.node, node.notes, context),
      ...ofDirection(node, node.notes, context),
    ];
  if (node.kind === "union" && (node.discriminator || node.encoding)) return ofUnion(node, context);
  if (node.kind !== "object" || node.encoding?.as !== "unwrap" || node.partial) return [];
  const { length } = labelsOf(context, node).fields;
  return length === 1
    ? []
    : [
        {
          message: `\`@unwrap\` needs a type with exactly one field, and this has ${length}.`,
          span: node.encoding.span,
        },
      ];
}

/** A tag goes wherever its field's type goes, as through `Call["body"]`. It is a mistake only on its own field. */
function ofMediaType({ node, field }: Trail): TagProblem[] {
  const span = node.kind === "noted" && node.notes.mediaTypes?.span;
  if (!span || !field?.declared || field.name === "body" || STATUS.test(field.name)) return [];
  const isOwn = span.file === field.span.file && span.anchor === field.span.anchor && span.end <= field.span.start;
  const message = "`@mediaType` does nothing here: it belongs on an operation's `body`, or on a status in `responses`.";
  return isOwn ? [{ message, span, doubtful: true }] : [];
}

export const tagInvalid: Rule = {
  codes: ["tag-invalid"],
  visits: ["noted", "union", "object"],
  check(trail, context) {
    return [...problemsOf(trail.node, context), ...ofMediaType(trail)].map(
      ({ message, span, replacement, doubtful }): Finding => ({
        code: "tag-invalid",
        severity: doubtful ? "warning" : "error",
        message,
        span,
        trail,
        forAuthors: true,
        fixes: () => changeTo(span, replacement, "shared"),
      }),
    );
  },
};
