// Compiles a schema's parts on demand, and tells which of them accept a value.
import type { ErrorObject, ValidateFunction } from "ajv";
import { GuardedPattern, RunawayPattern } from "../emit/schema/matching";
import { Parts, type Resolve, resolverOf } from "../emit/schema/parts";
import { type PathSegment, childOf, typeOf } from "../emit/schema/values";
import { remember } from "../model/collections";
import { UsageError } from "../model/diagnostic";
import { type Json, type JsonObject, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import { type Keyword, createCompiler } from "./ajv";
import { CHILD_KEYWORDS, type ChildKeyword, childrenUnder } from "./children";
import { type Alternative, Members } from "./members";

/** Results by schema and by value, for objects and arrays. They are kept until the outermost one is known. */
export class Memo<T> {
  private readonly results = new Map<object, Map<Json, T>>();
  private depth = 0;

  get(schema: Json, value: Json, compute: () => T): T {
    if (typeof value !== "object" || value === null) return compute();
    this.depth++;
    try {
      if (this.depth === 1) return compute();
      return remember(
        remember(this.results, value, () => new Map<Json, T>()),
        schema,
        compute,
      );
    } finally {
      if (--this.depth === 0 && this.results.size > 0) this.results.clear();
    }
  }
}

/**
 * Judges values against the parts of one document, on Ajv. References and unions pass through here: Ajv would compile
 * all that a schema reaches, recursively, and try every member of a union in full, which is exponential on trees.
 * So do the items of lists and maps, of which Ajv would keep every error.
 */
export class Judge {
  private readonly resolve: Resolve;
  private readonly compile: (schema: Schema) => ValidateFunction;
  private readonly compiled = new Map<Schema, ValidateFunction>();
  private readonly shapes = new Map<Json, Alternative>();
  private readonly unions = new Map<readonly Json[], Members>();
  private readonly leaves = new Map<readonly Json[], Members>();
  private readonly patterns = new Map<string, GuardedPattern>();
  private readonly verdicts = new Memo<boolean>();

  constructor(
    document: Schema,
    private readonly patternMilliseconds: number,
  ) {
    const resolve = resolverOf(document);
    const targets = new Map<string, Json | undefined>();
    this.resolve = (reference) => remember(targets, reference, () => resolve(reference));
    const forChildren =
      (keyword: ChildKeyword): Keyword =>
      (_, value, schema) => {
        for (const [step, subschema] of childrenUnder(this, keyword, schema, value as JsonObject)) {
          if (!this.accepts(subschema, childOf(value, step)!)) return false;
        }
        return true;
      };
    this.compile = createCompiler(
      {
        $ref: (reference, value) => this.accepts(this.target(reference), value),
        anyOf: (members, value) => this.matching(members, value, 1) === 1,
        oneOf: (members, value) => this.matching(members, value, 2) === 1,
        propertyNames: (keys, value) => Object.keys(value as JsonObject).every((key) => this.accepts(keys, key)),
        ...Object.fromEntries(CHILD_KEYWORDS.map((keyword) => [keyword, forChildren(keyword)])),
        contains: (wanted, value, { minContains = 1, maxContains = Infinity }) => {
          const { length } = (value as Json[]).filter((item) => this.accepts(wanted, item));
          return length >= Number(minContains) && length <= Number(maxContains);
        },
      },
      patternMilliseconds,
    );
  }

  /** What keeps the work from a verdict becomes a `UsageError`. */
  session<T>(work: () => T): T {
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

  /** Ajv's errors. A reference, a union or the items of a container are one error, however much in them fails. */
  errors(schema: Schema, value: Json): ErrorObject[] {
    const validate = this.validatorOf(schema);
    return validate(value) ? [] : validate.errors!;
  }

  target(reference: Json): Json {
    const target = typeof reference === "string" ? this.resolve(reference) : undefined;
    if (target === undefined) throw new UsageError(`the schema refers to ${JSON.stringify(reference)}, outside itself`);
    return target;
  }

  matches(pattern: string, key: string): boolean {
    const compile = (): GuardedPattern => asPartOfSchema(() => new GuardedPattern(pattern, this.patternMilliseconds));
    return remember(this.patterns, pattern, compile).test(key);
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

  /** A union's members, with each that is no more than a union replaced by its own. */
  leavesOf(union: readonly Json[]): Members {
    return remember(this.leaves, union, () => {
      const shapes = new Set(union.map((member) => this.shapeOf(member)));
      const leaves: Alternative[] = [];
      for (const shape of shapes) {
        const [inner, ...others] = shape.parts.unions();
        const isPlain = inner && others.length === 0 && shape.parts.declared().size + shape.parts.required().size === 0;
        if (isPlain) for (const member of inner) shapes.add(this.shapeOf(member));
        else if (!shape.parts.never) leaves.push(shape);
      }
      return new Members(leaves);
    });
  }

  /** Counts the members of a union that accept the value, up to `enough`. */
  matching(members: Json, value: Json, enough: number): number {
    if (!Array.isArray(members)) throw new UsageError("the schema has a union that isn't a list");
    const all = remember(this.unions, members, () => new Members(members.map((member) => this.shapeOf(member))));
    const likely = all.ofType(typeOf(value)).likelyFor(value);
    if (likely.length === 1) return Number(this.accepts(likely[0]!.schema, value));
    let count = 0;
    for (const { schema } of likely) {
      if (this.verdicts.get(schema, value, () => this.accepts(schema, value)) && ++count === enough) break;
    }
    return count;
  }

  private validatorOf(schema: Schema): ValidateFunction {
    return (
      this.compiled.get(schema) ?? remember(this.compiled, schema, () => asPartOfSchema(() => this.compile(schema)))
    );
  }
}

/** Blames the schema for what can't be compiled. */
function asPartOfSchema<T>(compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    throw error instanceof RangeError ? error : new UsageError(`the schema is invalid: ${(error as Error).message}`);
  }
}
