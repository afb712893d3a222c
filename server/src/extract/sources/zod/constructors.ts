// The functions of `z` that make a schema.
import { type ObjectValue, type Primitive, type Value, is, isComposite, keysOf, objectValue } from "../../values/value";
import { type Call, asSchema, gapFrom } from "./call";
import { CHECKS, NUMBER_FORMATS, regex } from "./checks";
import { FORMATS } from "./formats";
import { transformOf } from "./methods";
import { type Check, type RecordDefinition, type Scalar, Schema } from "./schema";
import { restOf, shapeFrom } from "./shapes";
import { patternOf } from "./template";

export type Constructor = (call: Call) => Schema;

export function scalar(type: Scalar, checksFor?: (call: Call) => Check[]): Constructor {
  return (call) => call.make({ kind: "scalar", type }, { checks: checksFor?.(call) });
}

export function stringFormat(name: string): Constructor {
  return scalar("string", (call) => CHECKS.get(name)!(call, "string"));
}

/** The members of an enum, without the names that a numeric one maps its values back to. */
function membersOf(object: ObjectValue): [string, Value][] {
  const entries = keysOf(object).map((key): [string, Value] => [key, object.properties.get(key)!.get()]);
  const numbers = new Set(entries.flatMap(([, value]) => (typeof value === "number" ? String(value) : [])));
  return entries.filter(([key]) => !numbers.has(key));
}

const enumeration: Constructor = (call) => {
  const { evaluator } = call.zod;
  const given = call.data(0);
  const listed = is(given, "list") && !given.partial ? given.items.map((item) => evaluator.concrete(item)) : undefined;
  const members = is(given, "object") && !given.partial ? membersOf(given) : undefined;
  const values = listed ?? members?.map(([, value]) => evaluator.concrete(value));
  if (!values || values.some(isComposite)) {
    const gap = values ? gapFrom(values.find(isComposite), call.node(0)) : call.gap(0);
    return call.make({ kind: "unread", gap, typed: call.at, isEnum: true });
  }
  const known = values as Primitive[];
  const entries = objectValue(known.map((value, index) => [members?.[index]![0] ?? String(value), value]));
  const declaration = is(given, "object") ? given.declaration : undefined;
  return call.make({ kind: "literals", values: known, entries: { ...entries, frozen: true, declaration } });
};

const literal: Constructor = (call) => {
  const given = call.data(0);
  const values =
    is(given, "list") && !given.partial ? given.items.map((item) => call.zod.evaluator.concrete(item)) : [given];
  return values.some(isComposite)
    ? call.make({ kind: "unread", gap: call.gap(0), typed: call.at, isEnum: true })
    : call.make({ kind: "literals", values: values as Primitive[] });
};

function object(rest?: "never" | "any"): Constructor {
  return (call) => call.make({ kind: "object", shape: shapeFrom(call, 0), rest: rest && restOf(call, rest) });
}

function record(mode?: RecordDefinition["mode"]): Constructor {
  return (call) => {
    const second = call.args[1];
    const hasKey = isComposite(second) && !is(second, "object");
    const key = hasKey ? call.schema(0) : scalar("string")(call);
    return call.make({
      kind: "record",
      key,
      value: call.schema(hasKey ? 1 : 0),
      mode: call.zod.isV3 ? "partial" : mode,
    });
  };
}

function union(index: number, exclusive?: true): Constructor {
  return (call) => {
    const options = call.schemas(index);
    const discriminator = index > 0 ? call.data(0) : undefined;
    return options
      ? call.make({
          kind: "union",
          options,
          exclusive,
          discriminator: typeof discriminator === "string" ? discriminator : undefined,
        })
      : call.unread(call.gap(index));
  };
}

const lazy: Constructor = (call) => {
  const { zod, args, at } = call;
  const { evaluator } = zod;
  const inner = evaluator.lazy(evaluator.origin ?? at, () => asSchema(zod, evaluator.call(args[0], [], at), at, at));
  return call.make({ kind: "lazy", get: () => asSchema(zod, inner(), at, at) });
};

const templateLiteral: Constructor = (call) => {
  const parts = call.data(0);
  const patterns = is(parts, "list") && !parts.partial ? parts.items.map(patternOf) : [undefined];
  const pattern = `^${patterns.join("")}$`;
  return scalar("string", () => [patterns.includes(undefined) ? { gap: call.gap(0) } : { keywords: { pattern } }])(
    call,
  );
};

const custom: Constructor = (call) => call.unread({ node: call.name, reason: "custom" });
const pipe: Constructor = (call) => call.make({ kind: "pipe", input: call.schema(0), output: call.schema(1) });

const SCALARS = "string number boolean null any never undefined date bigint symbol function file nan".split(
  " ",
) as Scalar[];

export const CONSTRUCTORS: ReadonlyMap<string, Constructor> = new Map<string, Constructor>([
  ...[...FORMATS.keys()].map((name) => [name, stringFormat(name)] as const),
  ...Array.from(NUMBER_FORMATS, ([name, keywords]) => [name, scalar("number", () => [{ keywords }])] as const),
  ...SCALARS.map((type) => [type, scalar(type)] as const),
  ...Object.entries({
    unknown: scalar("any"),
    json: scalar("any"),
    void: scalar("undefined"),
    success: scalar("boolean"),
    int64: scalar("bigint"),
    uint64: scalar("bigint", () => [{ keywords: { minimum: 0 } }]),
    stringFormat: scalar("string", (call) => regex(call.shifted(), "string")),
    enum: enumeration,
    nativeEnum: enumeration,
    literal,
    templateLiteral,
    object: object(),
    strictObject: object("never"),
    looseObject: object("any"),
    record: record(),
    partialRecord: record("partial"),
    looseRecord: record("loose"),
    union: union(0),
    xor: union(0, true),
    discriminatedUnion: union(1),
    intersection: (call) => call.make({ kind: "intersection", parts: [call.schema(0), call.schema(1)] }),
    set: (call) => call.make({ kind: "set", item: call.schema(0) }),
    map: (call) => call.make({ kind: "map", key: call.schema(0), value: call.schema(1) }),
    tuple(call) {
      const items = call.schemas(0);
      const hasRest = isComposite(call.args[1]) && !is(call.args[1], "object");
      return items
        ? call.make({ kind: "tuple", items, rest: hasRest ? call.schema(1) : undefined })
        : call.unread(call.gap(0));
    },
    lazy,
    custom,
    instanceof: custom,
    codec: pipe,
    transform: (call) => transformOf(call, call.at),
    preprocess: (call) => call.make({ kind: "pipe", input: transformOf(call), output: call.schema(1) }),
    stringbool: (call) => call.make({ kind: "pipe", input: scalar("string")(call), output: scalar("boolean")(call) }),
    invertCodec(call) {
      const { definition } = call.schema(0);
      return definition.kind === "pipe"
        ? call.make({ kind: "pipe", input: definition.output, output: definition.input })
        : call.unread(call.gap(0));
    },
  } satisfies Record<string, Constructor>),
]);
