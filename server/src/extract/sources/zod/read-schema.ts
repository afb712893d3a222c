// Turns one side of a schema into nodes.
import { remember } from "../../../model/collections";
import type { Identity } from "../../../model/identity";
import { LIMITS } from "../../../model/limits";
import { type Node, type Union, withFindings, withoutNotes } from "../../../model/node";
import { abbreviate } from "../../../model/text";
import { ts } from "../../../project/compiler";
import { symbolOf } from "../../../project/internals";
import { isLocked } from "../../read/locked-names";
import type { Reader } from "../../read/reader";
import { identityOfSymbol } from "../../types/identities";
import { named } from "../../types/written-type";
import type { Primitive } from "../../values/value";
import { NO_ANNOTATIONS } from "../annotations";
import { schemaIn } from "./call";
import { Nameable, followsNestZod } from "./components";
import { idStepOf } from "./constants";
import { findingFor, publishedTypeOf, readByType } from "./fallback";
import { withDefault, withSteps } from "./notes";
import { readIntersection, readObject, readRecord } from "./read-objects";
import type { Definition, Scalar, Schema, Side, Step, Unread } from "./schema";
import { endOf, isOptional } from "./sides";

/** A schema that is being written in place. */
interface Frame {
  level: number;
  /** Set once it turns out to hold itself, or from the start for the component's own schema. */
  identity?: Identity;
  /** For one that has no name: the node of the component that is made for it. */
  adopted?: Node & { kind: "noted" };
}

/** A helper that calls itself makes a new schema at each level, so its recursion shows only as the same code again. */
const MOST_REPEATS = 6;

export class SchemaReader {
  /** How many intersections are being merged. */
  mergeDepth = 0;
  private level = 0;
  private readonly frames = new Map<Schema, Frame>();
  private readonly repeats = new Map<ts.Node, number>();
  private readonly nameables = new Map<Schema, Nameable | undefined>();
  private readonly settled = new Map<Schema, Identity | undefined>();

  constructor(
    readonly reader: Reader,
    readonly side: Side,
    /** `type`: for a type that is inferred from it. `in place`: with no reference but to what holds itself. */
    private readonly purpose: "component" | "type" | "in place",
  ) {}

  /** zod's own JSON Schema closes the objects that it gives. Only a document that follows it to the letter does too. */
  get closesObjects(): boolean {
    return this.side === "output" && this.purpose !== "type" && followsNestZod(this.reader.cx);
  }

  /** Writes the schema out, even if it has a component. With `isOwner`, it is the component that is being read. */
  open(schema: Schema, isOwner: boolean): Node {
    if (isOwner) this.frames.set(schema, { level: this.level, identity: this.reader.owner });
    return this.define(schema);
  }

  read(schema: Schema): Node {
    const { reader, frames, repeats } = this;
    const { at } = schema;
    if (++reader.nodes > LIMITS.nodes || this.level > LIMITS.nesting)
      return reader.fault(
        "too-complex",
        `\`${reader.owner.path.join(".")}\` is too large, or nests too deeply, for a schema.`,
      );
    const reference = this.referenceTo(schema);
    if (reference) return reference;
    const count = repeats.get(at) ?? 0;
    const counts = schema.definition.kind === "lazy" || schema.definition.kind === "object";
    if (counts && count >= MOST_REPEATS) return this.unread({ kind: "unread", gap: { node: at, reason: "value" } });
    const frame: Frame = { level: this.level };
    frames.set(schema, frame);
    if (counts) repeats.set(at, count + 1);
    const node = this.define(schema);
    repeats.set(at, count);
    frames.delete(schema);
    if (!frame.identity) return node;
    if (frame.adopted) frame.adopted.node = node;
    this.settled.set(schema, frame.identity);
    return reader.reference(frame.identity, false);
  }

  /** Reads a field, an item, a key or an entry. */
  inside(read: () => Node): Node {
    this.level += 1;
    const node = read();
    this.level -= 1;
    return node;
  }

  private nameableOf(schema: Schema): Nameable | undefined {
    const { declaration, id } = schema.step;
    return (declaration ?? id) && remember(this.nameables, schema, () => Nameable.of(this.reader.cx, schema));
  }

  private referenceTo(schema: Schema): Node | undefined {
    const { reader, side } = this;
    const published = this.purpose === "type" && publishedTypeOf(reader.cx, schema);
    if (published) return reader.child(published);
    const frame = this.frames.get(schema);
    const nameable = this.nameableOf(schema);
    // With no object or array in between, a validator would follow the reference for ever.
    if (frame?.level === this.level) return this.unread({ kind: "unread", gap: { node: schema.at, reason: "value" } });
    if (frame && !frame.identity) {
      if (!nameable) frame.adopted = { kind: "noted", node: { kind: "any" }, notes: NO_ANNOTATIONS.notes };
      frame.identity = nameable?.identity(side) ?? reader.recursion.adopt("", frame.adopted!);
    }
    const identity =
      frame?.identity ??
      (nameable && this.purpose !== "in place"
        ? remember(this.settled, schema, () => nameable.target(side))
        : this.settled.get(schema));
    return identity && reader.reference(identity, isOptional(schema, side) === undefined);
  }

  /** What it adds to the nearest schema that it was made from and that has a component, or else to its definition. */
  private define(schema: Schema): Node {
    const steps: Step[] = [];
    const absorbed = new Set<Schema | undefined>();
    let base: Node | undefined;
    for (let each: Schema | undefined = schema; each && !base; each = each.parent) {
      base = each === schema || absorbed.has(each) ? undefined : this.referenceTo(each);
      if (!base) steps.unshift(each.step);
      if (each.step.declaration) absorbed.add(idStepOf(each));
    }
    return withSteps(this.reader.cx, base ?? this.structureOf(schema), schema, steps);
  }

