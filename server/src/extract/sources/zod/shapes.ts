// The methods that make one object schema from another. Fields stay unevaluated, since they may lead back here.
import {
  type ObjectValue,
  type Property,
  type Value,
  is,
  isComposite,
  isTruthy,
  keysOf,
  objectValue,
  unknown,
} from "../../values/value";
import { type Call, schemaIn } from "./call";
import { type ObjectDefinition, Schema, checksOf, lineageOf } from "./schema";

type ObjectMethod = (object: ObjectDefinition, call: Call) => ObjectDefinition;

export function shapeFrom(call: Call, index: number): ObjectValue {
  const given = call.args[index];
  if (is(given, "object")) return { ...given, properties: new Map(given.properties), frozen: true };
  return { ...objectValue(), frozen: true, partial: given === undefined ? undefined : unknown(call.gap(index).node) };
}

/** An object schema's definition. Of one that isn't read, no field is known. */
export function objectOf({ definition }: Schema): ObjectDefinition | undefined {
  if (definition.kind === "object") return definition;
  return definition.kind === "unread" && !definition.isEnum
    ? { kind: "object", shape: { ...objectValue(), frozen: true, partial: unknown(definition.gap.node) } }
    : undefined;
}

function withFields(
  object: ObjectDefinition,
  fields: Iterable<[string, Property]>,
  partial = object.shape.partial,
): ObjectDefinition {
  return { ...object, shape: { kind: "object", properties: new Map(fields), partial, frozen: true } };
}

function obscured(object: ObjectDefinition, cause: NonNullable<ObjectValue["partial"]>): ObjectDefinition {
  const fields = Array.from(object.shape.properties, ([key, { node }]): [string, Property] => [
    key,
    { node, get: () => cause },
  ]);
  return withFields(object, fields, cause);
}

function extended(object: ObjectDefinition, { properties, partial }: ObjectValue): ObjectDefinition {
  const base = partial ? obscured(object, partial) : object;
  return withFields(base, [...base.shape.properties, ...properties]);
}

/** Gives `change` the keys that the call's mask chooses, or `undefined` if it has no mask. */
function masked(
  change: (object: ObjectDefinition, keys: ReadonlySet<string> | undefined, call: Call) => ObjectDefinition,
): ObjectMethod {
  return (object, call) => {
    const mask = call.data(0);
    if (!isComposite(mask)) return change(object, undefined, call);
    const flags =
      is(mask, "object") && !mask.partial
        ? new Map(keysOf(mask).map((key) => [key, isTruthy(mask.properties.get(key)!.get())]))
        : undefined;
    if (!flags || [...flags.values()].includes(undefined)) return withFields(object, [], unknown(call.gap(0).node));
    return change(object, new Set([...flags.keys()].filter((key) => flags.get(key))), call);
  };
}

function wrapping(wrap: (field: Schema, call: Call) => Schema): ObjectMethod {
  return masked((object, keys, call) => {
    const wrapped = (property: Property): Value => {
      const value = property.get();
      return object.shape.partial && is(value, "unknown") ? value : wrap(schemaIn(call.zod, property, call.at), call);
    };
    return withFields(
      object,
      Array.from(object.shape.properties, ([key, property]) => [
        key,
        keys && !keys.has(key) ? property : { node: property.node, get: () => wrapped(property) },
      ]),
    );
  });
}

function required(inner: Schema, call: Call): Schema {
  // zod 3 takes off `.optional()` alone, so a default still fills in for a missing field.
  if (!call.zod.isV3 || inner.definition.kind === "unread") return call.make({ kind: "nonoptional", inner });
  return inner.definition.kind === "optional" ? required(inner.definition.inner, call) : inner;
}

export function restOf(call: Call, type: "never" | "any"): Schema {
  return call.make({ kind: "scalar", type });
}

const extend: ObjectMethod = (object, call) => extended(object, shapeFrom(call, 0));
const loose: ObjectMethod = (object, call) => ({ ...object, rest: restOf(call, "any") });
const partial = wrapping((inner, call) => call.make({ kind: "optional", inner }));

export const OBJECT_METHODS: ReadonlyMap<string, ObjectMethod> = new Map(
  Object.entries({
    extend,
    safeExtend: extend,
    augment: extend,
    partial,
    exactPartial: partial,
    required: wrapping(required),
    loose,
    passthrough: loose,
    strict: (object, call) => ({ ...object, rest: restOf(call, "never") }),
    strip: (object) => ({ ...object, rest: undefined }),
    catchall: (object, call) => ({ ...object, rest: call.schema(0) }),
    merge(object, call) {
      const other = objectOf(call.schema(0));
      return { ...extended(object, other?.shape ?? shapeFrom(call, 0)), rest: other?.rest };
    },
    omit: masked((object, keys) =>
      withFields(
        object,
        [...object.shape.properties].filter(([key]) => !keys?.has(key)),
      ),
    ),
    pick: masked((object, keys = new Set()) => {
      const { properties } = object.shape;
      const picked = withFields(
        object,
        [...properties].filter(([key]) => keys.has(key)),
      );
      return [...keys].every((key) => properties.has(key))
        ? { ...picked, shape: { ...picked.shape, partial: undefined } }
        : picked;
    }),
  } satisfies Record<string, ObjectMethod>),
);

/** The new object keeps the refinements, and in zod 3 the description. It has no id. */
export function reshaped(schema: Schema, definition: ObjectDefinition, call: Call, keepsDescription: boolean): Schema {
  const described = keepsDescription ? lineageOf(schema).find(({ step }) => step.meta) : undefined;
  return call.make(definition, { checks: checksOf(schema), meta: described?.step.meta });
}
