import { isOneOf } from "../../model/collections";
import { ts } from "../../project/compiler";
import { symbolOf } from "../../project/internals";
import { plainNameOf, typeNodeOf } from "../compiler/declarations";
import { membersOf } from "../compiler/type-predicates";
import type { Context } from "../context";
import { evaluate } from "./evaluate";
import { elementHint, propertyType } from "./member-origins";
import { alternatives, recoverAliases } from "./recover-aliases";
import { symbolAt, typeOf } from "./resolve";
import { type Env, HINT_DEPTH, type Syntax, type WrittenType, bind, checked, syntax, unionOf } from "./written-type";

/** A larger union is left to the checker, which loses only the aliases of primitives in it. */
const MAX_DISTRIBUTED = 400;

/** Applies a generic to each member of what `parameter` stands for. Where it changes none, their alias stays whole. */
export function distribute(
  cx: Context,
  { node, env }: Syntax,
  parameter: ts.Symbol,
  apply: (instance: Syntax, member: WrittenType) => WrittenType,
): WrittenType | undefined {
  const visit = (member: WrittenType, depth: number): WrittenType => {
    const parts = depth < HINT_DEPTH && typeOf(cx, member).isUnion() && alternatives(cx, member);
    if (!parts) return apply(syntax(node, bind(env, parameter, member)), member);
    const results = parts.map((part) => visit(part, depth + 1));
    const isKept = (part: WrittenType, index: number): boolean => {
      const [before, after] = [part, results[index]!].map((each) => membersOf(cx, typeOf(cx, each)));
      return (
        part === results[index] ||
        (before!.length === 1 &&
          after!.length === 1 &&
          before![0] === after![0] &&
          !!(before![0]!.flags & ts.TypeFlags.Literal))
      );
    };
    return parts.every(isKept) ? member : unionOf(results);
  };
  const whole = env.types.get(parameter)!;
  return membersOf(cx, typeOf(cx, whole)).length > MAX_DISTRIBUTED ? undefined : visit(whole, 0);
}

function inferredIn(node: ts.Node): ts.InferTypeNode[] {
  const found = ts.isInferTypeNode(node) ? [node] : [];
  ts.forEachChild(node, (child) => void found.push(...inferredIn(child)));
  return found;
}

/** Guesses what each `infer` in a pattern stands for, where the pattern is an array, an object or a generic. */
function infer(cx: Context, pattern: ts.TypeNode, subject: WrittenType | undefined, env: Env): Env {
  if (!subject) return env;
  if (ts.isInferTypeNode(pattern)) return bind(env, symbolOf(cx.checker, pattern.typeParameter), subject);
  if (ts.isParenthesizedTypeNode(pattern) || ts.isTypeOperatorNode(pattern))
    return infer(cx, pattern.type, subject, env);
  if (ts.isArrayTypeNode(pattern)) return infer(cx, pattern.elementType, elementHint(cx, subject), env);
  if (ts.isTypeLiteralNode(pattern)) {
    return pattern.members.reduce((bound, member) => {
      const [name, typeNode] = [plainNameOf(member), typeNodeOf(member)];
      const property = name === undefined ? undefined : cx.checker.getPropertyOfType(typeOf(cx, subject), name);
      return property && typeNode ? infer(cx, typeNode, propertyType(cx, subject, property), bound) : bound;
    }, env);
  }
  if (!ts.isTypeReferenceNode(pattern)) return env;
  const generic = symbolAt(cx, pattern.typeName);
  const actual = evaluate(cx, subject);
  const isSame = actual.kind === "named" && actual.symbol === generic;
  const args = isSame
    ? actual.args
    : isOneOf(generic?.name, "Array", "ReadonlyArray")
      ? [elementHint(cx, subject)]
      : [];
  return (pattern.typeArguments ?? []).reduce((bound, argument, index) => infer(cx, argument, args[index], bound), env);
}

function branchOf(cx: Context, written: Syntax, node: ts.ConditionalTypeNode): WrittenType {
  const { env } = written;
  const type = typeOf(cx, written);
  if (type.flags & ts.TypeFlags.Never) return checked(type);
  const subject = syntax(node.checkType, env);
  const inferred = inferredIn(node.extendsType).map(({ typeParameter }) => symbolOf(cx.checker, typeParameter));
  const bound = inferred.length > 0 ? infer(cx, node.extendsType, subject, env) : env;
  const holds =
    inferred.every((parameter) => bound.types.has(parameter)) &&
    cx.checker.isTypeAssignableTo(typeOf(cx, subject), typeOf(cx, syntax(node.extendsType, bound)));
  const branch = holds ? node.trueType : node.falseType;
  const parameter = ts.isTypeReferenceNode(branch) ? symbolAt(cx, branch.typeName) : undefined;
  // A wrong guess costs nothing: only what agrees with the checker is kept.
  return recoverAliases(cx, type, (parameter && bound.types.get(parameter)) ?? syntax(branch, bound), written);
}

/** Finds the branch that the checker took, for the aliases and tags in it. */
export function followConditional(cx: Context, written: Syntax, node: ts.ConditionalTypeNode): WrittenType {
  const tested = ts.isTypeReferenceNode(node.checkType) ? symbolAt(cx, node.checkType.typeName) : undefined;
  if (!tested || !written.env.types.has(tested)) return branchOf(cx, written, node);
  const hint = distribute(cx, written, tested, (instance) => branchOf(cx, instance, node));
  return recoverAliases(cx, typeOf(cx, written), hint, written);
}
