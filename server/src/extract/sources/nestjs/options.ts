// The options of `@ApiProperty` and its kin, as plain data.
import { isOneOf } from "../../../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../../../model/json";
import type { ts } from "../../../project/compiler";
import { jsonOf } from "../../values/json";
import { type Unknown, type Value, is, isComposite, nameInLibrary, unknownFrom } from "../../values/value";
import type { Nest } from "./settings";

export type Constructor = "string" | "number" | "boolean" | "object" | "array" | "date" | "bigint";

/** What stands under `type`. */
export type NestType =
  /** `String`, `Date` and the like. */
  | { kind: "constructor"; name: Constructor }
  /** A text such as `"integer"`. */
  | { kind: "text"; name: string }
  /** A class, or what a mapped type returns. `at` is where it is named. */
  | { kind: "model"; value: Value; at: ts.Node }
  /** `[T]`. */
  | { kind: "list"; items: NestType | undefined }
  /** `() => T`, which stays closed until the document is written. */
  | { kind: "thunk"; result: NestType | undefined }
  /** An object of options for each field, as the plugin writes for a type literal. */
  | { kind: "fields"; fields: [name: string, options: Options][] }
  | { kind: "values"; values: Json[] }
  | { kind: "unread"; cause: Unknown };

export interface Options {
  type?: NestType;
  /** All the other options. None is `undefined`. */
  json: JsonObject;
  /** The enum or the constant that `enum` names, and where `enumName` is written. */
  enumeration?: { declaration?: ts.NamedDeclaration; nameAt?: ts.Node };
  /** What couldn't be worked out, each with the option that it leaves out. Without one, any may be missing. */
  gaps: { option?: string; cause: Unknown }[];
}

const CONSTRUCTORS = new Map<string, Constructor>(
  Object.entries({
    String: "string",
    Number: "number",
    Boolean: "boolean",
    Object: "object",
    Array: "array",
    Date: "date",
    BigInt: "bigint",
  } as const),
);

export function optionsFrom(json: JsonObject, type?: NestType): Options {
  return { json, type, gaps: [] };
}

export function textType(name: string): NestType {
  return { kind: "text", name };
}

export function isConstructor(type: NestType | undefined, ...names: Constructor[]): boolean {
  return type?.kind === "constructor" && names.includes(type.name);
}

/** Later options win. */
export function mergeOptions(...all: (Options | undefined)[]): Options {
  const given = all.filter((each) => each !== undefined);
  return {
    type: given.findLast(({ type }) => type)?.type,
    json: Object.assign({}, ...given.map(({ json }) => json)) as JsonObject,
    enumeration: Object.assign({}, ...given.map(({ enumeration }) => enumeration)) as Options["enumeration"],
    gaps: given.flatMap(({ gaps }) => gaps),
  };
}

export function without(json: JsonObject, ...keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(json).filter(([key]) => !keys.includes(key)));
}

export function only(json: JsonObject, ...keys: readonly string[]): JsonObject {
  return Object.fromEntries(Object.entries(json).filter(([key]) => keys.includes(key)));
}

export function objectIn(value: Json | undefined): JsonObject {
  return isJsonObject(value) ? value : {};
}

export function enumSchemaOf(values: Json[]): JsonObject {
  const has = (type: string): boolean => values.some((value) => typeof value === type);
  return { type: has("string") ? "string" : has("boolean") ? "boolean" : "number", enum: values };
}

/** An enum's values without the names that a numeric one maps back to. */
function enumValuesOf(json: Json | undefined): Json[] | undefined {
  if (!isJsonObject(json)) return Array.isArray(json) ? json : undefined;
  const numbers = new Set(Object.values(json).flatMap((value) => (typeof value === "number" ? String(value) : [])));
  return Object.entries(json).flatMap(([key, value]) => (numbers.has(key) ? [] : [value]));
}

