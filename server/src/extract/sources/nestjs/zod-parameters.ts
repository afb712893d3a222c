// The fields of a nestjs-zod DTO as parameters. An operation holds these as OpenAPI 3.0 already, and not as nodes.
import { type Json, type JsonObject } from "../../../model/json";
import { type Node, isRequired, nonNullish, walk, withoutNotes } from "../../../model/node";
import type { ts } from "../../../project/compiler";
import { Reader } from "../../read/reader";
import { moduleIdentity } from "../../types/identities";
import { unknown } from "../../values/value";
import { SchemaReader } from "../zod/read-schema";
import { without } from "./options";
import type { Site } from "./site";
import type { ZodDto } from "./zod-dto";

function withKeywords(schema: JsonObject, keywords: JsonObject): JsonObject {
  const { exclusiveMinimum, exclusiveMaximum, examples, ...others } = without(keywords, "contentEncoding");
  const own = {
    ...others,
    ...(exclusiveMinimum !== undefined && { minimum: exclusiveMinimum, exclusiveMinimum: true }),
    ...(exclusiveMaximum !== undefined && { maximum: exclusiveMaximum, exclusiveMaximum: true }),
    ...(Array.isArray(examples) && { example: examples[0]! }),
  };
  const repeats = ["pattern", "format", "multipleOf"].some((keyword) => keyword in schema && keyword in own);
  return repeats ? { allOf: [schema], ...own } : { ...schema, ...own };
}

function unionSchema(members: readonly Node[]): JsonObject {
  const values = members.filter((member) => nonNullish(member).length > 0);
  const literals = values.flatMap((member) => (member.kind === "literal" ? [member.value] : []));
  const isEnum = literals.length === values.length && new Set(literals.map((each) => typeof each)).size === 1;
  const schemas = isEnum ? [{ type: typeof literals[0], enum: literals }] : values.map(schemaOf);
  const schema = schemas.length === 1 ? schemas[0]! : schemas.length === 0 ? {} : { anyOf: schemas };
  return members.some(({ kind }) => kind === "null") ? { ...schema, nullable: true } : schema;
}

/** What a parameter's text can't hold, such as a recursive object, accepts any value. */
function schemaOf(node: Node): JsonObject {
  switch (node.kind) {
    case "noted":
      return withKeywords(node.notes.asType ? { type: node.notes.asType } : schemaOf(node.node), node.notes.keywords);
    case "string":
      return { type: "string", ...(node.format && { format: node.format }) };
    case "number":
    case "boolean":
      return { type: node.kind };
    case "literal":
      return unionSchema([node]);
    case "union":
      return unionSchema(node.members);
    case "all":
      return { allOf: node.members.map(schemaOf) };
    case "array":
      return { type: "array", items: schemaOf(node.items) };
    case "tuple":
      return { type: "array", items: unionSchema(node.elements.map((each) => each.node)) };
    case "object": {
      const required = node.fields.filter(isRequired).map(({ name }) => name);
      const [index] = node.indexes.slice(-1);
      return {
        type: "object",
        ...(node.fields.length > 0 && {
          properties: Object.fromEntries(node.fields.map((each) => [each.name, schemaOf(each.node)])),
        }),
        ...(required.length > 0 && { required }),
        ...(index ? { additionalProperties: schemaOf(index.value) } : node.closed && { additionalProperties: false }),
      };
    }
    default:
      return {};
  }
}

export function zodParameters(site: Site, { schema, side }: ZodDto, at: ts.Node, place: Json): JsonObject[] {
  const { cx } = site.nest;
  const reader = new Reader(cx, moduleIdentity(cx, at.getSourceFile().fileName, [at.getText()]), at);
  const whole = new SchemaReader(reader, side, "in place").open(schema, true);
  walk(whole, ({ node }) => node.kind === "noted" && site.findings.push(...(node.notes.findings ?? [])));
  const object = withoutNotes(whole);
  if (object.kind !== "object") site.unread(unknown(at));
  return (object.kind === "object" ? object.fields : []).map((field) => {
    const { description, ...own } = schemaOf(field.node);
    const style = place === "query" && own.type === "object" && { style: "deepObject" };
    return {
      name: field.name,
      required: isRequired(field),
      in: place,
      ...(description && { description }),
      ...style,
      schema: own,
    };
  });
}
