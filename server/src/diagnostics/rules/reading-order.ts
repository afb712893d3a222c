// What tsoa leaves out in silence, depending on the order in which it comes to the types.
import { lostBases } from "../../graph/lost-bases";
import { registeredComponents } from "../../graph/naming/registration";
import { abbreviate, listOf } from "../../model/text";
import { type ComponentFinding, type DocumentRule, siteOf } from "../document-context";

function quotedList(names: readonly string[]): string {
  return listOf(names.map((name) => `\`${name}\``));
}

export const lostFields: DocumentRule = {
  codes: ["field-unpublished"],
  check: ({ graph }) =>
    [...lostBases(graph)].flatMap(([id, { bases, fields }]): ComponentFinding[] => {
      const component = graph.get(id)!;
      const message = `tsoa comes to this type while it is still reading its base ${quotedList(bases)}, so clients get it without ${quotedList(fields)}. Declare those here too, or use an intersection.`;
      const finding = {
        code: "field-unpublished",
        severity: "warning",
        message,
        span: component.nameInfo.span,
      } as const;
      return fields.length > 0 ? [{ component, finding }] : [];
    }),
};

export const lostArguments: DocumentRule = {
  codes: ["type-erased"],
  check(context) {
    const { graph, names } = context;
    if (!graph.components().some(({ nameInfo }) => nameInfo.framework?.erased)) return [];
    const published = registeredComponents(graph, ({ nameInfo }) => names.nameOf(nameInfo));
    return [...published.values()].flatMap((component): ComponentFinding[] => {
      const { erased, expression = "" } = component.nameInfo.framework ?? {};
      if (!erased) return [];
      const { span, step } = siteOf(context, component);
      const message = `tsoa first meets \`${abbreviate(expression)}\` inside a generic or a computed type, where it loses the arguments, so clients get an object with no fields. Give it an alias, and use that.`;
      const finding = { code: "type-erased", severity: "warning", message, span, trail: step?.trail } as const;
      return [{ component: step?.from ?? component, finding }];
    });
  },
};
