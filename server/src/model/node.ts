import type { SourceFinding, SourceFix } from "./annotation";
import { isOneOf } from "./collections";
import type { NameInfo } from "./name-info";
import type { Code } from "./diagnostic";
import type { Identity } from "./identity";
import type { Json, JsonObject } from "./json";
import type { Missing } from "./missing";
import type { TaggedNameRule } from "./name-rule";
import type { JSON_TYPES, SUM_ENCODINGS } from "./tags";
import type { Span } from "./text";

/** A type as far as JSON cares. Plain data: it knows no compiler, no dialect, and no component's name. */
export type Node =
  | { kind: "any" | "never" | "undefined" | "null" | "boolean" | "hidden" }
  | { kind: "number"; branded?: true }
  /** `object`: an object or an array. */
  | { kind: "non-primitive" }
  | StringNode
  | Literal
  | Union
  | { kind: "all"; members: Node[] }
  | { kind: "array"; items: Node; minItems?: number; maxItems?: number }
  | Tuple
  | ObjectNode
  | { kind: "map"; entry: Index }
  | { kind: "set"; items: Node; span: Span; reference?: Span }
  | Ref
  | { kind: "noted"; node: Node; notes: Notes }
  | { kind: "override"; schema: JsonObject }
  | Verbatim
  | Foreign
  | Fault;

export type JsonType = (typeof JSON_TYPES)[number];
export type SumEncoding = (typeof SUM_ENCODINGS)[number];

export interface StringNode {
  kind: "string";
  pattern?: string;
  format?: string;
  branded?: true;
}

export interface Literal {
  kind: "literal";
  value: string | number | boolean;
  /** The enum member's name. */
  name?: string;
  description?: string;
  rule?: TaggedNameRule;
}

export interface Union {
  kind: "union";
  members: Node[];
  span: Span;
  /** It is an enum's declaration. */
  enumeration?: true;
  /** A value has to match exactly one member. */
  exclusive?: true;
  discriminator?: { field: string; span: Span };
  encoding?: { as: SumEncoding; span: Span };
}

export interface TupleElement {
  node: Node;
  label?: string;
  arity: "one" | "optional" | "rest";
}

export interface Tuple {
  kind: "tuple";
  elements: TupleElement[];
  span: Span;
}

export interface Field {
  name: string;
  node: Node;
  optional: boolean;
  /** Its name, or else the nearest code that leads to it. */
  span: Span;
  /** `span` is the field's own declaration. */
  declared: boolean;
  /** From `@fieldLabel`. */
  label?: string;
  /** The label rule of the type that declares it; for a `key`, the `@tagValues` of the key's type. */
  rule?: TaggedNameRule;
  /** It stands for a member of a finite key set, as in `Record<State, X>`. */
  key?: true;
  /** Its type depends on a type argument. */
  generic?: true;
}

/** An index signature, or the entries of a `Map`. */
export interface Index {
  key: Node;
  value: Node;
  /** The key's type as the user knows it. */
  keyText: string;
  span: Span;
  /** The key's type, where it is written for this map alone. */
  keySpan?: Span;
  /** A reference such as `Map<K, V>` in the user's code, which a fix can rewrite. */
  reference?: Span;
}

export interface ObjectNode {
  kind: "object";
  fields: Field[];
  indexes: Index[];
  span: Span;
  /** It declares no member at all, so the compiler lets it hold any value but `null`. */
  empty?: true;
  /** One of its bases couldn't be read, so it may have further members. */
  partial?: true;
  /** With `inheritance: reference`: the named types that it extends or intersects. `fields` has theirs too. */
  bases?: Ref[];
  /** It is the JSON form of a `Buffer`, which a body that isn't JSON holds as it is. */
  bytes?: true;
  closed?: boolean;
  rule?: TaggedNameRule;
  encoding?: { as: "tuple" | "unwrap"; span: Span };
}

export interface Ref {
  kind: "ref";
  identity: Identity;
  span: Span;
  /** Some of its values are left out by `JSON.stringify`. */
  absent?: true;
  /** A framework's generator writes the target here even if it has a component of that name already. */
  overwrites?: true;
  /** Its place among the references of its component, where the generator doesn't go through them as they stand. */
  order?: number;
}

export const VERBATIM_REF_PREFIX = "#/components/schemas/";

/** A schema or an operation just as a framework's generator writes it, in OpenAPI 3.0, faults included. */
export interface Verbatim {
  kind: "verbatim";
  json: JsonObject;
  /** The parts of `json` that hover shows for each field or parameter. One that isn't published is `hidden`. */
  fields: Field[];
  /** The components that it brings into the document, apart from those under `fields`, with their names in `json`. */
  refs: (Ref & { name: string })[];
  /** References in `json` that bring nothing into the document. `fixes` would. */
  mentions?: { name: string; span: Span; identity?: Identity; fixes?: SourceFix[] }[];
  /** Types that the generator meets without publishing them, and whose names it lets no other type have. */
  reserves?: NameInfo[];
  /** For a type with bases, where the generator may lose some of them. */
  lineage?: Lineage;
}

/** Which of a type's fields come from which base. */
export interface Lineage {
  id: string;
  name: string;
  /** Those that it declares itself. */
  fields: string[];
  required: string[];
  /** The part of the component's `refs` that the generator follows while it reads this type. */
  start: number;
  end: number;
  bases: Lineage[];
}

export function lineageOf(node: Node): Lineage | undefined {
  const inner = withoutNotes(node);
  return inner.kind === "verbatim" ? inner.lineage : undefined;
}

