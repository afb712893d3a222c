import { isOneOf, uniqueBy } from "../../model/collections";
import type { Json } from "../../model/json";
import { type Literal, type Node, type Union, withoutNotes } from "../../model/node";
import type { Schema } from "../../model/publication";
import { acceptsAll, acceptsNone, listOf, omit, present, replace } from "../schema/keywords";
import { variantsWithDefault } from "./default-variant";
import { type Lowering, isWrappedEnum, valueOf } from "./leaves";
import { lower } from "./lower";
import { variantsOf, withoutLabel } from "./variants";

/** Opens the unions in a union that say nothing of their own. */
function flatten(node: Node): Node[] {
  return node.kind === "union" && !node.enumeration && !node.exclusive && !node.discriminator && !node.encoding
    ? node.members.flatMap(flatten)
    : [node];
}

/** The members that have values other than `null`. */
export function valueMembersOf(union: Union): Node[] {
  const hasValues = (member: Node): boolean => {
    const inner = withoutNotes(member);
    if (member.kind === "noted" && member.notes.asType) return true;
    return inner.kind === "foreign"
      ? inner.what === "host" || inner.what === "bigint"
      : !isOneOf(inner.kind, "null", "undefined", "never", "hidden");
  };
  return uniqueBy(union.members.flatMap(flatten).filter(hasValues), (member) =>
    member.kind === "ref" ? member.identity.id : member,
  );
}

/** The members that a sum encoding wraps. The others, such as plain strings, are written as they are. */
export function encodedMembersOf(union: Union): Node[] {
  const open = (member: Node): Node[] => {
    const inner = withoutNotes(member);
    return inner.kind === "union" ? valueMembersOf(inner).flatMap(open) : [member];
  };
  return valueMembersOf(union).flatMap(open);
}

function typeOfAll(values: readonly Json[]): Schema {
  const types = [...new Set(values.map((value) => typeof value))];
  return { type: types.length === 1 ? types[0]! : types };
}

function enumOf(lowering: Lowering, literals: readonly Literal[], named: boolean): Schema {
  const members = uniqueBy(literals, (literal) => valueOf(lowering, literal));
  const values = members.map((literal) => valueOf(lowering, literal));
  if (values.length === 2 && values.every((value) => typeof value === "boolean")) return { type: "boolean" };
  if (values.length === 1 && !named) return { ...typeOfAll(values), const: values[0]! };
  const schema: Schema = { ...typeOfAll(values), enum: values };
  if (named && values.every(Number.isInteger)) schema.type = "integer";
  if (named) schema["x-enum-varnames"] = members.map(({ name }) => name ?? "");
  if (named && members.some(({ description }) => description))
    schema["x-enum-descriptions"] = members.map(({ description }) => description ?? "");
  return schema;
}

export function lowerLiteral(lowering: Lowering, literal: Literal): Schema {
  return enumOf(lowering, [literal], false);
}

const APPLY_TO_NULL = ["$ref", "allOf", "oneOf", "not", "if", "x-enum-varnames"];

export function orNull(schema: Schema): Schema {
  if (acceptsAll(schema)) return schema;
  if (acceptsNone(schema)) return { ...omit(schema, "not"), type: "null" };
  const hasNull = (each: Json): boolean => listOf((each as Schema).type).includes("null");
  if (Array.isArray(schema.anyOf) && Object.keys(schema).length === 1)
    return schema.anyOf.some(hasNull) ? schema : { anyOf: [...schema.anyOf, { type: "null" }] };
  if (schema.type === undefined || "anyOf" in schema || APPLY_TO_NULL.some((keyword) => keyword in schema))
    return { anyOf: [schema, { type: "null" }] };
  const typed = hasNull(schema) ? schema : { ...schema, type: [...listOf(schema.type), "null"] };
  if ("const" in typed) return replace(typed, "const", { enum: [typed.const!, null] });
  return Array.isArray(typed.enum) && !typed.enum.includes(null) ? { ...typed, enum: [...typed.enum, null] } : typed;
}

/** A schema that accepts what any of them does, as short as it can be said. */
export function anyOf(schemas: readonly Schema[]): Schema {
  if (schemas.length > 1 && schemas.some(acceptsAll)) return {};
  const opened = schemas.flatMap((schema) =>
    Array.isArray(schema.anyOf) && Object.keys(schema).length === 1 ? (schema.anyOf as Schema[]) : [schema],
  );
  const members =
    opened.length > 1
      ? uniqueBy(
          opened.filter((schema) => !acceptsNone(schema)),
          (schema) => (schema.$ref && Object.keys(schema).length === 1 ? schema.$ref : JSON.stringify(schema)),
        )
      : opened;
  if (members.length < 2) return members[0] ?? { not: {} };
  const areTypes = members.every((schema) => Object.keys(schema).length === 1 && schema.type !== undefined);
  return areTypes ? { type: [...new Set(members.flatMap(({ type }) => listOf(type)))] } : { anyOf: members };
}

