import { uniqueBy } from "../../model/collections";
import type { Json } from "../../model/json";
import { type Index, type ObjectNode, isRequired } from "../../model/node";
import type { Schema } from "../../model/publication";
import { acceptsAnyKey, acceptsNone } from "../schema/keywords";
import { overBases } from "./inheritance";
import { KEY_NOTE, type KeyPart, isPlainKey, keyForm, keyPartsOf } from "./keys";
import { labelsOf } from "./labels";
import type { Lowering } from "./leaves";
import { lowerItem, lowerTuple, nullIfMissing, positionsOf } from "./lists";
import { lower } from "./lower";
import { anyOf } from "./unions";

interface Entry {
  index: Index;
  parts: KeyPart[];
  value: Schema;
}

function keySchema(lowering: Lowering, { index, parts }: Entry): Schema {
  if (lowering.config.enumsAsStrings && parts.every(({ type, leaf }) => type === "string" && leaf.node.kind !== "any"))
    return lower(lowering, index.key);
  const values = parts.flatMap((part) => part.values ?? []);
  const others = parts
    .filter((part) => !part.values)
    .map(({ pattern, format }): Schema => ({
      type: "string",
      ...(pattern ? { pattern } : {}),
      ...(format ? { format } : {}),
    }));
  return others.some(acceptsAnyKey)
    ? { type: "string" }
    : anyOf([...others, ...(values.length > 0 ? [{ type: "string", enum: values }] : [])]);
}

function orFalse(schema: Schema): Json {
  return acceptsNone(schema) ? false : schema;
}

/** What a schema says of the keys that it doesn't list. */
function lowerEntries(
  lowering: Lowering,
  indexes: readonly Index[],
  labels: readonly string[],
  closed: boolean,
): Schema {
  const entries = indexes
    .map((index): Entry => ({ index, parts: keyPartsOf(lowering, index.key), value: lower(lowering, index.value) }))
    // `JSON.stringify` passes over symbol keys.
    .filter(({ parts }) => !parts.every(({ leaf: { node } }) => node.kind === "foreign" && node.what === "symbol"));
  if (entries.length === 0) return closed ? { additionalProperties: false } : {};
  const isAlone = entries.length === 1 && labels.length === 0;
  const patterned = isAlone
    ? []
    : entries.filter(({ parts }) => parts.every(({ pattern, values }) => pattern !== undefined && !values));
  const others = entries.filter((entry) => !patterned.includes(entry));
  const schema: Schema = {};
  const typed = entries.filter(({ index }) => !isPlainKey(index.key));
  if (lowering.describeKeys && typed.length > 0) {
    const describe = ({ index, parts }: Entry): string => {
      const form = keyForm(parts);
      return `\`${index.keyText}\`${form && ` (${form})`}`;
    };
    schema.description = `${KEY_NOTE}${typed.map(describe).join(", ")}.`;
  }
  if (others.length > 0 && !others.some((entry) => acceptsAnyKey(keySchema(lowering, entry)))) {
    schema.propertyNames = anyOf([
      ...entries.map((entry) => keySchema(lowering, entry)),
      ...(labels.length > 0 ? [{ enum: [...labels] }] : []),
    ]);
  }
  if (patterned.length > 0)
    schema.patternProperties = Object.fromEntries(
      patterned.flatMap(({ parts, value }) => parts.map(({ pattern }) => [pattern!, value])),
    );
  if (others.length > 0) schema.additionalProperties = orFalse(anyOf(others.map(({ value }) => value)));
  else if (closed || labels.length === 0) schema.additionalProperties = false;
  return schema;
}

export function lowerObject(lowering: Lowering, object: ObjectNode): Schema {
  const closed = object.closed ?? lowering.config.closed;
  if (object.empty && !closed && !object.encoding) return { not: { type: "null" } };
  const labelling = labelsOf(lowering, object);
  if (labelling.positional) return lowerTuple(lowering, positionsOf(labelling.fields));
  if (object.encoding && labelling.fields.length === 1)
    return lowerItem(lowering, nullIfMissing(labelling.fields[0]!.field));
  const fields = uniqueBy(labelling.fields, ({ label }) => label);
  const required = fields.filter(({ field }) => isRequired(field)).map(({ label }) => label);
  const schema: Schema = { type: "object" };
  // Unlike assignment, this keeps a label such as `__proto__`.
  if (fields.length > 0)
    schema.properties = Object.fromEntries(fields.map(({ label, field }) => [label, lower(lowering, field.node)]));
  if (required.length > 0) schema.required = required;
  if (object.indexes.length === 0 && !closed) return overBases(lowering, object, schema);
  return {
    ...schema,
    ...lowerEntries(
      lowering,
      object.indexes,
      fields.map(({ label }) => label),
      closed,
    ),
  };
}

export function lowerMap(lowering: Lowering, entry: Index): Schema {
  const parts = keyPartsOf(lowering, entry.key);
  if (parts.some(({ type }) => type === "none")) {
    return {
      type: "array",
      items: lowerTuple(
        lowering,
        [entry.key, entry.value].map((node) => ({ node, arity: "one" })),
      ),
    };
  }
  if (!parts.every(({ values }) => values)) return { type: "object", ...lowerEntries(lowering, [entry], [], false) };
  const value = lower(lowering, entry.value);
  return {
    type: "object",
    properties: Object.fromEntries(parts.flatMap(({ values }) => values!.map((key) => [key, value]))),
    additionalProperties: false,
  };
}
