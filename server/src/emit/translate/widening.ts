// Makes a schema accept more, where a dialect can't say what it says.
import type { Json } from "../../model/json";
import type { Schema } from "../../model/publication";
import type { SchemaLookup } from "../dialect";
import { restate } from "../schema/combine";
import { DependencyOrder } from "../schema/dependency-order";
import { omit } from "../schema/keywords";
import { componentsUsedBy } from "../schema/references";
import { someWithin } from "../schema/subschemas";

/**
 * Under `not`, `if` and `oneOf`, a subschema that accepts more makes the whole accept less. The step that this returns
 * gives those keywords up where the dialect widens anything below them, however many references away.
 */
export function guardAgainstNarrowing(
  lookup: SchemaLookup,
  lostKeywords: (schema: Schema) => string[],
): (schema: Schema) => Schema {
  const losesKeywords = (schema: Json | undefined): boolean =>
    schema === undefined || someWithin(schema, (each) => lostKeywords(each).length > 0);
  const widened = new Set<string>();
  const order = new DependencyOrder(lookup, ({ names, uses }) => {
    if (uses.some((name) => widened.has(name)) || names.some((name) => losesKeywords(lookup(name)))) {
      for (const name of names) widened.add(name);
    }
  });
  const isWidened = (schema: Json): boolean =>
    losesKeywords(schema) ||
    componentsUsedBy(schema).some((name) => {
      order.reach(name);
      return widened.has(name);
    });

  return (source) => {
    let schema = source;
    if (schema.not !== undefined && isWidened(schema.not)) schema = omit(schema, "not");
    if (schema.if !== undefined && isWidened(schema.if)) schema = omit(schema, "if", "then", "else");
    // The literal field that a discriminator names keeps the members apart in every dialect.
    if (Array.isArray(schema.oneOf) && !("discriminator" in schema) && schema.oneOf.some(isWidened)) {
      schema = restate(schema, "oneOf", "anyOf", schema.oneOf);
    }
    return schema;
  };
}