function exclusive(lowering: Lowering, union: Union, members: readonly Node[]): Schema | undefined {
  const variants =
    members.length > 1 &&
    (variantsOf(lowering, members, union.discriminator?.field) ??
      (lowering.defaultMapping ? variantsWithDefault(lowering, members, union.discriminator?.field) : undefined) ??
      (union.discriminator && variantsOf(lowering, members)));
  if (!variants) return undefined;
  const oneOf = members.map((member) => lower(lowering, member));
  const canMap =
    oneOf.every(({ $ref }) => $ref !== undefined) && variants.values.flat().every((value) => typeof value === "string");
  if (!canMap) return { oneOf };
  const mapping = Object.fromEntries(
    variants.values.flatMap((values, index) => values.map((value) => [value as string, oneOf[index]!.$ref!])),
  );
  const defaultMapping = variants.byDefault === undefined ? undefined : oneOf[variants.byDefault]!.$ref;
  return { oneOf, discriminator: present({ propertyName: variants.label, mapping, defaultMapping }) };
}

function encoded(lowering: Lowering, union: Union): Schema | undefined {
  const as = union.encoding?.as ?? "tagged";
  const members = as === "tagged" ? [] : encodedMembersOf(union);
  const objects = members.filter((member) => withoutNotes(member).kind === "object");
  const variants = objects.length > 0 && variantsOf(lowering, objects, union.discriminator?.field);
  if (!variants) return undefined;
  const wrapped = objects.flatMap((member, index) => {
    const untagged = (node: Node): Node =>
      node.kind === "noted"
        ? { ...node, node: untagged(node.node) }
        : node.kind === "object"
          ? withoutLabel(lowering, node, variants.label)
          : node;
    const payload = lower(lowering, untagged(member));
    return variants.values[index]!.map((tag): Schema => {
      if (as === "two-element")
        return { type: "array", prefixItems: [{ type: typeof tag, const: tag }, payload], minItems: 2, maxItems: 2 };
      return {
        type: "object",
        properties: Object.fromEntries([[String(tag), payload]]),
        required: [String(tag)],
        additionalProperties: false,
      };
    });
  });
  const others = members.filter((member) => !objects.includes(member));
  return others.length === 0 && wrapped.length > 1
    ? { oneOf: wrapped }
    : anyOf([...wrapped, ...others.map((member) => lower(lowering, member))]);
}

/** Alone, an object of the runtime accepts anything. Here that would swallow the other members. */
function withHostAsObject(node: Node): Node {
  if (node.kind === "noted") return { ...node, node: withHostAsObject(node.node) };
  return node.kind === "foreign" && node.what === "host" && !node.file
    ? { kind: "override", schema: { type: "object" } }
    : node;
}

function plain(lowering: Lowering, union: Union, members: readonly Node[]): Schema {
  // `"a" | (string & {})` is written so that tools go on offering the literals.
  const covers = (literal: Literal): boolean =>
    members.some(
      (member) =>
        member.kind === typeof literal.value &&
        !("branded" in member) &&
        (member.kind !== "string" || (!member.pattern && !member.format)),
    );
  const literals = members.filter((member) => member.kind === "literal");
  const needed = literals.length < members.length ? literals.filter((literal) => !covers(literal)) : literals;
  const schema = anyOf(
    members.flatMap((member) =>
      member.kind !== "literal"
        ? [lower(lowering, members.length > 1 ? withHostAsObject(member) : member)]
        : member === needed[0]
          ? [enumOf(lowering, needed, !!union.enumeration)]
          : [],
    ),
  );
  if (!isWrappedEnum(lowering, union) || literals.length === 0) return schema;
  return {
    type: "object",
    properties: { tag: schema },
    required: ["tag"],
    ...(lowering.config.closed ? { additionalProperties: false } : {}),
  };
}

export function lowerUnion(lowering: Lowering, union: Union): Schema {
  if (union.exclusive && union.members.length > 1) return { oneOf: union.members.map((each) => lower(lowering, each)) };
  const members = valueMembersOf(union);
  const schema = encoded(lowering, union) ?? exclusive(lowering, union, members) ?? plain(lowering, union, members);
  return union.members.flatMap(flatten).some((member) => withoutNotes(member).kind === "null")
    ? orNull(schema)
    : schema;
}
