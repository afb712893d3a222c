// Finds the code that may change a variable or what it holds, which makes its initializer no proof of its value.
import { isOneOf, remember } from "../../model/collections";
import { ts } from "../../project/compiler";
import { descend } from "../../project/syntax";

export const MUTATING_METHODS = new Set(
  "push unshift pop shift splice sort reverse fill add set delete clear".split(" "),
);

function isAssignment({ kind }: ts.Node): boolean {
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** The expression that `node` changes, if it changes one. */
function targetOfChange(node: ts.Node): ts.Expression | undefined {
  if (ts.isBinaryExpression(node)) return isAssignment(node.operatorToken) ? node.left : undefined;
  if (ts.isDeleteExpression(node)) return node.expression;
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    const counts = isOneOf(node.operator, ts.SyntaxKind.PlusPlusToken, ts.SyntaxKind.MinusMinusToken);
    return counts ? node.operand : undefined;
  }
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: owner, name } = node.expression;
  if (ts.isIdentifier(owner) && owner.text === "Object") return name.text === "assign" ? node.arguments[0] : undefined;
  return MUTATING_METHODS.has(name.text) ? owner : undefined;
}

export function withoutWrappers(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node);
  return isWrapper ? withoutWrappers(node.expression) : node;
}

function namesAt(target: ts.Expression): ts.Identifier[] {
  const node = withoutWrappers(target);
  if (ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node)) return namesAt(node.expression);
  const names: ts.Identifier[] = [];
  // `[a, b] = …` changes several.
  if (ts.isIdentifier(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node))
    descend(node, (inner) => void (ts.isIdentifier(inner) && names.push(inner)));
  return names;
}

const changed = new WeakMap<ts.Node, ts.Identifier[]>();

/** The names that are assigned to under `root`, or whose contents are changed there. */
export function changedNamesIn(root: ts.Node): readonly ts.Identifier[] {
  return remember(changed, root, () => {
    const names: ts.Identifier[] = [];
    descend(root, (node) => {
      const target = targetOfChange(node);
      if (target) names.push(...namesAt(target));
      return !ts.isInterfaceDeclaration(node);
    });
    return names;
  });
}

/** Whether it changes the contents of what it is given at `index`, which its caller then sees. */
export function changesArgument(node: ts.FunctionLikeDeclaration, index: number): boolean {
  const isRebound = (name: ts.Node): boolean =>
    targetOfChange(name.parent) === name && !ts.isCallExpression(name.parent);
  return changedNamesIn(node).some((name) => name.text === node.parameters[index]?.name.getText() && !isRebound(name));
}

const handed = new WeakMap<ts.SourceFile, ts.CallExpression[]>();

/** The calls of a plain name that are given a plain name, such as `addDefaults(shape)`. */
export function callsWithNamesIn(sourceFile: ts.SourceFile): readonly ts.CallExpression[] {
  return remember(handed, sourceFile, () => {
    const calls: ts.CallExpression[] = [];
    descend(sourceFile, (node) => {
      if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.arguments.some(ts.isIdentifier))
        calls.push(node);
      return !ts.isInterfaceDeclaration(node);
    });
    return calls;
  });
}

export function changesParameter(node: ts.FunctionLikeDeclaration): boolean {
  return changedNamesIn(node).some(({ text }) => node.parameters.some(({ name }) => name.getText() === text));
}
