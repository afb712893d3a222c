import { type Json, isJsonObject } from "../../model/json";
import type { Schema } from "../../model/publication";
import { type SchemaLookup, type Translate, defineDialect } from "../dialect";
import { swaggerWriter } from "../operations/swagger";
import { conjoin, restate } from "../schema/combine";
import { acceptsNone, acceptsOnlyNull, asSchema, listOf, omit } from "../schema/keywords";
import { choiceKeywords, commonSupertype } from "../translate/common-supertype";
import { lostInSubset, subsetTranslator } from "../translate/subset";

const refPrefix = "#/definitions/";
const NULLABLE = "x-nullable";

export const swagger20 = defineDialect({
  target: "swagger-2.0",
  openapi: true,
  refPrefix,
  can: { tuples: false, keyTypes: false, unions: false },
  lostKeywords: (schema) => [
    ...lostInSubset(schema),
    ...choiceKeywords(schema),
    ...("not" in schema && !acceptsNone(schema) ? ["not"] : []),
  ],
  translator,
  ...swaggerWriter,
});

function translator(lookup: SchemaLookup): Translate {
  const translate: Translate = subsetTranslator({
    refPrefix,
    keywords: new Set(),
    nullable: NULLABLE,
    // `x-nullable` lets `null` past the whole schema, and Redocly refuses it in an enum of another type.
    listsNull: false,
    onlyNull: { [NULLABLE]: true, enum: [null] },
    // There is no `not`, and an enum may not be empty.
    never: { type: "object", minProperties: 1, maxProperties: 0 },
    prepare: (source) => {
      // Swagger's own `discriminator` is about inheritance, and its values have to be the components' names.
      const schema = withNullFlag(withoutRequiredReadOnly(omit(source, "discriminator")));
      if (Array.isArray(schema.anyOf)) return withoutUnion(omit(schema, "anyOf"), schema.anyOf, lookup, translate);
      return Array.isArray(schema.oneOf) ? restate(schema, "oneOf", "anyOf", schema.oneOf) : schema;
    },
  });
  return translate;
}

/** The members stay on record in `x-anyOf`, for readers and for converters to OpenAPI 3. */
function withoutUnion(rest: Schema, union: Json[], lookup: SchemaLookup, translate: Translate): Schema {
  const members = union.filter((member) => !acceptsOnlyNull(member));
  if (members.length > 1) return conjoin(commonSupertype(union, lookup), { ...rest, "x-anyOf": union.map(translate) });
  const schema = conjoin(asSchema(members[0] ?? { type: "null" }), rest);
  return members.length < union.length ? { ...schema, [NULLABLE]: true } : schema;
}

/** An enum of several types has no `type` to bring the flag with it, nor has a schema written for OpenAPI 3.0. */
function withNullFlag(schema: Schema): Schema {
  if (schema.nullable === true) return { ...omit(schema, "nullable"), [NULLABLE]: true };
  const lacksFlag = !("type" in schema) && !(NULLABLE in schema) && listOf(schema.enum).includes(null);
  return lacksFlag ? { ...schema, [NULLABLE]: true } : schema;
}

/** A request must not hold a read-only field, and here `required` binds requests too. */
function withoutRequiredReadOnly(schema: Schema): Schema {
  const { properties, required } = schema;
  if (!isJsonObject(properties) || !Array.isArray(required)) return schema;
  const writable = required.filter(
    (key) => typeof key !== "string" || asSchema(properties[key] ?? true).readOnly !== true,
  );
  return writable.length === required.length ? schema : { ...schema, required: writable };
}
