import { mentionsIn } from "../../model/component";
import { didYouMean, nearest } from "../../model/nearest";
import type { ComponentFinding, DocumentRule } from "../document-context";
import { changeTo, draftsOf } from "../finding";

export const danglingRefs: DocumentRule = {
  codes: ["ref-dangling"],
  check({ base, names, graph, dialect, isComplete }) {
    if (!base || !isComplete) return [];
    const defined = new Set(base.defined.map(({ name }) => name));
    const known = (): string[] => [
      ...defined,
      ...graph.components().flatMap(({ identity }) => names.published(identity.id) ?? []),
    ];
    return base.refs.flatMap(({ name, prefix, extent }): ComponentFinding[] => {
      const span = { file: base.file, ...extent };
      const at = { code: "ref-dangling", severity: "error", span } as const;
      if (prefix !== "" && prefix !== dialect.refPrefix) {
        return [
          {
            finding: {
              ...at,
              message: `In ${dialect.title}, a reference to a schema starts with \`${dialect.refPrefix}\`.`,
            },
          },
        ];
      }
      if (defined.has(name) || names.holders(name).length > 0) return [];
      const meant = nearest(name, known());
      const message = `This reference leads nowhere: \`${name}\` is neither a schema in this file nor the name of exactly one of your types.${didYouMean(meant)}`;
      return [
        {
          finding: {
            ...at,
            message,
            fixes: () => changeTo(span, meant),
          },
        },
      ];
    });
  },
};

export const danglingMentions: DocumentRule = {
  codes: ["ref-dangling"],
  check({ mentioning, base, names, isComplete }) {
    const isDefined = (name: string): boolean =>
      names.holders(name).length > 0 || !!base?.defined.some((each) => each.name === name);
    return (isComplete ? mentioning : []).flatMap((component) =>
      mentionsIn(component.node)
        .filter(({ name }) => !isDefined(name))
        .map(({ name, span, trail, fixes }): ComponentFinding => {
          const message = `This refers to \`${name}\`, but nothing puts \`${name}\` into the document. Clients get a reference that leads nowhere.`;
          return {
            component,
            finding: {
              code: "ref-dangling",
              severity: "error",
              message,
              span,
              trail,
              fixes: (tools) => draftsOf(fixes, tools),
            },
          };
        }),
    );
  },
};
