import type { Json } from "../../model/json";
import type { JsonType } from "../../model/node";
import { REF_PREFIX, type Schema } from "../../model/publication";
import { INTEGER_FORMATS } from "../../model/tags";
import { words } from "../schema/keywords";
import { Matcher } from "../schema/matching";
import { Parts, type Resolve } from "../schema/parts";
import { buildArray, buildObject } from "./containers";
import { type Builder, Failure, type Place } from "./place";
import { type Hints, fitsOnItsOwn, numberCandidates, textCandidates } from "./scalars";

export type Example = { value: Json } | { problem: string };

export interface ExampleOptions {
  /** Leaves out optional fields, and gives a map one entry. */
  minimal?: boolean;
  /**
   * A full validator. Without one, an object or array from `examples` or `default` is taken on trust, so are the
   * members of a `oneOf` to exclude each other, and a schema with `not` or `if` has no example.
   */
  accepts?: (schema: Json, value: Json) => boolean;
}

/** Past either of these, an example shows only what is required. */
const DETAILED_DEPTH = 6;
const DETAILED_VALUES = 300;

const MOST_DEPTH = 300;
const MOST_ATTEMPTS = 50_000;
const MOST_REJECTIONS = 50;

/** What can't be met by construction, only by trying. */
const CONDITIONS = ["not", "if", "maxContains", "dependentSchemas", "unevaluatedProperties", "unevaluatedItems"];

/** In the order of preference, each with the keywords that suggest it where `type` is silent. */
const TYPES: [JsonType, string[]][] = [
  ["string", ["pattern", "minLength", "maxLength"]],
  ["integer", ["minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum", "multipleOf"]],
  ["boolean", []],
  ["object", ["properties", "required", "additionalProperties", "patternProperties", "propertyNames", "minProperties"]],
  ["array", ["items", "prefixItems", "contains", "minItems"]],
  ["null", []],
];

class OutOfAttempts extends Error {}

/** Starts the list at another entry for each variant, and says which variant of that entry is next. */
function rotate<T>(list: readonly T[], place: Place): [T[], Place] {
  const start = place.variant % (list.length || 1);
  const variant = Math.floor(place.variant / (list.length || 1));
  return [[...list.slice(start), ...list.slice(0, start)], { ...place, variant }];
}

function hintsOf(parts: Parts, { field, owner, isKey, variant }: Place): Hints {
  if (isKey) return { names: parts.names(), word: "key", variant };
  const fieldNames = field === undefined ? [] : [field === "name" ? `${owner}'s name` : field];
  return { names: [...fieldNames, ...parts.names()], word: field?.match(/^[a-z]\w{0,23}$/i)?.[0] ?? "text", variant };
}

class ExampleBuilder implements Builder {
  readonly matcher = new Matcher();
  private attempts = 0;

  constructor(
    private readonly resolve: Resolve,
    private readonly accepts: ExampleOptions["accepts"],
  ) {}

  /** `chosen` holds the unions and conditions of which a branch is among `schemas` already. */
  build(schemas: readonly Json[], place: Place, chosen: readonly Json[] = []): Json | Failure {
    if (++this.attempts > MOST_ATTEMPTS) throw new OutOfAttempts();
    const parts = new Parts(schemas, this.resolve);
    if (parts.never) return new Failure(place, "allows no value");
    if (parts.dangling.length > 0) return new Failure(place, `refers to ${parts.dangling[0]}, which doesn't exist`);
    if (place.path.length > MOST_DEPTH) return new Failure(place, `is nested more than ${MOST_DEPTH} levels deep`);
    const visits = Math.max(0, ...parts.references.map((to) => place.ancestors.filter((it) => it === to).length));
    if (visits > 1) return new Failure(place, "must contain itself, without end");
    const condition = CONDITIONS.find((keyword) => parts.all(keyword).length > 0);
    if (condition && !this.accepts) return new Failure(place, `depends on "${condition}"`);

    const crowded = place.path.length > DETAILED_DEPTH || (this.attempts > DETAILED_VALUES && place.path.length > 0);
    const here: Place = visits > 0 || crowded ? { ...place, detail: "bare" } : place;
    const isValid = (value: Json): boolean => parts.schemas.every((schema) => this.accepts?.(schema, value) ?? true);
    const given = [...parts.lists("examples").flat(), ...parts.all("example"), ...parts.all("default")];
    const usable = given.filter((value) => fitsOnItsOwn(parts, value, this.matcher) && isValid(value));
    if (place.variant < usable.length) return usable[place.variant]!;

    const doubtful = condition !== undefined || parts.lists("oneOf").length > parts.all("discriminator").length;
    let failure: Failure | undefined;
    let rejections = 0;
    for (const candidate of this.candidates(parts, here, chosen)) {
      if (candidate instanceof Failure) failure ??= candidate;
      else if (!fitsOnItsOwn(parts, candidate, this.matcher)) continue;
      else if (!(doubtful || parts.literals()) || isValid(candidate)) return candidate;
      else if (++rejections > MOST_REJECTIONS) break;
    }
    return usable.length > 0 ? usable[0]! : (failure ?? new Failure(place, unmet(parts)));
  }

