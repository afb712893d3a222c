import { canonicalJson } from "../emit/schema/values";
import { UsageError } from "../model/diagnostic";
import { type Json, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import { type Field, type Summary, summarize } from "./samples";
import { looseDeclarations, strictDeclaration } from "./sketch-typescript";

export interface SketchOptions {
  as: "schema" | "typescript";
  /** Admits only the samples' own values. */
  strict?: boolean;
  /** The type's name, or the schema's title. */
  name?: string;
}

function objectSchema(fields: readonly Field[]): Schema {
  const required = fields.filter(({ optional }) => !optional).map(({ key }) => key);
  const properties = fields.map(({ key, tag, value }): [string, Schema] => [
    key,
    tag === undefined ? looseSchema(value) : { const: tag },
  ]);
  return {
    type: "object",
    ...(fields.length > 0 && { properties: Object.fromEntries(properties) }),
    ...(required.length > 0 && { required }),
  };
}

function looseSchema({ types, format, items, objects }: Summary): Schema {
  const members = types.flatMap((type): Schema[] => {
    if (type === "object") return objects.map(objectSchema);
    if (type === "array" && items?.types.length) return [{ type, items: looseSchema(items) }];
    return [type === "string" && format ? { type, format } : { type }];
  });
  if (members.length === 1) return members[0]!;
  // Each keyword acts on one type alone, so members of different types can share a schema.
  return objects.length > 1 ? { anyOf: members } : (Object.assign({}, ...members, { type: types }) as Schema);
}

/** One sample spelt out field by field, so that it is easy to loosen by hand. */
function strictSchema(value: Json): Schema {
  if (Array.isArray(value)) {
    const positions = value.length > 0 && { prefixItems: value.map(strictSchema), minItems: value.length };
    return { type: "array", ...positions, maxItems: value.length };
  }
  if (!isJsonObject(value)) return { const: value };
  const properties = Object.fromEntries(Object.entries(value).map(([key, field]) => [key, strictSchema(field)]));
  return { type: "object", properties, required: Object.keys(value), additionalProperties: false };
}

function draft(samples: Json[], { as, strict, name }: SketchOptions): string {
  const distinct = strict ? [...new Map(samples.map((sample) => [canonicalJson(sample), sample])).values()] : samples;
  if (as === "typescript") {
    return strict ? strictDeclaration(distinct, name) : looseDeclarations(summarize(samples), samples[0]!, name);
  }
  const exact = (): Schema =>
    distinct.length > 1 ? { anyOf: distinct.map(strictSchema) } : strictSchema(distinct[0]!);
  const schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: name,
    ...(strict ? exact() : { ...looseSchema(summarize(samples)), examples: [samples[0]] }),
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

/** A first draft of a JSON Schema or of TypeScript declarations that accepts all the samples. */
export function sketch(samples: Json[], options: SketchOptions): string {
  if (samples.length === 0) throw new UsageError("There are no samples to sketch from.");
  try {
    return draft(samples, options);
  } catch (error) {
    throw error instanceof RangeError ? new UsageError("The samples are too large or nested too deeply.") : error;
  }
}
