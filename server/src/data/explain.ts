import type { ErrorObject } from "ajv";
import { distance } from "fastest-levenshtein";
import { type PathSegment, childOf, pointerSteps } from "../emit/schema/values";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import { BOUNDS, boundOf } from "../model/keywords";
import { patternText } from "../model/patterns";
import type { Schema } from "../model/publication";
import { findRepeat } from "./ajv";
import { type Judge, Memo } from "./judge";
import { unevaluated } from "./unevaluated";
import { expectationsOf, explainUnion } from "./unions";
import { alternatives, counted, formatPhrase, found, literal, typePhrases } from "./wording";

/** One thing that is wrong with a value. */
export interface Violation {
  steps: PathSegment[];
  message: string;
  /** The key at `steps` is at fault, and not its value. */
  onKey?: boolean;
  /** The message says already which of a union's members it is about. */
  inAlternative?: true;
}

/** What a keyword asks for, given its argument. */
const EXPECTED: Record<string, (argument: never) => string> = {
  const: literal,
  enum: (allowed: Json[]) => alternatives(allowed.map(literal)),
  type: (type: Json) => alternatives(typePhrases(type)),
  format: formatPhrase,
  pattern: (pattern: string) => `a string that matches ${patternText(pattern)}`,
  minimum: (bound: number) => `at least ${bound}`,
  maximum: (bound: number) => `at most ${bound}`,
  exclusiveMinimum: (bound: number) => `more than ${bound}`,
  exclusiveMaximum: (bound: number) => `less than ${bound}`,
  multipleOf: (step: number) => `a multiple of ${step}`,
};

const UNITS = { string: "character", array: "item", object: "field" };

/** Their errors come with those of each attempt within, which only distract. */
const SUMMARIES = new Set(["contains", "propertyNames"]);

/** Where one of these fails, whatever else is wrong with the same value follows from it. The first says most. */
const DECISIVE = ["const", "enum", "type"];

function sizeOf(value: Json): number {
  return typeof value === "string" ? [...value].length : Object.keys(value as object).length;
}

function stepsOf(pointer: string, root: Json): PathSegment[] {
  let value: Json | undefined = root;
  return pointerSteps(pointer).map((key) => {
    const step = Array.isArray(value) ? Number(key) : key;
    value = childOf(value, step);
    return step;
  });
}

function under(steps: readonly PathSegment[], faults: readonly Violation[]): Violation[] {
  return faults.map((fault) => ({ ...fault, steps: [...steps, ...fault.steps] }));
}

function withoutNoise(errors: readonly ErrorObject[]): ErrorObject[] {
  const summaries = new Set(errors.filter(({ keyword }) => SUMMARIES.has(keyword)).map((it) => `${it.schemaPath}/`));
  const own = errors.filter(
    ({ keyword, schemaPath }) => keyword !== "if" && ![...summaries].some((path) => schemaPath.startsWith(path)),
  );
  const decisive = new Map<string, ErrorObject>();
  for (const keyword of DECISIVE.toReversed()) {
    for (const error of own) if (error.keyword === keyword) decisive.set(error.instancePath, error);
  }
  return own.filter((error) => (decisive.get(error.instancePath) ?? error) === error && !repeatsBounds(error));
}

/** An integer format says again what the bounds beside it say. */
function repeatsBounds({ keyword, data, parentSchema }: ErrorObject): boolean {
  if (keyword !== "format" || typeof data !== "number") return false;
  const { minimum = -Infinity, maximum = Infinity } = parentSchema as { minimum?: number; maximum?: number };
  return data < minimum || data > maximum;
}

function unknownField(key: string, schema: Schema, value: Json): Violation {
  const isNear = (other: string): boolean =>
    childOf(value, other) === undefined &&
    distance(key.toLowerCase(), other.toLowerCase()) <= Math.min(2, key.length / 3);
  const meant = Object.keys(schema.properties ?? {}).find(isNear);
  const hint = meant === undefined ? "" : `; did you mean ${literal(meant)}?`;
  return { steps: [key], onKey: true, message: `unknown field ${literal(key)}${hint}` };
}