  private structureOf(schema: Schema): Node {
    const { reader, side } = this;
    const { definition } = schema;
    const child = (inner: Schema): Node => this.inside(() => this.read(inner));
    switch (definition.kind) {
      case "scalar":
        return this.scalar(definition.type, schema);
      case "literals":
        return this.literals(definition, schema);
      case "object":
        return readObject(this, schema, definition);
      case "record":
        return readRecord(this, schema, definition);
      case "intersection":
        return readIntersection(this, definition.parts);
      case "array":
        return { kind: "array", items: child(definition.item) };
      case "set":
        return this.collection({ kind: "set", items: child(definition.item), span: reader.span }, schema);
      case "map": {
        const keyText = abbreviate(definition.key.at.getText());
        const entry = { key: child(definition.key), value: child(definition.value), keyText, span: reader.span };
        return this.collection({ kind: "map", entry }, schema);
      }
      case "tuple": {
        const { items, rest } = definition;
        const required = schema.zod.isV3
          ? items.length
          : items.findLastIndex((item) => isOptional(item, side) === false) + 1;
        const fixed = items.map(
          (item, index) => ({ node: child(item), arity: index < required ? "one" : "optional" }) as const,
        );
        return {
          kind: "tuple",
          elements: rest ? [...fixed, { node: child(rest), arity: "rest" }] : fixed,
          span: reader.span,
        };
      }
      case "union":
        return this.union(definition);
      case "nullable":
        return { kind: "union", members: [this.read(definition.inner), { kind: "null" }], span: reader.span };
      case "default":
      case "prefault":
      case "catch":
        return withDefault(reader.cx, this.read(definition.inner), schema, side);
      case "optional":
      case "nonoptional":
      case "readonly":
        return this.read(definition.inner);
      case "pipe":
        return this.read(endOf(definition, side));
      case "lazy":
        return this.read(definition.get());
      case "unread":
        return this.unread(definition);
    }
  }

  private scalar(type: Scalar, schema: Schema): Node {
    switch (type) {
      case "date":
        return { kind: "string", format: "date-time" };
      case "file":
        return { kind: "string", format: "binary" };
      case "bigint":
      case "symbol":
      case "function":
        return { kind: "foreign", what: type, text: type, span: this.reader.span };
      case "undefined":
      case "nan":
        return this.notJson({ kind: "never" }, schema.at, "accepts no value that JSON has");
      default:
        return { kind: type };
    }
  }

  private literals({ values, entries }: Definition & { kind: "literals" }, schema: Schema): Node {
    const { reader } = this;
    // An inferred type has always referred to its enum, whose name may be published.
    const declaration = entries?.declaration;
    const symbol = declaration && ts.isEnumDeclaration(declaration) && symbolOf(reader.cx.checker, declaration);
    if (
      symbol &&
      (this.purpose === "type" ||
        (this.purpose === "component" && isLocked(reader.cx, identityOfSymbol(reader.cx, symbol))))
    )
      return reader.child(named(symbol));
    const literal = (value: Primitive): Node => {
      if (value === undefined || typeof value === "bigint") return this.scalar(typeof value as Scalar, schema);
      return value === null
        ? { kind: "null" }
        : typeof value === "number" && !Number.isFinite(value)
          ? { kind: "never" }
          : { kind: "literal", value };
    };
    return values.length === 1
      ? literal(values[0])
      : { kind: "union", members: values.map(literal), span: reader.span };
  }

  private union({ options, discriminator: field, exclusive }: Definition & { kind: "union" }): Node {
    const { span } = this.reader;
    const union: Union = { kind: "union", members: options.map((option) => this.read(option)), span };
    if (exclusive) return { ...union, exclusive };
    const tags = options.map(({ zod, definition, at }) => {
      const property = definition.kind === "object" && field !== undefined && definition.shape.properties.get(field);
      const tag = property && schemaIn(zod, property, at).definition;
      return tag && tag.kind === "literals" && tag.values.every((value) => typeof value === "string")
        ? tag.values
        : [undefined];
    });
    const all = tags.flat();
    const isPlain = field !== undefined && !all.includes(undefined) && new Set(all).size === all.length;
    return isPlain ? { ...union, discriminator: { field, span } } : union;
  }

  /** An inferred type may well hold what a constant, which is there to parse JSON, can't. */
  private notJson(node: Node, at: ts.Node, clause: string): Node {
    if (this.purpose === "type") return node;
    const message = `\`${abbreviate(at.getText().replace(/\s+/g, " "))}\` ${clause}, and zod can't write it as JSON Schema.`;
    return withFindings(
      node,
      [{ code: "not-json", severity: "warning", message, span: this.reader.span }],
      ["map-not-json"],
    );
  }

  private collection(node: Node, { at }: Schema): Node {
    return this.reader.cx.settings.config.serializedCollections
      ? node
      : this.notJson(node, at, "accepts no value that JSON has");
  }

  private unread({ gap, typed, isEnum }: Unread): Node {
    const { reader, side } = this;
    const kinds = isEnum ? (["string", "number"] as const) : (["any", "undefined"] as const);
    const byType = typed && readByType(reader, typed, side);
    const node = byType ?? { kind: "union", members: kinds.map((kind) => ({ kind })), span: reader.span };
    const isReported = gap.reason !== "custom" || withoutNotes(node).kind === "foreign";
    return withFindings(isReported ? node : this.notJson(node, typed!, "checks a value with code"), [
      findingFor(reader.cx, gap),
    ]);
  }
}
