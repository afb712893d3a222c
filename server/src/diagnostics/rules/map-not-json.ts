import { keyPartsOf } from "../../emit/lower/keys";
import { isSentAsText } from "../../emit/lower/operation-parts";
import type { PlainForm } from "../../model/annotation";
import type { Node } from "../../model/node";
import { type ComponentContext, type FixDraft, type FixTools, type Rule, subjectAt, usePairs } from "../finding";

function plainForm(
  node: Node & { kind: "map" | "set" },
  context: ComponentContext,
  tools: FixTools,
): FixDraft | undefined {
  const reference = node.kind === "map" ? node.entry.reference : node.reference;
  if (!reference) return undefined;
  const rewrite = (title: string, form: PlainForm): FixDraft => ({
    title,
    preferred: true,
    effect: "types",
    replacements: [tools.rewriteCollection(reference, form)],
  });
  if (node.kind === "set") return rewrite("Use an array", "array");
  const parts = keyPartsOf(context, node.entry.key);
  const canIndex = parts.every(
    ({ type, leaf }) => (type === "string" || type === "number") && !(leaf.node.kind === "string" && leaf.node.format),
  );
  if (!canIndex) return usePairs(reference, context, tools);
  return rewrite("Use a Record", parts.some(({ values }) => values) ? "partial-record" : "record");
}

export const mapNotJson: Rule = {
  codes: ["map-not-json"],
  visits: ["map", "set"],
  check(trail, context) {
    const { node } = trail;
    if ((node.kind !== "map" && node.kind !== "set") || context.config.serializedCollections) return undefined;
    if (isSentAsText(context.component, trail)) return undefined;
    return [
      {
        code: "map-not-json",
        severity: "warning",
        message: `${subjectAt(trail, context)} contains a \`${node.kind === "map" ? "Map" : "Set"}\`, which \`JSON.stringify\` writes as \`{}\`. Clients get none of its entries, unless your serializer handles it.`,
        span: node.kind === "map" ? node.entry.span : node.span,
        trail,
        fixes: (tools) => [
          plainForm(node, context, tools),
          { title: "My serializer writes Map and Set", settings: [{ path: ["serializedCollections"], value: true }] },
        ],
      },
    ];
  },
};