/** A value that has no JSON form. A `host` is an object of the runtime, such as a `Promise` or a DOM node. */
export interface Foreign {
  kind: "foreign";
  what: "function" | "symbol" | "bigint" | "host";
  /** It is a `File` or a `Blob`, whose bytes can be sent outside JSON. */
  file?: true;
  /** It is an array or a stream of bytes, which a body that isn't JSON holds as they are. */
  bytes?: true;
  text: string;
  span: Span;
}

/** Stands where a type couldn't be read. */
export interface Fault {
  kind: "fault";
  code: "unresolved-type" | "too-complex" | "internal-error";
  message: string;
  span: Span;
  /** `span` is a name that nothing declares. */
  unknownName?: true;
  missing?: Missing;
}

export interface TagProblem {
  message: string;
  span: Span;
  /** What `span` was probably meant to say. */
  replacement?: string;
  /** The tag may be meant for another tool. */
  doubtful?: true;
}

/** What annotations add to a schema. */
export interface Notes {
  keywords: JsonObject;
  /** Where each tag that gave a keyword stands. */
  tags: { keyword: string; value: Json; span: Span }[];
  /** The name and the label of the field, where a sample is an object and so may show the field in its place. */
  keys?: string[];
  /** The default is text that may as well be prose, so it counts only where the type takes it. */
  defaultIsText?: true;
  nullable?: true;
  asType?: JsonType;
  /** From `@mediaType`. */
  mediaTypes?: { names: string[]; span: Span };
  ignored?: Code[];
  problems?: TagProblem[];
  findings?: SourceFinding[];
  /** Of a schema that parses: whether this is what it takes or what it gives. */
  side?: "input" | "output" | "both";
}

export function withoutNotes(node: Node): Exclude<Node, { kind: "noted" }> {
  return node.kind === "noted" ? withoutNotes(node.node) : node;
}

/** The members of a union and of the unions in it, or else the node itself. References aren't followed. */
export function alternativesOf(node: Node): Exclude<Node, { kind: "noted" | "union" }>[] {
  const found: ReturnType<typeof alternativesOf> = [];
  const visit = (each: Node): void => {
    const inner = withoutNotes(each);
    if (inner.kind === "union") inner.members.forEach(visit);
    else found.push(inner);
  };
  visit(node);
  return found;
}

/** Its alternatives but for `null` and `undefined`. */
export function nonNullish(node: Node): ReturnType<typeof alternativesOf> {
  return alternativesOf(node).filter(({ kind }) => kind !== "null" && kind !== "undefined");
}

/** A function or a symbol, which `JSON.stringify` never writes. */
export function isUnwritten(node: Node): boolean {
  return node.kind === "foreign" && (node.what === "function" || node.what === "symbol");
}

/** Whether `JSON.stringify` leaves some of its values out of an object, and writes `null` for them in an array. */
export function mayBeAbsent(node: Node): boolean {
  const inner = withoutNotes(node);
  if (inner.kind === "union") return inner.members.some(mayBeAbsent);
  if (inner.kind === "all") return inner.members.every(mayBeAbsent);
  return isUnwritten(inner) || inner.kind === "undefined" || (inner.kind === "ref" && !!inner.absent);
}

export function isRequired({ optional, node }: Field): boolean {
  return !optional && !mayBeAbsent(node);
}

const NO_CHILDREN: readonly Node[] = [];

function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "union":
    case "all":
      return node.members;
    case "array":
    case "set":
      return [node.items];
    case "tuple":
      return node.elements.map((element) => element.node);
    case "object": {
      const children = node.fields.map((field) => field.node);
      for (const { key, value } of node.indexes) children.push(key, value);
      return node.bases ? [...children, ...node.bases] : children;
    }
    case "map":
      return [node.entry.key, node.entry.value];
    case "noted":
      return [node.node];
    case "verbatim":
      return [...node.fields.map((field) => field.node), ...node.refs];
    default:
      return NO_CHILDREN;
  }
}

/** The way from a component down to a node in it. */
export interface Trail {
  parent?: Trail;
  node: Node;
  /** The field whose type `node` is. */
  field?: Field;
}

/** Visits `node` and all below it, parents first. References aren't followed. */
export function walk(node: Node, visit: (trail: Trail) => void, parent?: Trail, field?: Field): void {
  const trail = { parent, node, field };
  visit(trail);
  const children = childrenOf(node);
  const fields = node.kind === "object" || node.kind === "verbatim" ? node.fields : undefined;
  for (let index = 0; index < children.length; index++) walk(children[index]!, visit, trail, fields?.[index]);
}

/** The fields on the way, outermost first. */
export function fieldsOn(trail: Trail | undefined): Field[] {
  if (!trail) return [];
  return trail.field ? [...fieldsOn(trail.parent), trail.field] : fieldsOn(trail.parent);
}

/** Such as `.rows[].cells`. */
export function pathText({ parent, field, node }: Trail): string {
  if (!parent) return "";
  if (field) {
    const plain = /^[\p{ID_Continue}$]+$/u.test(field.name);
    return pathText(parent) + (plain ? `.${field.name}` : `[${JSON.stringify(field.name)}]`);
  }
  if (parent.node.kind === "object" && parent.node.bases?.some((base) => base === node)) return pathText(parent);
  return pathText(parent) + (isOneOf(parent.node.kind, "noted", "union", "all", "verbatim") ? "" : "[]");
}

/** Attaches what a source found, and the codes that `@schemaIgnore` silences there. */
export function withFindings(node: Node, findings: SourceFinding[], ignored?: Code[]): Node {
  return findings.length === 0 && !ignored
    ? node
    : { kind: "noted", node, notes: { keywords: {}, tags: [], findings, ignored } };
}

/** The schema or the operation as its generator writes it, if the node is no more than that. */
export function verbatimJson(node: Node): JsonObject | undefined {
  const inner = withoutNotes(node);
  return inner.kind === "verbatim" ? inner.json : undefined;
}
