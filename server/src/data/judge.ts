// Compiles a schema's parts on demand, and tells which of them accept a value.
import type { ErrorObject, ValidateFunction } from "ajv";
import { Matcher, RunawayPattern } from "../emit/schema/matching";
import { Parts, type Resolve, resolverOf } from "../emit/schema/parts";
import { type PathSegment, childOf, isSameJson, typeOf } from "../emit/schema/values";
import { UsageError } from "../model/diagnostic";
import { type Json, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import { createCompiler } from "./ajv";
import { unevaluated } from "./unevaluated";

/** What tells a union's member from the others at a glance. */
export interface Alternative {
  schema: Json;
  parts: Parts;
  /** The fields and positions that hold a literal, with the values allowed. */
  tags: Map<PathSegment, Json[]>;
}

/** Results by schema and by value, for objects and arrays. */
export class Memo<T> {
  private readonly results = new WeakMap<object, Map<Json, T>>();

  get(schema: Json, value: Json, compute: () => T): T {
    if (typeof value !== "object" || value === null) return compute();
    const known = this.results.get(value) ?? new Map<Json, T>();
    this.results.set(value, known);
    if (!known.has(schema)) known.set(schema, compute());
    return known.get(schema)!;
  }
}

/** Whether the value holds, under one of the shape's tags, something that the shape doesn't allow. */
export function contradicts({ tags }: Alternative, value: Json): boolean {
  for (const [step, allowed] of tags) {
    const found = Array.isArray(value) === (typeof step === "number") ? childOf(value, step) : undefined;
    if (found !== undefined && !allowed.some((other) => isSameJson(found, other))) return true;
  }
  return false;
}

/**
 * Judges values against the parts of one document, on Ajv. References and unions pass through here: Ajv would compile
 * all that a schema reaches, recursively, and try every member of a union in full, which is exponential on trees.
 */
export class Judge {
  readonly matcher = new Matcher();
  private readonly resolve: Resolve;
  private readonly compile: (schema: Schema) => ValidateFunction;
  private readonly compiled = new Map<Schema, ValidateFunction>();
  private readonly shapes = new Map<Json, Alternative>();
  private verdicts = new Memo<boolean>();

  constructor(document: Schema, patternMilliseconds: number) {
    this.resolve = resolverOf(document);
    const acceptsRest = (rest: Json, value: Json, steps: PathSegment[]): boolean =>
      steps.every((step) => this.accepts(rest, childOf(value, step)!));
    this.compile = createCompiler(
      {
        $ref: (reference, value) => this.accepts(this.target(reference), value),
        anyOf: (members, value) => this.matching(members, value, 1) === 1,
        oneOf: (members, value) => this.matching(members, value, 2) === 1,
        unevaluatedProperties: (rest, value, schema) =>
          !isJsonObject(value) || acceptsRest(rest, value, unevaluated(this, schema, value)),
        unevaluatedItems: (rest, value, schema) =>
          !Array.isArray(value) || acceptsRest(rest, value, unevaluated(this, schema, value)),
      },
      patternMilliseconds,
    );
  }

  /** Runs work during which no value changes. What keeps it from a verdict becomes a `UsageError`. */
  session<T>(work: () => T): T {
    this.verdicts = new Memo();
    try {
      return work();
    } catch (error) {
      if (error instanceof RunawayPattern) throw new UsageError(error.message);
      throw error instanceof RangeError ? new UsageError("the value or its schema is nested too deeply") : error;
    }
  }

  accepts(schema: Json, value: Json): boolean {
    return isJsonObject(schema) ? this.validatorOf(schema)(value) : schema !== false;
  }

  /** Ajv's errors. A reference or a union that fails is one error. */
  errors(schema: Schema, value: Json): ErrorObject[] {
    const validate = this.validatorOf(schema);
    return validate(value) ? [] : validate.errors!;
  }

  target(reference: Json): Json {
    const target = typeof reference === "string" ? this.resolve(reference) : undefined;
    if (target === undefined) throw new UsageError(`the schema refers to ${JSON.stringify(reference)}, outside itself`);
    return target;
  }

  partsOf(schemas: readonly Json[]): Parts {
    return new Parts(schemas, this.resolve);
  }

  shapeOf(schema: Json): Alternative {
    let shape = this.shapes.get(schema);
    if (!shape) {
      const parts = this.partsOf([schema]);
      const fields = [...parts.declared()].map((key): [PathSegment, Json[]] => [key, parts.declarations(key)]);
      const items = parts
        .lists("prefixItems")
        .flatMap((prefix) => prefix.map((_, at): [PathSegment, Json[]] => [at, parts.item(at)]));
      const tags = new Map<PathSegment, Json[]>();
      for (const [step, schemas] of [...fields, ...items]) {
        const literals = this.partsOf(schemas).literals();
        if (literals) tags.set(step, literals);
      }
      this.shapes.set(schema, (shape = { schema, parts, tags }));
    }
    return shape;
  }

  /** Counts the members of a union that accept the value, up to `enough`. */
  matching(members: Json, value: Json, enough: number): number {
    if (!Array.isArray(members)) throw new UsageError("the schema has a union that isn't a list");
    const type = typeOf(value);
    const likely = members.filter((member) => {
      const shape = this.shapeOf(member);
      return shape.parts.allows(type) && !contradicts(shape, value);
    });
    if (likely.length === 1) return Number(this.accepts(likely[0]!, value));
    let count = 0;
    for (const member of likely) {
      if (this.verdicts.get(member, value, () => this.accepts(member, value)) && ++count === enough) break;
    }
    return count;
  }

  private validatorOf(schema: Schema): ValidateFunction {
    let validate = this.compiled.get(schema);
    if (!validate) {
      try {
        validate = this.compile(schema);
      } catch (error) {
        throw error instanceof RangeError
          ? error
          : new UsageError(`the schema is invalid: ${(error as Error).message}`);
      }
      this.compiled.set(schema, validate);
    }
    return validate;
  }
}
