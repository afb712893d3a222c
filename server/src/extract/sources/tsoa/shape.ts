// A type as tsoa understands it, between its syntax and its schema.
import type { Identity } from "../../../model/identity";
import type { Json } from "../../../model/json";
import type { ts } from "../../../project/compiler";

/** JSON in the making. What is `undefined` isn't written. */
export type Draft = Json | undefined | Draft[] | DraftObject;

export interface DraftObject {
  [key: string]: Draft;
}

export type NumberKind = "integer" | "long" | "float" | "double";

export type Scalar =
  NumberKind | "string" | "boolean" | "date" | "date-time" | "bytes" | "file" | "any" | "non-primitive";

export type LiteralValue = string | number | boolean | null;

export type Shape =
  | { kind: "scalar"; scalar: Scalar }
  /** What is `unread` has been reported, and passes every check. */
  | { kind: "void" | "undefined" | "unread" }
  | { kind: "literals"; values: LiteralValue[] }
  | { kind: "array"; items: Shape }
  | { kind: "union" | "intersection"; members: Shape[] }
  | ({ kind: "object" } & Members)
  | Reference;

export interface Members {
  properties: Property[];
  index?: Shape;
}

export interface Reference {
  kind: "reference";
  name: string;
  identity: Identity;
  at: ts.Node;
  /** Reading a target only to find that it has a body would tie each operation to all of its response. */
  mayBeVoid: boolean;
  /** Reads the target, for the few places where tsoa looks through a reference. `undefined` inside the target itself. */
  definition(): Definition | undefined;
}

/** What the doc comment and the decorators of a declaration add to its schema. */
export interface Facts {
  description?: string;
  example?: Draft;
  format?: string;
  default?: Draft;
  deprecated?: boolean;
  limits?: DraftObject;
  extensions?: DraftObject;
}

export interface Property extends Facts {
  name: string;
  shape: Shape;
  optional: boolean;
  declaration?: ts.NamedDeclaration;
}

/** A base, and the part of its subtype's references that comes from it. */
export interface Base {
  reference: Reference;
  start: number;
  end: number;
}

/** The contents of a component. */
export type Definition = Facts &
  (
    | ({ kind: "model"; own: Property[]; bases: Base[] } & Members)
    | { kind: "enum"; values: (string | number)[]; names: string[] }
    | { kind: "alias"; shape: Shape }
  );

export const UNREAD: Shape = { kind: "unread" };
export const NULL: Shape = { kind: "literals", values: [null] };

export function scalar(name: Scalar): Shape {
  return { kind: "scalar", scalar: name };
}

/** What a chain of aliases ends in. */
export function behindAliases(start: Shape): Exclude<Shape, Reference> | Exclude<Definition, { kind: "alias" }> {
  const seen = new Set<string>();
  let shape = start;
  while (shape.kind === "reference") {
    const definition = seen.has(shape.identity.id) ? undefined : shape.definition();
    if (definition?.kind !== "alias") return definition ?? { kind: "unread" };
    seen.add(shape.identity.id);
    shape = definition.shape;
  }
  return shape;
}

export function inheritedFrom(base: Reference): Property[] {
  const target = behindAliases(base);
  return "properties" in target ? target.properties : [];
}

export function isVoid(shape: Shape): boolean {
  const { kind } = shape.kind === "reference" && !shape.mayBeVoid ? shape : behindAliases(shape);
  return kind === "void" || kind === "undefined";
}

/** The members of an interface, a class or a type literal. An alias has none here, whatever it stands for. */
export function membersOf(shape: Shape): Members | undefined {
  const target = shape.kind === "reference" ? shape.definition() : shape;
  return target?.kind === "model" || target?.kind === "object" ? target : undefined;
}

export function finished(draft: DraftObject): Record<string, Json> {
  return JSON.parse(JSON.stringify(draft)) as Record<string, Json>;
}
