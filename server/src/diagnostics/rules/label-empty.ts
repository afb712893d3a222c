import type { Labelled } from "../../emit/lower/labels";
import { positionsOf } from "../../emit/lower/lists";
import { type NameRule as LabelRule, applyRule, ruleText } from "../../model/name-rule";
import type { ObjectNode } from "../../model/node";
import { abbreviate } from "../../model/text";
import { type ComponentContext, type Finding, type FixDraft, type FixTools, type Rule, labelsAt } from "../finding";
import { nodeText } from "../node-text";

/** The nearest rule that leaves every name a label of its own: it drops the prefix that they share, or nothing. */
function shortened(rule: LabelRule, names: readonly string[]): LabelRule | undefined {
  const shared = Array.from({ length: rule.drop ?? 0 }, (_, index) => rule.drop! - index).filter(
    (drop) =>
      names.length > 1 &&
      names.every((name) => name.startsWith(names[0]!.slice(0, drop)) && /^[\p{Lu}_]/u.test(name.slice(drop))),
  );
  const candidates = [
    ...shared.map((drop) => ({ ...rule, drop })),
    { ...rule, drop: undefined },
    { case: rule.case },
    {},
  ];
  return candidates.find((candidate) => {
    const labels = new Set(names.map((name) => applyRule(candidate, name)));
    return labels.size === names.length && !labels.has("");
  });
}

function shorten({ rule, field }: Labelled, fields: readonly Labelled[]): FixDraft | undefined {
  const shorter = shortened(
    rule!,
    fields.filter((each) => each.rule === rule).map((each) => each.field.name),
  );
  if (!shorter) return undefined;
  const { drop, stripPrefix, case: toCase } = shorter;
  const text = ruleText(shorter) || "drop=0";
  const title = `Shorten the rule to ${text}`;
  if (rule!.span) return { title, effect: "shared", replacements: [{ span: rule!.span, text }] };
  const value = {
    ...(drop ? { drop } : {}),
    ...(stripPrefix ? { stripPrefix } : {}),
    ...(toCase ? { case: toCase } : {}),
  };
  return {
    title: `${title} for the whole document`,
    settings: [{ path: [field.key ? "tagValues" : "fieldLabels"], value }],
  };
}

function keepNames(tools: FixTools, emptied: readonly Labelled[], preferred: boolean): FixDraft {
  return {
    title: emptied.length === 1 ? `Keep the name ${emptied[0]!.field.name}` : "Keep the names of all these fields",
    preferred,
    replacements: emptied.map(({ field }) =>
      field.declared ? tools.annotate(field.span, { kind: "label", label: field.name }) : undefined,
    ),
  };
}

function isOwnType(object: ObjectNode, { component: { node } }: ComponentContext): boolean {
  return (node.kind === "noted" ? node.node : node) === object;
}

export const labelEmpty: Rule = {
  codes: ["label-empty"],
  visits: ["object"],
  check(trail, context) {
    const object = trail.node;
    const labelling = labelsAt(trail, context);
    if (object.kind !== "object" || !labelling) return undefined;
    const { fields, positional } = labelling;
    const emptied = fields.filter((each) => each.emptied);
    return fields.flatMap((each): Finding[] => {
      const { field, label, rule } = each;
      const at = { code: "label-empty", span: field.span, trail: { parent: trail, node: field.node, field } } as const;
      if (label === "") {
        const message =
          "This field's name in JSON is the empty string. That is valid, but most client generators can't make a property of it.";
        const fixes: Finding["fixes"] = (tools) => [
          field.declared &&
            field.label === undefined && {
              title: "Label it value",
              replacements: [tools.annotate(field.span, { kind: "label", label: "value" })],
            },
        ];
        return [
          {
            ...at,
            severity: "warning",
            message,
            fixes: fields.some((other) => other.label === "value") ? undefined : fixes,
          },
        ];
      }
      if (!each.emptied) return [];
      const tuple = abbreviate(nodeText({ kind: "tuple", elements: positionsOf(fields), span: object.span }), 120);
      const outcome = positional
        ? `No field has a name left, so the object becomes the tuple \`${tuple}\`${context.dialect.can.tuples ? "" : `, which ${context.dialect.title} can't express`}.`
        : "The field has no name left in JSON, so clients won't find it.";
      return [
        {
          ...at,
          severity: "error",
          message: `The label rule \`${ruleText(rule!)}\` removes the whole name \`${field.name}\`. ${outcome}`,
          related: [
            {
              span: rule!.span ?? context.inConfig([field.key ? "tagValues" : "fieldLabels"]),
              message: "The label rule",
            },
          ],
          fixes: (tools) => [
            keepNames(tools, emptied, true),
            emptied.length > 1 && keepNames(tools, [each], false),
            shorten(each, fields),
            positional &&
              isOwnType(object, context) && {
                title: "Make it a tuple on purpose",
                replacements: [tools.annotate(context.component.nameInfo.span, { kind: "tuple" })],
              },
          ],
        },
      ];
    });
  },
};
