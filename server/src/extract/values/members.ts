// Reads and writes the properties of values.
import { WHOLE_FILE } from "../../model/component";
import { ts } from "../../project/compiler";
import { hasModifier } from "../../project/syntax";
import { plainNameOf } from "../compiler/declarations";
import type { Evaluator } from "./evaluator";
import { changedNamesIn, withoutWrappers } from "./mutations";
import { classValue, valueSymbolAt } from "./names";
import { requireOwn } from "./standard-library";
import { type ClassValue, type Locals, Stuck, type Value, is, isComposite, unknown, unknownFrom } from "./value";

/** The class that a class extends, as its `extends` clause works out. */
export function baseOf(evaluator: Evaluator, { node, locals }: ClassValue): Value {
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return clause?.types[0] && evaluator.evaluate(clause.types[0].expression, locals);
}

/** A decorator of the user's own may give its class another name. */
function decoratedName(evaluator: Evaluator, { node, locals, name }: ClassValue): Value {
  const decorators = ts.getDecorators(node) ?? [];
  if (locals || !decorators[0]) return name;
  return evaluator.once(decorators[0], () => {
    const target = { ...classValue(node, { values: new Map() }), name };
    for (const { expression } of decorators.toReversed()) {
      const decorator = evaluator.evaluate(expression);
      if (is(decorator, "function")) evaluator.call(decorator, [target], expression);
    }
    return target.name;
  });
}

function staticMember(evaluator: Evaluator, owner: ClassValue, name: string, at: ts.Node): Value {
  const { node, locals } = owner;
  if (name === "prototype") return { kind: "prototype", of: owner };
  evaluator.cx.readText(node);
  const candidates = node.members.filter(
    (each) => hasModifier(each, ts.ModifierFlags.Static) && plainNameOf(each) === name,
  );
  const member = candidates.at(-1);
  if (!member) {
    if (name === "name") return decoratedName(evaluator, owner);
    const base = baseOf(evaluator, owner);
    return base === undefined || base === owner
      ? unknown(at)
      : evaluator.counted(at, () => memberOf(evaluator, base, name, at));
  }
  if (ts.isMethodDeclaration(member)) return { kind: "function", node: member, locals };
  if (ts.isGetAccessor(member)) return evaluator.call({ kind: "function", node: member, locals }, [], at, owner);
  const initializer = ts.isPropertyDeclaration(member) && member.initializer;
  const isChanged = (): boolean => {
    evaluator.cx.readName(node, WHOLE_FILE);
    return changedNamesIn(node.getSourceFile()).some(({ text }) => text === node.name?.text);
  };
  if (!initializer || (!hasModifier(member, ts.ModifierFlags.Readonly) && isChanged())) return unknown(at);
  const read = (): Value => evaluator.evaluate(initializer, { values: new Map(), parent: locals, self: owner });
  return locals ? read() : evaluator.once(member, read);
}

export function memberOf(evaluator: Evaluator, owner: Value, name: string, at: ts.Node): Value {
  if (typeof owner === "string")
    return name === "length" ? owner.length : /^\d+$/.test(name) ? owner[Number(name)] : unknown(at);
  if (!isComposite(owner)) return unknown(at);
  switch (owner.kind) {
    case "object": {
      const property = owner.properties.get(name);
      if (!property)
        return owner.rest ? memberOf(evaluator, owner.rest, name, at) : name in {} ? unknown(at) : owner.partial;
      const value = property.get();
      if (owner.frozen && (is(value, "list") || is(value, "object"))) value.frozen = true;
      return value;
    }
    case "list":
      if (owner.partial) return unknownFrom(owner.partial, at);
      if (name === (owner.isSet ? "size" : "length")) return owner.items.length;
      return /^\d+$/.test(name) ? owner.items[Number(name)] : name in [] ? unknown(at) : undefined;
    case "regexp":
      return name === "source" || name === "flags" ? owner[name] : unknown(at);
    case "class":
      return staticMember(evaluator, owner, name, at);
    case "prototype":
      return name === "constructor" ? owner.of : unknown(at);
    case "function":
      return name === "name" && owner.node.name ? owner.node.name.getText() : unknown(at);
    case "library":
      return evaluator.library(owner.module, [...owner.path, name], at);
    case "call":
    case "member":
      return { kind: "member", of: owner, name, node: at };
    case "modelled":
      return owner.member ? owner.member(name, at) : unknown(at);
    case "date":
    case "unknown":
      return unknownFrom(owner, at);
  }
}

/** Changes a local variable, or a value that the function in progress has made. Anything else ends the function. */
export function assign(evaluator: Evaluator, target: ts.Expression, value: Value, locals: Locals | undefined): Value {
  const node = withoutWrappers(target);
  if (ts.isIdentifier(node)) {
    const declaration = valueSymbolAt(evaluator.cx, node)?.valueDeclaration;
    for (let outer = locals; outer && declaration; outer = outer.parent) {
      if (!outer.values.has(declaration)) continue;
      outer.values.set(declaration, value);
      return value;
    }
  } else if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) {
    const [owner, key] = [evaluator.evaluate(node.expression, locals), evaluator.accessedKey(node, locals)];
    requireOwn(owner, node);
    if (typeof key === "string" && owner.kind === "object") {
      owner.properties.set(key, { get: () => value, node: target.parent });
      return value;
    }
  }
  throw new Stuck(unknown(target.parent));
}
