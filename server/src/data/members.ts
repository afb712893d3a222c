// Finds the members of a union that a value may be, without a look at each of them.
import type { Parts } from "../emit/schema/parts";
import { type PathSegment, canonicalJson, childOf, isSameJson } from "../emit/schema/values";
import { remember } from "../model/collections";
import type { Json } from "../model/json";
import type { JsonType } from "../model/node";
import { alternatives, expectations, literal } from "./wording";

/** What tells a union's member from the others at a glance. */
export interface Alternative {
  schema: Json;
  parts: Parts;
  /** The fields and positions that hold a literal, with the values allowed. */
  tags: Map<PathSegment, Json[]>;
}

/** What a value holds at a field or a position. An array has no fields, and an object no positions. */
export function tagAt(value: Json, step: PathSegment): Json | undefined {
  return Array.isArray(value) === (typeof step === "number") ? childOf(value, step) : undefined;
}

/** Whether the value holds, under one of the shape's tags, something that the shape doesn't allow. */
export function contradicts({ tags }: Alternative, value: Json): boolean {
  for (const [step, allowed] of tags) {
    const found = tagAt(value, step);
    if (found !== undefined && !allowed.some((other) => isSameJson(found, other))) return true;
  }
  return false;
}

/** A field or a position whose literal value tells members apart. */
export class Discriminator {
  /** The members that have no literal there. */
  readonly untagged: readonly Alternative[];
  /** How many different sets of values the members allow. */
  readonly variety: number;
  /** Every member demands the field. */
  readonly isRequired: boolean;
  /** The values that are allowed, in words. */
  readonly expected: string;
  private readonly byValue = new Map<string, Alternative[]>();
  private readonly narrowed = new Map<string, Members>();

  constructor(
    readonly step: PathSegment,
    shapes: readonly Alternative[],
  ) {
    const tagged = shapes.filter(({ tags }) => tags.has(step));
    for (const shape of tagged) {
      for (const text of new Set(shape.tags.get(step)!.map(canonicalJson))) {
        remember(this.byValue, text, () => []).push(shape);
      }
    }
    this.untagged = shapes.filter(({ tags }) => !tags.has(step));
    this.variety = new Set(tagged.map(({ tags }) => JSON.stringify(tags.get(step)))).size;
    this.isRequired = typeof step === "string" && shapes.every(({ parts }) => parts.required().has(step));
    this.expected = alternatives(tagged.flatMap(({ tags }) => tags.get(step)!.map(literal)));
  }

  /** The members that allow this value there, if any of those with a literal does. */
  select(tag: Json): Members | undefined {
    const text = canonicalJson(tag);
    const shapes = this.byValue.get(text);
    return shapes && remember(this.narrowed, text, () => new Members([...shapes, ...this.untagged]));
  }
}

/** Some members of a union. All that is worked out about them is kept, since a large file asks again for each row. */
export class Members {
  private readonly byType = new Map<JsonType, Members>();
  private known: { discriminators?: Discriminator[]; expected?: string; haveLiterals?: boolean } = {};

  constructor(readonly shapes: readonly Alternative[]) {}

  ofType(type: JsonType): Members {
    return remember(this.byType, type, () => new Members(this.shapes.filter(({ parts }) => parts.allows(type))));
  }

  /** Those that most members have, the most telling first. */
  get discriminators(): Discriminator[] {
    return (this.known.discriminators ??= this.findDiscriminators());
  }

  /** What the members take, in words. */
  get expected(): string {
    if (this.known.expected === undefined) {
      const phrases = this.shapes.flatMap(({ parts }) => expectations(parts));
      this.known.expected = phrases.length > 0 ? alternatives(phrases) : "";
    }
    return this.known.expected;
  }

  get haveLiterals(): boolean {
    return (this.known.haveLiterals ??= this.shapes.some(({ parts }) => parts.literals()));
  }

  /** The members whose tags the value doesn't rule out. */
  likelyFor(value: Json): readonly Alternative[] {
    const [best] = this.discriminators;
    const tag = best && tagAt(value, best.step);
    if (best?.isRequired && tag === undefined && typeof value === "object" && value && !Array.isArray(value)) return [];
    const shapes = best && tag !== undefined ? (best.select(tag)?.shapes ?? best.untagged) : this.shapes;
    return shapes.filter((shape) => !contradicts(shape, value));
  }

  private findDiscriminators(): Discriminator[] {
    const counts = new Map<PathSegment, number>();
    for (const { tags } of this.shapes) for (const step of tags.keys()) counts.set(step, (counts.get(step) ?? 0) + 1);
    return [...counts]
      .filter(([, count]) => count > 1 && count > this.shapes.length / 2)
      .map(([step]) => new Discriminator(step, this.shapes))
      .filter(({ variety }) => variety > 1)
      .sort((a, b) => b.variety - a.variety);
  }
}
