// The methods and properties of a schema.
import { isOneOf } from "../../../model/collections";
import type { ts } from "../../../project/compiler";
import {
  type Modelled,
  type Value,
  is,
  isComposite,
  keysOf,
  listValue,
  objectValue,
  unknown,
} from "../../values/value";
import { type Call, initializerOf, modelledFunction } from "./call";
import { CHECKS, subjectOf } from "./checks";
import { type Definition, type Id, Schema, checksOf, lineageOf } from "./schema";
import { OBJECT_METHODS, objectOf, reshaped } from "./shapes";

type Method = (schema: Schema, call: Call) => Value;

/** `z.globalRegistry`. The ids in any other registry mean nothing to a generator that isn't handed it. */
export const GLOBAL_REGISTRY: Modelled = { kind: "modelled" };

/** A check or a piece of metadata on its way to `.check()`. */
export class LooseCheck implements Modelled {
  readonly kind = "modelled";

  constructor(readonly applyTo: (schema: Schema) => Value) {}
}

/** The id in a call's argument, which is the id itself or an object of metadata. */
export function idIn(call: Call, index: number): Id | undefined {
  const { evaluator } = call.zod;
  const given = call.data(index);
  const property = is(given, "object")
    ? ["id", "ref", "refId"].map((key) => given.properties.get(key)).find(Boolean)
    : undefined;
  const text = property ? evaluator.concrete(property.get()) : given;
  if (typeof text !== "string" || text === "") return undefined;
  return { text, node: (property && initializerOf(property)) ?? call.node(index), origin: evaluator.origin };
}

function withMeta(schema: Schema, call: Call, index: number, id = idIn(call, index)): Schema {
  const value = call.args[index];
  return schema.with({ id, meta: isComposite(value) ? { value, at: call.node(index) } : undefined });
}

export function withName(schema: Schema, call: Call): Schema {
  return schema.with({ id: idIn(call, 0) });
}

export function described(schema: Schema, description: Value, at: ts.Node): Schema {
  return description === undefined
    ? schema
    : schema.with({ meta: { value: objectValue([["description", description]]), at } });
}

export function transformOf(call: Call, typed?: ts.Node): Schema {
  return call.make({ kind: "unread", gap: { node: call.name, reason: "transform" }, typed });
}

function wrapper(kind: "optional" | "nullable" | "nonoptional" | "readonly"): Method {
  return (inner, call) => call.make({ kind, inner });
}

function fallback(kind: "default" | "prefault" | "catch"): Method {
  return (inner, call) => call.make({ kind, inner, value: call.args[0] });
}

const check: Method = (schema, call) =>
  call.args.reduce<Schema>((checked, each, index) => {
    if (each instanceof Schema) return checked.with({ checks: checksOf(each) });
    const result = each instanceof LooseCheck && each.applyTo(checked);
    return result instanceof Schema
      ? result
      : checked.with({
          checks: [{ gap: { node: is(each, "function") ? call.name : call.node(index), reason: "refinement" } }],
        });
  }, schema);

function subset(keeps: boolean): Method {
  return ({ definition }, call) => {
    const chosen = call.data(0);
    if (definition.kind === "unread") return call.make({ ...definition, typed: call.at });
    if (
      definition.kind !== "literals" ||
      !definition.entries ||
      !is(chosen, "list") ||
      chosen.partial ||
      chosen.items.some(isComposite)
    )
      return call.make({ kind: "unread", gap: call.gap(0), typed: call.at, isEnum: true });
    const entries = [...definition.entries.properties].filter(([key]) => chosen.items.includes(key) === keeps);
    const values = definition.values.filter((value) => entries.some(([, entry]) => entry.get() === value));
    return call.make({
      kind: "literals",
      values,
      entries: { kind: "object", properties: new Map(entries), frozen: true },
    });
  };
}

function innerOf({ definition }: Schema): Schema | undefined {
  if ("inner" in definition) return definition.inner;
  if (definition.kind === "pipe") return definition.input;
  return definition.kind === "array" ? definition.item : definition.kind === "lazy" ? definition.get() : undefined;
}

const unwrap: Method = (schema, call) => innerOf(schema) ?? call.unread({ node: call.name, reason: "value" });