  private *candidates(parts: Parts, place: Place, chosen: readonly Json[]): Generator<Json | Failure> {
    const union = parts.unions().find((members) => !chosen.includes(members));
    const conditional = parts.schemas.find((schema) => schema.if !== undefined && !chosen.includes(schema));
    const literals = parts.literals();
    if (union) {
      const [members, next] = rotate(this.byPreference(union, place), place);
      for (const member of members) yield this.build([...parts.schemas, member], next, [...chosen, union]);
    } else if (literals) {
      yield* rotate([...literals.filter((it) => it !== null), ...literals.filter((it) => it === null)], place)[0];
    } else if (conditional) {
      const { if: test = true, then = true, else: otherwise = true } = conditional;
      yield this.build([...parts.schemas, test, then], place, [...chosen, conditional]);
      yield this.build([...parts.schemas, otherwise], place, [...chosen, conditional]);
    } else {
      const [types, next] = rotate(typesOf(parts), place);
      for (const type of types) yield* this.candidatesOfType(type, parts, next);
    }
  }

  private *candidatesOfType(type: JsonType, parts: Parts, place: Place): Generator<Json | Failure> {
    if (type === "null") yield null;
    else if (type === "boolean") yield* rotate([true, false], place)[0];
    else if (type === "string") yield* textCandidates(parts, hintsOf(parts, place));
    else if (type === "integer") yield* numberCandidates(parts, hintsOf(parts, place));
    else {
      const fill = type === "array" ? buildArray : buildObject;
      const first = fill(parts, place, this);
      yield first;
      if (first instanceof Failure) return;
      yield fill(parts, { ...place, detail: "bare" }, this);
      for (const step of [1, 2, 3]) yield fill(parts, { ...place, variant: place.variant + step }, this);
    }
  }

  /** `null` shows the least, so it comes last, unless the aim is to end soon. */
  private byPreference(members: readonly Json[], { detail }: Place): Json[] {
    const rank = (member: Json): number => {
      const [type] = typesOf(new Parts([member], this.resolve));
      if (type === "null") return 1;
      return detail === "bare" && (type === "object" || type === "array") ? 2 : 0;
    };
    const ranked = members.map((member) => ({ member, rank: rank(member) }));
    return ranked.sort((a, b) => a.rank - b.rank).map(({ member }) => member);
  }
}

/** The types to try. `integer` stands for all numbers. */
function typesOf(parts: Parts): JsonType[] {
  const allowed = TYPES.filter(([type]) => parts.allows(type));
  if (parts.all("type").length > 0) return allowed.map(([type]) => type);
  if (parts.texts("format").some((format) => INTEGER_FORMATS.has(format))) return ["integer"];
  const suggested = allowed.filter(([, keywords]) => keywords.some((keyword) => parts.all(keyword).length > 0));
  return [...new Set([...suggested, ...allowed])].map(([type]) => type);
}

const LIMITING = words(`type const enum format pattern patternProperties multipleOf not if oneOf minimum maximum
  exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties minContains
  maxContains`);

function unmet(parts: Parts): string {
  const constraints = parts.schemas
    .flatMap((schema) => Object.entries(schema))
    .filter(([keyword]) => LIMITING.has(keyword))
    .map(([keyword, value]) => (typeof value === "object" ? keyword : `${keyword} ${value}`));
  return constraints.length > 0 ? `has no value that could be found for ${constraints.join(", ")}` : "allows no value";
}

/** As `exampleOf`, for references of any form. */
export function exampleWith(schema: Schema, resolve: Resolve, { minimal, accepts }: ExampleOptions): Example {
  const place: Place = { path: [], ancestors: [], variant: 0, detail: minimal ? "minimal" : "full" };
  try {
    const value = new ExampleBuilder(resolve, accepts).build([schema], place);
    return value instanceof Failure ? { problem: value.toString() } : { value };
  } catch (error) {
    if (error instanceof OutOfAttempts) return { problem: `none was found within ${MOST_ATTEMPTS} values` };
    if (error instanceof RangeError) return { problem: "the type is nested too deeply" };
    throw error;
  }
}

/** A value that the schema accepts, always the same one, or why none was found. */
export function exampleOf(
  schema: Schema,
  lookup: (name: string) => Schema | undefined,
  options: ExampleOptions = {},
): Example {
  const resolve: Resolve = (to) => (to.startsWith(REF_PREFIX) ? lookup(to.slice(REF_PREFIX.length)) : undefined);
  return exampleWith(schema, resolve, options);
}
