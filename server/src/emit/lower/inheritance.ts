// Writes an object as `allOf` its bases, where every value that it accepts is sure to be one of theirs.
import { isOneOf, uniqueBy } from "../../model/collections";
import { type Field, type Node, type ObjectNode, type Ref, isRequired, mayBeAbsent } from "../../model/node";
import type { Schema } from "../../model/publication";
import { asSchema, isAnnotation, listOf, pick, present } from "../schema/keywords";
import { isSameJson } from "../schema/values";
import { labelsOf } from "./labels";
import { type Leaf, type Lowering, type ModelAccess, leavesOf, valueOf } from "./leaves";
import { lower } from "./lower";

/** How many objects and lists deep a field that overrides a base's is compared with it. Past that the base isn't used. */
const MAX_DEPTH = 4;

/** These only describe to a validator, but decide what a request or a response may hold. */
const ACCESS = ["readOnly", "writeOnly"];

export function flattening(lowering: Lowering): Lowering {
  return { ...lowering, flatten: true };
}

function isUnconstrained({ notes }: Leaf): boolean {
  return notes.every(({ keywords }) => Object.keys(keywords).every(isAnnotation));
}

/** By label. `undefined` unless the object is written with labels. */
function fieldsOf(model: ModelAccess, object: ObjectNode): Map<string, Field> | undefined {
  const { fields, positional } = labelsOf(model, object);
  if (positional || object.encoding || object.empty || object.partial) return undefined;
  return new Map(uniqueBy(fields, ({ label }) => label).map(({ label, field }) => [label, field]));
}

/** Proves that one type's schema accepts nothing that another's rejects. A `false` only means that it can't tell. */
class Subtyping {
  private readonly lowering: Lowering;
  /** The comparisons that are under way, which a recursive type comes back to. */
  private readonly assumed: [narrow: Node, wide: Node][] = [];

  constructor({ config, lookup }: ModelAccess) {
    this.lowering = flattening({ config, lookup, nameOf: ({ id }) => id });
  }

  schemaOf(node: Node): Schema {
    return lower(this.lowering, node);
  }

  covers(wide: Leaf["node"], narrow: Leaf["node"]): boolean {
    if (wide.kind === "any" || wide === narrow) return true;
    if (isOneOf(wide.kind, "number", "boolean", "null") || (wide.kind === "string" && !wide.pattern && !wide.format))
      return wide.kind === (narrow.kind === "literal" ? typeof narrow.value : narrow.kind);
    if (wide.kind === "literal" && narrow.kind === "literal")
      return valueOf(this.lowering, wide) === valueOf(this.lowering, narrow);
    if (wide.kind !== narrow.kind) return false;
    if (this.assumed.some((pair) => pair[0] === narrow && pair[1] === wide)) return true;
    if (this.assumed.length >= MAX_DEPTH) return false;
    this.assumed.push([narrow, wide]);
    const result = this.coversParts(wide, narrow);
    this.assumed.pop();
    return result;
  }

  private coversParts(wide: Leaf["node"], narrow: Leaf["node"]): boolean {
    if (wide.kind === "object" && narrow.kind === "object") return this.coversObject(wide, narrow);
    if (wide.kind !== "array" || narrow.kind !== "array") return isSameJson(this.schemaOf(wide), this.schemaOf(narrow));
    const isUnbounded = wide.minItems === undefined && wide.maxItems === undefined;
    return isUnbounded && !mayBeAbsent(narrow.items) && this.coversType(wide.items, narrow.items);
  }

  private coversObject(wide: ObjectNode, narrow: ObjectNode): boolean {
    const [theirs, ours] = [fieldsOf(this.lowering, wide), fieldsOf(this.lowering, narrow)];
    if (!theirs || !ours || wide.indexes.length > 0 || (wide.closed ?? this.lowering.config.closed)) return false;
    return [...theirs].every(([label, field]) => {
      const own = ours.get(label);
      return !!own && (isRequired(own) || !isRequired(field)) && this.coversType(field.node, own.node);
    });
  }

  private coversType(wide: Node, narrow: Node): boolean {
    const [theirs, ours] = [this.schemaOf(wide), this.schemaOf(narrow)];
    if (ACCESS.some((keyword) => theirs[keyword] === true && ours[keyword] !== true)) return false;
    const demands = (schema: Schema): Schema => pick(schema, (keyword) => !isAnnotation(keyword));
    if (isSameJson(demands(theirs), demands(ours))) return true;
    const choices = leavesOf(this.lowering, wide).filter(isUnconstrained);
    return leavesOf(this.lowering, narrow).every((leaf) => {
      // A tag narrows a primitive, but may replace what a literal or a list says.
      const isSafe = isUnconstrained(leaf) || isOneOf(leaf.node.kind, "string", "number", "boolean");
      const fits = ({ node }: Leaf): boolean => (isSafe || node.kind === "any") && this.covers(node, leaf.node);
      return leaf.node.kind === "undefined" || choices.some(fits);
    });
  }
}

/** Under `allOf` the subtype would have these too, and so be kept out of requests or responses. */
function limitsAccess({ notes }: Leaf): boolean {
  return notes.some(({ keywords }) => ACCESS.some((keyword) => keywords[keyword] === true));
}

function objectAt(model: ModelAccess, base: Ref): ObjectNode | undefined {
  const [only, ...others] = leavesOf(model, base);
  const isPlain = only && others.length === 0 && isUnconstrained(only) && !limitsAccess(only);
  return isPlain && only.node.kind === "object" ? only.node : undefined;
}

/** The compiler refuses a type that extends itself, but still reads it. A validator would never finish with it. */
function extendsItself(model: ModelAccess, start: ObjectNode): boolean {
  const above = new Set(start.bases?.map((base) => objectAt(model, base)));
  for (const each of above) for (const base of each?.bases ?? []) above.add(objectAt(model, base));
  return above.has(start);
}

/** `flat` is the object's schema with all its fields. The result accepts just the same values. */
export function overBases(lowering: Lowering, object: ObjectNode, flat: Schema): Schema {
  if (!object.bases || lowering.flatten) return flat;
  const subtyping = new Subtyping(lowering);
  const bases = object.bases.flatMap((ref) => {
    const base = objectAt(lowering, ref);
    return base && base !== object && subtyping.covers(base, object) && !extendsItself(lowering, base)
      ? { ref, fields: fieldsOf(lowering, base)! }
      : [];
  });
  if (bases.length === 0) return flat;
  const own = fieldsOf(lowering, object)!;
  const isOwn = (label: string): boolean =>
    !bases.some(({ fields }) => {
      const [theirs, ours] = [fields.get(label), own.get(label)!];
      return (
        theirs &&
        isRequired(theirs) === isRequired(ours) &&
        isSameJson(subtyping.schemaOf(theirs.node), subtyping.schemaOf(ours.node))
      );
    });
  const properties = pick(asSchema(flat.properties ?? {}), isOwn);
  const required = listOf(flat.required).filter((label) => Object.hasOwn(properties, label as string));
  const rest = present({ type: "object", properties, required: required.length > 0 ? required : undefined });
  return {
    allOf: [...bases.map(({ ref }) => lower(lowering, ref)), ...(Object.keys(properties).length > 0 ? [rest] : [])],
  };
}
