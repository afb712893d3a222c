// Runs the body of one of the workspace's own functions on the values of its arguments.
import { ts } from "../../project/compiler";
import { isTypeDeclaration } from "../../project/syntax";
import type { Evaluator } from "./evaluator";
import { classValue } from "./names";
import { areSame } from "./operators";
import {
  type FunctionValue,
  type Locals,
  Stuck,
  type Value,
  is,
  isTruthy,
  listValue,
  unknown,
  unknownFrom,
} from "./value";

type Completion = { kind: "return"; value: Value } | { kind: "break" | "continue" } | undefined;

/** Binds the names that a variable, a parameter or a part of a pattern declares. */
export function bindPattern(
  evaluator: Evaluator,
  declaration: ts.VariableDeclaration | ts.ParameterDeclaration | ts.BindingElement,
  given: Value,
  locals: Locals,
): void {
  const { name, initializer } = declaration;
  const takesDefault = given === undefined && initializer && !ts.isVariableDeclaration(declaration);
  const value = takesDefault ? evaluator.evaluate(initializer, locals) : given;
  if (ts.isIdentifier(name)) return void locals.values.set(declaration, value);
  const taken = new Set<string>();
  name.elements.forEach((element, index) => {
    if (!ts.isBindingElement(element)) return;
    const key = ts.isArrayBindingPattern(name)
      ? String(index)
      : evaluator.keyOf(element.propertyName ?? (element.name as ts.Identifier), locals);
    if (element.dotDotDotToken) return bindPattern(evaluator, element, restOf(value, index, taken, element), locals);
    if (typeof key === "string") taken.add(key);
    bindPattern(evaluator, element, typeof key === "string" ? evaluator.member(value, key, element) : key, locals);
  });
}

function restOf(value: Value, index: number, taken: ReadonlySet<string>, at: ts.Node): Value {
  if (is(value, "list")) return listValue(value.items.slice(index), value.partial);
  if (!is(value, "object")) return unknownFrom(value, at);
  const properties = new Map([...value.properties].filter(([key]) => !taken.has(key)));
  return { kind: "object", properties, partial: value.partial };
}

class Execution {
  constructor(private readonly evaluator: Evaluator) {}

  block(statements: readonly ts.Statement[], parent: Locals): Completion {
    const locals: Locals = { values: new Map(), parent, self: parent.self };
    for (const statement of statements) {
      const completion = this.statement(statement, locals);
      if (completion) return completion;
    }
    return undefined;
  }

  private statement(node: ts.Statement, locals: Locals): Completion {
    const { evaluator } = this;
    if (ts.isBlock(node)) return this.block(node.statements, locals);
    if (ts.isReturnStatement(node))
      return { kind: "return", value: node.expression && evaluator.evaluate(node.expression, locals) };
    if (ts.isIfStatement(node)) return this.choice(node, locals);
    if (ts.isSwitchStatement(node)) return this.cases(node, locals);
    if (ts.isForOfStatement(node)) return this.loop(node, locals);
    if (ts.isBreakOrContinueStatement(node) && !node.label)
      return { kind: ts.isBreakStatement(node) ? "break" : "continue" };
    if (ts.isExpressionStatement(node)) evaluator.evaluate(node.expression, locals);
    else if (ts.isClassDeclaration(node)) locals.values.set(node, classValue(node, locals));
    else if (ts.isVariableStatement(node)) {
      for (const each of node.declarationList.declarations)
        bindPattern(evaluator, each, each.initializer && evaluator.evaluate(each.initializer, locals), locals);
    } else if (!ts.isFunctionDeclaration(node) && !ts.isEmptyStatement(node) && !isTypeDeclaration(node))
      throw new Stuck(unknown(node));
    return undefined;
  }

  private choice({ expression, thenStatement, elseStatement }: ts.IfStatement, locals: Locals): Completion {
    const condition = this.evaluator.concrete(this.evaluator.evaluate(expression, locals));
    const holds = isTruthy(condition);
    const statements = ts.isBlock(thenStatement) ? thenStatement.statements : [thenStatement];
    // Had a guard thrown, there would be no value to ask about.
    const isGuard = !elseStatement && statements.length === 1 && ts.isThrowStatement(statements[0]!);
    if (holds === undefined && !isGuard) throw new Stuck(unknownFrom(condition, expression));
    const branch = holds ? thenStatement : elseStatement;
    return branch && this.statement(branch, locals);
  }

  private cases({ expression, caseBlock: { clauses } }: ts.SwitchStatement, locals: Locals): Completion {
    const { evaluator } = this;
    const subject = evaluator.evaluate(expression, locals);
    const matches = (clause: ts.CaseOrDefaultClause): boolean => {
      const isSame = ts.isCaseClause(clause) && areSame(subject, evaluator.evaluate(clause.expression, locals));
      if (isSame === undefined) throw new Stuck(unknownFrom(subject, expression));
      return isSame;
    };
    const start = clauses.find(matches) ?? clauses.find(ts.isDefaultClause);
    const statements = start ? clauses.slice(clauses.indexOf(start)).flatMap((clause) => [...clause.statements]) : [];
    const completion = this.block(statements, locals);
    return completion?.kind === "break" ? undefined : completion;
  }

  private loop({ initializer, expression, statement }: ts.ForOfStatement, parent: Locals): Completion {
    const list = this.evaluator.concrete(this.evaluator.evaluate(expression, parent));
    const [variable] = ts.isVariableDeclarationList(initializer) ? initializer.declarations : [];
    if (!variable || !is(list, "list") || list.partial) throw new Stuck(unknownFrom(list, expression));
    for (const item of [...list.items]) {
      const locals: Locals = { values: new Map(), parent, self: parent.self };
      bindPattern(this.evaluator, variable, item, locals);
      const completion = this.statement(statement, locals);
      if (completion?.kind === "return") return completion;
      if (completion?.kind === "break") break;
    }
    return undefined;
  }
}

/** Throws `Stuck` where it meets what it can't follow. */
export function runFunction(evaluator: Evaluator, callee: FunctionValue, args: readonly Value[], self: Value): Value {
  const { node, locals: parent } = callee;
  if (!node.body || node.asteriskToken) throw new Stuck(unknown(node.name ?? node));
  evaluator.cx.readBodies(node);
  const locals: Locals = { values: new Map(), parent, self: ts.isArrowFunction(node) ? parent?.self : self };
  node.parameters
    .filter(({ name }) => !ts.isIdentifier(name) || name.text !== "this")
    .forEach((parameter, index) =>
      bindPattern(evaluator, parameter, parameter.dotDotDotToken ? listValue(args.slice(index)) : args[index], locals),
    );
  if (!ts.isBlock(node.body)) return evaluator.evaluate(node.body, locals);
  const completion = new Execution(evaluator).block(node.body.statements, locals);
  return completion?.kind === "return" ? completion.value : undefined;
}
