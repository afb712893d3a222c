// Applies the keywords from tags to a schema.
import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import { type Node, type Notes, withoutNotes } from "../../model/node";
import type { Schema } from "../../model/publication";
import { INTEGER_FORMATS, isForItems } from "../../model/tags";
import { conjoin } from "../schema/combine";
import { isAnnotation, listOf, omit, pick } from "../schema/keywords";
import { withoutEnclosure } from "./enclosed-samples";
import { flattening } from "./inheritance";
import { KEY_NOTE } from "./keys";
import { type Lowering, type ModelAccess, jsonTypesOf, keywordOf, leavesOf, valueOf } from "./leaves";
import { lower } from "./lower";
import { orNull } from "./unions";

/** A sample as it was meant: `@example 90210` on a string, or `@default Role.Admin` on an enum. */
export function sampleFor(model: ModelAccess, node: Node, sample: Json, keys?: readonly string[]): Json {
  const value = keys ? withoutEnclosure(model, node, sample, keys) : sample;
  if (typeof value === "number" || typeof value === "boolean") {
    const types = jsonTypesOf(model, node);
    return types?.includes("string") && !types.includes(typeof value as "number") ? String(value) : value;
  }
  if (typeof value !== "string") return value;
  const literals = leavesOf(model, node).flatMap(({ node: leaf }) => (leaf.kind === "literal" ? [leaf] : []));
  const meant =
    literals.find((literal) => literal.value === value) ??
    literals.find(({ name }) => name !== undefined && `.${value}`.endsWith(`.${name}`));
  return meant && !literals.some((literal) => valueOf(model, literal) === value) ? valueOf(model, meant) : value;
}

/** Whether a text is sure to be one of the type's values. */
function takesText(model: ModelAccess, node: Node, notes: Notes, text: Json): boolean {
  return leavesOf(model, { kind: "noted", node, notes }).some((leaf) => {
    const { node: inner } = leaf;
    if (inner.kind === "literal") return valueOf(model, inner) === text;
    const isFree = ["pattern", "format", "enum", "const", "maxLength"].every(
      (each) => keywordOf(leaf, each) === undefined,
    );
    return isFree && inner.kind === "string" && inner.pattern === undefined && inner.format === undefined;
  });
}

function intoItems(node: Node, notes: Notes): Node | undefined {
  if (node.kind === "array" || node.kind === "set")
    return { ...node, items: { kind: "noted", node: node.items, notes } };
  if (node.kind !== "union") return undefined;
  const members = node.members.map((member) =>
    member.kind === "null" || member.kind === "undefined" ? member : intoItems(member, notes),
  );
  return members.includes(undefined) ? undefined : { ...node, members: members as Node[] };
}

/** The list with those of the keywords that belong to its items moved there, and the keywords that are left. */
export function distributeNotes(node: Node, notes: Notes): { node: Node; keywords: JsonObject } {
  const { keywords, asType } = notes;
  const forItems =
    asType || !Object.keys(keywords).some(isForItems)
      ? undefined
      : intoItems(node, { keywords: pick(keywords, isForItems), tags: [] });
  return forItems
    ? { node: forItems, keywords: pick(keywords, (keyword) => !isForItems(keyword)) }
    : { node, keywords };
}

function asInteger(
  model: ModelAccess,
  node: Node,
  schema: Schema,
  [least, greatest]: readonly [number, number],
  keywords: JsonObject,
): Schema {
  const types = schema.type === undefined ? jsonTypesOf(model, node) : (listOf(schema.type) as string[]);
  if (!types?.some((type) => type === "number" || type === "integer")) return schema;
  const integers = types.map((type) => (type === "number" ? "integer" : type));
  const bounds = {
    minimum: Math.max(least, (keywords.minimum as number | undefined) ?? least),
    maximum: Math.min(greatest, (keywords.maximum as number | undefined) ?? greatest),
  };
  for (const [keyword, bound] of Object.entries(bounds)) {
    // A 64-bit limit would be written rounded, and so lie outside the type. The format says it exactly.
    if (!Number.isSafeInteger(bound) && (bound === least || bound === greatest)) delete keywords[keyword];
    else keywords[keyword] = bound;
  }
  return { ...schema, type: integers.length === 1 ? integers[0]! : integers };
}

