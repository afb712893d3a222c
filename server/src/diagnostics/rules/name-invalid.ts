import { pascalCase } from "change-case";
import { LEGAL_NAME, chosenName, fill } from "../../graph/naming/derive";
import { applyRule, ruleText } from "../../model/name-rule";
import { abbreviate } from "../../model/text";
import type { Rule } from "../finding";

export const NAME_RULE = "A component's name may contain only ASCII letters, digits, `.`, `_` and `-`.";

export const nameInvalid: Rule = {
  codes: ["name-invalid"],
  visits: ["component"],
  check(trail, context) {
    const { nameInfo, identity } = context.component;
    if (identity.owner) return undefined;
    const { typeNames } = context.config;
    const chosen = chosenName(context.config, nameInfo);
    const own = identity.path.at(-1)!;
    if (!chosen) {
      if (!typeNames || applyRule(typeNames, own) !== "") return undefined;
      const message = `The \`typeNames\` rule \`${ruleText(typeNames)}\` removes the whole name \`${own}\`, so the type has no name to be published under.`;
      return [
        {
          code: "name-invalid",
          severity: "error",
          message,
          span: nameInfo.span,
          trail,
          fixes: (tools) => [
            {
              title: `Keep the name ${own}`,
              effect: "names",
              preferred: true,
              replacements: [tools.annotate(nameInfo.span, { kind: "name", name: own })],
            },
          ],
        },
      ];
    }
    const isLegal = (text: string): boolean =>
      LEGAL_NAME.test(
        fill(
          text,
          nameInfo,
          nameInfo.parameters.map(() => "X"),
        ),
      );
    if (isLegal(chosen.text)) return undefined;
    const words = chosen.text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .split(/(\{[^{}]*\})/);
    const mended = words
      .map((word) => (word.startsWith("{") && isLegal(word) ? word : pascalCase(word.replace(/[^\w.-]+/g, " "))))
      .join("");
    const text = isLegal(mended) ? mended : "Component";
    const placeholders =
      nameInfo.parameters.length > 0 && chosen.text.includes("{")
        ? ` Here ${nameInfo.parameters.map((name) => `\`{${name}}\``).join(", ")} may stand for a type argument.`
        : "";
    const { span, key } = chosen;
    const { framework } = nameInfo;
    return [
      {
        code: "name-invalid",
        severity: "error",
        message: `\`${abbreviate(chosen.text)}\` isn't a valid name. ${NAME_RULE}${placeholders}`,
        span: framework ? nameInfo.span : (span ?? context.inConfig(["names", key!])),
        trail,
        fixes: (tools) => [
          {
            title: `Rename the component to ${text}`,
            effect: "names",
            preferred: true,
            ...(framework
              ? { replacements: [tools.annotate(nameInfo.span, { kind: "name", name: text })] }
              : span
                ? { replacements: [{ span, text }] }
                : { settings: [{ path: ["names", key!], value: text }] }),
          },
        ],
      },
    ];
  },
};
