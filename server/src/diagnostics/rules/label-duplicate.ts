import { groupBy } from "../../model/collections";
import { listOf } from "../../model/text";
import { type Finding, type Rule, labelsAt } from "../finding";

export const labelDuplicate: Rule = {
  codes: ["label-duplicate"],
  visits: ["object"],
  check(trail, context) {
    const fields = labelsAt(trail, context)?.fields ?? [];
    if (fields.every(({ field, label }) => field.name === label)) return undefined;
    const groups = groupBy(fields, ({ label }) => label);
    return fields.flatMap(({ field, label }): Finding[] => {
      const sharers = groups.get(label)!.map((each) => each.field);
      if (sharers.length === 1) return [];
      // A field whose name is the label has no better one to fall back on.
      const renamed = field.name === label ? sharers.find((other) => other !== field)! : field;
      let free = renamed.name;
      while (groups.has(free)) free += "_";
      return [
        {
          code: "label-duplicate",
          severity: "error",
          message: `${listOf(sharers.map(({ name }) => `\`${name}\``))} have the same name in JSON, \`${label}\`, so one overwrites the other.`,
          span: field.span,
          trail: { parent: trail, node: field.node, field },
          related: sharers
            .filter((other) => other !== field)
            .map(({ span, name }) => ({ span, message: `\`${name}\` has the same name in JSON` })),
          fixes: (tools) => [
            {
              title: `Label ${renamed.name} as ${free}`,
              preferred: true,
              replacements: [
                renamed.declared ? tools.annotate(renamed.span, { kind: "label", label: free }) : undefined,
              ],
            },
          ],
        },
      ];
    });
  },
};