const METHODS = new Map<string, Method>(
  Object.entries({
    optional: wrapper("optional"),
    exactOptional: wrapper("optional"),
    nullable: wrapper("nullable"),
    nonoptional: wrapper("nonoptional"),
    readonly: wrapper("readonly"),
    promise: wrapper("readonly"),
    nullish: (inner, call) => call.make({ kind: "optional", inner: call.make({ kind: "nullable", inner }) }),
    default: fallback("default"),
    prefault: fallback("prefault"),
    catch: fallback("catch"),
    array: (item, call) => call.make({ kind: "array", item }),
    or: (schema, call) => call.make({ kind: "union", options: [schema, call.schema(0)] }),
    and: (schema, call) => call.make({ kind: "intersection", parts: [schema, call.schema(0)] }),
    transform: (input, call) => call.make({ kind: "pipe", input, output: transformOf(call, call.at) }),
    pipe(input, call) {
      const output = call.schema(0);
      // What `z.transform()` returns is known only from the pipe that feeds it.
      const typed = output.definition.kind === "unread" && call.make({ ...output.definition, typed: call.at });
      return call.make({ kind: "pipe", input, output: typed || output });
    },
    brand: (schema) => schema,
    clone: (schema, call) => (call.args.length === 0 ? schema : call.unread(call.gap(0))),
    apply: (schema, { zod, args: [change, ...args], at }) => zod.evaluator.call(change, [schema, ...args], at),
    describe: (schema, call) => described(schema, call.args[0], call.node(0)),
    meta: (schema, call) => (call.args.length === 0 ? unknown(call.at) : withMeta(schema, call, 0)),
    openapi: (schema, call) =>
      withMeta(
        schema,
        call,
        typeof call.args[0] === "string" || (call.args.length > 1 && !is(call.args[0], "object")) ? 1 : 0,
        idIn(call, 0),
      ),
    register: (schema, call) => (call.args[0] === GLOBAL_REGISTRY ? withMeta(schema, call, 1) : schema),
    check,
    with: check,
    extract: subset(true),
    exclude: subset(false),
    unwrap,
    removeDefault: unwrap,
    removeCatch: unwrap,
    // zod 3 wraps a refined schema, as it does a transformed one.
    innerType: (schema) =>
      schema.definition.kind === "pipe"
        ? schema.definition.input
        : new Schema(schema.zod, schema.definition, schema.at, {
            checks: checksOf(schema).filter((each) => "keywords" in each),
          }),
    rest: ({ definition }, call) =>
      definition.kind === "tuple" ? call.make({ ...definition, rest: call.schema(0) }) : call.unread(call.gap(0)),
    keyof(schema, call) {
      const shape = objectOf(schema)?.shape;
      if (!shape || shape.partial)
        return call.make({
          kind: "unread",
          gap: { node: shape?.partial?.node ?? call.name, reason: "value" },
          typed: call.at,
          isEnum: true,
        });
      const values = keysOf(shape);
      return call.make({ kind: "literals", values, entries: objectValue(values.map((key) => [key, key])) });
    },
    deepPartial: (_, call) => call.unread({ node: call.name, reason: "value" }),
  } satisfies Record<string, Method>),
);

export function methodNamed(name: string): Method | undefined {
  const [makeChecks, change] = [CHECKS.get(name), OBJECT_METHODS.get(name)];
  if (makeChecks) return (schema, call) => schema.with({ checks: makeChecks(call, subjectOf(schema.definition)) });
  if (!change) return METHODS.get(name);
  return (schema, call) => {
    const object = objectOf(schema);
    if (!object) return call.unread({ node: call.name, reason: "value" });
    return reshaped(schema, change(object, call), call, call.zod.isV3 && name !== "merge");
  };
}

function propertyOf(definition: Definition, name: string): Value {
  switch (definition.kind) {
    case "object":
      return name === "shape" ? definition.shape : undefined;
    case "literals":
      if (name === "options") return { ...listValue([...definition.values]), frozen: true };
      return name === "value"
        ? definition.values[0]
        : isOneOf(name, "enum", "Enum", "Values")
          ? definition.entries
          : undefined;
    case "union":
      return name === "options" ? { ...listValue([...definition.options]), frozen: true } : undefined;
    case "array":
      return name === "element" ? definition.item : undefined;
    case "record":
    case "map":
      if (isOneOf(name, "keyType", "keySchema")) return definition.key;
      return isOneOf(name, "valueType", "valueSchema") ? definition.value : undefined;
    case "pipe":
      return name === "in" ? definition.input : name === "out" ? definition.output : undefined;
    default:
      return undefined;
  }
}

export function memberOf(schema: Schema, name: string, at: ts.Node): Value {
  const { zod, definition } = schema;
  const method = methodNamed(name);
  if (method) return modelledFunction(zod, (call) => method(schema, call));
  if (name === "description") {
    const metas = lineageOf(schema).flatMap(({ step }) => step.meta ?? []);
    const found = metas.map(({ value }) => zod.evaluator.member(value, name, at)).find((each) => each !== undefined);
    if (found !== undefined) return found;
  }
  return propertyOf(definition, name) ?? unknown(definition.kind === "unread" ? definition.gap.node : at);
}
