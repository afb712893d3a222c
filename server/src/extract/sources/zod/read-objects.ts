// Reads objects, records and intersections.
import { groupBy } from "../../../model/collections";
import { type Field, type Index, type Node, type ObjectNode, withFindings, withoutNotes } from "../../../model/node";
import { abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { applyAnnotations } from "../../read/apply-annotations";
import { type Primitive, type Property, is, keysOf, objectValue } from "../../values/value";
import { annotationsOf } from "../annotate";
import { NO_ANNOTATIONS } from "../annotations";
import { schemaIn } from "./call";
import { layersOf } from "./checks";
import { findingFor, readByType } from "./fallback";
import { isDescribed } from "./notes";
import type { SchemaReader } from "./read-schema";
import { type ObjectDefinition, type RecordDefinition, Schema, checksOf, isScalar } from "./schema";
import { endOf, isOptional } from "./sides";
import { INTEGER_TEXT, NUMBER_TEXT } from "./template";

const MOST_COMBINATIONS = 64;
const DEEPEST = 8;

function readField(from: SchemaReader, name: string, node: ts.Node | undefined, schemas: readonly Schema[]): Field {
  const { reader, side } = from;
  const declared = node && ts.isObjectLiteralElement(node) && reader.canPointAt(node) ? node : undefined;
  if (declared) reader.cx.readText(declared);
  const annotations = declared ? annotationsOf(reader.cx, [declared], "field") : NO_ANNOTATIONS;
  return reader.at(declared?.name, () => {
    const read = (): Node => (schemas.length === 1 ? from.read(schemas[0]!) : readIntersection(from, schemas));
    const own: Node = annotations.hidden ? { kind: "hidden" } : from.inside(read);
    const { description, ...keywords } = annotations.notes.keywords;
    const notes = description && isDescribed(own) ? { ...annotations.notes, keywords } : annotations.notes;
    const optional = schemas.every((schema) => isOptional(schema, side));
    const field: Field = {
      name,
      node: applyAnnotations(own, { ...annotations, notes }),
      optional,
      span: reader.span,
      declared: !!declared,
    };
    return annotations.label === undefined ? field : { ...field, label: annotations.label };
  });
}

function restIndex(from: SchemaReader, rests: readonly Schema[]): Index {
  const value = from.inside(() => (rests.length === 1 ? from.read(rests[0]!) : readIntersection(from, rests)));
  return { key: { kind: "string" }, value, keyText: "string", span: from.reader.span };
}

/** One object that has the fields of them all. A key is refused only if each of them refuses it. */
function readTogether(
  from: SchemaReader,
  objects: readonly Schema[],
  skips?: (property: Property) => boolean,
): ObjectNode {
  const definitions = objects.map(({ definition }) => definition as ObjectDefinition);
  const isTyped = (rest: Schema | undefined): rest is Schema =>
    !!rest && !isScalar(rest, "never") && !isScalar(rest, "any");
  const fields = [...new Set(definitions.flatMap(({ shape }) => keysOf(shape)))].flatMap((name) => {
    const properties = definitions.map(({ shape }) => shape.properties.get(name));
    if (properties.some((property) => property && skips?.(property))) return [];
    const schemas = properties.flatMap((property, index) => {
      const [{ zod, at }, { rest }] = [objects[index]!, definitions[index]!];
      if (property) return [schemaIn(zod, property, at)];
      return isTyped(rest) ? [new Schema(zod, { kind: "optional", inner: rest }, at)] : [];
    });
    return [readField(from, name, properties.find(Boolean)!.node, [...new Set(schemas)])];
  });
  const rests = definitions.map(({ rest }) => rest);
  const typed = rests.filter(isTyped);
  const node: ObjectNode = {
    kind: "object",
    fields,
    indexes: typed.length > 0 ? [restIndex(from, typed)] : [],
    span: from.reader.span,
  };
  if (rests.every((rest) => (rest ? isScalar(rest, "never") : from.closesObjects))) return { ...node, closed: true };
  return rests.some((rest) => rest && !isScalar(rest, "never")) ? { ...node, closed: false } : node;
}

export function readObject(from: SchemaReader, schema: Schema, { shape }: ObjectDefinition): Node {
  if (!shape.partial) return readTogether(from, [schema]);
  const { reader, side } = from;
  const known = readTogether(from, [schema], (property) => is(property.get(), "unknown"));
  const typed = withoutNotes(readByType(reader, schema.at, side, "members") ?? { kind: "any" });
  // An unknown spread leaves the type with an index signature at best, and then its fields aren't all known either.
  const isWhole = typed.kind === "object" && !typed.partial && !typed.empty && typed.indexes.length === 0;
  const byName = groupBy([...(typed.kind === "object" ? typed.fields : []), ...known.fields], ({ name }) => name);
  const fields = Array.from(byName.values(), (namesakes) => namesakes.at(-1)!);
  const node: ObjectNode = isWhole
    ? { ...known, fields }
    : { ...known, fields, indexes: [], partial: true, closed: false };
  return withFindings(node, [findingFor(reader.cx, { node: shape.partial.node, reason: "value" })]);
}

/** The keys that a schema allows, where they are a finite set. */
function finiteKeysOf({ definition }: Schema): readonly Primitive[] | undefined {
  if (definition.kind === "literals") return definition.values;
  if (definition.kind === "readonly") return finiteKeysOf(definition.inner);
  if (definition.kind === "pipe") return finiteKeysOf(definition.input);
  const all = definition.kind === "union" ? definition.options.map(finiteKeysOf) : [undefined];
  return all.includes(undefined) ? undefined : all.flat();
}

/** A record with a finite set of keys is an object. */
function asObject(schema: Schema): Schema | undefined {
  const { zod, definition, at } = schema;
  if (definition.kind === "object") return definition.shape.partial ? undefined : schema;
  if (definition.kind !== "record") return undefined;
  const { key, value, mode } = definition;
  const keys = finiteKeysOf(key)?.filter((each) => typeof each === "string" || typeof each === "number");
  const field = mode === "partial" ? new Schema(zod, { kind: "optional", inner: value }, at) : value;
  const rest = new Schema(zod, { kind: "scalar", type: mode === "loose" ? "any" : "never" }, at);
  return (
    keys && new Schema(zod, { kind: "object", shape: objectValue(keys.map((each) => [String(each), field])), rest }, at)
  );
}

/** zod reads a number from a key more freely than `String(n)` writes it, and its bounds can't apply to text. */
function readKey(from: SchemaReader, key: Schema): Node {
  const { definition } = key;
  if (definition.kind === "union" && !key.parent)
    return { kind: "union", members: definition.options.map((each) => readKey(from, each)), span: from.reader.span };
  if (!isScalar(key, "number")) return from.inside(() => from.read(key));
  const pattern = `^${layersOf(checksOf(key))[0].type ? INTEGER_TEXT : NUMBER_TEXT}$`;
  return { kind: "noted", node: { kind: "number" }, notes: { keywords: { pattern }, tags: [] } };
}

function keyTextOf({ step, at }: Schema, record: ts.Node): string {
  if (step.declaration) return step.declaration.name.getText();
  const written = ts.isCallExpression(record) && record.arguments.length > 1 ? record.arguments[0]! : at;
  return abbreviate(written.getText().replace(/\s+/g, " "));
}

export function readRecord(from: SchemaReader, schema: Schema, { key, value, mode }: RecordDefinition): Node {
  const { span } = from.reader;
  const object = asObject(schema);
  if (object) {
    const node = readTogether(from, [object]);
    return { ...node, fields: node.fields.map((field) => ({ ...field, key: true })) };
  }
  const entry: Index = {
    key: readKey(from, key),
    value: from.inside(() => from.read(value)),
    keyText: keyTextOf(key, schema.at),
    span,
  };
  const { pattern, format, minLength, maxLength } = layersOf(checksOf(key))[0];
  const takesAnyKey =
    isScalar(key, "string") && [pattern, format, minLength, maxLength].every((each) => each === undefined);
  if (mode !== "loose" || takesAnyKey) return { kind: "object", fields: [], indexes: [entry], span };
  // The other keys pass with any value, so only a pattern can single out those that are checked.
  const others: Index = { key: { kind: "string" }, value: { kind: "any" }, keyText: "string", span };
  const matching = typeof pattern === "string" && !format && minLength === undefined && maxLength === undefined;
  const node: Node = {
    kind: "object",
    fields: [],
    indexes: matching ? [{ ...entry, key: { kind: "string", pattern } }, others] : [others],
    span,
  };
  return withFindings(node, matching ? [] : [findingFor(from.reader.cx, { node: key.at, reason: "bound" })]);
}

/** The ways to satisfy a schema, each a list of schemas that all apply. */
function waysOf(from: SchemaReader, schema: Schema, depth: number): Schema[][] {
  const { definition, zod, at } = schema;
  const inner = (each: Schema): Schema[][] => waysOf(from, each, depth + 1);
  if (depth > DEEPEST) return [[schema]];
  switch (definition.kind) {
    case "intersection":
      return combinations(definition.parts.map(inner)) ?? [[schema]];
    case "union":
      return definition.exclusive ? [[schema]] : definition.options.flatMap(inner);
    case "nullable":
      return [...inner(definition.inner), [new Schema(zod, { kind: "scalar", type: "null" }, at)]];
    case "pipe":
      return inner(endOf(definition, from.side));
    case "lazy":
      return inner(definition.get());
    default:
      return "inner" in definition ? inner(definition.inner) : [[schema]];
  }
}

function combinations(parts: readonly Schema[][][]): Schema[][] | undefined {
  if (parts.reduce((count, ways) => count * ways.length, 1) > MOST_COMBINATIONS) return undefined;
  return parts.reduce((sum, ways) => sum.flatMap((left) => ways.map((right) => [...left, ...right])), [[]]);
}

function readWay(from: SchemaReader, schemas: readonly Schema[]): Node {
  const objects = schemas.flatMap((schema) => asObject(schema) ?? []);
  const others = schemas.filter((schema) => !asObject(schema));
  const isStrict = ({ definition }: Schema): boolean =>
    definition.kind === "object" && !!definition.rest && isScalar(definition.rest, "never");
  // zod 3 parses with each side alone, so a strict one refuses the other's keys.
  if (objects.length === 0 || objects.some((each) => each.zod.isV3 && isStrict(each)))
    return { kind: "all", members: schemas.map((each) => from.read(each)) };
  if (others.some((each) => isScalar(each, "null"))) return { kind: "never" };
  const gaps = objects
    .flatMap(checksOf)
    .flatMap((check) => ("gap" in check ? [findingFor(from.reader.cx, check.gap)] : []));
  const together = readTogether(from, objects);
  const members = [{ ...together, closed: false }, ...others.map((each) => from.read(each))];
  return withFindings(others.length === 0 ? together : { kind: "all", members }, gaps);
}

/** Objects are merged, since under `allOf` a closed one would refuse the other's keys. */
export function readIntersection(from: SchemaReader, parts: readonly Schema[]): Node {
  const ways = from.mergeDepth < DEEPEST ? combinations(parts.map((part) => waysOf(from, part, 0))) : undefined;
  if (!ways?.some((way) => way.some(asObject))) return { kind: "all", members: parts.map((part) => from.read(part)) };
  from.mergeDepth += 1;
  const members = ways.map((way) => readWay(from, way));
  from.mergeDepth -= 1;
  const refinements = parts.filter((part) => !asObject(part)).flatMap(checksOf);
  return withFindings(
    members.length === 1 ? members[0]! : { kind: "union", members, span: from.reader.span },
    refinements.flatMap((check) => ("gap" in check ? [findingFor(from.reader.cx, check.gap)] : [])),
  );
}
