// What a zod expression is worth to the evaluator. A schema is never changed: each method gives a new one.
import type { JsonObject } from "../../../model/json";
import type { ts } from "../../../project/compiler";
import type { Evaluator } from "../../values/evaluator";
import type { Modelled, ObjectValue, Primitive, Value } from "../../values/value";

export type Side = "input" | "output";

/** One import of zod. */
export interface Zod {
  evaluator: Evaluator;
  isV3: boolean;
  memberOf(schema: Schema, name: string, at: ts.Node): Value;
}

export type Scalar =
  | "string"
  | "number"
  | "boolean"
  | "null"
  | "any"
  | "never"
  | "undefined"
  | "date"
  | "bigint"
  | "symbol"
  | "function"
  | "file"
  | "nan";

/** Why a part isn't read. */
export interface Gap {
  node: ts.Node;
  reason: "value" | "refinement" | "transform" | "custom" | "bound" | { pattern: string };
}

export interface ObjectDefinition {
  kind: "object";
  shape: ObjectValue;
  /** The schema of the keys that the shape doesn't list. Without one they are dropped. */
  rest?: Schema;
}

export interface RecordDefinition {
  kind: "record";
  key: Schema;
  value: Schema;
  /** `partial`: a finite set of keys needn't all be there. `loose`: other keys pass. */
  mode?: "partial" | "loose";
}

export interface Unread {
  kind: "unread";
  gap: Gap;
  /** The expression that is this very schema, whose TypeScript type can stand in. */
  typed?: ts.Node;
  isEnum?: true;
}

export type Definition =
  | { kind: "scalar"; type: Scalar }
  | { kind: "literals"; values: readonly Primitive[]; entries?: ObjectValue }
  | ObjectDefinition
  | RecordDefinition
  | { kind: "array" | "set"; item: Schema }
  | { kind: "map"; key: Schema; value: Schema }
  | { kind: "tuple"; items: readonly Schema[]; rest?: Schema }
  | { kind: "union"; options: readonly Schema[]; discriminator?: string; exclusive?: true }
  | { kind: "intersection"; parts: readonly Schema[] }
  | { kind: "optional" | "nullable" | "nonoptional" | "readonly"; inner: Schema }
  | { kind: "default" | "prefault" | "catch"; inner: Schema; value: Value }
  | { kind: "pipe"; input: Schema; output: Schema }
  | { kind: "lazy"; get: () => Schema }
  | Unread;

/** What one check demands, in JSON Schema's words. */
export type Check = { keywords: JsonObject } | { gap: Gap };

export interface Id {
  text: string;
  /** The expression that gives it. */
  node: ts.Node;
  /** The top-level code whose evaluation made the schema. */
  origin: ts.Node | undefined;
}

/** What a schema adds to its parent. */
export interface Step {
  checks?: readonly Check[];
  meta?: { value: Value; at: ts.Node };
  id?: Id;
  declaration?: ts.VariableDeclaration;
}

export class Schema implements Modelled {
  readonly kind = "modelled";

  constructor(
    readonly zod: Zod,
    readonly definition: Definition,
    /** The call that gave it its definition. */
    readonly at: ts.Node,
    readonly step: Step = {},
    /** The schema with the same definition that it was made from. */
    readonly parent?: Schema,
  ) {}

  with(step: Step): Schema {
    return new Schema(this.zod, this.definition, this.at, step, this);
  }

  member(name: string, at: ts.Node): Value {
    return this.zod.memberOf(this, name, at);
  }

  declaredAs(declaration: ts.VariableDeclaration): Value {
    return this.with({ declaration });
  }
}

/** The schema, its parent, and so on. */
export function lineageOf(schema: Schema): Schema[] {
  const lineage = [schema];
  for (const { parent } of lineage) if (parent) lineage.push(parent);
  return lineage;
}

/** In the order in which they were added. */
export function checksOf(schema: Schema): Check[] {
  return lineageOf(schema)
    .reverse()
    .flatMap(({ step }) => step.checks ?? []);
}

export function isScalar({ definition }: Schema, type: Scalar): boolean {
  return definition.kind === "scalar" && definition.type === type;
}

export function isTransform({ definition }: Schema): boolean {
  return definition.kind === "unread" && definition.gap.reason === "transform";
}
