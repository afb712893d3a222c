// Writes shapes as tsoa's OpenAPI 3.0 does.
import { uniqueBy } from "../../../model/collections";
import { VERBATIM_REF_PREFIX } from "../../../model/node";
import type { Settings } from "./settings";
import type { Definition, Draft, DraftObject, LiteralValue, Property, Scalar, Shape } from "./shape";

const SCALARS: Record<Exclude<Scalar, "non-primitive">, DraftObject> = {
  any: {},
  string: { type: "string" },
  boolean: { type: "boolean" },
  integer: { type: "integer", format: "int32" },
  long: { type: "integer", format: "int64" },
  float: { type: "number", format: "float" },
  double: { type: "number", format: "double" },
  date: { type: "string", format: "date" },
  "date-time": { type: "string", format: "date-time" },
  bytes: { type: "string", format: "byte" },
  file: { type: "string", format: "binary" },
};

/** A default makes a field or a parameter optional. */
export function isNeeded(each: Pick<Property, "optional" | "default">): boolean {
  return !each.optional && (each.default ?? undefined) === undefined;
}

export function requiredAmong(properties: readonly Property[]): string[] | undefined {
  const mayBeUndefined = ({ shape }: Property): boolean =>
    (shape.kind === "union" ? shape.members : [shape]).some(({ kind }) => kind === "undefined");
  const names = properties.filter((each) => isNeeded(each) && !mayBeUndefined(each)).map(({ name }) => name);
  return names.length > 0 ? [...new Set(names)] : undefined;
}

export function propertySchema(settings: Settings, property: Property): DraftObject {
  const schema = schemaOf(settings, property.shape);
  const { description, example, format = schema.format, deprecated, limits, extensions } = property;
  return {
    ...schema,
    description,
    example,
    format,
    ...(schema.$ref ? {} : { default: property.default, ...limits }),
    deprecated: deprecated || undefined,
    ...extensions,
  };
}

function propertiesOf(settings: Settings, properties: readonly Property[]): DraftObject {
  return Object.fromEntries(properties.map((property) => [property.name, propertySchema(settings, property)]));
}

/** The literals of each type become one enum, after the other members. */
function alternativesOf(schemas: readonly DraftObject[]): DraftObject[] {
  const isEnum = (schema: DraftObject): boolean => !!schema.enum && !!schema.type;
  const enums = schemas.filter(isEnum);
  const gathered = [...new Set(enums.map(({ type }) => type))].map((type) => {
    const values = enums.flatMap((each) => (each.type === type ? (each.enum as LiteralValue[]) : []));
    // As the keys of an object, where whole numbers come first.
    return { type, enum: Object.values(Object.fromEntries(values.map((value) => [String(value), value]))) };
  });
  return uniqueBy([...schemas.filter((schema) => !isEnum(schema)), ...gathered], (schema) => JSON.stringify(schema));
}

function unionSchema(settings: Settings, members: readonly Shape[], title: string | undefined): DraftObject {
  const isNull = (shape: Shape): boolean =>
    shape.kind === "literals" && shape.values.length === 1 && shape.values[0] === null;
  const others = members.filter((member) => !isNull(member) && member.kind !== "undefined");
  const anyOf = alternativesOf(others.map((member) => schemaOf(settings, member)));
  const only = anyOf.length === 1 ? anyOf[0] : undefined;
  if (!members.some(isNull)) return titled(title, only ?? { anyOf });
  if (only?.$ref) return { allOf: [only], nullable: true };
  const withNull = only?.enum ? { ...only, enum: [...(only.enum as Draft[]), null] } : only;
  return titled(title, { ...(withNull ?? { anyOf }), nullable: true });
}

function titled(title: string | undefined, schema: DraftObject): DraftObject {
  return title ? { title, ...schema } : schema;
}

export function schemaOf(settings: Settings, shape: Shape, title?: string): DraftObject {
  switch (shape.kind) {
    case "scalar":
      return shape.scalar === "non-primitive"
        ? { additionalProperties: settings.open, type: "object" }
        : SCALARS[shape.scalar];
    case "reference":
      return { $ref: VERBATIM_REF_PREFIX + shape.name };
    case "array":
      return { items: schemaOf(settings, shape.items, title), type: "array" };
    case "literals": {
      const { values } = shape;
      return titled(title, {
        type: values[0] === null ? "number" : typeof values[0],
        enum: values,
        nullable: values[0] === null,
      });
    }
    case "union":
      return unionSchema(settings, shape.members, title);
    case "intersection":
      return titled(title, { allOf: shape.members.map((member) => schemaOf(settings, member)) });
    case "object":
      return titled(title, {
        properties: propertiesOf(settings, shape.properties),
        additionalProperties: shape.index && schemaOf(settings, shape.index),
        required: requiredAmong(shape.properties),
        type: "object",
      });
    case "void":
    case "undefined":
    case "unread":
      return {};
  }
}

function enumSchema({ enumNames }: Settings, { values, names }: Definition & { kind: "enum" }): DraftObject {
  const [type, ...others] = new Set(values.map((value) => typeof value));
  if (type && others.length === 0)
    return { enum: values, type, "x-enum-varnames": enumNames && names.length === values.length ? names : undefined };
  return {
    anyOf: ["number", "string"].map((each) => ({ type: each, enum: values.filter((value) => typeof value === each) })),
  };
}

export function componentSchema(settings: Settings, definition: Definition): DraftObject {
  const { description, example } = definition;
  const deprecated = definition.deprecated || undefined;
  if (definition.kind === "enum") return { description, ...enumSchema(settings, definition), example, deprecated };
  if (definition.kind === "alias") {
    const schema = schemaOf(settings, definition.shape);
    const { format = schema.format, limits } = definition;
    return { ...schema, default: definition.default, example, format, description, ...limits, deprecated };
  }
  return {
    description,
    properties: propertiesOf(settings, definition.properties),
    required: requiredAmong(definition.properties),
    type: "object",
    additionalProperties: definition.index ? schemaOf(settings, definition.index) : settings.open,
    example,
    deprecated,
  };
}
