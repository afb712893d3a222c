import { keyPartsOf } from "../../emit/lower/keys";
import type { Node } from "../../model/node";
import { type Draft, type Rule, type Scope, type Tools, subjectAt, usePairs } from "../finding";

function plainForm(node: Node & { kind: "map" | "set" }, scope: Scope, tools: Tools): Draft | undefined {
  const written = node.kind === "map" ? node.entry.written : node.written;
  const [first, second] = written?.args.map((span) => tools.text(span)) ?? [];
  if (!written || first === undefined) return undefined;
  const rewrite = (title: string, text: string): Draft => ({
    title,
    preferred: true,
    replacements: [{ span: written.span, text }],
  });
  if (node.kind === "set") return rewrite("Use an array", /^[\w$.]+$/.test(first) ? `${first}[]` : `Array<${first}>`);
  const parts = keyPartsOf(scope, node.entry.key);
  const canIndex = parts.every(
    ({ type, leaf }) => (type === "string" || type === "number") && !(leaf.node.kind === "string" && leaf.node.format),
  );
  if (!canIndex) return usePairs(written, scope, tools);
  return rewrite(
    "Use a Record",
    parts.some(({ values }) => values) ? `Partial<Record<${first}, ${second}>>` : `Record<${first}, ${second}>`,
  );
}

export const mapNotJson: Rule = (trail, scope) => {
  const { node } = trail;
  if ((node.kind !== "map" && node.kind !== "set") || scope.config.serializedCollections) return undefined;
  return [
    {
      code: "map-not-json",
      severity: "warning",
      message: `${subjectAt(trail, scope)} holds a \`${node.kind === "map" ? "Map" : "Set"}\`, for which \`JSON.stringify\` writes \`{}\`. Clients get none of its contents, unless your serializer handles it.`,
      span: node.kind === "map" ? node.entry.span : node.span,
      trail,
      fixes: (tools) => [
        plainForm(node, scope, tools),
        { title: "My serializer writes Map and Set", settings: [{ path: ["serializedCollections"], value: true }] },
      ],
    },
  ];
};
