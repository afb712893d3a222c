// How what a schema takes differs from what it gives.
import { remember } from "../../../model/collections";
import { type Value, is } from "../../values/value";
import { schemaIn } from "./call";
import { Schema, type Side, isTransform } from "./schema";

/** A helper that calls itself inside `z.lazy` makes new schemas without end. */
const MOST_WALKED = 10_000;

/** The end of a pipe that shows. What `z.preprocess` takes isn't known, so zod shows its target. */
export function endOf({ input, output }: { input: Schema; output: Schema }, side: Side): Schema {
  return side === "input" && !isTransform(input) ? input : output;
}

export function childrenOf({ zod, definition, at }: Schema): readonly Schema[] {
  switch (definition.kind) {
    case "scalar":
    case "literals":
    case "unread":
      return [];
    case "object":
      return Array.from(definition.shape.properties.values(), (each) => schemaIn(zod, each, at)).concat(
        definition.rest ?? [],
      );
    case "array":
    case "set":
      return [definition.item];
    case "record":
    case "map":
      return [definition.key, definition.value];
    case "tuple":
      return definition.items.concat(definition.rest ?? []);
    case "union":
      return definition.options;
    case "intersection":
      return definition.parts;
    case "pipe":
      return isTransform(definition.input) ? [definition.output] : [definition.input, definition.output];
    case "lazy":
      return [definition.get()];
    default:
      return [definition.inner];
  }
}

/** The schemas in a value and all those inside them, outermost first, but not what lies in one that `enters` refuses. */
export function* schemasIn(start: Value, enters: (schema: Schema) => boolean = () => true): Generator<Schema> {
  const found = new Set([start]);
  for (const value of found) {
    if (found.size > MOST_WALKED) return;
    if (is(value, "list")) for (const item of value.items) found.add(item);
    else if (is(value, "object")) for (const property of value.properties.values()) found.add(property.get());
    if (!(value instanceof Schema) || !enters(value)) continue;
    yield value;
    if (value.parent) found.add(value.parent);
    else for (const child of childrenOf(value)) found.add(child);
  }
}

/** Whether some part passes the test. The answer is kept, and what it read is recorded at each use. */
function anyPart(test: (schema: Schema) => boolean): (schema: Schema) => boolean {
  const answers = new WeakMap<Schema, () => Value>();
  const search = (schema: Schema): boolean => {
    for (const part of schemasIn(schema)) if (test(part)) return true;
    return false;
  };
  return (schema) =>
    remember(answers, schema, () => schema.zod.evaluator.lazy(schema.at, () => search(schema)))() !== false;
}

export const transforms = anyPart(({ definition }) => definition.kind === "pipe");

export const sidesDiffer = anyPart(({ definition }) => {
  if (definition.kind === "pipe") return !isTransform(definition.input);
  if (definition.kind === "unread") return !definition.isEnum && definition.gap.reason !== "custom";
  return (
    definition.kind === "default" ||
    definition.kind === "prefault" ||
    (definition.kind === "object" && !!definition.shape.partial)
  );
});

/** Whether a field with this schema may be missing. `undefined` where only its TypeScript type can tell. */
export function isOptional(schema: Schema, side: Side, seen = new Set<Schema>()): boolean | undefined {
  const { definition, zod } = schema;
  if (seen.has(schema) || seen.size > MOST_WALKED / 10) return false;
  const inside = (inner: Schema): boolean | undefined => isOptional(inner, side, seen.add(schema));
  switch (definition.kind) {
    case "optional":
      return true;
    case "default":
    case "prefault":
      return side === "input";
    case "catch":
      return (zod.isV3 && side === "input") || inside(definition.inner);
    case "nullable":
    case "readonly":
      return inside(definition.inner);
    case "lazy":
      return inside(definition.get());
    case "pipe":
      return inside(endOf(definition, side));
    case "union": {
      const answers = definition.options.map(inside);
      return answers.includes(true) || (answers.includes(undefined) ? undefined : false);
    }
    case "intersection":
      return zod.isV3 && definition.parts.every((part) => inside(part) !== false);
    case "scalar":
      return definition.type === "undefined" || (definition.type === "any" && zod.isV3);
    case "literals":
      return definition.values.includes(undefined);
    case "unread":
      return definition.isEnum ? false : undefined;
    default:
      return false;
  }
}