export function nestTypeOf(nest: Nest, value: Value, at: ts.Node): NestType | undefined {
  const { evaluator } = nest;
  if (!isComposite(value)) return typeof value === "string" && value !== "" ? textType(value) : undefined;
  const name = CONSTRUCTORS.get(nameInLibrary(value, "") ?? "");
  if (name) return { kind: "constructor", name };
  if (value.kind === "list" && !value.partial) return { kind: "list", items: nestTypeOf(nest, value.items[0], at) };
  if (value.kind === "function") return { kind: "thunk", result: nestTypeOf(nest, evaluator.call(value, [], at), at) };
  if (isOneOf(value.kind, "class", "library", "call")) return { kind: "model", value, at };
  if (value.kind !== "object" || value.partial) return { kind: "unread", cause: unknownFrom(value, at) };
  const entries = Array.from(value.properties, ([key, property]): [string, Value] => [key, property.get()]);
  if (entries.length > 0 && entries.every(([, each]) => typeof each === "string" || typeof each === "number"))
    return { kind: "values", values: enumValuesOf(Object.fromEntries(entries) as JsonObject)! };
  return { kind: "fields", fields: entries.map(([key, each]) => [key, readOptions(nest, each, at)]) };
}

/** Reads one option's value. `undefined` if it is that, or isn't known. */
export function optionValue(
  nest: Nest,
  option: string,
  given: Value,
  at: ts.Node,
  gaps: Options["gaps"],
): Json | undefined {
  const value = option === "enum" && is(given, "function") ? nest.evaluator.call(given, [], at) : given;
  if (option === "pattern" && is(value, "regexp") && nest.has.mergedOptions) return value.source;
  const causes: Unknown[] = [];
  const json = jsonOf(nest.evaluator, value, at, causes);
  gaps.push(...causes.map((cause) => ({ option, cause })));
  return option !== "enum" ? json : causes.length === 0 ? enumValuesOf(json) : undefined;
}

/** Reads the object that a decorator is given. */
export function readOptions(nest: Nest, given: Value, at: ts.Node): Options {
  const options = optionsFrom({});
  if (given === undefined) return options;
  if (!is(given, "object") || given.partial) options.gaps.push({ cause: unknownFrom(given, at) });
  for (const [option, property] of is(given, "object") ? given.properties : []) {
    const [value, node] = [property.get(), property.node ?? at];
    if (option === "type") options.type = nestTypeOf(nest, value, at);
    const json = option === "type" ? undefined : optionValue(nest, option, value, node, options.gaps);
    if (json !== undefined) options.json = { ...options.json, [option]: json };
    if (option === "enum" && (is(value, "object") || is(value, "list")) && value.declaration)
      options.enumeration = { ...options.enumeration, declaration: value.declaration };
    if (option === "enumName") options.enumeration = { ...options.enumeration, nameAt: node };
  }
  return options;
}

/** Turns `type: [T]` into `type: T` and `isArray`, unless that is set already. */
export function withArrayFlag(options: Options): Options {
  const { type, json } = options;
  if (!type || json.isArray) return options;
  const isArray = type.kind === "list";
  return { ...options, type: isArray ? type.items : type, json: { ...json, isArray } };
}

export function withThunkOpened(options: Options): Options {
  return options.type?.kind === "thunk" ? withArrayFlag({ ...options, type: options.type.result }) : options;
}

/** What `@ApiProperty` makes of its options before it stores them. */
export function asPropertyOptions({ has }: Nest, given: Options): Options {
  const options = withArrayFlag(given);
  const { type, json } = options;
  if (Array.isArray(json.enum)) {
    const schema = enumSchemaOf(json.enum);
    if (json.isArray) return { ...options, type: textType("array"), json: { ...without(json, "enum"), items: schema } };
    return { ...options, type: (has.keptOptions && type) || textType(schema.type as string) };
  }
  if (type?.kind !== "list") return options;
  const inner = type.items;
  const isPrimitive = inner?.kind === "text" || isConstructor(inner, "string", "number", "boolean");
  if (has.nestedLists && !isPrimitive) return options;
  // Older releases take the first letter of the word that they have just stored.
  const items = { type: "array", items: { type: has.literalUnions && inner && "name" in inner ? inner.name : "a" } };
  return { ...options, type: textType("array"), json: { ...json, items } };
}
