// The arguments of one call of zod, as schemas or as data.
import { ts } from "../../../project/compiler";
import { withoutWrappers } from "../../values/mutations";
import { type Modelled, type Property, type Value, is, isFromLibrary, unknownFrom } from "../../values/value";
import { type Definition, type Gap, Schema, type Step, type Zod } from "./schema";

export function gapFrom(value: Value, at: ts.Node): Gap {
  return { node: isFromLibrary(value) ? value.node : unknownFrom(value, at).node, reason: "value" };
}

/** `typed` is the expression that has the value, where that is known. */
export function asSchema(zod: Zod, value: Value, at: ts.Node, typed?: ts.Node): Schema {
  if (value instanceof Schema) return value;
  // What follows another library's factory, as in `fromTable(users).extend({ … })`, is zod's again.
  if (is(value, "call") && value.callee.kind === "member") {
    const { of, name, node } = value.callee;
    const method = asSchema(zod, of, node).member(name, node);
    const result = is(method, "modelled") && method.call?.(value.args, value.node);
    if (result instanceof Schema) return result;
  }
  const own = isFromLibrary(value) ? value.node : typed;
  return new Schema(zod, { kind: "unread", gap: gapFrom(value, typed ?? at), typed: own }, own ?? at);
}

export function initializerOf({ node }: Property): ts.Expression | undefined {
  if (node && ts.isShorthandPropertyAssignment(node)) return node.name;
  return node && ts.isPropertyAssignment(node) ? node.initializer : undefined;
}

export function schemaIn(zod: Zod, property: Property, at: ts.Node): Schema {
  return asSchema(zod, property.get(), property.node ?? at, initializerOf(property));
}

/** The expressions of a list's items, unless a spread has moved them. */
function positionsIn(nodes: readonly ts.Expression[] | undefined): readonly ts.Expression[] {
  return !nodes || nodes.some(ts.isSpreadElement) ? [] : nodes;
}

export class Call {
  constructor(
    readonly zod: Zod,
    readonly args: readonly Value[],
    readonly at: ts.Node,
    private readonly nodes = positionsIn(
      ts.isCallExpression(at) && at.arguments.length === args.length ? at.arguments : undefined,
    ),
  ) {}

  /** The name of the function or the method. */
  get name(): ts.Node {
    const callee = ts.isCallExpression(this.at) ? this.at.expression : this.at;
    return ts.isPropertyAccessExpression(callee) ? callee.name : callee;
  }

  /** Without its first argument, as `z.extend(a, shape)` is `a.extend(shape)`. */
  shifted(): Call {
    return new Call(this.zod, this.args.slice(1), this.at, this.nodes.slice(1));
  }

  node(index: number): ts.Node {
    return this.nodes[index] ?? this.at;
  }

  data(index: number): Value {
    return this.zod.evaluator.concrete(this.args[index]);
  }

  /** A property of an options object. A message in its place has none. */
  option(index: number, name: string): Value {
    const { evaluator } = this.zod;
    const options = this.args[index];
    return is(options, "object") ? evaluator.concrete(evaluator.member(options, name, this.at)) : undefined;
  }

  schema(index: number): Schema {
    return asSchema(this.zod, this.args[index], this.at, this.nodes[index]);
  }

  /** `undefined` unless the whole list is known. */
  schemas(index: number): Schema[] | undefined {
    const list = this.args[index];
    if (!is(list, "list") || list.partial) return undefined;
    const literal = this.nodes[index] && withoutWrappers(this.nodes[index]);
    const nodes = positionsIn(literal && ts.isArrayLiteralExpression(literal) ? literal.elements : undefined);
    return list.items.map((item, position) => asSchema(this.zod, item, this.at, nodes[position]));
  }

  gap(index: number): Gap {
    return gapFrom(this.args[index], this.node(index));
  }

  make(definition: Definition, step?: Step): Schema {
    return new Schema(this.zod, definition, this.at, step);
  }

  /** The call's result, left to its TypeScript type. */
  unread(gap: Gap): Schema {
    return this.make({ kind: "unread", gap, typed: this.at });
  }
}

export function modelledFunction(zod: Zod, run: (call: Call) => Value): Modelled {
  return { kind: "modelled", call: (args, at) => run(new Call(zod, args, at)) };
}
