// Works out the values of expressions from their syntax, for all sources. Nothing is executed.
import { isOneOf, remember } from "../../model/collections";
import type { Reads } from "../../model/component";
import { LIMITS } from "../../model/limits";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import type { Context } from "../context";
import { listFrom, objectFrom, regExpFrom, templateFrom } from "./literals";
import { assign, memberOf } from "./members";
import { changedNamesIn, changesParameter, withoutWrappers } from "./mutations";
import { classValue, declaredValue, isTopLevel, valueOfSymbol, valueSymbolAt } from "./names";
import { binaryResult, textOf, typeofResult, unaryResult } from "./operators";
import { callGlobal, callMethod, globalValue, hasStandardMethods } from "./standard-library";
import { runFunction } from "./statements";
import {
  type FunctionValue,
  type LibraryCall,
  type LibraryValue,
  type Locals,
  type Primitive,
  Stuck,
  type Unknown,
  type Value,
  is,
  isFromLibrary,
  isTruthy,
  nameInLibrary,
  unknown,
  unknownFrom,
} from "./value";

const { SyntaxKind } = ts;

const KEYWORDS = new Map<ts.SyntaxKind, Primitive>([
  [SyntaxKind.TrueKeyword, true],
  [SyntaxKind.FalseKeyword, false],
  [SyntaxKind.NullKeyword, null],
  [SyntaxKind.VoidExpression, undefined],
]);

type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** Whether running it may change something outside it. */
function mayChange(value: Value): boolean {
  return is(value, "function") && !!value.locals && changedNamesIn(value.node).length > 0;
}

/** One evaluation that has a budget of its own, so that a constant's value doesn't depend on who asks first. */
interface Run {
  at: ts.Node;
  steps: number;
  depth: number;
}

export class Evaluator {
  private readonly constants = new Map<ts.Node, () => Value>();
  private readonly runs: Run[] = [];
  /** How often a constant has led back to itself. What was worked out meanwhile depends on where that started. */
  private cycles = 0;

  constructor(readonly cx: Context) {}

  /** The constant, or the property of one, that is being worked out. Nothing for one that lies in a function. */
  get origin(): ts.Node | undefined {
    const at = this.runs.at(-1)?.at;
    return at && isTopLevel(at) ? at : undefined;
  }

  /** Never throws for what it can't follow: that is unknown. All that it reads is recorded in the context. */
  evaluate(node: ts.Expression, locals?: Locals): Value {
    const run = this.runs.at(-1);
    if (!run) return this.run(node, () => this.evaluate(node, locals));
    if (++run.steps > LIMITS.evaluation.steps) throw new Stuck(unknown(node));
    return this.expression(withoutWrappers(node), locals);
  }

  /** The value of a class, a function, an enum or a variable, by its declaration. */
  declared(declaration: ts.Declaration): Value {
    const symbol = symbolOf(this.cx.checker, declaration);
    return this.run(declaration, () => valueOfSymbol(this, symbol, declaration));
  }

  member(owner: Value, name: string, at: ts.Node): Value {
    return this.runs.length > 0 ? memberOf(this, owner, name, at) : this.run(at, () => memberOf(this, owner, name, at));
  }

  call(callee: Value, args: readonly Value[], at: ts.Node, self?: Value): Value {
    if (this.runs.length === 0) return this.run(at, () => this.call(callee, args, at, self));
    if (is(callee, "function")) return this.callOwn(callee, args, at, self);
    if (is(callee, "modelled") && callee.call) return callee.call(args, at);
    if (is(callee, "library") && callee.module === "") return callGlobal(this, callee.path, args, at);
    if (!isFromLibrary(callee)) return this.unfollowed(callee, args, at);
    if (args.some(mayChange)) throw new Stuck(unknown(at));
    const call: LibraryCall = { kind: "call", callee, args, node: at };
    const target = is(args[0], "prototype") ? args[0].of : args[0];
    if (is(target, "class") && target.locals) target.passedTo.push(call);
    return call;
  }

  /** The result of a call that can't be followed. If that could run a callback with effects, nothing after it is known. */
  unfollowed(cause: Value, args: readonly Value[], at: ts.Node): Value {
    if (args.some(mayChange)) throw new Stuck(unknownFrom(cause, at));
    return unknownFrom(cause, at);
  }

  /** A name from a library, or a global. A source may know what it is. */
  library(module: string, path: readonly string[], node: ts.Node): Value {
    const value: LibraryValue = { kind: "library", module, path, node };
    if (module === "") return globalValue(value);
    for (const source of this.cx.sources) {
      const known = source.libraryValue?.(this.cx, value);
      if (known !== undefined) return known;
    }
    return value;
  }

