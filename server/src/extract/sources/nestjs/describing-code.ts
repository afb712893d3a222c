// Tells whether code that can't be followed may describe the API, by what it calls.
import { WHOLE_FILE } from "../../../model/component";
import { ts } from "../../../project/compiler";
import { descend, hasModifier } from "../../../project/syntax";
import { plainNameOf } from "../../compiler/declarations";
import { withoutWrappers } from "../../values/mutations";
import { type Unknown, is, nameInLibrary, unknown } from "../../values/value";
import { COMMON, type Nest, SWAGGER } from "./settings";

export const MAPPINGS = "Get Post Put Delete Patch All Options Head Search Sse RequestMapping".split(" ");
const ROUTING = new Set<string | undefined>([
  ...MAPPINGS,
  ..."Controller Version HttpCode Body Param Query Headers".split(" "),
]);

/** Whether it calls one of the decorators that the generator reads, itself or through the user's functions. */
export function mayDescribeApi(nest: Nest, root: ts.Node, seen = new Set<ts.Node>()): boolean {
  if (seen.has(root)) return false;
  seen.add(root);
  nest.cx.readBodies(root);
  if (/\bApi[A-Z]\w*\(/.test(root.getText())) return true;
  const callees: ts.Expression[] = [];
  descend(root, (node) => {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression)) callees.push(node.expression);
  });
  return callees.some((each) => {
    const callee = nest.evaluator.evaluate(each);
    if (is(callee, "function")) return mayDescribeApi(nest, callee.node, seen);
    return nameInLibrary(callee, SWAGGER) !== undefined || ROUTING.has(nameInLibrary(callee, COMMON));
  });
}

/** What describes a class without a decorator: the plugin's method written by hand, or a statement after the class. */
export function describedByHand(nest: Nest, node: ts.ClassLikeDeclaration): Unknown[] {
  const factories = node.members.filter(
    (member) => hasModifier(member, ts.ModifierFlags.Static) && plainNameOf(member) === "_OPENAPI_METADATA_FACTORY",
  );
  const name = ts.isSourceFile(node.parent) ? node.name?.text : undefined;
  if (name !== undefined) nest.cx.readName(node, WHOLE_FILE);
  const changes = (name === undefined ? [] : node.getSourceFile().statements).filter((statement) => {
    const call = ts.isExpressionStatement(statement) && statement.expression;
    if (!call || !ts.isCallExpression(call) || !call.arguments[0]) return false;
    const target = withoutWrappers(call.arguments[0]).getText();
    if (target !== name && target !== `${name}.prototype`) return false;
    const isRenaming = target === name && call.expression.getText() === "Object.defineProperty";
    return isRenaming || mayDescribeApi(nest, call);
  });
  return [...factories.map((member) => member.name!), ...changes].map(unknown);
}
