import type { Ajv2020, ValidateFunction } from "ajv/dist/2020.js";
import { matchesFormat } from "../emit/schema/formats";
import { GuardedPattern } from "../emit/schema/matching";
import { canonicalJson, childOf, isMultiple, isSameJson } from "../emit/schema/values";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";

/** Whether a value meets a keyword with this argument. */
export type Keyword = (argument: Json, value: Json, schema: Schema) => boolean;

/** The first item that equals an earlier one, and that one. */
export function findRepeat(items: readonly Json[]): [index: number, earlier: number] | undefined {
  const seen = new Map<string, number>();
  for (const [index, item] of items.entries()) {
    const text = canonicalJson(item);
    const earlier = seen.get(text);
    if (earlier !== undefined) return [index, earlier];
    seen.set(text, index);
  }
  return undefined;
}

/** Ajv's own comparison throws on data with a `valueOf` key, and its division refuses 19.99 as a multiple of 0.01. */
const CORRECTED: Record<string, Keyword> = {
  const: isSameJson,
  enum: (allowed, value) =>
    Array.isArray(allowed) &&
    (allowed.includes(value) || (typeof value === "object" && allowed.some((other) => isSameJson(value, other)))),
  uniqueItems: (unique, value) => unique !== true || !Array.isArray(value) || !findRepeat(value),
  multipleOf: (step, value) => typeof value !== "number" || typeof step !== "number" || isMultiple(value, step),
  format: (format, value) =>
    typeof format !== "string" ||
    (typeof value !== "string" && typeof value !== "number") ||
    matchesFormat(format, value),
};

/** The type that a keyword of ours is about, and its turn among Ajv's own, which is the order of their errors. */
const TURNS: Record<string, { type: "array" | "object"; before?: string }> = {
  items: { type: "array" },
  contains: { type: "array" },
  unevaluatedItems: { type: "array" },
  propertyNames: { type: "object", before: "properties" },
  additionalProperties: { type: "object", before: "properties" },
  patternProperties: { type: "object" },
  unevaluatedProperties: { type: "object" },
};

/** Ajv passes over a property called `__proto__`, but not over a pattern that matches it. */
function exposeProto(schema: Schema): Schema {
  const text = JSON.stringify(schema);
  if (!text.includes('"__proto__"')) return schema;
  return JSON.parse(text, (_, value: Json) => {
    const declared = childOf(childOf(value, "properties"), "__proto__");
    if (declared === undefined || !isJsonObject(value)) return value;
    return { ...value, patternProperties: { ...(value.patternProperties as JsonObject), "^__proto__$": declared } };
  }) as Schema;
}

/** Returns a function that compiles a schema, with `keywords` in the place of Ajv's own. */
export function createCompiler(
  keywords: Record<string, Keyword>,
  patternMilliseconds: number,
): (schema: Schema) => ValidateFunction {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Most runs never validate, and callers can't await.
  const Ajv = (require("ajv/dist/2020.js") as { Ajv2020: typeof Ajv2020 }).Ajv2020;
  const regExp = (pattern: string): GuardedPattern => new GuardedPattern(pattern, patternMilliseconds);
  const ajv = new Ajv({
    // Without these two, Ajv overlooks a missing "" or `toString` key.
    allErrors: true,
    ownProperties: true,
    verbose: true,
    messages: false,
    strict: false,
    strictNumbers: true,
    logger: false,
    meta: false,
    validateSchema: false,
    addUsedSchema: false,
    code: { regExp: Object.assign(regExp, { code: "GuardedPattern" }), optimize: false },
  });
  ajv.removeKeyword("id");
  for (const [keyword, test] of Object.entries({ ...CORRECTED, ...keywords })) {
    const validate = (argument: Json, value: Json, schema?: object): boolean => test(argument, value, schema as Schema);
    ajv.removeKeyword(keyword).addKeyword({ keyword, validate, errors: false, ...TURNS[keyword] });
  }
  return (schema) => ajv.compile(exposeProto({ ...schema, $defs: {} }));
}