/** Puts Ajv's errors into plain words. */
export class Explainer {
  private readonly memo = new Memo<Violation[]>();

  constructor(readonly judge: Judge) {}

  faults(schema: Json, value: Json): Violation[] {
    if (schema === false) return [{ steps: [], message: `expected no value, found ${found(value)}` }];
    if (!isJsonObject(schema)) return [];
    return this.memo.get(schema, value, () =>
      withoutNoise(this.judge.errors(schema, value)).flatMap((error) =>
        under(stepsOf(error.instancePath, value), this.faultsOf(error)),
      ),
    );
  }

  missingField(key: string, schemas: readonly Json[]): Violation {
    const expected = schemas.flatMap((schema) => expectationsOf(this.judge, schema));
    return {
      steps: [],
      message: `missing field ${literal(key)}${expected.length ? ` (${alternatives(expected)})` : ""}`,
    };
  }

  private faultsOf(error: ErrorObject): Violation[] {
    const { keyword } = error;
    const argument = error.schema as Json;
    const value = error.data as Json;
    const schema = error.parentSchema as Schema;
    const params = error.params as Record<string, string>;
    const here = (message: string): Violation[] => [{ steps: [], message }];

    const expected = EXPECTED[keyword]?.(argument as never);
    if (expected) return here(`expected ${expected}, found ${found(value)}`);
    const bound = boundOf(keyword);
    if (bound && bound.type !== "number") {
      const [least, most] = BOUNDS[bound.type];
      const limit = schema[least] === schema[most] ? "exactly" : bound.end === 0 ? "at least" : "at most";
      return here(`expected ${limit} ${counted(argument as number, UNITS[bound.type])}, found ${sizeOf(value)}`);
    }
    switch (keyword) {
      case "$ref":
        return this.faults(this.judge.target(argument), value);
      case "oneOf":
      case "anyOf":
        return this.judge.matching(argument, value, 1) > 0
          ? here("matches several alternatives, where it must match exactly one")
          : explainUnion(this, argument as Json[], value);
      case "required":
      case "dependentRequired": {
        const key = params.missingProperty!;
        return [this.missingField(key, this.judge.partsOf([schema]).declarations(key))];
      }
      case "additionalProperties":
        return [unknownField(params.additionalProperty!, schema, value)];
      case "propertyNames":
        return this.faults(argument, params.propertyName!).map(({ message }) => ({
          steps: [params.propertyName!],
          onKey: true,
          message: `invalid key: ${message}`,
        }));
      case "unevaluatedProperties":
      case "unevaluatedItems":
        return unevaluated(this.judge, schema, value as JsonObject).flatMap((step) =>
          argument === false && typeof step === "string"
            ? [unknownField(step, schema, value)]
            : under([step], this.faults(argument, childOf(value, step)!)),
        );
      case "items":
        return here(`expected at most ${counted(Number(params.limit), "item")}, found ${sizeOf(value)}`).filter(
          () => schema.maxItems === undefined || sizeOf(value) <= Number(schema.maxItems),
        );
      case "uniqueItems": {
        const [index, earlier] = findRepeat(value as Json[])!;
        return [{ steps: [index], message: `expected unique items, found a repeat of item ${earlier}` }];
      }
      case "contains": {
        const range = params.maxContains === undefined ? "at least " : `${params.minContains} to `;
        const count = counted(Number(params.maxContains ?? params.minContains), "item");
        return here(`expected ${range}${count} matching ${literal(argument)}`);
      }
      case "false schema":
        return this.faults(false, value);
      case "not":
        return this.judge.partsOf([schema]).never
          ? this.faults(false, value)
          : here(
              `expected ${value === null ? "a value" : `a value that doesn't match ${literal(argument)}`}, found ${found(value)}`,
            );
      default:
        return here(`doesn't meet "${keyword}": ${literal(argument)}`);
    }
  }
}

/** Every fault, once. Call it within a session of the judge. */
export function explain(judge: Judge, schema: Schema, value: Json): Violation[] {
  if (judge.accepts(schema, value)) return [];
  const faults = new Explainer(judge).faults(schema, value);
  return [...new Map(faults.map((fault) => [JSON.stringify(fault), fault])).values()];
}
