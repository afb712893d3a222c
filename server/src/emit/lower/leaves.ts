// Looks through references, unions and tags to the alternatives that a type has.
import type { ComponentLookup } from "../../model/component";
import type { Config } from "../../model/config";
import type { Identity } from "../../model/identity";
import type { Json } from "../../model/json";
import { applyRule } from "../../model/name-rule";
import {
  type JsonType,
  type Literal,
  type Node,
  type Notes,
  type Union,
  alternativesOf,
  isUnwritten,
  nonNullish,
  withoutNotes,
} from "../../model/node";
import { listOf } from "../schema/keywords";

/** What it takes to tell what a node means. */
export interface ModelAccess {
  config: Config;
  lookup: ComponentLookup;
}

/** What it takes to write a node as a schema. */
export interface Lowering extends ModelAccess {
  nameOf: (identity: Identity) => string;
  /** What to write in place of a reference to a type that has no component of its own. */
  standIn?: (identity: Identity) => Node | undefined;
  /** Key types go into descriptions, for a dialect that has no other way to show them. */
  describeKeys?: boolean;
  /** The dialect allows a discriminating field that one member leaves optional. */
  defaultMapping?: boolean;
  /** Objects list all their fields, even those that have `bases`. */
  flatten?: boolean;
}

/** One alternative of a type, with all that was said of it on the way there, outermost first. */
export interface Leaf {
  node: Exclude<Node, { kind: "noted" | "ref" }>;
  notes: readonly Notes[];
}

/** With `enumsAsStrings: false`, each of its values is written as `{"tag": value}`. */
export function isWrappedEnum({ config }: ModelAccess, union: Union): boolean {
  if (config.enumsAsStrings) return false;
  const values = nonNullish(union);
  return (
    !!union.enumeration ||
    (values.length > 1 && values.every((node) => node.kind === "literal" && typeof node.value === "string"))
  );
}

/** Follows references and opens unions. A union that is encoded as something else stays whole. */
export function leavesOf(model: ModelAccess, start: Node): Leaf[] {
  const leaves: Leaf[] = [];
  const seen = new Set<string>();
  const pending: (Omit<Leaf, "node"> & { node: Node })[] = [{ node: start, notes: [] }];
  for (let next; (next = pending.pop());) {
    const { node, notes } = next;
    if (node.kind === "noted") {
      const { asType, nullable } = node.notes;
      if (nullable) pending.push({ node: { kind: "null" }, notes });
      pending.push({
        node: asType ? { kind: "override", schema: { type: asType } } : node.node,
        notes: [...notes, node.notes],
      });
    } else if (node.kind === "ref") {
      if (!seen.has(node.identity.id))
        pending.push({ node: model.lookup(node.identity)?.node ?? { kind: "any" }, notes });
      seen.add(node.identity.id);
    } else if (node.kind === "union" && (node.encoding?.as ?? "tagged") === "tagged" && !isWrappedEnum(model, node)) {
      for (const member of node.members.toReversed()) pending.push({ node: member, notes });
    } else if (node.kind === "object" && node.encoding?.as === "unwrap" && node.fields.length === 1) {
      if (node.fields[0]!.optional) pending.push({ node: { kind: "null" }, notes });
      pending.push({ node: node.fields[0]!.node, notes });
    } else if (node.kind !== "never" && node.kind !== "hidden") leaves.push({ node, notes });
  }
  return leaves;
}

/** The value of a keyword that applies to a leaf. */
export function keywordOf({ node, notes }: Leaf, keyword: string): Json | undefined {
  return (
    notes.find(({ keywords }) => keyword in keywords)?.keywords[keyword] ??
    (node.kind === "override" ? node.schema[keyword] : undefined)
  );
}

/** As the serializer writes it. */
export function valueOf({ config }: ModelAccess, { value, rule }: Literal): Literal["value"] {
  return typeof value === "string" ? applyRule(rule ?? config.tagValues, value) : value;
}

/** `undefined` unless the node is a finite set of values. */
export function literalsOf(model: ModelAccess, node: Node): Literal["value"][] | undefined {
  const values = new Set<Literal["value"]>();
  for (const { node: leaf } of leavesOf(model, node)) {
    if (leaf.kind !== "literal") return undefined;
    values.add(valueOf(model, leaf));
  }
  return [...values];
}

function typesOfLeaf(model: ModelAccess, { node }: Leaf): readonly JsonType[] | undefined {
  switch (node.kind) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return [node.kind];
    case "undefined":
      return [];
    case "literal":
      return [typeof node.value as JsonType];
    case "array":
    case "tuple":
    case "set":
      return ["array"];
    case "map":
    case "non-primitive":
      return ["object", "array"];
    case "object":
      return node.empty || node.encoding ? undefined : ["object"];
    case "all":
      return node.members.map((member) => jsonTypesOf(model, member)).find(Boolean);
    case "foreign":
      return node.what === "bigint" ? ["number"] : undefined;
    case "override":
      return node.schema.type === undefined
        ? undefined
        : listOf(node.schema.type).map((type) => (type === "integer" ? "number" : (type as JsonType)));
    default:
      return undefined;
  }
}

/** The JSON types that a node's values may have, or `undefined` if they may have any. */
export function jsonTypesOf(model: ModelAccess, node: Node): JsonType[] | undefined {
  const types = leavesOf(model, node).map((leaf) => typesOfLeaf(model, leaf));
  return types.includes(undefined) ? undefined : [...new Set(types.flatMap((each) => each!))];
}

function isHidden(node: Node): boolean {
  if (node.kind === "array" || node.kind === "set") return holdsOnly(node.items, isHidden);
  if (node.kind === "map") return holdsOnly(node.entry.value, isHidden);
  if (node.kind === "object")
    return (
      node.fields.length === 0 &&
      node.indexes.length > 0 &&
      node.indexes.every(({ value }) => holdsOnly(value, isHidden))
    );
  return node.kind === "hidden";
}

/** Most fields, and the first member of most unions, are settled by this. */
function isCommonValue({ kind }: Node): boolean {
  return kind === "string" || kind === "ref" || kind === "number" || kind === "literal" || kind === "boolean";
}

function holdsOnly(node: Node, test: (node: Node) => boolean): boolean {
  const inner = withoutNotes(node);
  if (inner.kind !== "union") return test(inner);
  if (inner.members.some(isCommonValue)) return false;
  const values = nonNullish(inner);
  return values.length > 0 && values.every(test);
}

/** Whether a field of this type stays out of the schema. */
export function isLeftOut(node: Node): boolean {
  if (isCommonValue(node)) return false;
  return (
    holdsOnly(node, isHidden) ||
    (holdsOnly(node, isUnwritten) && !alternativesOf(node).some(({ kind }) => kind === "null"))
  );
}
