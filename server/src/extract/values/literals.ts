// Array, object and template literals.
import { ts } from "../../project/compiler";
import type { Evaluator } from "./evaluator";
import { withoutWrappers } from "./mutations";
import { classValue } from "./names";
import { bounded, textOf } from "./operators";
import {
  type ListValue,
  type Locals,
  type ObjectValue,
  type Property,
  type Unknown,
  type Value,
  is,
  isComposite,
  listValue,
  objectValue,
  unknown,
  unknownFrom,
} from "./value";

/** The items of an array literal, or the arguments of a call. */
export function listFrom(evaluator: Evaluator, nodes: readonly ts.Expression[], locals: Locals | undefined): ListValue {
  const list = listValue([]);
  for (const node of nodes) {
    if (!ts.isSpreadElement(node)) {
      list.items.push(ts.isOmittedExpression(node) ? undefined : evaluator.evaluate(node, locals));
      continue;
    }
    const spread = evaluator.concrete(evaluator.evaluate(node.expression, locals));
    if (is(spread, "list")) list.items = list.items.concat(spread.items);
    const gap = is(spread, "list") ? spread.partial : is(spread, "unknown") ? spread : unknown(node);
    if (gap) list.partial = list.partial ? withCandidates(list.partial, gap) : gap;
    bounded(list, node);
  }
  return list;
}

function withCandidates(first: Unknown, second: Unknown): Unknown {
  return second.candidates ? { ...first, candidates: [...(first.candidates ?? []), ...second.candidates] } : first;
}

/** What isn't known may replace any property that is there already. */
function obscure(object: ObjectValue, cause: Unknown): void {
  object.partial ??= cause;
  object.rest = undefined;
  for (const [key, { node }] of object.properties) object.properties.set(key, { get: () => cause, node });
}

/** As `Object.assign` does with one of its sources. */
export function spreadInto(object: ObjectValue, spread: Value, at: ts.Node): void {
  if (!isComposite(spread) && typeof spread !== "string") return;
  const choices = is(spread, "unknown") ? spread.candidates : undefined;
  // `...(flag ? { a } : {})` leaves only `a` in doubt.
  if (choices?.every((each) => !isComposite(each) || (is(each, "object") && !each.partial))) {
    for (const choice of choices.filter((each) => is(each, "object")))
      for (const [key, { node }] of choice.properties)
        object.properties.set(key, { get: () => unknownFrom(spread, at), node });
    return;
  }
  const rest = is(spread, "object") ? spread.rest : is(spread, "modelled") && spread.isModule ? spread : undefined;
  if (!is(spread, "object") || spread.partial || rest) obscure(object, unknownFrom(spread, at));
  if (rest) object.rest = rest;
  if (is(spread, "object")) for (const [key, property] of spread.properties) object.properties.set(key, property);
}

function propertyOf(
  evaluator: Evaluator,
  node: Exclude<ts.ObjectLiteralElementLike, ts.SpreadAssignment>,
  key: string,
  object: ObjectValue,
  locals: Locals | undefined,
): Property {
  if (ts.isGetAccessor(node))
    return {
      node,
      get: evaluator.lazy(node, () => evaluator.call({ kind: "function", node, locals }, [], node, object)),
    };
  if (ts.isMethodDeclaration(node) || ts.isSetAccessor(node))
    return { node, get: () => ({ kind: "function", node, locals }) };
  const expression = ts.isPropertyAssignment(node) ? node.initializer : node.name;
  const inner = withoutWrappers(expression);
  // A class with no name takes its property's, which is how factories name theirs.
  if (ts.isClassExpression(inner) && !inner.name) {
    const named = { ...classValue(inner, locals), name: key };
    return { node, get: () => named };
  }
  // Inside a function, the variables that it mentions may change before anyone asks.
  const value = locals && evaluator.evaluate(expression, locals);
  return { node, get: locals ? () => value : evaluator.lazy(node, () => evaluator.evaluate(expression)) };
}

export function objectFrom(evaluator: Evaluator, node: ts.ObjectLiteralExpression, locals: Locals | undefined): Value {
  const object = objectValue();
  for (const member of node.properties) {
    if (ts.isSpreadAssignment(member)) {
      spreadInto(object, evaluator.concrete(evaluator.evaluate(member.expression, locals)), member);
      continue;
    }
    const key = evaluator.keyOf(member.name, locals);
    if (typeof key === "string") object.properties.set(key, propertyOf(evaluator, member, key, object, locals));
    else object.partial ??= key;
  }
  return object;
}

export function templateFrom(
  evaluator: Evaluator,
  node: ts.TemplateLiteral,
  locals: Locals | undefined,
  raw = false,
): Value {
  const part = (literal: ts.TemplateLiteralLikeNode): string =>
    raw ? (literal.rawText ?? literal.text) : literal.text;
  if (ts.isNoSubstitutionTemplateLiteral(node)) return part(node);
  let result = part(node.head);
  for (const { expression, literal } of node.templateSpans) {
    const text = textOf(evaluator.concrete(evaluator.evaluate(expression, locals)), expression);
    if (typeof text !== "string") return text;
    result += text + part(literal);
  }
  return bounded(result, node);
}

export function regExpFrom(text: string): Value {
  const end = text.lastIndexOf("/");
  return { kind: "regexp", source: text.slice(1, end), flags: text.slice(end + 1) };
}
