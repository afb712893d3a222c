import { UsageError } from "../model/diagnostic";
import { type Json, isJsonObject } from "../model/json";
import type { Schema } from "../model/publication";
import type { SchemaLookup } from "./dialect";
import { conjoin } from "./schema/combine";
import { DependencyOrder } from "./schema/dependency-order";
import { asSchema, listOf, omit } from "./schema/keywords";
import { componentOf, wholeComponentOf } from "./schema/references";
import { mapSubschemas, walk } from "./schema/subschemas";

/** A component that nests deeper than this stays a reference: readers of JSON and YAML recurse, and give up. */
const MAX_DEPTH = 48;
/** Inlining may write this many schemas, and `MAX_GROWTH` more for each one that it read. */
const MAX_SIZE = 250_000;
const MAX_GROWTH = 20;

/** An inlined schema shares its parts with others, so its size when written out has to be counted on the way. */
interface Expansion {
  schema: Schema;
  size: number;
  depth: number;
}

/** Replaces references by what they refer to. Those to recursive components stay. */
export class Inliner {
  private readonly inlined = new Map<string, Expansion>();
  private readonly pointedInto = new Set<string>();
  private readonly order: DependencyOrder;
  private read = 0;
  private written = 0;

  constructor(lookup: SchemaLookup, chosen: (name: string) => boolean) {
    this.order = new DependencyOrder(lookup, ({ names, recursive }) => {
      const name = names[0]!;
      const schema = recursive || !chosen(name) ? undefined : lookup(name);
      const expansion = schema && this.expand(schema);
      if (expansion && expansion.depth <= MAX_DEPTH) this.inlined.set(name, expansion);
    });
  }

  /** Settles which of the components that a schema reaches are inlined. */
  survey(schema: Schema): void {
    walk(schema, ({ $ref }) => {
      const name = componentOf($ref);
      if (name === undefined) return;
      if (wholeComponentOf($ref) === undefined) this.pointedInto.add(name);
      this.order.reach(name);
    });
  }

  inline(schema: Schema): Schema {
    this.survey(schema);
    const expansion = this.expand(schema);
    this.written += expansion.size;
    if (this.written > MAX_SIZE + MAX_GROWTH * this.read) {
      throw new UsageError(
        "Inlining makes the result too large, because a component is repeated at each of its uses. " +
          "Keep the references, or name the components to inline.",
      );
    }
    return expansion.schema;
  }

  /** Whether the surveyed schemas refer to this component, and won't once they are inlined. */
  dissolves(name: string): boolean {
    return this.inlined.has(name) && !this.pointedInto.has(name);
  }

  private expand(source: Schema): Expansion {
    let size = 1 + listOf(source.enum).length;
    let depth = 1;
    this.read += size;
    let schema = mapSubschemas(source, (subschema) => {
      if (!isJsonObject(subschema)) return subschema;
      const inner = this.expand(subschema);
      size += inner.size;
      depth = Math.max(depth, inner.depth + 1);
      return inner.schema;
    });
    // A discriminator can only choose between references.
    if ("discriminator" in source && this.losesMember(source)) schema = omit(schema, "discriminator");

    const target = this.replacementOf(source.$ref);
    if (!target) return { schema, size, depth };
    const joined = conjoin(target.schema, omit(schema, "$ref"));
    const nested = listOf(joined.allOf)[0] === target.schema ? 1 : 0;
    return { schema: joined, size: size - 1 + nested + target.size, depth: Math.max(depth, target.depth + nested) };
  }

  private losesMember({ oneOf, anyOf, discriminator }: Schema): boolean {
    const members = listOf(oneOf ?? anyOf).map((member) => asSchema(member).$ref);
    const mapped = Object.values(asSchema(asSchema(discriminator ?? true).mapping ?? true));
    return [...members, ...mapped].some((reference) => this.replacementOf(reference));
  }

  private replacementOf(reference: Json | undefined): Expansion | undefined {
    const name = wholeComponentOf(reference);
    return name === undefined ? undefined : this.inlined.get(name);
  }
}

/** `self` is the component that `schema` belongs to, which is never inlined into it. */
export function inlineSchema(
  schema: Schema,
  lookup: SchemaLookup,
  which: true | ReadonlySet<string>,
  self?: string,
): Schema {
  return new Inliner(lookup, (name) => name !== self && (which === true || which.has(name))).inline(schema);
}