/** How a keyword that the type has brought already combines with a tag's. */
const MERGERS: Record<string, (own: Json, tagged: Json) => Json> = {
  format: (_, tagged) => tagged,
  enum: (_, tagged) => tagged,
  type: (own, tagged) =>
    tagged === "integer" && Array.isArray(own) ? own.map((type) => (type === "number" ? tagged : type)) : tagged,
  required: (own, tagged) => [...new Set([...listOf(own), ...listOf(tagged)])],
  items: (own, tagged) =>
    isJsonObject(own) && isJsonObject(tagged)
      ? tagged.type === "integer" && own.type === "number"
        ? { ...own, ...tagged }
        : conjoin(own, tagged)
      : tagged,
  ...Object.fromEntries(
    ["minimum", "minItems", "minLength"].map((keyword) => [
      keyword,
      (own: Json, tagged: Json) => Math.max(own as number, tagged as number),
    ]),
  ),
  ...Object.fromEntries(
    ["maximum", "maxItems", "maxLength"].map((keyword) => [
      keyword,
      (own: Json, tagged: Json) => Math.min(own as number, tagged as number),
    ]),
  ),
};

function withKeywords(own: Schema, keywords: JsonObject): Schema {
  const schema = "enum" in keywords ? { ...omit(own, "x-enum-varnames", "x-enum-descriptions") } : { ...own };
  const further: Schema = {};
  for (const [keyword, value] of Object.entries(keywords)) {
    const merge = keyword in schema && Object.hasOwn(MERGERS, keyword) && MERGERS[keyword];
    if (merge) schema[keyword] = merge(schema[keyword]!, value);
    else if (keyword in schema && !isAnnotation(keyword) && keyword !== "additionalProperties")
      further[keyword] = value;
    else schema[keyword] = value;
  }
  return Object.keys(further).length > 0 ? { ...schema, allOf: [...listOf(schema.allOf), further] } : schema;
}

export function lowerNoted(lowering: Lowering, inner: Node, notes: Notes): Schema {
  const { node, keywords: given } = distributeNotes(inner, notes);
  const { title, description, ...keywords } = given;
  // `additionalProperties` doesn't see the fields inside an `allOf`.
  const within = "additionalProperties" in keywords ? flattening(lowering) : lowering;
  let schema = notes.asType ? { type: notes.asType } : lower(within, node);
  const bounds = typeof keywords.format === "string" && INTEGER_FORMATS.get(keywords.format);
  if (bounds) schema = asInteger(lowering, node, schema, bounds, keywords);
  const subject: Node = notes.asType ? { kind: "override", schema } : node;
  for (const keyword of ["default", "const"])
    if (keyword in keywords)
      keywords[keyword] = sampleFor(
        lowering,
        subject,
        keywords[keyword]!,
        keyword === "default" ? notes.keys : undefined,
      );
  if (notes.defaultIsText && "default" in keywords && !takesText(lowering, node, notes, keywords.default))
    delete keywords.default;
  if (keywords.examples)
    keywords.examples = listOf(keywords.examples).map((sample) => sampleFor(lowering, subject, sample, notes.keys));
  schema = withKeywords(
    schema,
    pick(keywords, (keyword) => !isAnnotation(keyword)),
  );
  if (notes.nullable) schema = orNull(schema);
  const keyNote =
    typeof schema.description === "string" && withoutNotes(node).kind !== "override"
      ? schema.description.split("\n\n").find((part) => part.startsWith(KEY_NOTE))
      : undefined;
  const heading: Schema = {};
  if (title !== undefined) heading.title = title;
  if (description !== undefined) heading.description = keyNote ? `${description as string}\n\n${keyNote}` : description;
  return { ...heading, ...schema, ...heading, ...pick(keywords, isAnnotation) };
}
