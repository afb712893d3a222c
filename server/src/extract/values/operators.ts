// JavaScript's operators, on values that may be unknown.
import { isOneOf } from "../../model/collections";
import { LIMITS } from "../../model/limits";
import { ts } from "../../project/compiler";
import {
  type Primitive,
  Stuck,
  type Unknown,
  type Value,
  is,
  isComposite,
  isTruthy,
  unknown,
  unknownFrom,
} from "./value";

const { SyntaxKind } = ts;

type Operation = (left: number, right: number) => Primitive;

/** They are typed for numbers, and work on every primitive as the language says. */
const OPERATIONS = new Map<ts.SyntaxKind, Operation>([
  [SyntaxKind.PlusToken, (a, b) => a + b],
  [SyntaxKind.PlusEqualsToken, (a, b) => a + b],
  [SyntaxKind.MinusToken, (a, b) => a - b],
  [SyntaxKind.MinusEqualsToken, (a, b) => a - b],
  [SyntaxKind.AsteriskToken, (a, b) => a * b],
  [SyntaxKind.SlashToken, (a, b) => a / b],
  [SyntaxKind.PercentToken, (a, b) => a % b],
  [SyntaxKind.AsteriskAsteriskToken, (a, b) => a ** b],
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
  [SyntaxKind.LessThanLessThanToken, (a, b) => a << b],
  [SyntaxKind.GreaterThanGreaterThanToken, (a, b) => a >> b],
  [SyntaxKind.GreaterThanGreaterThanGreaterThanToken, (a, b) => a >>> b],
  [SyntaxKind.AmpersandToken, (a, b) => a & b],
  [SyntaxKind.BarToken, (a, b) => a | b],
  [SyntaxKind.CaretToken, (a, b) => a ^ b],
]);

/** As `===`. `undefined` where it can't be told. */
export function areSame(a: Value, b: Value): boolean | undefined {
  if (isTruthy(a) === undefined || isTruthy(b) === undefined) return undefined;
  if (is(a, "library") && is(b, "library")) return a.path[0] === b.path[0];
  if (is(a, "function") && is(b, "function")) return a.node === b.node && a.locals === b.locals;
  return a === b;
}

function areLooselySame(a: Value, b: Value): boolean | undefined {
  const isNullish = (value: Value): boolean => value === null || value === undefined;
  if (isNullish(a) || isNullish(b)) return areSame(a ?? null, b ?? null);
  return typeof a === typeof b ? areSame(a, b) : undefined;
}

/** The result of an operator that needs both its sides. */
export function binaryResult(operator: ts.SyntaxKind, left: Value, right: Value, at: ts.Node): Value {
  const failure = (): Unknown => unknownFrom(is(left, "unknown") ? left : right, at);
  const negated = (isSame: boolean | undefined): Value => (isSame === undefined ? failure() : !isSame);
  switch (operator) {
    case SyntaxKind.CommaToken:
      return right;
    case SyntaxKind.EqualsEqualsEqualsToken:
      return areSame(left, right) ?? failure();
    case SyntaxKind.ExclamationEqualsEqualsToken:
      return negated(areSame(left, right));
    case SyntaxKind.EqualsEqualsToken:
      return areLooselySame(left, right) ?? failure();
    case SyntaxKind.ExclamationEqualsToken:
      return negated(areLooselySame(left, right));
    case SyntaxKind.InKeyword:
      return is(right, "object") && !right.partial && !isComposite(left)
        ? right.properties.has(String(left))
        : failure();
  }
  const operation = OPERATIONS.get(operator);
  // A power of big integers can take any time, and mixing them with numbers throws.
  if (!operation || isComposite(left) || isComposite(right) || typeof left === "bigint" || typeof right === "bigint")
    return failure();
  return bounded(operation(left as number, right as number), at);
}

export function unaryResult(operator: ts.PrefixUnaryOperator, operand: Value, at: ts.Node): Value {
  if (operator === SyntaxKind.ExclamationToken && isTruthy(operand) !== undefined) return !isTruthy(operand);
  if (isComposite(operand)) return unknownFrom(operand, at);
  if (operator === SyntaxKind.MinusToken) return typeof operand === "bigint" ? -operand : -Number(operand);
  if (operator === SyntaxKind.PlusToken) return Number(operand);
  return operator === SyntaxKind.TildeToken ? ~Number(operand) : unknown(at);
}

export function typeofResult(value: Value, at: ts.Node): Value {
  if (!isComposite(value)) return typeof value;
  if (isTruthy(value) === undefined || is(value, "modelled")) return unknownFrom(value, at);
  return isOneOf(value.kind, "function", "class", "library") ? "function" : "object";
}

/** As a template writes it. */
export function textOf(value: Value, at: ts.Node): string | Unknown {
  if (!isComposite(value)) return String(value);
  if (is(value, "regexp")) return `/${value.source}/${value.flags}`;
  const isPlain = is(value, "list") && !value.partial && !value.isSet && !value.items.some(isComposite);
  return isPlain ? (value.items as Primitive[]).join() : unknownFrom(value, at);
}

/** Doubling a string or a list a few dozen times would take all memory in very few steps. */
export function bounded(value: Value, at: ts.Node): Value {
  const length = typeof value === "string" ? value.length : is(value, "list") ? value.items.length : 0;
  if (length > LIMITS.evaluation.size) throw new Stuck(unknown(at));
  return value;
}
