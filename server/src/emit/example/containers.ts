import { type Json, type JsonObject, isJsonObject } from "../../model/json";
import type { Matcher } from "../schema/matching";
import type { Parts } from "../schema/parts";
import { canonicalJson, childOf } from "../schema/values";
import { seededRandom } from "./pattern";
import { type Builder, Failure, type Place, placeWithin } from "./place";

/** How many variants in a row may give nothing new before we conclude that there are no more. */
const PATIENCE = 40;
const MOST_ITEMS = 10_000;

/** The first variants change all of a value's parts in step. Later ones mix them, to reach other combinations. */
function variantOfPart(variant: number, index: number): number {
  return variant < 4 ? variant : seededRandom(variant * 131 + index)(0, variant);
}

/** Finds values that differ from all that it has seen. */
class Distinct {
  private readonly seen = new Set<string>();
  private next = 0;

  constructor(private readonly builder: Builder) {}

  exclude(value: Json): void {
    this.seen.add(canonicalJson(value));
  }

  another(schemas: readonly Json[], place: Place): Json | Failure {
    for (let attempt = 0; attempt < PATIENCE + this.seen.size; attempt++) {
      const detail = attempt < 4 ? place.detail : "full";
      const value = this.builder.build(schemas, { ...place, variant: place.variant + this.next++, detail });
      if (value instanceof Failure) return value;
      if (this.seen.has(canonicalJson(value))) continue;
      this.exclude(value);
      return value;
    }
    return new Failure(place, "has too few different values");
  }
}

export function buildArray(parts: Parts, place: Place, builder: Builder): Json[] | Failure {
  const contained = parts.schemas.flatMap(({ contains, minContains }) =>
    contains === undefined ? [] : [{ contains, count: typeof minContains === "number" ? minContains : 1 }],
  );
  const [fewest, most] = parts.span("Items");
  const least = Math.max(fewest, ...contained.map(({ count }) => count));
  if (least > most) return new Failure(place, `needs at least ${least} items and at most ${most}`);
  if (least > MOST_ITEMS) return new Failure(place, `needs more than ${MOST_ITEMS} items`);
  const positions = Math.max(0, ...parts.lists("prefixItems").map((prefix) => prefix.length));
  const wanted = Math.max(least, place.detail === "bare" ? 0 : Math.min(most, positions || 1));
  const distinct = parts.all("uniqueItems").includes(true) ? new Distinct(builder) : undefined;

  const items: Json[] = [];
  for (let index = 0; index < wanted || (index < most && contained.some(({ count }) => count > 0)); index++) {
    const within = { ...placeWithin(parts, place, index), owner: place.owner };
    const make = (schemas: Json[]): Json | Failure =>
      distinct
        ? distinct.another(schemas, within)
        : builder.build(schemas, { ...within, variant: variantOfPart(place.variant, index) + (positions ? 0 : index) });
    const owed = contained.filter(({ count }) => count > 0);
    let item = make([...parts.item(index), ...owed.map(({ contains }) => contains)]);
    if (!(item instanceof Failure)) for (const debt of owed) debt.count--;
    else if (owed.length > 0 && index < positions) item = make(parts.item(index));
    if (item instanceof Failure) return index < least || owed.length > 0 ? item : items;
    items.push(item);
  }
  return contained.some(({ count }) => count > 0) ? new Failure(place, "has no room for what it must contain") : items;
}

/** The schemas for the value under a key. */
function schemasOfKey(parts: Parts, key: string, matcher: Matcher): Json[] {
  return parts.schemas.flatMap(({ properties, patternProperties, additionalProperties }) => {
    const declared = childOf(properties, key);
    const patterned = Object.entries(isJsonObject(patternProperties) ? patternProperties : {});
    const schemas = patterned.filter(([pattern]) => matcher.matches(pattern, key)).map(([, schema]) => schema);
    if (declared !== undefined) schemas.push(declared);
    return schemas.length > 0 ? schemas : [additionalProperties ?? true];
  });
}

/** For each kind of undeclared key that the object describes, the schemas of such a key. */
function keyKinds(parts: Parts): Json[][] {
  const text = [{ type: "string" }, ...parts.all("propertyNames")];
  const patterns = parts.all("patternProperties").filter(isJsonObject).flatMap(Object.keys);
  const kinds = patterns.map((pattern) => [...text, { pattern }]);
  return parts.all("additionalProperties").includes(false) ? kinds : [...kinds, text];
}

function isMap(parts: Parts): boolean {
  const keywords = ["propertyNames", "patternProperties", "additionalProperties"];
  return keywords.some((keyword) => parts.all(keyword).some(isJsonObject));
}

function requiredKeys(parts: Parts): Set<string> {
  const required = parts.required();
  for (const key of required) for (const other of companionsOf(parts, key)) required.add(other);
  return required;
}

function companionsOf(parts: Parts, key: string): string[] {
  const documentFiles = parts.all("dependentRequired").flatMap((dependencies) => childOf(dependencies, key) ?? []);
  return documentFiles.filter((other) => typeof other === "string");
}

export function buildObject(parts: Parts, place: Place, builder: Builder): JsonObject | Failure {
  const required = requiredKeys(parts);
  const declared = parts.declared();
  const [least, most] = parts.span("Properties");
  if (Math.max(least, required.size) > most) return new Failure(place, `needs more than its ${most} fields`);
  const keyPlace = { ...placeWithin(parts, place), isKey: true };
  const entries = new Map<string, Json>();

  const add = (key: string, within: Partial<Place>): Failure | undefined => {
    const names = parts.all("propertyNames");
    const allowed = names.length > 0 ? builder.build([...names, { const: key }], keyPlace) : key;
    if (allowed instanceof Failure) return allowed;
    const schemas = schemasOfKey(parts, key, builder.matcher);
    const value = builder.build(schemas, { ...placeWithin(parts, place, key), ...within });
    if (value instanceof Failure) return value;
    entries.set(key, value);
    return undefined;
  };
  const addField = (field: string): Failure | undefined =>
    add(field, { field, variant: variantOfPart(place.variant, entries.size) });

  for (const key of required) {
    const failure = addField(key);
    if (failure) return failure;
  }
  for (const key of declared) {
    if (entries.has(key) || entries.size >= (place.detail === "full" ? most : least)) continue;
    if (companionsOf(parts, key).every((other) => entries.has(other))) addField(key);
  }

  const shown = isMap(parts) ? { full: declared.size > 0 ? 1 : 2, minimal: 1, bare: 0 }[place.detail] : 0;
  const wanted = Math.max(least, Math.min(most, entries.size + shown));
  const keys = new Distinct(builder);
  for (const key of [...declared, ...required]) keys.exclude(key);
  for (const kind of keyKinds(parts)) {
    while (entries.size < wanted) {
      const key = keys.another(kind, keyPlace);
      if (typeof key !== "string" || add(key, { variant: place.variant + entries.size })) break;
    }
  }
  if (entries.size < least) return new Failure(place, `needs ${least} fields, and allows too few`);
  const ordered = new Set([...declared, ...entries.keys()].filter((key) => entries.has(key)));
  return Object.fromEntries([...ordered].map((key) => [key, entries.get(key)!]));
}
