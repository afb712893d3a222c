// zod's checks as keywords. They are methods in zod, and functions for `.check()` in zod/mini.
import { isOneOf } from "../../../model/collections";
import type { JsonObject } from "../../../model/json";
import { BOUNDS } from "../../../model/keywords";
import { escapePattern } from "../../../model/patterns";
import { schemaPatternOf } from "../../../model/regular-expression";
import { is } from "../../values/value";
import type { Call } from "./call";
import { FORMATS } from "./formats";
import type { Check, Definition } from "./schema";

/** What the checked values are, where keywords can bound them. */
type Subject = "string" | "number" | "array" | undefined;

type CheckMaker = (call: Call, subject: Subject) => Check[];

export function subjectOf(definition: Definition): Subject {
  if (definition.kind !== "scalar") return isOneOf(definition.kind, "array", "set", "tuple") ? "array" : undefined;
  return definition.type === "string" ? "string" : isOneOf(definition.type, "number", "bigint") ? "number" : undefined;
}

/** A check on the number that the call is given, or else on `constant`. */
function bound(keywordsFor: (subject: NonNullable<Subject>) => readonly string[], constant?: number): CheckMaker {
  return (call, subject) => {
    if (!subject) return [{ gap: { node: call.name, reason: "bound" } }];
    const given = constant ?? call.data(0);
    if (typeof given !== "number" && typeof given !== "bigint") return [{ gap: call.gap(0) }];
    const value = Number(given);
    if (!Number.isFinite(value)) return [];
    return keywordsFor(subject).map((keyword) => {
      const count = Math.max(0, keyword === BOUNDS[subject][0] ? Math.ceil(value) : Math.floor(value));
      return { keywords: { [keyword]: subject === "number" ? value : count } };
    });
  };
}

const least = (constant?: number): CheckMaker => bound((subject) => [BOUNDS[subject][0]], constant);
const most = (constant?: number): CheckMaker => bound((subject) => [BOUNDS[subject][1]], constant);
const above = (constant?: number): CheckMaker => bound(() => ["exclusiveMinimum"], constant);
const below = (constant?: number): CheckMaker => bound(() => ["exclusiveMaximum"], constant);

function keywords(of: JsonObject): CheckMaker {
  return () => [{ keywords: of }];
}

function around(patternFor: (escaped: string, call: Call) => string): CheckMaker {
  return (call) => {
    const text = call.data(0);
    return [
      typeof text === "string"
        ? { keywords: { pattern: patternFor(escapePattern(text), call) } }
        : { gap: call.gap(0) },
    ];
  };
}

export const regex: CheckMaker = (call) => {
  const given = call.data(0);
  if (!is(given, "regexp")) return [{ gap: call.gap(0) }];
  const result = schemaPatternOf(given.source, given.flags);
  return [
    "pattern" in result ? { keywords: result } : { gap: { node: call.node(0), reason: { pattern: result.problem } } },
  ];
};

const multipleOf: CheckMaker = (call) => {
  const given = call.data(0);
  const divisor = typeof given === "number" || typeof given === "bigint" ? Math.abs(Number(given)) : 0;
  return [divisor > 0 && divisor < Infinity ? { keywords: { multipleOf: divisor } } : { gap: call.gap(0) }];
};

const SAFE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
const FLOAT_32 = (2 - 2 ** -23) * 2 ** 127;

export const NUMBER_FORMATS: ReadonlyMap<string, JsonObject> = new Map<string, JsonObject>([
  ["int", { type: "integer", ...SAFE }],
  ["int32", { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 }],
  ["uint32", { type: "integer", minimum: 0, maximum: 2 ** 32 - 1 }],
  ["float32", { minimum: -FLOAT_32, maximum: FLOAT_32 }],
  ["float64", {}],
]);

function named(names: string, make: CheckMaker): [string, CheckMaker][] {
  return names.split(" ").map((name) => [name, make]);
}

export const CHECKS: ReadonlyMap<string, CheckMaker> = new Map<string, CheckMaker>([
  ...named("min gte minimum minLength minSize", least()),
  ...named("max lte maximum maxLength maxSize", most()),
  ...named(
    "length size",
    bound((subject) => BOUNDS[subject]),
  ),
  ["nonempty", least(1)],
  ["gt", above()],
  ["lt", below()],
  ["positive", above(0)],
  ["negative", below(0)],
  ["nonnegative", least(0)],
  ["nonpositive", most(0)],
  ...named("multipleOf step", multipleOf),
  ["int", ({ zod }) => [{ keywords: zod.isV3 ? { type: "integer" } : NUMBER_FORMATS.get("int")! }]],
  ["safe", ({ zod }) => [{ keywords: zod.isV3 ? SAFE : NUMBER_FORMATS.get("int")! }]],
  ["regex", regex],
  ["startsWith", around((text) => `^${text}`)],
  ["endsWith", around((text) => `${text}$`)],
  [
    "includes",
    around((text, call) => {
      const position = call.option(1, "position");
      return typeof position === "number" && position >= 1
        ? String.raw`^[\s\S]{${Math.floor(position)},}${text}`
        : text;
    }),
  ],
  ["lowercase", keywords({ pattern: "^[^A-Z]*$" })],
  ["uppercase", keywords({ pattern: "^[^a-z]*$" })],
  ...named("finite trim toLowerCase toUpperCase normalize slugify overwrite", () => []),
  ...named("refine superRefine refinement property", (call) => [{ gap: { node: call.name, reason: "refinement" } }]),
  ["mime", (call) => [{ gap: { node: call.name, reason: "bound" } }]],
  ...Array.from(FORMATS, ([name, format]): [string, CheckMaker] => [
    name,
    (call) => {
      const found = format(call);
      return [found ? { keywords: found } : { gap: { node: call.name, reason: "bound" } }];
    },
  ]),
]);

const TIGHTER = new Map([
  ...["exclusiveMinimum", ...Object.values(BOUNDS).map(([lower]) => lower)].map((each) => [each, Math.max] as const),
  ...["exclusiveMaximum", ...Object.values(BOUNDS).map(([, upper]) => upper)].map((each) => [each, Math.min] as const),
]);

/** What all the checks demand. A keyword that is given twice, such as `pattern`, takes a further layer. */
export function layersOf(checks: readonly Check[]): [JsonObject, ...JsonObject[]] {
  const first: JsonObject = {};
  const further: JsonObject[] = [];
  for (const [keyword, value] of checks.flatMap((check) =>
    "keywords" in check ? Object.entries(check.keywords) : [],
  )) {
    const [own, tighter] = [first[keyword], TIGHTER.get(keyword)];
    if (own === undefined) first[keyword] = value;
    else if (tighter) first[keyword] = tighter(own as number, value as number);
    else if (own !== value) further.push({ [keyword]: value });
  }
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum } = first as Partial<Record<string, number>>;
  if (minimum !== undefined && exclusiveMinimum !== undefined)
    delete first[exclusiveMinimum >= minimum ? "minimum" : "exclusiveMinimum"];
  if (maximum !== undefined && exclusiveMaximum !== undefined)
    delete first[exclusiveMaximum <= maximum ? "maximum" : "exclusiveMaximum"];
  return [first, ...further];
}
