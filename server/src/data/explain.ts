import type { ErrorObject } from "ajv";
import { distance } from "fastest-levenshtein";
import { type PathSegment, childOf, pointerSteps } from "../emit/schema/values";
import { remember } from "../model/collections";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import { BOUNDS, boundOf } from "../model/keywords";
import { patternText } from "../model/patterns";
import type { Schema } from "../model/publication";
import { findRepeat } from "./ajv";
import { type ChildKeyword, childrenUnder, isChildKeyword } from "./children";
import { type Judge, Memo } from "./judge";
import { explainUnion } from "./unions";
import { NONE, type Violation, type Violations, gather, mapViolations, only, under } from "./violations";
import { alternatives, counted, formatPhrase, found, literal, missingField, typePhrases } from "./wording";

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

function withoutNoise(errors: readonly ErrorObject[]): ErrorObject[] {
  const own = errors.filter(({ keyword }) => keyword !== "if");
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
  private readonly memo = new Memo<Violations>();
  /** By schema and then by field or keyword, what it asks for. Each bad row of a file would word it anew. */
  private readonly phrases = new Map<Schema, Map<string, string | undefined>>();

  /** No list keeps more than `most` violations. */
  constructor(
    readonly judge: Judge,
    private readonly most: number,
  ) {}

  /** Call it within a session of the judge. */
  faults(schema: Json, value: Json): Violations {
    if (schema === false) return only({ steps: [], message: `expected no value, found ${found(value)}` });
    if (!isJsonObject(schema)) return NONE;
    const errors = this.judge.errors(schema, value);
    if (errors.length === 0) return NONE;
    const lists = withoutNoise(errors).map((error) => under(stepsOf(error.instancePath, value), this.faultsOf(error)));
    return gather(lists, this.most);
  }

  /** As `faults`, for one of several members that are tried on a value, and may all lead to the same parts of it. */
  faultsAsAlternative(schema: Json, value: Json): Violations {
    return this.memo.get(schema, value, () => this.faults(schema, value));
  }

  private phrase(schema: Schema, about: string, make: () => string | undefined): string | undefined {
    return remember(
      remember(this.phrases, schema, () => new Map<string, string | undefined>()),
      about,
      make,
    );
  }

  private *faultsOfChildren(keyword: ChildKeyword, schema: Schema, value: JsonObject): Generator<Violations> {
    for (const [step, subschema] of childrenUnder(this.judge, keyword, schema, value)) {
      yield subschema === false && typeof step === "string" && keyword !== "patternProperties"
        ? only(unknownField(step, schema, value))
        : under([step], this.faults(subschema, childOf(value, step)!));
    }
  }

  private *faultsOfKeys(keys: Json, value: JsonObject): Generator<Violations> {
    for (const key of Object.keys(value)) {
      yield mapViolations(this.faults(keys, key), ({ message }) => ({
        steps: [key],
        onKey: true,
        message: `invalid key: ${message}`,
      }));
    }
  }

  private faultsOf(error: ErrorObject): Violations {
    const { keyword } = error;
    const argument = error.schema as Json;
    const value = error.data as Json;
    const schema = error.parentSchema as Schema;
    const params = error.params as Record<string, string>;
    const here = (message: string): Violations => only({ steps: [], message });

    const expected = this.phrase(schema, keyword, () => EXPECTED[keyword]?.(argument as never));
    if (expected) return here(`expected ${expected}, found ${found(value)}`);
    const bound = boundOf(keyword);
    if (bound && bound.type !== "number") {
      const [least, most] = BOUNDS[bound.type];
      const limit = schema[least] === schema[most] ? "exactly" : bound.end === 0 ? "at least" : "at most";
      return here(`expected ${limit} ${counted(argument as number, UNITS[bound.type])}, found ${sizeOf(value)}`);
    }
    if (keyword === "items" && argument === false && Array.isArray(schema.prefixItems)) {
      const isSaidByBound = schema.maxItems !== undefined && sizeOf(value) > Number(schema.maxItems);
      return isSaidByBound
        ? NONE
        : here(`expected at most ${counted(schema.prefixItems.length, "item")}, found ${sizeOf(value)}`);
    }
    if (isChildKeyword(keyword)) return gather(this.faultsOfChildren(keyword, schema, value as JsonObject), this.most);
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
        const held = (): string => this.judge.leavesOf(this.judge.partsOf([schema]).declarations(key)).expected;
        return here(missingField(key, this.phrase(schema, `field ${key}`, held)!));
      }
      case "propertyNames":
        return gather(this.faultsOfKeys(argument, value as JsonObject), this.most);
      case "uniqueItems": {
        const [index, earlier] = findRepeat(value as Json[])!;
        return only({ steps: [index], message: `expected unique items, found a repeat of item ${earlier}` });
      }
      case "contains": {
        const { minContains = 1, maxContains } = schema as { minContains?: number; maxContains?: number };
        const range = maxContains === undefined ? "at least " : `${minContains} to `;
        const count = counted(maxContains ?? minContains, "item");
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