  /** Where a library's constant is needed as data, its declared type may tell it. That loads the library. */
  concrete(value: Value): Value {
    return is(value, "library") && value.module !== "" ? declaredValue(this, value.node) : value;
  }

  keyOf(name: ts.PropertyName, locals: Locals | undefined): string | Unknown {
    return ts.isComputedPropertyName(name) ? this.text(name.expression, locals) : name.text;
  }

  accessedKey(node: Access, locals: Locals | undefined): string | Unknown {
    return ts.isPropertyAccessExpression(node) ? node.name.text : this.text(node.argumentExpression, locals);
  }

  /** Works a value out on first use, and records what that read at every use. */
  lazy(at: ts.Node, work: () => Value): () => Value {
    let known: { result: Value; reads: Reads } | undefined;
    let isWorking = false;
    return () => {
      if (isWorking) {
        this.cycles += 1;
        return unknown(ts.getNameOfDeclaration(at as ts.Declaration) ?? at);
      }
      let found = known;
      if (!found) {
        const { cycles } = this;
        isWorking = true;
        try {
          found = this.cx.recording(() => this.run(at, work));
        } finally {
          isWorking = false;
        }
        if (cycles === this.cycles) known = found;
      }
      this.cx.readAgain(found.reads);
      return found.result;
    };
  }

  /** As `lazy`, once for each declaration in a program. */
  once(declaration: ts.Node, work: () => Value): Value {
    return remember(this.constants, declaration, () => this.lazy(declaration, work))();
  }

  /** Counts one more level of calls or bases. */
  counted(at: ts.Node, work: () => Value): Value {
    const run = this.runs.at(-1)!;
    if (run.depth >= LIMITS.evaluation.depth) {
      // Each caller would otherwise try its next branch, and get just as deep.
      run.steps = Infinity;
      throw new Stuck(unknown(at));
    }
    run.depth += 1;
    try {
      return work();
    } finally {
      run.depth -= 1;
    }
  }

  private run(at: ts.Node, work: () => Value): Value {
    this.runs.push({ at, steps: 0, depth: 0 });
    try {
      return work();
    } catch (error) {
      if (error instanceof Stuck) return error.reason;
      if (!(error instanceof RangeError) || this.runs.length > 1) throw error;
      return unknown(at);
    } finally {
      this.runs.pop();
    }
  }

  private text(node: ts.Expression, locals: Locals | undefined): string | Unknown {
    return textOf(this.concrete(this.evaluate(node, locals)), node);
  }

  private callOwn(callee: FunctionValue, args: readonly Value[], at: ts.Node, self: Value): Value {
    try {
      const result = this.counted(at, () => runFunction(this, callee, args, self));
      if (is(result, "class") && result.locals && !args.includes(result)) result.madeBy.push({ callee, args });
      return result;
    } catch (error) {
      if (!(error instanceof Stuck) || this.runs.at(-1)!.steps > LIMITS.evaluation.steps) throw error;
      // It may have been about to change a value of its caller's.
      const isShared = (value: Value): boolean => (is(value, "list") || is(value, "object")) && !value.frozen;
      if (mayChange(callee) || args.some(mayChange) || (args.some(isShared) && changesParameter(callee.node)))
        throw error;
      return { ...error.reason, within: callee.node };
    }
  }

  private expression(node: ts.Expression, locals: Locals | undefined): Value {
    if (KEYWORDS.has(node.kind)) return KEYWORDS.get(node.kind);
    if (ts.isStringLiteralLike(node)) return node.text;
    if (ts.isNumericLiteral(node)) return Number(node.text);
    if (ts.isBigIntLiteral(node)) return BigInt(node.text.slice(0, -1));
    if (ts.isRegularExpressionLiteral(node)) return regExpFrom(node.text);
    if (ts.isTemplateExpression(node)) return templateFrom(this, node, locals);
    if (ts.isArrayLiteralExpression(node)) return listFrom(this, node.elements, locals);
    if (ts.isObjectLiteralExpression(node)) return objectFrom(this, node, locals);
    if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return { kind: "function", node, locals };
    if (ts.isClassExpression(node)) return classValue(node, locals);
    if (ts.isIdentifier(node)) return this.name(node, locals);
    if (isAccess(node)) return this.access(node, locals);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return this.invocation(node, locals);
    if (ts.isBinaryExpression(node)) return this.binary(node, locals);
    if (ts.isConditionalExpression(node)) {
      const condition = this.concrete(this.evaluate(node.condition, locals));
      const holds = isTruthy(condition);
      if (holds === undefined) return this.either(condition, node.condition, [node.whenTrue, node.whenFalse], locals);
      return this.evaluate(holds ? node.whenTrue : node.whenFalse, locals);
    }
    if (ts.isAwaitExpression(node)) return this.evaluate(node.expression, locals);
    if (ts.isTypeOfExpression(node)) return typeofResult(this.evaluate(node.expression, locals), node);
    if (ts.isTaggedTemplateExpression(node) && nameInLibrary(this.evaluate(node.tag, locals), "") === "String.raw")
      return templateFrom(this, node.template, locals, true);
    if (changedNamesIn(node).length > 0) throw new Stuck(unknown(node));
    if (ts.isPrefixUnaryExpression(node))
      return unaryResult(node.operator, this.concrete(this.evaluate(node.operand, locals)), node);
    return (node.kind === SyntaxKind.ThisKeyword && locals?.self) || unknown(node);
  }

