// Follows the code that starts an app into the helpers that it calls, such as `setupSwagger(app, options)`.
import { WHOLE_FILE } from "../../../model/component";
import { LIMITS } from "../../../model/limits";
import { ts } from "../../../project/compiler";
import { descend } from "../../../project/syntax";
import { plainNameOf } from "../../compiler/declarations";
import { changesParameter } from "../../values/mutations";
import { bindPattern } from "../../values/statements";
import { type Locals, type Value, is, isTruthy } from "../../values/value";
import type { Nest } from "./settings";

export function callsIn({ cx }: Nest, sourceFile: ts.SourceFile): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  cx.readName(sourceFile, WHOLE_FILE);
  descend(sourceFile, (node) => void (ts.isCallExpression(node) && calls.push(node)));
  return calls;
}

export function calledName({ expression }: ts.CallExpression): string | undefined {
  const name = ts.isPropertyAccessExpression(expression) ? expression.name : expression;
  return ts.isIdentifier(name) ? name.text : undefined;
}

function functionAround(node: ts.Node): ts.SignatureDeclaration | undefined {
  return ts.findAncestor(node.parent, ts.isFunctionLike);
}

export class StartingCode {
  /** `calls` are all those in the files that set up one app. */
  constructor(
    private readonly nest: Nest,
    readonly calls: readonly ts.CallExpression[],
  ) {}

  /** A helper's parameters have the values of its one call. */
  evaluate(node: ts.Expression): Value {
    return this.nest.evaluator.evaluate(node, this.localsAt(node));
  }

  /** Whether `node` runs only once `other` has. What a callback does may run at any time. */
  isAfter(node: ts.Node, other: ts.Node): boolean {
    const others = this.callChain(other);
    for (const each of this.callChain(node)) {
      const beside = others.find(
        (step) => step.getSourceFile() === each.getSourceFile() && functionAround(step) === functionAround(each),
      );
      if (beside) return each.pos > beside.pos;
    }
    return false;
  }

  /** Whether `node` runs whenever `other` does. `undefined` where that rests on what isn't known. */
  runsWith(node: ts.Node, other: ts.Node | undefined): boolean | undefined {
    const others = other ? this.callChain(other) : [];
    const isShared = (outer: ts.Node): boolean => others.some((step) => ts.findAncestor(step, (up) => up === outer));
    let runs: boolean | undefined = true;
    for (const step of this.callChain(node)) {
      for (let inner = step; !ts.isSourceFile(inner) && !isShared(inner); inner = inner.parent) {
        const { parent } = inner;
        if (ts.isIterationStatement(parent, false) || ts.isCaseOrDefaultClause(parent)) runs = undefined;
        if (!ts.isIfStatement(parent) || inner === parent.expression) continue;
        const holds = isTruthy(this.evaluate(parent.expression));
        if (holds === undefined) runs = undefined;
        else if (holds !== (inner === parent.thenStatement)) return false;
      }
    }
    return runs;
  }

  private callerOf(helper: ts.SignatureDeclaration): ts.CallExpression | undefined {
    const name = plainNameOf(ts.isVariableDeclaration(helper.parent) ? helper.parent : helper);
    const callers = this.calls.filter((call) => {
      const callee = name !== undefined && calledName(call) === name && this.nest.evaluator.evaluate(call.expression);
      return is(callee, "function") && callee.node === helper;
    });
    return callers.length === 1 ? callers[0] : undefined;
  }

  /** The node, the call of the helper that holds it, and so on outwards. */
  private callChain(node: ts.Node): ts.Node[] {
    const chain = [node];
    while (chain.length < LIMITS.evaluation.depth) {
      const helper = functionAround(chain.at(-1)!);
      const caller = helper && this.callerOf(helper);
      if (!caller || chain.includes(caller)) break;
      chain.push(caller);
    }
    return chain;
  }

  private localsAt(node: ts.Node, depth = 0): Locals | undefined {
    const { evaluator } = this.nest;
    const helper = functionAround(node);
    if (!helper || depth > LIMITS.evaluation.depth) return undefined;
    const caller = helper.parameters.length > 0 ? this.callerOf(helper) : undefined;
    const parent = this.localsAt(helper, depth + 1);
    if (!caller || caller.arguments.some(ts.isSpreadElement) || changesParameter(helper as ts.FunctionLikeDeclaration))
      return parent;
    const [locals, outer]: [Locals, Locals | undefined] = [
      { values: new Map(), parent },
      this.localsAt(caller, depth + 1),
    ];
    helper.parameters.forEach((parameter, index) => {
      const argument = caller.arguments[index];
      if (!parameter.dotDotDotToken)
        bindPattern(evaluator, parameter, argument && evaluator.evaluate(argument, outer), locals);
    });
    return locals;
  }
}
