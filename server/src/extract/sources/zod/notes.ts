// Puts a schema's checks and metadata on its node.
import { isOneOf } from "../../../model/collections";
import { type Json, isJsonObject } from "../../../model/json";
import { keywordProblem } from "../../../model/keywords";
import { type JsonType, type Node, type Notes, alternativesOf, withFindings } from "../../../model/node";
import { JSON_TYPES, KEYWORDS } from "../../../model/tags";
import type { ts } from "../../../project/compiler";
import type { Context } from "../../context";
import { evaluatorOf } from "../../values/evaluator";
import { jsonOf } from "../../values/json";
import { type Unknown, type Value, is } from "../../values/value";
import { gapFrom, initializerOf } from "./call";
import { layersOf } from "./checks";
import { findingFor } from "./fallback";
import { type Gap, type Schema, type Side, type Step, checksOf } from "./schema";
import { transforms } from "./sides";

const OTHER_KEYWORDS = ["type", "example", "externalDocs", "xml", "$comment"];

const KINDS = new Map<Node["kind"], JsonType>([
  ["string", "string"],
  ["number", "number"],
  ["boolean", "boolean"],
  ["array", "array"],
  ["tuple", "array"],
  ["object", "object"],
]);

function noted(node: Node, notes: Notes): Node {
  return Object.keys(notes.keywords).length === 0 && !notes.asType ? node : { kind: "noted", node, notes };
}

interface Said {
  value: Json;
  at: ts.Node;
}

/** The keywords in the metadata. zod copies any other key too, which would make an OpenAPI document invalid. */
function metadataOf(cx: Context, steps: readonly Step[], gaps: Gap[]): Map<string, Said> {
  const said = new Map<string, Said>();
  for (const { value, at } of steps.flatMap(({ meta }) => meta ?? [])) {
    if (!is(value, "object") || value.partial) gaps.push(gapFrom(value, at));
    for (const [key, property] of is(value, "object") ? value.properties : []) {
      if (!KEYWORDS.has(key) && !OTHER_KEYWORDS.includes(key) && !key.startsWith("x-")) continue;
      const [unknowns, place]: [Unknown[], ts.Node] = [[], initializerOf(property) ?? at];
      const json = jsonOf(evaluatorOf(cx), property.get(), place, unknowns);
      // A sample such as `new Date()` changes no verdict, and is no worse for being left out.
      if (unknowns[0] && KEYWORDS.get(key)?.role !== "sample") gaps.push(gapFrom(unknowns[0], place));
      if (json === undefined || unknowns.length > 0) said.delete(key);
      else said.set(key, { value: json, at: place });
    }
  }
  return said;
}

function notesFrom(cx: Context, said: ReadonlyMap<string, Said>, isJudged: () => boolean): Notes {
  const notes: Notes = { keywords: {}, tags: [] };
  for (const [key, { value, at }] of said) {
    if (key === "type" || (value === false && KEYWORDS.get(key)?.value === "flag")) continue;
    if (!isOneOf(key, "example", "examples")) {
      if (!keywordProblem(key, value)) notes.keywords[key] = value;
      continue;
    }
    // OpenAPI's `examples` is a map of objects with a `value`.
    const listed = isJsonObject(value)
      ? Object.values(value).flatMap((each) => (isJsonObject(each) && each.value !== undefined ? [each.value] : []))
      : [value].flat();
    for (const sample of key === "example" ? [value] : listed) {
      notes.keywords.examples = [...((notes.keywords.examples ?? []) as Json[]), sample];
      // Beside a transform, a sample may show either side.
      if (isJudged()) notes.tags.push({ keyword: "example", value: sample, span: cx.spanOf(at) });
    }
  }
  return notes;
}

/** A `type` in metadata replaces the schema's own, unless it only repeats it. */
function retyped(node: Node, type: Json | undefined): Node {
  const asType = JSON_TYPES.find((each) => each === type);
  const kinds = alternativesOf(node).map((each) =>
    each.kind === "literal" ? typeof each.value : (KINDS.get(each.kind) ?? each.kind),
  );
  if (!asType || kinds.includes(asType) || kinds.includes("ref")) return node;
  if (asType === "integer" && kinds.includes("number"))
    return noted(node, { keywords: { type: kinds.includes("null") ? [asType, "null"] : asType }, tags: [] });
  return noted(node, { keywords: {}, tags: [], asType, ...(kinds.includes("null") && { nullable: true }) });
}

/** `steps` are what the schema adds to `inner`, innermost first. */
export function withSteps(cx: Context, inner: Node, schema: Schema, steps: readonly Step[]): Node {
  const checks = steps.flatMap((step) => step.checks ?? []);
  if (checks.length === 0 && !steps.some(({ meta }) => meta)) return inner;
  const gaps = checks.flatMap((check) => ("gap" in check ? [check.gap] : []));
  const said = metadataOf(cx, steps, gaps);
  const type = said.get("type")?.value;
  const isInteger = type === "integer" && inner.kind === "number";
  const [{ type: integer, ...first }, ...further] = layersOf(isInteger ? [...checks, { keywords: { type } }] : checks);
  const typed = inner.kind === "number" && integer ? { asType: "integer" as const } : undefined;
  const own = noted(inner, { keywords: integer && !typed ? { type: integer, ...first } : first, tags: [], ...typed });
  const checked = further.reduce((node, keywords) => noted(node, { keywords, tags: [] }), own);
  const described = noted(
    isInteger ? checked : retyped(checked, type),
    notesFrom(cx, said, () => !transforms(schema)),
  );
  return withFindings(
    described,
    gaps.map((gap) => findingFor(cx, gap)),
  );
}

/** With `default`, where the value is known and belongs to this side. One that is made anew each time has none. */
export function withDefault(cx: Context, node: Node, schema: Schema, side: Side): Node {
  const { definition, zod, at } = schema;
  if (!("value" in definition) || !("inner" in definition)) return node;
  const { kind, inner } = definition;
  const belongsTo: Side = kind === "prefault" || (kind === "default" && zod.isV3) ? "input" : "output";
  if (side !== belongsTo && (kind === "prefault" || transforms(inner))) return node;
  const given: Value = is(definition.value, "function")
    ? zod.evaluator.call(definition.value, [], at)
    : definition.value;
  const unknowns: Unknown[] = [];
  const value = jsonOf(zod.evaluator, given, at, unknowns);
  if (value === undefined || unknowns.length > 0) return node;
  // The compiler has judged the default's type, so only a check can refuse it.
  const tags = checksOf(inner).some((check) => "keywords" in check)
    ? [{ keyword: "default", value, span: cx.spanOf(lastArgumentOf(at)) }]
    : [];
  return noted(node, { keywords: { default: value }, tags });
}

function lastArgumentOf(call: ts.Node): ts.Node {
  return (call as Partial<ts.CallExpression>).arguments?.at(-1) ?? call;
}

export function isDescribed(node: Node): boolean {
  if (node.kind === "noted") return "description" in node.notes.keywords || isDescribed(node.node);
  return node.kind === "union" && node.members.some(isDescribed);
}