  private name(node: ts.Identifier, locals: Locals | undefined): Value {
    if (node.text === "undefined") return undefined;
    this.cx.readIdentifier(node);
    const symbol = valueSymbolAt(this.cx, node);
    // In JavaScript, the compiler makes up a symbol for `require`.
    return symbol?.declarations ? valueOfSymbol(this, symbol, node, locals) : this.library("", [node.text], node);
  }

  private access(node: Access, locals: Locals | undefined): Value {
    const owner = this.evaluate(node.expression, locals);
    if ((owner === undefined || owner === null) && ts.isOptionalChain(node)) return undefined;
    const key = this.accessedKey(node, locals);
    return typeof key === "string" ? memberOf(this, owner, key, node) : key;
  }

  private invocation(node: ts.CallExpression | ts.NewExpression, locals: Locals | undefined): Value {
    const target = withoutWrappers(node.expression);
    const access = isAccess(target) && ts.isCallExpression(node) ? target : undefined;
    const owner = this.evaluate(access?.expression ?? target, locals);
    if ((owner === undefined || owner === null) && ts.isOptionalChain(node)) return undefined;
    const key = access && this.accessedKey(access, locals);
    const { items: args, partial } = listFrom(this, node.arguments ?? [], locals);
    if (typeof key === "object") return this.unfollowed(key, args, node);
    // A library's functions get the gap as an argument, since several of them take any number of alike ones.
    const all = partial ? [...args, partial] : args;
    if (key !== undefined && hasStandardMethods(owner)) return callMethod(this, owner, key, all, node);
    const callee = key === undefined ? owner : memberOf(this, owner, key, target);
    if (is(callee, "function") && (partial || ts.isNewExpression(node))) return this.unfollowed(partial, args, node);
    return this.call(callee, all, node, access && owner);
  }

  private binary(node: ts.BinaryExpression, locals: Locals | undefined): Value {
    const operator = node.operatorToken.kind;
    if (operator === SyntaxKind.EqualsToken) return assign(this, node.left, this.evaluate(node.right, locals), locals);
    const isAssignment =
      operator >= SyntaxKind.FirstCompoundAssignment && operator <= SyntaxKind.LastCompoundAssignment;
    const result = this.operation(node, this.evaluate(node.left, locals), locals);
    return isAssignment ? assign(this, node.left, result, locals) : result;
  }

  private operation(node: ts.BinaryExpression, given: Value, locals: Locals | undefined): Value {
    const operator = node.operatorToken.kind;
    const left = this.concrete(given);
    const isAnd = isOneOf(operator, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.AmpersandAmpersandEqualsToken);
    const isOr = isOneOf(operator, SyntaxKind.BarBarToken, SyntaxKind.BarBarEqualsToken);
    const isDefault = isOneOf(operator, SyntaxKind.QuestionQuestionToken, SyntaxKind.QuestionQuestionEqualsToken);
    if (!isAnd && !isOr && !isDefault)
      return binaryResult(operator, left, this.concrete(this.evaluate(node.right, locals)), node);
    const holds = isTruthy(left);
    if (holds === undefined) {
      const choice = this.either(left, node.left, [node.right], locals);
      return { ...choice, candidates: [isAnd ? undefined : unknown(node.left), ...choice.candidates!] };
    }
    const takesRight = isDefault ? left === undefined || left === null : holds === isAnd;
    return takesRight ? this.evaluate(node.right, locals) : left;
  }

  private either(
    condition: Value,
    at: ts.Node,
    branches: readonly ts.Expression[],
    locals: Locals | undefined,
  ): Unknown {
    const cause = unknownFrom(condition, at);
    if (branches.some((branch) => changedNamesIn(branch).length > 0)) throw new Stuck(cause);
    return { ...cause, candidates: branches.map((branch) => this.evaluate(branch, locals)) };
  }
}

const evaluators = new WeakMap<Context, Evaluator>();

/** It lasts for one program, and so do the constants that it has worked out. */
export function evaluatorOf(cx: Context): Evaluator {
  return remember(evaluators, cx, () => new Evaluator(cx));
}
